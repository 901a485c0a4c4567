"""`adafruit_bus_device`, which is built into RP2040's firmware. It probes only by writing."""

from typing import Any, Self

from . import Module, importing_vm

__all__ = ["i2c_device"]

vm = importing_vm()


class I2CDevice:
    __slots__ = ("_address", "_i2c")

    def __init__(self, i2c: Any, device_address: int, probe: bool = True) -> None:  # noqa: ANN401
        self._i2c, self._address = i2c, device_address
        if probe:
            with self:
                is_found = i2c.probe(device_address)
            if not is_found:
                raise ValueError(f"No I2C device at address: 0x{device_address:x}")

    def __enter__(self) -> Self:
        while not self._i2c.try_lock():
            vm.turn()
        return self

    def __exit__(self, *_: object) -> None:
        self._i2c.unlock()

    def write(self, buffer: object, **bounds: int) -> None:
        self._i2c.writeto(self._address, buffer, **bounds)

    def readinto(self, buffer: object, **bounds: int) -> None:
        self._i2c.readfrom_into(self._address, buffer, **bounds)

    def write_then_readinto(self, out_buffer: object, in_buffer: object, **bounds: int) -> None:
        self._i2c.writeto_then_readfrom(self._address, out_buffer, in_buffer, **bounds)


i2c_device = Module("i2c_device", I2CDevice=I2CDevice)
