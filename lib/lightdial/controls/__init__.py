"""The buttons and the console, and what they do."""
