"""Keeps UTC right from whatever sources there are, and turns it into local time."""
