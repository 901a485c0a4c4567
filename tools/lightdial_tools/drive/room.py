"""Estimates the memory that a set-up leaves free, which the simulator cannot see.

The figures are from the emulators, for a clock that also has an alarm, NIGHT, an RTC chip and a
face of the user's. They err on the safe side, since how the heap grows moves them by several KB.
"""

from lightdial_tools.circuit import displays
from lightdial_tools.circuit.pins import Settings
from lightdial_tools.simulator.boards import Board

_KB = 1024
_WITH_WIFI_BYTES, _FROM_SOURCE_BYTES = 69_000, 65_000  # free, before any display
_WIFI_BYTES, _SLEEP_BYTES, _LED_BYTES = 14_000, 3500, 14
_DISPLAY_BYTES = {"neopixel": 1500, "hdsp": 11_000, "matrix": 12_500, "ring60": 15_000}
_DISPLAY_BYTES |= {"panel": 19_500, "max7219": 5500, "tm1637": 5000, "backpack": 5000}
_DISPLAY_BYTES |= {"stripdigits": 6000}
_NESTED_RINGS_BYTES = 8500
_MQTT_BYTES = 18_000
_ALL_FACES_BYTES = 4500  # that stepping through them leaves behind
_OTHER_DISPLAY_BYTES = 3500  # or a second of the same kind
_SAMD21_MOST_LEDS = 130  # with more, it may have no room to set the time


def free_bytes(settings: Settings, board: Board) -> int:
    """On an RP2040: a Pico W's compiled drive, or any other board's source."""
    free = _FROM_SOURCE_BYTES
    if "wifi" in board.modules:
        is_online = "WIFI_SSID" in settings or "NTP_SERVER" in settings
        free = _WITH_WIFI_BYTES + (0 if is_online else _WIFI_BYTES)
    names = settings["DISPLAY"]
    free -= sum(_DISPLAY_BYTES.get(name, _OTHER_DISPLAY_BYTES) for name in set(names))
    free -= _OTHER_DISPLAY_BYTES * (len(names) - len(set(names)))
    free -= _NESTED_RINGS_BYTES * isinstance(settings.get("NEOPIXEL_COUNT"), list)
    free -= _MQTT_BYTES * ("MQTT_BROKER" in settings and "wifi" in board.modules)
    free -= _ALL_FACES_BYTES * (len(settings.get("FACE", ())) < 2)
    return free - _LED_BYTES * _leds(settings) - _SLEEP_BYTES * bool(settings.get("SLEEP_AFTER"))


def shortage(settings: Settings, board: Board) -> str | None:
    """Advice, if the set-up is too much for the board."""
    if board.is_samd21 and _leds(settings) > _SAMD21_MOST_LEDS:
        return f"a SAMD21 has memory for about {_SAMD21_MOST_LEDS} LEDs: use fewer, or an RP2040."
    if board.is_samd21 and len(settings["DISPLAY"]) > 1:
        return "a SAMD21 may have no memory for a second display: if so, its console will say."
    free_kb = max(free_bytes(settings, board) // _KB, 0)
    enough_kb = (20 if "MQTT_BROKER" in settings else 40) if "wifi" in board.modules else 24
    if board.mcu == "rp2040" and free_kb < enough_kb:
        return (
            f"this may leave a {board.title} about {free_kb} KB of memory, where {enough_kb} is"
            " safe, so a face or a part may not fit. Use fewer LEDs or displays."
        )
    return None


def _leds(settings: Settings) -> int:
    names = [name for name in settings["DISPLAY"] if not displays.missing_key(name, settings)]
    chains = [displays.find(name).hookup(settings).chain for name in names]
    return sum(map(len, chains)) + int(settings.get("DOTSTAR_COUNT", 0))
