"""The ways in which using the network can fail. Each one's text is a line for the console."""


class NetworkError(Exception):
    """This try came to nothing, and a later one may do better."""


class NotJoinedError(NetworkError):
    """The board is not on the network, so no server was troubled."""


class SlowDownError(NetworkError):
    """The server wants to be asked less often."""


class RefusedError(NetworkError):
    """The server does not want to be asked at all."""
