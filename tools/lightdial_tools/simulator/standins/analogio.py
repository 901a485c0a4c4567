"""`analogio`: a 12-bit converter, whose readings are stretched to 16 bits."""

from ..bindings import Peripheral
from ..timeline import NS_PER_US
from . import importing_vm

__all__ = ["AnalogIn"]

vm = importing_vm()
_CONVERSION_NS = 10 * NS_PER_US


class AnalogIn(Peripheral):
    __slots__ = ()

    def __init__(self, pin: object, /) -> None:
        port = vm.free_port(pin)
        if not port.analog:
            raise ValueError("Invalid pin")
        super().__init__(vm, port)

    @property
    def value(self) -> int:
        self._check()
        vm.spend(_CONVERSION_NS)
        reading = vm.circuit.analog(self._ports[0].name) >> 4
        return reading << 4 | reading >> 8

    @property
    def reference_voltage(self) -> float:
        self._check()
        return 3.3
