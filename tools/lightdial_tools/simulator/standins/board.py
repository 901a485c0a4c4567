"""`board`: the pins, under the names that this board gives them."""

from . import importing_vm

vm = importing_vm()
board_id = vm.board.id
globals().update(vm.board.pins)

__all__ = ["board_id"]
__all__ += vm.board.pins
