"""Takes passwords out of the settings before the clock is started on them.

The mock network lets any password in, so the real one is never needed, and what the simulator has
never had it cannot print. A misspelt key, a broken line or a comment may hold one just as well.
"""

import re
from typing import NamedTuple

from .entries import entries

STAND_IN = "your network's password"
# Each password, and the key that calls for it.
CALLED_FOR_BY = {"WIFI_PASSWORD": "WIFI_SSID", "MQTT_PASSWORD": "MQTT_USER"}
_NAME = r"(?:\w*(?:pas+w|passphrase|pwd|psk)\w*|(?:\w+_)?pass|wifi_(?:key|p\w*))"
# What follows such a name is its value, if the name is in a key's place or has "=" or ":" after it.
_UP_TO_VALUE = re.compile(
    rf"""(?i)^['"]?[\w\s-]*?\b{_NAME}\b['"]?|.*?\b{_NAME}['"]?(?=\s*[=:]|\s+['"])"""
)
_SHORTEST = 8  # Wi-Fi has none shorter, and a shorter one could be part of anything


class Cleaned(NamedTuple):
    text: str  # with every line where it was
    passwords: tuple[str, ...]


def is_secret(key: str) -> bool:
    return bool(_UP_TO_VALUE.match(key))


def clean(text: str) -> Cleaned:
    lines, passwords = text.split("\n"), set()
    value_is_awaited = False
    for key, value, span in entries(text):
        if value_is_awaited and not re.match(r"\s*\w+\s*=", lines[span[0]]):
            lines[span[0]] = ""  # the value has slipped on to a line of its own
        secret = is_secret(key)
        value_is_awaited = secret and value is None
        if secret and value == "":  # an open network
            lines[span[0]] = f'{key} = ""'
        if secret:
            passwords.add(value or "")
            for number in span[1:]:
                lines[number] = ""
    for number, line in enumerate(lines):
        if (start := _UP_TO_VALUE.match(line)) and line[start.end() :] != ' = ""':
            passwords.add(line[start.end() :].strip(" \t=:\"'"))
            lines[number] = f'{start[0]} = "{STAND_IN}"'
    found = tuple(sorted(passwords - {"", STAND_IN}, key=len, reverse=True))
    return Cleaned(scrub("\n".join(lines), found), found)


def scrub(text: str, passwords: tuple[str, ...]) -> str:
    """For a password that has been written somewhere else too."""
    for password in passwords:
        if len(password) >= _SHORTEST and password not in STAND_IN:
            text = text.replace(password, "********")
    return text
