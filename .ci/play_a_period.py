"""Serve from the installed package, and play a period: its pages and its schema must be in it."""

import json
import re
import subprocess
import sys
from urllib.request import ProxyHandler, Request, build_opener

SERVE = [sys.executable, "-m", "scenarios", "serve", "--no-browser", "--port", "0"]


def _ask(url, body=None, secret=""):
    headers = {"Content-Type": "application/json", "Authorization": f"Bearer {secret}"}
    sent = None if body is None else json.dumps(body).encode()
    with build_opener(ProxyHandler({})).open(Request(url, sent, headers), timeout=120) as answer:
        return answer.read().decode()


with subprocess.Popen([*SERVE, "--data", "rooms.sqlite"], stdout=subprocess.PIPE) as server:
    try:
        root = re.search(r"http://\S+", server.stdout.readline().decode())[0]
        made = json.loads(_ask(f"{root}api/rooms", {}))
        room = f"{root}api/rooms/{made['code']}"
        assert "Your name" in _ask(f"{root}join/{made['code']}")
        _ask(f"{room}/join", {"name": "Ann"})
        for period in (0, 1):
            _ask(f"{room}/advance", {"period": period}, made["key"])
        assert ",Ann,1,work," in _ask(f"{room}/results.csv", secret=made["key"])
    finally:
        server.terminate()
