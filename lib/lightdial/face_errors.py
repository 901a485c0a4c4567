"""Turns a face's exception into one console line."""

from . import call


def report(path: str, error: BaseException) -> None:
    """Name the file, the line where the firmware can tell it, the cause and the cure.

    The registry's own findings come as an ImportError that holds the name of a message.
    """
    cause = " ".join(str(error).split())
    if isinstance(error, ImportError) and error.args and str(error.args[0]).startswith("face-"):
        call("console", "say", error.args[0], path, *error.args[1:])
    elif isinstance(error, ValueError) and ".mpy" in cause:
        call("console", "say", "face-is-wrong-mpy", path)
    else:
        kind = repr(error).split("(")[0]  # in small builds a type has no __name__
        call(
            "console",
            "say",
            "face-has-failed",
            path + _line(path, error),
            kind + (cause and ": " + cause),
        )


def _line(path: str, error: BaseException) -> str:
    try:
        from traceback import format_exception
    except ImportError:  # SAMD21
        return ""
    frames = "".join(format_exception(error)).split(path + '", line ')
    return " line " + frames[-1].split()[0].rstrip(",") if len(frames) > 1 else ""
