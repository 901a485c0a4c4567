"""What one page is sent: everything at first, and after that only what has changed.

In place of the displays go their `scenes`, which seldom change, and their `lights`.
"""

import base64
import io
import json
from typing import TYPE_CHECKING, Any

from lightdial_tools import pictures
from lightdial_tools.circuit import Snapshot
from lightdial_tools.pictures import for_page

if TYPE_CHECKING:
    from PIL import Image


class Stream:
    def __init__(self) -> None:
        self._sent: dict[str, Any] = {}

    def event(self, frame: dict[str, Any]) -> bytes:
        """A server-sent event that brings the page up to this frame."""
        news = self._news(frame)
        if "displays" in news:
            news |= self._news(_drawing(news.pop("displays")))
        return b"data: %s\n\n" % to_json(news)

    def _news(self, parts: dict[str, Any]) -> dict[str, Any]:
        sent = self._sent
        news = {key: part for key, part in parts.items() if key not in sent or sent[key] != part}
        sent |= news
        return news


def to_json(frame: dict[str, Any]) -> bytes:
    return json.dumps(frame, default=vars).encode()


def data_url(picture: "Image.Image", kind: str, **options: int) -> str:
    file = io.BytesIO()
    picture.save(file, kind, **options)
    return f"data:image/{kind};base64,{base64.b64encode(file.getvalue()).decode()}"


def _drawing(displays: list[Snapshot]) -> dict[str, Any]:
    looks = [pictures.look(snapshot) for snapshot in displays]
    return {
        "scenes": [for_page.scene(look.scene) for look in looks],
        "lights": [for_page.lights(look) for look in looks],
    }
