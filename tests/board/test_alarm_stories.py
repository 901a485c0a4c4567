"""The real loop beside a model of when it must ring, through seeded nights of mishaps."""

import random
from datetime import UTC, datetime, timedelta
from zoneinfo import ZoneInfo

import pytest
from alarm_model import LATEST_S, RING_S, Model

from ringing import BUZZER, set_time
from watching import click, face, hold, is_lit, text

BERLIN = ZoneInfo("Europe/Berlin")
# An ordinary night, the one that loses an hour, and the one that repeats an hour.
NIGHTS = ("2026-12-18T00:30:40Z", "2027-03-28T00:30:40Z", "2026-10-25T00:20:40Z")
WIFI = {"WIFI_SSID": "home", "WIFI_PASSWORD": "swordfish99"}
SLEEPS = {"awake": {}} | {
    mode: {"SLEEP_AFTER": 15, "SLEEP_MODE": mode} for mode in ("light", "deep")
}
_STRIDE_MS, _DOUBT_S = 4000, 15


class Story:
    """A clock and its owner, who looks in once a minute. `seconds` is the true time."""

    def __init__(self, simulate, seed, settings, start, files=None):
        self.random, self.log = random.Random(seed), []
        self.sim = simulate(None, BUZZER | {"DISPLAY": "segments"} | settings, files, start)
        self._start, self.offset_s = start.timestamp(), 0
        self.sim.run(3)

    @property
    def seconds(self):
        return self._start + self.sim.now_ns / 1e9

    def hurry(self, seconds):
        self.sim.stride_ms = _STRIDE_MS
        self.sim.run(seconds - _STRIDE_MS / 1000)
        self.sim.stride_ms = 0
        self.sim.run(_STRIDE_MS / 1000)

    def next_minute(self):
        """On to 40 s past, so that whatever the owner then does is under way as a minute turns."""
        self.hurry((40 - self.seconds - self.offset_s - 10) % 60 + 10)

    def is_ringing(self):
        count = len(self.sim.circuit.buzzer.notes)
        self.sim.run(1.1)
        return len(self.sim.circuit.buzzer.notes) > count

    def wake(self):
        if not is_lit(self.sim):
            click(self.sim)
            self.sim.run(2.5)

    def cut_power(self):
        off_s = self.random.choice([5, 5, 200, 400, 900, 2400, 4500])
        self.log.append(f"cut for {off_s} s")
        self.sim.power_cycle(off_s)
        self.sim.run(off_s + 2)

    def step_clock(self):
        self.wake()
        step_s = 60 * self.random.choice([-20, -10, -3, 3, 10, 20])
        self.log.append(f"step of {step_s} s")
        self.offset_s += step_s
        self.sim.run(-self.seconds % 1)
        set_time(self.sim, datetime.fromtimestamp(round(self.seconds + self.offset_s), UTC))


def alarms(choose, start):
    """As ALARM has them, and their moments. zoneinfo moves a skipped time on, and takes the first
    of a repeated one."""
    first = start.astimezone(BERLIN).replace(second=0, tzinfo=None) + timedelta(minutes=25)
    times = [first + timedelta(minutes=minutes) for minutes in choose.sample(range(70), 3)]
    moments = [time.replace(tzinfo=BERLIN).timestamp() for time in times]
    return ", ".join(f"{time:%H:%M}" for time in times), moments


def wait_for_the_router(story):
    network, asked = story.sim.network, len(story.sim.network.server.requests)
    story.hurry(story.random.choice([5, 120, 600]))
    network.present, back = True, story.seconds
    while len(network.server.requests) == asked:
        assert story.seconds < back + 90, story.log
        story.sim.run(1)


