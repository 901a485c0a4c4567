"""The faces to step through, with their settings. As a task, it saves what they need kept."""

from micropython import const
from supervisor import ticks_ms

from ..tasks import Task

TYPE_CHECKING = const(False)
if TYPE_CHECKING:
    from collections.abc import Callable
    from types import ModuleType

    from ..screen import Screen
    from ..settings.toml import Value

_FIRST_SAVE_MS = const(10_000)
_SAVE_EVERY_MS = const(3_600_000)  # so that a face which changes its memory cannot wear the flash


class Playlist(Task):
    """A face that is in `failed` keeps its place in `names`, and is passed over."""

    def __init__(
        self,
        screens: list[Screen],
        names: list[str],
        named_count: int,
        faces_crc: int,
        values: dict[str, object],
        own_keys: dict[str, tuple[int, Value]],
        import_built_in: Callable[[str], ModuleType],
    ) -> None:
        self.screens = screens
        self.names = names
        self.failed: tuple[str, ...] = ()
        self.named_count = named_count  # those at the start are the ones that FACE names
        self.faces_crc = faces_crc
        self.values = values
        self.own_keys = own_keys
        self.import_built_in = import_built_in
        self.choice_unsaved = False
        self.ran = ticks_ms()
        self.wait_ms = _FIRST_SAVE_MS

    def step(self) -> int:
        if self.choice_unsaved:
            from .choice import save_choice

            save_choice(self)
        for screen in self.screens:
            save_memory(self, screen)
        return _SAVE_EVERY_MS

    def stop(self) -> None:
        self.step()


def save_memory(playlist: Playlist, screen: Screen) -> None:
    """Keep the `now.memory` of a face of the user's, if that has changed."""
    if screen.own_face and screen.now.memory != screen.saved_memory:
        from .memory import write_memory

        write_memory(playlist, screen, screen.own_face)
