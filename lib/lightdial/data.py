"""Values from outside the clock, each with its age: what a face sees as `now.data`."""

from time import monotonic_ns

from micropython import const

TYPE_CHECKING = const(False)
if TYPE_CHECKING:
    from collections.abc import Iterator

_NS_PER_S = const(1_000_000_000)


class Data:
    """Read and written as a dict is. docs/faces.md lists the rest."""

    def __init__(self) -> None:
        self._values: dict[str, object] = {}
        self._arrived_s: dict[str, int] = {}

    def __getitem__(self, name: str) -> object:
        return self._values[name]

    def __setitem__(self, name: str, value: object) -> None:
        self.put(name, value, True)

    def __delitem__(self, name: str) -> None:
        del self._values[name]
        self._arrived_s.pop(name, None)

    def __iter__(self) -> Iterator[str]:
        return iter(self._values)

    def __len__(self) -> int:
        return len(self._values)

    def get(self, name: str, default: object = None, max_age: float | None = None) -> object:
        """The value, unless there is none or it is over `max_age` seconds old."""
        if max_age is not None and self.age(name) > max_age:
            return default
        return self._values.get(name, default)

    def age(self, name: str) -> float:
        """Whole seconds since the value came. Infinite if there is none, or nobody knows when."""
        return _uptime_s() - self._arrived_s[name] if name in self._arrived_s else float("inf")

    def put(self, name: str, value: object, is_new: bool) -> None:
        """One that is not new has an unknown age, unless it is the one that is here already."""
        if is_new:
            self._arrived_s[name] = _uptime_s()
        elif self._values.get(name) != value:
            self._arrived_s.pop(name, None)
        self._values[name] = value


def _uptime_s() -> int:
    """Unlike the ticks this never wraps, which would make an old value new again."""
    return monotonic_ns() // _NS_PER_S


data = Data()  # one for the program, since a coroutine has no `now` to reach it through
