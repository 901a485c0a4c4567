"""What the readers of users' maps share. A fault costs as little as it can, and one is reported."""

import os
from array import array

from micropython import const

from ..storage.drive import drive_is_readable
from ..storage.lines import find
from .strip import MOST_LEDS, NO_DOT

TYPE_CHECKING = const(False)
if TYPE_CHECKING:
    from collections.abc import Callable, Iterable, Iterator

    Piece = tuple[int, str]  # of a file, with its line's number

_MOST_KB = const(64)


class MapFile:
    """The file that a key names. `dots` is the map so far, as `strip` describes it."""

    def __init__(self, key: str, name: str) -> None:
        self.dots = array("H")
        self._has_complained = False
        self._path = find(name.strip().lstrip("/"))
        if not self._path:
            if not drive_is_readable():
                raise OSError
            cure = "Put it in the faces folder, and see that its name has no second ending."
            self.complain(0, f"{key} names {name}, and there is no such file. {cure}")

    def read(self, split: Callable[[str], Iterable[Piece]]) -> Iterator[Piece]:
        """What `split` makes of its path. Raises OSError if the drive cannot be read just now."""
        if not self._path:
            return
        if os.stat(self._path)[6] > _MOST_KB * 1024:
            self.complain(0, f"a map can be {_MOST_KB} KB at most. Keep only the map, as text.")
            return
        try:
            for line, text in split(self._path):
                if "\\rtf" in text[:5]:
                    self.complain(0, "it is rich text. Save it as plain text.")
                    return
                yield line, text
        except OSError:  # which is also what `lines` makes of the zeros in a binary file
            if not drive_is_readable():
                raise
            self.complain(0, "it is not plain text. Save it as plain text, in UTF-8.")

    def led(self, line: int, text: str, written: str) -> int | None:
        """The LED that some text numbers, or None after a complaint about what was `written`."""
        if text and not text.strip("0123456789") and int(text) < MOST_LEDS:
            return int(text)
        self.complain(line, f"there is no LED {written}. Use numbers from 0 to {MOST_LEDS - 1}.")
        return None

    def give(self, line: int, led: int, dot: int) -> None:
        """An LED stays with the first dot that it is given to."""
        while len(self.dots) <= led:
            self.dots.append(NO_DOT)
        if self.dots[led] == NO_DOT:
            self.dots[led] = dot
        else:
            self.complain(line, f"LED {led} is used twice. Give each LED one place.")

    def complain(self, line: int, text: str) -> None:
        """Print only the first fault, from which the others often follow."""
        if not self._has_complained:
            self._has_complained = True
            print((self._path[1:] or "settings.toml") + (f" line {line}:" if line else ":"), text)
