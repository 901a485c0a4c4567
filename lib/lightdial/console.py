"""Prints the lines of messages.txt."""

from .modules import data_file

_said: list[tuple[str, object]] = []


def say(name: str, *args: object) -> None:
    """Print the message of that name, with `args` in its gaps."""
    with data_file("messages.txt") as file:
        for line in file:
            if line.startswith(name + " "):
                print(line[len(name) :].strip().format(*args))
                return


def say_once(name: str, subject: object = None, *args: object) -> None:
    """As `say`, for a fault that may come back on every frame: once for each subject."""
    if (name, subject) not in _said:
        _said.append((name, subject))
        say(name, subject, *args)
