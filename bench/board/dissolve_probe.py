"""Stands in for code.py: runs the clock, and counts the frames of a dissolve that are on time.

A frame is on time if it has all been sent before the next one is due.
"""

import lightdial
from lightdial.screen import Screen
from lightdial.tasks import since

_PERIOD_MS, _FADE_MS = 25, 500
_draw = Screen.draw
_started = False
_on_time = 0


def _counted_draw(self: Screen) -> int:
    global _started, _on_time
    due, now = self.due, self.now
    wait_ms = _draw(self)
    if (now.second * 1000 + now.ms + _FADE_MS) % 60_000 < 2 * _FADE_MS:
        _started = True
        if self.due != due:  # it drew a frame
            _on_time += now.ms % _PERIOD_MS + since(now.clock.ticks) < _PERIOD_MS
    elif _started:
        print(_on_time, "on time")
        _started = False
    return wait_ms


Screen.draw = _counted_draw  # type: ignore[method-assign]
lightdial.run()
