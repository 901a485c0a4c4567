"""HDSP-2000 packages of four 5x7 characters, lit one column of every character at a time.

Both wirings take a frame of five bursts. A burst is 16-bit words: the number of characters less
one, that column of each character from the right, and last the wiring's own timing.
"""

from micropython import const

from ...canvas import lettering  # noqa: F401  (now, so that no frame reads the drive)
from ...canvas.fonts.font5x7 import GLYPHS
from ...canvas.matrix import Matrix
from ...canvas.text import Text
from ...native import kernels
from .columns import Columns
from .counters import Counters

TYPE_CHECKING = const(False)
if TYPE_CHECKING:
    from microcontroller import Pin

    from ...bus import Bus

_COLUMNS = const(5)
_ROWS = const(7)
_PACKAGE_CHARACTERS = const(4)
_PACKAGE_MA = const(400)  # while a column is lit


class Display:
    KINDS = ("matrix", "text")

    def __init__(
        self,
        bus: Bus | None,
        clock: Pin,
        data: Pin,
        packages: int,
        reset_us: int,
        columns: list[Pin] | None,
        column_on: str,
        blank: Pin | None,
    ) -> None:
        self._characters = packages * _PACKAGE_CHARACTERS
        self._wiring = (
            Columns(self._characters, clock, data, columns, column_on, blank)
            if columns
            else Counters(self._characters, clock, data, reset_us)
        )
        self.full_ma = packages * _PACKAGE_MA * self._wiring.lit_percent // 100

    def canvas(self, kind: str) -> Matrix | Text:
        if kind == "text":
            return Text(self._characters, False)
        return Matrix(self._characters * _COLUMNS, _ROWS, _COLUMNS, kernels)

    def show(self, canvas: Matrix | Text, brightness: int) -> None:
        frame, buffer = self._wiring.scan.next_frame(), canvas.buffer
        burst_words = len(frame) // _COLUMNS
        dots: bytes | bytearray
        for character in range(self._characters):
            if canvas.KIND == "matrix":
                dots, first = buffer, character * _COLUMNS
            elif 32 <= buffer[character] < 128:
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
