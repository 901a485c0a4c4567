"""Measures the battery. There is no room to keep a Battery, so one is made each time."""

from micropython import const

from ..power.battery import WARN_AT_S, Battery
from ..report import unusable_pin
from ..tasks import NEVER_MS

TYPE_CHECKING = const(False)
if TYPE_CHECKING:
    from ..plugins.player import Player
    from .chores import Gauge

_WARNING_MS = const(1000)
_MINUTE_MS = const(60_000)


def look(gauge: Gauge, player: Player) -> int:
    """Measure, or start or end a warning. Returns the ms until the next look."""
    if gauge.is_warning:
        gauge.is_warning = False
        player.reload_faces()
        return _MINUTE_MS - _WARNING_MS
    try:
        battery = Battery(player, *gauge.arguments)
    except ValueError as error:
        unusable_pin("BATTERY_PIN", error)
        gauge.arguments = ()
        return NEVER_MS
    should_warn = battery.measure()
    battery.input.deinit()
    if not gauge.has_looked:
        gauge.has_looked = True
        return WARN_AT_S * 1000
    if not should_warn:
        return _MINUTE_MS
    battery.warn(not gauge.has_warned)
    gauge.is_warning = gauge.has_warned = True
    return _WARNING_MS
