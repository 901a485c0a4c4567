"""Reads settings.toml. `reader` takes it through its steps, and `model` is the result."""
