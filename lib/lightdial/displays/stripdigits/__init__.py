"""Seven-segment digits made of LED strip."""
