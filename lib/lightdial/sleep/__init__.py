"""Saves power while the full clock is dark: halts the core, or switches the board off."""
