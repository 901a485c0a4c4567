"""When a clock must ring, as docs/alarms.md has it. It shares nothing with the board's code."""

RING_S, LATEST_S = 5 * 60, 60 * 60


class Model:
    """`moments` are the alarms' UTC seconds. The clock is `offset` ahead of the true `second`."""

    def __init__(self, second, moments, snooze_s):
        self.second, self.offset = second, 0
        self.knows_time = True
        self.changed = second  # when anything last started or stopped ringing
        self._owed, self._snooze_s = set(moments), snooze_s
        self._bell = None  # when the ringing that nobody has stopped starts, or started
        self._heard_s = 0

    @property
    def is_ringing(self):
        return self.knows_time and self._bell is not None and self._bell <= self.second

    @property
    def is_snoozed(self):
        return self._bell is not None and self._bell > self.second

    def run_to(self, second):
        while self.second < second:
            was_ringing = self.is_ringing
            self.second += 1
            self._tick()
            if self.is_ringing != was_ringing:
                self.changed = self.second

    def _tick(self):
        self._heard_s = self._heard_s + 1 if self.is_ringing else 0
        if self._heard_s >= RING_S:
            self.stop()
        for moment in [*self._owed] if self.knows_time else ():
            if 0 <= self.second + self.offset - moment < LATEST_S + 60:
                self._owed.remove(moment)
                self._bell, self._heard_s = self.second, 0

    def snooze(self):
        self._bell = self.second + self._snooze_s

    def stop(self):
        self._bell = None

    def find_time(self):
        self.knows_time, self.changed = True, self.second
        if self._bell is not None and self.second - self._bell >= LATEST_S:
            self.stop()
