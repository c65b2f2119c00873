"""Timing, and running a function in a fresh process so that its memory is its own."""

import multiprocessing
import re
import resource
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable, Iterator
from concurrent.futures import ProcessPoolExecutor
from contextlib import contextmanager
from typing import Any, NamedTuple, TypeVar
from urllib.parse import urlsplit

import abm

Result = TypeVar("Result")
PEERMON = [sys.executable, "-m", "scenarios"]


class Line(NamedTuple):
    """One figure, with the target that it must not exceed or must reach."""

    what: str
    value: float
    unit: str
    at_most: float | None = None
    at_least: float | None = None


def seconds(action: Callable[[], object], repeats: int = 3) -> float:
    """The median time of an action."""
    times = []
    for _ in range(repeats):
        start = time.perf_counter()
        action()
        times.append(time.perf_counter() - start)
    return sorted(times)[repeats // 2]


def peak_megabytes() -> float:
    """The most memory that this process has held."""
    peak = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss
    return peak / 1e6 if sys.platform == "darwin" else peak * 1024 / 1e6


def isolated(function: Callable[..., Result], *arguments: Any) -> Result:
    """What the function returns in a new process."""
    with ProcessPoolExecutor(1, multiprocessing.get_context("forkserver")) as pool:
        return pool.submit(function, *arguments).result()


class Server:
    """A real server on loopback, which keeps its rooms in this folder."""

    def __init__(self, folder: str) -> None:
        self._command = [*PEERMON, "serve", "--no-browser", "--data", f"{folder}/rooms"]
        self.url = "http://127.0.0.1:0/"

    def start(self) -> None:
        """Start it, on the port that it had before if it has had one."""
        command = [*self._command, "--port", str(urlsplit(self.url).port)]
        self.process = subprocess.Popen(command, stdout=subprocess.PIPE, text=True)
        assert self.process.stdout
        self.url = re.findall(r"http://\S+", self.process.stdout.readline())[0]


@contextmanager
def served() -> Iterator[Server]:
    """A server that has started, in a temporary folder."""
    with tempfile.TemporaryDirectory() as folder:
        server = Server(folder)
        server.start()
        try:
            yield server
        finally:
            server.process.terminate()
            server.process.communicate()


def spread_team(size: int, effort_cost: float | list[float] = 0.1) -> abm.Team:
    """A team at the first-best tasks, at shock rate 1."""
    return abm.Team(abm.first_best(size), shock_rate=1, effort_cost=effort_cost)
