"""Six digits, which have room for hours, minutes and seconds."""

from .pointed_text import PointedText


class SixDigits(PointedText):
    """A colon is shown by the point of the digit before it."""

    is_seven_segment = True

    def __init__(self) -> None:
        super().__init__(6, False)

    def write(self, text: str, start: int = 0) -> None:
        """As `PointedText.write`. The colons of "10:12:37" take no room, nor spaces for them."""
        for at in () if start else (2, 4):
            if _is_between_pairs(text, at):
                text = text[:at] + text[at + 1 :]
        super().write(text.replace(":", "."), start)


def _is_between_pairs(text: str, at: int) -> bool:
    """Whether there is a space there, with a digit before it and just two after."""
    shape = "".join("0" if char.isdigit() else char for char in text[at - 1 : at + 4])
    return shape.startswith("0 00") and shape != "0 000"
