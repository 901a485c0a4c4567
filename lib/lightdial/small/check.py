"""The first run: from settings.toml to a plan.

The collector takes any word on the stack for a pointer, stale or not. So it is run from here,
between two steps, when there is least on the stack that could keep the last step in memory.
"""

import gc

from micropython import const

from ..settings.draft import Draft
from ..settings.reader import STEPS

TYPE_CHECKING = const(False)
if TYPE_CHECKING:
    from .plan import Plan


def check_settings() -> Plan:
    """A plan that still lacks its list of faces."""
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
