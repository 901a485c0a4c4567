"""Starts the clock, in stages that each fit the heap."""

import gc

from micropython import const

from .overlay import import_driver
from .plan import BUTTONS, DIMMING, DISPLAYS

TYPE_CHECKING = const(False)
if TYPE_CHECKING:
    from typing import Any

    from .plan import Plan

_PLENTY_BYTES = const(7000)
_RING_BYTES = const(4200)  # for the loop, a ring's canvas and a face
_CANVAS_BYTES_PER_LED = const(6)
_CLEARING_BYTES = const(960)  # the compiler, for a face of the user's, needs 640 in one piece


def start(version: str, unstored: bytearray | None, coroutines: tuple[object, ...]) -> list[Any]:
    """The tasks, followed by one more item: what `extras` needs, or None if it has no work."""
    from .plan_reader import unpack_plan

    plan = unpack_plan(unstored)
    gc.collect()
    # Holding a block now keeps long-lived objects out of it, so it is one free piece later.
    clearing = gc.mem_free() > _PLENTY_BYTES and _highest_block()  # type: ignore[attr-defined]
    gc.collect()
    from .saved import restore

    keeper, bus, saved = restore(version, plan, coroutines)
    gc.collect()
    from ..timekeeping.startup import find_time

    find_time(keeper)
    keeper.check = None  # drop the first check of the RTC: it starts again once there is room
    gc.collect()
    pins, ladder, power_pin, power_on = plan[BUTTONS]
    from ..controls.pins import claim_buttons

    buttons = claim_buttons(pins or [], ladder, power_pin, power_on == "high")
    gc.collect()
    from .wiring import wire

    tasks = wire(plan, saved, keeper, bus, *buttons)
    gc.collect()
    displays = plan[DISPLAYS]
    chosen, _, _, restarts = saved
    if displays:
        driver = import_driver(displays[0][0])
        del clearing
        try:
            from .screens import make_screen

            screen = make_screen(driver, plan, 0, chosen, keeper.clock, bus)
            gc.collect()
            canvas_bytes = _CANVAS_BYTES_PER_LED * getattr(screen.display, "count", 0)
            if canvas_bytes and gc.mem_free() < _RING_BYTES + canvas_bytes:  # type: ignore[attr-defined]
                raise MemoryError
            tasks[0].screens.append(screen)
            if not displays[1:]:
                del driver.__init__  # not needed again, so free its code
        except (RuntimeError, ValueError) as error:
            from ..report import display_failure

            display_failure(error)
        except MemoryError:
            from ..report import no_room

            no_room(displays[0][0])
    return tasks + [(plan, saved) if restarts or (displays and _has_extras(plan)) else None]


def _has_extras(plan: Plan) -> bool:
    all_ma, night, night_percent, light_pin = plan[DIMMING]
    limit_ma = plan[DISPLAYS][0][-1]
    is_dark = night and not night_percent
    return any((plan[DISPLAYS][1:], all_ma, limit_ma, light_pin, is_dark))


def _highest_block() -> bytearray | None:
    blocks: list[bytearray] = []
    try:
        while True:
            blocks.append(bytearray(_CLEARING_BYTES))
    except MemoryError:
        highest = blocks.pop() if blocks else None
    blocks.clear()
    return highest
