"""The word clock, read through its mask as its owner would."""

import itertools
import re
import unicodedata

import pytest
import spoken_time
from hypothesis import given
from hypothesis import strategies as st

from lightdial_tools import cli, drive
from watching import complaints, is_lit, utc

WORD_CLOCK = {"DISPLAY": "panel", "PANEL_WIDTH": 11, "PANEL_HEIGHT": 10, "FACE": "words"}
PAGE = (drive.ROOT / "docs" / "word-clock.md").read_text(encoding="utf-8")
OWN_GRID, NOON_ROWS = re.findall(r"```text\n(.*?)```", PAGE, re.DOTALL)
ENGLISH = "- ONE TWO THREE FOUR FIVE SIX SEVEN EIGHT NINE TEN ELEVEN TWELVE"
GERMAN = "- EINS ZWEI DREI VIER FÜNF SECHS SIEBEN ACHT NEUN ZEHN ELF ZWÖLF"


def english(hour, minute):
    names = dict(enumerate(ENGLISH.split())) | {15: "QUARTER", 20: "TWENTY", 30: "HALF"}
    names[25] = "TWENTY FIVE"
    if minute == 0:
        return f"IT IS {names[hour % 12 or 12]} OCLOCK"
    if minute <= 30:
        return f"IT IS {names[minute]} PAST {names[hour % 12 or 12]}"
    return f"IT IS {names[60 - minute]} TO {names[hour % 12 + 1]}"


def german(hour, minute):
    names = dict(enumerate(GERMAN.split())) | {15: "VIERTEL", 20: "ZWANZIG"}
    this, coming = names[hour % 12 or 12], names[hour % 12 + 1]
    if minute == 0:
        return f"ES IST {'EIN' if this == 'EINS' else this} UHR"
    # Germans count from the nearest of the hour, the half hour and the coming hour.
    mark, name = (0, this) if minute <= 20 else (60, coming)
    if 20 < minute < 40:
        mark, name = 30, "HALB " + coming
    if minute == mark:
        return f"ES IST {name}"
    return f"ES IST {names[abs(minute - mark)]} {'NACH' if minute > mark else 'VOR'} {name}"


def dutch(hour, minute):
    return spoken_time.dutch(hour, minute).replace("ÉÉN", "EEN")  # capitals go without the accents


def english_with_noon(hour, minute):
    name = "NOON" if 6 < hour < 18 else "MIDNIGHT"
    return english(hour, minute).replace("TWELVE OCLOCK", name).replace("TWELVE", name)


LANGUAGES = {
    "en": english,
    "de": german,
    "de-dreiviertel": spoken_time.german_dreiviertel,
    "fr": spoken_time.french,
    "es": spoken_time.spanish,
    "it": spoken_time.italian,
    "nl": dutch,
}
LANGUAGE_FILES = drive.ROOT / drive.PACKAGE / "canvas/languages"


def load(sim, language, layout=None):
    sim.drive.write("faces/g", layout)
    return sim.load("lightdial.canvas.word_grid").load(language, "g" if layout else "")


def read(letters, cells):
    """The lit words in reading order, and how many dots are lit."""
    lit = " ".join(
        "".join(letter if (x, y) in cells else " " for x, letter in enumerate(row))
        for y, row in enumerate(letters)
    )
    return " ".join(lit.replace("*", " ").split()), lit.count("*")


def on_view(sim):
    [shot] = sim.displays
    cells = {(x, y) for y, row in enumerate(shot["rows"]) for x, c in enumerate(row) if c == "#"}
    return read(shot["letters"], cells)


@pytest.mark.parametrize(
    ("language", "layout", "say"),
    [
        *((language, None, say) for language, say in LANGUAGES.items()),
        ("en", OWN_GRID, english),
        ("en", OWN_GRID.replace("TWELVEXOCLOCK****\n", NOON_ROWS), english_with_noon),
    ],
    ids=[*LANGUAGES, "own grid", "noon and midnight"],
)
def test_all_1440_minutes(pico, language, layout, say):
    grid = load(pico, language, layout)
    for hour in range(24):
        for minute in range(60):
            wanted = say(hour, minute - minute % 5), minute % 5
            assert read(grid.rows, set(grid.cells(hour, minute))) == wanted


