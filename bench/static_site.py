"""The site in headless Chromium, served from loopback. These figures are this computer's own."""

import gzip
import tempfile
import time
from collections.abc import Iterator
from pathlib import Path

from harness import Benchmark, Row
from live_page import AWAIT_LIVE, COUNT_FRAMES
from selenium.webdriver.support.ui import WebDriverWait

from lightdial_emulator import browser
from lightdial_tools import atomic
from lightdial_tools.errors import CommandError
from lightdial_tools.site.files import files

_TARGET_HZ = 30
_SETTLE_S, _MEASURE_S = 2, 4
# An example, a face that moves in every frame of its own, and whether the target is for it.
_CLOCKS = (
    ("colour-panel", "plasma", True),
    ("colour-panel", "fire", True),
    ("neopixel-ring", "blobs", True),
    ("colourclock", "blobs", False),
)
# Sends messages as the page's controls do, and gives the ms until the clock has obeyed them.
_SEND = """
    const [messages, done] = arguments;
    import("./line.js").then(async ({send, caughtUp}) => {
        const start = performance.now();
        messages.forEach(send);
        await caughtUp();
        done(performance.now() - start);
    });
"""
_EDIT = {"write": "mine", "source": 'CANVAS = "ring"\ndef draw(ring, now): ring.dot(0, 0xFF)'}


def site() -> Iterator[Row]:
    if browser.MISSING:
        raise CommandError(browser.MISSING)
    site_files = files(None, {})
    asked: list[str] = []
    with tempfile.TemporaryDirectory() as root:
        atomic.write_folder(Path(root, "site"), site_files)
        with browser.serving(Path(root, "site"), asked) as address, browser.start() as page:
            page.set_script_timeout(120)
            page.get(address)
            page.execute_async_script(AWAIT_LIVE)
            live_s = page.execute_script("return performance.now()") / 1000
            yield Row("from the link to a live clock, with nothing cached", live_s, "s", at_most=10)
            fetched = (site_files[path[1:] or "index.html"] for path in set(asked))
            size_mb = sum(len(gzip.compress(file)) for file in fetched) / 1e6
            yield Row("  fetched by then, if a server compresses it", size_mb, "MB")
            for example, face, has_target in _CLOCKS:
                page.execute_async_script(_SEND, [{"example": example}, {"face": face}])
                time.sleep(_SETTLE_S)
                shown, painted = map(round, page.execute_async_script(COUNT_FRAMES, _MEASURE_S))
                target = _TARGET_HZ if has_target else None
                yield Row(f"{face} on {example}: shown", shown, "a second", at_least=target)
                yield Row("  of which differ from the last, and are painted", painted, "a second")
            page.execute_async_script(_SEND, [{"example": "neopixel-ring"}])
            edit_ms = round(page.execute_async_script(_SEND, [_EDIT]))
            yield Row("from an edit being sent to its first frame", edit_ms, "ms")
            began = time.monotonic()
            page.find_element("id", "tab-wire").click()
            WebDriverWait(page, 120, 0.1).until(lambda _: page.find_element("id", "wiring").text)
            yield Row("from opening Wire to its first diagram", time.monotonic() - began, "s")


BENCHMARKS: dict[str, Benchmark] = {"site": site}
