"""Picks out of the checked settings what the clock needs to be built."""

from micropython import const

from ..settings.result import face_values, usable_displays

TYPE_CHECKING = const(False)
if TYPE_CHECKING:
    from ..settings.draft import Draft
    from .plan import Plan

# After the displays and the faces, a plan has a list for each of these groups.
_GROUPS = const(
    "I2C_SCL I2C_SDA,"
    "RTC TRIM_PPM,"
    "BUTTONS BUTTON_LADDER POWER_PIN POWER_ON,"
    "HOURS BRIGHTNESS SLEEP_AFTER,"
    "CURRENT_LIMIT_MA NIGHT NIGHT_BRIGHTNESS LIGHT_PIN,"
    "BATTERY_PIN BATTERY_DIVIDER BATTERY_DROP_MV BATTERY_EMPTY_MV BATTERY_FULL_MV BATTERY_LOW"
)


def make_plan(draft: Draft) -> Plan:
    """In the order of the places that `plan` names."""
    displays = usable_displays(draft)
    plan: Plan = [
        draft.complained,
        [[d.name, d.arguments, d.zone, d.label, d.limit_ma, d.usual_face] for d in displays],
        [
            draft.get("FACE") or [],
            0,
            list(face_values(draft).items()),
            list(draft.own_keys.items()),
        ],
    ]
    for keys in _GROUPS.split(","):
        plan.append([draft.get(key) for key in keys.split()])
    return plan
