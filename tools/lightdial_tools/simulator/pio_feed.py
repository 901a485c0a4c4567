"""A state machine with its DMA, brought up to date only when something depends on it.

A lap is one reading of one buffer, and every lap is timed by running the program. A looping
buffer's laps all leave the circuit as they found it, so it is told of only those that matter: the
first two, which show the timing from one to the next, any that does not loop, one that is cut
short, and the latest when somebody looks. Nearly all of ring60's edges only fill its shift
register, so the ring is offered each unbroken run of those as one burst.
"""

import functools
import itertools
from collections import deque
from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

from lightdial_tools.circuit import Drive
from lightdial_tools.circuit.burst import Burst, burst_of

from .boards import Port
from .pio_core import Core, State, Step
from .timeline import NS_PER_MS
from .vm import VM

FIFO_WORDS = 8
_REMEMBERED_STEPS = 4096  # One frame has most of its words in common with the last.
# The bus copies a narrow write into every lane of the FIFO's word.
LANES = {1: 0x0101_0101, 2: 0x0001_0001, 4: 1}
_TORN = "a buffer was changed while DMA was reading it, which tears the frame"


class Buffer:
    def __init__(self, view: memoryview) -> None:
        self.view = view
        self.content = view.tobytes()

    def words(self) -> list[int]:
        size = self.view.itemsize
        items = memoryview(self.content).cast("B" if size == 1 else "H" if size == 2 else "I")
        return [item * LANES[size] for item in items]


@dataclass(eq=False, slots=True)
class _Word:
    """A step, with the pins that it starts from, and its edges as a burst if they make one."""

    step: Step
    pins: int
    burst: Burst | None = None


@functools.lru_cache(_REMEMBERED_STEPS)
def _joined(*words: _Word) -> tuple[Burst | None, int]:
    """The one burst that these make, and the cycles that they take."""
    burst, cycles = None, 0
    for word in words:
        burst = word.burst and (burst.then(word.burst, cycles) if burst else word.burst)
        cycles += word.step.cycles
    return burst, cycles


class _Lap(NamedTuple):
    words: list[_Word]
    start_ns: int
    end_ns: int
    matters: bool


