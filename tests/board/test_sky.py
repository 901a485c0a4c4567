"""The date, the sun and the moon in `now`, against `datetime`, `zoneinfo` and `astral`."""

from datetime import UTC, date, datetime, timedelta, timezone
from types import SimpleNamespace
from zoneinfo import ZoneInfo

import pytest
from astral import Observer, moon, sun
from hypothesis import example, given, settings
from hypothesis import strategies as st

from heavens import PLACES, minute_of, printing
from typed import read
from watching import DIGITS, complaints, face, utc

HORIZON = -0.789  # astral's, for the middle of the sun
DAYS = st.dates(date(2000, 1, 2), date(2099, 12, 30))


def sky(pico, moment, latitude=None, longitude=None):
    ahead = moment.utcoffset() // timedelta(minutes=1)
    now = SimpleNamespace(zone=ahead, utc=int(moment.timestamp()) // 60)
    day = (moment.date() - date(1970, 1, 1)).days
    return pico.load("lightdial.timekeeping.sky").Sky(now, day, latitude, longitude)


def answer(simulate, fields, at, **chosen):
    sim = simulate(None, DIGITS | {"FACE": "mine"} | chosen, printing(fields), utc(at))
    sim.run(0.5)
    return eval(sim.console.split("answer ")[1].splitlines()[0])


@settings(max_examples=300)
@given(DAYS, st.floats(-89, 89), st.floats(-180, 180), st.integers(-1, 2))
@example(date(2027, 6, 21), 78.2, 15.6, 1)
@example(date(2027, 6, 21), 65.0, 25.5, 1)  # it sets after midnight
@example(date(2026, 12, 21), -77.8, 166.7, 2)
@example(date(2026, 12, 21), 69.6, 19.0, 0)
def test_sunrise_and_sunset_are_astrals_within_two_minutes(pico, day, latitude, longitude, shift):
    zone = timezone(timedelta(hours=round(longitude / 15) + shift))
    midnight = datetime(day.year, day.month, day.day, tzinfo=zone)
    place, ours = Observer(latitude, longitude), sky(pico, midnight, latitude, longitude)

    def height(minute):
        return sun.elevation(place, midnight + timedelta(minutes=minute), with_refraction=False)

    # astral takes two guesses, which are too few on a day when the sun only grazes the horizon.
    turns = ours.solar_noon, ours.solar_noon - 720, ours.solar_noon + 720
    grazes = any(abs(height(minute) - HORIZON) < 0.6 for minute in turns)
    for event, found, side in (sun.sunrise, ours.sunrise, 1), (sun.sunset, ours.sunset, -1):
        wanted = minute_of(event, place, day, zone)
        if found is not None and (grazes or wanted is None):
            before, after = (side * (height(found + by) - HORIZON) for by in (-2, 2))
            assert before < 0.01 and after > -0.01
        elif not grazes:
            assert found == pytest.approx(wanted, abs=2)
    assert ours.sun_height(600) == pytest.approx(height(600), abs=0.05)


@given(DAYS)
def test_the_moons_phase_is_astrals(pico, day):
    ours = sky(pico, datetime(day.year, day.month, day.day, tzinfo=UTC)).moon_phase
    wanted = moon.phase(day) / 28 - 6 / 360  # it adds half a day, and keeps whole degrees
    assert 0 <= ours < 1 and abs((ours - wanted + 0.5) % 1 - 0.5) < 1.5 / 360


@given(DAYS, st.integers(0, 23), st.floats(-89, 89), st.floats(-180, 180))
def test_the_moons_height_is_astrals_within_two_degrees(pico, day, hour, latitude, longitude):
    moment = datetime(day.year, day.month, day.day, hour, tzinfo=UTC)
    wanted = moon.elevation(Observer(latitude, longitude), moment)
    assert sky(pico, moment, latitude, longitude).moon_height == pytest.approx(wanted, abs=2)


@pytest.mark.parametrize(("eclipse", "phase"), [("2024-04-08T18:21", 0), ("2025-09-07T18:09", 0.5)])
def test_the_moon_is_new_or_full_at_an_eclipse(pico, eclipse, phase):
    assert abs((sky(pico, utc(eclipse)).moon_phase - phase + 0.5) % 1 - 0.5) < 0.001


@pytest.mark.parametrize(("zone", "latitude", "longitude", "at"), PLACES)
def test_a_face_gets_them_in_its_own_zone(simulate, zone, latitude, longitude, at):
    fields = "now.day_number, now.utc_offset, now.sunrise, now.sunset, now.sun_height()"
    found = answer(simulate, fields, at, TIMEZONE=zone, LATITUDE=latitude, LONGITUDE=longitude)
    local, place = utc(at).astimezone(ZoneInfo(zone)), Observer(latitude, longitude)
    assert found[0] == (local.date() - date(1970, 1, 1)).days
    assert found[1] == local.utcoffset() / timedelta(minutes=1)
    wanted = [
        minute_of(each, place, local.date(), local.tzinfo) for each in (sun.sunrise, sun.sunset)
    ]
    assert list(found[2:4]) == pytest.approx(wanted, abs=2)
    assert found[4] == pytest.approx(sun.elevation(place, local, False), abs=0.05)


def test_with_no_place_there_is_no_sunrise_and_the_sun_is_up_from_six_to_six(simulate):
    fields = "now.sunrise, now.sunset, now.latitude, now.solar_noon, now.sun_height(), "
    fields += "now.sun_height(360), now.sun_height(1080)"
    found = answer(simulate, fields, "2026-12-18T00:00", TIMEZONE="Asia/Tokyo")
    assert found == pytest.approx((None, None, None, 720, 45, 0, 0), abs=0.001)


def test_they_change_at_midnight(simulate):
    chosen = DIGITS | {"FACE": "mine", "LATITUDE": 60, "LONGITUDE": 0}
    sim = simulate(None, chosen, face("text", "c.number(now.sunset)"), utc("2027-03-20T23:59:59"))
    for day in 20, 21:
        sim.run(0.7)
        wanted = minute_of(sun.sunset, Observer(60, 0), date(2027, 3, day), UTC)
        assert int(sim.displays[0]["text"]) == pytest.approx(wanted, abs=0.6)


def test_a_clock_whose_faces_do_not_ask_loads_none_of_it(simulate):
    sim = simulate(None, DIGITS | {"LATITUDE": 60, "LONGITUDE": 0})
    sim.run(1)
    assert not [path for path in sim.drive_reads if "sky" in path] and complaints(sim) == []


@pytest.mark.parametrize(
    ("latitude", "longitude", "wanted"),
    [
        ("51.5", "-0.12", (51.5, -0.12)),
        ("0", "13", (0, 13)),
        ('"33.9 S"', '"18.4e"', (-33.9, 18.4)),
        ('"south 33,9"', '"W 7.5°"', (-33.9, -7.5)),
        ('"-33.9 S"', '"\u22127.5"', (-33.9, -7.5)),
        ("51,5", "+.5", (51.5, 0.5)),
        ('"51°30\'36\\"N"', '"0°7\'30"W"', (51.51, -0.125)),
        ('"51° 30.6\u2032 N"', '"-0:07:30"', (51.51, -0.125)),
        ('"51.5 degrees north"', "0°7'30\"W", (51.5, -0.125)),
        ('"51.5074, -0.1278"', None, (51.5074, -0.1278)),
        ("[51.5, 7]", None, (51.5, 7)),
        ("\"51°30'N 0°6'W\"", None, (51.5, -0.1)),
        ('"off"', '"none"', (None, None)),
    ],
)
def test_a_place_is_read_as_people_write_it(pico, latitude, longitude, wanted):
    text = f"LATITUDE = {latitude}\n" + f"LONGITUDE = {longitude}" * bool(longitude)
    found, said = read(pico, text, "read")
    assert (found.latitude, found.longitude) == pytest.approx(wanted) and said == []


@pytest.mark.parametrize(
    "text",
    ["91", "-33 N", "33 E", "51 60", "51.5 30", "Oslo", "1.2.3", "nan", "1e1", "0 .", "95,5"],
)
@pytest.mark.parametrize("other", ["", "LONGITUDE = 1.5"])
def test_a_latitude_with_no_meaning_or_two_is_refused_in_one_line(pico, text, other):
    found, [said] = read(pico, f'LATITUDE = "{text}"\n{other}', "read")
    assert said.startswith(f'settings.toml line 1: LATITUDE cannot be "{text}". Try degrees')
    assert found.latitude is found.longitude is None


@given(st.text("0123456789.,+- °'NSEWé²", max_size=12).filter(str.strip))
def test_any_text_is_a_place_or_one_line(pico, text):
    found, said = read(pico, f'LATITUDE = "{text}"\nLONGITUDE = 0', "read")
    assert len(said) == 1 if found.latitude is None else abs(found.latitude) <= 90 and not said


def test_one_without_the_other_and_a_lost_minus_sign_are_named(pico):
    assert read(pico, "LONGITUDE = 3")[1] == [
        "settings.toml line 1: LONGITUDE needs LATITUDE too. Add it."
    ]
    [said] = read(pico, 'LATITUDE = 40.7\nLONGITUDE = 74.5\nTIMEZONE = "America/New_York"')[1]
    assert said.startswith("Advice: settings.toml line 2") and said.endswith("mean -74.5?")
