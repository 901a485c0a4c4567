"""The clock as a device of Home Assistant's. None of it is loaded without MQTT_BROKER."""
