"""DMA that carries a whole buffer at once where PIO would be slow, in the time that PIO takes."""

from collections import deque
from collections.abc import Callable
from functools import partial

from rp2040py.peripherals import dma
from rp2040py.rp2040 import RP2040

from .radio import CLOCK_PIN, Radio

CYCLE_NS = 8
_RAM = 0x2000_0000
_PIO_REQUESTS, _FROM_PIO = 16, 4
_NEOPIXEL_START = 0x6621  # the first instruction of neopixel_write's program
_LOW, _ZERO, _ONE, _BIT = 7, 4, 9, 16  # its cycles: before a pulse, of each kind, and in all
_POLL_NS = 200_000  # how often firmware that waits for pixels gets to its background tasks


class Channel(dma.RPDMAChannel):
    """With `scanning` false, a buffer that PIO has lately had takes its time but is not sent."""

    def __init__(self, mcu: RP2040, index: int, stall: Callable[[int], None]) -> None:
        self.radio: Radio | None = None
        self.on_pulses: Callable[[int, list[int]], None] = lambda pin, edges_ns: None
        self._stall, self._clock = stall, mcu.clock
        self._scanning, self._skipping = True, False
        self._send_pixels: Callable[[], None] | None = None
        self._played: deque[int] = deque(maxlen=2)
        self._start_ns = self._lap_ns = 0.0
        super().__init__(mcu.dma, mcu, index)

    def scan(self, scanning: bool) -> None:
        self._scanning = scanning
        if scanning and self._skipping:
            self.abort()
            self.start()

    def _finish(self) -> None:
        self.abort()
        self._trans_count = 0
        self.dma.int_raw |= 1 << self.index
        self.dma.check_interrupts()

    def _memory(self, address: int) -> memoryview:
        size = self._trans_count_reload * self._data_size
        return memoryview(self.rp2040.sram)[address - _RAM :][:size]

    def _pulse(self, pin: int, cycle_ns: float, data: bytes) -> None:
        cycles = []
        for place, bit in enumerate(f"{int.from_bytes(data):0{8 * len(data)}b}"):
            rise = place * _BIT + _LOW
            cycles += rise, rise + (_ONE if bit == "1" else _ZERO)
        self.on_pulses(pin, [int(self._start_ns + cycle * cycle_ns) for cycle in cycles])

    # What rp2040py calls

    def start(self) -> None:
        if self.treq >= _PIO_REQUESTS or self._ctrl & (dma.EN | dma.BUSY) != dma.EN:
            super().start()
            return
        block = self.rp2040.pio[self.treq // 8]
        machine = block.machines[self.treq % 4]
        cycle_ns = machine.div_fp / 256 * CYCLE_NS
        bits = 8 * self._trans_count_reload * self._data_size
        self._start_ns = self._clock.nanos
        if self.radio and machine.sideset_base == CLOCK_PIN:
            if self.treq & _FROM_PIO:
                self._memory(self._write_addr)[:] = self.radio.answer(bits // 8)
            else:
                self.radio.hear(bytes(self._memory(self._read_addr)))
            self._stall(round(2 * bits * cycle_ns))
            self._finish()
            return
        if block.instructions[machine.wrap_bottom] == _NEOPIXEL_START:
            data = bytes(self._memory(self._read_addr))
            self._send_pixels = partial(self._pulse, machine.sideset_base, cycle_ns, data)
            self.transfer_alarm.schedule(round(bits * _BIT * cycle_ns))
        elif self._scanning:
            self._played.clear()
        elif self._read_addr in self._played:
            self._skipping = True
            self.transfer_alarm.schedule(self._lap_ns)
        else:
            self._played.append(self._read_addr)
        super().start()

    def schedule_transfer(self) -> None:
        if not (self._skipping or self._send_pixels):
            super().schedule_transfer()

    def transfer(self) -> None:
        if self._send_pixels:
            self._send_pixels()
            self._finish()
        elif self._skipping:
            self._finish()
        else:
            self._lap_ns = self._clock.nanos - self._start_ns
            super().transfer()

    def read_uint32(self, offset: int) -> int:
        if self._send_pixels:
            self._stall(min(_POLL_NS, int(self._clock.nanos_to_next_alarm)))
        return super().read_uint32(offset)

    def abort(self) -> None:
        super().abort()
        self._skipping, self._send_pixels = False, None

    def reset(self) -> None:
        self.abort()
        super().reset()
