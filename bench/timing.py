"""How much the core sleeps, and how soon the clock shows the time."""

from collections.abc import Iterator

from harness import Benchmark, Row

from lightdial_emulator import FEATHER_M0, boot
from lightdial_emulator.reading import shows
from lightdial_emulator.stories import SAMD21_BUILDS, wait_for_light, wake_latency_ms

_DIGITS = {"DISPLAY": "segments", "FACE": "digits"}


def asleep() -> Iterator[Row]:
    for label, variable, target in (
        ("Pico", "CIRCUITPY_UF2", 98),
        ("Feather M0 Express", FEATHER_M0, None),
    ):
        clock = boot(variable, settings=_DIGITS)
        wait_for_light(clock)
        clock.run(3)
        percent = 100 * clock.asleep_share(30)
        assert shows(clock.displays[0], 10, 13), clock.console
        yield Row(f"core asleep under digits, {label}", percent, "%", at_least=target)


def wake() -> Iterator[Row]:
    for display, face in ("dotstar", "hands"), ("matrix", "diffusion"), ("segments", "digits"):
        settings = {"DISPLAY": display, "FACE": face, "SLEEP_AFTER": 2, "SLEEP_MODE": "light"}
        latency_ms = wake_latency_ms(boot(settings=settings))
        yield Row(f"press to first frame from light sleep, {display}", latency_ms, "ms", at_most=7)
    latency_ms = wake_latency_ms(
        boot(example="tiny-colour-watch", settings={"SLEEP_MODE": "light"})
    )
    yield Row("the same for the watch, whose LEDs must power up", latency_ms, "ms", at_most=50)


def start() -> Iterator[Row]:
    for label, mpy, target in (".py", False, 4200), (".mpy", True, 1400):
        ms = round(1000 * wait_for_light(boot(mpy=mpy), step_s=0.001))
        yield Row(f"code.py to first frame, {label}", ms, "ms", at_most=target)


def samd21_start() -> Iterator[Row]:
    for example in SAMD21_BUILDS:
        clock = boot(FEATHER_M0, example)
        first_ms = round(1000 * wait_for_light(clock))
        yield Row(f"code.py to first frame, {example}, new settings", first_ms, "ms")
        clock.run(3)
        clock.circuit.power_cycle()
        clock.reset()
        later_ms = round(1000 * wait_for_light(clock))
        yield Row("the same with unchanged settings", later_ms, "ms", at_most=1450)


def samd21_pause() -> Iterator[Row]:
    clock = boot(FEATHER_M0, "tiny-colour-watch", {"SLEEP_AFTER": 600, "SECOND_HAND": True})
    wait_for_light(clock)
    clock.run(12)
    ring, longest_s = clock.circuit.dotstar, 0.0
    assert ring
    end_ns = clock.now_ns + 21e9
    while clock.now_ns < end_ns:
        seen = ring.frames
        longest_s = max(longest_s, clock.run_until(lambda: ring.frames > seen, step_s=0.005))  # noqa: B023
    yield Row("longest gap between the watch's frames", round(1000 * longest_s), "ms", at_most=450)


BENCHMARKS: dict[str, Benchmark] = {
    "asleep": asleep,
    "wake": wake,
    "start": start,
    "samd21-start": samd21_start,
    "samd21-pause": samd21_pause,
}
