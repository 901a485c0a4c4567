"""A countdown. A click starts or pauses it. A hold resets it. If it is already reset, a hold goes
to the next face.

On an RP2040 or larger it rings at zero, and a double click leaves it running behind the next face.
On a SAMD21 it flashes at zero.

Settings: TIMER_MINUTES.
"""

TYPE_CHECKING = False
if TYPE_CHECKING:
    from lightdial.canvas.text import Text
    from lightdial.now import Now

CANVAS = "text"
PERIOD_MS = 100
SETTINGS = {"TIMER_MINUTES": 5}

_used_ms = 0
_last: int | None = None  # the latest frame's stamp, while the timer runs


def draw(text: Text, now: Now) -> None:
    _count(now)
    seconds = max(SETTINGS["TIMER_MINUTES"] * 60 - _used_ms // 1000, 0)
    if seconds or now.ms < 500:
        text.write(f"{seconds // 60:2}:{seconds % 60:02}", max(text.width - 5, 0) // 2)


def on_button(gesture: str, now: Now) -> bool | str:
    global _used_ms, _last
    if hasattr(now, "timer"):
        return now.timer.on_button(gesture)  # type: ignore[no-any-return]
    _count(now)
    if gesture == "hold" and not _used_ms:
        return "next"
    if gesture == "hold" or (gesture == "click" and _used_ms == SETTINGS["TIMER_MINUTES"] * 60_000):
        _used_ms, _last = 0, None
    elif gesture == "click":
        _last = now.stamp if _last is None else None
    return gesture in ("click", "hold")


def _count(now: Now) -> None:
    global _used_ms, _last
    if hasattr(now, "timer"):  # the full clock counts for itself
        _used_ms = now.timer.ms
    elif _last is not None:
        _used_ms = min(_used_ms + now.since(_last), SETTINGS["TIMER_MINUTES"] * 60_000)
        _last = now.stamp
