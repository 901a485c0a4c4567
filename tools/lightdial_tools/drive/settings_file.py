"""Changes to a settings.toml that leave the rest of it as it was written."""

import argparse
import codecs
import json
import re
from collections.abc import Mapping
from typing import AnyStr

_KEY = re.compile(r"[A-Za-z_][A-Za-z0-9_]*")
_INTEGER = re.compile(r"-?(0|[1-9][0-9]*)|0x[0-9A-Fa-f]+")
_CONTROL = re.compile(r"[\x00-\x1f\x7f-\x9f\ud800-\udfff]")
_LINE_END = re.compile(r"\r\n?|\n")
# By the character that "surrogateescape" makes of each byte.
_WINDOWS_1252 = {0xDC00 + n: bytes([n]).decode("cp1252", "replace") for n in range(0x80, 0x100)}


def setting(argument: str) -> tuple[str, str]:
    """The argparse type of --set KEY=VALUE."""
    before, equals, value = argument.partition("=")
    key = before.strip().upper()
    if not equals or not _KEY.fullmatch(key) or _CONTROL.search(value):
        start = re.split(r"\W", argument.strip())[0]  # the rest may be a password
        raise argparse.ArgumentTypeError(f"what starts with {start!r} is not KEY=VALUE")
    if "WIFI_" not in key:
        return key, value.strip().strip("\"'")
    # Any character may be part of a name or a password, even a quote or a space at its end.
    value = value.strip(" ") if before.endswith(" ") else value
    is_quoted = len(value) > 1 and value[0] == value[-1] and value[0] in "\"'"
    return key, value[1:-1] if is_quoted else value


def decoded(content: bytes) -> str:
    """From UTF-8, from Windows-1252 where it is not that, or from UTF-16 with or without a mark."""
    if content.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)):
        text = content.decode("utf-16", "replace")
    elif b"\0" in content[:2]:
        text = content.decode("utf-16-be" if content[0] == 0 else "utf-16-le", "replace")
    else:  # to which PowerShell may have appended UTF-16
        text = content.replace(b"\0", b"").decode("utf-8-sig", "surrogateescape")
    return _LINE_END.sub("\n", text.translate(_WINDOWS_1252))


def with_settings(text: AnyStr, changes: Mapping[str, object]) -> AnyStr:
    """A settings file with each key's line replaced, or added at the end. None removes the key."""
    if isinstance(text, bytes):
        return with_settings(decoded(text), changes).encode() if changes else text
    for key, value in changes.items():
        line = "" if value is None else f"{key} = {_toml(value)}"
        lines = _LINE_END.split(text.removeprefix("\ufeff"))  # `splitlines` would part a value too
        if not lines[-1]:
            lines.pop()
        old = [n for n, found in enumerate(lines) if re.match(rf"\s*{key}\s*=", found, re.I)]
        for n in old:  # blanked, so that complaints give the line numbers of the user's file
            lines[n] = ""
        if old:
            lines[old[0]] = line
        elif line:
            lines.append(line)
        text = "\n".join(lines) + "\n"
    return text


def _toml(value: object) -> str:
    text = ", ".join(map(str, value)) if isinstance(value, list | tuple) else str(value)
    if isinstance(value, bool):
        return text.lower()
    return text if _INTEGER.fullmatch(text) else json.dumps(text, ensure_ascii=False)
