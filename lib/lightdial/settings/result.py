"""Turns a finished draft into the settings that the clock is handed."""

from micropython import const

from .model import DisplaySettings, Settings
from .tables import Tables

TYPE_CHECKING = const(False)
if TYPE_CHECKING:
    from .draft import Draft

_LISTS = ("DISPLAY", "FACE", "TIMEZONE", "LABEL", "BUTTONS", "ALARM")


def settings_of(draft: Draft) -> Settings:
    """With an attribute for each key of keys.txt."""
    settings = Settings()
    for key in _general_keys():
        setattr(settings, key.lower(), draft.get(key) or [] if key in _LISTS else draft.get(key))
    if not (settings.i2c_sda and settings.i2c_scl):
        settings.i2c_sda = settings.i2c_scl = None
    settings.watchdog = bool(settings.watchdog)
    settings.displays = usable_displays(draft)
    settings.face_values = face_values(draft)
    settings.own_keys = draft.own_keys
    settings.complained = draft.complained
    return settings


def by_key(draft: Draft) -> dict[str, object]:
    """Every key that has a value, with the built-in faces' in a dictionary under "faces"."""
    keys = _general_keys()
    for kind in draft.types.values():
        keys += kind["keys"].split()
    values = {key: draft.get(key) for key in keys if draft.get(key) is not None}
    values["faces"] = face_values(draft)
    return values


def usable_displays(draft: Draft) -> list[DisplaySettings]:
    """Those that have their pins and their bus."""
    usable = []
    for index, name in enumerate(draft.values["DISPLAY"]):
        kind = draft.types[name]
        needed = kind["pins"] + " I2C_SDA I2C_SCL" * ("i2c" in kind["needs"])
        if all(map(draft.get, needed.split())):
            usable.append(_display(draft, index))
    return usable


def face_values(draft: Draft) -> dict[str, object]:
    """Those of the built-in faces' keys that were written."""
    keys = draft.face_keys.split()
    return {key: draft.get(key) for key in keys if draft.get(key) is not None}


def _general_keys() -> list[str]:
    rows = Tables(512).rows("settings/keys.txt")
    return [row[0] for row in rows if row[0].isupper() and row[2] != "face"]


def _display(draft: Draft, index: int) -> DisplaySettings:
    get, display = draft.get, DisplaySettings()
    display.name = get("DISPLAY")[index]
    kind = draft.types[display.name]
    display.arguments = [
        _share(draft, index, key) if key.endswith("_ADDRESSES") else get(key)
        for key in kind["keys"].split()
    ]
    display.usual_face = kind["face"]
    display.library = kind.get("library")
    display.limit_ma = int(kind["limit_ma"]) if "limit_ma" in kind else None
    place = draft.places[index]
    zone_place = min(place, len(draft.cities) - 1)  # the last zone serves any left over
    display.zone = get("TIMEZONE")[zone_place]
    display.label = "".join((get("LABEL") or [])[place : place + 1]) or draft.cities[zone_place]
    return display


def _share(draft: Draft, index: int, key: str) -> list[int]:
    """One display's share of the addresses of all that have its name."""
    names = draft.values["DISPLAY"]
    name = names[index]
    addresses: list[int] = draft.values[key]
    count = 1 if draft.types[name].get("repeats") == "each" else len(addresses) // names.count(name)
    start = names[:index].count(name) * count
    return addresses[start : start + count]
