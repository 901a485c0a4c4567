"""One PIO state machine, cycle by cycle, for programs that turn words into pin changes."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

JMP, WAIT, IN, OUT, PULL, MOV, IRQ, SET = range(8)
# Destinations, and the sources of `mov`.
PINS, X, Y, NULL, PINDIRS, PC, ISR, EXEC = range(8)
_WORD = 0xFFFF_FFFF
_MOST_INSTRUCTIONS = 100_000


class Group(NamedTuple):
    """Neighbouring pins that one kind of instruction writes."""

    first: int = 0
    size: int = 0

    @property
    def mask(self) -> int:
        return (1 << self.size) - 1 << self.first


class State(NamedTuple):
    pins: int  # a bit for each GPIO
    pc: int = 0
    x: int = 0
    y: int = 0
    osr: int = 0
    shifted: int = 32  # bits taken from the OSR


class Step(NamedTuple):
    """What a program does with one word."""

    changes: list[tuple[int, int]]  # cycles from the start, and the pins from then on
    cycles: int
    end: State  # stalled, for want of the next word


@dataclass(frozen=True)
class Core:
    program: Sequence[int]
    wrap_target: int
    wrap: int
    out_pins: Group
    set_pins: Group
    side_pins: Group
    side_is_optional: bool
    auto_pull: bool
    pull_threshold: int
    shift_right: bool

    def decode(self, instruction: int) -> tuple[int, int, int, int, int, int]:
        """Opcode, two operands, cycles with delay, and the pins that side-set keeps and sets."""
        opcode, field = instruction >> 13, instruction >> 8 & 31
        target, operand = instruction >> 5 & 7, instruction & 31
        is_known = {
            JMP: target != 6,
            OUT: target in (PINS, X, Y, NULL, EXEC),
            PULL: target == 0b101,
            MOV: target in (PINS, X, Y) and operand in (X, Y, NULL, 8 | X, 8 | Y, 8 | NULL),
            SET: target in (PINS, X, Y),
        }
        if not is_known.get(opcode):
            raise NotImplementedError(f"the simulator lacks PIO instruction {instruction:#06x}")
        delay_bits = 5 - self.side_pins.size - self.side_is_optional
        mask = 0 if self.side_is_optional and field < 16 else self.side_pins.mask
        side = field >> delay_bits << self.side_pins.first & mask
        return opcode, target, operand, 1 + field % (1 << delay_bits), ~mask, side

    @cached_property
    def decoded(self) -> list[tuple[int, int, int, int, int, int]]:
        return [self.decode(instruction) for instruction in self.program]

    def run(self, start: State, word: int | None) -> Step:
        """Run until the program has used the word, if there is one, and stalls for the next."""
        program = self.decoded
        threshold, auto_pull = self.pull_threshold, self.auto_pull
        out_pins = ~self.out_pins.mask, self.out_pins.first
        set_pins = ~self.set_pins.mask, self.set_pins.first
        pins, pc, x, y, osr, shifted = start
        changes: list[tuple[int, int]] = []
        cycle, injected = 0, None
        for _ in range(_MOST_INSTRUCTIONS):
            opcode, target, value, cycles, keep, side = injected or program[pc]
            following = pc if injected else self.wrap_target if pc == self.wrap else pc + 1
            injected, stalled, before = None, False, pins

            if opcode == PULL or (opcode == OUT and auto_pull and shifted >= threshold):
                if word is None:
                    stalled = True
                else:
                    osr, shifted, word = word, 0, None
            if opcode == JMP:
                if target == 2 and value == pc:  # A `jmp x--` to itself: take every turn at once.
                    cycles, x = cycles * (x + 1), 0
                if (True, not x, x, not y, y, x != y, None, shifted < threshold)[target]:
                    following = value
                x, y = x - (target == 2) & _WORD, y - (target == 4) & _WORD
            elif opcode != PULL and not stalled:
                if opcode == OUT:
                    count = value or 32
                    shifted = min(shifted + count, 32)
                    if self.shift_right:
                        value, osr = osr & (1 << count) - 1, osr >> count
                    else:
                        value, osr = osr >> 32 - count, osr << count & _WORD
                elif opcode == MOV:
                    value = (0, x, y, 0)[value & 3] ^ (_WORD if value & 8 else 0)
                if target == PINS:
                    others, first = set_pins if opcode == SET else out_pins
                    pins = pins & others | value << first & ~others
                elif target == X:
                    x = value
                elif target == Y:
                    y = value
                elif target == EXEC:
                    injected, cycles = self.decode(value & 0xFFFF), 1

            pins = pins & keep | side
            if pins != before:
                changes.append((cycle, pins))
            if stalled:
                return Step(changes, cycle, State(pins, pc, x, y, osr, shifted))
            cycle, pc = cycle + cycles, following
        raise NotImplementedError("the simulator runs only PIO programs that wait for their data")
