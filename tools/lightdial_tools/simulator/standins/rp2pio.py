"""`rp2pio`, for state machines that only write pins and are fed by `background_write`."""

from typing import Any

from ..bindings import Peripheral, in_range, integer, window
from ..boards import Pin, Port
from ..pio_core import MOV, OUT, PINS, PULL, SET, Core, Group
from ..pio_feed import Buffer, Feed
from ..pio_pixels import PixelFeed, sends_pixels
from ..timeline import NS_PER_S, NS_PER_US
from . import importing_vm

__all__ = ["StateMachine", "pins_are_sequential"]

vm = importing_vm()
_POLL_NS = 5 * NS_PER_US
_MACHINES, _INSTRUCTIONS = 4, 32
_blocks: tuple[list[int], ...] = ([], [])  # the length of each program in each PIO block
_pin_numbered = {port.number: pin for pin, port in vm.board.ports.items()}


def _number(pin: object, argument: str) -> int:
    if not isinstance(pin, Pin):
        raise TypeError(f"{argument} must be of type Pin, not {type(pin).__name__}")
    return vm.board.ports[pin].number


def pins_are_sequential(pins: list[object], /) -> bool:
    """As in the firmware, every pin is compared with the first, so only a pair can be."""
    numbers = [_number(pin, "pins") for pin in pins]
    return all(number == numbers[0] + 1 for number in numbers[1:])


def _group(first: object, count: int, most: int, kind: str) -> Group:
    in_range(count, 1, most, f"{kind}_pin_count")
    return Group() if first is None else Group(_number(first, f"first_{kind}_pin"), count)


def _free_ports(*groups: Group) -> list[Port]:
    numbers = sorted({first + n for first, size in groups for n in range(size)})
    if not set(numbers) <= set(_pin_numbered):
        raise ValueError("Pin count too large")
    return [vm.free_port(_pin_numbered[number]) for number in numbers]


def _check_program(core: Core) -> None:
    for index, (opcode, target, count, *_) in enumerate(core.decoded):
        if target == PINS and opcode in (OUT, MOV) and not core.out_pins.size:
            raise ValueError(f"Missing first_out_pin. program[{index}] writes pin(s)")
        if target == PINS and opcode == OUT and count > core.out_pins.size:
            raise ValueError(f"program[{index}] shifts out more bits than pin count")
        if target == PINS and opcode == SET and not core.set_pins.size:
            raise ValueError(f"Missing first_set_pin. program[{index}] sets pin(s)")
    opcodes = {opcode for opcode, *_ in core.decoded}
    if OUT in opcodes and PULL not in opcodes and not core.auto_pull:
        raise ValueError("Program does OUT without loading OSR")


def _cycle_ns(frequency: int) -> float:
    """The divider has eight bits of fraction, and the firmware rounds it as follows."""
    scaled_hz = vm.board.chip.core_hz * 256
    divider = scaled_hz // (integer(frequency) or vm.board.chip.core_hz)
    if not 256 <= divider <= 0x10000 * 256:
        raise ValueError("frequency out of range")
    return (divider + bool(scaled_hz % divider)) * NS_PER_S / scaled_hz


def _block_with_room(length: int) -> list[int]:
    for block in _blocks:
        if len(block) < _MACHINES and sum(block) + length <= _INSTRUCTIONS:
            return block
    raise RuntimeError("All state machines in use")


def _buffer(source: Any) -> Buffer | None:  # noqa: ANN401
    if source is None or not window(source):
        return None
    if (view := memoryview(source)).itemsize > 4:
        raise ValueError("Buffer elements must be 4 bytes long or less")
    return Buffer(view)