@pytest.mark.parametrize(
    ("settings", "before", "after"),
    [
        ({}, "IT IS FIVE TO ONE", "IT IS ONE OCLOCK"),
        ({"LANGUAGE": "de"}, "ES IST FÜNF VOR EINS", "ES IST EIN UHR"),
        ({"LANGUAGE": "Français"}, "IL EST UNE HEURE MOINS CINQ", "IL EST UNE HEURE"),
        ({"LANGUAGE": "dreiviertel"}, "ES IST FÜNF VOR EINS", "ES IST EIN UHR"),
        ({"PANEL_WIDTH": 16, "PANEL_HEIGHT": 16}, "IT IS FIVE TO ONE", "IT IS ONE OCLOCK"),
    ],
)
def test_the_hour_turns(simulate, settings, before, after):
    sim = simulate("word-clock", settings | {"TIMEZONE": "UTC"}, at=utc("2026-12-18T12:59:58"))
    sim.run(1.5)
    assert on_view(sim) == (before, 4)
    sim.run(1.5)
    assert on_view(sim) == (after, 0) and complaints(sim) == []


def test_a_layout_saved_on_windows_may_change_letters_and_wording(simulate):
    layout = "\ufeff# mine\r\n" + OWN_GRID.lower().replace("isx", "isa").replace("\n", "\r\n")
    files = {"faces/grid.txt": layout + "10:10 = IT IS TEN\r\n"}
    settings = WORD_CLOCK | {"PANEL_WIDTH": 17, "PANEL_HEIGHT": 7, "LAYOUT": "grid.txt"}
    sim = simulate(None, settings, files)
    sim.run(1)
    assert on_view(sim) == ("IT IS TEN", 2) and complaints(sim) == []


USUAL = """\
ITLISASAMPM
ACQUARTERDC
TWENTYFIVEX
HALFSTENFTO
PASTERUNINE
ONESIXTHREE
FOURFIVETWO
EIGHTELEVEN
SEVENTWELVE
TENSEOCLOCK
"""
DEUTSCH = """\
ESKISTAFÜNF
ZEHNZWANZIG
DREIVIERTEL
VORFUNKNACH
HALBAELFÜNF
EINSXAMZWEI
DREIPMJVIER
SECHSNLACHT
SIEBENZWÖLF
ZEHNEUNKUHR
"""
STUNDEN = "hours = ZWÖLF EINS ZWEI DREI VIER FÜNF SECHS SIEBEN ACHT NEUN ZEHN ELF\n"


def each_row(form, between="", grid=DEUTSCH):
    return "".join(form.format(between.join(row)) + "\n" for row in grid.split())


@pytest.fixture
def start(simulate):
    def start(layout, time="10:12", **settings):
        files = {} if layout is None else {"faces/grid.txt": layout}
        settings = WORD_CLOCK | {"LAYOUT": "grid.txt"} | settings
        sim = simulate(None, settings, files, at=utc(f"2026-12-18T{time}"))
        sim.run(0.6)
        return sim

    return start


@pytest.mark.parametrize(
    ("language", "layout", "say"), [("en", USUAL, english), ("de", DEUTSCH + STUNDEN, german)]
)
def test_the_usual_grids_spell_every_time(simulate, language, layout, say):
    sim = simulate(files={"faces/g": layout})
    grid = sim.load("lightdial.canvas.word_grid").load(language, "g")
    for hour, minute in itertools.product(range(24), range(0, 60, 5)):
        wanted = say(hour, minute).replace("TWENTY FIVE", "TWENTYFIVE")
        assert read(grid.rows, set(grid.cells(hour, minute))) == (wanted, 0)


