"""Nights until pay day."""

CANVAS = "text"
SETTINGS = {"PAY_DAY": 25}


def draw(text, now):
    text.number(max(SETTINGS["PAY_DAY"] - now.day, 0))
