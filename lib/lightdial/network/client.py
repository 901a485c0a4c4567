"""The task that keeps the clock right: when to ask for the time, and which answer to take."""

from os import urandom
from random import randrange

from micropython import const
from supervisor import ticks_ms

from ..report import once
from ..tasks import NEVER_MS, Task, since
from ..timekeeping.keeper import NETWORK
from . import sntp
from .errors import NetworkError, NotJoinedError, RefusedError, SlowDownError

TYPE_CHECKING = const(False)
if TYPE_CHECKING:
    from collections.abc import Generator

    from ..timekeeping.keeper import Timekeeper
    from .radio import Radio, Steps

DEFAULT_SERVER = "time.cloudflare.com"  # docs/network-time.md says why

_INTERVAL_MS = const(3_600_000)
_LONGEST_INTERVAL_MS = const(86_400_000)
_SHORTEST_WAIT_MS = const(16_000)  # RFC 4330 forbids less than 15 s between requests
_LONGEST_RETRY_MS = const(1_024_000)
_LONGEST_UNSET_RETRY_MS = const(64_000)
_UNSET_REJOIN_MS = const(32_000)  # after a power cut, the router starts later than the clock
_CLOSE_ENOUGH_MS = const(40)
_SECOND_OPINIONS = const(3)
_TRIES_TO_REJOIN = const(4)


class NetworkTime(Task):
    """Asks `server` for the time about once an hour, and offers it to `keeper`."""

    NAME = "Wi-Fi"
    WORTH_A_RESTART = False

    def __init__(self, radio: Radio, server: str | None, keeper: Timekeeper, at_once: bool) -> None:
        self._radio = radio
        self._server = (server or "").strip() or DEFAULT_SERVER
        self._keeper = keeper
        self._address: str | None = None
        self._interval_ms = _INTERVAL_MS
        self._failures = 0
        self._sync: Steps | None = None
        self.ran = ticks_ms()
        self.wait_ms = 0 if at_once else _INTERVAL_MS

    def due_ms(self) -> int:
        """Halting would spoil a sync. And with no time, a sleeping clock would miss its alarm."""
        if self._sync:
            return 0
        return NEVER_MS if self._keeper.clock.known else self.wait_ms - since(self.ran)

    def step(self) -> int:
        """No failure gets out of here, but a lack of memory."""
        sync, self._sync = self._sync or self._synchronise(), None
        try:
            wait_ms = next(sync)
            self._sync = sync
            return wait_ms
        except StopIteration:
            self._failures = 0
            wait_ms = self._interval_ms
        except MemoryError:
            raise
        except Exception as error:
            wait_ms = self._back_off(error)
        # So that clocks which a power cut started together do not go on asking together.
        return wait_ms + randrange(wait_ms // 8)

    def _synchronise(self) -> Steps:
        self._radio.borrow()
        try:
            # A radio can believe in a network that has dropped it.
            yield from self._radio.join(self._failures % _TRIES_TO_REJOIN == _TRIES_TO_REJOIN - 1)
            yield from self._look_up()
            yield from self._set_the_clock()
        finally:
            self._radio.give_back()

    def _look_up(self) -> Steps:
        self._address = yield from self._radio.look_up(self._server, self._address)
        if not self._address:
            raise NetworkError(
                f"Cannot find {self._server}. Check NTP_SERVER, and that the router is online."
            )

    def _set_the_clock(self) -> Steps:
        """A slow reply leaves the time in doubt, so it is followed by more, and the best counts."""
        best = yield from self._ask_the_time()
        if not best:
            raise NetworkError(
                f"{self._server} does not answer. Check NTP_SERVER, and that the router is online."
            )
        if best.doubt_ms > _CLOSE_ENOUGH_MS and not self._keeper.clock.known:
            self._offer(best)
        for _ in range(_SECOND_OPINIONS):
            if best.doubt_ms <= _CLOSE_ENOUGH_MS:
                break
            yield _SHORTEST_WAIT_MS
            sample = yield from self._ask_the_time()
            if sample and sample.doubt_ms < best.doubt_ms:
                best = sample
        self._offer(best)

    def _offer(self, sample: sntp.Sample) -> None:
        self._keeper.offer(NETWORK, sample.day, sample.ms + since(sample.ticks), 0)

    def _ask_the_time(self) -> Generator[int, None, sntp.Sample | None]:
        assert self._address
        query = sntp.request(urandom(8))
        reply = yield from self._radio.ask((self._address, sntp.PORT), query, sntp.answers)
        return sntp.read(reply[0], self._server, reply[1], reply[2]) if reply else None

    def _back_off(self, error: Exception) -> int:
        """Report a failure, unless it may be one lost packet. Returns the ms to the next try."""
        self._failures += 1
        is_set = self._keeper.clock.known
        if not isinstance(error, NetworkError):
            once(f"Wi-Fi failed, and will be tried again: {error}")
        elif self._failures > 1 or not is_set or type(error) is not NetworkError:
            once(str(error))

        if isinstance(error, RefusedError):
            return _LONGEST_INTERVAL_MS
        if isinstance(error, SlowDownError):
            self._interval_ms = min(2 * self._interval_ms, _LONGEST_INTERVAL_MS)
            return self._interval_ms
        if isinstance(error, NotJoinedError) and not is_set:
            return _UNSET_REJOIN_MS
        wait_ms = _SHORTEST_WAIT_MS << min(self._failures - 1, 8)
        return min(wait_ms, _LONGEST_RETRY_MS if is_set else _LONGEST_UNSET_RETRY_MS)
