"""Says why a value was refused, and what to write instead. A hint is right or absent."""

from micropython import const

from .spelling import meant

TYPE_CHECKING = const(False)
if TYPE_CHECKING:
    from .draft import Draft


def explain(draft: Draft) -> None:
    """Go through the draft's `refused`, and empty them."""
    while draft.refused:
        row, text = draft.refused.pop(0)
        key, kind, _, *limits = row.split()
        if text is None:
            fault = f"the value of {key} is missing or cut short. Check its quotes and brackets."
            draft.complain(key, fault)
        elif kind in ("bool", "choice", "faces"):
            names = " ".join(limits).split("/") if kind == "faces" else limits or ["true", "false"]
            draft.complain(key, f'{key} cannot be "{text}". Try {_suggestion(text, names)}.')
        elif kind != "unavailable":
            draft.complain(key, f'{key} cannot be "{text}". Try {_form(kind, limits)}.')
        elif not key.startswith("WIFI_"):
            draft.complain(key, f"{key} needs an RP2040 or larger. Remove it.")
        elif key == "WIFI_SSID" or not draft.entry("WIFI_SSID")[0]:
            advice = "this board has no Wi-Fi, so WIFI_SSID and WIFI_PASSWORD do nothing."
            draft.complain(key, advice, True)


def _form(kind: str, limits: list[str]) -> str:
    if kind == "color":
        return 'a colour such as "orange" or "#FF8000"'
    if kind == "hours":
        return 'two times such as "22:00-07:00"'
    return f"a {'' if kind == 'float' else 'whole '}number from {limits[0]} to {limits[1]}"


def _suggestion(text: str, names: list[str]) -> str:
    """The one name that was meant, in quotes, or else all of them."""
    starting = [name for name in names if len(text) > 2 and name.lower().startswith(text.lower())]
    # Numbers and part numbers that differ in one place are different things, and not slips.
    name = meant(text, names) if text.replace("-", "").isalpha() else None
    names = [name] if name else starting or names
    return (
        '"' + '", "'.join(names[:-1]) + ('" or "' if names[1:] else "") + "".join(names[-1:]) + '"'
    )
