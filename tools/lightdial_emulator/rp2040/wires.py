"""The chip's pins, SPI, I2C and ADC, joined to a circuit."""

import re
from collections.abc import Callable, Iterator
from functools import partial

from rp2040py.gpio_pin import GPIOPinState
from rp2040py.peripherals.i2c import ABRT_7B_ADDR_NOACK, RPI2C, I2CMode
from rp2040py.peripherals.io import GPIO_CTRL_LAST, RPIO
from rp2040py.peripherals.spi import RPSPI
from rp2040py.rp2040 import RP2040

from lightdial_tools.circuit import Circuit, Drive

from .chip import CYCLE_NS, Chip
from .dma import NEOPIXEL_CYCLES
from .peripherals import SteadyPwm

_IO_BANK0 = 0x40014
_FUNCTION_SPI, _FUNCTION_PWM = 1, 4
_SPI_CLOCK, _SPI_DATA = 2, 3  # a pin's number, modulo 4
_FIRST_ADC_PIN = 26
_TEMPERATURE_CHANNEL = 4
_CLOCKS_PER_I2C_BYTE = 9
_PULSE_START, _PULSE_LENGTHS = 7, {"0": 4, "1": 9}  # in cycles of PIO
_DRIVES = {
    GPIOPinState.LOW: Drive.LOW,
    GPIOPinState.HIGH: Drive.HIGH,
    GPIOPinState.INPUT_PULL_UP: Drive.PULL_UP,
    GPIOPinState.INPUT_PULL_DOWN: Drive.PULL_DOWN,
}


