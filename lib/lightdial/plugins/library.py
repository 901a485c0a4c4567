"""What is known of the built-in faces before they load."""

from micropython import const

# The built-in faces that 1.1 lacks, for each canvas. All need an RP2040. A clock that cannot show
# one learns that here, since a board keeps for good the names in each file that it has loaded.
_NEWEST_ON_RING = const(" aurora daylight dial testring ")
_NEWEST_ON_MATRIX = const(
    " blocks calendar countdown fire morph number plasma rain rally sky stacked stars testpanel"
    " weather "
)
FOR_DATA = const(" number weather ")  # which can make do with a text canvas


def newest_canvas(name: str, own: list[str]) -> str | None:
    """The CANVAS of one of those. None for any other face, or if the user has one of that name."""
    if name in own:
        return None
    name = " " + name + " "
    if name == " testdigits ":
        return "text"
    return "ring" if name in _NEWEST_ON_RING else "matrix" if name in _NEWEST_ON_MATRIX else None


def draws_art(name: str) -> bool:
    """Whether a built-in face is one of those that import the fonts and the palettes."""
    return bool(newest_canvas(name, [])) and " " + name + " " not in FOR_DATA
