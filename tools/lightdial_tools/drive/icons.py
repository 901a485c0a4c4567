"""Converts the PNGs and GIFs in faces/ for `lightdial.canvas.icons`: a board reads neither."""

from collections.abc import Mapping
from pathlib import Path

from lightdial_tools.errors import CommandError

PICTURES = ".png", ".gif"
SUFFIX = ".icon"
REFUSAL = b"LDI!"  # starts the file of a picture that cannot be used

Files = Mapping[str, bytes | Path]


def converted(files: Files) -> dict[str, bytes]:
    """A file beside each picture, if any code uses icons. A bad one's says what is wrong."""
    pictures = [name for name in files if _is_picture(name)]
    if not (pictures and _is_mentioned("icons", files)):
        return {}
    from .icon_maker import convert  # It needs Pillow, which the simulator in a browser lacks.

    return {name + SUFFIX: convert(_read(files[name])) for name in pictures}


def refuse_bad(files: Files) -> None:
    """A picture that no code names may be there for some other purpose."""
    for name, icon in converted(files).items():
        picture = name.removesuffix(SUFFIX)
        if icon.startswith(REFUSAL) and _is_mentioned(Path(picture).name, files):
            raise CommandError(f"{picture} {icon.removeprefix(REFUSAL).decode()}")


def _is_picture(name: str) -> bool:
    path = Path(name.lower())
    return path.parts[0] == "faces" and path.suffix in PICTURES and not path.name.startswith(".")


def _read(content: bytes | Path) -> bytes:
    return content.read_bytes() if isinstance(content, Path) else content


def _is_mentioned(word: str, files: Files) -> bool:
    """Code may be compiled, or in UTF-16."""
    code = (_read(content) for name, content in files.items() if name.endswith((".py", ".mpy")))
    return any(word.encode().lower() in each.replace(b"\0", b"").lower() for each in code)
