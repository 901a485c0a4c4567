"""Stands in for code.py: runs the clock, and reports on the frames that reach a scanned display.

PIO at full speed takes minutes a second to emulate, so the scan starts only once the clock has
settled, and then at a tenth of its speed.
"""

from gc import collect, mem_alloc  # type: ignore[attr-defined]

from supervisor import ticks_ms

import lightdial
from lightdial.pio import Scan

_WARM_UP, _FRAMES = 200, 70
_swap = Scan.swap
_count = _start_ms = _start_bytes = 0


def _counted_swap(self: Scan) -> None:
    global _count, _start_ms, _start_bytes
    _count += 1
    if _count >= _WARM_UP:
        _swap(self)
    if _count == _WARM_UP and self._machine:
        self._machine.frequency //= 10
        print("counting")
        collect()
        _start_bytes, _start_ms = mem_alloc(), ticks_ms()
    elif _count == _WARM_UP + _FRAMES:
        elapsed_ms, allocated = ticks_ms() - _start_ms, mem_alloc() - _start_bytes
        print(_FRAMES * 1000 / elapsed_ms, allocated, "measured")


Scan.swap = _counted_swap  # type: ignore[method-assign]
lightdial.run()
