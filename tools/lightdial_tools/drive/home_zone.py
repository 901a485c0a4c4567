"""This computer's time zone: for a board's first settings.toml, and to compare with later ones."""

import re
import warnings
from collections.abc import Sequence

from lightdial_tools.simulator import describe

from . import trial
from .settings_file import with_settings
from .shipped import SETTINGS

_WRITTEN = re.compile(rb"""(?i)\W*TIMEZONE\s*=\s*["']?([^"'#\r\n]*)""")
_UTC = re.compile(r"(Etc/)?(UTC|UCT|Universal|Zulu)")


def of_this_computer(board: str) -> str | None:
    """Its name, unless the computer does not say or the board does not know it."""
    import tzlocal  # Not at the top: in a browser, the page tells the zone.

    try:
        with warnings.catch_warnings(action="ignore"):
            name = tzlocal.get_localzone_name()
    except (LookupError, OSError, ValueError):
        return None
    if not name:
        return None
    if _UTC.fullmatch(name):
        return "UTC"
    said = trial.complaints({SETTINGS: with_settings(b"", {"TIMEZONE": name})}, board)
    return None if any("TIMEZONE" in line for line in said) else name


def in_place_of_an_examples(settings: str, zones: Sequence[str]) -> str:
    """With the first of these zones that a board knows, unless each display has its own."""
    if not is_left_open(settings.encode(), is_example=True):
        return settings
    utc = _rules(b"", "pico")
    zone = next(
        (z for z in zones if _rules(with_settings(b"", {"TIMEZONE": z}), "pico") != utc), "UTC"
    )
    if re.search(rf'(?m)^TIMEZONE = "{re.escape(zone)}"', settings):
        return settings
    # The example's place would put the sun in the wrong part of this zone's day.
    return with_settings(settings, {"TIMEZONE": zone, "LATITUDE": None, "LONGITUDE": None})


def is_left_open(settings: bytes, is_example: bool) -> bool:
    """Whether nobody has chosen a zone: there is none, or the default, or an example's only one."""
    lines = (
        line for line in settings.replace(b"\0", b"").splitlines() if line.lstrip()[:1] != b"#"
    )
    written = [found[1].strip() for line in lines if (found := _WRITTEN.match(line))]
    return not written or written[-1] == b"UTC" or (is_example and b"," not in written[-1])


def if_not_shown(settings: bytes, board: str) -> str | None:
    """This computer's zone, if no display has it or another that keeps the same time."""
    home = of_this_computer(board)
    if not home:
        return None
    [rule] = _rules(with_settings(b"", {"TIMEZONE": home}), board)
    return None if rule in _rules(settings, board) else home


def _rules(settings: bytes, board: str) -> list[object]:
    return list(describe(files={SETTINGS: settings}, board=board)["TIMEZONE"])
