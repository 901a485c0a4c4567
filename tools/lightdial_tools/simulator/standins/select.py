"""`select`, for asyncio, which waits by polling no streams at all with the core awake."""

from ..bindings import integer
from ..timeline import FOREVER, NS_PER_MS, NS_PER_US
from . import importing_vm

__all__ = ["poll"]

vm = importing_vm()
_POLL_NS = 20 * NS_PER_US


class poll:
    __slots__ = ()

    def ipoll(self, timeout_ms: int = -1, /) -> tuple[()]:
        if timeout_ms == 0:
            vm.spend(_POLL_NS)
        else:
            vm.idle(
                vm.machine.after(integer(timeout_ms) * NS_PER_MS) if timeout_ms > 0 else FOREVER
            )
        return ()
