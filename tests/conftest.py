"""What every folder of tests shares.

Run them with `pytest`. `python -m pytest` puts the project's root on the path, where code.py hides
the standard module of that name.
"""

import contextlib
import gc
import os
from pathlib import Path

import pytest
from hypothesis import settings

from lightdial_tools.simulator import Simulator

settings.register_profile("seeded", derandomize=True, deadline=None, database=None)
settings.load_profile("seeded")
gc.set_threshold(700, 10, 100)  # full collections a tenth as often: one comes before each test


def pytest_collection_modifyitems(items):
    """Start the long tests first, or the run would end with one core waiting for the other."""
    items.sort(key=lambda item: not item.get_closest_marker("long"))


def pytest_runtest_logstart():
    """Keep all that is alive out of later collections, which each simulated SAMD21 sets off."""
    gc.collect()
    gc.freeze()


@pytest.fixture(scope="session", autouse=True)
def away_from_the_clone(tmp_path_factory):
    """In the clone, a command that is given no DRIVE would take its owner's settings and faces."""
    with pytest.MonkeyPatch.context() as patch:
        for name, value in os.environ.items():
            if name.startswith("CIRCUITPY_") and Path(value).is_file():
                patch.setenv(name, str(Path(value).absolute()))
        patch.chdir(tmp_path_factory.mktemp("elsewhere"))
        yield


@pytest.fixture
def simulate():
    """Makes simulators, from Simulator's own arguments, and closes them after the test."""
    with contextlib.ExitStack() as stack:
        yield lambda *arguments, **options: stack.enter_context(Simulator(*arguments, **options))
