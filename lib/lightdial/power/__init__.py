"""Brightness, the current limit, the battery and the LEDs' supply."""
