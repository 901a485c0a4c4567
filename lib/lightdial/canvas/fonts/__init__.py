"""The shapes of characters, in dots and in segments."""
