"""The entry point."""

import atexit
import gc

from scenarios.terminal import guarded


def main() -> None:
    """Run the ``peermon`` command."""

    def run_app() -> None:
        from scenarios.cli.app import app

        app(prog_name="peermon")

    atexit.register(gc.freeze)  # collecting a large team only to exit would take seconds
    guarded(run_app)
