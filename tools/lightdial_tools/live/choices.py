"""The files that the page's choices come to. The user's own are only ever read."""

import re
from collections.abc import Collection, Mapping

from lightdial_tools import drive
from lightdial_tools.drive import home_zone
from lightdial_tools.drive.settings_file import decoded
from lightdial_tools.simulator import describe, own_files

from . import passwords, playlist
from .catalog import Catalog
from .entries import values
from .homes import home_of
from .messages import Controls, Setup

_ONE_FOR_EACH_DISPLAY = "TIMEZONE", "LABEL"
_BOOLS = {"true": True, "false": False}


def settings(setup: Setup, controls: Controls, catalog: Catalog) -> passwords.Cleaned:
    start = _start(setup, controls)
    changes = {key: None if value == "" else value for key, value in controls.settings.items()}
    text = _moved_home(controls.home, start.text, catalog) if controls.home else start.text
    text = drive.with_settings(text, changes)
    if controls.face in catalog.faces:
        text = playlist.starting_on(text, controls.face)
    elif controls.face:  # It was on the page alone, and has been discarded.
        text = playlist.without(text, controls.face)
    if controls.display:
        text = _moved_to(controls.display, text, catalog)
    elif home := _home_needed(text, controls.face, catalog):
        text = _moved_home(home, text, catalog, unless_in=changes)
    return passwords.Cleaned(text, start.passwords)


def files(example: str, sources: Mapping[str, str]) -> dict[str, bytes]:
    """What lies over the user's folder: the files of an example, and the faces edited here."""
    paths = drive.user_files(drive.examples().get(example))
    found = {name: path.read_bytes() for name, path in paths.items() if name != drive.SETTINGS}
    return found | {f"faces/{name}.py": source.encode() for name, source in sources.items()}


def _start(setup: Setup, controls: Controls) -> passwords.Cleaned:
    """The settings that the page's changes are made to."""
    if controls.opened:
        return passwords.clean(controls.opened)
    if controls.example:
        text = _text_of(controls.example)
        return passwords.clean(
            home_zone.in_place_of_an_examples(text, controls.zones) if controls.zones else text
        )
    own = {name.lower(): path for name, path in own_files(setup.source).items()}
    path = own.get(drive.SETTINGS) or drive.files()[drive.SETTINGS]
    written = passwords.clean(decoded(path.read_bytes()))
    text, from_flags = passwords.clean(drive.with_settings(written.text, setup.changes))
    return passwords.Cleaned(text, written.passwords + from_flags)


def _text_of(example: str) -> str:
    return decoded(drive.examples()[example].read_bytes())


def _home_needed(text: str, face: str, catalog: Catalog) -> str:
    """For a face that suits none of the displays in the settings."""
    if face not in catalog.faces:
        return ""
    wired = describe(files={drive.SETTINGS: text}, board="pico")["DISPLAY"]
    is_suited = any(catalog.suits(face, display) for display in wired)
    return "" if is_suited else home_of(face, catalog.faces[face].canvas)


def _moved_home(example: str, text: str, catalog: Catalog, unless_in: Collection[str] = ()) -> str:
    """The settings with an example's display, of its size and layout, in place of their own."""
    theirs = values(_text_of(example))
    display = theirs["DISPLAY"]
    keys = [key for key in catalog.displays[display].keys if key not in unless_in]
    # What stays as it is keeps its line, and the comment above it.
    ours = values(text)
    changes = {key: theirs.get(key) for key in keys if theirs.get(key) != ours.get(key)}
    typed = {key: _BOOLS.get(value or "", value) for key, value in changes.items()}
    return _moved_to(display, drive.with_settings(text, typed), catalog)


def _moved_to(display: str, text: str, catalog: Catalog) -> str:
    """The settings for this display alone, less what only the old ones needed."""
    written = values(text)
    changes: dict[str, object] = {
        "DISPLAY": display,
        "FACE": [face for face in playlist.named(text) if catalog.suits(face, display)] or None,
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
