"""Runs the board's settings reader on this computer, and writes down what it made of the file."""

import re
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from typing import Any

from lightdial_tools.simulator import Simulator
from lightdial_tools.simulator.boards import ALIASES, BOARDS, Pin

from ..shipped import PACKAGE, ROOT, SETTINGS

_LONGEST_LINE = 160  # as on_board/changes.py reads them
_ONLY_FOR_THE_READER = ("addresses", "aliases", "library", "not")
_NUMBERED_PIN = re.compile(r"[AD]\d\d?")


@dataclass(frozen=True)
class Preset:
    values: dict[str, Any]  # by key; a pin is its name
    pin_keys: frozenset[str]
    rest_of_draft: tuple[Any, ...]  # in the order of on_board/check.py
    own_keys: frozenset[str]  # those that the user's faces read
    written: dict[str, Any]  # each key's text
    face_files: list[str]  # all that is in faces/
    said: str  # the reader's complaints
    displays: dict[str, dict[str, str]]  # the headers of their keys.txt
    canvases: frozenset[str]

    def source(self, rows: Iterable[str]) -> bytes:
        """The module that a board loads. `rows` of keys.txt are for the keys that may be edited."""
        values = {key: value for key, value in self.values.items() if key not in self.pin_keys}
        names = {
            "DRAFT": (values, *self.rest_of_draft),
            "PINS": {key: self.values[key] for key in sorted(self.pin_keys)},
            "WRITTEN": self.written,
            "FACES": self.face_files,
            "SAID": self.said,
            "ROWS": "".join(f"\n{row}" for row in rows) + "\n",
        }
        return "".join(f"{name} = {value!r}\n" for name, value in names.items()).encode()


def read(own: Mapping[str, bytes], board: str) -> Preset:
    """From the user's files. `m0` stands for any SAMD21, and so has whatever pins they name."""
    words = re.findall(r"\w+", own[SETTINGS].replace(b"\0", b"").decode("latin-1").upper())
    pins = dict(BOARDS[board].pins)
    with Simulator(files=own, board=board, wiring={"DISPLAY": []}) as sim:
        for word in filter(_NUMBERED_PIN.fullmatch, words if board in ALIASES else ()):
            vars(sim.load("board"))[word] = pins.setdefault(word, Pin(word))
        draft = sim.load("lightdial.settings.draft").Draft(None, True)
        for step in sim.load("lightdial.settings.reader").STEPS:
            step(draft)
        values = _values_in_plan(sim, draft)
        drivers = [sim.load(f"lightdial.displays.{name}.driver") for name in draft.types]
        written, said = _written(sim), sim.console.strip()
    # Another board may not know a pin by the same other names.
    names = {pins[word]: word for word in [*pins, *_default_pins(), *words] if word in pins}
    pin_keys = frozenset(key for key, value in values.items() if _is_pins(value))
    for key in pin_keys:
        value = values[key]
        values[key] = names[value] if isinstance(value, Pin) else [names[pin] for pin in value]
    for header in draft.types.values():
        for word in _ONLY_FOR_THE_READER:
            header.pop(word, None)
    return Preset(
        values,
        pin_keys,
        (draft.types, draft.places, draft.cities, draft.face_keys, draft.own_keys),
        frozenset(draft.own_keys),
        written,
        sorted({name.split("/")[1] for name in own if name.startswith("faces/")}),
        said,
        draft.types,
        frozenset(kind for driver in drivers for kind in driver.Display.KINDS),
    )


def _values_in_plan(sim: Simulator, draft: Any) -> dict[str, Any]:  # noqa: ANN401
    """Of the keys that the planner asks for."""
    get, values = draft.get, dict(draft.values)
    asked = {key: values[key] for key in values if key.endswith("_ADDRESSES")}
    draft.get = lambda key: asked.setdefault(key, get(key))
    sim.load("lightdial.small.planner").make_plan(draft)
    asked["DISPLAY"] = values["DISPLAY"]
    unused = () if asked["BATTERY_PIN"] else ("BATTERY_",)
    return {k: value for k, value in asked.items() if not (value is None or k.startswith(unused))}


def _written(sim: Simulator) -> dict[str, Any]:
    lines = sim.load("lightdial.storage.lines").read(f"/{SETTINGS}", _LONGEST_LINE)
    entries = sim.load("lightdial.settings.toml").entries(enumerate(lines, 1))
    return {key: value for _, key, value, _ in entries if not key.startswith("CIRCUITPY_")}


def _default_pins() -> list[str]:
    tables = (path.read_text(encoding="utf-8") for path in (ROOT / PACKAGE).rglob("keys.txt"))
    defaults = re.findall(r"(?m)^\w+ +pins? +(\S+)", "\n".join(tables))
    return sorted(re.findall(r"\w+", " ".join(defaults)))


def _is_pins(value: object) -> bool:
    return isinstance(value[0] if isinstance(value, list) and value else value, Pin)
