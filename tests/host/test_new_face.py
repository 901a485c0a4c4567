import json
from pathlib import Path

import pytest


@pytest.mark.parametrize("board", ["pico", "m0"])
@pytest.mark.parametrize("canvas", ["ring", "matrix", "text"])
def test_the_command_that_it_prints_shows_the_new_face(canvas, board, succeeds):
    hint = succeeds("new-face", "Mine", "--canvas", canvas).splitlines()[-1].split()
    assert hint[:2] == ["lightdial", "sim"]
    assert len(Path("faces/mine.py").read_text().splitlines()) <= 12

    when = ("--at", "2026-12-18T03:30:55Z", "--for", "0.5")
    state = json.loads(succeeds("render", *hint[2:], "--board", board, *when, "-o", "-"))
    assert len(state["console"].splitlines()) == 1
    [display] = state["displays"]
    if canvas == "ring":
        lit = [led for led, pixel in enumerate(display["pixels"]) if any(pixel)]
        assert lit == [3, 4, 6, 7, 11]
    elif canvas == "matrix":
        assert [row.count("#") for row in display["rows"]] == [0, 3, 0, 9, 0, 15, 0, 0]
    else:
        assert display["text"].strip() == ":55"


def test_a_face_is_never_overwritten(refusal, write):
    write("faces", {"Mine.py": "# mine", "compiled.mpy": ""})
    assert "Mine.py is there already" in refusal("new-face", "mine")
    assert "compiled.mpy is there already" in refusal("new-face", "compiled")


@pytest.mark.parametrize("name", ["../up", "my face", "my-face", "_hidden", "2nd", "é", ""])
def test_a_name_that_a_board_cannot_import_is_refused(name, refusal):
    assert "cannot name a face" in refusal("new-face", name)
