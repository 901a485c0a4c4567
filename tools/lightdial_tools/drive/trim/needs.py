"""Which of the small clock's modules and faces a preset needs, and which would be good to have."""

import re
from collections.abc import Iterator, Mapping

from ..shipped import PACKAGE, ROOT, built_in_faces
from .preset import Preset

EDITS = "small.edits"
EXTRAS = "small.extras"
ZONES = "settings.zones"
BROWNOUT = frozenset({"brownout", EXTRAS, "power.steady"})
# The modules that the clock loads if a key has a value.
_FOR_KEY = {
    "BATTERY_PIN": {"small.gauge"},
    "BUTTON_LADDER": {"controls.ladder"},
    "CURRENT_LIMIT_MA": {EXTRAS, "power.current"},
    "LIGHT_PIN": {EXTRAS, "power.dimmer", "power.light_sensor"},
    "NIGHT": {"power.dimmer"},
    "POWER_PIN": {"power.gate", "controls.gate_button"},
    "SLEEP_AFTER": {"controls.sleep"},
}
# And those that read an edited key of one of these kinds.
_FOR_KIND = {
    "color": {"settings.colors"},
    "hours": {"settings.times"},
    "zones": {"settings.tables", ZONES},
}
_LETTERING, _RECODED, _FACE_KEYS = "canvas.lettering", "plugins.recoded", "settings.face_keys"
_FULL_ONLY = "plugins.places"  # for a journal that has room for several faces
# Any other module that the clock can reach is always on the drive.
OPTIONAL = BROWNOUT.union(
    {EDITS, _LETTERING, _RECODED, _FACE_KEYS, _FULL_ONLY}, *_FOR_KEY.values(), *_FOR_KIND.values()
)
# An edit of these must be checked against other keys, or against the board.
_NEEDS_INSTALL = re.compile(
    r"\w+ (pins?|ints|displays) |(BATTERY_\w+|POWER_ON|RTC|SLEEP_MODE|WATCHDOG) "
)


def required(preset: Preset, own: Mapping[str, bytes]) -> set[str]:
    """Modules, with a built-in face as "faces.NAME"."""
    found = {f"displays.{name}.driver" for name in preset.displays}
    found = found.union(*(_FOR_KEY[key] for key in _FOR_KEY if preset.values.get(key)))
    if any("limit_ma" in display for display in preset.displays.values()):
        found |= _FOR_KEY["CURRENT_LIMIT_MA"]
    if len(preset.values["DISPLAY"]) > 1 or not preset.values["NIGHT_BRIGHTNESS"]:
        found.add(EXTRAS)
    is_shared = preset.values.get("POWER_PIN") in preset.values.get("BUTTONS", ())
    found.discard("power.gate" if is_shared else "controls.gate_button")
    if preset.own_keys:
        found.add(_FACE_KEYS)
    named = preset.values.get("FACE", [])
    usual = [display["face"] for display in preset.displays.values()]
    is_enough = len(named) > 1 or (named and len(usual) < 2)
    for name, source in _built_in_faces().items():
        if name in named or (name in usual and not is_enough):
            found |= _for_face(name, source)
    for name, source in own.items():
        if name.startswith("faces/") and name.endswith("py"):
            found |= _for_drawing(source)
            if name.endswith(".py") and (source[:2] >= b"\xef" or b"\0" in source[:2]):
                found.add(_RECODED)
    return found


def wishes(preset: Preset) -> Iterator[set[str]]:
    """What would let more edits work with no computer's help, the commonest first."""
    faces = [
        _for_face(name, source)
        for name, source in sorted(_built_in_faces().items(), key=lambda face: len(face[1]))
        if _canvas(source) in preset.canvases
    ]
    yield {EDITS}
    if len(preset.values.get("FACE", ())) < 2:  # the button steps through all that there are
        yield from faces[:1]
    if "ring" in preset.canvases:
        yield {EDITS} | _FOR_KIND["color"]
    yield {EDITS} | _FOR_KIND["hours"] | _FOR_KEY["NIGHT"]
    yield {EDITS} | _FOR_KEY["SLEEP_AFTER"]
    yield {EDITS} | _FOR_KIND["zones"]
    yield from faces
    yield {EDITS} | _FOR_KEY["CURRENT_LIMIT_MA"]
    yield {_RECODED}
    if "matrix" in preset.canvases:
        yield {_LETTERING}


def editable_rows(preset: Preset, modules: set[str]) -> Iterator[str]:
    """The rows of keys.txt whose keys may be edited on a drive that has these modules."""
    folders = ["settings", *(f"displays/{name}" for name in preset.displays)]
    faces = b"".join(_built_in_faces().values()).decode()
    for folder in folders if EDITS in modules else ():
        table = (ROOT / PACKAGE / folder / "keys.txt").read_text(encoding="utf-8")
        for line in re.findall(r"(?m)^[A-Z].*", table.partition("\nnot on SAMD21")[0]):
            key, kind, *rest = line.split()
            if rest[0] == "face" and f'"{key}"' not in faces:
                continue  # only a face that needs an RP2040 reads it
            if key == "NIGHT_BRIGHTNESS" and EXTRAS not in modules:
                rest[1] = "1"  # a dark night is one of the extras
            row = " ".join((key, kind, *rest))
            needed = _FOR_KEY.get(key, set()) | _FOR_KIND.get(kind, set())
            if needed <= modules and not _NEEDS_INSTALL.match(row):
                yield row


def _built_in_faces() -> dict[str, bytes]:
    sources = {path.stem: path.read_bytes() for path in built_in_faces()}
    return {name: source for name, source in sources.items() if b"\nFULL_ONLY" not in source}


def _canvas(source: bytes) -> str:
    return str(re.findall(r'(?m)^CANVAS = "(\w+)"', source.decode())[0])


def _for_face(name: str, source: bytes) -> set[str]:
    return {f"faces.{name}"} | _for_drawing(source)


def _for_drawing(source: bytes) -> set[str]:
    """A face may be compiled, or in UTF-16."""
    letters = source.replace(b"\0", b"")
    return {_LETTERING} if b"matrix" in letters and re.search(rb"[.\x08]text", letters) else set()
