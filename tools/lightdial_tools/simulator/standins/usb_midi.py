"""`usb_midi`, which a clock can only turn off, and only before USB has started."""

from . import importing_vm

__all__ = ["disable"]

vm = importing_vm()


def disable() -> None:
    if vm.machine.usb_started:
        raise RuntimeError("Cannot change USB devices now")
