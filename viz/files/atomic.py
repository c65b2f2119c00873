"""Writing a file so that a failure leaves the old one whole."""

import os
import secrets
import shutil
import stat
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from abm.errors import InputError


@contextmanager
def explained(path: Path) -> Iterator[None]:
    """Turn a failure to write this path into a message with a remedy."""
    try:
        yield
    except OSError as error:
        remedy = "Check that the disk has room and the file is not open, or choose another path."
        raise InputError(
            f"Cannot write: {error.strerror or error}. {remedy}", "", str(path)
        ) from None


def check_target(path: Path) -> None:
    """Refuse a file that cannot be written, before any work goes into it."""
    with explained(path):
        if not path.parent.is_dir():
            problem = f"The folder {path.parent} does not exist. Create it, or choose another."
        elif path.is_dir():
            problem = "This is a folder. Name a file in it."
        elif path.exists() and _read_only(path):
            problem = "The file is read-only. Make it writable, or choose another path."
        elif not os.access(path.resolve().parent, os.W_OK):
            problem = "The folder is read-only. Make it writable, or choose another."
        else:
            return
    raise InputError(problem, source=str(path))


def write_whole(path: Path, content: bytes | str) -> None:
    """Write beside the target, then swap the finished file in."""
    check_target(path)
    target = path.resolve()
    draft = target.with_name(f".peermon-{secrets.token_hex(6)}.part")
    with explained(path):
        try:
            draft.write_bytes(content.encode() if isinstance(content, str) else content)
            if target.exists():
                shutil.copymode(target, draft)
            draft.replace(target)
        finally:
            draft.unlink(missing_ok=True)


def make_folder(path: Path) -> None:
    """Create a folder of outputs, if it is not there."""
    with explained(path):
        path.mkdir(parents=True, exist_ok=True)


def _read_only(path: Path) -> bool:
    """For files only: Windows marks folders such as Documents read-only, and means nothing by it.

    A rename would replace a read-only file without complaint, and so would root.
    """
    writable = path.stat().st_mode & (stat.S_IWUSR | stat.S_IWGRP | stat.S_IWOTH)
    return not writable or not os.access(path, os.W_OK)
