"""A face that asks for a frame every 20 ms, and prints each record gap between two of them.

The count starts once the clock is loaded, which is just before the network's first step.
"""

from gc import collect, mem_free  # type: ignore[attr-defined]

from micropython import const
from supervisor import ticks_ms

from lightdial import packet_room
from lightdial.tasks import since

TYPE_CHECKING = const(False)
if TYPE_CHECKING:
    from lightdial.canvas.ring import Ring
    from lightdial.now import Now

CANVAS = "ring"
PERIOD_MS = 20

_release = packet_room.release
_drawn: int | None = None
_longest_ms = 0


def _start_counting() -> None:
    global _drawn
    packet_room.release = _release
    _release()
    collect()
    print("free", mem_free())
    _drawn = ticks_ms()


def draw(ring: Ring, now: Now) -> None:
    global _drawn, _longest_ms
    ring.dot(now.second_hand, 0x00FF00)
    if _drawn is not None:
        gap_ms, _drawn = since(_drawn), ticks_ms()
        if gap_ms > _longest_ms:
            _longest_ms = gap_ms
            print("gap", gap_ms)


packet_room.release = _start_counting
