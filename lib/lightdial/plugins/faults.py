"""The console line for a face that has failed."""


class FaceDoesNotFit(Exception):
    """The file is no face, or not one for this clock. The text gives the cause and the cure."""

    is_explained = True  # a SAMD21 loads this class afresh for each use, so `isinstance` would fail


def report(path: str, error: BaseException) -> None:
    """Name the file, the line where the firmware can tell it, the cause and the cure."""
    path = path[1:]
    cause = " ".join(str(error).split())
    if hasattr(error, "is_explained"):
        print(getattr(error, "place", path) + ": " + cause)
    elif isinstance(error, ValueError) and ".mpy" in cause:
        print(path + ": a .mpy for another CircuitPython. Use the .py, or recompile.")
    else:
        kind = repr(error).split("(")[0]  # in small builds a type has no __name__
        cause = kind + (cause and ": " + cause)
        print(f"{path}{_line(path, error)}: {cause}. Mend the face and save it.")


def _line(path: str, error: BaseException) -> str:
    try:
        from traceback import format_exception
    except ImportError:
        return ""
    text = "".join(format_exception(error)).replace("<string>", path)  # a recoded face
    frames = text.split(path + '", line ')
    return " line " + frames[-1].split()[0].rstrip(",") if len(frames) > 1 else ""
