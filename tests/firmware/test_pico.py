"""The Pico build on stock CircuitPython. Unless a test says otherwise, it is 10:12:37 UTC."""

from datetime import UTC, datetime

import pytest

from lightdial_emulator.reading import BLUE, GREEN, RED, complaints, hand, is_lit, shows
from lightdial_emulator.stories import wake_latency_ms
from lightdial_tools import drive
from lightdial_tools.circuit import RTC_CHIPS
from lightdial_tools.simulator import board_for
from sensors import THERMOMETER, Aht20

pytestmark = pytest.mark.firmware

SEGMENTS = {"DISPLAY": "segments", "FACE": "digits, date"}
FIRST_FACES = [("dotstar", "hands"), ("matrix", "diffusion"), ("segments", "digits")]
FACE = 'CANVAS = "text"\n\n\ndef draw(text, now):\n    {}\n'


def wait_for_time(clock, hour=10, minute=12, limit_s=10):
    clock.run_until(lambda: shows(clock.displays[0], hour, minute), limit_s)


def test_the_unedited_build_shows_the_time_from_a_ds1307(boot):
    # Compiling the .py files takes a few seconds.
    clock = boot(mpy=False, at=datetime(2026, 12, 18, 10, 12, 30, tzinfo=UTC))
    clock.run(7.1)
    ring = clock.displays[0]
    lit = [[n for n, led in enumerate(ring["pixels"]) if led[c]] for c in (BLUE, RED, GREEN)]
    assert lit == [[10, 11], [2, 3], [7, 8]]
    assert [hand(ring, colour) for colour in (BLUE, RED, GREEN)] == [50, 10, 35]
    assert clock.console.count("Lightdial 1.") == 1
    assert complaints(clock) == []
    assert clock.circuit.rtc.writes == 0


def test_the_matrix_shows_the_time(boot):
    clock = boot(settings={"DISPLAY": "matrix", "FACE": "diffusion"}, mpy=False)
    clock.run(7.2)
    assert clock.displays[0]["rows"] == [
        "................",
        ".#.###.....#.###",
        "##.#.#....##...#",
        ".#.#.#.#...#...#",
        ".#.#.#.....#.###",
        ".#.#.#.....#.#..",
        ".#.#.#.....#.#..",
        ".#.###.....#.###",
    ]
    assert complaints(clock) == []


def test_the_segments_show_the_time(boot):
    clock = boot(settings={"DISPLAY": "segments", "FACE": "digits"}, mpy=False)
    clock.run(7)
    assert clock.displays[0]["text"] == "10:12"
    assert complaints(clock) == []


@pytest.mark.parametrize("phase_ms", [0, 250, 500, 750])
def test_the_minute_turns_with_the_rtc(boot, phase_ms):
    """In one of these phases the RTC's second turns while start-up is still busy."""
    clock = boot(
        settings=SEGMENTS, at=datetime(2026, 12, 18, 10, 12, 56, 1000 * phase_ms, tzinfo=UTC)
    )
    wait_for_time(clock, minute=13)
    assert clock.now_ns / 1e9 == pytest.approx(4 - phase_ms / 1000, abs=0.05)


def test_a_new_file_is_a_face(boot):
    face = '"""Hours and minutes."""\n\n' + FACE.format(
        'text.write(f"{now.hour:2}:{now.minute:02}")'
    )
    clock = boot(
        settings=SEGMENTS | {"FACE": "mine"},
        files={"faces/mine.py": face},
        at=datetime(2026, 12, 18, 9, 5, tzinfo=UTC),
    )
    clock.run(2)
    assert clock.displays[0]["text"] == " 9:05"  # `digits` has a leading zero
    assert complaints(clock) == []


