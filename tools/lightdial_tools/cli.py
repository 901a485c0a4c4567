"""The `lightdial` command: picks a sub-command, and turns every failure into one sentence."""

import argparse
import codecs
import importlib
import io
import sys
from collections.abc import Sequence
from typing import NoReturn

from lightdial_tools import drive
from lightdial_tools.commands import COMMANDS
from lightdial_tools.errors import CommandError

_FAILED = 1
_INTERRUPTED = 130  # 128 + SIGINT, as shells report it
_SPELT_OUT = {"Ω": "ohm", "µ": "u"}


class _Parser(argparse.ArgumentParser):
    def error(self, message: str) -> NoReturn:
        raise CommandError(f"{message.rstrip('.')}; see `{self.prog} --help`.")


def _run(argv: Sequence[str]) -> int:
    parser = _Parser(prog="lightdial", description="LED clock firmware for CircuitPython.")
    parser.add_argument("--version", action="version", version=f"Lightdial {drive.version()}")
    commands = parser.add_subparsers(metavar="COMMAND", required=True)
    for name, (module_name, summary) in COMMANDS.items():
        command = commands.add_parser(
            name, help=summary, description=f"lightdial {name}: {summary}"
        )
        if name in argv[:1]:
            module = importlib.import_module(f"lightdial_tools.commands.{module_name}")
            module.add_arguments(command)
            command.set_defaults(run=module.run)
    args = parser.parse_args(argv)
    return int(args.run(args))


def _fail(sentence: str, status: int = _FAILED) -> int:
    print("lightdial:", " ".join(sentence.split()), file=sys.stderr)
    return status


def _spell_out(error: UnicodeError) -> tuple[str, int]:
    """Stands in for what the output's encoding lacks: Windows redirects it as cp1252."""
    if not isinstance(error, UnicodeEncodeError):
        raise error
    char = error.object[error.start]
    return _SPELT_OUT.get(char, ascii(char)[1:-1]), error.start + 1


def main(argv: Sequence[str] | None = None) -> int:
    codecs.register_error("spell_out", _spell_out)
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="spell_out")
    try:
        return _run(sys.argv[1:] if argv is None else argv)
    except CommandError as error:
        return _fail(str(error))
    except KeyboardInterrupt:
        return _fail("Interrupted.", _INTERRUPTED)
    except OSError as error:
        place = f"{error.filename}: " if error.filename else ""
        return _fail(f"{place}{error.strerror or error}.")
    except Exception as error:
        if sys.flags.dev_mode:
            raise
        return _fail(f"Lightdial has a bug, {error!r}; set PYTHONDEVMODE=1 to see where.")
