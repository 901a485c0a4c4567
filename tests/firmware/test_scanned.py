"""The scanned displays and the native module on real CircuitPython.

PIO is slow to emulate, so each test lets it run for only a few frames.
"""

import pytest

from lightdial_emulator.reading import complaints

pytestmark = pytest.mark.firmware

KERNELS = {"CIRCUITPY_UF2": "Python", "CIRCUITPY_NATIVE_UF2": "native"}
either_firmware = pytest.mark.parametrize("variable", KERNELS)
FACES = {
    "faces/colors.py": """
CANVAS, PERIOD_MS = "ring", 1000
def draw(ring, now):
    ring.buffer[:] = bytes(range(76, 256))
    ring.dot(7.3, 0x604020, 12, 2)
""",
    "faces/noise.py": """
from lightdial.canvas.fonts.font5x7 import GLYPHS
CANVAS, PERIOD_MS = "matrix", 1000
def draw(matrix, now):
    matrix.buffer[:] = GLYPHS[165 : 165 + matrix.width]
    matrix.dissolve(0.6, True)
""",
}
HDSP = {"DISPLAY": "hdsp", "FACE": "noise", "BRIGHTNESS": 100}
COLUMNS = {"HDSP_COLUMNS": "GP6, GP7, GP8, GP9, GP10", "HDSP_BLANK": "GP20"}
CIRCUITS = {
    "ring60": {"DISPLAY": "ring60", "FACE": "colors", "BRIGHTNESS": 100},
    "counters": HDSP,
    "columns": HDSP | COLUMNS | {"HDSP_COLUMN_ON": "low"},
}
every_circuit = pytest.mark.parametrize("settings", CIRCUITS.values(), ids=CIRCUITS)


def model(clock):
    return clock.circuit.ring60 or clock.circuit.hdsp


def one_frame(clock, expected):
    """Wait for the scan to start, and return each LED's lit time in one frame's length of it."""
    clock.chip.scanning = False
    clock.run_until(lambda: any(channel.active for channel in clock.chip.mcu.dma.channels))
    clock.chip.scanning = True
    clock.run(1.4 * expected.exposure_ns / 1e9)
    clock.expose(expected.exposure_ns / 1e9)
    return dict(model(clock).lit_ns)


def simulated(simulate, settings):
    sim = simulate(None, settings, FACES)
    sim.run(0.5)
    assert sim.displays
    assert len(model(sim).lit_ns) > 30
    return model(sim)


@either_firmware
@every_circuit
def test_every_led_is_lit_for_as_long_as_in_the_simulator(boot, simulate, variable, settings):
    expected = simulated(simulate, settings)
    clock = boot(variable, settings=settings, files=FACES)
    assert one_frame(clock, expected) == pytest.approx(dict(expected.lit_ns), rel=0.002)
    clock.chip.scanning = False
    clock.run_until(" kernels")
    assert f"{KERNELS[variable]} kernels" in clock.console
    assert complaints(clock) == []


@every_circuit
def test_ctrl_c_leaves_it_dark_and_a_reload_brings_the_picture_back(boot, simulate, settings):
    expected = simulated(simulate, settings)
    clock = boot(settings=settings, files=FACES)
    before = one_frame(clock, expected)
    clock.send("\x03")
    clock.run_until("KeyboardInterrupt", step_s=0.001)
    clock.expose(0.001)
    assert not model(clock).lit_ns
    clock.chip.scanning = False
    clock.run_until("CTRL-D to reload")
    clock.send("\x04")
    assert one_frame(clock, expected) == pytest.approx(before, rel=0.002)


def test_a_hand_is_the_same_with_the_native_module_as_without(boot):
    code = """
import random, time
from lightdial import _kernels
from lightdial.canvas.native_ring import NativeRing, Ring

time.sleep(0.05)  # USB connects meanwhile
random.seed(3)
same = 0
for _ in range(200):
    count = random.choice((1, 12, 60))
    native, plain = NativeRing(count, _kernels), Ring(count)
    color = random.getrandbits(24) | random.choice((0, 0xFF000000, -1 << 24))
    curve = random.choice((b"", bytes(range(0, 256, 3)), [10, 200, 255]))
    if random.getrandbits(1):
        color = color >> 16 & 255, color >> 8 & 255, color & 255
    hand = random.uniform(-130, 130), color, random.uniform(-1, 20), random.uniform(0, 70), curve
    native.dot(*hand)
    plain.dot(*hand)
    same += any(plain.buffer) and native.buffer == plain.buffer
print(same, "alike")
"""
    board = boot("CIRCUITPY_NATIVE_UF2", files={"code.py": code})
    board.run_until("alike")
    assert complaints(board)[0] == "200 alike"


def test_a_strips_frame_is_the_same_with_the_native_module_as_without(boot):
    code = """
import random, time
from array import array
from lightdial import _kernels
from lightdial.displays.strip import offsets, paint

time.sleep(0.05)  # USB connects meanwhile
random.seed(3)
same = 0
for _ in range(50):
    order = offsets(random.choice(("GRB", "BGR", "GRBW", "WBRG")))
    pixels = bytearray(random.choice((0, random.getrandbits(8))) for _ in range(36))
    sources = array("H", (3 * (led * 5 % 14) for led in range(12)))
    native, plain, brightness = bytearray(48), bytearray(48), random.randint(1, 255)
    _kernels.paint(pixels, sources, order, brightness, native, len(order))
    paint(pixels, sources, order, brightness, plain, len(order))
    same += any(plain) and native == plain and _kernels.total(pixels) == sum(pixels)
print(same, "alike")
"""
    board = boot("CIRCUITPY_NATIVE_UF2", files={"code.py": code})
    board.run_until("alike")
    assert complaints(board)[0] == "50 alike"


def test_the_native_module_raises_on_bad_calls_and_survives_a_collection(boot):
    code = """
import gc
from array import array
from lightdial._kernels import diffuse, pack, paint, total

frame, levels = array("H", [0] * 312), array("H", range(256))
gc.collect()
filler = [bytearray(b"\\xff" * 900) for _ in range(50)]
for call in (
    lambda: diffuse(bytearray(16), 256, True),
    lambda: diffuse(bytes(16), 0, True),
    lambda: diffuse(bytearray(16), 257, True),
    lambda: diffuse(bytearray(16), "0", True),
    lambda: diffuse(bytearray(16), 0, appear=True),
    lambda: pack(bytes(180), bytes(192), levels, frame),
    lambda: pack(bytes(179), bytes(192), levels, frame),
    lambda: pack(bytes(180), bytes(192), levels, memoryview(bytearray(625))[1:]),
    lambda: paint(b"abc", array("H", [0]), b"\\0\\1\\2", 255, bytearray(4), 4),
    lambda: paint(b"abc", array("H", [0, 0]), b"\\0\\1\\2", 255, bytearray(4), 3),
    lambda: paint(b"abc", array("H", [0]), b"\\0\\1\\2", 255, bytes(4), 3),
    lambda: total(b"\\xff" * 12288),
    lambda: total([1]),
):
    try:
        print(call())
    except Exception as error:
        print(repr(error) if isinstance(error, ValueError) else type(error).__name__)
print("done")
"""
    board = boot("CIRCUITPY_NATIVE_UF2", files={"code.py": code})
    board.run_until("done")
    bad = "ValueError('bad buffer or argument',)"
    expected = ["None", bad, bad, "TypeError", "TypeError", "None", bad, bad]
    expected += ["None", bad, bad, str(255 * 12288), bad, "done"]
    assert complaints(board)[: len(expected)] == expected
