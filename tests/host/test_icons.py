"""Icons, from a picture in a project to the LEDs."""

import io
import json

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from PIL import Image

from lightdial_tools.drive import icons
from lightdial_tools.simulator import Simulator
from watching import complaints, face

PANEL = 'DISPLAY = "panel"\nFACE = "mine"\nBRIGHTNESS = 100\nPANEL_WIDTH = 8\nPANEL_HEIGHT = 8'
PICO = "Adafruit CircuitPython 10.2.1 on 2026-05-13; Raspberry Pi Pico with rp2040\r\n"
RED, BLUE = (255, 0, 0), (0, 0, 255)


def saved(first, *rest, kind="PNG", **options):
    file = io.BytesIO()
    first.save(file, kind, save_all=bool(rest), append_images=rest, **options)
    return file.getvalue()


def project(icon, **pictures):
    top = f"from lightdial.canvas.icons import from_text, load\nICON = {icon}"
    files = {"settings.toml": PANEL} | face("matrix", "ICON.draw(c, 1, 0, now.ms)", top)
    return files | {f"faces/{name}.png": picture for name, picture in pictures.items()}


def drawn(sim, picture, ms=0):
    """Over a background of 9s, as a picture of the same size."""
    sim.drive.write("faces/a.png.icon", icons.converted(project_of(picture))["faces/a.png.icon"])
    icon = sim.load("lightdial.canvas.icons").load("a.png")
    matrix = sim.load("lightdial.canvas.color_matrix").ColorMatrix(icon.width, icon.height, 0xFF)
    matrix.fill((9, 9, 9))
    icon.draw(matrix, ms=ms)
    return Image.frombytes("RGB", (icon.width, icon.height), bytes(matrix.buffer))


def project_of(picture):
    return {"faces/a.png": picture, "faces/mine.py": b"import lightdial.canvas.icons"}


@pytest.fixture(scope="module")
def pico():
    with Simulator() as sim:
        yield sim


@settings(max_examples=30)
@given(st.integers(1, 8), st.integers(1, 8), st.binary(min_size=256, max_size=256))
def test_a_png_is_drawn_dot_for_dot_over_what_shows_through_it(pico, width, height, rgba):
    picture = Image.frombytes("RGBA", (width, height), rgba)
    wanted = Image.new("RGB", picture.size, (9, 9, 9))
    wanted.paste(picture, mask=picture.getchannel("A").point(lambda alpha: 255 * (alpha > 127)))
    assert drawn(pico, saved(picture)).tobytes() == wanted.tobytes()


@pytest.mark.parametrize(("mode", "grey"), [("L", 200), ("I;16", 200 * 257), ("LA", (200, 255))])
def test_each_kind_of_grey(pico, mode, grey):
    assert drawn(pico, saved(Image.new(mode, (1, 1), grey))).getpixel((0, 0)) == (200, 200, 200)


def test_the_largest_picture_keeps_near_its_colours(pico):
    picture = Image.linear_gradient("L").resize((32, 128))
    found = drawn(pico, saved(picture)).convert("L").tobytes()
    assert max(abs(a - b) for a, b in zip(found, picture.tobytes(), strict=True)) <= 4


def test_a_gif_plays_at_its_own_pace_and_repeats(pico):
    frames = [Image.new("RGB", (2, 2), colour) for colour in (RED, BLUE)]
    gif = saved(*frames, kind="GIF", duration=[300, 0])
    seen = [drawn(pico, gif, ms).getpixel((1, 1)) for ms in (0, 299, 300, 399, 400)]
    assert seen == [RED, RED, BLUE, BLUE, RED]


@settings(max_examples=60)
@given(st.sampled_from(["PNG", "GIF"]), st.integers(0, 120), st.binary(max_size=3), st.booleans())
def test_a_damaged_picture_is_converted_or_explained(kind, at, damage, is_cut):
    whole = saved(Image.new("RGB", (4, 4), RED), Image.new("RGB", (4, 4), BLUE), kind=kind)
    picture = whole[:at] + damage + (b"" if is_cut else whole[at + len(damage) :])
    assert icons.converted(project_of(picture))["faces/a.png.icon"][:4] in (b"LDI1", b"LDI!")


@pytest.mark.parametrize("icon", ['load("dot.png")', 'from_text(".r #.", r=0xFF0000)'])
def test_render_shows_an_icon(icon, write, succeeds):
    picture = Image.frombytes("RGB", (2, 2), bytes([0, 0, 0, *RED, *BLUE, 0, 0, 0]))
    write(".", project(icon, dot=saved(picture)))
    rows = json.loads(succeeds("render"))["displays"][0]["rows"]
    assert rows[:3] == ["..#.....", ".#......", "........"]


def test_build_converts_and_passes_over_a_bad_picture_that_no_face_names(write, succeeds, tree):
    dot, photo = saved(Image.new("RGB", (1, 1), RED)), saved(Image.new("RGB", (99, 99)))
    write(".", project('load("dot.png")', dot=dot, photo=photo))
    succeeds("build", "-o", "built")
    assert tree("built")["faces/dot.png.icon"] == b"LDI1\1\0\1\0\1\0\1\0\xff\0\0\x64\0\1"


def test_install_converts_what_was_copied_to_the_drive(write, succeeds, lightdial, tree):
    files = project('load("dot.png")', dot=saved(Image.new("RGB", (1, 1), RED)))
    board = write("CIRCUITPY", {"boot_out.txt": PICO})
    succeeds("install", board)
    write(board, files)
    assert "dot.png has not been converted. Run lightdial install." in lightdial("check", board).out
    for colour in RED, BLUE:
        write(board, {"faces/dot.png": saved(Image.new("RGB", (1, 1), colour))})
        succeeds("install", board)
        assert bytes(colour) in tree(board)["faces/dot.png.icon"]
    assert not (board / "backup").exists()


@pytest.mark.parametrize(
    ("picture", "fault"),
    [
        (saved(Image.new("RGB", (65, 64))), "has over 4,096 dots, counting every frame."),
        (b"<html>", "cannot be read as a picture."),
    ],
    ids=["large", "no picture"],
)
def test_a_bad_picture_gets_the_same_line_everywhere(picture, fault, write, refusal):
    folder = write("mine", project('load("bad.png")', bad=picture))
    assert f"faces/bad.png {fault}" in refusal("build", folder)
    with Simulator(folder) as sim:
        sim.run(0.5)
        [line] = complaints(sim)
    assert line.startswith(f"faces/mine.py: faces/bad.png {fault}")


@pytest.mark.parametrize(
    ("icon", "said"),
    [
        ('load("gone.png")', ": faces/gone.png is missing. Put it there, or mend its name."),
        ('load("cat.jpg")', ": faces/cat.jpg cannot be an icon. Name a .png or a .gif."),
        ('load("cut.gif")', ": faces/cut.gif.icon is damaged. Run lightdial install."),
        ('from_text("## #")', " line 3: ValueError: an icon needs rows of one length"),
        ('from_text("#x")', ' line 3: ValueError: the icon has no colour for "x". Add x=0x'),
    ],
)
def test_the_clock_names_the_fault_and_shows_another_face(icon, said):
    files = project(icon) | {"faces/cut.gif.icon": b"LDI1\2\0\2\0\1\0\1\0\xff\0\0"}
    with Simulator(files=files) as sim:
        sim.run(0.5)
        [line] = complaints(sim)
        assert line.startswith("faces/mine.py" + said) and "#" in "".join(sim.displays[0]["rows"])