@pytest.mark.parametrize(
    ("source", "cause"),
    [
        (FACE.format("text.write(now now)"), "line 5: SyntaxError"),
        ("\ufeff" + FACE.format("1 / 0"), "line 5: ZeroDivisionError"),
        (FACE.format("draw(text, now)"), "line 5: RuntimeError"),
        ("kept = []\n" + FACE.format("while True: kept.append(bytearray(2000))"), "MemoryError"),
        (
            "kept = None\n" + FACE.format("global kept\n    while True: kept = [kept]"),
            "MemoryError",
        ),
    ],
    ids=["syntax", "bom", "recursion", "memory", "last-byte"],
)
def test_a_broken_face_gets_one_message_and_the_next_shows(boot, source, cause):
    clock = boot(settings=SEGMENTS | {"FACE": "broken, digits"}, files={"faces/broken.py": source})
    wait_for_time(clock)
    clock.run(2)
    (message,) = complaints(clock)
    assert message.startswith("faces/broken.py") and cause in message
    assert clock.displays[0]["text"] == "10:12"


@pytest.mark.parametrize("first_line", ['"""Café."""\n', "# Mine.\n", ""])
@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16"])
def test_a_face_with_a_byte_order_mark_runs(boot, first_line, encoding):
    source = (first_line + FACE.format("text.number(7)")).encode(encoding)
    clock = boot(settings=SEGMENTS | {"FACE": "mine"}, files={"faces/mine.py": source})
    clock.run(2)
    assert (clock.displays[0]["text"], complaints(clock)) == ("   7", [])


def test_a_face_that_never_returns_is_dropped_after_a_watchdog_restart(boot):
    files = {"faces/stuck.py": "import time\n" + FACE.format("while True: time.sleep(1)")}
    clock = boot(settings=SEGMENTS | {"FACE": "stuck, digits"}, files=files)
    wait_for_time(clock, limit_s=15)
    clock.run(10)
    assert clock.chip.watchdog_timeouts == 1
    (message,) = complaints(clock)
    assert message.startswith("faces/stuck.py never returned")
    assert clock.displays[0]["text"] == "10:12"


def test_the_watchdog_does_not_fire_at_the_repl(boot):
    clock = boot(settings=SEGMENTS)
    wait_for_time(clock)
    clock.run(1)
    clock.send("\x03")
    clock.run_until("Press any key")
    clock.send("\r")
    clock.run_until(">>> ")
    clock.run(9)
    assert clock.starts == 1


def test_a_users_coroutine_runs_beside_the_clock(boot):
    code = """
import asyncio
import lightdial

async def count():
    for n in range(1000):
        print("tick", n)
        await asyncio.sleep(0.25)

lightdial.run(count())
"""
    at = datetime(2026, 12, 18, 10, 12, 57, tzinfo=UTC)
    clock = boot(settings=SEGMENTS, files={"code.py": code}, at=at)
    clock.run_until("tick 0")
    assert clock.run_until("tick 16") == pytest.approx(4, abs=0.2)
    assert clock.displays[0]["text"] == "10:13"


@pytest.mark.parametrize(("display", "face"), FIRST_FACES)
def test_the_first_frame_follows_a_waking_press_within_60_ms(boot, display, face):
    clock = boot(settings={"DISPLAY": display, "FACE": face, "SLEEP_AFTER": 2})
    assert wake_latency_ms(clock) <= 60
    clock.run(0.5)
    assert shows(clock.displays[0], 10, 12)  # the press did not also change the face
    assert complaints(clock) == []


def test_the_watch_powers_its_leds_and_lights_them_within_60_ms(boot):
    clock = boot(example="tiny-colour-watch", settings={"SLEEP_AFTER": 2})
    assert wake_latency_ms(clock) <= 60
    clock.run(3)
    assert not clock.circuit.led_powered


def test_a_long_light_sleep_keeps_the_time_and_the_watchdog_quiet(boot):
    clock = boot(settings=SEGMENTS | {"SLEEP_AFTER": 2})
    clock.run(90 * 60)
    assert not is_lit(clock)
    clock.press()
    wait_for_time(clock, 11, 42, limit_s=0.1)
    assert clock.starts == 1


def test_deep_sleep_stops_the_crystal_and_a_press_brings_back_the_time(boot):
    clock = boot(settings=SEGMENTS | {"SLEEP_AFTER": 4, "SLEEP_MODE": "deep"}, usb=False)
    wait_for_time(clock)
    clock.run_until(lambda: clock.chip.dormant)
    clock.run(120)
    assert clock.chip.dormant and not is_lit(clock)
    clock.press()
    wait_for_time(clock, minute=14)
    assert (clock.starts, clock.chip.watchdog_timeouts) == (2, 0)


