"""The one place where the parts are wired together. It is freed once that is done.

Only the parts that the settings ask for are imported. One that cannot start is reported and left
out, and the rest carry on.
"""

import sys
from time import sleep

from micropython import const

from . import __version__, scheduler
from .clock import Clock, day_number
from .console import say
from .modules import borrow
from .now import Now

TYPE_CHECKING = const(False)
if TYPE_CHECKING:
    from typing import Any

    from .bus import Bus
    from .buttons import Button
    from .controls import Controls
    from .scheduler import Task
    from .screen import Screen

_ARMV6M = const(4)
_FIRST_YEAR = const(2025)  # the board's own clock starts at 2000 or 2020
_POWER_UP_S = 0.035  # before LEDs take data


class Board:
    """What a display driver is given: the I2C bus, and the native kernels if they loaded."""

    bus: Bus | None = None
    kernels: Any = None


def wire(settings: dict[str, Any], coroutines: tuple[object, ...]) -> tuple[Any, list[Task]]:
    """Build the clock. Returns the scheduler module and the tasks for it to run."""
    from .controls import Controls
    from .screen import run

    board = Board()
    board.kernels = _kernels()
    runner = _scheduler()
    lean = runner is scheduler  # with no room for asyncio, there is none for Adafruit's drivers
    say(
        "start-up-line",
        __version__,
        ", ".join(settings["DISPLAY"]) or "no display",
        "no asyncio" if lean else "asyncio",
        "native" if board.kernels else "Python",
    )
    if lean and coroutines:
        say("coroutines-need-asyncio")
    if "I2C_SDA" in settings and "I2C_SCL" in settings:
        from .bus import Bus

        board.bus = Bus(settings["I2C_SCL"], settings["I2C_SDA"])

    saved = borrow("lightdial.journal").load()
    clock = Clock()
    tasks = _timekeeping(settings, saved, clock, board.bus, lean)
    controls = Controls(clock, [], _buttons(settings))
    controls.fixed_trim = "TRIM_PPM" in settings
    _power(settings, controls)
    _screens(settings, saved, controls, board, lean)
    tasks += _optional_tasks(settings, saved, controls)
    return runner, tasks + [controls.run(), run(controls.screens)]


def _kernels() -> Any:
    if getattr(sys.implementation, "_mpy", 0) >> 10 < _ARMV6M:
        return None
    try:
        return borrow("lightdial._kernels")
    except (ImportError, ValueError):
        return None


def _scheduler() -> Any:
    try:
        import _asyncio  # noqa: F401  (built in wherever the language has `async`)
    except ImportError:
        return scheduler
    try:
        return borrow("lightdial.scheduler_async")
    except (ImportError, ValueError) as error:
        say("library-failed", "asyncio adafruit_ticks", error)
        return scheduler


def _timekeeping(
    settings: dict[str, Any], saved: dict[str, int], clock: Clock, bus: Bus | None, lean: bool
) -> list[Task]:
    clock.trim_ppm = settings.get("TRIM_PPM", saved["trim_centippm"] / 100)
    clock.trim_from = saved["trim_from"]
    tasks = []
    if bus and settings["RTC"] != "none":
        from .rtc import RTC

        clock.rtc = RTC(bus, settings["RTC"], lean)
        tasks.append(clock.rtc.run(clock))
        next(tasks[0])  # the first reading
    if not clock.known:
        import rtc

        own = rtc.RTC().datetime
        if own[0] >= _FIRST_YEAR:
            clock.set(
                day_number(own[0], own[1], own[2]), (own[3] * 3600 + own[4] * 60 + own[5]) * 1000
            )
        elif settings["RTC"] == "none":
            say("time-is-not-set")
    if clock.known and clock.trim_ppm and not clock.trim_from:  # something else set the RTC
        clock.trim_from = clock.day * 1440 + clock.ms // 60_000
        borrow("lightdial.journal").save(trim_from=clock.trim_from)
    return tasks


def _buttons(settings: dict[str, Any]) -> list[Button]:
    from .buttons import Button

    buttons = []
    try:
        if "BUTTON_LADDER" in settings:
            return borrow("lightdial.ladder").buttons(settings["BUTTON_LADDER"])  # type: ignore[no-any-return]
        pins = settings.get("BUTTONS", ())
        for pin, name in zip(
            pins, ("click", "next click", "previous click next")[len(pins) - 1].split()
        ):
            shared = pin is settings.get("POWER_PIN")
            buttons.append((borrow("lightdial.gate").GateButton if shared else Button)(pin, name))
    except ValueError as error:
        say("part-has-failed", "BUTTON_LADDER" if "BUTTON_LADDER" in settings else "BUTTONS", error)
    return buttons


