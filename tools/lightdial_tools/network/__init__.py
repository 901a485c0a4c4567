"""A home network with a time server and an MQTT broker, on virtual time.

The simulator's `wifi` and `socketpool` talk to it, and so does the emulated Pico W's radio. Nothing
here opens a socket but `real_broker`, which has to be asked for.
"""

from .broker import Broker
from .router import Datagram, Join, Network
from .time_server import TimeServer

__all__ = ["Broker", "Datagram", "Join", "Network", "TimeServer"]
