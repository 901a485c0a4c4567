"""Every way to draw, on real CircuitPython, with the native effects and with their twins."""

import re

import pytest

pytestmark = pytest.mark.firmware

SCENE = """
import gc
from binascii import hexlify
from lightdial.canvas.color_matrix import ColorMatrix
from lightdial.canvas.matrix import Matrix
from lightdial.canvas.ring import Ring
from lightdial.full.memory import forget

def draw():
    from lightdial.canvas import effects, palettes, shapes, writing

    def background(canvas, now):
        field = effects.Field(canvas)
        field.wave(1.5, -0.5, -now, 150)
        field.noise(3, now, -now, 150)
        field.paint(palettes.palette("neon"))
        effects.blur(canvas, 200)
        effects.fade(canvas, 250 if canvas.KIND == "ring" or canvas.colors else 255)

    for canvas in Ring(12), Matrix(16, 8, 8), ColorMatrix(12, 10, 0xFFA000):
        kept = effects.keep_frame(background)
        kept(canvas, 0)
        kept(canvas, 536_000_000)
        if canvas.KIND == "matrix":
            shapes.line(canvas, -2, 0, 9, 4, 0x00FF00)
            shapes.rectangle(canvas, 7, 5, 4, 9)
            shapes.circle(canvas, 3.5, 3, 2, (9, 99, 199))
            shapes.hand(canvas, 10, 5, shapes.color_at(canvas, 1, 1))
            writing.scroll(canvas, "Äß7", 900, -1, font=writing.HUGE, outline=90)
            writing.write(canvas, "é", 8, color=palettes.mix(0xFF, 0xFF0000, 99), outline=True)
        print("picture", hexlify(canvas.buffer).decode())
    print(effects.kernels.__name__)

for _ in range(3):
    draw()
    for name in "effects palettes shapes writing typefaces twins _effects stamp _stamp".split():
        forget("lightdial.canvas." + name)
    gc.collect()
    print("free", gc.mem_free())
print("drawn")
"""


def test_native_effects_draw_what_their_twins_do_and_are_freed(boot):
    pictures = []
    for variable, module in ("CIRCUITPY_NATIVE_UF2", "_effects"), ("CIRCUITPY_UF2", "twins"):
        board = boot(variable, files={"code.py": SCENE})
        board.run_until(lambda board=board: re.search("drawn|Error", board.console), step_s=0.2)
        assert f"lightdial.canvas.{module}" in board.console and "drawn" in board.console
        pictures.append(re.findall(r"picture (\w+)", board.console))
        first, _, last = map(int, re.findall(r"free (\d+)", board.console))
        assert first - last < 1024
    assert pictures[0] == pictures[1] and len(set(pictures[0])) == 3
