"""Takes in messages and values, within limits, and picks the moment to show each message."""

import sys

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

_MOST_BYTES = const(512)  # of one payload
_MOST_A_SECOND = const(20)
_MOST_QUEUED = const(8)
_MOST_NAMES = const(16)
_MOST_DATA_BYTES = const(1024)  # of all names and their payloads together
_POLL_MS = const(250)
# Each comes before those that import it.
_TO_SHOW_WITH = const(
    "settings settings.colors canvas.fonts.western canvas.line canvas.icons canvas.symbols"
    " canvas.sign messages.fields messages.banner messages.showing"
)


class Message:
    """It waits as it came, which takes less memory than its fields would."""

    def __init__(self, payload: bytes) -> None:
        fields = message_fields(payload)
        self.payload = payload
        self.wakes = _is_true(fields.get("wake"))
        self.stays = _is_true(fields.get("stay"))
        self.is_new = True


class Inbox(Task):
    """Input that is bad, or past a limit, is dropped. Each cause is named on the console once."""

    NAME = "messages"

    def __init__(self, controls: Controls) -> None:
        self._controls = controls
        self._queue: list[Message] = []  # with the one that is showing
        self._showing: Activity | None = None
        self._imported: list[str] = []  # to show them with
        self._sizes: dict[str, int] = {}  # of the values that came this way
        self._counted_from = ticks_ms()
        self._count = 0

    def notify(self, payload: bytes) -> None:
        """Queue a message. An empty one clears them all."""
        queue = self._queue
        if not self._admits(payload):
            return
        if not payload.strip():
            queue.clear()
            return
        staying = [each for each in queue if each.stays]
        if len(queue) == _MOST_QUEUED and not staying:
            _dropped("8 messages are waiting")
            return
        try:
            message = Message(bytes(payload))
        except ValueError:
            _unreadable()
            return
        # Those that wait for a click must not shut out the doorbell, nor pile up if repeated.
        for each in [each for each in staying if each.payload == payload]:
            queue.remove(each)
        if len(queue) == _MOST_QUEUED:
            queue.remove(staying[0])
        queue.append(message)
        self.wait_ms = 0

    def store(self, name: str, payload: bytes, is_retained: bool = False) -> None:
        """Set `now.data[name]`. Nobody knows the age of a value that a broker has retained."""
        sizes = self._sizes
        if not self._admits(payload):
            return
        try:
            value = data_value(payload)
        except ValueError:
            _unreadable()
            return
        sizes.pop(name, None)
        size = len(name) + len(payload)
        if value is not None and (
            len(sizes) == _MOST_NAMES or sum(sizes.values()) + size > _MOST_DATA_BYTES
        ):
            _dropped("now.data has room for 16 values, of 1,024 bytes in all")
            value = None
        if value is not None:
            sizes[name] = size
            if is_retained:
                data.set_undated(name, value)
            else:
                data[name] = value
        elif name in data:
            del data[name]
        self._controls.player.redraw()

    def step(self) -> int:
        try:
            if self._showing:
                wait_ms = advance(self._showing)
                if wait_ms is not None:
                    return wait_ms
            self._showing = None
            message = self._next()
            if message:
                self._showing = self._show(message)
                return 0
        except Exception as error:
            self._showing = None
            if isinstance(error, MemoryError):
                no_room(self.NAME)
                self._queue.clear()
            elif drive_is_readable():
                raise
        if self._imported:
            forget(self._imported.pop())
            return 0
        return _POLL_MS if self._queue else NEVER_MS

    def _admits(self, payload: bytes) -> bool:
        if since(self._counted_from) >= 1000:
            self._counted_from, self._count = ticks_ms(), 0
        self._count += 1
        if self._count > _MOST_A_SECOND:
            _dropped("over 20 came in one second")
        elif len(payload) > _MOST_BYTES:
            _dropped("it is over 512 bytes")
        else:
            return True
        return False

    def _next(self) -> Message | None:
        """The first that can be shown now. In the dark, those that neither wake nor stay go."""
        player, queue = self._controls.player, self._queue
        if not (player.screens and self._controls.is_free()):
            return None
        is_lit = player.awake and player.screens[0].brightness
        queue[:] = [each for each in queue if is_lit or each.wakes or each.stays]
        for message in queue:
            if is_lit or message.wakes:
                return message
        return None

    def _show(self, message: Message) -> Activity:
        """Each import has a step to itself, so that the face goes on drawing."""
        for name in _TO_SHOW_WITH.split():
            name = "lightdial." + name
            if name not in sys.modules:
                self._imported.append(name)
                __import__(name)
                yield 1
        from .showing import show

        yield from show(message, self._queue, self._controls)


def _is_true(value: object) -> bool:
    """Home Assistant's templates may give it as text."""
    return str(value).lower() in ("true", "1", "on", "yes")


def _unreadable() -> None:
    _dropped("it is not UTF-8, or is bad JSON, or has over 8 of { and [")


def _dropped(cause: str) -> None:
    once(f"A message or value was dropped: {cause}.")
