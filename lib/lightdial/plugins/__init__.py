"""Finds, loads and draws the user's faces and the built-in ones, and drops one that fails."""
