"""Takes from the journal all that start-up needs of it, in one go."""

from micropython import const

from ..bus import Bus
from ..plugins.choice import restore_choice
from ..storage.record import Record
from ..timekeeping.keeper import Timekeeper
from .plan import BUS_PINS, DISPLAYS, FACES, TIMEKEEPING

TYPE_CHECKING = const(False)
if TYPE_CHECKING:
    from .plan import Plan

    # The chosen faces, their CRC, the light thresholds and the brown-outs so far.
    Saved = tuple[list[int], int, list[int], int]


def restore(
    version: str, plan: Plan, coroutines: tuple[object, ...]
) -> tuple[Timekeeper, Bus | None, Saved]:
    """Prints the start-up line too."""
    shown = ", ".join([display[0] for display in plan[DISPLAYS]])
    print(f"Lightdial {version}: {shown}; the small clock.")
    if coroutines:
        print("code.py: coroutines need asyncio, which is not here. Call run() without them.")
    scl, sda = plan[BUS_PINS]
    bus = Bus(scl, sda) if scl and sda else None
    names, named_count, _, _ = plan[FACES]
    rtc_name, trim_ppm = plan[TIMEKEEPING]
    record = Record()
    chosen = restore_choice(record, names, named_count)
    keeper = Timekeeper(bus, rtc_name, trim_ppm, record)
    return keeper, bus, (chosen, record.faces_crc, record.thresholds, record.restarts)
