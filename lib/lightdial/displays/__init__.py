"""A folder for each display, with its driver and its keys. A driver knows no face."""
