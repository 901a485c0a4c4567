"""Adafruit's HT16K33 backpacks with digits."""
