"""The weather's icon and the temperature, from Home Assistant or a coroutine. Dashes when stale.

It reads now.data["weather"], such as {"condition": "rainy", "temperature": 12.5}.
Settings: STALE_MINUTES, which is 90 by default.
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
SETTINGS = {"STALE_MINUTES": 90}

_start = -1
_signs: dict[tuple[str, str], Sign] = {}  # the one that is showing


def draw(canvas: Matrix | Text, now: FullNow) -> int:
    global _start
    if _start < 0:
        _start = now.stamp - now.ms
    condition, degrees = weather = _weather(now)
    if weather not in _signs:
        _signs.clear()
        icon = symbol(condition or "thermometer")
        words = "" if icon and canvas.KIND == "matrix" else _in_words(condition)
        _signs[weather] = Sign(canvas, [degrees + "°", degrees], icon, label=words, stay_ms=6000)
    return _signs[weather].draw(canvas, now.since(_start))


def _weather(now: FullNow) -> tuple[str, str]:
    """The condition and the whole degrees, as far as they are known."""
    report = now.data.get("weather", max_age=60 * SETTINGS["STALE_MINUTES"])
    if not isinstance(report, dict):
        report = {"condition" if isinstance(report, str) else "temperature": report}
    condition = report.get("condition")
    if not isinstance(condition, str) or condition in ("unavailable", "unknown"):
        condition = ""
    # Home Assistant says "clear-night" for itself, but has only one word for a few clouds.
    if condition == "partlycloudy" and now.sun_height() < -1:
        condition += "-night"
    return condition[:32], _whole(report.get("temperature"))


def _whole(degrees: object) -> str:
    text = str(degrees)
    try:
        if text[-1:].isdigit() and abs(float(text)) < 1000:
            return str(round(float(text)))
    except ValueError:
        pass
    return "--"


def _in_words(condition: str) -> str:
    for code, words in ("partly", "partly "), ("-night", ""), ("-variant", ""), ("-", " "):
        condition = condition.replace(code, words)
    return condition
