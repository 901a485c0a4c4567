"""Whole frames on DotStars, NeoPixels and a panel, with the whole clock running."""

import json
import random
from collections.abc import Iterator, Mapping
from importlib.metadata import distribution
from pathlib import Path

from harness import Benchmark, Row

from lightdial_emulator import Emulator, boot
from lightdial_emulator.reading import GREEN, RED, complaints, hand
from lightdial_emulator.stories import wait_for_light

_KERNELS = {"native": "CIRCUITPY_NATIVE_UF2", "Python": "CIRCUITPY_UF2"}
_RTC_CHECK_S = 10  # so that one check of the RTC is counted in
_STILL = """
CANVAS, PERIOD_MS = "{}", 1000
def draw(canvas, now):
    canvas.fill(0x102030)
"""
_EVERY_DOT = """
from rainbowio import colorwheel
CANVAS, PERIOD_MS = "matrix", 25
def draw(matrix, now):
    for x in range(matrix.width):
        color = colorwheel((16 * x + now.stamp // 10) % 256)
        for y in range(0, matrix.height, 8):
            matrix.paste(b"\\xff", x, y, color)
"""
_SHUFFLED = json.dumps({"map": random.Random(1).sample(range(256), 256)})
_LAYOUTS: dict[str, dict[str, object]] = {
    "from a shuffled ledmap.json": {"PANEL_MAP": "ledmap.json"},
    "of tiles, turned and mirrored": {
        "PANEL_TILE": "8x8",
        "PANEL_ROTATION": 90,
        "PANEL_MIRROR": True,
    },
}


def _start(kernels: str, face: str, settings: Mapping[str, object]) -> Emulator:
    """Frames are slow to emulate, so a still face is on while the clock finds the RTC's second."""
    still = _STILL.format("matrix" if settings["DISPLAY"] == "panel" else "ring")
    files = {"faces/still.py": still, "faces/every_dot.py": _EVERY_DOT}
    files["faces/ledmap.json"] = _SHUFFLED
    clock = boot(_KERNELS[kernels], None, {**settings, "FACE": f"still, {face}"}, files)
    clock.run_until(f"{kernels} kernels")
    clock.run(2.1)
    clock.press()
    first = _frames(clock)
    clock.run_until(lambda: _frames(clock) > first + 5, limit_s=2)
    return clock


def _frames(clock: Emulator) -> int:
    return int(getattr(clock.circuit, clock.circuit.settings["DISPLAY"][0]).frames)


def _measure(clock: Emulator, seconds: float) -> tuple[float, float]:
    """Frames a second at the LEDs, and the percentage of the time for which the core ran."""
    before = _frames(clock)
    busy_percent = 100 * (1 - clock.asleep_share(seconds))
    assert not complaints(clock) + clock.circuit.violations, clock.console
    return (_frames(clock) - before) / seconds, busy_percent


def _blobs(clock: Emulator, seconds: float = 1) -> tuple[float, float]:
    figures = _measure(clock, seconds)
    ring = clock.displays[0]
    hour, minute = hand(ring, RED), hand(ring, GREEN)
    assert hour and minute and abs(hour - 51) < 1 and abs(minute - 12.7) < 1, (hour, minute)
    return figures


def _rows(
    label: str, figures: tuple[float, float], least_hz: int | None, most: float | None = None
) -> Iterator[Row]:
    yield Row(label, figures[0], "fps", at_least=least_hz)
    yield Row("core busy", figures[1], "%", at_most=most)


