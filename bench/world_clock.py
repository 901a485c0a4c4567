"""The world clock's busiest second: eight matrices that dissolve away and come back."""

from collections.abc import Iterator
from datetime import UTC, datetime
from pathlib import Path

from harness import Benchmark, Row

from lightdial_emulator import Emulator, boot
from lightdial_emulator.reading import complaints, shows

_PROBE = Path(__file__).parent / "board" / "dissolve_probe.py"
_AT = datetime(2026, 12, 18, 18, 47, 50, tzinfo=UTC)  # digits with many dots
_FRAMES = 4 * 40
_BYTE_S = 9 / 100_000  # on the I2C bus, with its acknowledgement


def dissolve() -> Iterator[Row]:
    for label, variable, most in (
        ("native", "CIRCUITPY_NATIVE_UF2", 32),
        ("Python", "CIRCUITPY_UF2", 37),
    ):
        clock = _boot(variable, {"code.py": _PROBE.read_bytes()})
        clock.run_until("on time", limit_s=15, step_s=0.1)
        [report] = complaints(clock)
        yield Row(f"dissolve, frames on time, {label}", int(report.split()[0]), "", None, _FRAMES)

        clock = _boot(variable, {})
        busy, on_bus = _shares(clock)
        assert f"{label} kernels" in clock.console and not complaints(clock), clock.console
        clock.run_until(lambda: shows(clock.displays[1], 18, 48), limit_s=0.5)  # noqa: B023
        yield Row(f"dissolve, time on the bus, {label}", 100 * on_bus, "%")
        yield Row(f"dissolve, CPU beside the bus, {label}", 100 * (busy - on_bus), "%", most)


def _boot(variable: str, files: dict[str, bytes]) -> Emulator:
    return boot(variable, "world-clock", {"FACE": "diffusion"}, files, at=_AT)


def _shares(clock: Emulator) -> tuple[float, float]:
    """How much of the dissolve's second the core is awake for, and the bus is busy for."""
    clock.run(59.5 - _AT.second - clock.now_ns / 1e9)
    bus, sent = clock.circuit.bus, []
    write = bus.write

    def counted_write(address: int, data: bytes) -> bool:
        sent.append(1 + len(data))
        return write(address, data)

    bus.write = counted_write  # type: ignore[method-assign]
    busy = 1 - clock.asleep_share(1)
    on_bus = sum(sent) * _BYTE_S
    return busy, on_bus


BENCHMARKS: dict[str, Benchmark] = {"world-clock": dissolve}
