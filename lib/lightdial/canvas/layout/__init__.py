"""Reads the file that LAYOUT names, for a word clock. It is in memory only while it does so."""
