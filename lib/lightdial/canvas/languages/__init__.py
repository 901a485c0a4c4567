"""A layout for each LANGUAGE, of which only the one in use is ever read.

They are written so plainly as to need none of layout/: the rows, an empty line, and the rest in
capitals.
"""

import os

from micropython import const

from ..letter_grid import LetterGrid, cell

_FOLDER = const("/lib/lightdial/canvas/languages")


def names() -> list[str]:
    """The values of LANGUAGE."""
    files = os.listdir(_FOLDER)
    return sorted(name[:-4] for name in files if name.endswith(".txt") and name[0] != ".")


def grid(language: str) -> LetterGrid:
    """For one of `names`."""
    with open(f"{_FOLDER}/{language}.txt", "rb") as file:
        rows, lines = str(file.read(), "utf-8").replace("\r", "").strip().split("\n\n")
    phrases, places = {}, []
    for line in lines.split("\n"):
        key, words = line.split(" = ")
        if cells := [place for place in map(cell, words.split()) if place]:
            places.append((key, cells))
        else:
            phrases[key] = words
    return LetterGrid(rows.split(), phrases, places)
