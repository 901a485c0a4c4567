"""What a message from the page does to the controls, and what a restart then starts from."""

import re
from collections.abc import Collection
from dataclasses import replace
from datetime import UTC, datetime

from lightdial_tools.commands.new_face import STARTERS
from lightdial_tools.simulator.boards import ALIASES, BOARDS

from . import passwords
from .homes import home_of
from .messages import SPEEDS, Controls, Memory, View

BOARD_TITLES = {name: board.title for name, board in BOARDS.items() if name not in ALIASES}
_LONGEST_VALUE = 256
_FACE_NAME = re.compile(r"[A-Za-z0-9][\w-]{0,31}", re.ASCII)


def apply(
    message: object, controls: Controls, memory: Memory, view: View, examples: Collection[str]
) -> tuple[Controls, Memory | None]:
    """The new controls, and a Memory if the clock must restart. Raises ValueError."""
    afresh = replace(memory, nvm=b"")  # Else a face chosen by button could win.
    match message:
        case {"speed": int(speed)} if speed in SPEEDS:
            return replace(controls, speed=speed), None
        case {"light_percent": int(percent)} if 0 <= percent <= 100:
            return replace(controls, light_percent=percent), None
        case {"battery_mv": int(battery_mv)} if 0 <= battery_mv <= 20_000:
            return replace(controls, battery_mv=battery_mv), None
        case {"example": str(name)} if name in ("", *examples):
            return replace(unchanged(controls), example=name, board=""), afresh
        case {"zones": [str(name), str(offset)]} if _is_one_line(name + offset):
            is_felt = controls.example and controls.zones != (name, offset)
            return replace(controls, zones=(name, offset)), memory if is_felt else None
        case {
            "open": {"example": str(name), "board": str(board), "settings": text, "faces": faces}
        }:
            return _opened(controls, name if name in examples else "", board, text, faces), afresh
        case {"write": str(name), "source": source}:
            return _written(controls, name, source), afresh
        case {"new": str(canvas)} if canvas in STARTERS:
            names = (f"mine{number or ''}" for number in range(len(view.faces) + 1))
            name = next(name for name in names if name not in view.faces)
            return _written(controls, name, STARTERS[canvas][0]), afresh
        case {"discard": str(name)} if name in controls.sources:
            sources = {face: code for face, code in controls.sources.items() if face != name}
            return replace(controls, face=name, sources=sources), afresh
        case {"face": str(name), "at_home": True} if name in view.faces:
            home = home_of(name, view.faces[name])
            kept = {k: v for k, v in controls.settings.items() if not _is_of_a_display(view, k)}
            return replace(controls, face=name, home=home, display="", settings=kept), afresh
        case {"face": str(name)} if name in ("", *view.faces):
            keeps = not name or _suits(view, name, controls.display)
            return replace(controls, face=name, display=controls.display if keeps else ""), afresh
        case {"display": str(name)} if name in ("", *view.canvases):
            keeps = _suits(view, controls.face, name)
            return replace(controls, display=name, face=controls.face if keeps else ""), afresh
        case {"board": str(name)} if name in ("", *BOARD_TITLES):
            return replace(controls, board=name), afresh
        case {"setting": str(key), "value": str() | bool() as value} if _fits(view, key, value):
            return _with_setting(controls, view, key, value), memory
        case {"data": str(name), "value": str(value)} if view.takes_messages and _is_one_line(name):
            return replace(controls, data=controls.data | {name: value}), None
        case {"time": str(text)}:
            return controls, Memory(_moment(text), memory.nvm)
        case {"unset": True}:
            return controls, replace(memory, is_set=False)
        case {"reset": True}:
            return controls, memory
    raise ValueError("That is not a control, or its value is out of range.")


def unchanged(controls: Controls) -> Controls:
    """Without the page's changes to the settings."""
    return replace(controls, opened="", face="", home="", display="", settings={})


def face_sources(sources: object) -> dict[str, str]:
    """Faces by name, from a message. Raises ValueError unless each can be a file in faces/."""
    if not isinstance(sources, dict) or not all(map(_FACE_NAME.fullmatch, sources)):
        raise ValueError("A face's name is up to 32 letters, digits and _.")
    return {name: _file(source) for name, source in sources.items()}


def _file(text: object) -> str:
    if not isinstance(text, str):
        raise ValueError("A file is text.")
    return text.encode(errors="replace").decode()  # JSON can hold half of a character


def _opened(controls: Controls, example: str, board: str, text: object, faces: object) -> Controls:
    """A later release may have dropped the example or the board, and the rest must still open."""
    return replace(
        unchanged(controls),
        example=example,
        board=board if board in BOARD_TITLES else "",
        opened=passwords.clean(_file(text)).text,
        sources=face_sources(faces),
    )


def _written(controls: Controls, name: str, source: object) -> Controls:
    return replace(controls, face=name, sources=controls.sources | face_sources({name: source}))


def _with_setting(controls: Controls, view: View, key: str, value: str | bool) -> Controls:
    changed = replace(controls, settings=controls.settings | {key: value})
    if key == "DISPLAY":
        return replace(changed, face="", display="")
    if key == "FACE":
        return replace(changed, face="")
    return replace(changed, face=view.face) if view.is_chosen_by_button else changed


def _is_of_a_display(view: View, key: str) -> bool:
    return key == "DISPLAY" or key.partition("_")[0].lower() in view.canvases


def _suits(view: View, face: str, display: str) -> bool:
    return view.faces.get(face) in view.canvases.get(display, ())


def _fits(view: View, key: str, value: str | bool) -> bool:
    """Whether it can go in the file. Whether it is right is for the board's own code to say."""
    return _is_one_line(str(value)) and any(field.key == key for field in view.fields)


def _is_one_line(text: str) -> bool:
    return text.isprintable() and len(text) <= _LONGEST_VALUE


def _moment(text: str) -> datetime:
    """A time from the page, in UTC unless it says otherwise. An empty one is the present."""
    try:
        moment = datetime.fromisoformat(text) if text else datetime.now(UTC)
        moment = moment.replace(tzinfo=moment.tzinfo or UTC).astimezone(UTC)
    except (ValueError, OverflowError):
        raise ValueError("That is not a time such as 2026-12-18T10:12:37.") from None
    if not 2000 <= moment.year <= 2099:
        raise ValueError("A clock chip holds only the years 2000 to 2099.")
    return moment
