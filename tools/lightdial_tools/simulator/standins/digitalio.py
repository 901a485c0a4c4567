"""`digitalio`: one pin as an input or an output."""

from lightdial_tools.circuit import Drive

from ..bindings import Peripheral, constants
from . import importing_vm

__all__ = ["DigitalInOut", "Direction", "DriveMode", "Pull"]

vm = importing_vm()
Direction = constants("digitalio.Direction", "INPUT OUTPUT")
DriveMode = constants("digitalio.DriveMode", "PUSH_PULL OPEN_DRAIN")
Pull = constants("digitalio.Pull", "UP DOWN")
_PULLS = {None: Drive.FLOAT, Pull.UP: Drive.PULL_UP, Pull.DOWN: Drive.PULL_DOWN}


class DigitalInOut(Peripheral):
    __slots__ = ("_is_open_drain", "_is_output", "_pull", "_value")

    def __init__(self, pin: object, /) -> None:
        super().__init__(vm, vm.free_port(pin))
        self.switch_to_input()

    def switch_to_input(self, pull: object = None) -> None:
        self._check()
        if pull not in _PULLS:
            raise TypeError(f"pull must be of type Pull or None, not {type(pull).__name__}")
        self._is_output, self._pull = False, pull
        vm.drive(self._ports[0], _PULLS[pull])

    def switch_to_output(self, value: object = False, drive_mode: object = None) -> None:
        self._check()
        self._is_output, self._is_open_drain = True, drive_mode is DriveMode.OPEN_DRAIN
        self.value = bool(value)

    def _require(self, output: bool, complaint: str) -> None:
        self._check()
        if self._is_output != output:
            raise AttributeError(f"{complaint} when direction is {'in' if output else 'out'}put.")

    @property
    def direction(self) -> object:
        self._check()
        return Direction.OUTPUT if self._is_output else Direction.INPUT

    @direction.setter
    def direction(self, direction: object) -> None:
        if direction is Direction.OUTPUT:
            self.switch_to_output()
        elif direction is Direction.INPUT:
            self.switch_to_input()
        else:
            raise ValueError("Invalid direction")

    @property
    def value(self) -> bool:
        self._check()
        return vm.circuit.level(self._ports[0].name)

    @value.setter
    def value(self, value: bool) -> None:
        self._require(True, "Cannot set value")
        self._value = bool(value)
        high = Drive.FLOAT if self._is_open_drain else Drive.HIGH
        vm.drive(self._ports[0], high if value else Drive.LOW)

    @property
    def drive_mode(self) -> object:
        self._require(True, "Drive mode not used")
        return DriveMode.OPEN_DRAIN if self._is_open_drain else DriveMode.PUSH_PULL

    @drive_mode.setter
    def drive_mode(self, drive_mode: object) -> None:
        self._require(True, "Drive mode not used")
        self.switch_to_output(self._value, drive_mode)

    @property
    def pull(self) -> object:
        self._require(False, "Pull not used")
        return self._pull

    @pull.setter
    def pull(self, pull: object) -> None:
        self._require(False, "Pull not used")
        self.switch_to_input(pull)