@pytest.mark.parametrize(
    ("layout", "time", "words"),
    [
        (USUAL, "10:25", "IT IS TWENTYFIVE PAST TEN"),
        (USUAL.replace("OCLOCK", "O'CLOCK"), "10:00", "IT IS TEN OCLOCK"),
        (USUAL + "0:00 = IT IS TWELVE", "00:00", "IT IS TWELVE"),
        (USUAL + "0:00 = IT IS TWELVE", "03:00", "IT IS THREE OCLOCK"),
        (USUAL + "0:00 = IT IS TWELVE", "12:00", "IT IS TWELVE OCLOCK"),
        (USUAL + "12:00 = IT IS TWELVE", "00:00", "IT IS TWELVE"),
        (USUAL + "24:00 = IT IS AM\n12:00 = IT IS PM", "00:00", "IT IS AM"),
        (USUAL + "00:00 = IT IS AM\n12:00 = IT IS PM", "12:00", "IT IS PM"),
        (USUAL + "13:00 = IT IS PM\n1:00 = IT IS AM", "13:00", "IT IS PM"),
        (USUAL + '":15 = it is a quarter past {hour}",,', "10:15", "IT IS A QUARTER PAST TEN"),
    ],
    ids=lambda value: value.splitlines()[-1],
)
def test_the_wording(start, layout, time, words):
    sim = start(layout, time)
    assert (on_view(sim), complaints(sim)) == ((words, 0), [])


def test_hour_0_with_the_hours_name_in_it_is_for_every_hour_with_advice(start):
    sim = start(USUAL + "0:00 = IT IS {hour}", "03:00")
    [line] = complaints(sim)
    assert on_view(sim)[0] == "IT IS THREE" and line.startswith("Advice: faces/grid.txt line 11")


def test_an_empty_layout_gives_the_usual_grid_with_advice(start):
    sim = start("")
    [line] = complaints(sim)
    assert on_view(sim)[0] == "IT IS TEN PAST TEN" and "grid.txt: it is empty" in line


SAVED_AS = {
    "own hours": DEUTSCH + STUNDEN,
    "own hours in a list": DEUTSCH + STUNDEN.replace(" ", ", ").replace(", =,", " =").lower(),
    "lower case": DEUTSCH.lower(),
    "decomposed": unicodedata.normalize("NFD", DEUTSCH.lower()),
    "UTF-16": DEUTSCH.encode("utf-16"),
    "UTF-16 with no mark": DEUTSCH.encode("utf-16-be"),
    "Windows-1252": each_row("“{}”").lower().encode("cp1252"),
    "CR": DEUTSCH.replace("\n", "\r"),
    "commas": each_row("{},,", ",") + ",,,,\n",
    "semicolons": each_row("{}", ";"),
    "no-break spaces": each_row("{}", "\xa0"),
    "tabs": each_row("{}", "\t"),
    "quotes": each_row('  "{}",'),
    "a C array": each_row("{{'{}'}},", "', '"),
    "comments": "###########\n#ESKISTAFÜNF\n# my own grid\n" + each_row("{}  # a = b, it's"),
    "numbered": each_row("{} # 1", " "),
    "a comment with no space": DEUTSCH.replace("UHR", "UHR#last"),
}


@pytest.mark.parametrize("way", SAVED_AS)
def test_any_way_of_saving_it_gives_the_clean_files_result(start, way):
    sim = start(SAVED_AS[way], "01:00", LANGUAGE="de")
    assert (on_view(sim)[0], complaints(sim)) == ("ES IST EIN UHR", [])
    assert sim.displays[0]["letters"] == DEUTSCH.split()


@pytest.mark.parametrize(("filler", "between"), [("#", ""), ("#", " "), ("#", ","), (",", "")])
def test_a_mark_may_be_the_spare_letter(start, filler, between):
    grid = USUAL.replace("ITLISASAMPM", "IT#IS######").replace("ACQUARTERDC", "##QUARTER##")
    grid = (grid + "#" * 11).replace("#", filler)
    sim = start("# mine\n" + each_row("{} # a row", between, grid), PANEL_HEIGHT=11)
    assert (on_view(sim)[0], complaints(sim)) == ("IT IS TEN PAST TEN", [])
    assert sim.displays[0]["letters"] == grid.split()


def test_capitals_agree_with_unicode(simulate):
    capitals = simulate().load("lightdial.canvas.layout.capitals").capitals
    for code in range(0xAE, 0x460):
        assert capitals(chr(code)) in (chr(code), chr(code).upper())
    for small in "àâçéèêëîïôùûäöüåæøñáíóúãõąćęłńśźżčďěňřšťůýžőűășțğşαωςаяёйї":
        assert capitals(small) == capitals(unicodedata.normalize("NFD", small)) == small.upper()


