"""Everything on the far side of the board's pins: displays, clock chip, buttons and sensors.

Chips are modelled at the bus and share no code or table with the drivers, so a picture decoded
here is evidence that a driver sends the right bits.
"""

from .circuit import Circuit
from .latch import usual_rtc
from .pins import Drive
from .rtc import RTC_CHIPS
from .snapshot import Snapshot

__all__ = ["RTC_CHIPS", "Circuit", "Drive", "Snapshot", "usual_rtc"]
