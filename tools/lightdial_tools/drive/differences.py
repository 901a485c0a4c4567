"""How two settings files differ, as a board reads them. A value may be secret, so none is told."""

from lightdial_tools.simulator import Simulator

from .shipped import SETTINGS

_LONGEST_LINE = 400


def differing_keys(first: bytes, second: bytes) -> list[str]:
    """Those that only one has, or that they give different values. Comments do not count."""
    one, other = _written(first), _written(second)
    return [key for key in one | other if one.get(key) != other.get(key)]


def _written(settings: bytes) -> dict[str, object]:
    with Simulator(files={SETTINGS: settings}, board="pico", wiring={"DISPLAY": []}) as sim:
        lines = sim.load("lightdial.storage.lines").read(f"/{SETTINGS}", _LONGEST_LINE)
        entries = sim.load("lightdial.settings.toml").entries(enumerate(lines, 1))
        # A line with no value may be a stray piece of a password.
        return {key: value for _, key, value, *_ in entries if value is not None and " " not in key}
