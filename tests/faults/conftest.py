import pytest

from lightdial_tools import drive


@pytest.fixture(params=drive.BOARDS)
def start(request, simulate):
    """`simulate` on each board, with a check afterwards that no electrical rule was broken."""
    started = []

    def start(*arguments, **options):
        started.append(simulate(*arguments, board=request.param, **options))
        return started[-1]

    yield start
    assert [rule for sim in started for rule in sim.circuit.violations] == []
