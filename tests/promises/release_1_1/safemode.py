"""Restarts the clock after a brown-out. Any other cause leaves the board in safe mode."""

from lightdial import brownout

brownout.restart()
