"""What a benchmark yields."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass


@dataclass(frozen=True)
class Row:
    """One figure, and its target if it has one."""

    label: str
    measured: float
    unit: str
    at_most: float | None = None
    at_least: float | None = None

    @property
    def holds(self) -> bool:
        low_enough = self.at_most is None or self.measured <= self.at_most
        return low_enough and (self.at_least is None or self.measured >= self.at_least)

    def __str__(self) -> str:
        figure = f"{self.measured:,.{0 if isinstance(self.measured, int) else 1}f}"
        line = f"{self.label:<62}{figure:>10} {self.unit:<7}"
        bounds = {"at most": self.at_most, "at least": self.at_least}
        target = ", ".join(f"{words} {n:,}" for words, n in bounds.items() if n is not None)
        return (
            f"{line} {target:<16} {'ok' if self.holds else 'MISSED'}" if target else line.rstrip()
        )


Benchmark = Callable[[], Iterator[Row]]
