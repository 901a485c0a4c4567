"""Tells a board's complaints from advice, which fails neither `check` nor `build`."""

import enum
import re
from collections.abc import Iterable
from typing import TYPE_CHECKING

from lightdial_tools.simulator import describe
from lightdial_tools.simulator.boards import BOARDS
from lightdial_tools.simulator.gaps import GAP

from . import room
from .trial import Files

if TYPE_CHECKING:  # It needs psutil, which the simulator in a browser lacks.
    from .volume import Identity

ADVICE = "Advice: "
DRIFT = "without one it drifts by over ten minutes a day"
PLACEHOLDERS = {"WIFI_SSID": "your network's name", "WIFI_PASSWORD": "your network's password"}
_MISSING_PIN = re.compile(
    r"names (\S+), which this board lacks|'module' object has no attribute '([A-Z][A-Z0-9_]*)'"
)
_COMMON_PIN = re.compile(
    r"(D|A|IO)\d\d?|(SDA|SCL)\d?|SCK|MOSI|MISO|TX|RX|BUTTON\w*|NEOPIXEL|(STEMMA_)?I2C|SPI|UART"
)
_GAP = re.compile(rf"{GAP} .*?(?=\. |$)", re.MULTILINE)
_NO_CHIP = re.compile(r"No I2C device at address|No such device|No pull up found")
_USERS_FILE = re.compile(r"\b(faces/[^\s:\"]+|code\.py|boot\.py)")


class Certainty(enum.Enum):
    """How sure it is that the user's board has the simulated one's pins."""

    SAME_BOARD = enum.auto()
    SAME_BUILD = enum.auto()  # it may have the names that most other boards have
    UNKNOWN_BOARD = enum.auto()


def certainty_of(identity: "Identity") -> Certainty:
    return Certainty.SAME_BOARD if identity.is_known else Certainty.UNKNOWN_BOARD


def on_the_hardware(files: Files, board: str) -> list[str]:
    """What the simulated board does well enough, and the real one may not."""
    settings, facts = describe(files=files, board=board), BOARDS[board]
    lines = [room.shortage(settings, facts)]
    if not facts.has_crystal and settings["RTC"] == "none":
        lines.append(f"the {facts.title} has no crystal, so it needs an RTC chip: {DRIFT}.")
    if unfilled := [key for key, text in PLACEHOLDERS.items() if settings.get(key) == text]:
        keys = " and ".join(unfilled)
        lines.append(f"settings.toml still has the example's {keys}. Put in your own network's.")
    return [ADVICE + line for line in lines if line]


def soften(lines: Iterable[str], certainty: Certainty) -> list[str]:
    """The lines, with those that may be the simulator's own fault turned into advice."""
    return list(dict.fromkeys(_advice_for(line, certainty) or line for line in lines))


def faults(lines: Iterable[str]) -> list[str]:
    return [line for line in lines if not line.startswith(ADVICE)]


def _advice_for(line: str, certainty: Certainty) -> str | None:
    file = _USERS_FILE.search(line)
    if gap := _GAP.search(line):
        return f"{ADVICE}try {file[1] if file else 'this'} on the board, since {gap[0]}."
    if file and _NO_CHIP.search(line):
        return f"{ADVICE}try {file[1]} on the board, since {GAP} the I2C chip that it talks to."
    if missing := _MISSING_PIN.search(line):
        pin = missing[1] or missing[2]
        is_common = certainty is Certainty.SAME_BUILD and _COMMON_PIN.fullmatch(pin)
        if is_common or certainty is Certainty.UNKNOWN_BOARD:
            return f"{ADVICE}make sure that your board has a pin {pin}: the simulated one does not."
    return None
