"""The live page in headless Chromium. These figures are this computer's own, not emulated."""

import contextlib
import re
import subprocess
import sys
import tempfile
import time
from collections.abc import Iterator
from pathlib import Path

import psutil
from harness import Benchmark, Row
from selenium.webdriver import Chrome

from lightdial_emulator import browser
from lightdial_tools import drive
from lightdial_tools.errors import CommandError
from lightdial_tools.live.catalog import Catalog
from lightdial_tools.simulator import describe

_TARGET_HZ = 60
_SETTLE_S, _MEASURE_S = 2, 4
# Most faces stand still, and the page then rightly paints nothing. This one lights about half of
# any display, and differently in every frame.
_RESTLESS = """
CANVAS = "{canvas}"
PERIOD_MS = 12
_frame = 0

def draw(canvas, now):
    global _frame
    _frame += 1
    if CANVAS == "ring":
        canvas.arc(_frame % 60, (_frame + 30) % 60, 0xFF8040 if _frame % 2 else 0x4080FF)
    else:
        canvas.write("".join(str((_frame + place) % 10) for place in range(canvas.width)))
"""
AWAIT_LIVE = """
    const done = arguments[0];
    import("./state.js").then(({state, watch}) => {
        const check = () => state.figures && state.captions.length && done();
        watch(["tick"], check);
    });
"""
# The browser's frames in which the page took a step of the clock's, and those in which it painted.
COUNT_FRAMES = """
    const [seconds, done] = arguments;
    const shown = new Set(), painted = new Set();
    const canvas = CanvasRenderingContext2D.prototype, put = canvas.putImageData;
    canvas.putImageData = function (...rest) {
        painted.add(document.timeline.currentTime);
        put.apply(this, rest);
    };
    import("./state.js").then(({watch}) => {
        watch(["tick"], () => shown.add(document.timeline.currentTime));
        const start = performance.now();
        setTimeout(() => {
            const elapsed = (performance.now() - start) / 1000;
            done([shown.size / elapsed, painted.size / elapsed]);
        }, 1000 * seconds);
    });
"""


@contextlib.contextmanager
def _served(*arguments: str) -> Iterator[tuple[str, psutil.Process]]:
    program = Path(sys.executable).with_name("lightdial")
    command = [str(program), "sim", "--no-browser", "--port", "0", *arguments]
    with subprocess.Popen(command, stdout=subprocess.PIPE, text=True) as server:
        try:
            address = server.stdout and re.search(r"http://\S+", server.stdout.readline())
            assert address, "lightdial sim did not start"
            yield address[0], psutil.Process(server.pid)
        finally:
            server.terminate()


def _cpu_s(server: psutil.Process) -> float:
    return sum(sum(each.cpu_times()[:2]) for each in (server, *server.children()))


def _measure(page: Chrome, *arguments: str) -> tuple[int, int, float]:
    """Frames shown and frames painted in a second, and the server's ms for each one shown."""
    with _served(*arguments) as (address, server):
        page.get(address)
        page.execute_async_script(AWAIT_LIVE)
        time.sleep(_SETTLE_S)
        cpu_s, began = _cpu_s(server), time.monotonic()
        shown, painted = page.execute_async_script(COUNT_FRAMES, _MEASURE_S)
        share = (_cpu_s(server) - cpu_s) / (time.monotonic() - began)
        page.get("about:blank")
    return round(shown), round(painted), 1000 * share / shown


def _measure_restless(page: Chrome, example: Path) -> tuple[int, int, float]:
    settings = example.read_text(encoding="utf-8")
    # A word clock has its mask only while `words` is named first, so that is the name to take.
    text_face = "words" if '"words"' in settings else "restless_text"
    changes = {"FACE": text_face, "NIGHT": None, "SLEEP_AFTER": None, "SLEEP_MODE": None}
    with tempfile.TemporaryDirectory() as name:
        faces = Path(name, "faces")
        faces.mkdir()
        (faces / f"{text_face}.py").write_text(_RESTLESS.format(canvas="text"))
        if "ring" in _canvases(example):
            (faces / "restless_ring.py").write_text(_RESTLESS.format(canvas="ring"))
            others = [text_face] if "text" in _canvases(example) else []
            changes["FACE"] = ", ".join(["restless_ring", *others])
        Path(name, drive.SETTINGS).write_text(drive.with_settings(settings, changes))
        return _measure(page, name)


def _canvases(example: Path) -> set[str]:
    displays = Catalog(None).displays
    return {canvas for name in describe(example)["DISPLAY"] for canvas in displays[name].canvases}


def live_page() -> Iterator[Row]:
    if browser.MISSING:
        raise CommandError(browser.MISSING)
    with browser.start() as page:
        shown, painted, cost_ms = _measure(page, "colourclock", "--set", "FACE=blobs")
        yield Row("blobs on ring60: shown", shown, "a second", at_least=_TARGET_HZ)
        yield Row("  of which differ from the last, and are painted", painted, "a second")
        yield Row("  the server's CPU for a frame", cost_ms, "ms", at_most=8)
        for name, example in drive.examples().items():
            shown, _, cost_ms = _measure(page, name)
            yield Row(f"{name}: shown", shown, "a second", at_least=_TARGET_HZ)
            yield Row("  the server's CPU for a frame", cost_ms, "ms", at_most=8)
            _, painted, cost_ms = _measure_restless(page, example)
            yield Row("  painted, if every frame differs", painted, "a second", at_least=_TARGET_HZ)
            yield Row("  the server's CPU for such a frame", cost_ms, "ms")


BENCHMARKS: dict[str, Benchmark] = {"live-page": live_page}
