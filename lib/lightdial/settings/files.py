"""What the settings need to know of the files on the drive."""

import os


def display_names() -> list[str]:
    """The displays on the drive: each has a folder."""
    names = os.listdir("/lib/lightdial/displays")
    return sorted([name for name in names if "." not in name and name[:1] != "_"])
