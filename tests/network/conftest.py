import pytest
from at_home import AT_HOME, SECRET
from online import ONLINE, PICO_W, WATCHER


@pytest.fixture
def online(simulate):
    """Makes a clock on a healthy network, with a face that reports each fault that it can see."""

    def online(settings=None, board=PICO_W, **options):
        sim = simulate(settings=ONLINE | (settings or {}), files=WATCHER, board=board, **options)
        sim.network.ssid, sim.network.password = ONLINE["WIFI_SSID"], ONLINE["WIFI_PASSWORD"]
        sim.network.join_ms = 2500
        return sim

    return online


@pytest.fixture
def at_home(simulate):
    """Makes a clock with a healthy broker, and runs it for `seconds`: by default, until online."""

    def at_home(settings=None, seconds=2, board=PICO_W, **options):
        sim = simulate(settings=AT_HOME | (settings or {}), board=board, **options)
        sim.network.broker.user, sim.network.broker.password = "clock", SECRET
        sim.run(seconds)
        return sim

    return at_home
