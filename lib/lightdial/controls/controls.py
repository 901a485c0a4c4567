"""The button task. The editor, the console and sleep each take it over while they last."""

from micropython import const
from supervisor import runtime, ticks_ms

from ..tasks import Task, advance, since

TYPE_CHECKING = const(False)
if TYPE_CHECKING:
    from ..interfaces import Activity, Gate
    from ..plugins.player import Player
    from ..power.dimmer import Dimmer
    from ..timekeeping.keeper import Timekeeper
    from ..timekeeping.local import Entry
    from .buttons import Button
    from .sleep import Halt

# `sleep` halts the core for whole 1,024ths of a second and spins for the rest, which is least at
# 43 to 45 ms. A press is seen twice within the first two, and bounce is over within the third.
_IDLE_POLL_MS = const(44)
CONFIRM_MS = const(6)
_BUSY_POLL_MS = const(15)
WANTED = const(-1)


class Controls(Task):
    """`sleep_after_ms` is 0 for never. With no `halt`, a sleeping clock polls its buttons."""

    def __init__(
        self,
        buttons: list[Button],
        player: Player,
        keeper: Timekeeper,
        dimmer: Dimmer | None,
        gate: Gate | None,
        sleep_after_ms: int = 0,
    ) -> None:
        self.buttons = buttons
        self.player = player
        self.keeper = keeper
        self.dimmer = dimmer
        self.sleep_after_ms = sleep_after_ms
        self.gate = gate
        self.halt: Halt | None = None
        self.activity: Activity | None = None
        self.wants_editor = False
        self.entered: Entry | None = None  # in the editor, and yet to be set
        self.gesture: str | None = None  # waiting to be acted on
        self._touched = ticks_ms()

    def step(self) -> int:
        wait_ms = self.watch()
        if wait_ms != WANTED:
            return wait_ms
        self.attend()
        if self.wants_editor:
            from .editor import edit

            self.activity = edit(self)
            self.wants_editor = False
        return 0

    def watch(self) -> int:
        """The ms until the next look, or WANTED if there is something to attend to."""
        if self.activity:
            if self.dimmer:
                self.dimmer.glow()
            wait_ms = advance(self.activity)
            if wait_ms is not None:
                return wait_ms
            self.activity = None
            self._touched = ticks_ms()
            if self.player.lent:
                self.player.reload_faces()
        if self.entered or self.wants_editor:
            return WANTED
        wait_ms = _IDLE_POLL_MS
        for button in self.buttons:
            self.gesture = button.poll() or self.gesture
            if button.down or button.state:
                wait_ms = _BUSY_POLL_MS if button.state else CONFIRM_MS
        is_idle = self.sleep_after_ms and since(self._touched) >= self.sleep_after_ms
        if self.gesture or runtime.serial_bytes_available or is_idle:
            return WANTED
        return wait_ms

    def attend(self) -> None:
        """Set a time that was entered, act on a gesture, answer the console or go to sleep."""
        if self.entered:
            from ..timekeeping.local import set_local_time

            set_local_time(self.keeper, self.player.screens[0].now, self.entered)
            self.entered = None
        elif self.gesture:
            self.act(self.gesture)
            self.gesture = None
        elif self.wants_editor:
            return
        elif runtime.serial_bytes_available:
            from .console import answer

            self.activity = answer(self.keeper, _IDLE_POLL_MS // 2)
        else:
            from .sleep import sleep

            self.activity = sleep(self.buttons, self.player, self.gate, self.dimmer, self.halt)

    def act(self, gesture: str) -> None:
        """Do what a gesture asks, unless it only lights a dark night."""
        self._touched = ticks_ms()
        if not self.player.screens or (self.dimmer and self.dimmer.glow()):
            return
        from .gestures import respond

        self.wants_editor = respond(gesture, self.player)

    def is_free(self) -> bool:
        """Whether the editor has left the displays and the buttons to the faces."""
        return not self.player.lent

    def stay_awake(self) -> None:
        """Put off sleep, as a press does. To end a sleep, call this until it has, and once more."""
        self._touched = ticks_ms()
        if self.halt:
            self.halt.must_wake = not self.player.awake
