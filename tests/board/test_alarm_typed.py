"""ALARM as people type it: it rings when they meant, says so, or is refused."""

import re

import pytest
from hypothesis import given
from hypothesis import strategies as st

from lightdial_tools import drive
from ringing import BUZZER, is_ringing
from typed import faults, read
from watching import DIGITS, complaints, utc

NAMES = "Monday", "Tuesday", "Wednesday", "Thursday", "Friday", "Saturday", "Sunday"


@pytest.fixture
def start(simulate):
    """A clock with this after `ALARM =`, a moment after it has started."""

    def start(typed, at="2027-01-14T12:00"):
        lines = [f'{key} = "{value}"' for key, value in (DIGITS | BUZZER).items()]
        sim = simulate(files={"settings.toml": "\n".join([*lines, f"ALARM = {typed}"])}, at=utc(at))
        sim.run(0.5)
        return sim

    return start


def told(console):
    return [line.removeprefix("Alarms: ") for line in console if line.startswith("Alarms: ")]


def understood(pico, typed):
    """What the reader says that it has understood, and its other lines."""
    said = read(pico, f'ALARM = "{typed}"', "read")[1]
    return told(said), [line for line in said if not told([line])]


@pytest.mark.parametrize(
    ("typed", "words", "ringing", "silent"),
    [
        (
            "7am weekdays, sat sun 9.30",
            "07:00 Monday to Friday, 09:30 Saturday and Sunday",
            ["15T07:00", "17T09:30"],
            ["15T09:30", "16T07:00"],
        ),
        (
            "7:00 mon-fri, sat 9:00",
            "07:00 Monday to Friday, 09:00 Saturday",
            ["16T09:00"],
            ["16T07:00", "17T09:00"],
        ),
        ("07:00, sat 09:30", "07:00 every day, 09:30 Saturday", ["15T07:00"], ["15T09:30"]),
        ("7 Uhr 15", "07:15 every day", ["15T07:15"], ["15T07:00", "15T15:00"]),
        ("8:00 fri-mon", "08:00 Friday to Monday", ["17T08:00", "18T08:00"], ["19T08:00"]),
    ],
)
def test_it_rings_when_it_says_that_it_will(start, typed, words, ringing, silent):
    """15 January 2027 is a Friday."""
    for moment in ringing + silent:
        sim = start(f'"{typed}"', f"2027-01-{moment}")
        assert is_ringing(sim) == (moment in ringing), moment
    assert (told(sim.console.splitlines()), complaints(sim)) == ([words], [])


@pytest.mark.parametrize(
    ("typed", "moment", "faulty"),
    [
        ("0", "00:00", 0),
        ("1", "01:00", 1),
        ('"7:00 1,2,3,4,5"', "01:00", 1),
        ('"07:00+01:00"', "01:00", 1),
    ],
)
def test_what_is_off_or_refused_never_rings(start, typed, moment, faulty):
    sim = start(typed, f"2027-01-15T{moment}")
    assert not is_ringing(sim) and "Alarms" not in sim.console
    assert [line[:27] for line in complaints(sim)] == ["settings.toml line 4: ALARM"] * faulty


@pytest.mark.parametrize(
    ("typed", "subject"),
    [('"6:30 and 7:00 mon-fri"', "6:30 has no days"), ('"6:30"\nALARM_DAYS = "mon-fri"', "_DAYS")],
)
def test_what_may_not_be_meant_for_saturday_still_rings_then_with_advice(start, typed, subject):
    sim = start(typed, "2027-01-16T06:30")
    [line] = complaints(sim)
    assert is_ringing(sim) and line.startswith("Advice: ") and subject in line


def test_the_code_that_reads_it_does_not_stay_in_memory(start):
    modules = start('"7:00"').machine.vm.sandbox.modules
    assert [name for name in modules if name.startswith("lightdial.settings")] == []


@pytest.mark.parametrize(
    ("typed", "words"),
    [
        ("7", "07:00 every day"),
        ("7 mon-fri, 9 sat", "07:00 Monday to Friday, 09:00 Saturday"),
        ("6 and 7", "06:00 every day, 07:00 every day"),
        ("6, 7", "06:00 every day, 07:00 every day"),
        ("7h 15h", "07:00 every day, 15:00 every day"),
        ("7 Uhr, 15 Uhr", "07:00 every day, 15:00 every day"),
        ("7 h 15", "07:15 every day"),
        ("7 : 15 p.m.", "19:15 every day"),
        ("7 o'clock on Mondays.", "07:00 Monday"),
        ("0700 hrs Mo-Fr", "07:00 Monday to Friday"),
        ("mon-fri: 7.30.", "07:30 Monday to Friday"),
        ("Mon - Fri - 07:00:00", "07:00 Monday to Friday"),
        ("7:00, mon-fri", "07:00 Monday to Friday"),
        ("mon, wed, 7:00", "07:00 Monday and Wednesday"),
        ("7:00, mon, 9:00, sat", "07:00 Monday, 09:00 Saturday"),
        ("7:00 mon, wed, 9:00", "07:00 Monday and Wednesday, 09:00 every day"),
        ("7:00 mon,wed 9:00 sat", "07:00 Monday and Wednesday, 09:00 Saturday"),
        ("7:00 mon, wed; sat 9:00", "07:00 Monday and Wednesday, 09:00 Saturday"),
        ("7:00 mon; wed, sat 9:00", "07:00 Monday, 09:00 Wednesday and Saturday"),
        ("sat 9:00, 7:00 mon/wed/fri", "09:00 Saturday, 07:00 Monday, Wednesday and Friday"),
        ("7am weekdays and 9am sat+sun", "07:00 Monday to Friday, 09:00 Saturday and Sunday"),
        ("sat 8:00 and 9:00", "08:00 Saturday, 09:00 Saturday"),
        ("7:00 + 8:00", "07:00 every day, 08:00 every day"),
        ("24:00 sun", "00:00 Monday"),
        ("midnight", "00:00 every day"),
    ],
)
def test_one_plain_meaning(pico, typed, words):
    assert understood(pico, typed) == ([words], [])


