"""The controls' effect on the clock, on virtual time."""

import pytest

from lightdial_tools import drive
from lightdial_tools.live.messages import Controls, Step
from lightdial_tools.live.watcher import Watcher

CLICK = (0, True), (0, False)


def digits(runner):
    return runner.sim.displays[0]["text"].replace(":", "")


@pytest.mark.parametrize("example", drive.examples())
def test_every_example_runs_clean(start, example):
    view = start(example=example).view()
    assert view.console.removeprefix(view.alarms).lstrip().startswith("Lightdial")
    assert view.errors == ()


@pytest.mark.parametrize("face", [path.stem for path in drive.built_in_faces()])
def test_every_face_gets_a_display_that_suits_it(start, face):
    runner = start(face=face)
    assert runner.sim.circuit.settings["FACE"] == [face]
    assert runner.view().errors == ()


def test_a_display_that_suits_the_chosen_face_is_kept(start):
    assert start('DISPLAY = "hdsp"', face="digits").view().description == "hdsp"


@pytest.mark.parametrize("rtc", ["ds3231", "none"])
def test_fast_forward_and_back(start, rtc):
    runner = start(f'DISPLAY = "segments"\nFACE = "digits"\nRTC = "{rtc}"')
    assert digits(runner) == "1200"
    for _ in range(120):
        runner.step(Step(Controls(speed=3600), 1 / 60))
    assert digits(runner) in ("1359", "1400")
    runner.step(Step(Controls(), 30))
    assert digits(runner) == f"{runner.memory().time:%H%M}" == "1401"
    assert runner.view().errors == ()


def test_an_instant_click_is_a_click_even_in_fast_forward_and_is_remembered(start):
    settings = 'DISPLAY = "segments"\nFACE = "digits, stopwatch"'
    runner = start(settings)
    for press in CLICK:
        runner.step(Step(Controls(speed=600), 1 / 60, (press,)))
    runner.step(Step(Controls(), 30))
    assert int(digits(runner)) == 0
    assert int(digits(start(settings, runner.memory()))) == 0


def test_the_light_slider_dims_the_clock(start):
    runner = start('DISPLAY = "segments"\nLIGHT_PIN = "GP26"')
    levels = []
    for percent in 100, 0:
        runner.step(Step(Controls(light_percent=percent), 5))
        levels.append(runner.sim.displays[0]["brightness"])
    assert levels[0] > 4 * levels[1]


def test_a_chatty_face_is_no_error_and_does_not_fill_the_memory(start, tmp_path):
    (tmp_path / "faces").mkdir()
    face = 'CANVAS = "ring"\nPERIOD_MS = 20\ndef draw(ring, now):\n    print("x" * 500)\n'
    (tmp_path / "faces/chatty.py").write_text(face)
    runner = start(face="chatty")
    view = runner.view()
    assert (len(view.console), view.errors, runner.sim.machine.console) == (8000, (), [])


def test_the_watcher_sees_the_checkouts_faces_but_not_an_editors_litter(tmp_path, monkeypatch):
    checkout, own = tmp_path / "checkout", tmp_path / "own.toml"
    (checkout / "faces").mkdir(parents=True)
    own.touch()
    monkeypatch.setattr(drive, "ROOT", checkout)
    watcher = Watcher(own)
    for name in "hands.py", ".hands.py.swp", ".#hands.py", "hands.py~":
        (checkout / "faces" / name).touch()
    assert watcher.changes() == {checkout / "faces/hands.py"}
    own.unlink()
    assert watcher.changes() == {own}
    assert watcher.changes() == set()
