"""The settings.toml that the page's choices come to. The user's own file is only ever read."""

import re

from lightdial_tools import drive
from lightdial_tools.drive.settings_file import decoded
from lightdial_tools.simulator import describe, own_files

from . import passwords
from .catalog import Catalog
from .entries import values
from .messages import Controls, Setup

# Plugged in for a face that suits none of the displays in the settings.
_DISPLAY_FOR = {"ring": "dotstar", "matrix": "matrix", "text": "segments"}
_ONE_FOR_EACH_DISPLAY = "TIMEZONE", "LABEL"


def settings(setup: Setup, controls: Controls, catalog: Catalog) -> passwords.Cleaned:
    if controls.example:
        path = drive.examples()[controls.example]
    else:
        own = {name.lower(): path for name, path in own_files(setup.source).items()}
        path = own.get(drive.SETTINGS) or drive.files()[drive.SETTINGS]
    written = passwords.clean(decoded(path.read_bytes()))
    text = drive.with_settings(written.text, {} if controls.example else setup.changes)
    text, from_flags = passwords.clean(text)
    changes = {key: None if value == "" else value for key, value in controls.settings.items()}
    if controls.face in catalog.faces:
        changes["FACE"] = controls.face
    text = drive.with_settings(text, changes)
    if display := controls.display or _display_needed(text, controls.face, catalog):
        text = _moved_to(display, text, catalog)
    return passwords.Cleaned(text, written.passwords + from_flags)


def _display_needed(text: str, face: str, catalog: Catalog) -> str | None:
    if face not in catalog.faces:
        return None
    wired = describe(files={drive.SETTINGS: text}, board="pico")["DISPLAY"]
    is_suited = any(catalog.suits(face, display) for display in wired)
    return None if is_suited else _DISPLAY_FOR.get(catalog.faces[face].canvas)


def _moved_to(display: str, text: str, catalog: Catalog) -> str:
    """The settings for this display alone, less what only the old ones needed."""
    written = values(text)
    faces = written.get("FACE", "").replace(",", " ").split()
    changes: dict[str, object] = {
        "DISPLAY": display,
        "FACE": [face for face in faces if catalog.suits(face, display)] or None,
    }
    had_several = "," in written.get("DISPLAY", "")
    for name, other in catalog.displays.items():
        if name != display:
            changes |= dict.fromkeys(other.keys.keys() & written.keys())
        elif had_several:
            changes[f"{name.upper()}_ADDRESSES"] = None
    for key in _ONE_FOR_EACH_DISPLAY:
        if had_several and key in written:
            # A POSIX rule has commas of its own, each before M, J or a digit and then a number.
            changes[key] = re.split(r",(?!\s*[MJ]?\d)", written[key])[0].strip()
    return re.sub(r"\n{3,}", "\n\n", drive.with_settings(text, changes)).strip("\n") + "\n"
