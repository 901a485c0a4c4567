"""Colourclock's ring of sixty LEDs."""
