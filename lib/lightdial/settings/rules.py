"""Checks the settings against each other, and against what the board can do."""

from micropython import const

TYPE_CHECKING = const(False)
if TYPE_CHECKING:
    from .draft import Draft

_NOON = const(720)


def apply(draft: Draft) -> None:
    """Report and take out what cannot work."""
    values, get = draft.values, draft.get
    for name in draft.types:
        _top(draft, name.upper())
    if "BATTERY_PIN" in values and get("BATTERY_FULL_MV") <= get("BATTERY_EMPTY_MV"):
        draft.complain("BATTERY_FULL_MV", "BATTERY_FULL_MV must be more than BATTERY_EMPTY_MV.")
        values["BATTERY_PIN"] = None
    start, end = values.get("NIGHT", (0, 0))
    if end < start < _NOON:
        advice = 'NIGHT lasts most of the day. For the evening, write "22:00" or "10pm".'
        draft.complain("NIGHT", advice, True)
    _sleep(draft)
    if get("SLEEP_AFTER") and not (values.get("BUTTONS") or "BUTTON_LADDER" in values):
        draft.complain("SLEEP_AFTER", "SLEEP_AFTER needs a button to wake the clock. Set BUTTONS.")
    if get("WATCHDOG") and (draft.lean or not (_has("watchdog") and _has("alarm"))):
        if draft.entry("WATCHDOG")[0]:
            draft.complain("WATCHDOG", "this board has no watchdog. Remove WATCHDOG.")
        values["WATCHDOG"] = None


def _top(draft: Draft, prefix: str) -> None:
    """With several rings the two are lists, which pass, since `rings` has checked them."""
    top, count = prefix + "_TOP", prefix + "_COUNT"
    if draft.get(count) and (draft.get(top) or 0) >= draft.get(count):
        draft.complain(top, f"{top} must be less than {count}.")
        draft.values[top] = draft.get(count) - 1


def _sleep(draft: Draft) -> None:
    values, get = draft.values, draft.get
    mode = get("SLEEP_MODE")
    can_sleep = not draft.lean and _has("alarm")
    is_online = "WIFI_SSID" in values or "NTP_SERVER" in values
    fault = ""
    if mode == "off" and draft.lean:
        fault = 'SLEEP_MODE = "off" needs an RP2040 or larger. Remove it.'
    elif mode == "off" and "POWER_OFF_PIN" not in values:
        fault = 'SLEEP_MODE = "off" needs a pin to clear the latch. Set POWER_OFF_PIN.'
    elif mode == "off" and get("RTC") == "none" and not is_online:
        fault = "switching off would lose the time, so the clock sleeps instead. Fit an RTC chip."
    elif mode in ("light", "deep") and not can_sleep:
        fault = f"{mode} sleep needs alarm, which this board lacks. "
        fault += "Remove SLEEP_MODE to poll instead."
    elif mode == "deep" and get("RTC") == "none":
        fault = "deep sleep would lose the time, so light sleep is used. Fit an RTC chip."
    if fault:
        draft.complain("SLEEP_MODE", fault)
    values["SLEEP_MODE"] = mode if mode and not fault else "light" if can_sleep else None


def _has(module: str) -> bool:
    try:
        __import__(module)
    except ImportError:
        return False
    return True
