"""Sets of colours that go together, and the mixing of colours."""

from micropython import const

TYPE_CHECKING = const(False)
if TYPE_CHECKING:
    from collections.abc import Sequence

# For each: the hour, minute and second hands, text, and then its ramp from dark to bright. In all
# of them the hour is the warmer hand, and the second is the palest. A ramp starts with one of red,
# green and blue, and adds the others late: on dim LEDs, a little of all three is plain grey.
_NAMED = (
    ("sunset", 0xFF5000, 0x9000FF, 0xFFE0A0, 0xFFE8C8, 0x0000D0, 0xA000FF, 0xFF0050, 0xFFA000),
    ("ocean", 0xFF7000, 0x0090FF, 0xB0FFF0, 0xE0F8FF, 0x000070, 0x0000E0, 0x00B0E0, 0x00FFC0),
    ("forest", 0xFFA000, 0x00FF30, 0xF0FFC0, 0xF8FFD8, 0x005000, 0x00B000, 0x90E000, 0xFFF000),
    ("ember", 0xFF0000, 0xFFC000, 0xFFF0E0, 0xFFF0E0, 0x800000, 0xF00000, 0xFF9000, 0xFFF000),
    ("aurora", 0xFF00A0, 0x00FF90, 0xD0E0FF, 0xE8FFF8, 0x000070, 0x0070A0, 0x00D000, 0xA0FF00),
    ("neon", 0xFF0080, 0x00E0FF, 0xFFFFA0, 0xFFFFFF, 0x900000, 0xE000C0, 0x0000FF, 0x00FFE0),
    ("ice", 0xFFC060, 0x0060FF, 0xE0F8FF, 0xE8F4FF, 0x000060, 0x0000C0, 0x0098F0, 0xD0F4FF),
)


class Palette:
    """`ramp` is two colours or more, from dark to bright. `table` has r, g and b for 256 steps."""

    def __init__(
        self,
        ramp: Sequence[int],
        text: int = 0xFFFFFF,
        hands: Sequence[int] = (0xFF0000, 0x00FF00, 0x0000FF),
    ) -> None:
        if len(ramp) < 2:
            raise ValueError("a palette needs two colours or more")
        self.text = text
        self.hour, self.minute, self.second = hands
        self.table = table = bytearray(3 * 256)
        for level in range(256):
            stop, share = divmod(level * (len(ramp) - 1), 255)
            color = mix(ramp[stop], ramp[stop + 1], share) if share else ramp[stop]
            table[3 * level : 3 * level + 3] = color.to_bytes(3, "big")

    def __getitem__(self, level: float) -> int:
        """The colour at a level from 0 to 255. Beyond those it is the one at that end."""
        table, at = self.table, 3 * max(0, min(int(level), 255))
        return _packed(table[at], table[at + 1], table[at + 2])


_latest: dict[str, Palette] = {}


def palette(name: str) -> Palette:
    """One of those that PALETTE can name. It is quick to ask for the same one in every frame."""
    if name not in _latest:
        colors = colors_of(name)
        _latest.clear()
        _latest[name] = Palette((0,) + colors[4:], colors[3], colors[:3])
    return _latest[name]


def colors_of(name: str) -> tuple[int, ...]:
    """A named palette's three hands, its text, and its ramp after black."""
    for row in _NAMED:
        if row[0] == name.strip().lower():
            return row[1:]
    raise ValueError(f"no palette is called {name}. Use " + ", ".join(row[0] for row in _NAMED))


def mix(first: int, second: int, level: float) -> int:
    """The colour that is `level` 255ths of the way from one 0xRRGGBB to another."""
    level = max(0, min(int(level), 255))
    rest = 255 - level
    return _packed(
        ((first >> 16) * rest + (second >> 16) * level) // 255,
        ((first >> 8 & 255) * rest + (second >> 8 & 255) * level) // 255,
        ((first & 255) * rest + (second & 255) * level) // 255,
    )


def _packed(red: int, green: int, blue: int) -> int:
    color = red << 16 | green << 8 | blue
    return 0 if color == 1 else color  # on a panel, 1 stands for PANEL_COLOR
