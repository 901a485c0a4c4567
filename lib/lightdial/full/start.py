"""The full clock, for RP2040 and larger. It starts in four steps.

    read the settings -> let the reader go -> draw a first frame -> import the rest, and run

After that it reads nothing from the drive but faces and what they ask for, so a drive that falters
cannot stop it.
"""

from micropython import const

from .. import packet_room
from ..controls.early import EarlyPresses
from ..modules import forget
from ..native import kernels
from ..storage.drive import face_names
from .core import Core
from .memory import with_room_to_spare
from .rest import load_the_rest

TYPE_CHECKING = const(False)
if TYPE_CHECKING:
    from ..settings.model import Settings
    from .loop import Loop


def start(version: str, coroutines: tuple[object, ...]) -> Loop:
    """Build the clock that settings.toml describes, up to where it only has to run."""
    packet_room.hold()
    faces = face_names()
    config = _read_settings(faces)
    forget("lightdial.settings")
    forget("lightdial.storage.lines")
    forget("lightdial.canvas.palettes")  # which the reader needs for PALETTE

    core = Core(config, faces)
    try:
        for task in core.loop.tasks:
            task.start()
        presses = EarlyPresses(core.buttons)
        # A clock that would miss a click while it loads stays dark until it has loaded.
        core.player.awake = presses.sees_all
        with_room_to_spare(lambda: core.loop.run(core.player))

        controls = load_the_rest(core, version, coroutines)
        packet_room.release()
        code = "native" if kernels else "Python"
        print(f"Lightdial {version}: {', '.join(config.display)}; {code} kernels.")
        if not core.player.awake:
            core.player.awake = True
            core.player.redraw()
        for gesture in presses.finish():
            if controls and not controls.wants_editor:  # the editor reads the buttons itself
                controls.act(gesture)
                core.loop.run(core.player)
    except BaseException as error:  # a reload or Ctrl-C too
        if not (isinstance(error, MemoryError) and core.loop.restart_without_own_faces()):
            core.loop.stop()
            raise
    return core.loop


def _read_settings(faces: list[str]) -> Settings:
    from ..settings.reader import read

    return read(faces)
