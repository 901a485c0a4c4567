"""Reads ALARM: which days go with which time.

    schedule = alarm, alarm, ...
    alarm    = time | time days | days time time ...

Days that stand between two times are shared out at the widest gap: a semicolon, else a comma, else
"and". If two ways of sharing them are as good as each other, the text is refused.
"""

from micropython import const

from .alarm_words import AND, COMMA, EVERY_DAY, SPACE, is_number, later, terms

TYPE_CHECKING = const(False)
if TYPE_CHECKING:
    from .alarm_words import Term
    from .draft import Draft

_EXAMPLE = const('Write each time with its days, as in "07:00 mon-fri; 09:30 sat, sun".')


def read_alarms(draft: Draft, text: str) -> None:
    """Set ALARM to minutes of the day, each with its days, or say why not."""
    if text == "0":  # as for any other key, this is off
        return
    try:
        alarms = _alarms(terms(text))
        doubt = _fill_in_days(alarms)
    except ValueError as error:
        draft.complain("ALARM", f'ALARM cannot be "{text}": {error}. {_EXAMPLE}')
        return
    draft.values["ALARM"] = [alarm.result() for alarm in alarms]
    if "midnight" in text.lower() and any(
        not minute and days != EVERY_DAY for minute, days in draft.values["ALARM"]
    ):
        doubt = 'midnight is taken as the start of its day. Write "00:00", or "24:00" for the end.'
    if doubt:
        draft.complain("ALARM", "in ALARM, " + doubt, True)


class _Alarm:
    """A time, and the days that were written before it or after it."""

    def __init__(self, time: Term, before: list[Term], after: list[Term]) -> None:
        self.time = time
        self.gap = (before + [time])[0].gap  # from the alarm before
        self.days_lead = bool(before)
        self.days = 0
        for term in before + after:
            if self.days and EVERY_DAY in (term.days, (before + after)[0].days):
                raise ValueError("it has both every day and some days")
            self.days |= term.days

    def result(self) -> tuple[int, int]:
        days = self.days or EVERY_DAY
        ends_the_day = not self.time.minute and self.time.word.startswith("24")
        return self.time.minute, later(days, 1) if ends_the_day else days


def _alarms(found: list[Term]) -> list[_Alarm]:
    times: list[Term] = []
    runs: list[list[Term]] = [[]]  # the days before the first time, and those after each
    for index, term in enumerate(found):
        if not term.is_time:
            runs[-1].append(term)
            continue
        if index and found[index - 1].is_time:
            _check_neighbours(found[index - 1], term)
        times.append(term)
        runs.append([])
    if not times or (len(found) == 1 and times[0].word == "1"):  # which may be for "on"
        raise ValueError("it has no time of day")
    cuts = _best_cuts(times, runs)
    return [
        _Alarm(time, runs[index][cuts[index] :], runs[index + 1][: cuts[index + 1]])
        for index, time in enumerate(times)
    ]


def _check_neighbours(first: Term, second: Term) -> None:
    """Beside another time, a small number may be its minutes, or the number of a day.

    It is an hour in "6 and 15" and in "6, 7", but perhaps not in "6, 15" or in "9:00, 6, 7".
    """
    is_later_hour = second.word in ("6", "7", "8", "9") and second.minute > first.minute
    is_listed = second.gap == AND or (second.gap >= COMMA and is_later_hour)
    if is_number(second.word) and not is_listed:
        raise ValueError(f"{second.word} may not be an hour")
    if is_number(first.word) and (second.gap == SPACE or second.word.endswith("pm")):
        raise ValueError(f"{first.word} may not be an hour of the morning")


def _best_cuts(times: list[Term], runs: list[list[Term]]) -> list[int]:
    """For each run of days, how many go with the time before it. The rest go with the next.

    No time has days on both sides. So all that one cut means for the next is whether it leaves any
    days over, and only the best reading of each of those two sorts need be carried forward.
    """
    readings = [(0, [0], False)]  # each one's score, its cuts, and whether another is as good
    for index in range(1, len(runs)):
        run, following = runs[index], times[index : index + 1]
        longer = []
        for score, cuts, is_tied in readings:
            has_days = cuts[-1] < len(runs[index - 1])
            for cut in range(0 if following else len(run), 1 if has_days else len(run) + 1):
                longer.append((score + _score(run + following, cut), cuts + [cut], is_tied))
        readings = _best([each for each in longer if each[1][-1] == len(run)])
        readings += _best([each for each in longer if each[1][-1] < len(run)])
    if not readings or readings[0][2]:
        raise ValueError("it is not clear which days go with which time")
    return readings[0][1]


def _score(stretch: list[Term], cut: int) -> int:
    """The gap at the cut, less any that is left between a time and its own days."""
    if not (stretch and stretch[-1].is_time):  # the end of the text, where there is no choice
        return 0
    score = stretch[cut].gap
    if cut:
        score -= stretch[0].gap
    if cut < len(stretch) - 1:
        score -= stretch[-1].gap
    return score


def _best(readings: list[tuple[int, list[int], bool]]) -> list[tuple[int, list[int], bool]]:
    """A list of the one with the highest score, if there are any."""
    if len(readings) < 2:
        return readings
    second, (score, cuts, is_tied) = sorted(readings)[-2:]
    return [(score, cuts, is_tied or second[0] == score)]


def _fill_in_days(alarms: list[_Alarm]) -> str:
    """Days that lead serve the times that follow, as in "sat 8:00 9:00". Returns any doubt."""
    doubt = ""
    days_always_lead = all(alarm.days_lead or not alarm.days for alarm in alarms)
    for first, second in zip(alarms, alarms[1:]):
        word = (second if first.days else first).time.word.rstrip(":")
        is_apart = second.gap >= COMMA
        if first.days_lead and not second.days:
            second.days, second.days_lead = first.days, True
            if is_apart and first.days != EVERY_DAY:
                if not (days_always_lead and alarms[0].days_lead):
                    raise ValueError(f"it is not clear which days go with {word}")
                doubt = f"{word} has the days of the time before it. Write its own beside it."
        elif not (is_apart or second.days_lead) and _only_one_is_limited(first, second):
            doubt = f"{word} has no days, so it rings every day. Write its own beside it."
    return doubt


def _only_one_is_limited(first: _Alarm, second: _Alarm) -> bool:
    """One has no days at all, and the other has only some."""
    return not (first.days and second.days) and 0 < first.days | second.days < EVERY_DAY
