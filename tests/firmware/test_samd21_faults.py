"""The rare paths on SAMD21's heap and stacks, neither of which the simulator can see."""

import pytest

from lightdial_emulator import XIAO
from lightdial_emulator.stories import SAMD21_BUILDS, wait_for_light, with_ballast
from lightdial_tools import drive
from watching import USUAL, click, complaints, face, hold, shows

pytestmark = pytest.mark.firmware

ZONE = {"TIMEZONE": "Europe/London", "SLEEP_AFTER": 60}


@pytest.fixture
def start(boot, image):
    return lambda settings, files=None, **options: boot(
        image, None, ZONE | settings, files, **options
    )


@pytest.fixture
def whole_drive(image):
    if image == XIAO:
        pytest.skip("a 64 KB drive has room only for what its own settings use")


def settle(clock):
    wait_for_light(clock)
    clock.run(1)


def assert_shows_the_time(clock, said):
    assert shows(clock.displays[0], 10, clock.circuit.rtc.time.minute), clock.console
    assert [said in line for line in complaints(clock)] == [True], clock.console


@pytest.mark.parametrize(("display", "address"), [("dotstar", 0x68), ("matrix", 0x75)])
def test_a_chip_unplugged_and_plugged_in(start, display, address):
    clock = start(USUAL[display])
    clock.circuit.chips[address].unplug()
    clock.run_until(f"0x{address:02X}", limit_s=20, step_s=0.1)
    clock.run(1)
    clock.circuit.chips[address].plug()
    clock.run(5)
    assert_shows_the_time(clock, f"0x{address:02X}")


def test_no_pull_ups(start):
    clock = start(USUAL["matrix"])
    clock.circuit.pull_ups = False
    clock.run_until("pull-ups", limit_s=20, step_s=0.1)
    clock.run(1)
    clock.circuit.pull_ups = True
    clock.run(5)
    assert_shows_the_time(clock, "pull-ups")


@pytest.mark.parametrize("display", USUAL)
def test_an_unset_clock_is_set_by_button(start, display):
    clock = start(USUAL[display], at=None, rtc="ds3231")
    settle(clock)
    click(clock)
    clock.run(0.2)  # while the editor loads
    click(clock, times=5)
    clock.run(2)
    assert shows(clock.displays[0], 12, 0) and len(complaints(clock)) == 1, clock.console
    assert clock.circuit.rtc.time.hour == 12


