"""The endings of the files that can be written. Checking an ending loads nothing heavy."""

import os
from collections.abc import Collection
from pathlib import Path

from abm.errors import InputError, at_most
from viz.files.atomic import check_target

FOLDER = "/"
MOST_FRAMES = 200
_MOST_STEPPED_WORKERS = 2000

SPREADSHEETS = (".csv", ".xlsx")
TABLES = (*SPREADSHEETS, ".json", ".tex")
PICTURES = (".png", ".svg", ".pdf")
RESULTS = (*TABLES, *PICTURES)
DRAWN = (*PICTURES, ".gif", FOLDER)  # which can hold one round, or the bare picture
FORMATS = (*PICTURES, ".gif", ".html", *TABLES, ".graphml", ".nfg", FOLDER)  # of an elimination


def check_size(ending: str, workers: int, frames: int) -> None:
    """Refuse an elimination that is too large for the format of this ending."""
    if ending in (".pdf", ".gif", ".html", FOLDER):
        remedy = "Write one overview picture with .png or .svg, or the data with .json."
        at_most(workers, _MOST_STEPPED_WORKERS, "workers to draw round by round", remedy)
        at_most(frames, MOST_FRAMES, "frames", remedy)
    elif ending == ".nfg":
        from abm.elimination import normal_form

        normal_form.check_size(workers, types=workers, allocations=1)


def checked_ending(path: str, allowed: Collection[str]) -> str:
    """The path's ending, provided that it is allowed and that the file can be written."""
    ending = FOLDER if path.endswith((FOLDER, os.sep)) else Path(path).suffix.lower()
    if ending not in allowed:
        cause = f"The ending {ending!r} names no format here" if ending else "This has no ending"
        files = " ".join(each for each in allowed if each != FOLDER)
        folder = f", or {Path(path).stem}/ for a folder of frames" if FOLDER in allowed else ""
        raise InputError(f"{cause}. Use one of {files}{folder}", "", path)
    if ending != FOLDER:
        check_target(Path(path))
    return ending
