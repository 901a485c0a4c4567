"""A TM1637 module that may have six digits, or be mounted upside down."""

from micropython import const

from . import driver

TYPE_CHECKING = const(False)
if TYPE_CHECKING:
    from microcontroller import Pin

    from ...bus import Bus
    from ...canvas.text import Text


class Display(driver.Display):
    """`order` is what six digits read when the chip is sent 123456."""

    def __init__(
        self,
        bus: Bus | None,
        clock: Pin,
        data: Pin,
        points: bool,
        digits: int,
        order: int,
        rotation: int,
    ) -> None:
        super().__init__(bus, clock, data, points)
        self._six_digits = self._turn = None
        if digits == 6:
            from ...canvas.six_digits import SixDigits

            self._six_digits = SixDigits
        if rotation:
            from ..upside_down import turn

            self._turn = turn
        self._places = [int(place) for place in str(order)] if digits == 6 else [1, 2, 3, 4]

    def canvas(self, kind: str) -> Text:
        """Four characters, or six that each have a point."""
        return self._six_digits() if self._six_digits else super().canvas(kind)

    def pack(self, canvas: Text) -> bytearray:
        """The same, with each digit where the module has it."""
        frame = super().pack(canvas)
        digits = list(frame[1:])
        for place, segments in zip(self._places, self._turn(digits) if self._turn else digits):
            frame[place] = segments
        return frame
