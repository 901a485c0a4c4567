"""The end of what the clock has printed, and the complaints among it."""

from lightdial_tools.drive.trial import ALARMS
from lightdial_tools.simulator import Simulator

from .passwords import scrub

_CHARACTERS = 8000
_MOST_COMPLAINTS = 8
# An unset time has a notice of its own.
_NO_COMPLAINT = "Lightdial ", "Advice: ", "The time is not set", "The RTC has no valid time"


class Console:
    def __init__(self, sim: Simulator, passwords: tuple[str, ...]) -> None:
        self.text = ""
        self.alarms = ""
        self.complaints: dict[str, None] = {}
        self._sim, self._passwords = sim, passwords

    def read(self) -> None:
        """Take what has been printed, so that days of running use no more memory than a minute."""
        outputs = self._sim.machine.console
        for text, file in outputs:
            self.text = scrub(self.text + text, self._passwords)[-_CHARACTERS:]
            is_ours = not file or file.startswith("/lib/lightdial/")
            is_complaint = is_ours and text.strip() and not text.startswith(_NO_COMPLAINT)
            if is_ours and text.startswith(ALARMS):
                self.alarms = text.strip()
            elif is_complaint and len(self.complaints) < _MOST_COMPLAINTS:
                self.complaints[scrub(text, self._passwords).strip()[:_CHARACTERS]] = None
        outputs.clear()
        self._sim.receive()
