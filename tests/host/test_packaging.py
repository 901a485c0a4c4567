"""Lightdial works once installed, far from its checkout. These tests use the package registry."""

import json
import re
import shutil
import subprocess
import sys
import urllib.request
import venv
from pathlib import Path

import pytest

from lightdial_tools import drive

pytestmark = [
    pytest.mark.long,
    pytest.mark.skipif(not shutil.which("git"), reason="git is not installed"),
]


def run(*command, cwd=None):
    result = subprocess.run(command, cwd=cwd, capture_output=True, text=True, timeout=600)
    assert result.returncode == 0, result.stderr
    return result.stdout


def pip(python, *arguments):
    return run(sys.executable, "-P", "-m", "pip", "--python", python, *arguments)


@pytest.fixture
def repository(write):
    """The working tree as a repository of its own, so that uncommitted changes are tested too."""
    listed = run("git", "ls-files", "--cached", "--others", "--exclude-standard", cwd=drive.ROOT)
    own = {name for name in drive.user_files(drive.ROOT) if "/" in name}
    names = [name for name in listed.splitlines() if (drive.ROOT / name).is_file()]
    names = [name for name in names if name not in own]
    folder = write("repository", {name: (drive.ROOT / name).read_bytes() for name in names})
    author = ("-c", "user.name=Test", "-c", "user.email=test@example.org")
    for command in (("init",), ("add", "."), (*author, "commit", "--no-gpg-sign", "-m", "Test")):
        run("git", *command, cwd=folder)
    return folder.absolute()


@pytest.mark.parametrize("source", ["wheel", "git URL"])
def test_sim_render_and_build_work_from_a_plain_install(source, repository, succeeds, tree):
    venv.create("venv")
    python, lightdial = Path("venv/bin/python").absolute(), Path("venv/bin/lightdial").absolute()
    if source == "wheel":
        pip(python, "wheel", "--no-deps", repository)
        pip(python, "install", "--no-compile", *Path().glob("lightdial-*.whl"))
    else:
        pip(python, "install", f"git+{repository.as_uri()}")
    shutil.rmtree(repository)

    installed = {
        entry["name"].lower() for entry in json.loads(pip(python, "list", "--format=json"))
    }
    assert "lightdial" in installed
    assert not installed & {"ziglang", "rp2040py", "mpy-cross", "mpy_cross", "mypy", "pytest"}

    example = min(drive.ROOT.glob("examples/*.toml"))
    run(lightdial, "build", example.stem, "-o", "installed")
    succeeds("build", example, "-o", "checkout")
    assert tree("installed").keys() == tree("checkout").keys()

    settings = ("--set", "DISPLAY=segments", "--set", "FACE=digits")
    state = json.loads(
        run(lightdial, "render", *settings, "--at", "2026-12-18T10:12:37Z", "-o", "-")
    )
    assert state["displays"][0]["text"].replace(":", "") == "1012"
    run(lightdial, "render", "-o", "clock.png")
    assert Path("clock.png").read_bytes().startswith(b"\x89PNG")

    command = (lightdial, "sim", "--port", "0", "--no-browser")
    with subprocess.Popen(command, stdout=subprocess.PIPE, text=True) as sim:
        try:
            address = re.search(r"http://(127\.0\.0\.1|localhost):\d+", sim.stdout.readline())[0]
            no_proxy = urllib.request.build_opener(urllib.request.ProxyHandler({}))
            with no_proxy.open(address, timeout=60) as page:
                assert b"Lightdial" in page.read()
        finally:
            sim.kill()
