"""The radio, the time from the network, and the line to an MQTT broker."""
