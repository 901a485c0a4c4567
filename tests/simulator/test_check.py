"""`lightdial check`, through the command line."""

import shutil

import pytest

from lightdial_tools import atomic, cli
from lightdial_tools.drive import linker, trial
from lightdial_tools.drive.contents import both_clocks, contents

MPY = b"C\x06\x00\x1f"  # the header of bytecode that CircuitPython 10 accepts


def face(kind, line):
    return f'CANVAS = "{kind}"\n\ndef draw(canvas, now):\n    {line}\n'.encode()


@pytest.fixture
def run(tmp_path, capsys):
    """Check a folder of these files. Returns the exit status and the lines printed."""

    def run(files=None, *arguments):
        if files:
            atomic.write_folder(tmp_path / "drive", files)
        status = cli.main(["check", str(tmp_path / "drive"), *arguments])
        return status, capsys.readouterr().out.splitlines()

    return run


def test_a_good_project(run):
    status, lines = run(
        {
            "settings.toml": b'FACE = "dot"\nSLEEP_AFTER = 1\nAPI_PASSWORD = "secret"',
            "faces/dot.py": face("ring", "print('debugging'); canvas[0] = 0xFF"),
            "faces/words.py": face("text", "canvas.write('hi')"),
            "faces/._dot.py": b"\0\5\26\7",
        }
    )
    assert (status, len(lines)) == (0, 1)
    assert "no problems" in lines[0]


def test_it_says_what_it_has_made_of_the_alarm(run):
    status, lines = run({"settings.toml": b'ALARM = "7am weekdays, sat 9.30"'})
    assert (status, lines[:-1]) == (0, ["Alarms: 07:00 Monday to Friday, 09:30 Saturday"])


@pytest.mark.parametrize(
    ("name", "keys"),
    [("your network's name", "WIFI_SSID and WIFI_PASSWORD"), ("home", "WIFI_PASSWORD")],
)
def test_an_examples_network_gets_advice(run, name, keys):
    text = f'WIFI_SSID = "{name}"\nWIFI_PASSWORD = "your network\'s password"'
    status, [line, _] = run({"settings.toml": text.encode()})
    assert status == 0 and line.startswith("Advice: ") and f"example's {keys}." in line


def test_bad_settings_are_each_reported_once(run):
    files = {"settings.toml": b"HOURS = 13\nBRIGHTNES = 5", "faces/a.py": face("ring", "pass")}
    status, lines = run(files)
    assert status == 1
    assert sorted(line[:20] for line in lines) == ["settings.toml line 1", "settings.toml line 2"]


@pytest.mark.parametrize(
    ("source", "complaint"),
    [
        (b"def draw(:", "faces/mine.py line 1: SyntaxError"),
        (b'CANVAS = "ring"', "faces/mine.py: no draw"),
        (face("paper", "pass"), "faces/mine.py: CANVAS"),
        (face("text", "canvas.write(str(now.hour).zfill(2))"), "line 4: AttributeError"),
        (face("matrix", "1 / (now.hour - 17)"), "line 4: ZeroDivisionError"),
        (face("ring", "1 / (now.minute - 43)"), "line 4: ZeroDivisionError"),
        (face("ring", "1 / (now.second - 21)"), "line 4: ZeroDivisionError"),
        (face("text", "assert (now.month, now.day) != (2, 29)"), "line 4: AssertionError"),
        (face("ring", "while now.hour == 5: pass"), "faces/mine.py never return"),
        (b"while True: pass", "faces/mine.py never return"),
        (face("text", "pass") + b"def on_button(gesture, now): 1 / 0", "ZeroDivisionError"),
    ],
)
def test_a_face_is_tried_even_if_the_settings_do_not_name_it(run, source, complaint):
    status, lines = run({"faces/mine.py": source})
    assert (status, len(lines)) == (1, 1)
    assert complaint in lines[0]


def test_a_faces_own_setting(run):
    source = face("ring", "pass") + b'SETTINGS = {"SPEED": 1}'
    status, lines = run({"settings.toml": b'SPEED = "fast"', "faces/mine.py": source})
    assert (status, len(lines)) == (1, 1)
    assert "SPEED" in lines[0]


def test_a_face_is_tried_on_the_users_own_display(run):
    files = {"faces/mine.py": face("ring", "assert len(canvas) == 24")}
    assert run(files)[0] == 1
    assert run(files | {"settings.toml": b"DOTSTAR_COUNT = 24"})[0] == 0


