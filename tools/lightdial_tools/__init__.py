"""The `lightdial` command: simulator, builder and installer."""
