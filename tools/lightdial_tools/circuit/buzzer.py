"""A buzzer, and the notes that it has sounded."""

from dataclasses import dataclass

from .pins import Clock, Pins

_LOWEST_HZ = 20
_LONGEST_HALF_WAVE_NS = 1_000_000_000 // (2 * _LOWEST_HZ)
_EDGES_IN_A_TONE = 4  # fewer make only a click


@dataclass(frozen=True)
class Note:
    start_ns: int
    length_ns: int
    hz: float | None  # None is an active buzzer's own pitch


class Buzzer:
    """An active one sounds while its pin is at `on_level`. A passive one needs a wave."""

    def __init__(
        self, pin: str, active: bool, pins: Pins, now_ns: Clock, on_level: bool = True
    ) -> None:
        self._on_level = on_level
        self.pin = pin
        self.active = active
        self._now_ns = now_ns
        self._ended: list[Note] = []
        self._held: Note | None = None  # by PWM or by a level, with no length yet
        self._edges = self._first_edge_ns = self._last_edge_ns = 0
        if active:  # It is switched by a transistor, which a resistor holds off.
            pins.pull(pin, not on_level)
        pins.watch(pin, self._on_edge)

    @property
    def notes(self) -> list[Note]:
        """All so far. One that is still sounding has its length up to now."""
        return self._ended + self._held_until(self._now_ns()) + self._wave()

    @property
    def sounding(self) -> bool:
        is_recent = self._now_ns() - self._last_edge_ns <= _LONGEST_HALF_WAVE_NS
        return self._held is not None or (is_recent and bool(self._wave()))

    def pwm(self, hz: float, duty: float) -> None:
        """A steady wave on the pin from now on, high for a share `duty` of the time."""
        if self.active:
            self._hold(hz > 0 and duty != (not self._on_level), None, self._now_ns())
        else:
            self._hold(0 < duty < 1 and hz >= _LOWEST_HZ, hz, self._now_ns())

    def _on_edge(self, high: bool, at_ns: int) -> None:
        if self.active:
            self._hold(high == self._on_level, None, at_ns)
            return
        if not self._edges or at_ns - self._last_edge_ns > _LONGEST_HALF_WAVE_NS:
            self._ended += self._wave()
            self._edges, self._first_edge_ns = 0, at_ns
        self._edges, self._last_edge_ns = self._edges + 1, at_ns

    def _hold(self, on: bool, hz: float | None, at_ns: int) -> None:
        if not (on and self._held and self._held.hz == hz):
            self._ended += self._held_until(at_ns)
            self._held = Note(at_ns, 0, hz) if on else None

    def _held_until(self, end_ns: int) -> list[Note]:
        held = self._held
        if held is None or end_ns <= held.start_ns:
            return []
        return [Note(held.start_ns, end_ns - held.start_ns, held.hz)]

    def _wave(self) -> list[Note]:
        length_ns = self._last_edge_ns - self._first_edge_ns
        if self._edges < _EDGES_IN_A_TONE or not length_ns:
            return []
        return [Note(self._first_edge_ns, length_ns, (self._edges - 1) / 2 * 1e9 / length_ns)]
