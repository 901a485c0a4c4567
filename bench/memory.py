"""The heap: what a clock holds, whether that grows, and how near a SAMD21 is to running out."""

from collections.abc import Iterator
from datetime import UTC, datetime
from functools import partial
from pathlib import Path
from statistics import median_low

from harness import Benchmark, Row

from lightdial_emulator import FEATHER_M0, XIAO, Emulator, boot
from lightdial_emulator.reading import complaints, is_lit
from lightdial_emulator.stories import (
    NIGHTS,
    SAMD21_BUILDS,
    SLEEP_AFTER_S,
    heap_bytes,
    wait_for_light,
)

_PROBE = {"code.py": (Path(__file__).parent / "board/heap_probe.py").read_text(encoding="utf-8")}
_ASYNC_PROBE = """
import asyncio, gc, lightdial

async def report():
    while True:
        gc.collect()
        print("heap", gc.mem_alloc())
        await asyncio.sleep(1)

lightdial.run(report())
"""
_AS_A_MINUTE_TURNS = datetime(2026, 12, 18, 10, 12, 56, tzinfo=UTC)  # which loads the dissolve
_BALLAST_STEP_BYTES = 128
_SPARE_BYTES = {
    "tiny-colour-watch": 768,
    "60-leds": 512,
    "diffusion-clock": 128,
    "seven-segment": 128,
}


def _samples(clock: Emulator) -> list[int]:
    lines = complaints(clock)[:-1]  # the last may be half printed
    assert is_lit(clock) and all(line.startswith("heap ") for line in lines), clock.console
    return [int(line.split()[1]) for line in lines]


def _settled(clock: Emulator) -> int:
    """The middle of three seconds' samples: a few catch a task at work, or the loop unloaded."""
    seen = len(_samples(clock))
    clock.run(3)
    return median_low(_samples(clock)[seen:])


def _held(clock: Emulator) -> int:
    wait_for_light(clock)
    clock.run(2)
    return _settled(clock) - _samples(clock)[0]


def heap() -> Iterator[Row]:
    for display, face, most in (
        ("dotstar", "hands", 13_450),
        ("matrix", "diffusion", 14_000),
        ("segments", "digits", 12_650),
    ):  # each is a quarter of the way from what was measured to the whole heap
        settings = {"DISPLAY": display, "FACE": face}
        clock = boot(FEATHER_M0, settings=settings, files=_PROBE, at=_AS_A_MINUTE_TURNS)
        yield Row(f"held by {display} on a Feather", _held(clock), "B", at_most=most)


def growth() -> Iterator[Row]:
    for label, variable, files in (
        ("with a coroutine", "CIRCUITPY_UF2", {"code.py": _ASYNC_PROBE}),
        ("the SAMD21 build", FEATHER_M0, _PROBE),
    ):
        clock = boot(variable, files=files)
        wait_for_light(clock)
        clock.run(12)  # past the second check of the RTC, so that all its code has run
        before, ring = _settled(clock), clock.circuit.dotstar
        assert ring
        last_frame = ring.frames + 1000
        clock.run_until(lambda: ring.frames >= last_frame, limit_s=200, step_s=1)  # noqa: B023
        grown = _settled(clock) - before
        yield Row(f"growth over 1,000 frames of hands, {label}", grown, "B", at_most=0)


def samd21_held() -> Iterator[Row]:
    for label, variable in ("Feather M0 Express", FEATHER_M0), ("XIAO", XIAO):
        yield Row(f"heap of the {label}, with USB connected", heap_bytes(variable), "B")
    for example in SAMD21_BUILDS:
        clock = boot(FEATHER_M0, example, {"SLEEP_AFTER": SLEEP_AFTER_S}, _PROBE)
        yield Row(f"held by {example}", _held(clock), "B")


def _survives(night: str, ballast_bytes: int) -> bool:
    try:
        NIGHTS[night].live(FEATHER_M0, ballast_bytes)
    except AssertionError:
        return False
    return True


def samd21_spare(night: str) -> Iterator[Row]:
    """Shrink the heap until the story first fails. Fragmentation would mislead a bisection."""
    NIGHTS[night].live(FEATHER_M0)
    spare = 0
    while _survives(night, spare + _BALLAST_STEP_BYTES):
        spare += _BALLAST_STEP_BYTES
    yield Row(f"{night} runs with every ballast up to", spare, "B", at_least=_SPARE_BYTES[night])


BENCHMARKS: dict[str, Benchmark] = {"heap": heap, "growth": growth, "samd21-held": samd21_held} | {
    f"spare-{night}": partial(samd21_spare, night) for night in NIGHTS
}
