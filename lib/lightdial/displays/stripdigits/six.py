"""The canvas of six strip digits, which have two colons and no points."""

from ...canvas.six_digits import SixDigits


class SixWithColons(SixDigits):
    joins_points = False

    def write(self, text: str, start: int = 0) -> None:
        """The point of "9.5°C" takes a digit, since without it the number would be wrong."""
        is_a_time = text[2:3] == ":" and text[5:6] == "." and not start  # such as "12:34.56"
        super().write(text if is_a_time else text.replace(".", "_"), start)
