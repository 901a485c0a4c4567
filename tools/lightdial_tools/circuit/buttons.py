"""Push buttons: each from a pin to ground, or two on one analog pin."""

import random

from .pins import Clock, Settings

LADDER_PULL_UP_OHMS = 10_000
LADDER_SW2_OHMS = 51_000
_CHATTER_NS = 100_000


class Button:
    def __init__(self, pin: str, ohms: int, now_ns: Clock) -> None:
        self.pin = pin
        self.ohms = ohms
        self.down = False
        self._now_ns = now_ns
        self._still_at_ns = 0

    def move(self, down: bool, bounce_ms: float) -> None:
        if down != self.down:
            self.down = down
            self._still_at_ns = self._now_ns() + round(bounce_ms * 1e6)

    @property
    def closed(self) -> bool:
        """Whether the contacts touch. Bounce is random, but the same in every run."""
        now_ns = self._now_ns()
        if now_ns < self._still_at_ns:
            return random.Random(now_ns // _CHATTER_NS).random() < 0.5
        return self.down


def wire_buttons(settings: Settings, now_ns: Clock) -> list[Button]:
    if ladder := settings.get("BUTTON_LADDER"):
        return [Button(ladder, 0, now_ns), Button(ladder, LADDER_SW2_OHMS, now_ns)]
    return [Button(pin, 0, now_ns) for pin in settings.get("BUTTONS", ())]


def share_of_supply(buttons: list[Button], pin: str) -> float:
    """The voltage that the closed buttons leave on a pulled-up pin, from 0 to 1."""
    share = 1.0
    for button in buttons:
        if button.pin == pin and button.closed:
            share = min(share, button.ohms / (button.ohms + LADDER_PULL_UP_OHMS))
    return share
