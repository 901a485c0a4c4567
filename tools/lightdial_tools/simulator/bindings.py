"""What the stand-ins share: the firmware's argument checks, its enums and its base classes."""

import struct
from typing import Any, Self

from .boards import Port
from .dialect import encode
from .vm import VM

END = (1 << 31) - 1  # the default for a buffer's `end`


def integer(value: object) -> int:
    if not isinstance(value, int):
        raise TypeError(f"can't convert {type(value).__name__} to int")
    if not -(1 << 31) <= value < 1 << 31:
        raise OverflowError("overflow converting long int to machine word")
    return value


def in_range(value: object, low: int, high: int, name: str) -> int:
    if not low <= (checked := integer(value)) <= high:
        raise ValueError(f"{name} must be {low}-{high}")
    return checked


def number(value: object) -> float:
    if not isinstance(value, (int, float)):
        raise TypeError(f"can't convert {type(value).__name__} to float")
    return value


def short_float(value: float) -> float:
    """A board's float: single precision, less the two bits that mark it as a float."""
    (bits,) = struct.unpack("I", struct.pack("f", value))
    return float(struct.unpack("f", struct.pack("I", bits & ~3))[0])


def window(buffer: Any, start: int = 0, end: int = END, write: bool = False) -> memoryview:  # noqa: ANN401
    """The bytes of buffer[start:end], which count its items."""
    try:
        view = memoryview(encode(buffer) if isinstance(buffer, str) else buffer)
    except TypeError:
        view = None
    if view is None or (write and view.readonly):
        raise TypeError("object with buffer protocol required")
    return view[integer(start) : integer(end)].cast("B")


def constants(name: str, members: str) -> Any:  # noqa: ANN401
    """One of the firmware's enums, such as "digitalio.Pull". Its members have no name or value."""
    labels: dict[object, str] = {}
    kind = type(name.split(".")[1], (), {"__slots__": (), "__repr__": lambda self: labels[self]})
    for member in members.split():
        setattr(kind, member, constant := kind())
        labels[constant] = f"{name}.{member}"
    return kind


class Peripheral:
    """An object that holds pins, and perhaps one of the chip's units, until `deinit`."""

    __slots__ = ("_ports", "_unit", "_vm")

    def __init__(self, vm: VM, *ports: Port, unit: str = "") -> None:
        self._vm, self._ports, self._unit = vm, ports, unit
        vm.claim(*ports)
        vm.busy_units.add(unit)

    def _check(self) -> None:
        self._vm.check()
        if not self._ports:
            raise ValueError(
                "Object has been deinitialized and can no longer be used. Create a new object."
            )

    def deinit(self) -> None:
        if self._ports:
            self._vm.release(*self._ports)
            self._vm.busy_units.discard(self._unit)
            self._ports = ()

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self.deinit()


class Memory:
    """`nvm` or `sleep_memory`. It has a length and takes subscripts, but is not a buffer."""

    __slots__ = ("_data", "_vm")
    __iter__ = None

    def __init__(self, vm: VM, data: bytearray) -> None:
        self._vm, self._data = vm, data

    def _store(self, start: int, values: bytes) -> None:
        self._vm.check()
        self._data[start : start + len(values)] = values

    def _span(self, index: slice) -> range:
        span = range(len(self))[index]
        if span.step != 1:
            raise NotImplementedError("only slices with step=1 (aka None) are supported")
        return span

    def __len__(self) -> int:
        return len(self._data)

    def __getitem__(self, index: int | slice) -> int | bytearray:
        if isinstance(index, slice):
            self._span(index)
        return self._data[index]

    def __setitem__(self, index: int | slice, value: object) -> None:
        if not isinstance(index, slice):
            self._store(range(len(self))[index], bytes([in_range(value, 0, 255, "bytes")]))
            return
        if isinstance(value, str | list | tuple | int):
            raise NotImplementedError("array/bytes required on right side")
        span, values = self._span(index), bytes(window(value))
        if len(values) != len(span):
            raise ValueError("Slice and value different lengths.")
        self._store(span.start, values)
