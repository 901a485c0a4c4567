"""The settings reader: what it forgives, what it says, and that it agrees with tomllib."""

import json
import tomllib

import pytest
from hypothesis import assume, given, settings
from hypothesis import strategies as st

from lightdial_tools.simulator import Simulator, describe
from typed import FACES, read
from watching import complaints

CLEAN = """# Café clock
DISPLAY = "dotstar, segments"
FACE = "dots, digits"
TIMEZONE = "+05:30"
HOURS = 12
MARKS = true
"""
VALUES = {"DISPLAY": ["dotstar", "segments"], "FACE": ["dots", "digits"], "TIMEZONE": [330]}
VALUES |= {"HOURS": 12, "faces": {"MARKS": True}}


@pytest.fixture(scope="module")
def board():
    with Simulator(board="m0") as sim:
        yield sim


@pytest.fixture(scope="module")
def pico():
    with Simulator(files={"faces/mine.py": ""}) as sim:
        yield sim


@pytest.mark.parametrize(
    "content",
    [
        CLEAN,
        *(
            CLEAN.encode(name)
            for name in ("utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "cp437")
        ),
        b"\xfe\xff" + CLEAN.encode("utf-16-be"),
        CLEAN.replace("\n", "\r\n"),
        CLEAN.replace("\n", "\r"),
        CLEAN.rstrip(),
        CLEAN.replace('"', "'"),
        CLEAN.replace('"', ""),
        CLEAN.replace('= "', "= “").replace('"', "”"),
        CLEAN.replace('= "', "= “").replace('"', "”").encode("cp1252"),
        CLEAN.replace('= "', "= “").replace('"', "”").encode("utf-16"),
        CLEAN.lower(),
        CLEAN.upper(),
        CLEAN.replace("true", '"yes"').replace("12", '"12"'),
        CLEAN.replace("true", "1").replace(" = ", "\t=\xa0").replace(", ", ",\xa0"),
        CLEAN.replace('"dots, digits"', '["dots", "digits"]'),
        CLEAN.replace('"dots, digits"', '[\n  "dots", # first\n  "digits",\n]'),
        CLEAN.replace("\n", ' # a "note" = 1\n'),
        "[clock]\n" + CLEAN,
        CLEAN.replace("MARKS = true\n", "").encode() + "MARKS = true\r\n".encode("utf-16-le"),
        CLEAN + 'CIRCUITPY_WIFI_PASSWORD = "se#cret\nTOKEN = """\nHOURS = 24\n"""\nhunter2\n',
    ],
    ids=range(25),
)
def test_these_read_as_the_clean_file_does(board, content):
    values, said = read(board, content)
    assert ({key: values[key] for key in VALUES}, said) == (VALUES, [])


@pytest.mark.parametrize(
    ("line", "cure"),
    [
        ('DISPLYA = "matrix"', "DISPLAY"),
        ('TIME_ZONE = "UTC"', "TIMEZONE"),
        ('DISPLAY = "matirx"', '"matrix"'),
        ('FACE = "comit"', '"comet"'),
        ('FONT = "round"', '"rounded"'),
        ('TIMEZONE = "Europe/Berln"', '"Europe/Berlin"'),
        ('TIMEZONE = "GMT+25"', '"+05:30"'),
        ("MARKS = ture", '"true"'),
        ("BRIGHTNESS = 2.5", "from 1 to 100"),
        ("BRIGHTNESS = _", "from 1 to 100"),
        ('NIGHT = "25:00-7:00"', "22:00-07:00"),
        ('BUTTONS = "A11"', "A1"),
        ('FACE = "hand', "quotes"),
        ("HOURS: 12", "HOURS ="),
        ('DISPLAY = "ring60"', "RP2040"),
        ('SLEEP_MODE = "deep"', "alarm"),
    ],
)
def test_a_slip_gets_its_line_and_its_cure(board, line, cure):
    values, [said] = read(board, f'\nPASSWORD = "hunter2"\n{line}\nCURRENT_LIMIT_MA = 99')
    assert said.startswith("settings.toml line 3: ") and cure in said and "hunter2" not in said
    assert (values["CURRENT_LIMIT_MA"], values["BRIGHTNESS"], values["HOURS"]) == (99, 50, 24)


def test_a_comment_in_another_encoding_does_not_spoil_its_line(board):
    values, said = read(board, 'LABEL = "Zürich"'.encode() + " # café".encode("cp1252"))
    assert (values["LABEL"], said) == (["Zürich"], [])


@pytest.mark.parametrize("written", ['"#00FF00"', "0x00ff00", '"00FF00"', "65280", "Green"])
def test_colours(board, written):
    assert read(board, f"HOUR_COLOR = {written}")[0]["faces"] == {"HOUR_COLOR": 0x00FF00}


@pytest.mark.parametrize("content", ['FACE = "dots"\nFADE = 3', 'FADE = 3\nFACE = "dots"'])
def test_a_key_like_one_that_is_given_is_a_slip_unless_the_user_has_faces(board, pico, content):
    assert [len(read(sim, content)[1]) for sim in (board, pico)] == [1, 0]


def test_slips_are_reported_in_order_as_far_as_there_is_room(board, pico):
    content = "HOURS = 12\n" * 2 + "DISPLAY FACE = 1\n" + "BLINC = 1\n" * 200 + "HOURS = 24"
    for sim, most in (board, 12), (pico, 100):
        values, said = read(sim, content)
        assert [int(line.split()[2][:-1]) for line in said] == [2, 204, *range(4, most + 3)]
        assert (values["HOURS"], values["DISPLAY"]) == (24, ["dotstar"])


@pytest.mark.parametrize(("size", "hours"), [(16_384, 12), (16_385, 24)])
def test_a_file_over_16_kb_is_refused(board, size, hours):
    values, said = read(board, "HOURS = 12 ".ljust(size, "#"))
    assert (values["HOURS"], ["16 KB" in line for line in said]) == (hours, [True] * (hours == 24))


def test_the_default_file_is_a_dotstar_ring_showing_hands_in_24_hour_utc(simulate):
    values = describe()
    expected = {"DISPLAY": ["dotstar"], "FACE": ["hands"], "TIMEZONE": [0], "HOURS": 24}
    assert {key: values[key] for key in expected} == expected and "SLEEP_AFTER" not in values
    sim = simulate()
    sim.run(0.1)
    assert complaints(sim) == []


KEYS = "DISPLAY FACE TIMEZONE BUTTONS NIGHT HOUR_COLOR TRIM_PPM MATRIX_ADDRESSES POWER_PIN I2C_SDA"
SCRAPS = '" \' """ [ ] , # \\ \\u \\U = \n “ matrix segments A1 0x 0x70 1e9 - + : < / M3.5 9 ²'
LINES = st.tuples(
    st.sampled_from(KEYS.split()), st.lists(st.sampled_from(SCRAPS.split(" ")), max_size=6)
).map(lambda line: f"{line[0]} = {''.join(line[1])}")


@settings(max_examples=300)
@given(st.one_of(st.binary(max_size=60), st.text(max_size=60), st.lists(LINES).map("\n".join)))
def test_no_input_raises(board, content):
    saved = content.encode() if isinstance(content, str) else content
    ends = [saved[start : start + 64][-4:] for start in range(0, len(saved), 64)]
    assume(all(end.strip(b"\0\xff") for end in ends))  # else it counts as still being written
    values, _ = read(board, content)
    assert values["HOURS"] in (12, 24) and values["TIMEZONE"]


WORDS = st.text(st.characters(codec="utf-8"), max_size=12)
STRINGS = st.one_of(
    WORDS.map(lambda word: json.dumps(word, ensure_ascii=False)),
    WORDS.map(lambda word: '"' + "".join(f"\\U{ord(c):08X}" for c in word) + '"'),
    st.text("a\"'\\\n #=[]”", max_size=9).flatmap(
        lambda word: st.sampled_from([quote + word + quote for quote in ("'", "'''", '"""')])
    ),
)
NUMBERS = st.integers(0, 10**8).flatmap(
    lambda n: st.sampled_from(
        [f"{n}", f"-{n}", f"+{n:_}", f"{n:#x}", f"{n:#o}", f"{n:#b}", f"{n}e-3"]
    )
)
ARRAYS = st.lists(STRINGS, min_size=1, max_size=3).map(lambda items: f"[ {' , '.join(items)},\n]")
ENTRIES = st.lists(st.one_of(STRINGS, NUMBERS, ARRAYS, st.sampled_from(["true", "false"])))


@settings(max_examples=400)
@given(ENTRIES, st.sampled_from(["\n", "\r\n", ' # "x\n\n']))
def test_valid_flat_toml_reads_as_tomllib_reads_it(pico, entries, ending):
    def valid(entry):
        try:
            return len(tomllib.loads(f"K = {entry}{ending}")) == 1
        except tomllib.TOMLDecodeError:
            return False

    source = "".join(f"K{n} = {entry}{ending}" for n, entry in enumerate(filter(valid, entries)))
    expected = tomllib.loads(source)
    values = {key: type(value)() for key, value in expected.items()}
    pico.drive.write("settings.toml", source)
    own_keys = pico.load("lightdial.settings.reader").read(FACES).own_keys
    pico.load("lightdial.settings.face_keys").read(values, own_keys)
    assert values == expected
