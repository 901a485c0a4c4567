"""Memory on the full clock, with its features combined as an owner would combine them."""

import re
from datetime import timedelta

import pytest

from lightdial_emulator.reading import complaints, is_lit, shows
from lightdial_emulator.stories import clock_error_ms, example_settings
from lightdial_tools import drive
from lightdial_tools.drive import room
from lightdial_tools.simulator.boards import BOARDS
from watching import USUAL_HANDS, face

pytestmark = pytest.mark.firmware

PICO_W = "CIRCUITPY_PICO_W_UF2"
ENOUGH_BYTES = 40 * 1024
ENOUGH_UNDER_ART_BYTES = 30 * 1024  # while a face is showing that imports what it draws with
ART_FACES = {
    path.stem
    for path in drive.built_in_faces()
    if "\nfrom lightdial.canvas" in path.read_text(encoding="utf-8")
}
SOURCES = {  # of the faces that the button reaches without their being named
    path.stem: path.read_text(encoding="utf-8")
    for path in drive.built_in_faces()
    if not path.stem.startswith(("test", "number", "weather"))
}
WIFI = {"WIFI_SSID": "home", "WIFI_PASSWORD": "swordfish99"}
EXTRAS = {"ALARM": "07:00", "BUZZER_PIN": "GP22", "NIGHT": "22:00-07:00", "RTC": "ds3231"}
RINGS = ("dotstar", "neopixel", "ring60")
OWN_FACES = {
    "ring": 'CANVAS = "ring"\ndef draw(ring, now):\n    ring.arc(0, now.second_hand + 1, 0x60)\n',
    "text": 'CANVAS = "text"\ndef draw(text, now):\n    text.write(f"{now.minute:4}")\n',
}
# Goes before the usual code.py. After each face's first frame, it prints the memory that is free.
PROBE = """
import gc
from lightdial.screen import Screen

def draw(screen, draw=Screen.draw, last={}):
    wait_ms = draw(screen)
    if hasattr(screen.face, "CANVAS") and last.get(screen) != screen.index:
        last[screen] = screen.index
        gc.collect()
        print("face", screen.face.__name__.split(".")[-1], gc.mem_free())
    return wait_ms

Screen.draw = draw
"""


def with_probe(files):
    return {"code.py": PROBE + (drive.ROOT / "code.py").read_text(encoding="utf-8"), **files}


def said(clock):
    """Less the probe's lines, and what the firmware prints at Ctrl-C."""
    usual = r"face |time |Traceback|  File|KeyboardInterrupt|Code done|Press any key"
    return [line for line in complaints(clock) if not re.match(usual, line)]


def faces_seen(clock, since=0):
    found = re.findall(r"(?m)^face (\w+) (\d+)\s", clock.console[since:])
    return [(name, int(free)) for name, free in found]


def suitable_faces(example):
    """Those of the built-in ones that the button should reach."""
    settings = example_settings(example)
    named = settings["FACE"].split(", ")
    if len(named) > 1:
        return set(named)
    kinds = ["ring"] if settings["DISPLAY"] in RINGS else ["matrix", "text"]
    return {name for name in SOURCES for kind in kinds if f'CANVAS = "{kind}"' in SOURCES[name]}


def owners_clock(boot, variable, example, changes, **options):
    settings = example_settings(example)
    kind = "ring" if settings["DISPLAY"].split(",")[0] in RINGS else "text"
    changes = EXTRAS | changes
    if "," in settings["FACE"]:
        changes.setdefault("FACE", settings["FACE"] + ", mine")
    files = with_probe({"faces/mine.py": OWN_FACES[kind]})
    clock = boot(variable, example, changes, files, rtc="ds3231", **options)
    clock.circuit.light, clock.circuit.battery_mv = 1, 4000
    clock.chip.scanning = False
    clock.network.ssid, clock.network.password = WIFI.values()
    return clock


