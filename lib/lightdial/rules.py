"""Checks the settings against each other, and against what the board can do."""

from micropython import const

from . import call

TYPE_CHECKING = const(False)
if TYPE_CHECKING:
    from collections.abc import Callable
    from typing import Any

    Refuse = Callable[..., None]  # takes a message, the key at fault, and what the message names

_FIRST_SEGMENTS = const(0x2C)


def apply(values: dict[str, Any], lines: dict[str, int]) -> None:
    """Report and take out what cannot work. `lines` has the line of each key written."""

    def refuse(name: str, key: str, *args: object) -> None:
        call("console", "say_at", lines.get(key), name, *args)

    _displays(values, refuse)
    _addresses(values, refuse, "matrix", "MATRIX_ADDRESSES")
    _addresses(values, refuse, "segments", "SEGMENTS_ADDRESSES")
    _ranges(values, refuse)
    _sleep(values, refuse)
    if values["WATCHDOG"] and not (_has("watchdog") and _has("alarm")):
        if "WATCHDOG" in lines:
            refuse("board-has-no-watchdog", "WATCHDOG")
        del values["WATCHDOG"]
    _unused_pins(values)


def _displays(values: dict[str, Any], refuse: Refuse) -> None:
    for name in ("dotstar", "ring60", "hdsp"):
        count = values["DISPLAY"].count(name)
        if count and name != "dotstar" and not _has("rp2pio"):
            refuse("display-needs-pio", "DISPLAY", name)
            _keep(values, name, 0)
        elif count > 1:
            refuse("display-named-twice", "DISPLAY", name)
            _keep(values, name, 1)


def _addresses(values: dict[str, Any], refuse: Refuse, name: str, key: str) -> None:
    count = values["DISPLAY"].count(name)
    if not count:
        return
    addresses = sorted(set(values[key]), key=values[key].index)
    if addresses != values[key]:
        refuse("address-named-twice", key, key)
    if name == "segments":  # those not given follow on from the last
        address = addresses[-1]
        while len(addresses) < min(count, 8):
            address = _FIRST_SEGMENTS + (address + 1 - _FIRST_SEGMENTS) % 8
            if address not in addresses:
                addresses.append(address)
    if len(addresses) < count:
        refuse("addresses-uneven", "DISPLAY", key, name)
        _keep(values, name, len(addresses))
    elif name == "matrix" and len(addresses) % count:
        refuse("addresses-uneven", key, key, name)
        addresses = addresses[: len(addresses) // count * count]
    values[key] = addresses


def _ranges(values: dict[str, Any], refuse: Refuse) -> None:
    if values.get("DOTSTAR_TOP", 0) >= values.get("DOTSTAR_COUNT", 1):
        refuse("top-is-off-the-ring", "DOTSTAR_TOP")
        del values["DOTSTAR_TOP"]
    if "BATTERY_PIN" in values and values["BATTERY_FULL_MV"] <= values["BATTERY_EMPTY_MV"]:
        refuse("battery-range-bad", "BATTERY_FULL_MV")
        del values["BATTERY_PIN"]


def _sleep(values: dict[str, Any], refuse: Refuse) -> None:
    mode = values.pop("SLEEP_MODE", None)
    if _has("alarm"):
        if mode == "deep" and values["RTC"] == "none":
            refuse("deep-needs-rtc", "SLEEP_MODE")
            mode = None
        values["SLEEP_MODE"] = mode or "light"
    elif mode:
        refuse("sleep-needs-alarm", "SLEEP_MODE", mode)


def _unused_pins(values: dict[str, Any]) -> None:
    displays = values["DISPLAY"]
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