def test_the_board_matters(run):
    files = {"faces/mine.py": b"import json\n" + face("ring", "pass")}
    assert (run(files)[0], run(files, "--board", "m0")[0]) == (0, 1)


def test_a_hang_is_found_on_a_board_with_no_watchdog(run):
    status, lines = run({"faces/mine.py": face("ring", "while True: pass")}, "--board", "m0")
    assert (status, len(lines)) == (1, 1)
    assert lines[0].startswith("faces/mine.py never returns")


def compiled_drive(board, by_circup=False):
    files = contents(board, None)
    if board == "m0":
        files = both_clocks() if by_circup else linker.link(files)
    return {
        name.replace(".py", ".mpy") if is_library else name: MPY if is_library else content
        for name, content in files.items()
        for is_library in [name.startswith("lib/") and name.endswith(".py")]
    }


@pytest.mark.parametrize("make", [lambda board: contents(board, None), compiled_drive])
def test_a_whole_drive_and_a_missing_library(run, tmp_path, make):
    assert run(make("pico"))[0] == 0
    next(tmp_path.glob("drive/lib/adafruit_dotstar.*")).unlink()
    status, lines = run()
    assert (status, len(lines)) == (1, 1)
    assert "circup install adafruit_dotstar" in lines[0]
    shutil.rmtree(tmp_path / "drive/lib/lightdial")
    assert run()[1][0].startswith("lib/lightdial")


def test_a_library_for_another_version(run):
    status, lines = run(compiled_drive("pico") | {"lib/adafruit_dotstar.mpy": b"C\x05\x00\x1f"})
    assert status == 1
    assert "incompatible .mpy" in lines[0]


def test_a_compiled_face_is_passed_over(run):
    status, lines = run({"settings.toml": b'FACE = "mine"', "faces/mine.mpy": MPY})
    assert (status, lines[0]) == (0, "faces/mine.mpy was not tried: only a board can run a .mpy.")


def test_boot_out_names_the_board(run):
    banner = (
        b"Adafruit CircuitPython 10.2.1 on 2026-05-01; Adafruit Feather M0 Express with samd21g18"
    )
    status, lines = run(compiled_drive("m0", by_circup=True) | {"boot_out.txt": banner})
    assert (status, lines[0][-6:]) == (0, "on m0.")


def test_a_built_folder_is_checked_for_its_own_board(run):
    status, lines = run(compiled_drive("m0"))
    assert (status, lines[0][-6:]) == (0, "on m0.")


def test_complaints_for_a_build():
    files = {"settings.toml": b'DISPLAY = "ring60"'}
    assert trial.complaints(files, "pico") == []
    assert "PIO" in trial.complaints(files, "m0")[0]


@pytest.mark.parametrize(
    ("identity", "status", "first_line"),
    [
        ("Feather RP2040 with rp2040\nBoard ID:adafruit_feather_rp2040", 0, "no problems"),
        ("Raspberry Pi Pico with rp2040\nBoard ID:raspberry_pi_pico", 1, "names D5"),
        ("Another Board with rp2040\nBoard ID:another", 0, "Advice: make sure that"),
    ],
)
def test_a_drive_is_checked_for_its_own_boards_pins(run, identity, status, first_line):
    own = {"boot_out.txt": f"Adafruit CircuitPython 10.2.1 on 2026-05-01; {identity}\n".encode()}
    result = run(contents("pico", None) | own | {"settings.toml": b'BUTTONS = "D5"'})
    assert (result[0], first_line in result[1][0]) == (status, True)


def test_set_changes_what_is_checked(run):
    files = {"settings.toml": b"HOURS = 13"}
    assert run(files, "--set", "HOURS=12")[0] == 0
    assert "BRIGHTNESS" in run(files, "--set", "HOURS=12", "--set", "BRIGHTNESS=900")[1][0]


@pytest.mark.parametrize(
    ("start", "status"), [("print('Advice: look.', end='')", 0), ("print('Look.', end='')", 1)]
)
def test_only_advice_is_forgiven_and_a_reload_hides_nothing(run, start, status):
    files = contents("pico", None)
    files["lib/lightdial/greeting.py"] = start.encode()
    files["code.py"] = b"""
import supervisor
if supervisor.runtime.run_reason == supervisor.RunReason.STARTUP:
    supervisor.reload()
import lightdial.greeting
"""
    result = run(files)
    assert (result[0], "ook." in result[1][0]) == (status, True)


