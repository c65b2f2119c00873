"""Listening on a port, and opening the browser."""

import ipaddress
import signal
import socket
import sys
import threading
import webbrowser

import uvicorn

from abm.errors import InputError
from scenarios.lessons.lesson import Lesson
from scenarios.server.app import create_app


def host_classroom(host: str, port: int, lessons: dict[str, Lesson], *, open_browser: bool) -> None:
    """Serve until Ctrl-C."""
    family = socket.AF_INET6 if ":" in host else socket.AF_INET
    try:
        listener = socket.create_server((host, port), family=family)
    except (OSError, UnicodeError) as error:
        remedy = "Choose another --port, or an address of this machine as --host."
        raise InputError(f"Cannot listen on {host}:{port} ({error}). {remedy}") from None
    with listener:
        bound, port = listener.getsockname()[:2]
        address = ipaddress.ip_address(bound)
        shown = "localhost" if address.is_unspecified else f"[{bound}]" if ":" in bound else bound
        # On loopback, a web page that points its own name at this machine gets no answer.
        private = address.is_loopback and address.version == 4
        app = create_app(lessons, ["localhost", bound, host] if private else ["*"])
        url = f"http://{shown}:{port}/"
        print(f"peermon is at {url} (Ctrl-C stops it)", flush=True)
        if address.is_unspecified:
            print(f"Your class can reach it at http://{socket.gethostname()}:{port}/", flush=True)
        if open_browser:
            threading.Thread(target=webbrowser.open, args=(url,), daemon=True).start()
        # uvicorn passes a termination on once it has stopped, which would skip Python's clean-up.
        signal.signal(signal.SIGTERM, lambda *_: sys.exit(0))
        config = uvicorn.Config(app, log_level="warning", timeout_graceful_shutdown=2)
        uvicorn.Server(config).run([listener])
