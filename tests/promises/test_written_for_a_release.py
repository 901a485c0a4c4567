"""What people wrote for 1.0 and each release since, and what it stored for them, works unchanged.

Each release_*/ has copies of a release's files. `seen.json` is what its own simulator showed for
each face, example and layout after 3.45 s, and the journals are the nvm that it left. None of them
is ever edited.
"""

import json
import re
from importlib.util import find_spec
from pathlib import Path

import pytest

from builds import BUILDS, options
from lightdial_tools.simulator import State, board_for
from sensors import Aht20
from watching import DIGITS, click, complaints, face, shows, text, utc

RELEASES = {name: Path(__file__).with_name(f"release_{name}") for name in ("1_0", "1_1")}
FULL_BUILDS = [build for build in BUILDS if not build.startswith("m0")]
# Examples, then faces, then displays. The last two faces import what a SAMD21 may lack.
NEEDS_RP2040 = {"colourclock", "hdsp-watch", "world-clock", "alarm-clock", "colour-panel"}
NEEDS_RP2040 |= {"latched-watch", "max7219-clock", "wifi-ring", "word-clock"}
NEEDS_RP2040 |= {"alarm", "words", "room", "wheel", "max7219", "panel"}
# An example whose face has since been made easier to read is shown with the release's own copy.
MENDED = {("release_1_1", "examples/world-clock.toml"): "faces/city.py"}
# Every journal's time was set ten days ago, with a trim of 50 ppm, and its upper light threshold is
# 120. Those of 1.0 were written under these settings, and later ones under journal_BOARD.toml.
JOURNAL_SETTINGS = {"DISPLAY": "segments", "FACE": "digits, date, timer", "BRIGHTNESS": 100}
JOURNAL_SETTINGS |= {"LIGHT_PIN": "A0", "BUTTONS": "A1, A2"}
# What each face shows in turn, from the chosen one. Those with a range are still counting.
TALLIES = ["0002", "0003", "0004", "0005"]
REMEMBERED = {
    "part": [*TALLIES, " 4:51", " 2:3[4-6]", "09:45", "10:13"],
    "full": ["19:50", "09:45", "10:13", *TALLIES, " 2:(09|10|11)"],
    "row": ["0002", "10:13"],
}

every_release = pytest.mark.parametrize("release", RELEASES.values(), ids=RELEASES)
first_release = pytest.mark.parametrize("release", [RELEASES["1_0"]], ids=["1_0"])


def every_case(*folders, builds=BUILDS):
    """What each release showed for the files in these folders, on each build that can run them."""
    cases = [
        pytest.param(release, case, seen, build, id=f"{name}-{case}-{build}")
        for name, release in RELEASES.items()
        for case, seen in json.loads((release / "seen.json").read_text(encoding="utf-8")).items()
        for build in builds
        if case.startswith(folders)
        and (build in FULL_BUILDS or NEEDS_RP2040.isdisjoint(re.split("[/. ]", case)))
    ]
    return pytest.mark.parametrize(("release", "case", "seen", "build"), cases)


@pytest.fixture(params=BUILDS)
def build(request):
    return request.param


@pytest.fixture
def start(release, build, simulate):
    def start(drive=None, settings=None, files=None, **others):
        entry_points = {name: release / name for name in ("code.py", "boot.py", "safemode.py")}
        chosen = options(build, entry_points | (files or {}))
        if build in FULL_BUILDS:
            chosen["board"] = board_for(drive)
        return simulate(drive, settings, **chosen, **others)

    return start


def load_journal(sim, path):
    """Returns what lies beyond it, which is somebody else's."""
    theirs = bytes(index % 251 for index in range(256, len(sim.nvm.data)))
    sim.nvm.data[:] = bytes.fromhex(path.read_text()) + theirs
    sim.circuit.light = 60.5 / 256
    return theirs


def assert_looks_like(display, seen):
    if "pixels" not in display:
        assert (display.get("text") or display["rows"]) == seen
    else:  # a hand that sweeps is not at quite the same place
        levels = [level for pixel in display["pixels"] for level in pixel]
        assert levels == pytest.approx(list(bytes.fromhex("".join(seen))), abs=6)


@every_case("documented", "faces")
def test_a_face_draws_what_it_did(release, case, seen, build, start):
    path, display = release / case.split()[0], case.split()[1]
    settings = {"DISPLAY": display, "FACE": path.stem, "SMOOTH": False}
    library = {"lib/adafruit_ahtx0.py": Path(find_spec("adafruit_ahtx0").origin)}
    sim = start(None, settings, {f"faces/{path.name}": path} | library)
    if path.stem == "room":
        sim.circuit.chips[0x38] = Aht20(21.5)
    is_late = build not in FULL_BUILDS and path.stem == "scroll"  # it starts after a reload
    sim.run(3.45 + 0.1 * is_late)
    assert complaints(sim) == [] and f"faces/{path.name}" in sim.drive_reads
    assert_looks_like(sim.displays[0], seen)


@every_release
@pytest.mark.parametrize(
    ("path", "shown"),
    [("documented/tally", "0001"), ("faces/timer", " 3:59"), ("faces/stopwatch", " 1:01")],
)
def test_a_face_takes_its_clicks(release, path, shown, start):
    sim = start(None, DIGITS | {"FACE": "mine"}, {"faces/mine.py": release / f"{path}.py"})
    sim.press(start=0.9)
    sim.run(62.5)
    assert (text(sim), complaints(sim)) == (shown, [])


