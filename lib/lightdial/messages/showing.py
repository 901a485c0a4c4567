"""Shows the messages that are waiting, with the code for that in memory only while it is needed."""

import sys

from micropython import const

from ..modules import forget

TYPE_CHECKING = const(False)
if TYPE_CHECKING:
    from ..interfaces import Activity
    from .inbox import Inbox, Message

# In each, a module comes before those that import it.
_TO_READ = const("settings settings.colors canvas.symbols messages.fields")
_TO_DRAW = const("canvas.sign messages.banner messages.turn")
_FOR_BOTH = const("canvas.icons canvas.line")
_FOR_ACCENTS = const("canvas.fonts.western")


def show_all(inbox: Inbox) -> Activity:
    """Until there is none that can be shown now."""
    player = inbox.controls.player
    imported: list[str] = []
    try:
        if sys.platform == "RP2040":  # a Pico W has too little to spare for both
            player.make_room()  # type: ignore[attr-defined]  # the full clock's is a TidyPlayer
        yield from _import(_FOR_BOTH, imported)
        while message := inbox.next_message():
            yield from _show(message, inbox, imported)
    finally:
        for name in imported:
            forget(name)
        for screen in player.screens:
            screen.outdated |= not screen.face
        player.redraw()


def _show(message: Message, inbox: Inbox, imported: list[str]) -> Activity:
    player = inbox.controls.player
    kept = len(imported)
    yield from _import(_TO_READ, imported)
    from .fields import read_fields

    fields = read_fields(message.payload)
    del read_fields  # which would keep its module
    yield from _forget(imported, kept)

    yield from _import(_TO_DRAW, imported)
    from .banner import Banner
    from .turn import take_turn

    kept_to_draw = len(imported)
    if any(fields.text[at : at + 1] > "~" for at in range(len(fields.text))):
        yield from _import(_FOR_ACCENTS, imported)
    banners = []
    for screen in player.screens:
        banners.append(Banner(screen, fields, player.playlist))
        yield 1
    yield from _forget(imported, kept_to_draw)
    yield from take_turn(message, banners, fields.beats, inbox.queue, inbox.controls)
    yield from _forget(imported, kept)


def _import(names: str, imported: list[str]) -> Activity:
    """Each has a step to itself, so that the face goes on drawing."""
    for name in names.split():
        name = "lightdial." + name
        if name not in sys.modules:
            yield 1
            imported.append(name)
            __import__(name)
    yield 1


def _forget(imported: list[str], kept: int) -> Activity:
    while len(imported) > kept:
        yield 1
        forget(imported.pop())
