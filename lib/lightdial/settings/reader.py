"""Reads settings.toml against keys.txt. Whatever is wrong is reported, and gets its default.

The reading goes in steps. Each is a module that works on the draft, and is imported only if it has
work to do. The small clock runs `STEPS` alone, so its build has none of the rest.
"""

from micropython import const

from .draft import Draft

TYPE_CHECKING = const(False)
if TYPE_CHECKING:
    from .model import Settings


def read(face_names: list[str] | None = None, lean: bool = False) -> Settings:
    """The checked settings. `lean` gives SAMD21's limits, and refuses what its clock lacks.

    Raises OSError if the drive cannot be read just now.
    """
    draft = _check(face_names, lean)
    if "ALARM" in draft.values:
        from .alarm_summary import in_words

        print("Alarms:", in_words(draft.values["ALARM"]))
    if draft.get("PALETTE"):
        from .palette import fill_in_colors

        fill_in_colors(draft)
    from .result import settings_of

    return settings_of(draft)


def read_values(face_names: list[str] | None = None, lean: bool = False) -> dict[str, object]:
    """As `read`, but every value by its key. The built-in faces' keys are under "faces"."""
    draft = _check(face_names, lean)
    from .result import by_key

    return by_key(draft)


def _check(face_names: list[str] | None, lean: bool) -> Draft:
    draft = Draft(face_names, lean)
    for step in STEPS:
        for extra in () if lean else _FULL_CLOCK_STEPS_BEFORE.get(step, ()):
            extra(draft)
        step(draft)
    if lean:
        from .tables import Tables
        from .values import add_defaults

        add_defaults(draft, Tables(512).rows("settings/keys.txt"))
    return draft


def _read_position(draft: Draft) -> None:
    if draft.entry("LATITUDE")[0] or draft.entry("LONGITUDE")[0]:
        from .position import read_position

        read_position(draft)


def _read_countdown(draft: Draft) -> None:
    if draft.values.get("COUNTDOWN"):
        from .dates import read_countdown

        read_countdown(draft)


def _read_rings(draft: Draft) -> None:
    if any(row.startswith("NEOPIXEL_COUNT ") for row, _ in draft.loose_rows):
        from .rings import read_rings

        read_rings(draft)


def _read_shapes(draft: Draft) -> None:
    if "stripdigits" in draft.types or {"PANEL_TILE", "PANEL_MINUTE_LEDS"} & set(draft.values):
        from .shapes import read_shapes

        read_shapes(draft)


def _survey_drive(draft: Draft) -> None:
    from .tables import Tables

    draft.tables = Tables(64 if draft.lean else 512)
    from .source import survey

    survey(draft)


def _gather_keys(draft: Draft) -> None:
    if draft.known_keys:
        is_wanted = None
        if draft.has_faces and draft.lean:
            from .face_search import is_mentioned

            is_wanted = is_mentioned
        from .written import gather

        gather(draft, is_wanted)


def _undo_typography(draft: Draft) -> None:
    if not draft.is_ascii:
        from .typography import make_plain

        make_plain(draft)


def _choose_displays(draft: Draft) -> None:
    if " " in (draft.entry("DISPLAY")[1] or "").replace(", ", ","):
        from .display_phrases import shorten

        shorten(draft)
    from .displays import choose

    choose(draft)


def _explain_strays(draft: Draft) -> None:
    if draft.strays:
        from .strays import explain

        explain(draft)
    draft.known_keys = ""  # no step from here on reads them


def _choose_faces(draft: Draft) -> None:
    names, draft.face_names = draft.face_names, None
    if draft.entry("FACE")[0]:
        if names is None:
            from ..storage.drive import face_names

            names = face_names(draft.lean)
        from .faces import choose_faces

        choose_faces(draft, names)


def _find_zones(draft: Draft) -> None:
    if draft.loose_zones or not draft.cities:
        from .zones import find_all

        find_all(draft)


def _read_offsets(draft: Draft) -> None:
    if draft.loose_zones:
        from .zone_offsets import settle_all

        settle_all(draft)


def _read_places(draft: Draft) -> None:
    if draft.loose_zones:
        from .zone_places import rewrite_all

        rewrite_all(draft)


def _convert_values(draft: Draft) -> None:
    from .values import convert_all

    convert_all(draft)


def _read_loose_values(draft: Draft) -> None:
    if draft.loose_rows:
        from .kinds import read_loose_values

        read_loose_values(draft)


def _read_times(draft: Draft) -> None:
    draft.tables = None  # type: ignore[assignment]  # no step from here on reads them
    if draft.time_rows:
        from .times import read_times

        read_times(draft)


def _read_colors(draft: Draft) -> None:
    if draft.color_rows:
        from .colors import read_colors

        read_colors(draft)


def _explain_refusals(draft: Draft) -> None:
    if draft.refused:
        from .hints import explain

        explain(draft)


def _assign_pins(draft: Draft) -> None:
    from .pins import assign

    assign(draft)


def _share_addresses(draft: Draft) -> None:
    if any("addresses" in kind for kind in draft.types.values()):
        from .addresses import share_out

        share_out(draft)


def _apply_rules(draft: Draft) -> None:
    from .rules import apply

    apply(draft)


def _say_held_lines(draft: Draft) -> None:
    if draft.held:
        from .face_search import say_unless_declared

        say_unless_declared(draft)


def _read_wifi(draft: Draft) -> None:
    if "WIFI_" in "".join(draft.written) + draft.strays:
        from .wifi import read_wifi

        read_wifi(draft)


def _read_time_server(draft: Draft) -> None:
    if draft.entry("NTP_SERVER")[1]:
        from .time_server import read_server

        read_server(draft)


def _read_broker(draft: Draft) -> None:
    if "\nMQTT_" in "".join(draft.written):
        from .broker import read_broker

        read_broker(draft)


def _find_other_displays_strays(draft: Draft) -> None:
    from .displays import note_strays_of_the_rest

    note_strays_of_the_rest(draft)


def _read_alarms(draft: Draft) -> None:
    for row, text in draft.time_rows[:]:
        if row.startswith("ALARM "):
            draft.time_rows.remove((row, text))
            from .alarm_grammar import read_alarms

            read_alarms(draft, text)


def _explain_misplaced_pins(draft: Draft) -> None:
    if draft.refused:
        from .pins import explain_misplaced

        explain_misplaced(draft)


STEPS = (
    _survey_drive,
    _gather_keys,
    _undo_typography,
    _choose_displays,
    _explain_strays,
    _choose_faces,
    _find_zones,
    _read_offsets,
    _read_places,
    _find_zones,  # those that the last step has found the names of
    _convert_values,
    _read_loose_values,
    _read_times,
    _read_colors,
    _explain_refusals,
    _assign_pins,
    _share_addresses,
    _apply_rules,
    _say_held_lines,
)
_FULL_CLOCK_STEPS_BEFORE = {
    _explain_strays: (_read_wifi, _read_time_server, _read_broker, _find_other_displays_strays),
    _read_loose_values: (_read_position, _read_rings),
    _read_times: (_read_countdown, _read_shapes, _read_alarms, _explain_misplaced_pins),
}
