"""HDSP-2000 packages of four 5x7 characters, lit one column of every character at a time.

Both wirings take a frame of five bursts. A burst is 16-bit words: the number of characters less
one, that column of each character from the right, and last the wiring's own timing.
"""

from micropython import const

from ..canvas.matrix import Matrix
from ..canvas.text import Text
from ..font5x7 import GLYPHS
from ..hdsp_columns import Columns
from ..hdsp_counters import Counters

TYPE_CHECKING = const(False)
if TYPE_CHECKING:
    from typing import Any

    from ..parts import Parts

_COLUMNS = const(5)
_ROWS = const(7)
_PACKAGE_CHARACTERS = const(4)
_PACKAGE_MA = const(400)  # while a column is lit


class Display:
    KINDS = ("matrix", "text")

    def __init__(self, settings: dict[str, Any], parts: Parts, number: int) -> None:
        packages = settings["HDSP_PACKAGES"]
        self._characters: int = packages * _PACKAGE_CHARACTERS
        self._kernels = parts.kernels
        wiring = Columns if "HDSP_COLUMNS" in settings else Counters
        self._wiring = wiring(settings, self._characters)
        self.full_ma = packages * _PACKAGE_MA * self._wiring.lit_percent // 100

    def canvas(self, kind: str) -> Matrix | Text:
        if kind == "text":
            return Text(self._characters, False)
        return Matrix(self._characters * _COLUMNS, _ROWS, _COLUMNS, self._kernels)

    def show(self, canvas: Matrix | Text, brightness: int) -> None:
        frame, buffer = self._wiring.scan.spare(), canvas.buffer
        burst_words = len(frame) // _COLUMNS
        for character in range(self._characters):
            if canvas.KIND == "matrix":
                dots, first = buffer, character * _COLUMNS
            elif 32 <= buffer[character] < 127:
                dots, first = GLYPHS, (buffer[character] - 32) * _COLUMNS
            else:
                dots, first = GLYPHS, 0
            word = self._characters - character
            for column in range(_COLUMNS):
                frame[word + column * burst_words] = dots[first + column]
        self._wiring.dim(frame, brightness)
        self._wiring.scan.swap()

    def off(self) -> None:
        self._wiring.scan.stop()
