"""``python -m scenarios`` is the ``peermon`` command."""

from scenarios.cli.main import main

if __name__ == "__main__":
    main()