@every_case("examples")
def test_an_example_shows_what_it_did(release, case, seen, start):
    mended = MENDED.get((release.name, case))
    sim = start(release / case, None, mended and {mended: release / mended})
    sim.run(3.45)
    assert complaints(sim) == []
    for display, each in zip(sim.displays, seen, strict=True):
        assert_looks_like(display, each)


@every_case("layouts", builds=FULL_BUILDS)
def test_a_word_layout_lights_what_it_did(release, case, seen, start):
    path, time = release / case.split()[0], case.split()[1]
    settings = {"DISPLAY": "panel", "PANEL_WIDTH": 17, "PANEL_HEIGHT": 7}
    settings |= {"FACE": "words", "LAYOUT": path.name}
    sim = start(None, settings, {f"faces/{path.name}": path}, at=utc(f"2026-12-18T{time}"))
    sim.run(3.45)
    assert (sim.displays[0]["rows"], complaints(sim)) == (seen, [])


@every_release
def test_the_settings_that_it_shipped_with(release, start):
    sim = start(release / "settings.toml")
    sim.run(1)
    assert shows(sim.displays[0], 10, 12) and complaints(sim) == []


@pytest.mark.parametrize("build", FULL_BUILDS)
@pytest.mark.parametrize(("name", "pin"), [("1_0", "GP16"), ("1_1", "GP0")])
def test_a_coroutine_beats_its_led(name, pin, build, simulate):
    files = {"code.py": RELEASES[name] / "code_with_a_coroutine.py"}
    sim = simulate(None, DIGITS, **options(build, files))
    sim.run(0.5)
    assert [sim.run(1) or sim.circuit.level(pin) for _ in range(4)] == [False, True] * 2
    assert (text(sim), complaints(sim)) == ("10:12", [])


@every_release
def test_its_safemode_py_restarts_after_a_brown_out(start):
    sim = start(None, DIGITS)
    sim.run(1)
    sim.brown_out()
    sim.run(5)
    assert (sim.state, text(sim)) == (State.RUNNING, "10:12")


@first_release
@pytest.mark.parametrize(("page", "clicks_to_digits"), [("part", 1), ("full", 2)])
def test_its_journal_opens_whole_and_stays_whole(release, page, clicks_to_digits, start):
    sim = start(None, JOURNAL_SETTINGS)
    theirs = load_journal(sim, release / f"journal_{page}.hex")
    sim.run(1)
    click(sim, 0, clicks_to_digits)
    for _ in range(2):
        sim.run(3)
        assert text(sim) == "10:13"  # the chip is at 10:12, and 43 s behind
        assert sim.displays[0]["brightness"] == pytest.approx(127, abs=3)
        sim.power_cycle()
    assert sim.nvm.data[256:] == theirs and complaints(sim) == []


@pytest.mark.parametrize("release", [RELEASES["1_1"]], ids=["1_1"])
@pytest.mark.parametrize(
    ("build", "page"),
    [(b, page) for b in BUILDS for page in REMEMBERED if (page != "row") == (b in FULL_BUILDS)],
)
def test_every_kind_of_record_outlasts_a_rewriting_of_its_journal(release, build, page, start):
    tally = release / "documented/tally.py"
    files = {f"faces/{name}.py": tally for name in ("one", "two", "three", "four")}
    sim = start(release / f"journal_{build.split()[0]}.toml", None, files)
    theirs = load_journal(sim, release / f"journal_{page}.hex")
    time = sim.circuit.rtc.time
    for _ in range(2):
        erases = sim.nvm.erases
        sim.run(3)
        for shown in REMEMBERED[page]:
            assert re.fullmatch(shown, text(sim))
            click(sim)
            sim.run(2.2)  # long enough for the choice to be saved
        assert sim.displays[0]["brightness"] == pytest.approx(127, abs=3)
        assert sim.nvm.erases > erases
        sim.power_cycle()
        sim.circuit.rtc.time = time
    assert sim.nvm.data[256:] == theirs and complaints(sim) == []


@every_release
def test_the_modules_that_a_face_may_import_keep_their_names(start):
    source = """
import lightdial
from lightdial.canvas.matrix import Matrix
from lightdial.canvas.ring import Ring
from lightdial.canvas.text import Text
from lightdial.now import Now

CANVAS = "text"

def draw(text: Text, now: Now):
    assert Matrix.paste and Now.since and lightdial.__version__ and lightdial.run
    text.number(len(Ring(7)) + Text(4, True).width)
"""
    sim = start(None, DIGITS | {"FACE": "mine"}, {"faces/mine.py": source})
    sim.run(1)
    assert (text(sim), complaints(sim)) == ("  11", [])


@pytest.mark.parametrize(
    "name", ["now.Now", "canvas.ring.Ring", "canvas.matrix.Matrix", "canvas.text.Text"]
)
def test_a_face_may_reach_a_module_through_its_package(name, build, simulate):
    module = name.rpartition(".")[0]
    files = face("text", f"c.number(int(callable(lightdial.{name})))", f"import lightdial.{module}")
    sim = simulate(None, DIGITS | {"FACE": "mine"}, **options(build, files))
    sim.run(1)
    assert (text(sim), complaints(sim)) == ("   1", [])
