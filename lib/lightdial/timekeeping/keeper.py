"""The keeper of the time. Every source offers its time here, and the keeper decides what to do.

The RTC chip is never trimmed. It keeps the raw time, and the trim is worked out from the time since
it was set, which is why that holds through sleep and power cuts.
"""

from micropython import const

from ..tasks import Task
from .clock import Clock

TYPE_CHECKING = const(False)
if TYPE_CHECKING:
    from ..bus import Bus
    from ..interfaces import Activity
    from ..storage.record import Record
    from .rtc_chip import RtcChip

# The sources of a time.
CHIP = const(0)  # the RTC chip, or the board's own clock
EDITOR = const(1)
CONSOLE = const(2)
NETWORK = const(3)

# What is known of the chip.
UNSEEN = const(0)
GUESSED = const(1)  # it gave the first time, and has yet to be seen counting
RUNNING = const(2)
STANDING = const(3)

# How far a time that was set has got.
STORED = const(0)
NEW = const(1)
NOTED = const(2)  # in the journal
NOT_IN_CHIP = const(3)
ROUGHLY_STORED = const(4)  # to the nearest second, and to be written again as one turns

CHECK_EVERY_MS = const(10_000)  # a board with no crystal drifts by 2%, which is 0.2 s in this time
RETRY_MS = const(3000)


class Timekeeper(Task):
    """`name` is the RTC setting. With no `trim_ppm`, the trim is learnt and kept in the journal.

    Its step as a task is `rtc_task.tend`.
    """

    def __init__(self, bus: Bus | None, name: str, trim_ppm: float | None, record: Record) -> None:
        self.clock = Clock(record.trim_centippm / 100 if trim_ppm is None else trim_ppm)
        self.bus = None if name == "none" else bus
        self.name = name
        self.trim_from = record.trim_from  # the minute at which the raw time was right, or 0
        self.exact = bool(record.exact)  # a computer gave that time, so drift can be learnt from it
        self.learns_trim = trim_ppm is None
        self.chip: RtcChip | None = None
        self.chip_state = UNSEEN
        self.progress = STORED
        self.check: Activity | None = None  # the one that is under way

    def offer(self, source: int, day: int, ms: int, slack_ms: int) -> None:
        """Take a time that is up to `slack_ms` old. Any but the chip's is then stored."""
        if source == CHIP:
            self.clock.steer(day, ms + self.trim_ms(day * 1440 + ms // 60_000), slack_ms)
            return
        self.clock.jump(day, ms)
        self.trim_from = self.clock.update()
        self.exact = source != EDITOR
        self.progress = NEW
        self.wait_ms = 0

    def trim_ms(self, minute: int) -> int:
        """What has to be added to the raw time in that minute."""
        return self.trim_from and int(max(minute - self.trim_from, 0) * 0.06 * self.clock.trim_ppm)