def step_through(clock, names):
    """Returns the least memory that any of them left, but for the ART_FACES."""
    main, start = len(clock.circuit.buttons) // 2, len(clock.console)
    for _ in range(len(names)):
        takes_clicks = faces_seen(clock)[-1][0] in ("timer", "stopwatch")
        seen = len(faces_seen(clock))
        clock.press(main, length=1 if takes_clicks else 0.15)
        clock.run_until(lambda seen=seen: len(faces_seen(clock)) > seen, step_s=0.05)
        clock.run(0.4)
    assert {name for name, _ in faces_seen(clock, start)} == names
    seen = faces_seen(clock, start)
    assert [
        (name, free) for name, free in seen if free < ENOUGH_UNDER_ART_BYTES and name in ART_FACES
    ] == []
    return min(free for name, free in seen if name not in ART_FACES)


def start_and_sync(clock, has_wifi):
    asked = len(clock.network.server.requests)
    clock.run_until("Lightdial 1.", step_s=0.05)
    if has_wifi:
        clock.run_until(lambda: len(clock.network.server.requests) > asked, step_s=0.05)
    clock.run(1)


def live(clock, example, has_wifi):
    """Returns the least memory that was free."""
    rtc = clock.circuit.rtc
    rtc.time -= timedelta(hours=has_wifi)
    start_and_sync(clock, has_wifi)
    # The clock first times the chip's second, to learn its drift, and only then sets it.
    clock.run_until(lambda: abs((rtc.time - clock.network.time).total_seconds()) < 1, 5, 0.1)
    least = step_through(clock, suitable_faces(example) | {"mine"})
    for _ in range(3):
        clock.reload()
        # A clock that sleeps does not ask again so soon after it has set its chip.
        start_and_sync(clock, has_wifi and "SLEEP_AFTER" not in clock.circuit.settings)
    clock.expose()
    assert abs((rtc.time - clock.network.time).total_seconds()) < 0.1
    assert is_lit(clock) or clock.run_until(lambda: is_lit(clock), 1)
    assert said(clock) == [] and clock.console.count("Lightdial 1.") == 4
    return least


@pytest.mark.parametrize("example", drive.examples())
def test_each_example_with_everything_on_a_pico_w(boot, example):
    clock = owners_clock(boot, PICO_W, example, WIFI)
    least = live(clock, example, has_wifi=True)
    assert least >= ENOUGH_BYTES
    estimate = room.free_bytes(clock.circuit.settings, BOARDS["raspberry_pi_pico_w"])
    assert -4 * 1024 < least - estimate < 16 * 1024


@pytest.mark.parametrize("example", drive.examples())
def test_each_example_with_everything_on_a_pico_from_py(boot, example):
    clock = owners_clock(boot, "CIRCUITPY_UF2", example, dict.fromkeys(WIFI), mpy=False)
    least = live(clock, example, has_wifi=False)
    assert least >= ENOUGH_BYTES
    assert room.free_bytes(clock.circuit.settings, BOARDS["pico"]) < least + 4096


def test_every_face_leaves_a_panel_on_a_pico_w_30_kb_and_gives_back_what_it_took(boot):
    clock = owners_clock(boot, PICO_W, "colour-panel", WIFI | {"FACE": "digits"})
    start_and_sync(clock, has_wifi=True)
    names = {name for name in SOURCES if 'CANVAS = "ring"' not in SOURCES[name]} | {"mine"}
    assert step_through(clock, names) >= ENOUGH_UNDER_ART_BYTES
    name, free = faces_seen(clock)[-1]
    assert name == "digits" and free >= ENOUGH_BYTES and said(clock) == []


