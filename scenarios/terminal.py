"""What commands and study scripts share: the console, and a clean way of stopping early."""

from __future__ import annotations

import codecs
import io
import os
import sys
import warnings
from collections.abc import Callable
from functools import cache
from typing import TYPE_CHECKING

from abm.errors import InputError, printable

if TYPE_CHECKING:
    from rich.console import Console

_PLAIN_SIGNS = {"−": "-", "→": "->", "…": "...", "λ": "lambda", "ε": "epsilon"}


def console(*, stderr: bool = False) -> Console:
    """A terminal that reads no markup into users' text."""
    from rich.console import Console

    return Console(stderr=stderr, markup=False, highlight=False, emoji=False)


def report_written(path: object) -> None:
    """Say that a file was written."""
    console(stderr=True).print(printable(f"Wrote {path}"), style="dim", soft_wrap=True)


def guarded(program: Callable[[], object]) -> None:
    """Run a program so that bad input, Ctrl-C and a closed pipe end it without a traceback."""
    codecs.register_error("peermon", _plain_signs)
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="peermon")
    tell_once = cache(_tell)
    try:
        with warnings.catch_warnings():
            warnings.showwarning = lambda message, *_, **__: tell_once(f"Note: {message}")
            try:
                program()
            finally:
                sys.stdout.flush()
    except InputError as error:
        _tell(f"Error: {error}")
        sys.exit(2)
    except MemoryError:
        _tell("Error: Memory ran out. Use a smaller team, or a machine with more.")
        sys.exit(2)
    except KeyboardInterrupt:
        sys.exit(130)
    except OSError as error:
        os.dup2(os.open(os.devnull, os.O_WRONLY), 1)  # or Python fails again as it exits
        if isinstance(error, BrokenPipeError):
            sys.exit(1)
        _tell(f"Error: {error}. Check the path, and that the disk has room.")
        sys.exit(2)


def _plain_signs(error: UnicodeError) -> tuple[str, int]:
    """What an old console gets for a character that it lacks. A minus sign must not be lost."""
    assert isinstance(error, UnicodeEncodeError)
    character = error.object[error.start]
    return _PLAIN_SIGNS.get(character, ascii(character)[1:-1]), error.start + 1


def _tell(message: str) -> None:
    print(printable(message), file=sys.stderr)
