"""HT16K33 8x8 matrices."""
