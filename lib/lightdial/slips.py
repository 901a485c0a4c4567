"""Reports the slips that `written` noted in settings.toml."""

import os

from micropython import const

from . import call

TYPE_CHECKING = const(False)
if TYPE_CHECKING:
    from collections.abc import Sequence

    from .written import Entry, Slip


def report(slips: list[Slip], keys: str, given: Sequence[Entry | None]) -> None:
    """Empty the list. A key like one that is `given` is taken to be a face's own."""
    while slips:
        slip = slips.pop(0)
        if slip[0] == "settings-missing":
            others = [name for name in os.listdir("/") if name.lower().startswith("settings.")]
            _say("settings-misnamed" if others else "settings-missing", *others)
        elif slip[0]:
            _say(*slip)
        else:
            _unknown(slip[1], slip[2], slip[3], keys, given)


def _unknown(line: int, key: str, bare: bool, keys: str, given: Sequence[Entry | None]) -> None:
    """Say nothing unless it looks meant for Lightdial. A `bare` key has no value."""
    word = (key.replace(":", " ") + " -").split()[0]
    if " " + word + " " in keys:
        if bare:
            _say("settings-no-equals", line, word)
            return
        given = ()
    meant = call("spelling", "meant", key, keys)
    if meant and not (given and given[keys.count(" ", 0, keys.index(" " + meant + " "))]):
        _say("settings-key-misspelt", line, key, meant)


def _say(*args: object) -> None:
    call("console", "say", *args)
