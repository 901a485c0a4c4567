"""The I2C bus, which outlasts missing chips, missing pull-ups and a chip that holds SDA low."""

from busio import I2C
from micropython import const
from supervisor import ticks_ms

from ..tasks import NEVER_MS, Task

TYPE_CHECKING = const(False)
if TYPE_CHECKING:
    from microcontroller import Pin

    Buffer = bytes | bytearray | memoryview

NO_CHIP = const(0)  # the address at fault when the bus itself will not start


class Bus(Task):
    """It runs at the default 100 kHz, which is the DS1307's limit.

    A failure raises OSError, and has the bus's next step look into it and report it.
    """

    def __init__(self, scl: Pin, sda: Pin) -> None:
        self.pins = scl, sda
        self.ran, self.wait_ms = ticks_ms(), NEVER_MS
        self.failed: list[int] = []  # addresses
        self._i2c: I2C | None = None

    def __getattr__(self, name: str) -> object:
        """Stand in for a `busio.I2C`, so that a face's sensor outlasts a restart of the bus."""
        return getattr(self.open(), name)

    def open(self) -> I2C:
        """The bus itself, which is a new object after a failure."""
        try:
            self._i2c = self._i2c or I2C(*self.pins)
        except (RuntimeError, ValueError):
            raise self._fail(NO_CHIP)
        return self._i2c

    def close(self) -> None:
        """Let go of the pins, until they are next needed."""
        if self._i2c:
            self._i2c.deinit()
            self._i2c = None

    def write(self, address: int, data: Buffer, into: bytearray | None = None) -> None:
        """Send `data` to a chip, and then fill `into` from it."""
        i2c = self.open()
        i2c.try_lock()  # tasks take turns, so the lock is always free
        try:
            if into:
                i2c.writeto_then_readfrom(address, data, into)
            else:
                i2c.writeto(address, data)
        except OSError:
            raise self._fail(address)
        i2c.unlock()

    def step(self) -> int:
        if self.failed:
            from .faults import look_into

            look_into(self)
        return NEVER_MS

    def _fail(self, address: int) -> OSError:
        self.close()
        if address not in self.failed:
            self.failed.append(address)
        self.wait_ms = 0
        return OSError()
