"""Acts on a gesture, the console or the time to sleep, in place of the loop."""

import gc

from micropython import const

from .overlay import IS_LINKED

TYPE_CHECKING = const(False)
if TYPE_CHECKING:
    from typing import Any

    from ..controls.controls import Controls
    from ..tasks import Task


def respond(controls: Controls) -> Task | None:
    """Returns the player if a face must be loaded, `controls` to open the editor, or else None."""
    player = controls.player
    controls.attend()
    controls.wait_ms = 0
    if not controls.wants_editor:
        return player if player.needs_faces() else None
    for screen in player.screens:
        screen.show(None)
        screen.outdated = True
        gc.collect()
        screen.canvas = screen.display.canvas(screen.kind)
        if IS_LINKED:  # unlinked, every face would share the stripped class
            _strip(type(screen.canvas), screen.display.KINDS)
    player.lent = True
    controls.wants_editor = False
    # `run_plan` runs the editor. Afterwards `Controls.watch` finds this activity finished, and so
    # starts the wait for sleep again.
    controls.activity = iter(())  # type: ignore[assignment]
    return controls


def _strip(canvas: Any, kinds: tuple[str, ...]) -> None:
    """Free the methods that the editor does not use. The next face gets the class afresh."""
    if "ring" in kinds:
        del canvas.__init__, canvas.__getitem__, canvas.__setitem__, canvas.fill, canvas.snap
        del canvas.dot, canvas._spread, canvas.marks
    elif "matrix" in kinds:
        del canvas.__init__, canvas.center, canvas.number, canvas.dots
