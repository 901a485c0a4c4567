"""Turns off the USB devices that a clock does not use, which leaves more memory on SAMD21."""

for name in ("usb_hid", "usb_midi"):
    try:
        __import__(name).disable()
    except ImportError:
        pass  # this firmware does not have it
