import io
import re
import sys

import pytest

from lightdial_tools import cli
from lightdial_tools.commands import build


def test_version(capfd):
    with pytest.raises(SystemExit, match="0"):
        cli.main(["--version"])
    assert re.fullmatch(r"Lightdial \d+\.\d+\.\d+\n", capfd.readouterr().out)


@pytest.mark.parametrize("command", cli.COMMANDS)
def test_every_command_has_help(command, capfd):
    with pytest.raises(SystemExit, match="0"):
        cli.main([command, "--help"])
    assert capfd.readouterr().out.startswith(f"usage: lightdial {command} [-h] ")


@pytest.mark.parametrize(
    ("argv", "named"),
    [
        ("", "COMMAND"),
        ("biuld", "biuld"),
        ("build --board esp32", "esp32"),
        ("build --set FACE", "KEY=VALUE"),
        ("build --fast", "--fast"),
        ("new-face", "NAME"),
    ],
)
def test_bad_arguments_get_one_sentence(argv, named, refusal):
    assert named in refusal(*argv.split())


@pytest.mark.parametrize(
    ("error", "status", "sentence"),
    [
        (KeyboardInterrupt(), 130, "Interrupted."),
        (OSError(28, "No space left on device", "x"), 1, "x: No space left on device."),
        (KeyError("x"), 1, "Lightdial has a bug, KeyError('x'); set PYTHONDEVMODE=1 to see where."),
    ],
)
def test_no_failure_shows_a_traceback(error, status, sentence, lightdial, monkeypatch):
    def fail(args):
        raise error

    monkeypatch.setattr(build, "run", fail)
    assert lightdial("build") == (status, "", f"lightdial: {sentence}\n")


@pytest.mark.parametrize(
    ("argv", "encoding", "status", "printed"),
    [
        ("wiring wifi-ring", "cp1252", 0, "330 ohm resistor"),
        ("wiring wifi-ring", "ascii", 0, "470 uF capacitor"),
        ("check Łódź", "cp1252", 0, "\\u0141ód\\u017a has no problems"),
        ("check 時計", "cp1252", 1, "\\u6642\\u8a08 is not a folder"),
    ],
)
def test_output_that_is_redirected_in_a_narrow_encoding(
    argv, encoding, status, printed, write, monkeypatch
):
    write("Łódź", {"settings.toml": "HOURS = 12"})
    output = io.TextIOWrapper(io.BytesIO(), encoding, write_through=True)
    monkeypatch.setattr(sys, "stdout", output)
    monkeypatch.setattr(sys, "stderr", output)
    assert cli.main(argv.split()) == status
    assert printed in output.buffer.getvalue().decode(encoding)
