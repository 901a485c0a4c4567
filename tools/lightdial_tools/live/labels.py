"""Names of keys and examples, as the page words them."""

import re

_CAPITALS = re.compile(r"\b(i2c|sda|scl|rtc|ntp|mqtt|ppm|am|pm|hdsp|tm1637|max7219)\b", re.I)
_SPELLINGS = {
    "olor": "olour",
    "AM PM": "AM and PM",
    "Wifi": "Wi-Fi",
    "Neopixel": "NeoPixel",
    "Dotstar": "DotStar",
    " mv$": ", mV",
    " ma$": ", mA",
    " us$": ", µs",
}


def in_words(name: str) -> str:
    words = _CAPITALS.sub(lambda found: found[0].upper(), re.sub("[_-]", " ", name).capitalize())
    for plain, spelt in _SPELLINGS.items():
        words = re.sub(plain, spelt, words)
    return words
