"""What a settings.toml has for each key, as the board's own code splits it up."""

import functools
from collections.abc import Iterator
from typing import NamedTuple

from lightdial_tools.simulator import Simulator


class Entry(NamedTuple):
    key: str
    value: str | None  # None if it is broken
    lines: range  # counted from 0


@functools.lru_cache(maxsize=32)
def entries(text: str) -> tuple[Entry, ...]:
    last = 0

    def numbered() -> Iterator[tuple[int, str]]:
        nonlocal last
        for last, line in enumerate(text.split("\n")):
            yield last, line.strip()

    found = []
    with Simulator(board="pico", wiring={"DISPLAY": []}) as reader:
        for first, key, value, _ in reader.load("lightdial.settings.toml").entries(numbered()):
            joined = ", ".join(value) if isinstance(value, list) else value
            found.append(Entry(key, joined, range(first, last + 1)))
    return tuple(found)


def values(text: str) -> dict[str, str]:
    return {key: value for key, value, _ in entries(text) if value is not None}
