"""Prints the lines of messages.txt."""

from . import said


def say(name: str, *args: object) -> None:
    """Print the message of that name, with `args` in its gaps."""
    with open("/lib/lightdial/messages.txt") as file:
        for line in file:
            if line.startswith(name + " "):
                print(line[len(name) :].strip().format(*args))
                return


def say_at(line: int | None, name: str, *args: object) -> None:
    """As `say`, with the place in settings.toml in the first gap."""
    say(name, "settings.toml" + (f" line {line}" if line else ""), *args)


def say_once(name: str, subject: object = None, *args: object) -> None:
    """As `say`, for a fault that may come back on every frame: once for each subject."""
    if (name, subject) not in said:
        said.append((name, subject))
        say(name, subject, *args)
