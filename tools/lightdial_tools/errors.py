"""How a command fails."""


class CommandError(Exception):
    """A failure that the user can mend. Its text is one sentence with the cause and the cure."""
