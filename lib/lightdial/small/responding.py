"""The controls' turn, when there is something to attend to."""

import gc

from micropython import const

from .overlay import IS_LINKED

TYPE_CHECKING = const(False)
if TYPE_CHECKING:
    from typing import Any

    from ..controls.controls import Controls
    from ..tasks import Task


def respond(controls: Controls) -> Task | None:
    """What is next: the player, the controls again with all ready for the editor, or nothing."""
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
        if IS_LINKED:  # only then is a canvas's class loaded afresh
            _strip(type(screen.canvas), screen.display.KINDS)
    player.lent = True
    controls.wants_editor = False
    # One that has ended, for when the editor has.
    controls.activity = iter(())  # type: ignore[assignment]
    return controls


def _strip(canvas: Any, kinds: tuple[str, ...]) -> None:
    """Drop what the editor does not use, unless the class is part of the driver."""
    if "ring" in kinds:
        del canvas.__init__, canvas.__getitem__, canvas.__setitem__, canvas.fill, canvas.snap
        del canvas.dot, canvas._spread, canvas.marks
    elif "matrix" in kinds:
        del canvas.__init__, canvas.number, canvas.dots
