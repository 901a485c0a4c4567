"""Speaks of keys that are not ours, if they look meant for Lightdial. Values are never printed."""

from micropython import const

from .spelling import meant
from .words import look_up, squeeze

TYPE_CHECKING = const(False)
if TYPE_CHECKING:
    from collections.abc import Iterator

    from .draft import Draft


def explain(draft: Draft) -> None:
    """Go through the draft's `strays`, and empty them."""
    while draft.strays:
        stray, draft.strays = draft.strays.split("\n", 1)
        line, text = stray.split(" ", 1)
        if text[:1] == "=":
            _run_on(draft, int(line), text)
        elif text.endswith(":"):
            word = (text.replace(":", " ") + " -").split()[0]
            if word in _keys(draft):
                draft.say(int(line), f'no "=". Write {word} = "value".')
        else:
            _unknown(draft, int(line), text)


def _run_on(draft: Draft, line: int, text: str) -> None:
    """`text` stood before a line's second "="."""
    endings = [key for key in _keys(draft) if text.endswith(key)]
    if endings:
        key = max(endings, key=len)
        draft.say(line, f"{key} runs on from the key before. Give it a line of its own.")


def _unknown(draft: Draft, line: int, key: str) -> None:
    letters = squeeze(key.replace(".", ""))
    right = "".join([name for name in _keys(draft) if name.replace("_", "") == letters])
    other = "" if right else look_up(draft.tables, "key", key)  # as another program calls it
    if other == "COUNT":
        other = "".join(draft.values["DISPLAY"][:1]).upper() + "_COUNT"
        other = other if other in _keys(draft) else ""
    right = right or other or meant(key, _keys(draft)) or ""
    # A key beside the one that it is like is some other program's, or a face's.
    is_given = right and draft.entry(right)[0] and (other or draft.own_keys)
    if right and not is_given:
        is_new = draft.known_keys.find(" " + right + " ") > draft.known_keys.find(" shared ")
        text = f"there is no key {key}. Did you mean {right}?"
        draft.complain(key, text, bool(other) or is_new, line)
    elif alike := _beginning_like(draft, key):
        draft.complain(
            key, f"there is no key {key}, only {alike}. Rename or remove it.", True, line
        )


def _beginning_like(draft: Draft, key: str) -> str:
    """The keys that have the same first word, but for any number after it."""
    if key.strip("_0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZ"):  # no name, so perhaps part of a password
        return ""
    word = key.split("_")[0]
    words = word, word.rstrip("0123456789")
    return ", ".join([name for name in _keys(draft) if name.split("_")[0] in words])


def _keys(draft: Draft) -> Iterator[str]:
    """The general keys, and those of the displays that are named."""
    for words in [draft.known_keys] + [kind["keys"] + " " for kind in draft.types.values()]:
        start = 1
        while start < len(words):
            word = words[start : words.index(" ", start)]
            start += len(word) + 1
            if word.isupper() and not word.endswith("_"):
                yield word
