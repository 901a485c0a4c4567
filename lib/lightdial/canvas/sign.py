"""A line of text with an icon and a label, laid out to suit any matrix or text canvas."""

from micropython import const

from .line import large_columns, plain, small_columns

TYPE_CHECKING = const(False)
if TYPE_CHECKING:
    from collections.abc import Sequence

    from .icons import Icon
    from .matrix import Matrix
    from .text import Text

STEP_MS = 50  # for each column that scrolls by
_SLOW_MS = const(250)  # for each character that does, and for each frame of an icon
_GLANCE_MS = const(1500)
_LINE_ROWS = const(7)
_LEAST_COLUMNS = const(14)  # that are worth having beside an icon
_LABEL_COLOR = const(0x0090FF)


class Sign:
    """It shows the first of `wordings` that fits, with its `unit` if that fits too, or scrolls.

    What has no place of its own takes turns with that line, which stays for `stay_ms`. All have
    had their turn after `round_ms`.
    """

    def __init__(
        self,
        canvas: Matrix | Text,
        wordings: Sequence[str],
        icon: Icon | None = None,
        color: int = 1,
        label: str = "",
        unit: str = "",
        stay_ms: int = 10_000,
    ) -> None:
        self._fixed: list[_Picture | _Dots] = []
        self._turns: list[_Picture | _Dots | _Characters] = []
        if canvas.KIND == "text":
            line, unit = _fit_characters(canvas, wordings, unit)
            self._turns.append(_Characters(canvas, line, stay_ms))
            if label or unit:
                self._turns.append(_Characters(canvas, plain(label + " " + unit), _GLANCE_MS))
        elif icon and not any(wordings):
            self._turns.append(_Picture(icon, *_middle(canvas, icon), stay_ms))
        else:
            self._lay_out(canvas, wordings, icon, color, label, unit, stay_ms)
        self.round_ms = sum(part.length_ms for part in self._turns)

    def draw(self, canvas: Matrix | Text, ms: int) -> int:
        """Draw it as it is after `ms`, on the kind that it is for. Returns the ms it will last."""
        periods = [part.draw(canvas, ms) for part in self._fixed]  # type: ignore[arg-type]
        ms %= self.round_ms
        for part in self._turns:
            if 0 <= ms < part.length_ms:
                periods.append(part.draw(canvas, ms))  # type: ignore[arg-type]
            ms -= part.length_ms
        return min(periods)

    def _lay_out(
        self,
        matrix: Matrix,
        wordings: Sequence[str],
        icon: Icon | None,
        color: int,
        label: str,
        unit: str,
        stay_ms: int,
    ) -> None:
        width, height = matrix.width, matrix.height
        above = icon.height if icon else _LINE_ROWS - 1
        is_tall = height > above + _LINE_ROWS
        left, top = 0, (height - _LINE_ROWS - (height < _LINE_ROWS)) // 2
        if icon and not is_tall:
            x, y = _middle(matrix, icon)
            if width > icon.width + _LEAST_COLUMNS:
                self._fixed.append(_Picture(icon, 0, y))
                left = icon.width + 1
            else:
                self._turns.append(_Picture(icon, x, y))
        line, unit = _fit_dots(width - left, height, wordings, unit)
        if is_tall and (icon or label or unit):
            y = (height - above - _LINE_ROWS - 1) // 2
            top = y + above + 1
            if icon:
                unit = self._head_with(icon, unit, width, y)
            else:
                heading = small_columns(label + " " + unit)
                self._fixed.append(_Dots(heading, 0, y - 2, width, _LABEL_COLOR))
                label = unit = ""
        self._turns.append(_Dots(line, left, top, width, color, stay_ms))
        if label or unit:
            line, _ = _fit_dots(width - left, height, [label + " " + unit], "")
            self._turns.append(_Dots(line, left, top, width, _LABEL_COLOR))

    def _head_with(self, icon: Icon, unit: str, width: int, y: int) -> str:
        """Put the icon at the top, with the unit beside it. Returns the unit if it has no room."""
        dots = small_columns(unit)
        both = icon.width + 1 + len(dots)
        if not dots or both > width:
            self._fixed.append(_Picture(icon, (width - icon.width) // 2, y))
            return unit
        x = (width - both) // 2
        self._fixed.append(_Picture(icon, x, y))
        self._fixed.append(_Dots(dots, x + icon.width + 1, y, x + both, _LABEL_COLOR))
        return ""


class _Picture:
    def __init__(self, icon: Icon, x: int, y: int, length_ms: int = _GLANCE_MS) -> None:
        self.length_ms = length_ms
        self._icon, self._x, self._y = icon, x, y

    def draw(self, matrix: Matrix, ms: int) -> int:
        self._icon.draw(matrix, self._x, self._y, ms)
        return _SLOW_MS


class _Dots:
    """Columns in the middle between `left` and `right`, or else passing from one to the other."""

    def __init__(
        self, dots: bytes, left: int, y: int, right: int, color: int, stay_ms: int = _GLANCE_MS
    ) -> None:
        self._dots, self._left, self._y, self._color = dots, left, y, color
        self._width = width = right - left
        self.length_ms = stay_ms if len(dots) <= width else (width + len(dots)) * STEP_MS

    def draw(self, matrix: Matrix, ms: int) -> int:
        dots, width = self._dots, self._width
        fits = len(dots) <= width
        x = (width + 1 - len(dots)) // 2 if fits else width - 1 - ms % self.length_ms // STEP_MS
        matrix.paste(dots[max(-x, 0) : width - x], self._left + max(x, 0), self._y, self._color)
        return _SLOW_MS if fits else STEP_MS


class _Characters:
    """The same for a text canvas."""

    def __init__(self, text: Text, line: str, stay_ms: int) -> None:
        self._line = line
        self._spare = spare = _spare(text, line)
        self.length_ms = stay_ms if spare >= 0 else (2 * text.width - spare) * _SLOW_MS

    def draw(self, text: Text, ms: int) -> int:
        start = (self._spare + 1) // 2 if self._spare >= 0 else text.width - 1 - ms // _SLOW_MS
        text.write(self._line, start)
        return _SLOW_MS


def _middle(matrix: Matrix, icon: Icon) -> tuple[int, int]:
    return (matrix.width - icon.width) // 2, max(matrix.height - icon.height, 0) // 2


def _fit_dots(width: int, height: int, wordings: Sequence[str], unit: str) -> tuple[bytes, str]:
    """The line, and the unit if that is left out of it."""
    fonts = (large_columns, small_columns) if height >= _LINE_ROWS else (small_columns,)
    suffix = b"\0" + small_columns(unit) if unit else b""
    for wording in wordings:
        # A long one cannot fit, and would take a while to try.
        lines = [font(wording) for font in fonts] if 2 * len(wording) <= width + 1 else []
        for end, rest in (suffix, ""), (b"", unit):
            for line in lines:
                if len(line) + len(end) <= width:
                    return line + end, rest
    return fonts[0](wordings[0]) + suffix, ""


def _fit_characters(text: Text, wordings: Sequence[str], unit: str) -> tuple[str, str]:
    is_legible = unit.startswith("°") or not text.is_seven_segment  # else it may pass for a digit
    if text.is_seven_segment and not _joins_points(text):  # where a point would show as "_"
        wordings = [each for each in wordings if "." not in each] or wordings
    for wording in wordings:
        for line, rest in (plain(wording + unit), ""), (plain(wording), unit):
            if _spare(text, line) >= 0 and (is_legible or rest == unit):
                return line, rest
    return plain(wordings[0] + unit), ""


def _spare(text: Text, line: str) -> int:
    """The characters that it leaves. A point, or the colon of a time, may take none."""
    if len(line) == 5 and line[2] == ":" and (text.width == 4 or text.has_points):
        return 0  # so that it starts at the left, and its colon falls on the display's
    return text.width - len(line) + (line.count(".") if _joins_points(text) else 0)


def _joins_points(text: Text) -> bool:
    """Six strip digits have points only in that their colons take no room."""
    return getattr(text, "joins_points", text.has_points)
