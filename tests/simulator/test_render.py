"""`lightdial render`, through the command line."""

import json

import pytest
from PIL import Image

from lightdial_tools import cli

AT = ["--at", "2026-12-18T10:12:37Z"]
SEGMENTS = ["--set", "DISPLAY=segments"]
SECONDS_FACE = 'CANVAS = "text"\ndef draw(text, now):\n    text.write(f"{now.second:4}")\n'


@pytest.fixture
def render(capsys):
    def render(*arguments):
        assert cli.main(["render", *AT, *map(str, arguments), "-o", "-"]) == 0
        return json.loads(capsys.readouterr().out)

    return render


@pytest.fixture
def project(tmp_path):
    (tmp_path / "faces").mkdir()
    (tmp_path / "faces/seconds.py").write_text(SECONDS_FACE)
    (tmp_path / "settings.toml").write_text('DISPLAY = "segments"\nFACE = "seconds"\n')
    return tmp_path


@pytest.mark.parametrize("board", ["pico", "m0"])
def test_json_has_each_display(render, board):
    state = render("--set", "DISPLAY=dotstar, matrix, segments", "--for", "1.2", "--board", board)
    ring, matrix, segments = state["displays"]
    assert state["console"].startswith("Lightdial ")
    assert (list(ring), len(ring["pixels"])) == (["kind", "pixels"], 12)
    assert (list(matrix), list(map(len, matrix["rows"]))) == (["kind", "rows"], [16] * 8)
    assert list(segments) == ["kind", "text"]
    assert segments["text"].replace(":", "") == "1012"


def test_a_folder_brings_its_settings_and_faces(render, project):
    assert render(project, "--for", 5.5)["displays"][0]["text"].strip() == "42"


def test_the_current_folder_is_the_default(render, project, monkeypatch):
    monkeypatch.chdir(project)
    assert render()["displays"][0]["kind"] == "segments"


def test_a_folders_own_code_py_runs(render, project):
    (project / "code.py").write_text("print('mine')")
    assert render(project)["console"] == "mine\n"


def test_a_settings_file_in_place_of_a_folder(render, tmp_path):
    (tmp_path / "x.toml").write_text('DISPLAY = "segments"\nTIMEZONE = "+05:30"')
    assert render(tmp_path / "x.toml")["displays"][0]["text"].replace(":", "") == "1542"


def test_an_offset_in_at(render):
    state = render(*SEGMENTS, "--at", "2026-12-18T23:30+01:00")
    assert state["displays"][0]["text"].replace(":", "") == "2230"


def test_a_press_steps_to_the_next_face(render, project):
    state = render(project, "--set", "FACE=digits, seconds", "--press", "0@0.5:0.1", "--for", 1.5)
    assert state["displays"][0]["text"].strip() == "38"


def test_a_broken_face_or_setting_is_the_boards_business(render, project):
    (project / "faces/seconds.py").write_text("def draw(:")
    state = render(project, "--set", "HOURS=13")
    assert "faces/seconds.py line 1" in state["console"]
    assert "HOURS" in state["console"]
    assert state["displays"][0]["text"].replace(":", "") == "1012"


@pytest.mark.parametrize("board", ["pico", "m0"])
def test_a_face_that_never_returns_does_not_hang_the_host(render, project, board):
    (project / "faces/seconds.py").write_text('CANVAS = "text"\ndef draw(a, b):\n while True: pass')
    state = render(project, "--for", 20, "--board", board)
    assert ("never returned" in state["console"]) == (board == "pico")


def test_png_and_json_files(tmp_path):
    for name in "clock.png", "clock.json":
        assert cli.main(["render", *AT, "-o", str(tmp_path / name)]) == 0
    with Image.open(tmp_path / "clock.png") as picture:
        assert picture.format == "PNG"
        assert all(brightest > 100 for _, brightest in picture.convert("RGB").getextrema())
    assert json.loads((tmp_path / "clock.json").read_text())["displays"][0]["kind"] == "dotstar"


def test_a_gif_lasts_as_long_as_the_run(project):
    output = project / "clock.gif"
    assert cli.main(["render", str(project), *AT, "--for", "2.6", "-o", str(output)]) == 0
    with Image.open(output) as animation:
        durations_ms = []
        for frame in range(animation.n_frames):
            animation.seek(frame)
            durations_ms.append(animation.info["duration"])
    assert sum(durations_ms) == 2600
    assert len(durations_ms) >= 3


@pytest.mark.parametrize(
    "arguments",
    [
        "--at tomorrow",
        "--at 1999-12-31T00:00:00Z",
        "--at 0001-01-01T00:00+01:00",
        "--for -1",
        "--for nan",
        "--for 1e99",
        "--for 61 -o long.gif",
        "--set FACE",
        "--press 0",
        "--press 0@x:1",
        "--press 5@0:1",
        "--board uno",
        "-o clock.bmp",
        "-o absent/clock.png",
        "absent",
    ],
)
def test_bad_arguments_get_one_sentence_and_no_file(arguments, capsys, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    assert cli.main(["render", "-o", "clock.png", *arguments.split()]) == 1
    printed = capsys.readouterr()
    assert (printed.out, printed.err.count("\n"), list(tmp_path.iterdir())) == ("", 1, [])
    assert "bug" not in printed.err
