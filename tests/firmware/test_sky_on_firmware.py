"""The sun, icons and the faces that use them on real CircuitPython, whose floats have 30 bits."""

import io
from datetime import date, timedelta, timezone

import pytest
from astral import Observer, moon, sun
from PIL import Image

from heavens import minute_of
from lightdial_emulator.reading import complaints
from lightdial_tools.drive import icons
from watching import face

pytestmark = pytest.mark.firmware

DAYS = [date(2001, 3, 20), date(2027, 6, 21), date(2058, 1, 28), date(2099, 12, 21)]
PLACES = [(51.5, -0.13, 0), (-33.9, 151.2, 600), (1.87, -157.4, 840), (65.0, 25.5, 180)]
PLACES += [(69.65, 18.96, 60), (-77.85, 166.7, 720)]
SUNS = """
from lightdial.timekeeping.sky import Sky

class now:
    pass

for day in {days}:
    for latitude, longitude, now.zone in {places}:
        now.utc = day * 1440
        sky = Sky(now, day, latitude, longitude)
        print("sun", (sky.sunrise, sky.sunset, sky.moon_phase))
print("done")
"""


def test_sunrise_sunset_and_the_moon_are_astrals(boot):
    code = SUNS.format(days=[(day - date(1970, 1, 1)).days for day in DAYS], places=PLACES)
    clock = boot(files={"code.py": code})
    clock.run_until("done", step_s=0.05)
    found = [eval(line[4:]) for line in clock.console.splitlines() if line.startswith("sun ")]
    cases = [(day, *place) for day in DAYS for place in PLACES]
    for (day, latitude, longitude, ahead), (*events, phase) in zip(cases, found, strict=True):
        place, zone = Observer(latitude, longitude), timezone(timedelta(minutes=ahead))
        wanted = [minute_of(event, place, day, zone) for event in (sun.sunrise, sun.sunset)]
        assert events == pytest.approx(wanted, abs=2)
        assert abs((phase - moon.phase(day) / 28 + 6 / 360 + 0.5) % 1 - 0.5) < 1.5 / 360


def test_each_face_shows_what_it_does_in_the_simulator(boot, simulate):
    settings = {"DISPLAY": "panel, neopixel", "FACE": "sky, calendar, countdown, mine, daylight"}
    settings |= {"LATITUDE": "51°30' N", "LONGITUDE": "0,1 W", "COUNTDOWN": "25th December"}
    settings |= {"CURRENT_LIMIT_MA": 200}
    picture = io.BytesIO()
    Image.radial_gradient("L").resize((9, 7)).save(picture, "GIF")
    top = "from lightdial.canvas.icons import load\nICON = load('a.gif')"
    files = {path: text.encode() for path, text in face("matrix", "ICON.draw(c, 2)", top).items()}
    files |= icons.converted(files | {"faces/a.gif": picture.getvalue()})

    clock = boot(settings=settings, files=files)
    clock.run_until("Lightdial 1.", step_s=0.05)
    sim = simulate(None, settings, files)
    for _ in "sky", "calendar", "countdown", "mine":
        sim.run(1)
        wanted = pytest.approx(levels(sim), abs=1)
        clock.run_until(lambda wanted=wanted: levels(clock) == wanted, 4, step_s=0.1)
        sim.press()
        clock.press(start=1, length=0.2)  # once the ring has loaded its face too
    assert complaints(clock) == []


def levels(clock):
    return [level for display in clock.circuit.displays for level in display.shown]
