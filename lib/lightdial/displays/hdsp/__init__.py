"""HDSP-2000 dot-matrix characters."""
