"""Takes in messages and values, within limits, and picks the moment to show each message."""

from micropython import const
from supervisor import ticks_ms

from ..data import data
from ..modules import forget
from ..report import no_room, once
from ..storage.drive import drive_is_readable
from ..tasks import NEVER_MS, Task, advance, since
from .payloads import data_value, message_fields

TYPE_CHECKING = const(False)
if TYPE_CHECKING:
    from ..controls.controls import Controls
    from ..interfaces import Activity

_MOST_QUEUED = const(8)
_MOST_NAMES = const(16)
_MOST_DATA_BYTES = const(1024)  # of all names and their payloads together
_POLL_MS = const(250)
_LONGEST_WAIT_MS = const(600_000)  # a doorbell is no news once the sunrise is over


class Message:
    """It waits as it came, which takes less memory than its fields would."""

    def __init__(self, payload: bytes) -> None:
        fields = message_fields(payload)
        self.payload = payload
        # Home Assistant's templates may give these as text.
        self.wakes, self.stays = [
            str(fields.get(key)).lower() in ("true", "1", "on", "yes") for key in ("wake", "stay")
        ]
        self.is_new = True
        self.came = ticks_ms()


class Inbox(Task):
    """Input that is bad, or past a limit, is dropped. Each cause is named on the console once."""

    NAME = "messages"

    def __init__(self, controls: Controls) -> None:
        self.controls = controls
        self.queue: list[Message] = []  # with the one that is showing
        self._showing: Activity | None = None
        self._sizes: dict[str, int] = {}  # of the values that came this way

    def notify(self, payload: bytes) -> None:
        """Queue a message. An empty one clears them all."""
        queue = self.queue
        # Those that wait for a click must not shut out the doorbell, nor pile up if repeated.
        staying = [each for each in queue if each.stays]
        if not payload.strip():
            queue.clear()
        elif len(queue) == _MOST_QUEUED and not staying:
            once("A message was dropped, since 8 were waiting.")
        else:
            try:
                queue.append(Message(payload))
            except ValueError:
                _unreadable()
            for each in staying:
                if each.payload == payload:
                    queue.remove(each)
            if len(queue) > _MOST_QUEUED:
                queue.remove(staying[0])
            self.wait_ms = 0

    def store(self, name: str, payload: bytes, is_retained: bool = False) -> None:
        """Set `now.data[name]`. Nobody knows the age of a value that a broker has retained."""
        try:
            value = data_value(payload)
        except ValueError:
            _unreadable()
            return
        sizes, size = self._sizes, len(name) + len(payload)
        sizes.pop(name, None)
        if value is not None:
            if len(sizes) < _MOST_NAMES and sum(sizes.values()) + size <= _MOST_DATA_BYTES:
                sizes[name] = size
                data.put(name, value, not is_retained)
                return
            once("A value was dropped, since now.data takes 16, of 1,024 bytes in all.")
        if name in data:
            del data[name]

    def next_message(self) -> Message | None:
        """The first that can be shown now. In the dark, those that neither wake nor stay go."""
        player, queue = self.controls.player, self.queue
        queue[:] = [each for each in queue if each.stays or since(each.came) < _LONGEST_WAIT_MS]
        if player.screens and self.controls.is_free():
            is_lit = player.awake and player.screens[0].brightness
            queue[:] = [each for each in queue if is_lit or each.wakes or each.stays]
            for message in queue:
                if is_lit or message.wakes:
                    return message
        return None

    def step(self) -> int:
        try:
            if self._showing:
                wait_ms = advance(self._showing)
                if wait_ms is not None:
                    return wait_ms
            elif self.next_message():
                from .showing import show_all

                self._showing = show_all(self)
                forget("lightdial.messages.showing")
                return 0
        except MemoryError:
            self.queue.clear()
            no_room(self.NAME)
        except Exception:
            self._showing = None
            if drive_is_readable():
                raise
        self._showing = None
        return _POLL_MS if self.queue else NEVER_MS


def _unreadable() -> None:
    once("A message or value was dropped: bad JSON or UTF-8, over 512 bytes, or over 8 brackets.")
