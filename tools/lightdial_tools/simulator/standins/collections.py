"""`collections`. SAMD21 has only `namedtuple`, and a board's deque must be given its length."""

import collections
from collections import OrderedDict, namedtuple
from collections.abc import Iterable

from . import importing_vm

__all__ = ["namedtuple"]
if not importing_vm().board.is_samd21:
    __all__ += ["OrderedDict", "deque"]


def deque(items: Iterable[object], max_length: int, /) -> collections.deque[object]:
    return collections.deque(items, max_length)
