"""MAX7219 8x8 matrices."""