BAD = {
    "missing": (None, "settings.toml: LAYOUT names grid.txt, and there is no such file"),
    "a slip": ("\n" + USUAL.replace("SEVEN", "SEVEM"), " line 2: the grid has no SEVEN, for IT"),
    "order": (USUAL.replace("TYFIVE", "TYFIFE"), "spell IT IS FIVE PAST TWELVE. Put its"),
    "own phrase": (USUAL + "12:00 = IT IS NOON", " line 11: the grid has no NOON"),
    "afternoon": (USUAL + "16:00 = TEA", " line 11: the grid has no TEA"),
    "own hours": (STUNDEN.replace("ZWÖLF", "NOON"), " line 1: the grid has no NOON"),
    "braces": (":00 = IT IS {hours}", " line 1: {HOURS} is not known"),
    "short row": (USUAL.replace("PAST", "PAS"), " line 5: it has 10 letters, and other rows"),
    "a title": ("My clock\n" + USUAL, " line 1: it has 7 letters, and other rows have 11"),
    "empty cell": (each_row("{}", ",", USUAL).replace("L", ""), " line 1: one of its cells"),
    "few hours": (USUAL + "hours = ONE TWO", " line 11: it names 2 hours"),
    "odd minutes": (USUAL + ":07 = IT IS", " line 11: it is neither"),
    "German": (DEUTSCH, ': its words are those of another language. Set LANGUAGE = "de"'),
    "German hours": (
        DEUTSCH + STUNDEN,
        ': its words are those of another language. Set LANGUAGE = "de"',
    ),
    "French": ("ILNESTODEUX\nQUATRETROIS", "in any LANGUAGE. Add an hours line"),
    "Dutch": ((LANGUAGE_FILES / "nl.txt").read_text("utf-8")[:120], 'Set LANGUAGE = "nl"'),
    "own noon": (USUAL + "noon = NOON", " line 11: the grid has no NOON, for IT IS TWENTY FIVE TO"),
    "own midnight": (USUAL + "\nmidnight = DARK", " line 12: the grid has no DARK"),
    "hours in words": (USUAL + "hours = ONE PM, TWO PM, TEN", " line 11: it names 3 hours"),
    "few cells": (USUAL + "TEN = A10 B10", " line 11: TEN needs 3 cells"),
    "no cell": (USUAL + "TEN = A10 B10 10C", " line 11: TEN needs 3 cells"),
    "wrong cell": (USUAL + "TEN = A10 B10 D10", " line 11: the cell for the N of TEN has S"),
    "far cell": (USUAL + "TEN = A10 B10 AC10", " line 11: the cell for the N of TEN is outside"),
    "row 0": (USUAL + "TEN = A0 B0 C0", " line 11: the cell for the T of TEN is outside"),
    "one of two places": (USUAL + "TEN = A10 B10 C10", "TEN lights only at the cells given"),
    "RTF": ("{\\rtf1\\ansi\n" + USUAL + "}", ": it is rich text"),
    "a document": (b"PK\3\4\x14" + bytes(200), ": it is not plain text"),
    "a picture": (b"\x89PNG\r\n\x1a\n\1", ": it is not plain text"),
    "6 MB": (USUAL * 50_000, ": a layout can be 8 KB at most"),
    "many lines": ("A\n" * 4000, " line 501: a layout can have 500 lines"),
}


@pytest.mark.parametrize("fault", BAD)
def test_a_bad_layout_is_named_at_once_and_the_time_still_shows(start, fault):
    layout, cause = BAD[fault]
    sim = start(layout)
    [line] = complaints(sim)
    assert line.startswith("faces/grid.txt" if layout else "settings.toml")
    assert cause in line and "Mend the face" not in line and is_lit(sim)


