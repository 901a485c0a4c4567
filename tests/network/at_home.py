"""What the tests of MQTT share."""

import json

TOPIC = "lightdial/hall"
SECRET = "br0ker-s3cret"
AT_HOME = {"DISPLAY": "segments", "FACE": "digits", "WIFI_SSID": "home", "BUZZER_PIN": "GP22"}
AT_HOME |= {"MQTT_BROKER": "homeassistant.local", "MQTT_TOPIC": TOPIC}
AT_HOME |= {"MQTT_USER": "clock", "MQTT_PASSWORD": SECRET}


def state(sim, name):
    """What the broker would tell a newcomer."""
    payload = sim.network.broker.retained.get(f"{TOPIC}/{name}")
    return payload and payload.decode()


def command(sim, name, payload, seconds=0.6):
    sim.network.broker.publish(f"{TOPIC}/set/{name}", payload)
    sim.run(seconds)


def events(sim, name):
    sent = [each for each in sim.network.broker.published if each.topic == f"{TOPIC}/{name}"]
    assert not any(each.retain for each in sent)
    return [json.loads(each.payload)["event_type"] for each in sent]


def documents(sim):
    """Each discovery document that has been sent."""
    sent = sim.network.broker.published
    return [json.loads(each.payload) for each in sent if each.topic.endswith("/config")]
