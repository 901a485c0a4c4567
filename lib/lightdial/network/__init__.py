"""The radio, and the time from the network."""