@pytest.mark.parametrize(
    ("settings", "advice"),
    [
        ({"PANEL_WIDTH": 10, "PANEL_HEIGHT": 11}, "is 10 by 11, .* grid.txt, it must be 11 by 10"),
        ({"PANEL_HEIGHT": 8}, "is 11 by 8, .* must be 11 by 10 .* PANEL_HEIGHT"),
        ({"PANEL_HEIGHT": 9, "LAYOUT": None}, "is 11 by 9, .* must be 11 by 10"),
    ],
)
def test_a_grid_larger_than_the_panel_names_the_key(start, settings, advice):
    [line] = complaints(start(USUAL, **settings))
    assert re.search(advice, line)


def test_check_tries_a_layout_though_another_face_is_first(tmp_path, capsys):
    (tmp_path / "grid.txt").write_text(USUAL + "hours = ONE TWO")
    settings = WORD_CLOCK | {"FACE": "digits, words", "LAYOUT": "grid.txt"}
    (tmp_path / "settings.toml").write_text(drive.with_settings("", settings))
    assert cli.main(["check", str(tmp_path)]) == 1
    assert capsys.readouterr().out.startswith("grid.txt line 11: it names 2 hours")


def test_the_words_slide_past_where_the_grid_does_not_fit(simulate):
    sim = simulate(None, {"DISPLAY": "max7219", "FACE": "words"})
    sim.run(1.5)
    first = sim.displays[0]["rows"]
    sim.run(0.4)
    assert "#####.#####" in first[0]  # the tops of I and T
    assert [row[5:] for row in first] == [row[:-5] for row in sim.displays[0]["rows"]]


def test_the_languages_are_those_that_the_key_and_the_manual_offer():
    keys = (drive.ROOT / drive.PACKAGE / "settings/keys.txt").read_text("utf-8")
    assert re.search(r"(?m)^LANGUAGE +choice +face +(.*)", keys)[1].split() == list(LANGUAGES)
    assert {path.stem for path in LANGUAGE_FILES.glob("*.txt")} == set(LANGUAGES)
    for language, say in LANGUAGES.items():
        assert f"| `{language}` | {say(1, 15)} | {say(23, 45)} |" in PAGE


@pytest.mark.parametrize("language", LANGUAGES)
def test_a_copy_of_a_language_is_a_whole_layout(pico, language):
    usual = load(pico, language)
    copy = load(pico, "fr", (LANGUAGE_FILES / f"{language}.txt").read_bytes())
    assert (usual.width, usual.height, copy.rows) == (11, 10, usual.rows)
    for time in itertools.product(range(24), range(0, 60, 5)):
        assert copy.cells(*time) == usual.cells(*time)


@pytest.mark.parametrize("language", ["fr", "es", "it"])
def test_an_hour_that_is_said_first_stays_lit_where_it_is(pico, language):
    grid = load(pico, language)
    for hour, minute in itertools.product(range(24), range(0, 35, 5)):
        assert set(grid.cells(hour, 0)) <= set(grid.cells(hour, minute))


def test_the_italian_e_stays_where_it_is(pico):
    grid = load(pico, "it")
    assert all((5, 6) in grid.cells(5, minute) for minute in range(5, 35, 5))


@pytest.mark.parametrize(
    ("language", "mark", "time", "words"),
    [("it", "'", (1, 0), "È LUNA"), ("fr", "-", (12, 25), "IL EST MIDI VINGT CINQ")],
)
def test_a_grid_needs_no_cell_for_a_mark(pico, language, mark, time, words):
    rows = "\n".join(load(pico, language).rows)
    grid = load(pico, language, rows.replace("L'UNA", "LUNAX").replace(mark, "X"))
    assert read(grid.rows, set(grid.cells(*time)))[0] == words


def test_only_the_language_in_use_is_read_and_a_samd21_carries_none(simulate):
    sim = simulate("word-clock", {"LANGUAGE": "es"})
    sim.run(0.6)
    assert [path[-6:] for path in sim.drive_reads if re.search(r"languages/.*txt", path)] == [
        "es.txt"
    ]
    assert [name for name in drive.files("m0") if re.search(r"canvas/.*txt", name)] == []


