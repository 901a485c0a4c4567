"""One message's turn: it wakes the clock, covers the faces, sounds, and ends."""

from micropython import const
from supervisor import ticks_ms

from ..canvas.sign import STEP_MS
from ..tasks import since

TYPE_CHECKING = const(False)
if TYPE_CHECKING:
    from ..alarms.buzzer import Buzzer
    from ..controls.controls import Controls
    from ..interfaces import Activity
    from .banner import Banner
    from .inbox import Message


def take_turn(
    message: Message, banners: list[Banner], beats: str, queue: list[Message], controls: Controls
) -> Activity:
    """It leaves the queue once it is done with. One that the alarm cuts short is shown again."""
    player, dimmer = controls.player, controls.dimmer
    length_ms = max(banner.length_ms for banner in banners)
    while message.wakes:
        controls.stay_awake()
        if player.awake:
            break
        yield STEP_MS

    buzzer: Buzzer | None = getattr(controls, "buzzer", None)
    if not message.is_new or (dimmer and dimmer.is_night() and not message.wakes):
        buzzer = None
    started = ticks_ms()
    try:
        while message in queue and _keep_lit(message, controls):
            message.is_new = False
            for banner in banners:
                banner.cover(player)
            ms = since(started)
            if buzzer:
                to_come = beats[ms // STEP_MS :]
                buzzer.sound(to_come.startswith("#"))
                buzzer = buzzer if to_come else None
            if ms >= length_ms and (not message.stays or len(queue) > 1):
                queue.remove(message)
                if message.stays:
                    queue.append(message)
                return
            yield STEP_MS - ms % STEP_MS
            # While the time is unset, a press goes past the faces and opens the editor.
            if message in queue and (player.lent or any(each.is_pressed for each in banners)):
                queue.remove(message)
    finally:
        if buzzer:
            buzzer.sound(False)
        for banner in banners:
            banner.uncover()
        player.redraw()


def _keep_lit(message: Message, controls: Controls) -> bool:
    """False if the displays have gone dark, or to the alarm."""
    if not (controls.is_free() and controls.player.awake):
        return False
    if message.wakes or not message.stays:
        controls.stay_awake()
    if message.wakes and controls.dimmer:
        controls.dimmer.glow()
    return controls.player.screens[0].brightness > 0 or message.wakes
