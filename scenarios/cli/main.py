"""The entry point, and how every way of stopping early is made clean."""

import atexit
import codecs
import gc
import io
import os
import sys
import warnings
from collections.abc import Callable

from abm.errors import InputError, printable

_PLAIN_SIGNS = {"−": "-", "→": "->", "…": "...", "λ": "lambda", "ε": "epsilon"}


def main() -> None:
    """Run the ``peermon`` command."""

    def run_app() -> None:
        from scenarios.cli.app import app

        app(prog_name="peermon")

    atexit.register(gc.freeze)  # collecting a large team only to exit would take seconds
    guarded(run_app)


def guarded(program: Callable[[], object]) -> None:
    """Run a program so that bad input, Ctrl-C and a closed pipe end it without a traceback."""
    codecs.register_error("peermon", _plain_signs)
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="peermon")
    try:
        with warnings.catch_warnings():
            warnings.showwarning = lambda message, *_, **__: _tell(f"Note: {message}")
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