class Wires:
    """Keeps the circuit told of what the chip drives, and the chip of what it would read."""

    def __init__(self, chip: Chip, circuit: Circuit, now_ns: Callable[[], int]) -> None:
        self._chip, self._circuit, self._now_ns = chip, circuit, now_ns
        mcu = chip.mcu
        numbers = re.findall(r"'GP(\d+)'", repr(circuit.settings))
        self._inputs = {
            f"GP{n}": mcu.gpio[int(n)] for n in numbers if f"GP{n}" not in circuit.scan_pins
        }
        self._levels: dict[str, bool] = {}
        for number, pin in enumerate(mcu.gpio):
            pin.add_listener(partial(self._on_pin, number))
        mcu.peripherals[_IO_BANK0] = _FunctionSelect(mcu, self._drive)
        for block, spi in enumerate(mcu.spi):
            spi.on_transmit = partial(self._on_spi_byte, block, spi)
        assert isinstance(mcu.pwm, SteadyPwm)
        self._pwm = mcu.pwm
        self._pwm.on_change = self._on_pwm
        self._pwm_pins: set[int] = set()
        for i2c in mcu.i2c:
            _I2CLink(chip, i2c, circuit)
        mcu.adc.on_adc_read = self._on_adc_read
        chip.on_reset, chip.on_pixels = self._drive_all, self._on_pixels
        self._drive_all()

    def sense(self) -> None:
        """Pass on to the chip each level that has changed."""
        for name, pin in self._inputs.items():
            level = self._circuit.level(name)
            if level != self._levels.get(name):
                self._levels[name] = level
                pin.set_input_value(level)

    def _drive_all(self) -> None:
        for number in range(len(self._chip.mcu.gpio)):
            self._drive(number)

    def _drive(self, number: int) -> None:
        pin = self._chip.mcu.gpio[number]
        if pin.function_select == _FUNCTION_PWM:
            self._pwm_pins.add(number)
            self._on_pwm()
        elif number in self._pwm_pins:
            self._pwm_pins.remove(number)
            self._circuit.pwm(f"GP{number}", 0, 0)
        # rp2040py does not model the SPI block's pins, which idle low.
        self._on_pin(
            number, GPIOPinState.LOW if pin.function_select == _FUNCTION_SPI else pin.value
        )

    def _on_pin(self, number: int, state: GPIOPinState, _: GPIOPinState | None = None) -> None:
        name = f"GP{number}"
        self._circuit.drive(name, _DRIVES.get(state, Drive.FLOAT), self._now_ns())
        if name in self._inputs:
            self.sense()

    def _on_pixels(self, number: int, data: memoryview, cycle_ns: float) -> None:
        """Make the pulses that neopixel_write's PIO program would just have finished."""
        name, drive, now_ns = f"GP{number}", self._circuit.drive, self._now_ns()
        for place, bit in enumerate(f"{int.from_bytes(data):0{8 * len(data)}b}", -8 * len(data)):
            rise = place * NEOPIXEL_CYCLES + _PULSE_START
            drive(name, Drive.HIGH, now_ns + int(rise * cycle_ns))
            drive(name, Drive.LOW, now_ns + int((rise + _PULSE_LENGTHS[bit]) * cycle_ns))

    def _on_pwm(self) -> None:
        for number in self._pwm_pins:
            self._circuit.pwm(f"GP{number}", *self._pwm.wave(number))

    def _on_spi_byte(self, block: int, spi: RPSPI, byte: int) -> None:
        reached = (pin for pin in self._chip.mcu.gpio if pin.index // 8 % 2 == block)
        pins = {pin.index % 4: pin.index for pin in reached if pin.function_select == _FUNCTION_SPI}
        # rp2040py swaps the numbers of modes 2 and 3.
        polarity, phase = ((0, 0), (0, 1), (1, 1), (1, 0))[spi.spi_mode]
        clock, data = f"GP{pins[_SPI_CLOCK]}", f"GP{pins[_SPI_DATA]}"
        self._circuit.spi_write(clock, data, bytes([byte]), polarity, phase)
        self._chip.stall(round(8e9 / spi.clock_frequency))
        spi.complete_transmit(0)

    def _on_adc_read(self, channel: int) -> None:
        adc = self._chip.mcu.adc
        if channel != _TEMPERATURE_CHANNEL:
            adc.channel_values[channel] = self._circuit.analog(f"GP{_FIRST_ADC_PIN + channel}") >> 4
        self._chip.stall(adc.sample_time * 1000)
        adc.complete_adc_read(adc.channel_values[channel], False)


class _FunctionSelect(RPIO):
    """IO_BANK0, which also reports each pin that is handed to another block."""

    def __init__(self, mcu: RP2040, on_select: Callable[[int], None]) -> None:
        super().__init__(mcu, "IO_BANK0")
        self._on_select = on_select

    def write_uint32(self, offset: int, value: int) -> None:
        super().write_uint32(offset, value)
        if offset <= GPIO_CTRL_LAST:
            self._on_select(offset // 8)


class _I2CLink:
    """Carries one I2C block's transfers, each byte taking as long as it would on the wire."""

    def __init__(self, chip: Chip, i2c: RPI2C, circuit: Circuit) -> None:
        self._chip, self._i2c, self._bus = chip, i2c, circuit.bus
        self._address = 0
        self._written = bytearray()
        self._reply: Iterator[int] | None = None
        i2c.on_connect = self._on_connect
        i2c.on_write_byte = self._on_write
        i2c.on_read_byte = self._on_read
        i2c.on_stop = self._on_stop

    def _clock_a_byte(self) -> None:
        period_cycles = self._i2c.scl_low_period + self._i2c.scl_high_period
        self._chip.stall(_CLOCKS_PER_I2C_BYTE * period_cycles * CYCLE_NS)

    def _deliver(self) -> bool:
        """The models take a write whole, so a missing chip is noticed only at its end."""
        data, self._written = bytes(self._written), bytearray()
        return not data or self._bus.write(self._address, data)

    def _on_connect(self, address: int, mode: I2CMode) -> None:
        self._clock_a_byte()
        acknowledged = self._deliver()
        self._address = address
        if acknowledged and mode == I2CMode.READ:
            self._reply = self._bus.read(address)
            acknowledged = self._reply is not None
        self._i2c.complete_connect(acknowledged)

    def _on_write(self, byte: int) -> None:
        self._clock_a_byte()
        self._written.append(byte)
        self._i2c.complete_write(True)

    def _on_read(self, _acknowledge: bool) -> None:
        assert self._reply is not None
        self._clock_a_byte()
        self._i2c.complete_read(next(self._reply))

    def _on_stop(self) -> None:
        if not self._deliver():
            self._i2c._abort(ABRT_7B_ADDR_NOACK)
        self._i2c.complete_stop()
