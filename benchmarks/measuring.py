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


@contextmanager
def served() -> Iterator[str]:
    """The address of a real server on loopback, which keeps its rooms in a temporary file."""
    with tempfile.TemporaryDirectory() as folder:
        command = [*PEERMON, "serve", "--port", "0", "--no-browser", "--data", f"{folder}/rooms"]
        with subprocess.Popen(command, stdout=subprocess.PIPE, text=True) as server:
            try:
                assert server.stdout
                yield re.findall(r"http://\S+", server.stdout.readline())[0]
            finally:
                server.terminate()


def spread_team(size: int, effort_cost: float | list[float] = 0.1) -> abm.Team:
    """A team at the first-best tasks, at shock rate 1."""
    return abm.Team(abm.first_best(size), shock_rate=1, effort_cost=effort_cost)
