"""Picks out what is new, so that what stays the same costs nothing to send."""

from collections.abc import Mapping
from typing import Any


class Changes:
    def __init__(self) -> None:
        self._seen: dict[str, Any] = {}

    def of(self, parts: Mapping[str, Any]) -> dict[str, Any]:
        """Those that differ from when they were last seen."""
        seen = self._seen
        changed = {
            key: part
            for key, part in parts.items()
            if key not in seen or not (seen[key] is part or seen[key] == part)
        }
        seen |= changed
        return changed
