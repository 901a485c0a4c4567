"""WS2812 colour panels."""
