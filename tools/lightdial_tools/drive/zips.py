"""A drive as a zip."""

import io
import zipfile
from collections.abc import Mapping

from .libraries import LIBRARIES, library
from .shipped import ROOT


def for_dragging(build: str, files: Mapping[str, bytes]) -> bytes:
    """A whole drive of this build, with the licences of all that is on it."""
    licences = [f"Lightdial\n\n{(ROOT / 'LICENSE').read_text(encoding='utf-8')}"]
    for package in map(library, LIBRARIES[build]):
        licence = next(file for file in package.files or () if file.name == "LICENSE")
        licences.append(f"{package.name} {package.version}\n\n{licence.read_text('utf-8')}")
    return zipped({**files, "LICENSES.txt": "\n\n".join(licences).encode()})


def zipped(files: Mapping[str, bytes]) -> bytes:
    buffer = io.BytesIO()
    with zipfile.ZipFile(buffer, "w") as archive:
        for name, data in sorted(files.items()):
            entry = zipfile.ZipInfo(name)  # undated, so that one source gives one zip
            entry.external_attr = 0o644 << 16
            archive.writestr(entry, data, zipfile.ZIP_DEFLATED)
    return buffer.getvalue()