class Feed:
    def __init__(
        self, vm: VM, core: Core, ports: Sequence[Port], pins: int, cycle_ns: float
    ) -> None:
        self.pending = 0
        self.reading: Buffer | None = None
        self.stalled_at_ns = 0  # the latest moment at which it was waiting for a word
        self._vm, self._core, self._cycle_ns = vm, core, cycle_ns
        self._run = functools.lru_cache(_REMEMBERED_STEPS)(self._run_word)
        self._names = {1 << port.number: port.name for port in ports}
        self._burst_lines = self._ring_lines()
        self._displays = [
            display
            for display in (vm.circuit.ring60, vm.circuit.hdsp)
            if display and set(display.pins) & set(self._names.values())
        ]
        self._once: Buffer | None = None
        self._loop: Buffer | None = None
        self._read_by_ns = self._interrupts_off_until_ns = 0
        self._ended_ns = self._idle_ns = vm.timeline.now_ns  # of laps past, and of all laps
        self._laps: deque[_Lap] = deque()
        self._unseen: _Lap | None = None
        self._unbroken_laps = 0
        self._last_start: tuple[State, int, bytes] | None = None
        self._last_words: list[_Word] = []

        self._pins = pins
        for bit, name in self._names.items():
            vm.circuit.drive(name, Drive.HIGH if pins & bit else Drive.LOW)
        opening = core.run(State(pins), None)
        self._state = opening.end
        self._play(_Lap([_Word(opening, pins)], self._idle_ns, self._idle_ns, True))

    @property
    def interrupt_ns(self) -> int:
        """When the firmware will next give DMA a buffer."""
        return max(self._read_by_ns, self._interrupts_off_until_ns)

    def write(self, once: Buffer | None, loop: Buffer | None) -> None:
        self._once, self._loop = once, loop
        self.pending = bool(once) + bool(loop)
        if not self.reading:
            is_first = not self._read_by_ns
            self._next_buffer(self._vm.timeline.now_ns)
            self.pending += is_first  # The firmware forgets to count its very first buffer.

    def hold_interrupts(self, until_ns: int) -> None:
        self.update()
        self._interrupts_off_until_ns = until_ns

    def update(self) -> None:
        now_ns = self._vm.timeline.now_ns
        while self.reading and self.interrupt_ns <= now_ns:
            self._next_buffer(self.interrupt_ns)
        if self._idle_ns <= now_ns:
            self.stalled_at_ns = now_ns
        while self._laps and self._laps[0].end_ns <= now_ns:
            self._unseen = self._laps.popleft()
            self._ended_ns = self._unseen.end_ns
            if self._unseen.matters:
                self._play_unseen()
        if self.reading and self.reading.content != self.reading.view.tobytes():
            self.reading.content = self.reading.view.tobytes()
            if _TORN not in self._vm.circuit.violations:
                self._vm.circuit.violations.append(_TORN)

    def look(self) -> None:
        """Expose the displays to the last whole lap, or to the stall that followed it."""
        self.update()
        self._play_unseen()
        until_ns = self._laps[0].start_ns if self._laps else self._vm.timeline.now_ns
        if self._ended_ns < until_ns:
            self._expose(max(self._ended_ns, until_ns - NS_PER_MS), until_ns)

    def cut(self) -> None:
        """Stop dead, wherever the program has got to, and let the pins float."""
        self.update()
        now_ns = self._vm.timeline.now_ns
        if self._laps:
            self._play(self._laps[0]._replace(end_ns=now_ns))
        for name in self._names.values():
            self._vm.circuit.drive(name, Drive.FLOAT)
        self._expose(now_ns + NS_PER_MS, now_ns + 2 * NS_PER_MS)

    def _ring_lines(self) -> tuple[int, int] | None:
        """The bits of ring60's clock and data, where bursts come to exactly what edges would."""
        circuit, bits = self._vm.circuit, {name: bit for bit, name in self._names.items()}
        if not (circuit.ring60 and self._cycle_ns.is_integer()):
            return None
        clock, data = lines = circuit.ring60.clock_pin, circuit.ring60.data_pin
        is_private = all(pin in bits and circuit.reaches_one_part(pin) for pin in lines)
        return (bits[clock], bits[data]) if is_private else None

    def _run_word(self, start: State, word: int) -> _Word:
        step, lines = self._core.run(start, word), self._burst_lines
        return _Word(step, start.pins, lines and burst_of(start.pins, step.changes, *lines))

    def _next_buffer(self, at_ns: int) -> None:
        """What the firmware's DMA interrupt does."""
        previous, buffer = self.reading, self._once or self._loop
        self.reading, self._once = buffer, None
        self.pending = max(self.pending - 1, 0)
        if not buffer:
            return
        before, words = self._state, self._run_buffer(buffer)
        start_ns, length_ns = max(at_ns, self._idle_ns), self._length_ns(words)
        if at_ns > self._idle_ns:
            self.stalled_at_ns = at_ns
        self._unbroken_laps = self._unbroken_laps + 1 if previous else 1
        matters = self._unbroken_laps <= 2 or buffer is not self._loop
        if buffer is previous and self._state == before and not (self.pending or matters):
            start_ns += max((self._vm.timeline.now_ns - start_ns) // length_ns - 1, 0) * length_ns
        self._idle_ns = start_ns + length_ns
        # DMA is done once the last word is in the FIFO, which is when there is room for it.
        self._read_by_ns = self._idle_ns - self._length_ns(words[-FIFO_WORDS - 1 :])
        self._laps.append(_Lap(words, start_ns, self._idle_ns, matters))

    def _run_buffer(self, buffer: Buffer) -> list[_Word]:
        start = self._state, buffer.view.itemsize, buffer.content
        if start != self._last_start:
            self._last_start, self._last_words, state = start, [], self._state
            for item in buffer.words():
                self._last_words.append(word := self._run(state, item))
                state = word.step.end
        self._state = self._last_words[-1].step.end
        return self._last_words

    def _length_ns(self, words: list[_Word]) -> int:
        return round(sum(word.step.cycles for word in words) * self._cycle_ns)

    def _play_unseen(self) -> None:
        if lap := self._unseen:
            self._unseen = None
            self._expose(lap.start_ns, lap.end_ns, lap)

    def _expose(self, start_ns: int, end_ns: int, lap: _Lap | None = None) -> None:
        for display in self._displays:
            display.begin_exposure(start_ns)
        if lap:
            self._play(lap)
        for display in self._displays:
            display.end_exposure(end_ns)

    def _play(self, lap: _Lap) -> None:
        ring, tick_ns = self._burst_lines and self._vm.circuit.ring60, int(self._cycle_ns)
        start = 0
        for _, run in itertools.groupby(lap.words, lambda word: word.burst is None):
            words = tuple(run)
            burst, cycles = _joined(*words)
            if (
                ring
                and burst
                and words[0].pins == self._pins
                and lap.start_ns + (start + burst.end) * tick_ns <= lap.end_ns
                and ring.take_burst(burst, lap.start_ns + start * tick_ns, tick_ns)
            ):
                self._pins = words[-1].step.end.pins
            else:
                self._play_edges(words, lap, start)
            start += cycles

    def _play_edges(self, words: Sequence[_Word], lap: _Lap, start: int) -> None:
        """The first word begins `start` cycles into the lap."""
        drive, names, cycle_ns = self._vm.circuit.drive, self._names, self._cycle_ns
        high, low = Drive.HIGH, Drive.LOW
        for word in words:
            for cycle, pins in word.step.changes:
                at_ns = lap.start_ns + round((start + cycle) * cycle_ns)
                if at_ns > lap.end_ns:
                    return
                changed, self._pins = pins ^ self._pins, pins
                while bit := changed & -changed:
                    drive(names[bit], high if pins & bit else low, at_ns)
                    changed ^= bit
            start += word.step.cycles
