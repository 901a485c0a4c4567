import json
import string
import subprocess
import sys

import pytest
from PIL import ImageChops, ImageStat

from lightdial_tools import pictures
from lightdial_tools.circuit import displays
from lightdial_tools.pictures import word_mask


def ring(kind, count, lit):
    return {"kind": kind, "pixels": [lit.get(place, [0, 0, 0]) for place in range(count)]}


def dots(kind, width, height, level):
    """Only the top left dot is lit."""
    rows = ["#".ljust(width, ".")] + ["." * width] * (height - 1)
    return {"kind": kind, "rows": rows, "brightness": level}


def segments(level):
    return {"kind": "segments", "segments": ["a", "", "", ""], "dots": "", "brightness": level}


def digits(kind, variant, dots):
    return lambda level: segments(level) | {"kind": kind, "variant": variant, "dots": dots}


def panel(level):
    colors = [[[255 * level * (x == y == 0), 0, 0] for x in range(16)] for y in range(8)]
    return dots("panel", 16, 8, level) | {"colors": colors}


def light_added(snapshot, dark):
    return ImageChops.subtract(pictures.draw([snapshot]), pictures.draw([dark]))


def brightest_place(light):
    """As shares of the width and the height."""
    grey = light.convert("L")
    peak = grey.getextrema()[1]
    left, top, right, bottom = grey.point(lambda value: value > 0.8 * peak).getbbox()
    return (left + right) / 2 / light.width, (top + bottom) / 2 / light.height


@pytest.mark.parametrize("name", displays.names())
def test_every_model_has_a_picture(bench, name):
    picture = pictures.draw(bench.wire(name).snapshots())
    assert len(picture.getcolors(1 << 24)) > 10


@pytest.mark.parametrize(
    ("kind", "count"), [("dotstar", 12), ("dotstar", 360), ("ring60", 60), ("neopixel", 60)]
)
@pytest.mark.parametrize(("quarter", "place"), [(0, (0.5, 0.16)), (1, (0.84, 0.5))])
def test_rings_run_clockwise_from_the_top(kind, count, quarter, place):
    lit = ring(kind, count, {quarter * count // 4: [255, 255, 255]})
    assert brightest_place(light_added(lit, ring(kind, count, {}))) == pytest.approx(
        place, abs=0.04
    )


@pytest.mark.parametrize(("kind", "count"), [("dotstar", 12), ("ring60", 60), ("neopixel", 60)])
@pytest.mark.parametrize("channel", range(3))
def test_the_faintest_light_shows_in_its_own_colour_and_more_is_brighter(kind, count, channel):
    totals = []
    for level in 1, 16, 255:
        lit = ring(kind, count, {0: [level * (n == channel) for n in range(3)]})
        light = light_added(lit, ring(kind, count, {}))
        sums = ImageStat.Stat(light).sum
        assert sums.index(max(sums)) == channel
        assert light.getextrema()[channel][1] > 35
        totals.append(sum(sums))
    assert totals[0] < totals[1] < totals[2]


@pytest.mark.parametrize(
    "display",
    [
        lambda n: dots("matrix", 16, 8, n),
        lambda n: dots("hdsp", 40, 7, n),
        lambda n: dots("max7219", 32, 8, n),
        segments,
        digits("backpack", "7", " "),
        digits("backpack", "14", ""),
        digits("tm1637", "colon", " "),
        digits("tm1637", "points", " "),
        panel,
    ],
)
def test_a_dim_display_is_plain_to_see_with_its_origin_at_the_top_left(display):
    light = light_added(display(1), display(0))
    assert light.getextrema()[0][1] > 90
    x, y = brightest_place(light)
    assert x < 0.3
    assert y < 0.4


def test_four_clocks_are_laid_out_two_by_two_in_reading_order():
    dark, lit = dots("matrix", 16, 8, 0), dots("matrix", 16, 8, 255)
    one, four = pictures.draw([lit]), pictures.draw([dark, dark, lit, dark])
    assert four.size == (2 * one.width, 2 * one.height)
    assert four.crop((0, one.height, one.width, four.height)) == one


def test_no_display_is_still_a_picture():
    assert pictures.draw([]).width > 0


WITHOUT_PILLOW = """
import json, sys
sys.modules["PIL"] = None
from lightdial_tools.pictures import for_page, look
print(json.dumps([for_page.scene(look(snapshot).scene) for snapshot in json.load(sys.stdin)]))
"""


def test_every_scene_is_described_without_pillow(bench):
    words = dots("matrix", 8, 8, 1) | {"letters": ["IT*ISÜÉÑ"] * 8}
    shown = [*bench.wire("matrix").snapshots(), words]
    imports = "".join(f"import lightdial_tools.pictures.displays.{n}\n" for n in displays.names())
    answer = subprocess.check_output(
        [sys.executable, "-c", WITHOUT_PILLOW + imports], input=json.dumps(shown), text=True
    )
    assert [len(scene["lamps"]) for scene in json.loads(answer)] == [16 * 8, 8 * 8]


def test_each_letter_of_a_mask_is_its_own_and_stays_over_its_led():
    letters = string.ascii_uppercase + string.digits + "ÄÖÜÉÈÊÑÇ'*"
    spaced, _ = word_mask.bitmap([" ".join(letters)], pitch_mm=3)
    pitch = spaced.height // 3
    cells = [spaced.crop((n * pitch, pitch, (n + 1) * pitch, 2 * pitch)) for n in range(1, 93, 2)]
    assert len({cell.tobytes() for cell in cells}) == len(letters)
    assert sum(ImageStat.Stat(cell).sum[0] for cell in cells) == ImageStat.Stat(spaced).sum[0]


@pytest.mark.parametrize("look", [segments, digits("tm1637", "colon", " ")])
def test_a_module_that_is_upside_down_is_drawn_so(look):
    def place(**mounting):
        return brightest_place(light_added(look(255) | mounting, look(0) | mounting))

    x, y = place()
    assert place(upside_down=True) == pytest.approx((1 - x, 1 - y), abs=0.01)
