"""The time in words, lit behind a mask of letters, with a dot for each minute past the five.

It needs a `panel` of at least 11 by 10. On a smaller display the words slide past instead.
Settings: LANGUAGE, for English, German, French, Spanish, Italian or Dutch, and LAYOUT, a file with
a grid of your own.
"""

TYPE_CHECKING = False
if TYPE_CHECKING:
    from lightdial.canvas.letter_grid import LetterGrid
    from lightdial.canvas.matrix import Matrix
    from lightdial.now import Now

CANVAS = "matrix"
FULL_ONLY = True
SETTINGS = {"LANGUAGE": "en", "LAYOUT": ""}

_SLIDE_MS = 80  # for each column
_LINE_DOTS = 8

_grid: LetterGrid | None = None
_start = 0  # the stamp at which the words began to slide


def draw(matrix: Matrix, now: Now) -> int:
    global _grid, _start
    corners = getattr(matrix, "corners", ())  # minute LEDs, in a border round the letters
    border = 2 if corners else 0
    width, height = matrix.width - border, matrix.height - border
    if not _grid:
        # Not at the top: a clock with no matrix imports this face too, only to pass it by.
        from lightdial.canvas.word_grid import load

        _grid, _start = load(SETTINGS["LANGUAGE"], SETTINGS["LAYOUT"]), now.stamp
        # A panel that is one line of text high is meant for sliding, unless it has a layout.
        if matrix.colors and (SETTINGS["LAYOUT"] or height > _LINE_DOTS):
            _advise(width, height, _grid)
    if _grid.width > width or _grid.height > height:
        _slide(matrix, now, " ".join(_grid.phrase(now.hour24, now.minute)))
        return _SLIDE_MS
    lit_corners = corners[: now.minute % 5]
    for corner in lit_corners:
        matrix[corner] = 1
    left, top = (matrix.width - _grid.width) // 2, (matrix.height - _grid.height) // 2
    for x, y in _grid.cells(now.hour24, now.minute - len(lit_corners)):
        matrix[left + x, top + y] = 1
    return 1000


def _advise(width: int, height: int, grid: LetterGrid) -> None:
    if grid.width > width or grid.height > height:
        print(
            f"Advice: settings.toml: the panel is {width} by {height}, so the words slide past."
            f" To light up {SETTINGS['LAYOUT'] or 'their grid'}, it must be {grid.width} by"
            f" {grid.height} or more. Check PANEL_WIDTH and PANEL_HEIGHT, or PANEL_MAP."
        )


def _slide(matrix: Matrix, now: Now, line: str) -> None:
    global _start
    line = line.replace("Ä", "AE").replace("Ö", "OE").replace("Ü", "UE").replace("È", "E'")
    x = matrix.width - 1 - now.since(_start) // _SLIDE_MS
    if matrix.text(line, x, (matrix.height - 7) // 2, large=True) <= 0:
        _start = now.stamp
