"""Any value from Home Assistant or a coroutine, with its unit, label and icon. Dashes when stale.

It reads now.data["number"]: a value, or such as {"value": 1250, "unit": "W", "icon": "bolt"},
which may have a "label" and a "color" too. Settings: NUMBER_DATA, to read another name, and
STALE_MINUTES, which is 15 by default.
"""

from lightdial.canvas.sign import Sign
from lightdial.canvas.symbols import symbol

TYPE_CHECKING = False
if TYPE_CHECKING:
    from lightdial.alarms import FullNow
    from lightdial.canvas.matrix import Matrix
    from lightdial.canvas.text import Text

CANVAS = "matrix"
FULL_ONLY = True
ALSO_ON_TEXT = True
SETTINGS = {"NUMBER_DATA": "number", "STALE_MINUTES": 15}

_FIELDS = "value", "unit", "label", "icon", "color"
_MOST_CHARACTERS = 32

_start = -1
_signs: dict[tuple[str, ...], Sign] = {}  # the one that is showing


def draw(canvas: Matrix | Text, now: FullNow) -> int:
    global _start
    if _start < 0:
        _start = now.stamp - now.ms
    value, unit, label, icon, hue = reading = _reading(now)
    if reading not in _signs:
        _signs.clear()
        picture, rgb = symbol(icon) if icon else None, _color(hue) if hue else 1
        _signs[reading] = Sign(canvas, _wordings(value), picture, rgb, label, unit)
    return _signs[reading].draw(canvas, now.since(_start))


def _reading(now: FullNow) -> tuple[str, ...]:
    """Each of the fields as text. A stale value is left out, but what it was of is not."""
    name = str(SETTINGS["NUMBER_DATA"])
    given = now.data.get(name)
    fields = dict(given) if isinstance(given, dict) else {"value": given}
    if now.data.age(name) > 60 * SETTINGS["STALE_MINUTES"]:  # type: ignore[operator]
        fields["value"] = None
    values = [fields.get(key) for key in _FIELDS]
    return tuple("" if each is None else str(each)[:_MOST_CHARACTERS] for each in values)


def _wordings(value: str) -> list[str]:
    """From the most exact to the shortest: 12345.6 is "12346", "12.3k" or "12k"."""
    if value in ("", "unavailable", "unknown", "nan"):
        return ["--"]
    try:
        number = float(value) if value[-1:].isdigit() else None
    except ValueError:
        number = None
    if number is None or not abs(number) < 1e12:
        return [value]
    wordings = []
    for size, prefix in (1, ""), (1e3, "k"), (1e6, "M"), (1e9, "G"):
        if size == 1 or abs(number) > 0.999 * size:
            digits = len(str(int(abs(number / size))))
            wordings += [_rounded(number / size, most - digits) + prefix for most in (3, 2)]
    return [value] + wordings[2:] if value.lstrip("-").isdigit() else wordings


def _rounded(number: float, decimals: int) -> str:
    text = "{:.{}f}".format(number, max(decimals, 0))
    return text if text.strip("-0.") else text.lstrip("-")


def _color(text: str) -> int:
    from lightdial.settings.colors import color

    try:
        return color(text) or 1
    except (OverflowError, ValueError):
        return 1
