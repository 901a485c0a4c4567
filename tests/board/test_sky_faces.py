"""`sky`, `calendar`, `countdown` and `daylight`, and the date that `countdown` reads."""

from datetime import date

import pytest
from hypothesis import given
from hypothesis import strategies as st

from typed import read
from watching import complaints, utc

WIDE = {"DISPLAY": "panel", "PANEL_WIDTH": 32, "PANEL_HEIGHT": 8}
LONDON = {"LATITUDE": 51.5, "LONGITUDE": -0.1}
SYDNEY = {"LATITUDE": -33.9, "LONGITUDE": 151.2, "TIMEZONE": "Australia/Sydney"}


@pytest.fixture
def show(simulate):
    def show(name, at, settings):
        usual = {"FACE": name, "BRIGHTNESS": 100, "CURRENT_LIMIT_MA": 10_000}
        sim = simulate(None, usual | settings, at=utc(at))
        sim.run(0.3)
        assert complaints(sim) == []
        return sim

    return show


def has_text(sim, text, columns):
    """Whether it is anywhere among these columns, as `matrix.text` writes it."""
    slate = sim.load("lightdial.canvas.matrix").Matrix(32, 5, 8)
    width = slate.text(text) - 1
    wanted = ["".join(".#"[slate[x, y]] for x in range(width)) for y in range(5)]
    rows = [row[columns] for row in sim.displays[0]["rows"]]
    corners = [(x, y) for x in range(32) for y in range(len(rows))]
    return any([row[x : x + width] for row in rows[y : y + 5]] == wanted for x, y in corners)


@pytest.mark.parametrize("name", ["sky", "calendar", "countdown"])
def test_the_time_is_clear_of_the_picture(show, name):
    assert has_text(show(name, "2027-03-17T20:48", WIDE), "20:48", slice(15, None))
    assert has_text(show(name, "2027-03-17T09:07", {"DISPLAY": "panel"}), "9:07", slice(None))


@pytest.mark.parametrize(
    ("place", "at", "side"),
    [
        (LONDON, "2027-03-17T08:00", "left"),
        (LONDON, "2027-03-17T16:00", "right"),
        (SYDNEY, "2027-03-17T22:00", "right"),  # in the morning
        ({}, "2027-03-17T08:00", "left"),
        (LONDON, "2027-03-13T20:48", "right"),  # a young moon, in the west
    ],
)
def test_the_sun_and_moon_cross_the_sky_as_seen_facing_the_equator(show, place, at, side):
    rows = show("sky", at, {"DISPLAY": "max7219"} | place).displays[0]["rows"][:7]
    left, right = (sum(row[x : x + 6].count("#") for row in rows) for x in (0, 7))
    assert (left > right) == (side == "left") and left != right


def test_calendar_has_the_day_and_marks_the_weekday(show):
    sim = show("calendar", "2027-03-17T12:00", WIDE)  # a Wednesday
    assert has_text(sim, "17", slice(13))
    marks = sim.displays[0]["colors"][7][17:30:2]
    assert [pixel[0] == 255 for pixel in marks] == [day == 2 for day in range(7)]


@pytest.mark.parametrize(
    ("target", "at", "count"),
    [
        (None, "2026-12-18T10:00", "14"),
        ("25 Dec", "2027-12-26T10:00", "365"),  # over a leap day
        ("25 Dec", "2026-12-24T18:30", "5"),  # hours
        ("25 Dec", "2026-12-24T23:23", "37"),  # minutes
        ("2026-12-01", "2026-12-18T10:00", "+17"),
    ],
)
def test_countdown(show, target, at, count):
    assert has_text(show("countdown", at, WIDE | {"COUNTDOWN": target}), count, slice(13))


def test_daylight_has_sunset_where_the_hour_hand_will_be(show):
    """In London on 21 June, from 04:43 to 21:21."""
    ring = {"DISPLAY": "neopixel", "TIMEZONE": "Europe/London", "MARKS": False}
    pixels = show("daylight", "2027-06-21T13:30", ring | LONDON).displays[0]["pixels"]
    assert [led for led, pixel in enumerate(pixels) if pixel == [255] * 3] == [11, 12, 13, 14]
    assert pixels[30] == [0, 255, 0]
    is_warm = [red > 2 * blue for red, _, blue in pixels]
    assert all(is_warm[33:47]) and not any(is_warm[50:] + is_warm[:10])


@given(
    st.dates(date(1970, 1, 1), date(2099, 12, 31)), st.sampled_from(["%F", "%d %B %Y", "%b %d, %Y"])
)
def test_any_date_is_read(pico, day, form):
    values, said = read(pico, f'COUNTDOWN = "{day:{form}}"')
    assert (values["faces"], said) == ({"COUNTDOWN": f"{day:%b} {day.day} {day.year}"}, [])


@pytest.mark.parametrize(
    ("text", "wanted"),
    [
        ("2027-03-04", "Mar 4 2027"),
        ('"the 1st of Sept."', "Sep 1"),
        ('"25.12."', "Dec 25"),
        ('"12/25"', "Dec 25"),
        ('"29 feb"', "Feb 29"),
        ('"03/04"\nDATE_ORDER = DMY', "Apr 3"),
    ],
)
def test_a_date_is_read_as_people_write_it(pico, text, wanted):
    values, said = read(pico, f"COUNTDOWN = {text}")
    assert (values["faces"]["COUNTDOWN"], said) == (wanted, [])


@pytest.mark.parametrize(
    "text", ["03/04", "30 Feb", "2027-02-29", "2027-13-13", "1/2/27", "Easter", "June", "Ju 4"]
)
def test_a_date_with_no_meaning_or_two_is_refused(pico, text):
    values, [said] = read(pico, f'COUNTDOWN = "{text}"')
    assert said.startswith(f'settings.toml line 1: COUNTDOWN cannot be "{text}". Try ')
    assert values["faces"] == {} and (text != "03/04" or said.endswith('"Apr 3" or "Mar 4".'))