HOGS = {
    "fails at once": "while True: hoard.append(bytearray(100))",
    "leaks": "hoard.append([bytearray(100) for _ in range(20)])",
    "fills it and goes on": """try:
        while True: hoard.append(bytearray(100))
    except MemoryError: pass""",
    "leaves a little": """try:
        while None not in hoard[:1]: hoard.append(bytearray(100))
    except MemoryError:
        for _ in range(40): hoard.pop(0)
        hoard[0] = None""",
    # Python gives a piece of its heap back only when all of it is free.
    "leaves pieces behind": """while True:
        hoard.append(bytearray(100))
        kept[len(hoard) // 16] = hoard[-1]""",
}
RESTARTED = (
    "faces/mine.py has stopped the clock, so the board restarted without it. Mend it and save it."
)
HOARD = "import lightdial\nhoard, kept = [], [None] * 99\nlightdial.kept = kept"


@pytest.mark.parametrize("is_first", [True, False], ids=["first", "by button"])
@pytest.mark.parametrize("hog", HOGS)
def test_a_face_that_fills_the_heap_is_named_and_the_time_still_comes(boot, hog, is_first):
    body = f"c.fill(1)\n    {HOGS[hog]}"
    settings = WIFI | {"FACE": "mine, hands" if is_first else "hands, mine", "NEOPIXEL_COUNT": 12}
    settings = USUAL_HANDS | settings
    clock = boot(PICO_W, "wifi-ring", settings, face("ring", body, HOARD), rtc="ds3231")
    network = clock.network
    network.ssid, network.password = WIFI.values()
    network.server.answers = False
    clock.circuit.rtc.time -= timedelta(hours=1)
    clock.run_until("Lightdial 1.", step_s=0.05)
    if not is_first:
        clock.press(start=0.5)
    clock.run(8)
    network.server.answers = True
    clock.run_until(lambda: shows(clock.displays[0], 10, network.time.minute), 60, 0.5)
    assert abs(clock_error_ms(clock)) < 50
    lines = [line for line in said(clock) if "does not answer" not in line]
    restarts = lines.count(RESTARTED)
    assert restarts == clock.console.count("soft reboot") and clock.starts == 1
    assert restarts == 1 or (restarts == 0 and hog != "leaves pieces behind")
    named = [
        ("faces/mine.py" in line, "MemoryError" in line) for line in lines if line != RESTARTED
    ]
    assert named == [(1, 1)] or (named == [] and restarts and is_first)


@pytest.mark.parametrize(
    ("ballast_kb", "size", "left_out"),
    [
        (45, 16, "the alarm"),
        (62, 32, "panel"),
        (120, 16, "the clock itself"),
        (150, 16, "the clock itself"),
    ],
)
def test_a_part_with_no_room_is_named_and_nothing_restarts(boot, ballast_kb, size, left_out):
    code = f"ballast = [bytearray(1000) for _ in range({ballast_kb})]\n"
    code += (drive.ROOT / "code.py").read_text(encoding="utf-8")
    settings = EXTRAS | WIFI | {"FACE": "digits", "PANEL_WIDTH": size, "PANEL_HEIGHT": size}
    clock = boot(PICO_W, "colour-panel", settings, {"code.py": code}, rtc="ds3231")
    clock.network.ssid, clock.network.password = WIFI.values()
    clock.run(12)
    assert any(f"no memory left for {left_out}." in line for line in said(clock))
    assert all("no memory left" in line for line in said(clock))
    assert "soft reboot" not in clock.console and clock.starts == 1
    assert left_out != "the alarm" or shows(clock.displays[0], 10, 12)


def test_the_largest_panel_runs_on_a_pico_w_with_the_room_that_check_says(boot):
    names = ["digits", "analog", "sand", "words", "mine"]
    settings = WIFI | {"PANEL_WIDTH": 32, "PANEL_HEIGHT": 32, "FACE": ", ".join(names)}
    clock = owners_clock(boot, PICO_W, "colour-panel", settings)
    start_and_sync(clock, has_wifi=True)
    least = step_through(clock, set(names))
    advice = room.shortage(clock.circuit.settings, BOARDS["raspberry_pi_pico_w"])
    assert -4 < least / 1024 - int(re.search(r"about (\d+) KB", advice)[1]) < 16
    assert said(clock) == []
