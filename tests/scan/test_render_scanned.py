"""`lightdial render` with both scanned displays at once."""

import json

from lightdial_tools import cli

ONE = ["..#..", ".##..", "..#..", "..#..", "..#..", "..#..", ".###."]


def test_both_show_the_time(capsys):
    settings = ["--set", "DISPLAY=ring60, hdsp", "--set", "FACE=blobs, digits"]
    assert cli.main(["render", "--at", "2026-12-18T10:12:14Z", *settings, "-o", "-"]) == 0
    ring, hdsp = json.loads(capsys.readouterr().out)["displays"]
    brightest = [max(range(60), key=lambda led: ring["pixels"][led][color]) for color in range(3)]
    assert brightest == [51, 12, 15]
    assert [row[:5] for row in hdsp["rows"]] == [row[15:20] for row in hdsp["rows"]] == ONE
