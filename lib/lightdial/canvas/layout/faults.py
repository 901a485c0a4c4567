"""What is wrong with a layout."""


class BadLayout(ValueError):
    """The text gives the cause and the cure. The console shows `place`, and not the face's file."""

    is_explained = True
    place = ""


def fault(path: str, line: int | None, text: str) -> BadLayout:
    """With no `line`, it is about the whole file."""
    error = BadLayout(text)
    error.place = path.lstrip("/") + (f" line {line}" if line else "")
    return error
