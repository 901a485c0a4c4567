"""SAMD21's clock. Its heap is 16,000 bytes, and memory that is freed stays in pieces.

It runs in two stages. The first reads settings.toml, saves the result (the "plan") in nvm, and
reloads. The second runs the clock from the plan. The reload is needed because a board keeps every
variable's and function's name that it has ever loaded, and the settings reader has hundreds. While
the settings stay the same, the first stage is skipped.

The build links this package: each module gets a copy of just the code that it uses. A module that
is imported inside a function is then read from the drive each time, by `overlay.load`, and is freed
after use. So an import inside a function here means "borrow this code for a moment".
"""

import sys

# The linker leaves this file out, and a Pico's drive has no other of the package. So a board gets
# here only if it was given the wrong build, or is a larger one with little memory left.
try:
    from . import check, clock, plan  # noqa: F401
except (ImportError, MemoryError):
    if "SAMD21" in sys.platform:
        print("This board needs the SAMD21 build of Lightdial. Run: lightdial install")
    raise MemoryError from None
