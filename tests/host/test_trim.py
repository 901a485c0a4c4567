"""The clock for a 64 KB drive, run in the simulator from the source that it is compiled from."""

from pathlib import Path

import mpy_cross
import pytest

from lightdial_tools import drive
from lightdial_tools.drive import compiler, trim, volume
from lightdial_tools.drive.contents import user_contents
from lightdial_tools.drive.trim import needs

XIAO = "seeeduino_xiao"
# MicroPython's, from PyPI. Boards refuse its files, but their sizes are much the same.
MPY_CROSS = Path(mpy_cross.mpy_cross)  # not its launcher, which starts Python for each file
mpy_cross.fix_perms()
EXAMPLES = (
    *("tiny-colour-watch", "diffusion-clock", "seven-segment"),
    *("neopixel-ring", "backpack-clock", "tm1637-clock", None),
)
FACE = b"""
from lightdial.canvas.text import Text
CANVAS = "text"
SETTINGS = {"ANSWER": 1}
def draw(text, now):
    text.number(SETTINGS["ANSWER"])
"""
NO_ROOM, ALL_ROOM = -1, 1 << 20


def own_files(example, changes=None):
    own = user_contents(Path(example) if example else None, {})
    own["settings.toml"] = drive.with_settings(own["settings.toml"], changes or {})
    return {name: drive.files()[name].read_bytes() for name in drive.ENTRY_POINTS} | own


@pytest.fixture
def trimmed(monkeypatch):
    """Makes an overlay that leaves nothing of the simulator's own drive."""
    monkeypatch.setattr(compiler, "compile_module", lambda _, name, source, is_linked: source)

    def make(own, room_bytes, board=XIAO):
        files = trim.to_settings(own, board, Path("no compiler"), lambda files: room_bytes)
        sources = {name.replace(".mpy", ".py"): data for name, data in files.items()}
        return dict.fromkeys(drive.files("m0")) | sources

    return make


@pytest.fixture
def story(simulate):
    def tell(files, board=XIAO):
        sim = simulate(files=files, board=board)
        sim.press(start=2)  # the next face
        sim.press(start=4, length=3)  # the editor, which gives up; then perhaps sleep
        sim.press(start=40)
        frames = []
        for _ in range(15):
            sim.run(3)
            frames.append(sim.displays)
        return frames, [line for line in sim.console.splitlines() if "settings.toml" in line]

    return tell


@pytest.mark.parametrize("example", EXAMPLES)
def test_an_example_fits_beside_what_windows_leaves_and_can_be_edited(example):
    files = trim.to_settings(own_files(example), XIAO, MPY_CROSS)
    sizes = {name: len(data) for name, data in files.items()}
    assert volume.footprint(sizes, 512, long_names=False) <= 113 * 512
    assert volume.footprint(sizes, 512) <= 116 * 512
    assert b"\nBRIGHTNESS int" in files[trim.PRESET]


def test_each_optional_module_is_one_that_the_linker_makes():
    assert needs.OPTIONAL - trim._linked(MPY_CROSS)[1].keys() == set()


@pytest.mark.parametrize(
    ("example", "changes"),
    [
        *((example, {}) for example in EXAMPLES if example),
        ("seven-segment", {"BATTERY_PIN": "A0", "LIGHT_PIN": "A2", "BUTTON_LADDER": "A3"}),
        ("seven-segment", {"POWER_PIN": "A0", "POWER_ON": "high", "SLEEP_AFTER": 9}),
        ("seven-segment", {"TIMEZONE": "new york", "NIGHT": "1am-11am", "NIGHT_BRIGHTNESS": 0}),
        ("seven-segment", {"DISPLAY": "segments, ring60", "HOURZ": 1, "TRIM_PPM": "-2.5 ppm"}),
        ("seven-segment", {"DISPLAY": "segments, dotstar", "FACE": "city, date, hands, dots"}),
        ("diffusion-clock", {"FACE": "analog, scroll", "CURRENT_LIMIT_MA": 50, "SLEEP_AFTER": 9}),
    ],
)
def test_the_least_drive_behaves_as_the_whole_one_does(example, changes, trimmed, story):
    own = own_files(example, changes)
    assert story(trimmed(own, NO_ROOM)) == story(own)


@pytest.mark.parametrize(
    ("example", "edits"),
    [
        ("seven-segment", {"HOURS": 24, "BRIGHTNESS": 9, "BLINK": None, "FACE": "date, scroll"}),
        ("seven-segment", {"TIMEZONE": "Asia/Tokyo", "FACE": "digits, city", "SLEEP_AFTER": 9}),
        ("seven-segment", {"TIMEZONE": None, "NIGHT": "1am-11am", "NIGHT_BRIGHTNESS": 0}),
        ("tiny-colour-watch", {"HOUR_COLOR": "orange", "MARKS": True, "DOTSTAR_COUNT": 24}),
    ],
)
def test_edits_on_the_drive_do_what_they_do_on_a_whole_one(example, edits, trimmed, story):
    edited = own_files(example, edits)
    frames, said = story(trimmed(own_files(example), ALL_ROOM) | edited)
    assert (frames, said) == story(edited)
    assert frames != story(own_files(example))[0]


@pytest.mark.parametrize(
    ("room_bytes", "key", "value"),
    [
        (ALL_ROOM, "BATTERY_PIN", "A0"),
        (ALL_ROOM, "HOURS", 13),
        (ALL_ROOM, "TIMEZONE", "Atlantis"),
        (ALL_ROOM, "HOURZ", 24),
        (NO_ROOM, "NIGHT", "1am-11am"),
        (NO_ROOM, "HOURS", 24),
    ],
)
def test_any_other_edit_is_named_and_changes_nothing(room_bytes, key, value, trimmed, story):
    own = own_files("seven-segment")
    frames, [said] = story(trimmed(own, room_bytes) | own_files("seven-segment", {key: value}))
    assert frames == story(own)[0]
    assert said.startswith("settings.toml line") and key in said and "lightdial install" in said


def test_a_users_face_has_its_imports_and_its_own_key(trimmed, story):
    own = own_files("seven-segment", {"FACE": "mine", "ANSWER": 42}) | {"faces/mine.py": FACE}
    files = trimmed(own, NO_ROOM)
    assert story(files)[0][0][0]["text"] == "  42"
    files["settings.toml"] = files["settings.toml"].replace(b"42", b"7")
    assert story(files)[0][0][0]["text"] == "   7"
    assert files["lib/lightdial/canvas/ring.py"] is None


def test_a_build_for_any_samd21_keeps_the_pins_as_they_were_named(trimmed, story):
    own = own_files(
        "tiny-colour-watch", {"BUTTONS": "A10", "POWER_PIN": "A10", "DISPLAY": "tm1637"}
    )
    own["settings.toml"] = drive.with_settings(own["settings.toml"], {"FACE": "digits, date"})
    files = trimmed(own, NO_ROOM, "m0")
    assert story(files) == story(own)
    assert "lacks a pin of BUTTONS" in story(files, "feather_m0_express")[1][0]
