"""Finds the name that was meant."""

from micropython import const

TYPE_CHECKING = const(False)
if TYPE_CHECKING:
    from collections.abc import Iterable


def nearest(text: str, names: Iterable[str]) -> str:
    """The name that shares most letters and pairs of letters with `text`.

    On a board, an edit distance to each of 600 time zones would take many seconds.
    """
    text = "/" + text[:40].lower() + "/"
    pairs = [text[index : index + 2] for index in range(len(text) - 1)]
    best, best_score = "", -1
    for name in names:
        padded = "/" + name.lower() + "/"
        shared = 0
        for pair in pairs:
            shared += (pair in padded) + (pair[1] in padded)
        score = 1000 * shared // (2 * len(text) + max(len(padded), len(text)))
        if score > best_score:
            best, best_score = name, score
    return best


def meant(text: str, names: str) -> str | None:
    """The name that `text` is but for a slip of the fingers, or two if it is long.

    `names` has a space either side of each.
    """
    found = None
    start = 1
    while start < len(names):  # one at a time, as a list of them would take 2 KB
        name = names[start : names.index(" ", start)]
        start += len(name) + 1
        if abs(len(name) - len(text)) <= 2:
            if _within(text, name, 1):
                return name
            if len(name) > 6 and _within(text, name, 2):
                found = name
    return found


def _within(text: str, name: str, count: int) -> bool:
    while text and text[:1] == name[:1]:
        text, name = text[1:], name[1:]
    if not count or text == name:
        return text == name
    count -= 1
    return (
        _within(text[1:], name[1:], count)
        or _within(text[1:], name, count)
        or _within(text, name[1:], count)
        or _within(text[1:2] + text[:1] + text[2:], name, count)
    )
