"""What the tests of settings share: handing a file to a simulated board's reader."""

FACES = ["comet", "digits", "dots", "hands"]


def read(sim, content, function="read_values"):
    """What the reader makes of a settings.toml, and the lines that it prints."""
    sim.drive.write("settings.toml", content)
    before = len(sim.console)
    reader = getattr(sim.load("lightdial.settings.reader"), function)
    return reader(FACES, sim.machine.board.is_samd21), sim.console[before:].splitlines()


def faults(said):
    return [line for line in said if not line.startswith("Advice: ")]
