"""One run of one program: its modules, the pins that it holds, and its use of time."""

from collections.abc import Callable

from lightdial_tools.circuit import Drive

from .boards import Pin, Port
from .exceptions import Halt
from .heap import Heap
from .machine import Machine
from .module import Module
from .sandbox import Sandbox
from .timeline import NS_PER_US

# Ordinary code takes no virtual time. Loops that go on and on with no sleep do.
_FREE_TURNS = 10_000
_TURN_NS = 10 * NS_PER_US
# After this many, each turn costs more than the last, so that a hang of days is soon simulated.
_STEADY_TURNS = 200_000


class VM:
    def __init__(
        self, machine: "Machine[VM]", create_module: Callable[[str, "VM"], Module]
    ) -> None:
        self.machine = machine
        self.board = machine.board
        self.circuit = machine.circuit
        self.timeline = machine.timeline
        self.heap = Heap(self.board.chip.heap_bytes)
        self.sandbox = Sandbox(
            self.board, machine.drive, self.heap, self.turn, lambda name: create_module(name, self)
        )
        self.alive = True
        self.pending: BaseException | None = None  # Ctrl-C or a reload, not yet raised
        self.looping_ns = 0  # what loops have cost since the last sleep
        self.busy_units: set[str] = set()
        self.sockets: list[object] = []  # those that are open
        # For peripherals that run by themselves, and are brought up to date only when it matters.
        self.before_snapshot: list[Callable[[], None]] = []
        self.on_reset: list[Callable[[], None]] = []  # called before the pins are let go
        self.on_interrupts_off: list[Callable[[int], None]] = []  # told when they are back on
        self._claimed: list[Port] = []
        self._turns = 0

    def check(self) -> None:
        if not self.alive:
            raise Halt

    def end(self) -> None:
        for hook in self.on_reset:
            hook()
        self.release(*self._claimed)
        self.alive = False
        self._turns = _FREE_TURNS

    def free_port(self, pin: object, argument: str = "pin") -> Port:
        """The port behind an argument, which must be a pin that is not in use."""
        self.check()
        if not isinstance(pin, Pin):
            raise TypeError(f"{argument} must be of type Pin, not {type(pin).__name__}")
        if self.board.ports[pin] in self._claimed:
            raise ValueError(f"{repr(pin).removeprefix('board.')} in use")
        return self.board.ports[pin]

    def claim(self, *ports: Port) -> None:
        self._claimed += ports

    def release(self, *ports: Port) -> None:
        for port in ports:
            self.drive(port, Drive.FLOAT)
        self._claimed = [port for port in self._claimed if port not in ports]

    def drive(self, port: Port, drive: Drive) -> None:
        self.check()
        self.circuit.drive(port.name, drive)

    def turn(self) -> bool:
        """Called at the top of a loop. True, so that it can be a comprehension's condition."""
        self._turns += 1
        if self._turns > _FREE_TURNS:
            self.check()
            if self.timeline.board_is_running:
                self._charge_turn()
        return True

    def _charge_turn(self) -> None:
        if not self.looping_ns:
            self.heap.mark()
        elif self._turns % _FREE_TURNS == 0:
            self.heap.check_growth()
        cost_ns = max(_TURN_NS, self.looping_ns // _STEADY_TURNS)
        self.looping_ns += cost_ns
        self.spend(cost_ns)

    def spend(self, duration_ns: int) -> None:
        """Keep the core busy. As in the firmware's C, only a reset can cut that short."""
        end_ns = self.timeline.now_ns + duration_ns
        if not self._skip_to(end_ns):
            self._raise_pending()
            self.wait(end_ns)

    def freeze(self, duration_ns: int) -> None:
        """Wait with interrupts off."""
        end_ns = self.timeline.now_ns + duration_ns
        for hook in self.on_interrupts_off:
            hook(end_ns)
        self.wait(end_ns)

    def idle(self, end_ns: int, woken: Callable[[], bool] | None = None) -> None:
        """Wait until `end_ns`, or until `woken`. Ctrl-C or a reload is raised at once."""
        if woken or not self._skip_to(end_ns):
            self.wait(end_ns, lambda: bool(self.pending or (woken and woken())))
        self._turns = self.looping_ns = 0
        self._raise_pending()

    def _skip_to(self, end_ns: int) -> bool:
        """End a wait at once, if nothing can happen during it. Nearly all are such."""
        timeline = self.timeline
        if self.pending or not self.alive or end_ns > self.machine.watchdog_ns:
            return False
        if is_in_turn := timeline.now_ns <= end_ns <= timeline.stop_ns:
            timeline.now_ns = end_ns
        return is_in_turn

    def wait(self, end_ns: int, woken: Callable[[], bool] | None = None) -> None:
        """Let time pass. Only the host can change what `woken` says, so it is asked that often."""
        timeline, machine = self.timeline, self.machine
        while True:
            self.check()
            if woken and woken():
                return
            limit_ns = min(timeline.stop_ns, machine.watchdog_ns)
            if end_ns <= limit_ns or not timeline.board_is_running:
                timeline.now_ns = max(timeline.now_ns, end_ns)
                return
            timeline.now_ns = max(timeline.now_ns, limit_ns)
            if limit_ns == machine.watchdog_ns:
                machine.reset("WATCHDOG")
            else:
                timeline.pause()

    def _raise_pending(self) -> None:
        if self.pending:
            interruption, self.pending = self.pending, None
            raise interruption
