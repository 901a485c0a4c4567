"""The native kernels against their Python twins, and the twins against what they must do."""

import logging
import random
import runpy
import shutil
import struct
import subprocess
from array import array
from pathlib import Path

import pytest
from circup.shared import extract_metadata
from rp2040py.rp2040 import RP2040

ROOT = Path(__file__).parents[2]
EFFECTS = ("blur", "fade", "noise", "shade", "wave")
SHIPPED = {
    ROOT / "lib/lightdial/_kernels.mpy": ("diffuse", "pack", "paint", "spread", "total"),
    ROOT / "lib/lightdial/canvas/_effects.mpy": EFFECTS,
    ROOT / "lib/lightdial/canvas/_stamp.mpy": ("stamp",),
}
WIDTHS = (1, 7, 8, 9, 16, 20, 40, 64, 65, 160, 256, 320, 512)


@pytest.fixture
def twins(load):
    def spread(pixels, *arguments):
        ring = load("lightdial.canvas.ring").Ring(len(pixels) // 3)
        ring.buffer = pixels
        ring._spread(*arguments)

    return {
        "diffuse": load("lightdial.canvas.dissolve").diffuse,
        "pack": load("lightdial.displays.ring60.planes").pack,
        "paint": load("lightdial.displays.strip").paint,
        "spread": spread,
        "stamp": load("lightdial.canvas.stamp").stamp,
        "total": sum,
    } | {name: getattr(load("lightdial.canvas.twins"), name) for name in EFFECTS}


def calls():
    """Seeded calls, good and bad, each as a kernel's name and its arguments."""
    rng = random.Random(3)
    for width in WIDTHS:
        for progress in (0, 1, rng.randrange(256), 255, 256):
            for appear in (False, True):
                columns = bytearray(rng.randbytes(width))
                columns[0] |= 0x80  # the dot that goes last
                yield "diffuse", [columns, progress, appear]
    for width, progress in (0, 0), (513, 0), (16, -1), (16, 257):
        yield "diffuse", [bytearray(width), progress, True]
    yield "diffuse", [bytearray(16), 0]

    def pack(*sizes):
        pixels, wiring, levels, frame = (bytearray(rng.randbytes(size)) for size in sizes)
        return "pack", [pixels, wiring, array("H", levels), array("H", frame)]

    sizes = (180, 192, 512, 624)
    for _ in range(30):
        yield pack(*sizes)
    for index, size in enumerate(sizes):
        for wrong in (0, size - 2, size + 2):
            yield pack(*sizes[:index], wrong, *sizes[index + 1 :])
    yield "pack", []

    for leds in (1, 2, 12, 60, 360):
        for middle in (0, 255, 256 * leds - 256, rng.randrange(256 * leds), 256 * leds - 1):
            for steps in (0, rng.choice((1, 128, 300))):
                pixels, color = bytearray(rng.randbytes(3 * leds)), rng.randrange(-(2**30), 2**30)
                fades = [rng.choice((256, 257, 768, rng.randrange(256, 5000))) for _ in range(2)]
                yield "spread", [pixels, color, middle, *fades, rng.randbytes(steps)]
    yield "spread", [bytearray(36), 0, 0, 256, 256]

    for leds in (0, 1, 12, 360):
        for size in (3, 4):
            for brightness in (0, 1, rng.randrange(256), 255):
                pixels = bytearray(
                    rng.choice((0, 0, 255, byte)) for byte in rng.randbytes(3 * leds)
                )
                sources = array("H", rng.choices([*range(3 * leds + 1), 0xFFFF], k=leds + 2))
                order, stride = bytes(rng.sample(range(size), size)), rng.randint(size, 4)
                frame = bytearray(stride * len(sources)) + rng.randbytes(5)
                yield "paint", [pixels, sources, order, brightness, frame, stride]
    yield "paint", [bytearray(3)]

    for size in (0, 1, 180, 1081):
        yield "total", [rng.randbytes(size)]
    yield "total", [b"\xff" * 3 * 64 * 64]
    yield "total", []
    yield from effect_calls(rng)


def effect_calls(rng):
    for width, height in (1, 1), (1, 5), (12, 1), (7, 3), (16, 9):
        dots = width * height
        for level in 0, 1, rng.randrange(256), 255:
            yield "blur", [bytearray(rng.randbytes(3 * dots)), width, level]
        for strength in -1024, rng.randrange(-255, 0), rng.randrange(255), 1024:
            first, second, third = (rng.choice((0xFFFF, rng.getrandbits(16))) for _ in range(3))
            step = rng.choice((0, 256, rng.randrange(256), rng.randrange(64)))
            yield "wave", [bytearray(rng.randbytes(dots)), width, first, second, third, strength]
            yield "noise", [bytearray(rng.randbytes(dots)), width, step, first, second, strength]
        yield "shade", [rng.randbytes(dots), rng.randbytes(768), bytearray(3 * dots)]
        places = (0, 0), (-3, -2), (width - 2, height - 1), (0, -31), (0, -32), (-9, 0), (width, 0)
        for x, y in *places, (0, 2**29), (2**29, -(2**29)), (-(2**29), 0):
            pixels, columns = bytearray(rng.randbytes(3 * dots)), array("I", rng.randbytes(20))
            shadow = rng.choice((0, 255, rng.randrange(256)))
            yield "stamp", [pixels, width, columns, x, y, rng.getrandbits(24), shadow]
    for level in 0, 1, 128, 254, 255:
        yield "fade", [bytearray(range(256)), level]
    yield "wave", [bytearray(256), 256, 256, 0, 0, 256]
    for name in *EFFECTS, "stamp":
        yield name, []


def every_level():
    """`paint` at every value and brightness, since it has its own way to divide."""
    pixels, dots = bytearray(range(256)) + bytes(2), array("H", range(0, 258, 3))
    return [("paint", [pixels, dots, b"\0\1\2", each, bytearray(258), 3]) for each in range(256)]


# No canvas or display makes these calls, so the twins have no such checks.
BAD_CALLS = [
    ("spread", [bytearray(size), 0xFFFFFF, middle, behind, ahead, curve])
    for size, middle, behind, ahead, curve in [
        (0, 0, 256, 256, b""),
        (35, 0, 256, 256, b""),
        (37, 0, 256, 256, b""),
        (36, -1, 256, 256, b""),
        (36, 12 * 256, 256, 256, b""),
        *((36, 0, fade, 256, b"") for fade in (-1, 0, 255, 2**23 + 1)),
        *((36, 0, 256, fade, b"") for fade in (-1, 0, 255, 2**23 + 1)),
        (36, 0, 256, 256, 0),
    ]
]
BAD_CALLS += [
    ("paint", [b"\1" * 6, sources, order, brightness, bytearray(size), stride])
    for sources, order, brightness, size, stride in [
        (bytes(5), b"\0\1\2", 255, 6, 3),
        (array("H", (0, 3)), b"\0\1\2", 255, 5, 3),
        (array("H", (0, 3)), b"\0\1\2", 255, 7, 4),
        (array("H", (0, 3)), b"\0\1\2\3", 255, 8, 3),
        (array("H", (0, 3)), b"\0\1\3", 255, 6, 3),
        (array("H", (0, 3)), b"\0\1", 255, 6, 3),
        (array("H", (0, 0)), b"\0\1\2\3\4", 255, 10, 5),
        (array("H", (0, 3)), b"\0\1\2", 255, 6, -3),
        (array("H", (0, 3)), b"\0\1\2", 256, 6, 3),
        (array("H", (0, 3)), b"\0\1\2", -1, 6, 3),
    ]
]
BAD_CALLS += [
    ("total", [0]),
    ("blur", [bytearray(6), 0, 255]),
    ("blur", [bytearray(6), 3, 255]),
    ("fade", [bytearray(6), 256]),
    ("noise", [bytearray(6), 0, 1, 0, 0, 255]),
    ("noise", [bytearray(6), 6, 257, 0, 0, 255]),
    ("shade", [bytes(2), bytes(767), bytearray(6)]),
    ("shade", [bytes(3), bytes(768), bytearray(6)]),
    ("stamp", [bytearray(6), -1, bytes(4), 0, 0, 0, 255]),
    ("stamp", [bytearray(6), 2, bytes(5), 0, 0, 0, 255]),
    ("wave", [bytearray(6), 0, 0, 0, 0, 255]),
    ("wave", [bytearray(6), 6, 0, 0, 0, 1025]),
]


def outcomes(twins, calls):
    """For each call, the exception that the twin raises, or its result and its buffers."""
    for name, arguments in calls:
        try:
            result = twins[name](*arguments)
        except (TypeError, ValueError) as error:
            yield type(error).__name__
        else:
            buffers = "".join(bytes(each).hex() for each in arguments if not isinstance(each, int))
            yield buffers if result is None else f"{result} {buffers}"


class RaisedError(Exception):
    pass


class Loader:
    """Runs the shipped file's code on rp2040py's Cortex-M0+, in place of the firmware."""

    CODE, DATA, STACK, SERVICES = 0x2001_2344, 0x2000_1000, 0x2004_0000, 0x2000_0400

    def __init__(self):
        self.chip = RP2040()
        self.code = {}
        for path, kernels in SHIPPED.items():
            content = path.read_bytes()
            # The module's bytecode ends in `return None`. Then come a count, and the kernels.
            rest = content[content.index(bytes((0x51, 0x63, len(kernels)))) + 3 :]
            for name in kernels:
                size = ((rest[0] & 0x7F) << 7 | rest[1]) >> 3
                self.code[name], rest = rest[2 : 2 + size], rest[3 + size :]
            assert not rest

    def store(self, content, offset=0):
        address = self.free + offset
        self.chip.sram[address - 0x2000_0000 :][: len(content)] = content
        self.free = address + len(content) + 3 & ~3
        return address

    def words(self, *words):
        return self.store(struct.pack(f"<{len(words)}I", *words))

    def serve(self, entry, first, second, third):
        """The entries of mp_fun_table, in py/nativeglue.h, that a kernel may call."""
        if entry == 3:  # native_from_obj
            return (bool, int)[second - 1](self.objects[first]) % 2**32
        if entry == 4:  # native_to_obj
            assert second == 2
            self.result = f"{first} "
            return self.SERVICES + 1
        if entry == 7:  # load_global
            return first
        if entry == 27:  # call_function_n_kw
            assert (second, self.chip.read_uint32(third)) == (1, 0xC0)
            return first
        if entry == 34:  # raise
            raise RaisedError({0xE1: "ValueError"}[first])
        if entry == 44:  # arg_check_num_sig
            if second or third & 1 or not third >> 17 <= first <= third >> 1 & 0xFFFF:
                raise RaisedError("TypeError")
            return 0
        assert entry == 65  # get_buffer
        if first in self.buffers:
            for index, word in enumerate(self.buffers[first]):
                self.chip.write_uint32(second + 4 * index, word)
        return first in self.buffers

    def call(self, name, arguments, offset=0):
        self.free = self.CODE
        self.store(self.code[name])
        self.free, self.objects, self.result = self.DATA, arguments, ""
        self.buffers = {
            index: (self.store(bytes(each), offset), len(bytes(each)))
            for index, each in enumerate(arguments)
            if not isinstance(each, int)
        }
        table = self.words(*(self.SERVICES + 4 * entry + 1 for entry in range(80)))
        names, constants = self.store(struct.pack("<2H", 0, 0xE1)), self.words(table, 0xC0)
        function = self.words(0, self.words(0, 0, names, constants))
        core, registers = self.chip.core, self.chip.core.registers
        for index, word in enumerate((function, len(arguments), 0, self.words(*range(7)))):
            registers[index] = word
        registers[13], registers[14], core.pc = self.STACK, self.SERVICES + 1, self.CODE
        try:
            while core.pc != self.SERVICES:
                if core.pc < self.CODE:
                    registers[0] = self.serve((core.pc - self.SERVICES) // 4, *registers[:3])
                    core.pc = registers[14] & ~1
                else:
                    core.execute_instruction()
        except RaisedError as error:
            return str(error)
        assert (registers[0], registers[13]) == (self.SERVICES + 1, self.STACK), "None, entry 0"
        sram = self.chip.sram
        buffers = (sram[at - 0x2000_0000 :][:size].hex() for at, size in self.buffers.values())
        return self.result + "".join(buffers)


@pytest.mark.parametrize("path", SHIPPED, ids=lambda path: path.name)
def test_the_shipped_file_is_what_its_source_builds(path):
    build = runpy.run_path(str(ROOT / "native" / "build.py"))
    assert path.read_bytes() == build["module"](path), "run `make native`"


@pytest.mark.parametrize("path", SHIPPED, ids=lambda path: path.name)
def test_circup_accepts_the_file_and_finds_no_version_in_it(path):
    metadata = extract_metadata(str(path), logging.getLogger())
    assert "compatibility" in metadata
    assert "__version__" not in metadata


def test_the_shipped_code_does_as_the_twins_do(twins):
    loader = Loader()
    assert [loader.call(*call) for call in calls()] == list(outcomes(twins, calls()))


def test_the_shipped_code_refuses_what_it_could_not_safely_read():
    for name, arguments in next(call for call in calls() if call[0] == "pack"), every_level()[1]:
        assert Loader().call(name, arguments, offset=1) == "ValueError"
        assert Loader().call(name, [0, *arguments[1:]]) == "ValueError"
    assert Loader().call("diffuse", [0, 0, 0]) == "ValueError"
    loader = Loader()
    assert {loader.call(*call) for call in BAD_CALLS} == {"ValueError"}


@pytest.mark.skipif(not shutil.which("cc"), reason="the sanitizers need a C compiler, `cc`")
def test_the_c_does_as_the_twins_do_under_the_sanitizers(twins, tmp_path):
    sources = [Path(__file__).with_name("host_runtime.c"), *(ROOT / "native").glob("*.c")]
    sanitize = ["-fsanitize=address,undefined", "-fno-sanitize-recover=all", "-g", "-O1"]
    program = tmp_path / "kernels"
    subprocess.run(["cc", *sanitize, "-I", ROOT / "native", *sources, "-o", program], check=True)

    def typed(value):
        return (
            f"i {value:d}"
            if isinstance(value, int)
            else f"b {len(bytes(value))} {bytes(value).hex()}"
        )

    longest = ("spread", [bytearray(36), 0x010101, 255, 2**23, 2**23, b""])
    lines = [
        f"{name} {len(values)} {' '.join(map(typed, values))}\n"
        for name, values in [*calls(), *every_level(), longest, *BAD_CALLS]
    ]
    # The kernels allocate nothing, and the leak checker cannot run in every container.
    quiet = {"ASAN_OPTIONS": "detect_leaks=0"}
    run = subprocess.run(program, input="".join(lines), capture_output=True, text=True, env=quiet)
    assert (run.returncode, run.stderr) == (0, "")
    refusals = ["ValueError"] * len(BAD_CALLS)
    good = [*calls(), *every_level(), longest]
    assert run.stdout.splitlines() == [*outcomes(twins, good), *refusals]


def dots(columns):
    """Each lit dot, as its column and its height from the bottom."""
    return {(x, 7 - y) for x, column in enumerate(columns) for y in range(8) if column >> y & 1}


def test_diffusion_at_width_16_has_the_diffusion_clocks_order(twins):
    order, lit = [], dots(b"\xff" * 16)
    for step in range(1, 129):
        twins["diffuse"](columns := bytearray(b"\xff" * 16), 2 * step, False)
        ((x, height),), lit = lit - dots(columns), dots(columns)
        order.append(height << 4 | x)
    assert order[:6] == [105, 93, 71, 74, 37, 123]
    assert order[-2:] == [1, 0]


@pytest.mark.parametrize("width", WIDTHS)
def test_diffusion_reaches_every_dot_and_appearing_is_its_opposite(twins, width):
    lit = whole = dots(b"\xff" * width)
    for progress in range(0, 257, 32):
        twins["diffuse"](going := bytearray(b"\xff" * width), progress, False)
        twins["diffuse"](coming := bytearray(b"\xff" * width), progress, True)
        assert dots(going) <= lit
        assert dots(coming) == whole - (lit := dots(going))
        assert progress or lit == whole
    assert not lit
