"""`random`. It starts from the same seed each time, so that a simulation can be repeated."""

from random import Random

__all__ = ["choice", "getrandbits", "randint", "random", "randrange", "seed", "uniform"]

_source = Random(0)
choice, randint, random = _source.choice, _source.randint, _source.random
randrange, seed, uniform = _source.randrange, _source.seed, _source.uniform


def getrandbits(count: int, /) -> int:
    if not 0 < count <= 32:
        raise ValueError
    return _source.getrandbits(count)
