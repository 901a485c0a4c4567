"""The icons that come with Lightdial. They stay on the drive, in symbols.txt, until one is used."""

from micropython import const

from .icons import Icon
from .line import plain

_PATH = const("/lib/lightdial/canvas/symbols.txt")
_SIZE = const(8)
_CHUNK = const(512)  # bytes, which is more than any one icon has
_LETTERS = const(b"wgyorpbcnm")
_COLORS = const(
    (
        0xFFFFFF,  # white
        0x8090B0,  # grey
        0xFFD000,  # yellow
        0xFF8000,  # orange
        0xFF0000,  # red
        0xFF60A0,  # pink
        0x0060FF,  # blue
        0x00E0FF,  # cyan
        0x00FF20,  # green
        0xFFE890,  # moonlight
    )
)

_latest: dict[str, Icon | None] = {}


def symbol(name: str) -> Icon | None:
    """None if there is no such icon. It is quick to ask for the same one in every frame."""
    if name not in _latest:
        art = _find(bytes("[" + plain(name).lower() + "]", "utf-8"))
        _latest.clear()
        _latest[name] = _icon(art) if art else None
    return _latest[name]


def _find(heading: bytes) -> bytes | None:
    """What follows it, up to the next. Neither the whole file nor each line is worth holding."""
    with open(_PATH, "rb") as file:
        text = b""
        while chunk := file.read(_CHUNK):
            text = text[-len(heading) :] + chunk
            if heading in text:
                return (text.split(heading)[1] + file.read(_CHUNK)).split(b"[")[0]
    return None


def _icon(art: bytes) -> Icon:
    frame_ms, *rows = art.split()
    frames = len(rows) // _SIZE
    dots = b"".join([rows[y * frames + frame] for frame in range(frames) for y in range(_SIZE)])
    dots = dots.replace(b".", b"\0")
    for index in range(len(_LETTERS)):
        dots = dots.replace(_LETTERS[index : index + 1], bytes([index + 1]))
    return Icon(_SIZE, _SIZE, _COLORS, dots, (int(frame_ms),) * frames)