SMALL = """\
TWENTYAS
QUARTERS
HALFIVEM
PASTOSIX
THREEONE
TWELEVEN
FOURFIVE
NINEIGHT
TEN = A1 C1 D1
ten = a6, c6, h6
TWO = A6 B6 B7
SEVEN = F4 E6 F6 G6 H6
""" + re.search(r"TWELVE = .*\n", PAGE)[0]
for minute in range(0, 60, 5):
    before_one = english(12, minute).removeprefix("IT IS ").removesuffix(" OCLOCK")
    SMALL += f":{minute:02} = {before_one.replace('TWELVE', '{hour}').replace('ONE', '{next}')}\n"


def test_words_may_skip_letters_and_rows(pico):
    grid = load(pico, "en", SMALL)
    for hour, minute in itertools.product(range(24), range(0, 60, 5)):
        seen = read(grid.rows, set(grid.cells(hour, minute)))[0]
        assert seen.replace(" ", "") == re.sub("IT IS|OCLOCK| ", "", english(hour, minute))
    assert sorted(grid.cells(10, 0)) == [(0, 5), (2, 5), (7, 5)]  # the hour's TEN


def test_a_word_may_run_down_past_the_start_of_the_next(pico):
    rows = [row + letter for row, letter in zip(USUAL.split(), "XXXXXXXSIX", strict=True)]
    grid = load(pico, "en", "\n".join(rows) + "\nSIX = L8 L9 L10")
    assert read(grid.rows, set(grid.cells(6, 0)))[0] == "IT IS S I OCLOCKX"


NAMES = st.sampled_from(["hours", "noon", "midnight", "TEN", "E", ":05", "0:00", "12:30", ""])
WORDS = st.sampled_from(
    ["A1", "B10", "ZZ99", "A0", "É1", "TEN", "IT", "{hour}", ",", ";", "'", "="]
)


@given(st.sampled_from(["", USUAL]), st.lists(st.tuples(NAMES, st.lists(WORDS)), max_size=2))
def test_any_lines_spell_every_time_or_are_explained(pico, rows, lines):
    layout = rows + "".join(f"{name} = {' '.join(words)}\n" for name, words in lines)
    try:
        grid = load(pico, "en", layout)
    except ValueError as error:
        place = error.place
    else:
        assert all(grid.cells(hour, minute) for hour in (0, 11, 12, 23) for minute in (0, 30, 55))
        return
    assert place.startswith("faces/g")


def lit_along_the_chain(sim):
    return [led for led, colour in enumerate(sim.circuit.panel.colours) if any(colour)]


# IT IS TEN PAST TEN, counted along a strip that zigzags from the top left
TEN_PAST_TEN = [0, 1, 3, 4, 30, 31, 32, 40, 41, 42, 43, 88, 89, 90]


@pytest.mark.parametrize(
    ("corners", "per_letter", "leds"),
    [
        ("110, 111, 112, 113", 1, [*TEN_PAST_TEN, 110, 111]),
        ("3, 2, 1, 0", 1, [2, 3, *(led + 4 for led in TEN_PAST_TEN)]),
        ("0, 12, 113, 101", 1, [0, 1, 2, 4, 5, 12, *(led + 2 for led in TEN_PAST_TEN[4:])]),
        (
            "223, 220, 221, 222",
            2,
            [*(2 * led + n for led in TEN_PAST_TEN for n in (0, 1)), 220, 223],
        ),
    ],
)
def test_corner_leds_count_the_minutes_in_place_of_the_dots(simulate, corners, per_letter, leds):
    sim = simulate(
        None, WORD_CLOCK | {"PANEL_MINUTE_LEDS": corners, "PANEL_LEDS_PER_DOT": per_letter}
    )
    sim.run(0.6)
    assert (lit_along_the_chain(sim), complaints(sim)) == (leds, [])
    assert on_view(sim) == ("IT IS TEN PAST TEN", 2)
    assert sim.displays[0]["letters"][0] == "*" + " " * 11 + "*"


def test_the_border_of_the_corner_leds_is_no_room_for_letters(start):
    sim = start(USUAL, PANEL_WIDTH=9, PANEL_MINUTE_LEDS="0, 1, 2, 3")
    [line] = complaints(sim)
    assert "the panel is 9 by 10" in line and "letters" not in sim.displays[0]
