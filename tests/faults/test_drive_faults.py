"""What can be wrong with the files: settings, faces and libraries."""

import pytest

from watching import DIGITS, USUAL, click, complaints, face, shows, text

MINE = {"DISPLAY": "segments", "FACE": "mine, digits"}
GOOD = 'CANVAS = "text"\ndef draw(text, now):\n    text.number(1)\n'
LATE = "global n\n    n += 1\n    assert n < 100, 'late'"


def assert_one_message(sim, said):
    sim.run(30)
    assert shows(sim.displays[0], 10, 13)
    [complaint] = complaints(sim)
    assert said in complaint
    return complaint


@pytest.mark.parametrize(
    ("files", "said"),
    [
        ({"faces/mine.py": GOOD + "def ("}, "SyntaxError"),
        ({"faces/mine.py": (GOOD + "def (").encode("utf-16")}, "SyntaxError"),
        ({"faces/mine.py": ""}, "no draw"),
        ({"faces/mine.py": GOOD.replace('"text"', '"txet"')}, "CANVAS must be"),
        ({"faces/mine.py": GOOD.replace('"text"', '"ring"')}, "no display has a ring"),
        ({"faces/mine.py": GOOD + "PERIOD_MS = None"}, "TypeError"),
        ({"faces/mine.py": GOOD + "SETTINGS = 1"}, "TypeError"),
        ({"faces/mine.mpy": b"C\x05\x00\x1f"}, "another CircuitPython"),
        (face("text", LATE, top="n = 0"), "late"),
        (face("text", "bytearray(10_000_000)"), "MemoryError"),
        (face("text", "sys.exit()", top="import sys"), "SystemExit"),
        (face("text", "draw(c, now)"), "RuntimeError"),
        (face("text", 'c.dots("A", "slow")'), "ValueError"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_a_broken_face_gives_way_to_the_next(files, said, start):
    assert assert_one_message(start(None, MINE, files), said).startswith("faces/mine.")


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "utf-16-le", "utf-16-be"])
def test_a_face_runs_however_it_was_saved(encoding, start):
    source = '"""Café."""\r\n' + GOOD.replace("(1)", '(SETTINGS["N"])') + 'SETTINGS = {"N": 1}'
    sim = start(None, MINE | {"N": 7}, {"faces/mine.py": source.encode(encoding)})
    sim.run(1)
    assert (text(sim), complaints(sim)) == ("   7", [])


def test_an_error_names_the_faces_own_line(simulate):
    sim = simulate(None, MINE, face("text", "c.segments(9, 0)"))
    assert_one_message(sim, "faces/mine.py line 4: IndexError")


def test_a_face_that_fails_on_a_press_is_dropped_from_every_display(start):
    files = face("text", "c.number(1)", top="def on_button(gesture, now): 1 / 0")
    sim = start(None, MINE | {"DISPLAY": "segments, segments"}, files)
    sim.press(start=1)
    assert_one_message(sim, "ZeroDivisionError")
    assert text(sim, 1) == "10:13"


@pytest.mark.parametrize("where", ["body", "top"])
def test_a_face_that_never_returns_is_left_out_after_a_restart(where, simulate):
    code = {"body": "pass", where: "while True: pass"}
    sim = simulate(None, MINE, face("text", **code))
    assert_one_message(sim, "faces/mine.py never returned")
    assert sim.resets == ["WATCHDOG"]
    sim.save("faces/mine.py", GOOD)
    sim.run(1)
    assert text(sim) == "   1"


def test_the_watchdog_does_not_fire_at_the_repl(simulate):
    sim = simulate()
    sim.run(1)
    sim.send("\x03")
    sim.run(30)
    assert "KeyboardInterrupt" in sim.console and sim.resets == []


def test_stray_files_are_skipped_in_silence(start):
    names = (
        "._digits.py .DS_Store __init__.py a.py~ a.py.bak #a.py# ~$a.py notes.txt __pycache__/a.pyc"
    )
    sim = start(None, DIGITS, {f"faces/{name}": b"\0\5\x16\7" for name in names.split()})
    sim.run(0.2)
    click(sim, times=2)
    assert complaints(sim) == []


@pytest.mark.parametrize("display", USUAL)
def test_no_faces_folder(display, start):
    sim = start(None, USUAL[display], {"faces": None})
    sim.run(1)
    assert shows(sim.displays[0], 10, 12) and complaints(sim) == []


def test_no_faces_at_all_still_shows_the_time(start):
    assert_one_message(start(None, DIGITS, {"faces": None, "lib/lightdial/faces": None}), "FACE")


@pytest.mark.parametrize(
    ("files", "said"),
    [
        ({"settings.toml": None}, "settings.toml is missing"),
        ({"settings.toml": None, "settings.toml.txt": "HOURS = 12"}, "settings.toml.txt is there"),
        ({"settings.toml": '{\\rtf1\\ansi\n\\f0 DISPLAY = "matrix"\\\nHOURS = 1}'}, "RTF"),
        ({"settings.toml": 'HOURS = 24\nDISPLAY = "dotstar, seg'}, "line 2"),
        ({"settings.toml": 'DOTSTAR_DATA = "GP99"'}, "line 1: DOTSTAR_DATA names GP99"),
        ({"settings.toml": 'BUTTONS = "A2"\nLIGHT_PIN = "A2"'}, "line 2: LIGHT_PIN names A2"),
        ({"settings.toml": 'BUTTONS = "A2, a2"'}, "a pin of its own"),
        ({"settings.toml": 'DISPLAY = "dotstar, dotstar"'}, "only one"),
        ({"settings.toml": 'BUTTONS = ""\nSLEEP_AFTER = 5'}, "needs a button"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_bad_settings_fall_back_on_the_defaults(files, said, start):
    assert_one_message(start(files=files), said)


def test_a_file_cut_off_at_any_byte_still_gives_a_clock(simulate):
    whole = b'DISPLAY = "dotstar"\nFACE = ["hands"]\nBRIGHTNESS = 50\n'
    for length in range(len(whole)):
        sim = simulate(files={"settings.toml": whole[:length]}, board="m0")
        sim.run(0.2)
        assert shows(sim.displays[0], 10, 12) and len(complaints(sim)) <= 1
        sim.close()


@pytest.mark.parametrize("content", [None, b"C\x05\x00\x1f"], ids=["missing", "old mpy"])
@pytest.mark.parametrize(
    ("display", "path", "library"),
    [
        ("dotstar", "adafruit_dotstar", "adafruit_dotstar"),
        ("matrix", "adafruit_ht16k33/ht16k33", "adafruit_ht16k33"),
        ("segments", "asyncio/core", "asyncio"),
        ("segments", "adafruit_ticks", "asyncio adafruit_ticks"),
        ("segments, ring60", "adafruit_pioasm", "adafruit_pioasm"),
    ],
)
def test_a_library_that_cannot_be_used_gets_its_circup_command(
    display, path, library, content, simulate
):
    files = {f"lib/{path}.py": None} | ({f"lib/{path}.mpy": content} if content else {})
    if "asyncio" in library:  # which only a coroutine needs
        files["code.py"] = "import lightdial\nlightdial.run(n for n in ())"
    sim = simulate(None, {"DISPLAY": display, "FACE": None}, files)
    assert_one_message(sim, f"circup install {library}")


def test_the_rtc_is_set_even_without_its_library(simulate):
    sim = simulate(None, DIGITS, {"lib/adafruit_ds1307.py": None}, at=None)
    sim.send("set 20805 36757000 0\n")
    sim.run(30)
    assert sim.circuit.rtc.time.minute == 13 and "circup" not in sim.console


def test_lightdial_compiled_for_another_circuitpython_says_so(start):
    files = {"lib/lightdial/__init__.py": None, "lib/lightdial/__init__.mpy": b"C\x05\x00\x1f"}
    sim = start(files=files)
    sim.run(1)
    [complaint] = complaints(sim)
    assert "bundle for this CircuitPython" in complaint
