"""Stores a time that was set: in the board's own clock and the RTC chip.

The registers are written directly. Adafruit's library for a chip would hold up to 9 KB, or if it
were imported for each write, would stop the display for longer than a frame may take.
"""

from time import sleep, struct_time

from micropython import const

from ..report import once
from .calendar import date
from .keeper import NOT_IN_CHIP, NOTED, RETRY_MS, ROUGHLY_STORED, RUNNING, STORED, UNSEEN
from .rtc_chip import DS1307, PCF8523, PCF8563, STOPPED, change_bits, read_time

TYPE_CHECKING = const(False)
if TYPE_CHECKING:
    from .keeper import Timekeeper
    from .rtc_chip import RtcChip

_NEAR_MS = const(150)
_DS_CONTROL = const(0x0E)  # the status register follows it
_PCF_STOP = const(0x20)  # both in the first register
_PCF_TWELVE_HOUR = const(0x08)


def store(keeper: Timekeeper) -> int:
    """Take the time as far as it can go just now, and return the ms until the next stage."""
    if keeper.progress == NOTED:
        _write(keeper, None)  # at once, in case of a reload
    try:
        if keeper.progress == ROUGHLY_STORED:
            wait_ms = ms_until_write(keeper)
            if wait_ms > 2 * _NEAR_MS:
                return wait_ms - _NEAR_MS
            sleep(wait_ms / 1000)
        stage = STORED if keeper.progress == ROUGHLY_STORED else ROUGHLY_STORED
        keeper.progress = NOT_IN_CHIP
        if keeper.bus and not keeper.chip:
            from .rtc_detect import find

            keeper.chip = find(keeper.bus, keeper.name)
        _write(keeper, keeper.chip)
    except (OSError, ValueError):  # which has been reported
        keeper.chip_state = UNSEEN
        return RETRY_MS
    keeper.progress = stage
    keeper.chip_state = RUNNING if keeper.chip else UNSEEN
    return 0


def ms_until_write(keeper: Timekeeper) -> int:
    """A write restarts the chip's own second, so it has to come at the right moment."""
    keeper.clock.update()
    return 1000 - (keeper.clock.ms - _first_second_lacks_ms(keeper.chip)) % 1000


def _first_second_lacks_ms(chip: RtcChip | None) -> int:
    return 500 if chip and chip.model >= PCF8523 else 0


def _write(keeper: Timekeeper, chip: RtcChip | None) -> None:
    """Write the nearest raw second. Raises OSError unless the chip then gives it back."""
    ahead_ms = keeper.trim_ms(keeper.clock.update()) + _first_second_lacks_ms(chip)
    day, second = divmod((keeper.clock.ms - ahead_ms + 500) // 1000, 86_400)
    day += keeper.clock.day
    fields = struct_time(
        date(day) + (second // 3600, second // 60 % 60, second % 60, (day + 3) % 7, -1, -1)
    )
    try:
        from rtc import RTC

        RTC().datetime = fields
    except ImportError:
        pass  # a few boards have no room for the module
    if not chip:
        return
    if chip.model >= PCF8523:  # only a stop restarts their second
        change_bits(chip, 0, _PCF_TWELVE_HOUR, _PCF_STOP)
    _write_registers(chip, fields)
    if chip.model >= PCF8523:
        change_bits(chip, 0, _PCF_STOP)
    _read_back(chip, day, second)


def _read_back(chip: RtcChip, day: int, second: int) -> None:
    try:
        read_day, read_ms = read_time(chip)
        if 0 <= max(-2, min(read_day - day, 2)) * 86_400 + read_ms // 1000 - second <= 1:
            return
    except ValueError:
        pass
    once("The RTC did not store the time. Check its supply, and the RTC key.")
    raise OSError


def _write_registers(chip: RtcChip, fields: struct_time) -> None:
    year, month, day, hour, minute, second, weekday = fields[:7]
    if chip.model >= PCF8523:
        first = 2 if chip.model == PCF8563 else 3
        values = (first, second, minute, hour, day, weekday, month, year)
    else:
        values = (0, second, minute, hour, weekday + 1, day, month, year)
    chip.bus.write(chip.address, bytes([value % 100 // 10 << 4 | value % 10 for value in values]))
    if DS1307 < chip.model < PCF8523:
        change_bits(chip, _DS_CONTROL, STOPPED)
        change_bits(chip, _DS_CONTROL + 1, STOPPED)
