"""Says plainly why the clock is dark or is showing something else, and what to do about it."""

from lightdial_tools.simulator import Simulator, State
from lightdial_tools.simulator.insight import Insight, Part

from .messages import Notice

# As docs/buttons.md names them, by how many there are.
BUTTON_NAMES = (), ("main",), ("next", "main"), ("previous", "main", "next")
_EDITOR = "lightdial.controls.editor"
_EDITED = "hour", "minute", "year", "month", "day", "upper light level", "lower light level"
_DAWN = 1  # a state of the ringer's, after quiet and before ringing
_HALTED = State.STOPPED, State.SAFE_MODE, State.REPL


def notice(sim: Simulator, insight: Insight) -> Notice | None:
    buttons = BUTTON_NAMES[len(sim.circuit.buttons)]
    press = "Press main" if len(buttons) == 1 else "Press any button"
    player = insight.task("Player")
    if sim.state == State.OFF:
        cure = f"Press {buttons[0] if buttons else 'Reset'} to switch it on."
        return Notice("The clock has switched itself off.", cure)
    if sim.state in _HALTED:
        return Notice("The program has stopped.", "Mend it and save, or press Reset.")
    if sim.state in (State.LIGHT_SLEEP, State.DEEP_SLEEP) or (player and not player.awake):
        after_s = sim.circuit.settings.get("SLEEP_AFTER")
        again = f" It sleeps again after {after_s} seconds." if after_s else ""
        return Notice("The clock is asleep.", f"{press} to wake it.{again}")
    if not (player and player.screens):
        return None
    if alarm := _alarm(insight.task("Ringer"), buttons):
        return alarm
    if type(player.screens[0].face).__module__ == _EDITOR:
        return _editor(player.screens[0].face, buttons)
    if not player.clock.known:
        return _unset(insight, buttons)
    if not player.screens[0].brightness:
        glow = f"{press} to light it for ten seconds, or jump" if buttons else "Jump"
        return Notice("The clock is dark for the night.", f"{glow} to the daytime.")
    return None


def _alarm(ringer: Part | None, buttons: tuple[str, ...]) -> Notice | None:
    if not (ringer and ringer._state):
        return None
    if ringer._state == _DAWN:
        return Notice("This is the sunrise before the alarm.", "A click ends it." * bool(buttons))
    cure = "A click snoozes the alarm, and a hold stops it. Either stops the timer."
    return Notice("The clock is ringing.", cure * bool(buttons))


def _editor(editor: Part, buttons: tuple[str, ...]) -> Notice:
    index = min(editor.index, len(editor.values) - 1)
    count = "Hold main" if len(buttons) == 1 else "Click or hold next"
    then = "store it all" if index == len(editor.values) - 1 else "go on"
    return Notice(
        f"You are setting the {_EDITED[index]}: {editor.values[index]}.",
        f"{count} to count up. Click main to {then}, or wait 30 seconds to give up.",
    )


def _unset(insight: Insight, buttons: tuple[str, ...]) -> Notice:
    if insight.task("NetworkTime"):
        cure = "It is asking the simulated Wi-Fi."
    elif buttons:
        cure = "Click a button on the clock to set it by hand, or press Now."
    else:
        cure = "Press Now to set it."
    return Notice("The time is not set.", cure)
