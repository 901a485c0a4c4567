"""Lightdial: LED clock firmware."""

__version__ = "1.0.0"
