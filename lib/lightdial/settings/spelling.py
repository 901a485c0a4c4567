"""Finds the name that was meant, if there is little doubt."""

from micropython import const

TYPE_CHECKING = const(False)
if TYPE_CHECKING:
    from collections.abc import Iterable

_LONG_NAME = const(7)


def meant(text: str, names: Iterable[str]) -> str | None:
    """The only name that `text` is but for a slip of the fingers, or for two if it is long."""
    text = text.lower()
    best = None
    fewest = 3
    for name in names:
        # In a short last word, two slips make another word: PANEL_SIZE is no PANEL_TILE.
        is_long = len(name) >= _LONG_NAME and name[:-4].lower() != text[: text.rfind("_") + 1]
        most = min(2 if is_long else 1, fewest)
        if abs(len(name) - len(text)) <= most and _is_within(text, name.lower(), most):
            slips = 1 if _is_within(text, name.lower(), 1) else 2
            if name != best:
                best = name if slips < fewest else None
            fewest = slips
    return best


def _is_within(text: str, name: str, slips: int) -> bool:
    """A slip is a wrong, extra or missing letter, or two swapped."""
    while text and text[:1] == name[:1]:
        text, name = text[1:], name[1:]
    if not slips or text == name:
        return text == name
    slips -= 1
    return (
        _is_within(text[1:], name[1:], slips)
        or _is_within(text[1:], name, slips)
        or _is_within(text, name[1:], slips)
        or _is_within(text[1:2] + text[:1] + text[2:], name, slips)
    )
