"""Finds how settings.toml differs from the file that the preset was made from."""

import os

from micropython import const

from lightdial.settings import toml
from lightdial.storage import lines

TYPE_CHECKING = const(False)
if TYPE_CHECKING:
    Edit = tuple[str, int, toml.Value]  # a key, its line or 0 if it has gone, and its value

_LONGEST_LINE = const(160)


def find_edits(written: dict[str, toml.Value], faces: list[str]) -> list[Edit] | None:
    """None if there is no file. FACE counts as edited if other files than these are in faces/."""
    names = [name.lower() for name in os.listdir("/")]
    if "settings.toml" not in names:
        return None
    if faces != sorted(os.listdir("/faces") if "faces" in names else ()):
        written.pop("FACE", None)
    found: dict[str, tuple[int, toml.Value]] = {key: (0, None) for key in written}
    source = lines.read("/settings.toml", _LONGEST_LINE)
    for line, key, value, _ in toml.entries(enumerate(source, 1)):
        if key in written and value == written[key]:
            found.pop(key, None)
        elif not key.startswith("CIRCUITPY_"):
            found[key] = line, value
    return [(key, line, value) for key, (line, value) in found.items()]
