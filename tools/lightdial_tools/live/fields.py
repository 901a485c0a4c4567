"""The settings that the page offers: all but the passwords, with the commonest first."""

import re
from collections.abc import Iterable, Mapping

from lightdial_tools.drive.advice import PLACEHOLDERS

from .catalog import Catalog, Key
from .labels import in_words
from .messages import Field
from .passwords import is_secret

# For each group, a key's label and an example of its value.
_COMMON = {
    "Clock": {
        "TIMEZONE": ("Time zone", "Europe/Berlin"),
        "HOURS": ("Hours", ""),
        "BRIGHTNESS": ("Brightness, %", ""),
        "PALETTE": ("Palette", ""),
    },
    "Wi-Fi": {"WIFI_SSID": ("Wi-Fi network", "My home")},
    "Home Assistant": {
        "MQTT_BROKER": ("MQTT broker", "192.168.1.10"),
        "MQTT_USER": ("MQTT user", ""),
    },
    "Night and sleep": {
        "NIGHT": ("Night", "22:00-07:00"),
        "NIGHT_BRIGHTNESS": ("Night brightness, %", ""),
        "SLEEP_AFTER": ("Sleep after, seconds", "15"),
    },
    "Alarm and buzzer": {
        "ALARM": ("Alarm", "07:00 mon-fri"),
        "CHIME": ("Chime on the hour", ""),
        "BUZZER_PIN": ("Buzzer pin", "GP22"),
    },
    "Pins": {"BUTTONS": ("Buttons", "GP14, GP15")},
}
_WIRING = "pin", "pins", "ints"  # which changes nothing that can be seen
_NO_DEFAULT = "-", "face"
# What each kind's input can hold. Any other value, such as a colour's name, is offered as text.
_HELD = {"int": r"-?\d+", "bool": "true|false", "color": r"(#|0x)[\da-f]{6}"}
_ALSO_TEXT = ("NEOPIXEL_COUNT",)  # such as "60+24+12"
_KEY = re.compile(r"[A-Z][A-Z0-9_]*")
_OWN_KEY = Key("text", "face", ())


def fields(
    catalog: Catalog,
    written: Mapping[str, str],
    displays: Iterable[str],
    of_faces: Mapping[str, str],
) -> tuple[Field, ...]:
    """`written` is what the file has, and `of_faces` what the showing faces are using."""
    found: dict[str, Field] = {}

    def offer(name: str, key: Key, group: str, label: str = "", example: str = "") -> None:
        if name not in found and not is_secret(name):
            value = of_faces.get(name) if group == "Face" else written.get(name)
            found[name] = _field(name, group, key, value, label or in_words(name), example)

    for name in filter(_KEY.fullmatch, of_faces):
        if (key := catalog.keys.get(name, _OWN_KEY)).default == "face":
            offer(name, key, "Face")
    for group, common in _COMMON.items():
        for name, (label, example) in common.items():
            offer(name, catalog.keys[name], group, label, example)
    for display in dict.fromkeys(displays):
        for name, key in catalog.displays[display].keys.items():
            if key.kind in _WIRING:
                offer(name, key, "Pins")
            else:
                offer(name, key, f"Display: {display}", in_words(name.partition("_")[2]))
    for name, key in catalog.keys.items():
        offer(name, key, "Pins" if key.kind in _WIRING else "Everything else")
    last = {"Pins": 1, "Everything else": 2}
    return tuple(sorted(found.values(), key=lambda field: last.get(field.group, 0)))


def _field(name: str, group: str, key: Key, value: str | None, label: str, example: str) -> Field:
    kind, allowed = key.kind, key.allowed
    if name in PLACEHOLDERS and value == PLACEHOLDERS[name]:
        value = None
    if key.default not in _NO_DEFAULT:
        if key.kind in _WIRING:
            example = example or key.default.replace("|", " or ")
        elif value is None:
            value = key.default
    elif group != "Face":  # It can be left out, which a tick or a colour well cannot show.
        if kind in ("bool", "choice"):
            kind, allowed = "choice", ("", *(allowed or ("true", "false")))
        elif kind == "color":
            kind, example = "text", "#FF8000"
    if name in _ALSO_TEXT or (value and not re.fullmatch(_HELD.get(kind, "(?s).*"), value, re.I)):
        kind = "text"
    return Field(name, group, label, kind, value or "", allowed, example)
