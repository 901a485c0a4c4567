"""The end of the first stage: stores the plan, and reloads."""

import gc

import supervisor
from micropython import const

TYPE_CHECKING = const(False)
if TYPE_CHECKING:
    from .plan import Plan


def complete_and_store(plan: Plan) -> bytearray:
    """Returns the packed plan only if it could not be stored. The clock then runs from that."""
    from .face_list import list_faces

    list_faces(plan)
    gc.collect()
    from .plan_writer import pack_plan, write_plan

    packed = pack_plan(plan)
    plan.clear()
    if write_plan(packed):
        supervisor.reload()
    return packed