@pytest.mark.parametrize(
    ("settings", "said"),
    [
        ({"BRIGHTNES": 5}, "BRIGHTNESS?"),
        ({"FONT": "round"}, '"rounded"'),
        ({"FACE": "difusion"}, '"diffusion"'),
        ({"TIMEZONE": "Europe/Londn"}, '"Europe/London"'),
        ({"BUTTONS": "GP99"}, "this board lacks"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_a_slip_in_the_settings(start, settings, said):
    clock = start(USUAL["matrix"] | settings)
    settle(clock)
    assert_shows_the_time(clock, said)


def test_displays_with_no_room_are_named(start, whole_drive):
    clock = start(USUAL["matrix"] | {"DISPLAY": "matrix, dotstar, segments"})
    settle(clock)
    assert_shows_the_time(clock, "no memory left for dotstar, segments")


@pytest.mark.parametrize("display", ["dotstar", "neopixel"])
def test_a_ring_with_no_room_is_named_and_nothing_restarts(boot, feather, display):
    clock = boot(feather, settings={"DISPLAY": display, f"{display.upper()}_COUNT": 360})
    clock.run(20)
    [line] = complaints(clock)
    assert f"no memory left for {display}" in line and clock.console.count("Lightdial 1.") == 1


def test_no_settings_file(start):
    clock = start({}, {"settings.toml": None})
    settle(clock)
    assert_shows_the_time(clock, "settings.toml is missing")


@pytest.mark.parametrize("count", [9, 200])
def test_too_many_faces(start, count, request):
    if count > 9:
        request.getfixturevalue("whole_drive")
    clock = start(USUAL["matrix"], {f"faces/my_face_{n}.py": "" for n in range(count)})
    settle(clock)
    assert_shows_the_time(clock, "faces/ has more than the 8")


def test_no_short_click_is_missed_while_the_rtc_is_watched(start):
    top = "def on_button(gesture, now):\n    print(gesture)\n    return True"
    clock = start({"DISPLAY": "segments", "FACE": "mine"}, face("text", "c.number(1)", top))
    wait_for_light(clock)
    clock.run(10)
    clock.circuit.rtc.drift_ppm = -1e6  # it stands still, so the watch that is due lasts seconds
    clock.run(1.5)
    for _ in range(10):
        clock.press(length=0.07)
        clock.run(0.313)
    assert complaints(clock) == ["click"] * 10


def test_utf_16_with_long_lines_and_other_programs_keys(start):
    lines = ["display = “segments”", "# " + "é" * 900, 'TOKEN = "' + "x" * 600 + '"', "HOURZ = 1"]
    clock = start({}, {"settings.toml": "\r\n".join(lines).encode("utf-16")})
    settle(clock)
    assert_shows_the_time(clock, "line 4")


@pytest.mark.parametrize(
    ("files", "said"),
    [
        (face("ring", "c.dot("), "SyntaxError"),
        (face("ring", "now.second < 42 or 1 / 0"), "ZeroDivisionError"),
        (face("ring", "draw(c, now)"), "RuntimeError"),
        (face("ring", "while True: hoard.append(bytearray(9))", "hoard = []"), "MemoryError"),
        (face("text", "pass"), "no display has"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_a_broken_face(start, files, said):
    clock = start({"FACE": "mine, hands"}, files)
    clock.run_until(said, limit_s=20, step_s=0.1)
    clock.run(2)
    assert_shows_the_time(clock, said)


def test_a_face_with_a_key_of_its_own(start):
    files = face("text", 'c.number(SETTINGS["N"])', 'SETTINGS = {"N": 1}')
    clock = start({"DISPLAY": "segments", "FACE": "mine", "N": 42}, files)
    settle(clock)
    assert (clock.displays[0]["text"], complaints(clock)) == ("  42", [])


@pytest.mark.parametrize(
    ("display", "ballast"),
    [("dotstar", 0), ("segments", 0), *(("matrix", ballast) for ballast in (0, 128, 256, 384))],
)
def test_every_built_in_face_in_turn(start, display, ballast, whole_drive):
    """A restart for room must come back on the chosen face, or the round would not end at home."""
    clock = start(USUAL[display], with_ballast(ballast))
    settle(clock)
    kinds = {"dotstar": ["ring"], "matrix": ["matrix", "text"], "segments": ["text"]}[display]
    sources = [path.read_text() for path in drive.built_in_faces()]
    sources = [source for source in sources if "FULL_ONLY" not in source]
    for _ in (s for s in sources for kind in kinds if f'CANVAS = "{kind}"' in s):
        before = clock.displays[0].get("rows"), clock.displays[0].get("text")
        # The stopwatch and the timer take a click for themselves, and a hold then goes on.
        restarts = clock.console.count("soft reboot")
        hold(clock, seconds=1 if _is_a_counter(before) else 0.5)  # which outlasts a slow frame
        clock.run(1.4)
        for _ in range(8):  # the old picture stays up while it tries for room
            clock.run(0.5 * (clock.displays[0].get("rows") == before[0] is not None))
        if clock.console.count("soft reboot") > restarts:  # to make room for that face
            clock.run(3)
    assert shows(clock.displays[0], 10, clock.circuit.rtc.time.minute), clock.console
    assert complaints(clock) == []


def _is_a_counter(seen):
    rows, text = seen
    if rows:  # the last two digits are 00
        return [row[9:] for row in rows[1:]] == ["###.###", *["#.#.#.#"] * 5, "###.###"]
    return bool(text) and text.endswith(":00")


def test_a_letter_of_two_bytes_on_the_console_does_not_hold_the_clock_up(start):
    clock = start(USUAL["segments"])
    settle(clock)
    clock.send("é")
    clock.run(23)
    assert shows(clock.displays[0], 10, 13)


@pytest.mark.parametrize("example", SAMD21_BUILDS)
def test_a_time_set_over_usb_reaches_the_rtc_on_a_whole_second(boot, image, example):
    clock = boot(image, example)
    settle(clock)
    clock.send("time?\n")  # as set-time does: the first answer has modules to load
    clock.run_until("time ")
    clock.run(0.05)
    clock.send("set 21000 3600400 0\n")
    sent_s = clock.now_ns / 1e9
    clock.run(6)
    true_s = 21_000 * 86_400 + 3600.4 + clock.now_ns / 1e9 - sent_s
    assert complaints(clock)[1:] == ["ok rtc"]
    assert clock.circuit.rtc.time.timestamp() == pytest.approx(true_s, abs=0.1)


@pytest.mark.parametrize("mpy", [False, True])
def test_a_picos_drive_is_told_what_to_do(boot, feather, mpy):
    clock = boot(feather, board="pico", mpy=mpy)
    clock.run_until("This board needs the SAMD21 build", limit_s=20, step_s=0.1)


def test_a_hold_that_a_check_of_the_rtc_falls_in_is_still_a_hold(boot, feather):
    top = "def on_button(gesture, now):\n    print(gesture)\n    return True"
    settings = {"FACE": "mine", "SLEEP_AFTER": 600}
    clock = boot(feather, "tiny-colour-watch", settings, face("ring", "c.fill(0x404040)", top))
    settle(clock)
    for _ in range(14):  # one after another, so that the checks of 22 seconds fall in them
        hold(clock, seconds=1.1)
        clock.run(0.3)
    assert complaints(clock) == ["hold"] * 14