class StateMachine(Peripheral):
    __slots__ = ("_block", "_cleared_ns", "_feed", "_interruptible", "_item_sizes", "_length")

    def __init__(
        self,
        program: object,
        frequency: int,
        *,
        first_out_pin: object = None,
        out_pin_count: int = 1,
        initial_out_pin_state: int = 0,
        first_set_pin: object = None,
        set_pin_count: int = 1,
        initial_set_pin_state: int = 0,
        first_sideset_pin: object = None,
        sideset_pin_count: int = 1,
        initial_sideset_pin_state: int = 0,
        sideset_enable: bool = False,
        auto_pull: bool = False,
        pull_threshold: int = 32,
        out_shift_right: bool = True,
        user_interruptible: bool = True,
        wrap_target: int = 0,
        wrap: int = -1,
    ) -> None:
        code = window(program)
        if not 2 <= len(code) <= 2 * _INSTRUCTIONS:
            raise ValueError("program length must be 2-64")
        if len(code) % 2:
            raise ValueError("Program size invalid")
        self._length = length = len(code) // 2
        core = Core(
            code.cast("H").tolist(),
            in_range(wrap_target, 0, length - 1, "wrap_target"),
            in_range(wrap, -1, length - 1, "wrap") % length,
            out_pins := _group(first_out_pin, out_pin_count, 32, "out"),
            set_pins := _group(first_set_pin, set_pin_count, 5, "set"),
            side_pins := _group(first_sideset_pin, sideset_pin_count, 5, "sideset"),
            bool(sideset_enable),
            bool(auto_pull),
            in_range(pull_threshold, 1, 32, "pull_threshold"),
            bool(out_shift_right),
        )
        ports = _free_ports(out_pins, set_pins, side_pins)
        _check_program(core)
        out_state = initial_out_pin_state << out_pins.first & out_pins.mask
        set_state = initial_set_pin_state << set_pins.first & set_pins.mask
        if (out_state ^ set_state) & out_pins.mask & set_pins.mask:
            raise ValueError("Initial set pin state conflicts with initial out pin state")
        side_state = initial_sideset_pin_state << side_pins.first & side_pins.mask
        pins = (out_state | set_state) & ~side_pins.mask | side_state
        self._block = _block_with_room(length)
        cycle_ns = _cycle_ns(frequency)
        is_for_pixels = len(ports) == 1 and vm.circuit.takes_pixels(ports[0].name)
        feed = PixelFeed if is_for_pixels and sends_pixels(core, cycle_ns) else Feed
        self._feed = feed(vm, core, ports, pins, cycle_ns)

        super().__init__(vm, *ports)
        self._block.append(length)
        self._interruptible = user_interruptible
        self._item_sizes: set[int] = set()
        self._cleared_ns = 0
        vm.before_snapshot.append(self._feed.look)
        vm.on_interrupts_off.append(self._feed.hold_interrupts)
        vm.on_reset.append(self._feed.cut)

    def deinit(self) -> None:
        if self._ports:
            self._feed.cut()
            self._block.remove(self._length)
            vm.before_snapshot.remove(self._feed.look)
            vm.on_interrupts_off.remove(self._feed.hold_interrupts)
            vm.on_reset.remove(self._feed.cut)
        super().deinit()

    def background_write(self, once: object = None, *, loop: object = None) -> None:
        self._check()
        buffers = _buffer(once), _buffer(loop)
        if not any(buffers):
            return
        sizes = self._item_sizes | {buffer.view.itemsize for buffer in buffers if buffer}
        if len(sizes) > 1:
            raise ValueError("Mismatched data size")
        self._item_sizes = sizes
        self._feed.update()
        while self._feed.pending:
            if self._interruptible and vm.pending:
                return
            vm.wait(self._feed.interrupt_ns)
            self._feed.update()
        self._feed.write(*buffers)

    def clear_txstall(self) -> None:
        self._check()
        self._cleared_ns = vm.timeline.now_ns

    def _poll(self) -> Feed:
        self._check()
        vm.spend(_POLL_NS)
        self._feed.update()
        return self._feed

    @property
    def pending_write(self) -> int:
        return self._poll().pending

    @property
    def writing(self) -> bool:
        """As in the firmware, this is also true before the first write."""
        return bool(self._poll().reading or not self._item_sizes)

    @property
    def txstall(self) -> bool:
        return self._poll().stalled_at_ns >= self._cleared_ns
