"""Which file endings there are. Checking one loads nothing heavy."""

import os
from collections.abc import Collection
from pathlib import Path

from abm.errors import InputError
from viz.files.atomic import check_target

FOLDER = "/"
TABLES = (".csv", ".json")
PICTURES = (".png", ".svg", ".pdf")
TRACES = (*PICTURES, ".gif", ".html", *TABLES, ".graphml", ".nfg", FOLDER)


def checked_ending(path: str, allowed: Collection[str]) -> str:
    """The path's ending, provided that it is allowed and that the file can be written."""
    ending = FOLDER if path.endswith((FOLDER, os.sep)) else Path(path).suffix.lower()
    if ending not in allowed:
        raise InputError(
            f"The ending {ending!r} names no format here. Use one of {' '.join(allowed)}", "", path
        )
    if ending != FOLDER:
        check_target(Path(path))
    return ending
