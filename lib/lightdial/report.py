"""Console lines that several parts have in common."""

import sys
from time import monotonic, sleep

import supervisor
from micropython import const

from .storage.drive import drive_is_readable

_LONGEST_WAIT_S = const(30)

_said: list[int] = []


def once(text: str) -> None:
    """Print a line, unless it has been printed before: for a fault that may come back."""
    mark = hash(text) + (len(text) << 16)  # a board's hash has as few as eight bits
    if mark not in _said:
        _said.append(mark)
        print(text)


def missing_library(name: str, error: Exception) -> None:
    """`name` is what circup knows it by. Raises OSError if the drive is to blame."""
    if not drive_is_readable():
        raise OSError
    once(f"A library in lib/ cannot be used ({error}). Run: circup install {name}")


def unusable_pin(key: str, error: Exception) -> None:
    """The firmware has refused a pin, for instance as not analog."""
    print(f"settings.toml: {key} cannot be used ({error}). Name another pin.")


def no_room(part: str) -> None:
    """Memory has run out, and this part of the clock has to do without."""
    once(f"This board has no memory left for {part}. Use fewer LEDs, displays or features.")


def no_valid_time() -> None:
    """The RTC chip answers, but with nothing that can be trusted."""
    once(
        "The RTC has no valid time."
        " Set it with the button or with lightdial set-time, and check its battery."
    )


def display_failure(error: Exception) -> None:
    """A driver has refused its pins."""
    once(f"A display cannot start: {error} Check its pins in settings.toml.")


def crash(error: Exception) -> None:
    """Say what has stopped the clock, and hold back a restart that follows another."""
    if isinstance(error, OSError):
        print(f"The drive cannot be read just now ({error}), so the clock will try again.")
        return
    is_small = "SAMD21" in sys.platform
    if isinstance(error, MemoryError) and not is_small:  # at start-up, so every try would end alike
        no_room("the clock itself")
        while True:
            sleep(_LONGEST_WAIT_S)  # saving a file still reloads
    print("The clock has failed, and will restart:", repr(error))
    if not is_small:
        from traceback import print_exception

        print_exception(error)
    if supervisor.runtime.run_reason == supervisor.RunReason.SUPERVISOR_RELOAD:
        sleep(min(monotonic(), _LONGEST_WAIT_S))  # the time since power-up, so each wait doubles
