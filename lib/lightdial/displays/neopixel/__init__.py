"""NeoPixel rings."""
