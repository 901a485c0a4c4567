"""A scanned display's driver in the simulator, with the test in place of the clock."""

import pytest

NO_PROGRAM = {"boot.py": None, "code.py": None}


class Bench:
    def __init__(self, sim, name):
        sim.run(0.001)
        self.sim, self.name = sim, name
        self.model = getattr(sim.circuit, name)
        (settings,) = sim.load("lightdial.settings.reader").read().displays
        driver = sim.load(f"lightdial.displays.{name}.driver")
        self.display = driver.Display(None, *settings.arguments)

    def look(self, seconds=0.03):
        """Wait, and expose the model to the last whole frame."""
        self.sim.run(seconds)
        return self.sim.displays[0]

    def show(self, canvas, brightness=255):
        self.display.show(canvas, brightness)
        return self.look()


@pytest.fixture
def bench(simulate):
    """Makes benches from a display's name and settings, and checks that no rule was broken."""
    benches = []

    def make(name, **settings):
        benches.append(Bench(simulate(None, {"DISPLAY": name, **settings}, NO_PROGRAM), name))
        return benches[-1]

    yield make
    assert [rule for each in benches for rule in each.sim.circuit.violations] == []


@pytest.fixture
def load(simulate):
    """Imports board modules on a board that runs nothing."""
    return simulate(files=NO_PROGRAM).load