@pytest.mark.parametrize(
    ("line", "lacking"),
    [
        ("import displayio", "displayio"),
        ("from busio import UART", "busio.UART"),
        ("import supervisor; supervisor.runtime.display", "Runtime.display"),
        ("import compiled", "a way to run lib/compiled.mpy"),
    ],
)
def test_what_only_the_simulator_lacks_is_advice(run, line, lacking):
    status, lines = run({"faces/mine.py": face("ring", line), "lib/compiled.mpy": MPY})
    advice = f"Advice: try faces/mine.py on the board, since the simulator lacks {lacking}."
    assert (status, lines[:-1]) == (0, [advice])


@pytest.mark.parametrize("line", ["import numpy", "import busio; busio.CAN", "import wifi"])
def test_what_the_board_lacks_too_is_a_problem(run, line):
    assert run({"faces/mine.py": face("ring", line)})[0] == 1


@pytest.mark.parametrize("board", ["pico", "m0"])
def test_a_clock_with_no_rtc_chip_is_sound_and_its_faces_are_tried(run, board):
    files = {"settings.toml": b'RTC = "none"'}
    assert [run(files, "--board", name)[0] for name in (board, "qtpy_m0")] == [0, 0]
    status, lines = run(files | {"faces/mine.py": face("ring", "1 / 0")}, "--board", board)
    assert (status, len(lines), "ZeroDivisionError" in lines[0]) == (1, 1, True)


def test_a_compiled_drive_of_another_version_is_tried_with_this_one(run):
    files = {"lib/lightdial/__init__.mpy": MPY + b"1.0.0", "lib/lightdial/keys.txt": b""}
    status, lines = run(files | {"settings.toml": b"HOURS = 13"})
    assert (status, len(lines)) == (1, 2)
    assert lines[0].startswith("Advice: the drive has Lightdial 1.0.0")
    assert "HOURS" in lines[1]


@pytest.mark.parametrize(
    ("board", "settings", "advice"),
    [
        ("raspberry_pi_pico_w", "DISPLAY=panel PANEL_WIDTH=32 PANEL_HEIGHT=32", "KB of memory"),
        ("raspberry_pi_pico_w", "DISPLAY=panel", None),
        ("raspberry_pi_pico2_w", "DISPLAY=panel PANEL_WIDTH=32 PANEL_HEIGHT=32", None),
        ("m0", "DISPLAY=neopixel NEOPIXEL_COUNT=240", "130 LEDs"),
    ],
)
def test_a_set_up_that_is_too_much_for_the_board_gets_advice(
    board, settings, advice, tmp_path, capsys
):
    lines = [*settings.split(), *["WIFI_SSID=home"] * board.endswith("_w")]
    (tmp_path / "settings.toml").write_text("\n".join(lines))
    assert cli.main(["check", str(tmp_path), "--board", board]) == 0
    said = [line for line in capsys.readouterr().out.splitlines() if " memory" in line]
    assert [advice in line for line in said] == ([True] if advice else [])


def test_a_face_in_a_code_page_gets_advice(tmp_path, capsys):
    (tmp_path / "faces").mkdir()
    source = 'CANVAS = "text"\ndef draw(text, now):\n    text.write("21°C")\n'
    (tmp_path / "faces" / "warm.py").write_bytes(source.encode("cp1252"))
    assert cli.main(["check", str(tmp_path)]) == 0
    assert "Advice: faces/warm.py line 3 is not UTF-8" in capsys.readouterr().out


@pytest.mark.parametrize(("limit", "percent"), [("", 7), ("CURRENT_LIMIT_MA = 1280", 49)])
def test_it_names_each_face_that_the_current_limit_dims(run, limit, percent):
    """At the usual brightness, 256 red LEDs would draw 2,570 mA."""
    settings = f'DISPLAY = "panel"\nFACE = "binary, red"\nNIGHT = "20:00-11:00"\n{limit}'
    files = {"faces/red.py": face("matrix", "canvas.fill(0xFF0000)")}
    status, lines = run(files | {"settings.toml": settings.encode()})
    assert status == 0 and lines[0].startswith("Advice: ") and "CURRENT_LIMIT_MA." in lines[0]
    assert f"red to {percent}% of BRIGHTNESS" in lines[0]
    assert not limit or "binary" not in lines[0]
