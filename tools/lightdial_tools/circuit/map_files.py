"""How the LEDs were laid, going by a user's map file. Faults are the board's to report."""

import re
from collections import defaultdict

from .pins import Settings

KEYS = "PANEL_MAP", "STRIPDIGITS_MAP"
CONTENTS = "map files"  # among the settings: the text of each of those keys' files
MOST_LEDS = 1024
_MOST_BYTES = 64 * 1024

Place = tuple[int, int]


def text_of(data: bytes) -> str:
    """From any encoding, as far as a map's own characters go."""
    if len(data) > _MOST_BYTES or b"\\rtf" in data[:6]:
        return ""
    if data[:2] in (b"\xff\xfe", b"\xfe\xff"):
        return data.decode("utf-16", "replace")
    try:
        return data.replace(b"\0", b"").decode("utf-8-sig")
    except UnicodeError:
        return data.decode("cp1252", "replace")


def ledmap(settings: Settings) -> tuple[int, int, dict[int, Place] | None]:
    """A panel's width and height, and each LED's place if there is a file that nearly fills it."""
    text = settings.get(CONTENTS, {}).get("PANEL_MAP", "")
    text = re.sub(r'"?(-?\d+)(?:\.0\b)?"?', r"\1", text)
    width, height = settings["PANEL_WIDTH"], settings["PANEL_HEIGHT"]
    across, down = _side(text, "width") or width, _side(text, "height") or height
    if across * down > MOST_LEDS:
        return width, height, None
    found = re.search(r"(?i)\bmap\W?\s*:\s*\[((?:\[[^][]*]|[^]}])*)", text)
    entries = re.findall(r"\[[^][]*]|[^\s,]+", found[1]) if found else []
    places: dict[int, Place] = {}
    for dot, entry in enumerate(entries[: across * down]):
        for led in re.findall(r"[^][\s,]+", entry):
            if led.isdecimal() and int(led) < MOST_LEDS:
                places.setdefault(int(led), (dot % across, dot // across))
    return across, down, places if places and abs(len(entries) - across * down) <= across else None


def _side(text: str, name: str) -> int | None:
    found = re.search(rf'(?i)\b{name}\W?\s*:\s*(\d+)\s*(?:[,}}"]|$)', text)
    return int(found[1]) if found and int(found[1]) <= 256 else None


def segment_leds(settings: Settings) -> dict[str, list[int]]:
    """The LEDs of each part that a file of strip digits names, such as "1a" or "colon2"."""
    text = settings.get(CONTENTS, {}).get("STRIPDIGITS_MAP", "").lower()
    parts: defaultdict[str, list[int]] = defaultdict(list)
    taken: set[int] = set()
    for line in text.splitlines():
        if found := re.match(r"\s*([1-6]\s*[a-g]|colon\s*[12]?)\s*[=:]([^#]*)", line):
            leds = parts[re.sub(r"\s", "", found[1]).replace("colon1", "colon")]
            for item in re.findall(r"[^\s,]+", re.sub(r"\s*[-\u2013]\s*", "-", found[2])):
                leds += [led for led in _range(item) if led not in taken]
                taken.update(leds)
    return dict(parts)


def _range(item: str) -> range:
    found = re.fullmatch(r"(\d+)(?:-(\d+))?", item)
    first, last = (int(found[1]), int(found[2] or found[1])) if found else (MOST_LEDS, 0)
    step = 1 if first <= last else -1
    return range(first, last + step, step) if max(first, last) < MOST_LEDS else range(0)
