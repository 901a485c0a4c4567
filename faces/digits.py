"""The time in digits, with seconds where there is room.

Settings: BLINK makes the colon beat the seconds. With HOURS = 12, AM_PM adds AM or PM, or on four
characters a dot for PM. With HOURS = 24, LEADING_ZERO = false shows 7:05 for 07:05.
"""

TYPE_CHECKING = False
if TYPE_CHECKING:
    from lightdial.canvas.text import Text
    from lightdial.now import Now

CANVAS = "text"
SETTINGS = {"BLINK": False, "AM_PM": False, "LEADING_ZERO": True}


def draw(text: Text, now: Now) -> int:
    colon = " " if SETTINGS["BLINK"] and now.ms >= 500 else ":"
    line = f"{now.hour:02}" if now.hours == 24 and SETTINGS["LEADING_ZERO"] else f"{now.hour:2}"
    if text.width < 4:  # the hours, then the minutes
        line = f"{now.minute:02}" if now.second % 4 > 1 else line
    else:
        line += f"{colon}{now.minute:02}"
    marked = SETTINGS["AM_PM"] and now.hours == 12
    if text.width >= (11 if marked else 6 if text.has_points else 8):
        line += f"{colon}{now.second:02}"
    if marked:
        if text.width > 5:
            line += (" AM" if now.hour24 < 12 else " PM")[text.width < 8 :]
        elif now.hour24 >= 12:
            text.dots("E")
    text.center(line)
    return 500 if SETTINGS["BLINK"] else 1000