@pytest.mark.parametrize("seed", range(3))
@pytest.mark.parametrize(
    ("source", "sleep"),
    [("rtc", "awake"), ("rtc", "light"), ("rtc", "deep"), ("wifi", "awake"), ("wifi", "light")],
)
def test_the_alarm_rings_when_the_model_does(source, sleep, seed, simulate):
    choose, start = random.Random(f"{source}{sleep}{seed}"), datetime.fromisoformat(NIGHTS[seed])
    written, moments = alarms(choose, start)
    snooze_minutes = choose.choice([4, 9, 20])
    settings = {"ALARM": written, "SNOOZE_MINUTES": snooze_minutes, "FACE": "digits, date"}
    settings |= {"TIMEZONE": BERLIN.key} | SLEEPS[sleep] | (WIFI if source == "wifi" else {})
    story = Story(simulate, choose.random(), settings, start)
    model, sim = Model(round(story.seconds), moments, 60 * snooze_minutes), story.sim
    heard = 0
    while True:
        story.next_minute()
        model.run_to(story.seconds)
        is_ringing, was_due = story.is_ringing(), model.is_ringing
        model.run_to(story.seconds + 1)
        story.log.append((f"{datetime.fromtimestamp(story.seconds, UTC):%X}", is_ringing))
        if story.seconds - model.changed < _DOUBT_S:
            continue
        assert is_ringing == was_due, (settings, story.log[-12:])
        heard += is_ringing
        if story.seconds + story.offset_s > max(moments) + 600 and not model.is_snoozed:
            break
        luck = choose.random()
        if luck < (0.25 if is_ringing or model.is_snoozed else 0.03):
            model.knows_time = False
            sim.network.present = False
            story.cut_power()
            if source == "wifi":
                wait_for_the_router(story)
            model.run_to(story.seconds)
            model.find_time()
        elif luck > 0.92 and source == "rtc":
            story.step_clock()
            model.run_to(story.seconds - 4)
            model.offset = story.offset_s
        elif is_ringing and luck < 0.7:
            story.log.append("snooze" if luck < 0.55 else "stop")
            (click if luck < 0.55 else hold)(sim)
            (model.snooze if luck < 0.55 else model.stop)()
        elif 0.7 < luck < 0.8 and not (is_ringing or model.is_snoozed):
            story.wake()
            hold(sim)  # which opens the editor, and leaves it open
        elif source == "wifi":
            sim.network.present = luck < 0.5
    assert heard and "failed" not in sim.console, story.log


@pytest.mark.parametrize("sleep", SLEEPS)
@pytest.mark.parametrize("name", ["stopwatch", "timer"])
@pytest.mark.parametrize("seed", range(2))
def test_the_timer_and_the_stopwatch_count_true_time(name, sleep, seed, simulate):
    settings = {"FACE": "mine, digits", "TIMER_MINUTES": 25} | SLEEPS[sleep]
    top = f"def on_button(gesture, now): return now.{name}.on_button(gesture)"
    files = face("text", f"c.number(now.{name}.ms // 1000)", top)
    start = datetime.fromisoformat(NIGHTS[0])
    story = Story(simulate, f"{name}{sleep}{seed}", settings, start, files)
    sim, length_s = story.sim, 25 * 60 if name == "timer" else 95 * 60
    counted_s, since, doubt_s = 0, None, 2  # `since` is when it last started, while it runs

    def count():
        return counted_s + (story.seconds - since if since else 0)

    for _ in range(14):
        luck = story.random.random()
        if luck < 0.15 or not since:
            story.wake()
            click(sim)
            counted_s, since = count(), None if since else story.seconds
        elif luck < 0.45:
            story.cut_power()
        elif luck < 0.75:
            story.step_clock()
        doubt_s += 1
        if count() < length_s - 90:
            story.next_minute()
        if count() > length_s - 30:
            break
        story.wake()
        assert int(text(sim)) == pytest.approx(count(), abs=doubt_s), story.log
    if name == "timer" and since:
        story.hurry(max(length_s - count(), 0) + doubt_s + 4)
        assert story.is_ringing() == (count() < length_s + LATEST_S + doubt_s), story.log
        story.hurry(RING_S)
        assert not story.is_ringing()
