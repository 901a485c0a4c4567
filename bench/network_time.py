"""What time from Wi-Fi costs the drawing, and how right it is, on the Pico W."""

import re
from collections.abc import Iterator
from datetime import timedelta
from pathlib import Path

from harness import Benchmark, Row

from lightdial_emulator import boot
from lightdial_emulator.rp2040.emulator import Pico
from lightdial_emulator.stories import clock_error_ms

_PROBE = Path(__file__).with_name("board") / "pause_probe.py"
# What is wrong with the network, and for how many seconds. The first three end alike, after 20.
_OUTAGES = (
    ("a wrong password", "password", "another one", 23),
    ("no router", "present", False, 6),
    ("silent DHCP", "dhcp_answers", False, 6),
    ("silent DNS", "dns_answers", False, 11),
)


def network() -> Iterator[Row]:
    files = {"faces/probe.py": _PROBE.read_text()}
    settings = {"FACE": "probe", "NEOPIXEL_COUNT": 12}  # a longer ring is slow to emulate
    clock = boot("CIRCUITPY_PICO_W_UF2", "wifi-ring", settings, files, rtc="ds3231")
    assert isinstance(clock, Pico) and clock.circuit.rtc
    clock.network.join_ms = 2000
    clock.circuit.rtc.time = clock.network.time + timedelta(hours=1)
    yield _longest_gap(clock, "a sync that sets the RTC chip", 10)
    error_ms = clock_error_ms(clock)
    assert error_ms is not None, clock.console
    yield Row("error after that sync", abs(error_ms), "ms", at_most=50)
    free_bytes = int(re.findall(r"free (\d+)", clock.console)[0])
    yield Row("memory left for faces and packets", free_bytes, "bytes", at_least=45_000)
    for label, part, broken, seconds in _OUTAGES:
        healthy = getattr(clock.network, part)
        setattr(clock.network, part, broken)
        clock.reload()
        yield _longest_gap(clock, label, seconds)
        setattr(clock.network, part, healthy)
    assert clock.chip.watchdog_timeouts == 0


def _longest_gap(clock: Pico, label: str, seconds: float) -> Row:
    seen, joins = len(clock.console), clock.network.joins
    clock.run(seconds)
    assert clock.network.joins > joins, clock.console
    gap_ms = int(re.findall(r"gap (\d+)", clock.console[seen:])[-1])
    return Row(f"longest gap between 20 ms frames: {label}", gap_ms, "ms", at_most=100)


BENCHMARKS: dict[str, Benchmark] = {"network": network}
