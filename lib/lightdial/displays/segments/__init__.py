"""The Matz 7-segment module."""
