"""Checks the settings against each other, and against what the board can do."""

from micropython import const

from . import call

TYPE_CHECKING = const(False)
if TYPE_CHECKING:
    from typing import Any

_FIRST_SEGMENTS = const(0x2C)


def apply(values: dict[str, Any], lines: dict[str, int]) -> None:
    """Report and take out what cannot work. `lines` has the line of each key written."""

    def refuse(name: str, key: str, *args: object) -> None:
        call("console", "say_at", lines.get(key), name, *args)

    displays = values["DISPLAY"]
    for name in ("ring60", "hdsp"):
        if name in displays and not _has("rp2pio"):
            refuse("display-needs-pio", "DISPLAY", name)
            _keep(values, name, 0)
    for name in ("dotstar", "ring60", "hdsp"):
        if displays.count(name) > 1:
            refuse("display-named-twice", "DISPLAY", name)
            _keep(values, name, 1)

    for name, key in (("matrix", "MATRIX_ADDRESSES"), ("segments", "SEGMENTS_ADDRESSES")):
        if name not in displays:
            continue
        addresses = values[key]
        if len(set(addresses)) < len(addresses):
            refuse("address-named-twice", key, key)
            addresses[:] = sorted(set(addresses), key=addresses[:].index)
        if name == "segments":
            following = [
                _FIRST_SEGMENTS + (addresses[-1] - _FIRST_SEGMENTS + n) % 8 for n in range(8)
            ]
            spare = [address for address in following if address not in addresses]
            addresses += spare[: max(displays.count(name) - len(addresses), 0)]
        if len(addresses) < displays.count(name):
            refuse("addresses-uneven", "DISPLAY", key, name)
            _keep(values, name, len(addresses))
        elif name == "matrix" and len(addresses) % displays.count(name):
            refuse("addresses-uneven", key, key, name)
            del addresses[len(addresses) - len(addresses) % displays.count(name) :]

    if values.get("DOTSTAR_TOP", 0) >= values.get("DOTSTAR_COUNT", 1):
        refuse("top-is-off-the-ring", "DOTSTAR_TOP")
        del values["DOTSTAR_TOP"]
    if "BATTERY_PIN" in values and values["BATTERY_FULL_MV"] <= values["BATTERY_EMPTY_MV"]:
        refuse("battery-range-bad", "BATTERY_FULL_MV")
        del values["BATTERY_PIN"]

    if "SLEEP_MODE" in values and not _has("alarm"):
        refuse("sleep-needs-alarm", "SLEEP_MODE", values.pop("SLEEP_MODE"))
    elif values.get("SLEEP_MODE") == "deep" and values["RTC"] == "none":
        refuse("deep-needs-rtc", "SLEEP_MODE")
        values["SLEEP_MODE"] = "light"
    elif _has("alarm"):
        values["SLEEP_MODE"] = values.get("SLEEP_MODE", "light")
    if values["WATCHDOG"] and not (_has("watchdog") and _has("alarm")):
        if "WATCHDOG" in lines:
            refuse("board-has-no-watchdog", "WATCHDOG")
        values["WATCHDOG"] = False

    if values["RTC"] == "none" and "matrix" not in displays and "segments" not in displays:
        del values["I2C_SDA"], values["I2C_SCL"]
    if "BUTTON_LADDER" in values:
        del values["BUTTONS"]


def _keep(values: dict[str, Any], name: str, count: int) -> None:
    """Keep the first `count` displays of a name. With none left, their keys go too."""
    displays = values["DISPLAY"]
    for index in range(len(displays) - 1, -1, -1):
        if displays[index] == name and displays.count(name) > count:
            del displays[index]
    for key in list(values):
        if not count and key.startswith(name.upper()):
            del values[key]


def _has(name: str) -> bool:
    try:
        __import__(name)
    except ImportError:
        return False
    return True
