"""Pictures of the displays, each drawn as the real object looks in a dim room.

A picture is described as shapes. painter.py paints those with Pillow, and the page's painter.js on
a canvas. The description must not need Pillow, which the simulator lacks when it is in a browser.
"""

import importlib
from collections.abc import Sequence
from typing import TYPE_CHECKING

from lightdial_tools.circuit import Snapshot

from . import upside_down, word_clock
from .scene import Look

if TYPE_CHECKING:
    from PIL import Image


def draw(snapshots: Sequence[Snapshot]) -> "Image.Image":
    """The displays in reading order. The size depends on the hardware, never on what it shows."""
    from . import painter

    return painter.side_by_side([look(snapshot) for snapshot in snapshots])


def look(snapshot: Snapshot) -> Look:
    """One display's scene, and the colours of its lamps."""
    if "letters" in snapshot:
        return word_clock.look(snapshot)
    module = importlib.import_module(f"{__name__}.displays.{snapshot['kind']}")
    found: Look = module.look(snapshot)
    if snapshot.get("upside_down"):
        return found._replace(scene=upside_down.turned(found.scene))
    return found
