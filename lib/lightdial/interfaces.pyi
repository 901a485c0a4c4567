"""What the parts expect of each other. Only the type checker reads this file."""

from array import array
from collections.abc import Callable, Generator
from typing import Protocol, TypeAlias, TypeVar

from .canvas.matrix import Matrix
from .canvas.ring import Ring
from .canvas.text import Text
from .now import Now

Canvas: TypeAlias = Ring | Matrix | Text
_Canvas_contra = TypeVar("_Canvas_contra", bound=Canvas, contravariant=True)

class Display(Protocol):
    """A driver: displays/NAME/driver.py. `show` is given only canvases that `canvas` made."""

    @property
    def KINDS(self) -> tuple[str, ...]: ...
    @property
    def full_ma(self) -> int: ...
    def canvas(self, kind: str) -> Canvas: ...
    def show(self, canvas: Canvas, brightness: int) -> None: ...
    def off(self) -> None: ...

class Painter(Protocol):
    """A driver whose `show` can be taken in steps, so that a frame is weighed before it is sent."""

    def paint(self, canvas: Canvas, brightness: int) -> None: ...
    def load_ma(self) -> float: ...
    def send(self) -> None: ...

class _DrawsOn(Protocol[_Canvas_contra]):
    def draw(self, canvas: _Canvas_contra, now: Now, /) -> int | None: ...

# A face's module, or an object that draws as one does. docs/faces.md has the optional rest.
Face: TypeAlias = _DrawsOn[Ring] | _DrawsOn[Matrix] | _DrawsOn[Text]

class SunHeight(Protocol):
    def __call__(self, minute: float | None = None) -> float: ...

class Diffuser(Protocol):
    """What scatters a matrix's dots: the native kernels, or a `Dissolver`."""

    def diffuse(self, columns: bytearray, progress: int, appear: bool, /) -> None: ...

class Kernels(Diffuser, Protocol):
    """The native module. Each function has a Python twin, which says what it does."""

    paint: Callable[[bytearray, array[int], bytes, int, bytearray | memoryview, int], None]
    pack: Callable[..., None]
    spread: Callable[[bytearray, int, int, int, int, bytes], None]
    total: Callable[[bytearray], int]

# Something that has the buttons to itself while it lasts. It yields the ms to wait.
Activity: TypeAlias = Generator[int]

# Switches the LEDs' supply on or off.
Gate: TypeAlias = Callable[[bool], None]
