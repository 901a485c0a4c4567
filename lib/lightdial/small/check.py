"""The first stage: from settings.toml to a plan.

Garbage is collected here, between two steps, and not inside them. The collector treats old values
on the stack as live pointers, and this is where the stack is shortest.
"""

import gc

from micropython import const

from ..settings.draft import Draft
from ..settings.reader import STEPS

TYPE_CHECKING = const(False)
if TYPE_CHECKING:
    from .plan import Plan


def check_settings() -> Plan:
    """A plan without its list of faces. If memory runs out, only the essential keys are read."""
    essentials_only = False
    while True:
        draft = Draft(None, True, essentials_only, gc.collect)
        try:
            for step in STEPS:
                gc.collect()
                try:
                    step(draft)
                except ImportError:
                    draft.say(0, "this small drive cannot read all of it. Run lightdial install.")
            gc.collect()
            from .planner import make_plan

            return make_plan(draft)
        except MemoryError:
            if essentials_only:
                raise
        essentials_only = True
        del draft
