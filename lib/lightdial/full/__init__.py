"""The full clock, for RP2040 and larger. `start` is the place to begin reading."""
