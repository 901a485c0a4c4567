"""A stopwatch. A click starts or stops it. A hold clears it or, once clear, goes to the next face.

Four characters show seconds and hundredths, then minutes and seconds, then hours and minutes.
On an RP2040 or larger, a double click leaves it running behind the next face.
"""

TYPE_CHECKING = False
if TYPE_CHECKING:
    from lightdial.canvas.text import Text
    from lightdial.now import Now

CANVAS = "text"
PERIOD_MS = 50

_counted_ms = 0
_started: int | None = None


def draw(text: Text, now: Now) -> None:
    ms = _elapsed_ms(now)
    fields = (ms // 3_600_000 % 100, ms // 60_000 % 60, ms // 1000 % 60, ms // 10 % 100)
    is_wide = text.width >= (6 if text.has_points else 8)
    first = 0 if ms >= 3_600_000 else 1 if ms >= 60_000 or is_wide else 2
    line = f"{fields[first]:2}:{fields[first + 1]:02}"
    if is_wide:
        line += f".{fields[3]:02}" if first else f":{fields[2]:02}"
    text.write(line)


def on_button(gesture: str, now: Now) -> bool | str:
    global _counted_ms, _started
    if hasattr(now, "stopwatch"):
        return now.stopwatch.on_button(gesture)  # type: ignore[no-any-return]
    if gesture == "click":
        _counted_ms, _started = _elapsed_ms(now), now.stamp if _started is None else None
    elif gesture == "hold":
        if not _elapsed_ms(now):
            return "next"
        _counted_ms, _started = 0, None
    return gesture in ("click", "hold")


def _elapsed_ms(now: Now) -> int:
    if hasattr(now, "stopwatch"):  # the full clock counts for itself
        return now.stopwatch.ms  # type: ignore[no-any-return]
    return _counted_ms + (0 if _started is None else now.since(_started))