def dotstar() -> Iterator[Row]:
    usual = Path(__file__).with_name("board").joinpath("usual_ring.py").read_text(encoding="utf-8")
    for count in 60, 360:
        settings = {"DISPLAY": "dotstar", "DOTSTAR_TOP": 0, "DOTSTAR_COUNT": count}
        name = f"blobs on {count} DotStars"
        figures = _blobs(_start("native", "blobs", settings), _RTC_CHECK_S if count == 60 else 1)
        yield from _rows(f"{name}, native", figures, 60, 21 if count == 60 else 42)
        figures = _blobs(_start("native", "blobs", {**settings, "CURRENT_LIMIT_MA": 100}))
        yield from _rows("the same under a current limit", figures, 60)
        figures = _blobs(_start("Python", "blobs", settings))
        yield from _rows(f"{name}, Python", figures, 60 if count == 60 else None)
        code = usual.replace("COUNT = 60", f"COUNT = {count}")
        clock = boot(settings=settings, files={"code.py": code})
        wait_for_light(clock)
        yield from _rows("the same picture with Adafruit's library alone", _blobs(clock), None)


def neopixel() -> Iterator[Row]:
    for kernels in _KERNELS:
        figures = _blobs(_start(kernels, "blobs", {"DISPLAY": "neopixel"}))
        most = 20 if kernels == "native" else None
        yield from _rows(f"blobs on 60 NeoPixels, {kernels}", figures, 60, most)


def panel() -> Iterator[Row]:
    for kernels in _KERNELS:
        for face, label in ("scroll", "scroll"), ("every_dot", "a rainbow over every dot"):
            clock = _start(kernels, face, {"DISPLAY": "panel"})
            least_hz = 30 if kernels == "native" or face == "scroll" else None
            yield from _rows(f"{label} on a 16x16 panel, {kernels}", _measure(clock, 0.5), least_hz)


def maps() -> Iterator[Row]:
    """The CPU that a frame of plasma takes, against that on a plain panel."""

    def frame_ms(kernels: str, layout: Mapping[str, object]) -> float:
        frame_hz, busy_percent = _measure(
            _start(kernels, "plasma", {"DISPLAY": "panel", **layout}), 2
        )
        return 10 * busy_percent / frame_hz

    for kernels in _KERNELS:
        plain_ms = frame_ms(kernels, {})
        yield Row(f"a frame on a plain 16x16 panel, {kernels}", plain_ms, "ms")
        for label, layout in _LAYOUTS.items():
            share = 100 * frame_ms(kernels, layout) / plain_ms
            yield Row(f"on one {label}", share, "% of it", at_most=103)


def effects() -> Iterator[Row]:
    """Under the panel's usual current limit."""
    frame_ms = {}
    for face in "plasma", "fire":
        name = f"{face} on a 16x16 panel"
        frame_hz, busy_percent = _measure(_start("native", face, {"DISPLAY": "panel"}), 1)
        frame_ms[face] = 10 * busy_percent / frame_hz
        yield from _rows(f"{name}, native", (frame_hz, busy_percent), 60, 50)
        figures = _measure(_start("Python", face, {"DISPLAY": "panel"}), 1)
        yield from _rows(f"{name}, Python", figures, 15)
        largest = {"DISPLAY": "panel", "PANEL_WIDTH": 32, "PANEL_HEIGHT": 32}
        figures = _measure(_start("native", face, largest), 1)
        yield from _rows(f"{face} on a 32x32 panel, native", figures, 28)

    usual = Path(__file__).with_name("board").joinpath("usual_plasma.py").read_bytes()
    library = distribution("adafruit-circuitpython-neopixel").locate_file("neopixel.py")
    files = {"code.py": usual, "lib/neopixel.py": Path(str(library)).read_bytes()}
    clock = boot(settings={"DISPLAY": "panel"}, files=files)
    wait_for_light(clock)
    frame_hz, busy_percent = _measure(clock, 1)
    usual_ms = 10 * busy_percent / frame_hz
    yield Row("CPU for a frame of plasma, native", frame_ms["plasma"], "ms")
    yield Row("for its background with Adafruit's library alone", usual_ms, "ms")
    yield Row("native takes", 100 * frame_ms["plasma"] / usual_ms, "% of it", at_most=20)


BENCHMARKS: dict[str, Benchmark] = {
    "dotstar": dotstar,
    "neopixel": neopixel,
    "panel": panel,
    "maps": maps,
    "effects": effects,
}
