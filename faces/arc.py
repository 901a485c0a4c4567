"""Hours only: a white arc fills clockwise from a red 12 o'clock, past faint hour marks.

After Matt Evans's Colourclock. Settings: SMOOTH, MARKS and PALETTE, with which the arc is in
HOUR_COLOR and 12 o'clock is white.
"""

TYPE_CHECKING = False
if TYPE_CHECKING:
    from lightdial.canvas.ring import Ring
    from lightdial.now import Now

CANVAS = "ring"
PERIOD_MS = 1000
SETTINGS = {"SMOOTH": True, "MARKS": True, "PALETTE": "", "HOUR_COLOR": 0}


def draw(ring: Ring, now: Now) -> None:
    color: int = SETTINGS["HOUR_COLOR"] if SETTINGS["PALETTE"] else 0xFFFFFF  # type: ignore[assignment]
    ring.arc(0, now.hour_hand if SETTINGS["SMOOTH"] else ring.snap(now.hour_hand), color)
    if SETTINGS["MARKS"]:
        for hour in range(1, 12):
            index = (hour * len(ring) + 6) // 12 % len(ring)
            # A mark is a notch in the arc, and a glimmer beyond it.
            level = max(0x20, min(ring[index][0], 0x9C))
            ring[index] = level * 0x010101
    ring[0] = 0xFFFFFF if SETTINGS["PALETTE"] else 0xFF0000
