"""What one page is sent: everything at first, and after that only what has changed.

In place of the displays go their `scenes`, which seldom change, and their `lights`.
"""

import json
from typing import Any

from lightdial_tools import pictures
from lightdial_tools.circuit import Snapshot
from lightdial_tools.pictures import for_page

from .changes import Changes


class Stream:
    def __init__(self) -> None:
        self._sent = Changes()

    def news(self, frame: dict[str, Any]) -> bytes:
        """The JSON that brings the page up to this frame."""
        news = self._sent.of(frame)
        if "displays" in news:
            news |= self._sent.of(_drawing(news.pop("displays")))
        return to_json(news)


def to_json(frame: dict[str, Any]) -> bytes:
    return json.dumps(frame, default=vars).encode()


def _drawing(displays: list[Snapshot]) -> dict[str, Any]:
    looks = [pictures.look(snapshot) for snapshot in displays]
    return {
        "scenes": [for_page.scene(look.scene) for look in looks],
        "lights": [for_page.lights(look) for look in looks],
    }
