"""Reads and changes FACE, whose order decides what each display starts on."""

from collections.abc import Sequence

from lightdial_tools import drive

from .catalog import Catalog
from .entries import values


def named(settings: str) -> list[str]:
    return values(settings).get("FACE", "").replace(",", " ").split()


def starters(settings: str, displays: Sequence[str], catalog: Catalog) -> list[str]:
    """The face that each of these displays starts on."""
    return [
        next(
            (face for face in named(settings) if catalog.suits(face, display)),
            catalog.displays[display].usual_face,
        )
        for display in displays
    ]


def starting_on(settings: str, face: str) -> str:
    """A list that has the face is kept. Any other gives way, so that the button reaches all."""
    faces = named(settings)
    return _with_faces(settings, [face, *faces] if face in faces else [face])


def led_by(settings: str, showing: Sequence[str], catalog: Catalog) -> str:
    """Settings that start on the faces that are showing."""
    faces = named(settings)
    # A matrix shows text too, so it must come to its own face first.
    text = {name for name, face in catalog.faces.items() if face.canvas == "text"}
    leaders = sorted(showing, key=text.__contains__)
    return _with_faces(settings, leaders + faces if len(faces) > 1 else leaders)


def without(settings: str, face: str) -> str:
    faces = named(settings)
    return _with_faces(settings, [f for f in faces if f != face]) if face in faces else settings


def _with_faces(settings: str, faces: Sequence[str]) -> str:
    return drive.with_settings(settings, {"FACE": list(dict.fromkeys(faces)) or None})