@pytest.mark.parametrize(
    ("typed", "words"),
    [
        ("sun 8:00, 9:00", "08:00 Sunday, 09:00 Sunday"),
        ("6:30 7:00 sat", "06:30 every day, 07:00 Saturday"),
        ("7:00 sat and 8:00", "07:00 Saturday, 08:00 every day"),
        ("midnight fri", "00:00 Friday"),
    ],
)
def test_a_released_reading_that_is_in_doubt_is_kept_with_advice(pico, typed, words):
    found, said = understood(pico, typed)
    assert (found, len(said), faults(said)) == ([words], 1, [])


def test_the_manuals_examples(pico):
    page = (drive.ROOT / "docs/alarms.md").read_text(encoding="utf-8")
    rows = re.findall(r'(?m)^\| `"(.+)"` \| (.+) \|$', page)
    assert rows
    for typed, words in rows:
        found, said = understood(pico, typed)
        assert (found, len(said)) == (([words], 0) if words[0].isdigit() else ([], 1))


REFUSED = {
    "which days go with": [
        "7:00 mon, wed, sat 9:00",
        "7:00 mon-fri sat 9:00",
        "7:00 sat 9:00",
        "7:00, sat, 9:00",
        "mon 7:00 tue",
        "7:00 mon, sat 9:00, 22:00",
    ],
    "may not be an hour": [
        "7 15",
        "7,15",
        "9:00, 6, 7",
        "1,2,3",
        "7:00 5",
        "5 7:00",
        "12/24 7:00",
        "6 and 7pm",
    ],
    "no offset": ["07:00 +1", "7am+2"],
    "no dates": ["1.12. 7:00", "1.12.26"],
    "no intervals": ["every 2 hrs"],
    "a day on each side": ["7:00-8:00", "10 to 7", "7:00 1-5", "7:00 until fri", "7:00 mon-", "-7"],
    "both every day": ["7:00 daily mon-fri", "sat daily 7:00"],
    "is no day": ["7:00 mon-wed-fri", "7:00 sun-sun", "7:00 s", "7:00 not sun", "between 7 and 8"],
    '"mié" is no day': ["7:00 mié"],
    "is no time": ["25:00", "7:60", "7.5", "13am"],
    "no time of day": ["mon", ","],
}


@pytest.mark.parametrize(
    ("cause", "typed"), [(cause, typed) for cause in REFUSED for typed in REFUSED[cause]]
)
def test_two_meanings_or_none(pico, cause, typed):
    found, [line] = understood(pico, typed)
    assert not found and faults([line]) and cause in line and "07:00 mon-fri" in line


@st.composite
def written_days(draw, joints):
    """Weekday numbers, and one way to write them."""
    name = draw(st.sampled_from([str, str.upper, lambda day: day[:3], lambda day: day + "s"]))
    first, count = draw(st.integers(0, 6)), draw(st.integers(2, 7))
    up_to = draw(st.sampled_from(["-", " - ", " to ", "\u2013", " through "]))
    some = draw(st.lists(st.integers(0, 6), min_size=1, max_size=3, unique=True))
    span = [(first + step) % 7 for step in range(count)]
    ways = [
        (some, draw(st.sampled_from(joints)).join(name(NAMES[day]) for day in some)),
        (span, name(NAMES[span[0]]) + up_to + name(NAMES[span[-1]])),
    ]
    words = [(range(5), "weekdays"), ((5, 6), "weekends"), (range(7), "every day")]
    return draw(st.sampled_from(ways) | st.sampled_from(words))


@st.composite
def schedules(draw):
    """What is meant, and its text. Commas part either the alarms or the days of any one order."""
    forms = ["%H:%M", "%I:%M %p", "%H%M", "%I.%M%p", "%Hh%M", "%H Uhr %M", "%H:%M:00"]
    orders = ["{time} {days}", "{days} {time}", "{time} on {days}", "{days} at {time}"]
    between, joints = draw(st.sampled_from([(", ", [" ", "/", " and "]), ("; ", [", ", " & "])]))
    if draw(st.booleans()):
        orders, joints = [draw(st.sampled_from(orders))], [*joints, ","]
    meant, texts = [], []
    for time in draw(st.lists(st.times(), min_size=1, max_size=4)):
        days, text = draw(written_days(joints))
        meant.append((time.hour * 60 + time.minute, sum(1 << day for day in days)))
        written = time.strftime(draw(st.sampled_from(forms)))
        texts.append(draw(st.sampled_from(orders)).format(time=written, days=text))
    return meant, between.join(texts)


@given(schedules())
def test_any_schedule_in_any_style_reads_back_and_so_do_the_clocks_own_words(pico, schedule):
    meant, typed = schedule
    settings, said = read(pico, f'ALARM = "{typed}"', "read")
    assert (settings.alarm, len(said)) == (meant, 1)
    assert read(pico, f'ALARM = "{told(said)[0]}"', "read")[0].alarm == meant


SCRAPS = ["7", "15", "7:00", "7.", "mon", "fri", "daily", "and", "to", "h", "pm", *" ,;-+:.²"]


@given(st.lists(st.sampled_from(SCRAPS), max_size=30))
def test_any_text_is_either_understood_or_refused(pico, scraps):
    found, said = understood(pico, "7" + "".join(scraps))
    assert len(found + faults(said)) == 1
