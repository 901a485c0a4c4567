"""A message as a face. The face beneath it stays loaded, and so loses nothing."""

from micropython import const

from ..canvas.sign import STEP_MS, Sign

TYPE_CHECKING = const(False)
if TYPE_CHECKING:
    from ..canvas.matrix import Matrix
    from ..interfaces import Canvas, Face
    from ..now import Now
    from ..plugins.player import Player
    from ..plugins.playlist import Playlist
    from ..screen import Screen
    from .fields import Fields

_PULSE_MS = const(1000)
_PULSE_COLOR = const(0x00A0FF)  # for a message that names none
_PULSE_MA = const(400)  # every LED lit can draw amps, which few faces ask of them
_LOWEST_TEXT = const(5)  # rows
_GRID_ROWS = const(10)  # of each LANGUAGE's letters
_CELL_COLUMNS = const(5)  # of an HDSP, whose cells stand apart and would break up a line of dots


class Banner:
    """Where words cannot be read, it pulses: on a ring, or behind a word clock's mask."""

    def __init__(self, screen: Screen, fields: Fields, playlist: Playlist) -> None:
        canvas = screen.display.canvas(screen.display.KINDS[0])
        if canvas.KIND == "matrix" and canvas.tile == _CELL_COLUMNS:
            canvas = screen.display.canvas("text")
        self.CANVAS = canvas.KIND
        self.is_pressed = False
        self._screen = screen
        self._color = _PULSE_COLOR if fields.color == 1 else fields.color
        self._beneath: Face | None = None
        self._started: int | None = None
        self._sign = None
        if canvas.KIND == "text" or (
            canvas.KIND == "matrix"
            and canvas.height >= _LOWEST_TEXT
            and not _has_mask(canvas, playlist)
        ):
            has_icon = fields.icon and canvas.KIND == "matrix"
            text = fields.text or ("" if has_icon else "!")
            self._sign = Sign(canvas, [text], fields.icon, fields.color, stay_ms=fields.duration_ms)
        round_ms = self._sign.round_ms if self._sign else _PULSE_MS
        self.length_ms = -(-fields.duration_ms // round_ms) * round_ms  # so that none is cut short

    def cover(self, player: Player) -> None:
        """Take the screen, or take it again if its face has been changed."""
        screen = self._screen
        if screen.face is not self and not (screen.outdated or screen.error):
            self._beneath = screen.face
            screen.show(self)
            player.redraw()

    def uncover(self) -> None:
        """Give it back, unless something else has taken it."""
        if self._screen.face is self:
            self._screen.show(None)  # as between faces, so that the current limit starts afresh
            self._screen.show(self._beneath)

    def on_button(self, gesture: str, now: Now) -> bool:
        """Any press ends the message, and does nothing else."""
        self.is_pressed = True
        return True

    def draw(self, canvas: Canvas, now: Now) -> int:
        """Draw a frame, and return the ms until the next."""
        if self._started is None:
            self._started = now.stamp - now.ms % STEP_MS  # in step with the frames
        ms = now.since(self._started)
        try:
            if canvas.KIND != "ring" and self._sign:
                return self._sign.draw(canvas, ms)
            if canvas.KIND != "text":
                canvas.fill(self._pulse(ms, getattr(canvas, "colors", True)))
        except MemoryError:
            pass  # or the face beneath would be blamed
        return STEP_MS

    def _pulse(self, ms: int, has_colors: bool) -> tuple[int, int, int]:
        level = 1 - abs(ms % _PULSE_MS * 2 / _PULSE_MS - 1)
        if not has_colors:
            level = round(level)
        red, green, blue = self._color.to_bytes(3, "big")
        screen = self._screen
        share = (red * red + green * green + blue * blue) / (3 * 255 * 255)  # after a gamma of 2
        load_ma = screen.display.full_ma * share * screen.brightness / 255
        if load_ma > _PULSE_MA:
            level *= (_PULSE_MA / load_ma) ** 0.5
        return int(red * level), int(green * level), int(blue * level)


def _has_mask(matrix: Matrix, playlist: Playlist) -> bool:
    """On a matrix that is too low for their grid, the words slide past as any text does."""
    is_word_clock = playlist.named_count > 0 and playlist.names[0] == "words"
    return is_word_clock and (matrix.height >= _GRID_ROWS or bool(playlist.values.get("LAYOUT")))