def _power(settings: dict[str, Any], controls: Controls) -> None:
    if settings.get("SLEEP_AFTER") and not controls.buttons:
        say("sleep-needs-button")
    else:
        controls.timeout = settings.get("SLEEP_AFTER", 0) * 1000
        controls.sleep_mode = settings.get("SLEEP_MODE")
    if "POWER_PIN" in settings:
        pin = settings["POWER_PIN"]
        shared = [button for button in controls.buttons if button.pin is pin]
        try:
            gate: Any = (
                shared[0]
                if shared
                else borrow("lightdial.gate").Gate(pin, settings["POWER_ON"] == "high")
            )
        except ValueError as error:
            say("part-has-failed", "POWER_PIN", error)
            return
        controls.gate = gate
        gate.power(True)
        sleep(_POWER_UP_S)


def _screens(
    settings: dict[str, Any], saved: dict[str, int], controls: Controls, board: Board, lean: bool
) -> None:
    from .screen import Faces, Screen

    displays, zones = settings["DISPLAY"], settings["TIMEZONE"]
    named = settings.get("FACE", [])
    faces = Faces(borrow("lightdial.folders").order(named, displays), len(named), settings["faces"])
    faces.crc = borrow("lightdial.journal").crc(bytes(" ".join(named + faces.names), "utf-8"))
    if saved["faces_crc"] != faces.crc:  # an edit of FACE wins, and so does undoing that edit
        saved.update(ring=0, matrix=0, text=0)
        borrow("lightdial.journal").save(ring=0, matrix=0, text=0)
    for index, name in enumerate(displays):
        try:
            display = _driver(name, lean).Display(settings, board, displays[:index].count(name))
        except KeyError:  # it lacks a pin, which has been reported
            continue
        except (ImportError, RuntimeError, ValueError) as error:
            if name in ("ring60", "hdsp") and (
                isinstance(error, ImportError) or ".mpy" in str(error)
            ):
                say("library-failed", "adafruit_pioasm", error)
            else:
                say("display-failed", error)
            continue
        if name in ("matrix", "segments") and not board.bus:
            continue
        if "CURRENT_LIMIT_MA" in settings:
            limit_ma = settings["CURRENT_LIMIT_MA"] / len(displays)
            display = borrow("lightdial.current").Limited(display, limit_ma)
        now = Now(controls.clock, zones[min(index, len(zones) - 1)], settings["HOURS"])
        screen = Screen(display, now, faces, _level(settings["BRIGHTNESS"]))
        screen.index = saved[display.KINDS[0]]
        faces.kinds += display.KINDS
        controls.screens.append(screen)


def _driver(name: str, lean: bool) -> Any:
    if not lean and name in ("dotstar", "matrix"):
        try:
            return borrow("lightdial.adafruit." + name)
        except (ImportError, ValueError) as error:
            say("library-failed", "adafruit_" + name.replace("matrix", "ht16k33"), error)
    # Left in sys.modules, for the other displays of this name.
    __import__("lightdial.displays." + name)
    return sys.modules["lightdial.displays." + name]


def _optional_tasks(
    settings: dict[str, Any], saved: dict[str, int], controls: Controls
) -> list[Task]:
    screens: list[Screen] = controls.screens
    tasks = []
    if saved["restarts"]:
        tasks.append(borrow("lightdial.brownout").forgive())
    if not screens:
        return tasks
    if settings["WATCHDOG"]:
        tasks.append(borrow("lightdial.watchdog").start(screens[0].faces))
    if "BATTERY_PIN" in settings:
        try:
            tasks.append(borrow("lightdial.battery").Battery(settings).run(screens))
        except ValueError as error:
            say("part-has-failed", "BATTERY_PIN", error)
    sensor = None
    if "LIGHT_PIN" in settings:
        from analogio import AnalogIn

        try:
            sensor = AnalogIn(settings["LIGHT_PIN"])
            controls.light = [saved["light_low"], saved["light_high"]]
        except ValueError as error:
            say("part-has-failed", "LIGHT_PIN", error)
    if sensor or "NIGHT" in settings:
        night = settings.get("NIGHT"), _level(settings["NIGHT_BRIGHTNESS"])
        tasks.append(
            borrow("lightdial.dimmer").run(screens, sensor, controls.light, night[0], night[1])
        )
    return tasks


def _level(percent: int) -> int:
    return (percent * 255 + 50) // 100
