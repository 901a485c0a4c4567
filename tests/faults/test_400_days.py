"""A long run: 64 wraps of the ticks, two changes of daylight saving, a leap day and a new year."""

import gc
from datetime import timedelta
from zoneinfo import ZoneInfo

import pytest

from watching import complaints, face, utc

DAYS = 400
ZONE = "Europe/Berlin"
REPORT = "getattr(now, 'on_frame', id)(now); return 1000"


@pytest.mark.long
def test_400_days_on_a_board_clock_that_is_100_ppm_off(simulate):
    settings = {"DISPLAY": "segments", "FACE": "mine", "TIMEZONE": ZONE}
    files = face("text", REPORT)
    start = utc("2027-11-01T00:00:00")
    sim = simulate(None, settings, files, start, "m0", ppm=100)
    zone, rtc = ZoneInfo(ZONE), sim.circuit.rtc
    seen = {"minute": int(start.timestamp()) // 60, "worst_s": 0, "offsets": set()}

    def on_frame(now):
        true = rtc.time
        ms = now.second * 1000 + now.ms
        error_s = (ms / 1000 - true.timestamp() + 30) % 60 - 30
        shown = (true + timedelta(seconds=error_s, microseconds=500)).astimezone(zone)
        fields = now.year, now.month, now.day, now.hour, now.minute
        assert (*fields, now.weekday) == (*shown.timetuple()[:5], shown.weekday())
        minute = int(shown.timestamp()) // 60
        assert minute - seen["minute"] in (0, 1)
        seen.update(minute=minute, worst_s=max(seen["worst_s"], abs(error_s)))
        seen["offsets"].add(shown.utcoffset())

    sim.run(0.5)  # past the reload that follows new settings
    sim.load("lightdial.now").Now.on_frame = staticmethod(on_frame)
    sim.run(2)
    sim.stride_ms = 59_370  # a frame in every minute, at every part of a second in turn
    sim.run(10 * 86_400)
    gc.collect()
    objects = len(gc.get_objects())
    sim.run((DAYS - 10) * 86_400)
    gc.collect()

    assert complaints(sim) == []
    assert seen["minute"] - start.timestamp() // 60 >= DAYS * 1440 - 1
    assert seen["worst_s"] < 1 and len(seen["offsets"]) == 2
    assert len(gc.get_objects()) - objects < 500
