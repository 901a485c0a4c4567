"""Completes a plan with the faces to step through."""

import gc

from micropython import const

from ..plugins.order import older_first, running_order
from ..storage.drive import BUILT_IN_IF_LEAN, MOST_OWN_IF_LEAN, face_names, faces_in
from .overlay import import_driver, import_face
from .plan import COMPLAINED, DISPLAYS, FACES

TYPE_CHECKING = const(False)
if TYPE_CHECKING:
    from .plan import Plan


def list_faces(plan: Plan) -> None:
    """Leave out the built-in faces that cannot be shown, so that the clock never loads them."""
    displays, faces = plan[DISPLAYS], plan[FACES]
    named = faces[0]
    own = faces_in("/faces")
    if own is None or len(own) > MOST_OWN_IF_LEAN:
        plan[COMPLAINED] = True
        own = sorted(own or ())[:MOST_OWN_IF_LEAN]
        print("faces/ has more than the 8 faces that this board has memory for. Remove some.")
    usual = [display.pop() for display in displays]
    kinds = [kind for display in displays for kind in import_driver(display[0]).KINDS]
    names: list[str] = []
    unneeded = dict(faces[2])  # the settings for faces, less each that a listed face uses
    # A list of names is strewn over the heap, and leaves no gap that a face would fit in.
    order = "/".join(running_order(named, usual, sorted(face_names(True), key=older_first)))
    gc.collect()
    for name in order.split("/") if order else ():
        is_named = len(names) < len(named)
        kind = None
        if name in own or name in BUILT_IN_IF_LEAN.split():
            kind = kinds[0] if kinds and name in own else _canvas(name, kinds, unneeded)
        if is_named and not kind:
            plan[COMPLAINED] = True
            print(f"settings.toml: the face {name} needs an RP2040 or larger. Change FACE.")
        if is_named or kind in kinds:
            names.append(name if kind else "")
    has_own = any(name in own for name in names)
    values = [pair for pair in faces[2] if has_own or pair[0] not in unneeded]
    faces[:3] = names, len(named), values


def _canvas(name: str, kinds: list[str], unneeded: dict[str, object]) -> str | None:
    """A built-in face's CANVAS, or None if it cannot be imported."""
    try:
        face = import_face(name)
    except ImportError:
        return None
    except MemoryError:  # the second stage has more room, so keep the face and all the settings
        unneeded.clear()
        return kinds[0]
    for key, default in getattr(face, "SETTINGS", {}).items():
        if face.CANVAS in kinds and unneeded.get(key, default) != default:
            del unneeded[key]
    return str(face.CANVAS)
