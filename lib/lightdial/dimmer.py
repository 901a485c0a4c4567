"""Brightness from the light sensor and the night schedule."""

from analogio import AnalogIn
from micropython import const

from . import call

TYPE_CHECKING = const(False)
if TYPE_CHECKING:
    from typing import Any

    from .parts import Parts
    from .scheduler import Task

_SAMPLE_MS = const(50)
_SMOOTHING = const(16)  # samples, so 0.8 s


def start(parts: Parts, settings: dict[str, Any]) -> None:
    """Add the one task that serves LIGHT_PIN and NIGHT, and take both out of the settings."""
    sensor = None
    if "LIGHT_PIN" in settings:
        sensor = AnalogIn(settings.pop("LIGHT_PIN"))
        saved = call("journal", "load")
        parts.light = [saved["light_low"], saved["light_high"]]  # in 256ths of full scale
    night_brightness = (settings["NIGHT_BRIGHTNESS"] * 255 + 50) // 100
    parts.tasks.append(_run(parts, sensor, settings.pop("NIGHT", None), night_brightness))


def _run(
    parts: Parts, sensor: AnalogIn | None, night: tuple[int, int] | None, night_brightness: int
) -> Task:
    screens = parts.screens
    day_brightness = screens[0].brightness
    total = None
    while True:
        share = 256
        if sensor:
            if total is None or not parts.enabled:  # the room may have changed during sleep
                total = sensor.value * _SMOOTHING
            total += sensor.value - total // _SMOOTHING
            low, high = parts.light
            share = min((total // _SMOOTHING - low * 256) // max(high - low, 1), 256)
        brightness = day_brightness
        now = screens[0].now  # the room is in the first display's zone
        if night:
            now.update()
            minute = now.hour24 * 60 + now.minute
            if now.clock.known and (minute - night[0]) % 1440 < (night[1] - night[0]) % 1440:
                brightness = min(night_brightness, day_brightness)
        for screen in screens:
            screen.brightness = max(brightness * share >> 8, 1)
        yield _SAMPLE_MS if sensor else 1000
