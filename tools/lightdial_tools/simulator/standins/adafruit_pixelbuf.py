"""`adafruit_pixelbuf`: colours packed in a strip's byte order, for a subclass to transmit."""

from collections.abc import Callable, Sequence
from typing import Any

from ..bindings import integer, number

__all__ = ["PixelBuf"]

Color = int | Sequence[float]
_DOTSTAR_START = 0xE0


class PixelBuf:
    _transmit: Callable[[bytearray], None]

    def __init__(
        self,
        size: int,
        *,
        byteorder: str = "BGR",
        brightness: float = 1.0,
        auto_write: bool = False,
        header: bytes = b"",
        trailer: bytes = b"",
    ) -> None:
        channels = byteorder.removeprefix("P")
        if sorted(channels) != list("BGR") and sorted(byteorder) != list("BGRW"):
            raise ValueError("Invalid byteorder")
        self.__order, self.__header, self.__trailer = byteorder, bytes(header), bytes(trailer)
        self.__pixels = [self.__pack(0)] * integer(size)
        self.auto_write = False
        self.brightness = brightness
        self.auto_write = auto_write

    def __pack(self, color: Color) -> bytes:
        if isinstance(color, int | float):
            color = tuple((int(color) & 0xFFFFFF).to_bytes(3))
        if not isinstance(color, tuple | list):
            raise TypeError(f"object '{type(color).__name__}' isn't a tuple or list")
        if len(color) not in (3, 4):
            raise ValueError("color length must be 3-4")
        red, green, blue = (int(number(value)) & 0xFF for value in color[:3])
        last = color[3] if len(color) == 4 else 255 * ("P" in self.__order)
        fourth = int(255 * last if isinstance(last, float) else last) & 0xFF
        values = {"R": red, "G": green, "B": blue, "W": fourth, "P": _DOTSTAR_START | fourth >> 3}
        return bytes(map(values.__getitem__, self.__order))

    @property
    def bpp(self) -> int:
        return len(self.__order)

    @property
    def byteorder(self) -> str:
        return self.__order

    @property
    def brightness(self) -> float:
        return self.__brightness

    @brightness.setter
    def brightness(self, brightness: float) -> None:
        self.__brightness = min(max(float(number(brightness)), 0.0), 1.0)
        scale = int(self.__brightness * 256)
        self.__dimmed = bytes(value * scale // 256 for value in range(256))
        self.__changed()

    def __changed(self) -> None:
        if self.auto_write:
            self.show()

    def show(self) -> None:
        pixels = b"".join(self.__pixels)
        dimmed = bytearray(pixels.translate(self.__dimmed))
        if "P" in self.__order:
            dimmed[::4] = pixels[::4]
        self._transmit(bytearray(self.__header + dimmed + self.__trailer))

    def fill(self, color: Color, /) -> None:
        self.__pixels = [self.__pack(color)] * len(self)
        self.__changed()

    def __len__(self) -> int:
        return len(self.__pixels)

    def __getitem__(self, index: int | slice) -> tuple[object, ...]:
        if isinstance(index, slice):
            return tuple(self[n] for n in range(len(self))[index])
        values: dict[str, float] = dict(zip(self.__order, self.__pixels[index], strict=True))
        if "P" in values:
            values["P"] = (values["P"] - _DOTSTAR_START) / 31
        return tuple(values[channel] for channel in "RGBWP" if channel in values)

    def __setitem__(self, index: int | slice, value: Any) -> None:  # noqa: ANN401
        if isinstance(index, slice):
            count, bpp = len(self.__pixels[index]), self.bpp
            if len(value) not in (count, count * bpp):
                raise ValueError(
                    f"Unmatched number of items on RHS (expected {count}, got {len(value)})."
                )
            if len(value) != count:
                value = [tuple(value[n : n + bpp]) for n in range(0, len(value), bpp)]
            self.__pixels[index] = map(self.__pack, value)
        else:
            self.__pixels[index] = self.__pack(value)
        self.__changed()
