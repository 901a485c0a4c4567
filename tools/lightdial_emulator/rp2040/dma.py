"""DMA that carries a whole buffer at once where PIO would be slow, in the time that PIO takes."""

from collections import deque
from collections.abc import Callable
from typing import TYPE_CHECKING

from rp2040py.peripherals import dma

if TYPE_CHECKING:
    from .chip import Chip

_RAM = 0x2000_0000
_PIO_REQUESTS, _FROM_PIO = 16, 4
_RADIO_CLOCK_PIN = 29
# The first instructions of neopixel_write and of the clock's own program, whose pulses are alike.
_NEOPIXEL_START, _PIO_WIRE_START = 0x6621, 0xA503
NEOPIXEL_CYCLES = 16  # for a bit
_FEW_PIXEL_BYTES = 16  # up to which PIO really runs, so that a test can judge the program itself
_POLL_NS = 200_000  # how often firmware that waits for pixels gets to its background tasks


class Channel(dma.RPDMAChannel):
    """Unless the chip is `scanning`, a buffer that PIO has lately had only takes its time."""

    def __init__(self, chip: "Chip", index: int) -> None:
        self._chip, self._clock = chip, chip.mcu.clock
        self.skipping = False
        self._send_pixels: Callable[[], None] | None = None
        self._played: deque[int] = deque(maxlen=2)
        self._start_ns = self._lap_ns = 0.0
        super().__init__(chip.mcu.dma, chip.mcu, index)

    def start(self) -> None:
        if self.treq >= _PIO_REQUESTS or self._ctrl & (dma.EN | dma.BUSY) != dma.EN:
            return super().start()
        chip, block = self._chip, self.rp2040.pio[self.treq // 8]
        machine = block.machines[self.treq % 4]
        pin, cycle_ns = machine.sideset_base, machine.div_fp / 256 * 1e9 / self.rp2040.clk_sys
        address = self._write_addr if self.treq & _FROM_PIO else self._read_addr
        buffer = chip.ram[address - _RAM :][: self._trans_count_reload * self._data_size]
        self._start_ns, bits = self._clock.nanos, 8 * len(buffer)
        if chip.radio and pin == _RADIO_CLOCK_PIN:
            (chip.radio.answer if self.treq & _FROM_PIO else chip.radio.hear)(buffer)
            chip.stall(round(2 * bits * cycle_ns))
            return self._finish()
        first_instruction = block.instructions[machine.wrap_bottom]
        if first_instruction in (_NEOPIXEL_START, _PIO_WIRE_START):
            if len(buffer) <= _FEW_PIXEL_BYTES:
                return super().start()
            pin = pin if first_instruction == _NEOPIXEL_START else machine.out_base
            self._send_pixels = lambda: chip.on_pixels(pin, buffer, cycle_ns)
            self.transfer_alarm.schedule(round(bits * NEOPIXEL_CYCLES * cycle_ns))
        elif chip.scanning:
            self._played.clear()
        elif address in self._played:
            self.skipping = True
            self.transfer_alarm.schedule(self._lap_ns)
        else:
            self._played.append(address)
        return super().start()

    def schedule_transfer(self) -> None:
        if not (self.skipping or self._send_pixels):
            super().schedule_transfer()

    def transfer(self) -> None:
        if self._send_pixels:
            self._send_pixels()
        elif not self.skipping:
            self._lap_ns = self._clock.nanos - self._start_ns
            return super().transfer()
        return self._finish()

    def _finish(self) -> None:
        self.abort()
        self.dma.int_raw |= 1 << self.index
        self.dma.check_interrupts()

    def read_uint32(self, offset: int) -> int:
        if self._send_pixels:
            self._chip.stall(min(_POLL_NS, int(self._clock.nanos_to_next_alarm)))
        return super().read_uint32(offset)

    def abort(self) -> None:
        super().abort()
        self.skipping, self._send_pixels, self._trans_count = False, None, 0

    def reset(self) -> None:
        self.abort()
        super().reset()
