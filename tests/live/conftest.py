import contextlib
import http.client
import json
import os
import re
import subprocess
import sys
import time
from datetime import UTC, datetime
from pathlib import Path

import pytest

from lightdial_tools.live.messages import Controls, Memory, Setup, Step
from lightdial_tools.live.runner import Runner

PATIENCE_S = 60  # only ever spent by a test that is failing
NOON = Memory(datetime(2027, 3, 1, 12, tzinfo=UTC))


class Sim:
    """`lightdial sim` in a process of its own, as a user starts it, with a folder of one face."""

    def __init__(self, folder, *options):
        self.folder = folder
        (folder / "faces").mkdir(exist_ok=True)
        self.save("settings.toml", 'DISPLAY = "segments"\nFACE = "mine"\n')
        self.save_face('text.write("1234")')
        command = [Path(sys.executable).with_name("lightdial"), "sim", "--no-browser", *options]
        # As on a computer that has no Node, and has never made a site.
        env = os.environ | {"PATH": "", "XDG_CACHE_HOME": str(folder / ".cache")}
        self.process = subprocess.Popen(
            command, cwd=folder, env=env, stdout=subprocess.PIPE, stderr=subprocess.PIPE, text=True
        )
        address = re.search(r"http://127\.0\.0\.1:(\d+)/", self.process.stdout.readline())
        assert address, self.close()
        self.url, self.port = address[0], int(address[1])
        self.key = self.process.stdout.readline().split("#key=")[1].strip()

    def close(self):
        """End it, and return what it wrote to stderr."""
        self.process.terminate()
        # The worker shares these pipes, so this returns only when it has ended too.
        return self.process.communicate(timeout=PATIENCE_S)[1]

    def save(self, name, text):
        (self.folder / name).write_text(text)

    def save_face(self, statement, rest=""):
        """Write faces/mine.py, with `statement` on line 3."""
        self.save(
            "faces/mine.py", f'CANVAS = "text"\ndef draw(text, now):\n    {statement}\n{rest}'
        )

    def request(self, method, path, body=None, headers=()):
        with contextlib.closing(http.client.HTTPConnection("127.0.0.1", self.port)) as connection:
            connection.request(method, path, body, dict(headers))
            response = connection.getresponse()
            return response.status, response.read()

    def send(self, **message):
        headers = {"Content-Type": "application/json"}
        return self.request("POST", "/control", json.dumps(message), headers)[0]

    def until(self, wanted):
        """The first frame that `wanted` accepts."""
        frame, deadline = {"version": 0}, time.monotonic() + PATIENCE_S
        while time.monotonic() < deadline:
            frame = json.loads(self.request("GET", f"/frame?after={frame['version']}")[1])
            if wanted(frame):
                return frame
        raise AssertionError(frame | {"picture": "..."})

    def events(self):
        """What the page is sent, one event after another."""
        with contextlib.closing(http.client.HTTPConnection("127.0.0.1", self.port)) as connection:
            connection.request("GET", "/events")
            for line in connection.getresponse():
                if line.strip():
                    yield json.loads(line.removeprefix(b"data: "))

    def until_shown(self, description):
        return self.until(lambda frame: frame["description"] == description)


@pytest.fixture
def start_sim(tmp_path):
    started = []

    def start(*options):
        started.append(Sim(tmp_path, *options))
        return started[-1]

    yield start
    assert "".join(sim.close() for sim in started if sim.process.returncode is None) == ""


@pytest.fixture
def sim(start_sim):
    sim = start_sim("--port", "0")
    sim.until_shown("segments 1234")
    return sim


@pytest.fixture
def start(tmp_path):
    """Starts runners in this process, on virtual time, with the page's choices."""

    def start(text="", memory=NOON, **choices):
        content = text if isinstance(text, bytes) else text.encode()
        (tmp_path / "settings.toml").write_bytes(content)
        runner = Runner(Setup(tmp_path, None, {}), Controls(**choices), memory)
        stack.enter_context(runner.sim)
        runner.step(Step(Controls(), 1.5))
        return runner

    with contextlib.ExitStack() as stack:
        yield start
