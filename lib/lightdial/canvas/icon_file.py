"""Reads the file that `lightdial` makes of a PNG or GIF, which docs/stored-formats.md describes."""

import os
import struct

from micropython import const

_HEADER = const("<4sHHHH")  # the mark, the width and height, and how many colours and frames
_MARK = const(b"LDI1")
_REFUSAL = const(b"LDI!")  # followed by why the picture could not be converted


class BadPicture(ValueError):
    """The text names the picture, and gives the cause and the cure."""

    is_explained = True  # so the console does not blame a line of the face


def read(name: str) -> tuple[int, int, list[tuple[int, int, int]], bytes, tuple[int, ...]]:
    """What an `Icon` is made of, for a picture in faces/."""
    name = name.lstrip("/")
    path = "/" + name if name.startswith("faces/") else "/faces/" + name
    try:
        with open(path + ".icon", "rb") as file:
            content = file.read()
    except OSError:
        raise BadPicture(path[1:] + " " + _why_not_converted(path))
    if content.startswith(_REFUSAL):
        raise BadPicture(path[1:] + " " + str(content[len(_REFUSAL) :], "utf-8"))
    colors_at = struct.calcsize(_HEADER)
    if content.startswith(_MARK) and len(content) > colors_at:
        _, width, height, count, frames = struct.unpack_from(_HEADER, content)
        times_at = colors_at + 3 * count
        dots_at = times_at + 2 * frames
        if len(content) == dots_at + frames * width * height:
            colors = [
                (content[at], content[at + 1], content[at + 2])
                for at in range(colors_at, times_at, 3)
            ]
            frames_ms = struct.unpack_from("<" + "H" * frames, content, times_at)
            return width, height, colors, content[dots_at:], frames_ms
    raise BadPicture(path[1:] + ".icon is damaged. Run lightdial install.")


def _why_not_converted(path: str) -> str:
    if path[-4:].lower() not in (".png", ".gif"):
        return "cannot be an icon. Name a .png or a .gif."
    try:
        os.stat(path)
    except OSError:
        return "is missing. Put it there, or mend its name."
    return "has not been converted. Run lightdial install."
