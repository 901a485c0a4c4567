"""Imports the parts that can wait until after the first frame, if the settings use them."""

# ruff: noqa: F401

import sys

from micropython import const

from ..storage.drive import drive_is_readable, faces_in
from .memory import if_it_fits, with_room_to_spare

TYPE_CHECKING = const(False)
if TYPE_CHECKING:
    from collections.abc import Callable

    from ..controls.controls import Controls
    from ..network.radio import Radio
    from ..tasks import Task
    from .core import Core
    from .memory import Part

_RETRY_MS = const(20)


def load_the_rest(core: Core, version: str, coroutines: tuple[object, ...]) -> Controls | None:
    """Add their tasks to the loop, and return the one that reads the buttons.

    They come in the order in which they matter, in case memory runs out.
    """
    config = core.config
    has_own_faces = bool(_load("faces/", core, lambda: faces_in("/faces")))
    tasks = _load("the RTC", core, lambda: _minders(core)) or []
    radio = None
    if core.steering:
        radio, timers = _load("Wi-Fi", core, lambda: _network(core)) or (None, [])
        tasks += timers
    controls = _load("the buttons", core, lambda: _controls(core))
    shows_text = any("text" in screen.display.KINDS for screen in core.screens)
    is_set = config.alarm or config.chime or config.chime_half_hour or config.sunrise_minutes
    if is_set or shows_text or has_own_faces or core.kept:  # a face or MQTT may set one
        controls, ringers = _load("the alarm", core, lambda: _alarm(core)) or (controls, [])
        tasks += ringers
    if controls and core.buttons and config.sleep_after:
        _load("SLEEP_AFTER", core, lambda: _allow_sleep(core, controls))
    if radio and controls and core.kept:
        if sys.platform == "RP2040":  # a Pico W cannot hold a large face, this and the start's code
            _make_way(core)
        tasks += _load("MQTT", core, lambda: _home(core, version, radio, controls)) or []
    if has_own_faces:
        _load("now.memory", core, _memory)
    if coroutines or has_own_faces or "asyncio" in sys.modules:
        tasks += _load("coroutines", core, lambda: _coroutines(core, coroutines)) or []
    core.loop.tasks += tasks + ([controls] if controls else [])
    return controls


def _load(name: str, core: Core, make: Callable[[], Part]) -> Part | None:
    """The clock runs for as long as the drive falters."""
    while True:
        while not drive_is_readable():
            core.loop.run_next(_RETRY_MS)
        try:
            return _fit(name, core, make)
        except Exception:
            if drive_is_readable():
                raise


def _fit(name: str, core: Core, make: Callable[[], Part]) -> Part | None:
    """Before a part is left out, the faces make way for it, and are loaded again afterwards."""
    try:
        return with_room_to_spare(make)
    except MemoryError:
        was_filled = any(isinstance(screen.error, MemoryError) for screen in core.screens)
        if was_filled and core.loop.can_restart():
            raise
    _make_way(core)
    return if_it_fits(name, make, core.screens)


def _make_way(core: Core) -> None:
    core.player.make_room()
    for screen in core.screens:
        screen.outdated |= not screen.face


def _minders(core: Core) -> list[Task]:
    """What deals with a failing display, face, bus or supply, and stores a new time."""
    from ..displays.beacon import Beacon

    # The shared parts import these only at need, to suit a SAMD21. By then the drive may falter.
    from ..plugins import fitting, plain
    from ..timekeeping import rtc_store

    if core.bus:
        from ..bus import faults
        from ..timekeeping import rtc_check, rtc_detect
    if not core.record.restarts:
        return [Beacon(core.screens)]
    from ..power.steady import SteadySupply

    return [Beacon(core.screens), SteadySupply()]


def _network(core: Core) -> tuple[Radio, list[Task]]:
    from ..network.client import NetworkTime
    from ..network.radio import Radio

    config = core.config
    radio = Radio(config.wifi_ssid, config.wifi_password)
    if not config.sleep_after:
        radio.borrow()  # for good, since the user's own code may count on the network
    can_wait = config.sleep_after and core.steering and core.steering.is_fresh
    return radio, [NetworkTime(radio, config.ntp_server, core.keeper, at_once=not can_wait)]


def _controls(core: Core) -> Controls:
    from ..controls import console, editor, gestures
    from ..controls.controls import Controls
    from ..timekeeping import local

    return Controls(core.buttons, core.player, core.keeper, core.dimmer, core.gate)


def _alarm(core: Core) -> tuple[Controls, list[Task]]:
    from ..alarms.controls import AlarmControls
    from ..alarms.wiring import alarm_tasks

    controls = AlarmControls(core.buttons, core.player, core.keeper, core.dimmer, core.gate)
    return controls, alarm_tasks(core.config, core.alarms.agenda(), controls)


def _allow_sleep(core: Core, controls: Controls) -> None:
    from ..controls import sleep
    from ..sleep.halt import Halt

    config, latch = core.config, None
    if config.sleep_mode == "off" and config.power_off_pin:
        from ..sleep.latch import Latch

        latch = Latch(config.power_off_pin, core.keeper, bool(core.steering), bool(config.alarm))
        if config.alarm and core.keeper.chip:
            latch.can_wake()  # say so now, while someone may be looking
    controls.halt = Halt(config.sleep_mode, core.loop.tasks, core.keeper, latch)
    controls.sleep_after_ms = 1000 * (config.sleep_after or 0)


def _home(core: Core, version: str, radio: Radio, controls: Controls) -> list[Task]:
    from ..alarms.controls import AlarmControls
    from ..home.lamp import Lamp
    from ..home.wiring import home_tasks

    lamp = core.dimmer
    if not (isinstance(controls, AlarmControls) and isinstance(lamp, Lamp)):
        raise MemoryError  # which is why one of those was left out
    return home_tasks(core.config, version, radio, lamp, core.alarms.agenda(), controls)


def _memory() -> None:
    from ..plugins import places


def _coroutines(core: Core, coroutines: tuple[object, ...]) -> list[Task]:
    from ..plugins.coroutines import Coroutines

    task = Coroutines(core.guard, len(core.player.playlist.names))
    if coroutines and not task.is_off:
        from ..plugins.launching import launch

        launch(coroutines, task)
    return [task]
