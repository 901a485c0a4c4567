"""The canvas of six strip digits, which have two colons and no points."""

from ...canvas.six_digits import SixDigits


class SixWithColons(SixDigits):
    def write(self, text: str, start: int = 0) -> None:
        """The point of "9.5°C" takes a digit, since without it the number would be wrong."""
        super().write(text if ":" in text else text.replace(".", "_"), start)
