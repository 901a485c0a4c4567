"""A card for each example and each built-in face: its words, its picture and what it chooses."""

import functools
import io
import re
import threading
from datetime import UTC, datetime
from typing import Any

from lightdial_tools import drive, pictures

from .catalog import Catalog, Face
from .homes import home_of
from .labels import in_words
from .messages import Controls, Memory, Setup, Step
from .runner import Runner

# These come first in their groups, in this order. The rest follow by name.
_FIRST = """
    colour-panel wifi-ring word-clock wide-panel neopixel-ring alarm-clock world-clock colourclock
    strip-digits nested-rings
    plasma fire sky blocks rally morph words weather rain stars dial aurora daylight digits
""".split()  # noqa: SIM905
_HEADINGS = {"matrix": "Faces for panels", "ring": "Faces for rings", "text": "Faces for digits"}
_MOMENT = datetime(2026, 12, 18, 10, 9, 36, tzinfo=UTC)
_WELL_LIT: dict[str, str | bool] = {"BRIGHTNESS": "100", "NIGHT": "", "CURRENT_LIMIT_MA": "4000"}
# So that `temperature` and `alarm` have something to show.
_FOR_FACES = _WELL_LIT | {"RTC": "ds3231", "ALARM": "07:00"}
_MOST_PIXELS = 480, 480
_ONE_AT_A_TIME = threading.Lock()  # or a page that asks for them all would stall the clock


def groups() -> list[dict[str, Any]]:
    """As the page shows them."""
    clocks = [
        _card("example", name, in_words(name), path.read_text(encoding="utf-8").lstrip("# "))
        for name, path in drive.examples().items()
    ]
    found = {"Clocks to build": clocks} | {heading: [] for heading in _HEADINGS.values()}
    for name, face in _faces().items():
        found[_HEADINGS[face.canvas]].append(_card("face", name, name, face.about))
    places = {name: place for place, name in enumerate(_FIRST)}
    return [
        {
            "heading": heading,
            "cards": sorted(cards, key=lambda c: places.get(c["name"], len(places))),
        }
        for heading, cards in found.items()
    ]


@functools.cache
def pictured() -> dict[str, Controls]:
    """Each picture's file, and the clock in it."""
    found = {
        _file("example", name): Controls(example=name, zones=("UTC",), settings=_WELL_LIT)
        for name in drive.examples()
    }
    for name, face in _faces().items():
        home = home_of(name, face.canvas)
        found[_file("face", name)] = Controls(face=name, home=home, settings=_FOR_FACES)
    return found


@functools.cache
def picture(file: str) -> bytes:
    controls = pictured()[file]
    with _ONE_AT_A_TIME:
        runner = Runner(Setup(None, None, {}), controls, Memory(_MOMENT))
        with runner.sim:
            runner.step(Step(controls, 1.5))
            image = pictures.draw(runner.sim.displays)
        image.thumbnail(_MOST_PIXELS)
        saved = io.BytesIO()
        image.save(saved, "webp", quality=85)
    return saved.getvalue()


def _faces() -> dict[str, Face]:
    """Less the test patterns, which are for the display that one has already."""
    return {name: face for name, face in Catalog(None).faces.items() if not name.startswith("test")}


def _card(kind: str, name: str, title: str, about: str) -> dict[str, str]:
    first_sentence = re.split(r"(?<=\.)\s|\n", about)[0]
    if title_again := re.match(rf"(A |The )?{title}: (.)", first_sentence, re.IGNORECASE):
        first_sentence = title_again[2].upper() + first_sentence[title_again.end() :]
    card = {"kind": kind, "name": name, "title": title, "about": first_sentence}
    return card | {"picture": _file(kind, name)}


def _file(kind: str, name: str) -> str:
    return f"pictures/{kind}-{name}.webp"
