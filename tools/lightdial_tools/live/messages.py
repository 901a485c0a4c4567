"""What passes between the page, the session and the runner."""

from dataclasses import dataclass, field
from datetime import datetime
from pathlib import Path

from lightdial_tools.circuit import Snapshot
from lightdial_tools.network.stream import Server

SPEEDS = (1, 10, 60, 600, 3600)


@dataclass(frozen=True)
class Setup:
    """The command line's choices."""

    source: Path | None
    board: str | None
    changes: dict[str, str]  # to the user's settings, but not to an example chosen on the page
    broker: Server | None = None  # in place of the mock one


@dataclass(frozen=True)
class Controls:
    """The page's choices. An empty one leaves it to the user's settings.toml and the Setup."""

    example: str = ""
    opened: str = ""  # a settings.toml from saved work or a link, in place of the example's
    zones: tuple[str, ...] = ()  # the visitor's, by name and as an offset, for an example
    face: str = ""
    sources: dict[str, str] = field(default_factory=dict)  # of the faces edited on the page
    home: str = ""  # an example whose display is borrowed
    display: str = ""
    board: str = ""
    settings: dict[str, str | bool] = field(default_factory=dict)  # "" removes a key
    data: dict[str, str] = field(default_factory=dict)  # for now.data, as MQTT would bring it
    speed: int = 1
    light_percent: int = 50
    battery_mv: int = 3900


@dataclass(frozen=True)
class Memory:
    """What outlives a restart: the clock chip's time and the board's saved state."""

    time: datetime
    nvm: bytes = b""
    is_set: bool = True  # if not, the world has this time and the clock has none


@dataclass(frozen=True)
class Step:
    """Start afresh if told from what, move the buttons, and let this much real time pass."""

    controls: Controls
    seconds: float = 0
    presses: tuple[tuple[int, bool], ...] = ()
    restart: Memory | None = None
    messages: tuple[str, ...] = ()  # for the display, as MQTT would bring them
    stride_ms: int = 0  # between the board's frames, if there is no time to simulate them all


@dataclass(frozen=True)
class Field:
    """A setting that the page offers to change."""

    key: str
    group: str
    label: str
    kind: str  # as in keys.txt
    value: str  # the one in force, or "" for none
    allowed: tuple[str, ...]  # the names to choose from, or the two ends of a range
    example: str = ""


@dataclass(frozen=True)
class Hand:
    name: str
    colour: str  # as CSS has it
    colour_name: str


@dataclass(frozen=True)
class Caption:
    """What one display is showing."""

    face: str = ""
    about: str = ""
    time: str = ""  # in the display's zone
    place: str = ""
    hands: tuple[Hand, ...] = ()
    takes_button: bool = False
    held_percent: int | None = None  # of its brightness, by the current limit


@dataclass(frozen=True)
class Notice:
    """Why the clock is not showing a face, and what to do about it."""

    what: str
    cure: str


@dataclass(frozen=True)
class Sound:
    """The buzzer."""

    on: bool = False
    hz: float | None = None  # None is an active buzzer's own pitch


@dataclass(frozen=True)
class View:
    """What the page shows of the clock."""

    state: str = "starting"
    time: str = ""
    displays: list[Snapshot] = field(default_factory=list)
    description: str = ""  # of the displays, for a screen reader
    captions: tuple[Caption, ...] = ()
    notice: Notice | None = None
    alarms: str = ""  # what the clock has made of ALARM, in its own words
    console: str = ""
    errors: tuple[str, ...] = ()
    buttons: int = 0
    button_names: tuple[str, ...] = ()
    buzzer: Sound | None = None
    has_light_sensor: bool = False
    has_battery: bool = False
    takes_messages: bool = False
    board_led: bool = False
    faces: dict[str, str] = field(default_factory=dict)  # each one's canvas, by name
    canvases: dict[str, tuple[str, ...]] = field(default_factory=dict)  # of every display
    wired: tuple[str, ...] = ()  # the displays' names
    board: str = ""  # its title
    board_id: str = ""
    face: str = ""  # the one that the settings start on, even if it is broken
    is_chosen_by_button: bool = False
    source: str = ""  # that face's
    fields: tuple[Field, ...] = ()
    settings_toml: str = ""
    lacks_password: bool = False
    passwords_wanted: tuple[str, ...] = ()  # the keys that a download must fill in


Report = tuple[View, Memory] | str  # the answer to a Step, or why the clock cannot run
