"""What the scanned displays share: a state machine that repeats a frame with no help."""

import sys
from array import array

import rp2pio
from micropython import const

TYPE_CHECKING = const(False)
if TYPE_CHECKING:
    from microcontroller import Pin


def in_a_row(pins: list[Pin], names: str) -> tuple[Pin, list[int]]:
    """Return the lowest pin and each pin's bit above it. PIO drives only neighbours together."""
    for first in pins:
        row = [first]
        for _ in pins:
            # In pairs, because the firmware's answer is wrong for a longer list.
            row += [pin for pin in pins if rp2pio.pins_are_sequential([row[-1], pin])]
        if len(row) == len(pins):
            return first, [1 << row.index(pin) for pin in pins]
    raise ValueError(f"{names} must be {len(pins)} GP numbers in a row, in any order: rewire them")


class Scan:
    """A PIO program that DMA feeds with one of two frames, over and over.

    The firmware restarts the DMA from an interrupt, which a write to flash holds off. So a
    program must wait for each frame with its LEDs dark.
    """

    def __init__(self, source: str, blank: array[int], frequency_hz: int, **wiring: object) -> None:
        import adafruit_pioasm

        program = adafruit_pioasm.Program(source)
        del sys.modules["adafruit_pioasm"]  # It holds 8 KB.
        self._instructions, self._frequency_hz = program.assembled, frequency_hz
        self._options = dict(program.pio_kwargs, user_interruptible=False, **wiring)
        self._blank = blank
        self._shown, self._next = memoryview(array("H", blank)), memoryview(array("H", blank))
        self._machine: rp2pio.StateMachine | None = None
        self._running = False

    def next_frame(self) -> memoryview:
        """Return the frame that is free to change. It holds what it held two swaps ago."""
        # DMA reads it until the frame under way at the last swap ends, which is rarely still so.
        while self._machine and self._machine.pending_write:
            pass
        return self._next

    def swap(self) -> None:
        """Show the next frame, from the end of the one under way."""
        if not self._machine:
            self._machine = rp2pio.StateMachine(
                self._instructions, self._frequency_hz, **self._options
            )
        self._running = True
        self._machine.background_write(loop=self._next)
        self._shown, self._next = self._next, self._shown

    def stop(self) -> None:
        """Finish the frame under way, send a blank one, and hold the pins where that leaves them.

        Released pins float, so the machine is kept. When the firmware does release them, the
        blank frame has left nothing in the shift registers for a drifting pin to light.
        """
        machine = self._machine
        if machine and self._running:
            machine.background_write(self._blank)
            while machine.writing:
                pass
            machine.clear_txstall()
            while not machine.txstall:
                pass
            self._running = False
