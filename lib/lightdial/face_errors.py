"""Takes a face that has failed out of the list, with one console line."""

from micropython import const

from . import call

TYPE_CHECKING = const(False)
if TYPE_CHECKING:
    from .screen import Screen


def drop(screen: Screen) -> None:
    """Leave the chosen face out from now on, and say why."""
    names = screen.parts.names.split("/")
    name, names[screen.index] = names[screen.index], ""
    screen.parts.names = "/".join(names)
    names.clear()  # makes room
    if name and screen.error:  # else another display has reported it
        path = call("registry", "own_file", name) or "/lib/lightdial/faces/" + name + ".py"
        _report(path[1:], screen.error)


def _report(path: str, error: BaseException) -> None:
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
