"""Sets the clock from a local date and time, as a person enters them."""

from micropython import const

from ..tasks import since
from .calendar import day_number
from .keeper import EDITOR
from .zones import to_utc

TYPE_CHECKING = const(False)
if TYPE_CHECKING:
    from ..now import Now
    from .keeper import Timekeeper

    # The hour, minute, year from 2000, month and day; the ms into that minute; and the ticks then.
    Entry = tuple[list[int], int, int]


def set_local_time(keeper: Timekeeper, now: Now, entry: Entry) -> None:
    """In `now`'s zone."""
    (hour, minute, year, month, day), ms, ticks = entry
    minute += day_number(2000 + year, month, day) * 1440 + hour * 60
    minute = to_utc(now.zone, minute, now.utc)
    keeper.offer(EDITOR, minute // 1440, minute % 1440 * 60_000 + ms + since(ticks), 0)