def test_a_face_chosen_by_button_survives_a_reset(boot):
    files = {"faces/mine.py": FACE.format('text.write("4321")')}
    clock = boot(settings=SEGMENTS | {"FACE": "digits, mine"}, files=files)
    wait_for_time(clock)
    clock.press(start=0.2)
    clock.run(3)
    clock.circuit.power_cycle()
    clock.reset()
    clock.run(2)
    assert clock.displays[0]["text"] == "4321"
    assert complaints(clock) == []


@pytest.mark.parametrize(("display", "face"), FIRST_FACES)
def test_a_reload_frees_the_hardware_and_shows_the_time_again(boot, display, face):
    clock = boot(settings={"DISPLAY": display, "FACE": face})
    wait_for_time(clock)
    clock.run(0.5)
    clock.reload()
    before = complaints(clock)  # the traceback of the Ctrl-C
    assert not is_lit(clock)
    wait_for_time(clock)
    assert complaints(clock) == before
    assert (clock.starts, clock.circuit.rtc.writes) == (1, 0)


def test_a_reload_during_the_very_first_frame_leaves_the_display_dark(boot):
    clock = boot(settings={"DISPLAY": "matrix", "FACE": "diffusion"})
    clock.run_until(lambda: is_lit(clock), step_s=0.0005)
    clock.reload()
    assert not is_lit(clock)


def test_a_faces_sensor_library_outlasts_a_restart_of_the_bus(boot):
    library = drive.library("ahtx0").locate_file("adafruit_ahtx0.py").read_bytes()
    files = THERMOMETER | {"lib/adafruit_ahtx0.py": library}
    clock = boot(settings=SEGMENTS | {"FACE": "mine"}, files=files)
    clock.circuit.chips[0x38] = sensor = Aht20(21.5)
    clock.run(3)
    assert clock.displays[0]["text"] == " 215"
    clock.circuit.rtc.unplug()
    clock.run_until("0x68", limit_s=12)
    sensor.celsius = 18
    clock.run(2)
    assert (clock.displays[0]["text"], len(complaints(clock))) == (" 180", 1)


@pytest.mark.parametrize("rtc", RTC_CHIPS)
def test_the_time_is_set_over_the_serial_port(boot, rtc):
    clock = boot(settings=SEGMENTS, rtc=rtc)
    wait_for_time(clock)
    time = datetime(2031, 7, 4, 18, 30, tzinfo=UTC)
    day, seconds = divmod(int(time.timestamp()), 86_400)
    clock.run_until("Lightdial 1.")
    clock.send("time?\n")
    clock.run_until("time ")
    clock.send(f"set {day} {seconds * 1000} 0\n")
    clock.run(3)
    assert "ok rtc" in clock.console
    assert (clock.circuit.rtc.time - time).total_seconds() == pytest.approx(3, abs=0.03)
    assert clock.displays[0]["text"] == "18:30"


@pytest.mark.parametrize("example", [name for name in drive.examples() if name != "wifi-ring"])
def test_each_example_shows_what_it_does_in_the_simulator(boot, simulate, example):
    """The simulator's pictures of the examples are spelt out in their own tests."""
    rtc = "ds1337" if example == "hdsp-watch" else "ds1307"
    if board_for(example) == "pico":
        clock = boot(example=example, rtc=rtc)
    else:
        clock = boot("CIRCUITPY_PICO_W_UF2", example, rtc=rtc)
    # The ring is too slow to emulate throughout, so it runs just enough to take up new frames.
    clock.chip.scanning = not clock.circuit.ring60
    clock.run(3.1)
    for _ in range(5):
        clock.run(0.05)
        seen = clock.expose(0.005)
    assert is_lit(clock)
    assert complaints(clock) == []

    simulator = simulate(example, rtc=rtc)
    simulator.run(3.36)
    for real, simulated in zip(seen, simulator.displays, strict=True):
        if "pixels" in real:
            assert [hand(real, c) for c in range(3)] == [hand(simulated, c) for c in range(3)]
        else:
            assert real.get("rows") == simulated.get("rows")
            assert real.get("text") == simulated.get("text")
