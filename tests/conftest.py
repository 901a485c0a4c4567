"""What every folder of tests shares.

Run them with `pytest`. `python -m pytest` puts the project's root on the path, where code.py hides
the standard module of that name.
"""

import contextlib

import pytest
from hypothesis import settings

from lightdial_tools.simulator import Simulator

settings.register_profile("seeded", derandomize=True, deadline=None, database=None)
settings.load_profile("seeded")


@pytest.fixture
def simulate():
    """Makes simulators, from Simulator's own arguments, and closes them after the test."""
    with contextlib.ExitStack() as stack:
        yield lambda *arguments, **options: stack.enter_context(Simulator(*arguments, **options))
