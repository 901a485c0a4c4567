"""The time in words, lit behind a mask of letters, with a dot for each minute past the five.

It needs a `panel` of at least 11 by 10. On a smaller display the words slide past instead.
Settings: LANGUAGE, "en" or "de", and LAYOUT, a file with a grid of your own.
"""

TYPE_CHECKING = False
if TYPE_CHECKING:
    from lightdial.canvas.matrix import Matrix
    from lightdial.canvas.word_grid import WordGrid
    from lightdial.now import Now

CANVAS = "matrix"
FULL_ONLY = True
SETTINGS = {"LANGUAGE": "en", "LAYOUT": ""}

_SLIDE_MS = 80  # for each column
_LINE_DOTS = 8

_grid: WordGrid | None = None
_start = 0  # the stamp at which the words began to slide


def draw(matrix: Matrix, now: Now) -> int:
    global _grid, _start
    if not _grid:
        # Not at the top: a clock with no matrix imports this face too, only to pass it by.
        from lightdial.canvas.word_grid import load

        _grid, _start = load(SETTINGS["LANGUAGE"], SETTINGS["LAYOUT"]), now.stamp
        # A panel that is one line of text high is meant for sliding, unless it has a layout.
        if matrix.colors and (SETTINGS["LAYOUT"] or matrix.height > _LINE_DOTS):
            _advise("PANEL_WIDTH", matrix.width, _grid.width)
            _advise("PANEL_HEIGHT", matrix.height, _grid.height)
    if _grid.width > matrix.width or _grid.height > matrix.height:
        _slide(matrix, now, " ".join(_grid.phrase(now.hour24, now.minute)))
        return _SLIDE_MS
    left, top = (matrix.width - _grid.width) // 2, (matrix.height - _grid.height) // 2
    for x, y in _grid.cells(now.hour24, now.minute):
        matrix[left + x, top + y] = 1
    return 1000


def _advise(key: str, leds: int, letters: int) -> None:
    if leds < letters:
        print(
            f"Advice: settings.toml: {key} is {leds}, so the words slide past."
            f" To light up {SETTINGS['LAYOUT'] or 'their grid'}, it must be {letters} or more."
        )


def _slide(matrix: Matrix, now: Now, line: str) -> None:
    global _start
    line = line.replace("Ä", "AE").replace("Ö", "OE").replace("Ü", "UE")
    x = matrix.width - 1 - now.since(_start) // _SLIDE_MS
    if matrix.text(line, x, (matrix.height - 7) // 2, large=True) <= 0:
        _start = now.stamp
