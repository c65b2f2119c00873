"""How soon input past each limit is refused, in a process capped at 1.5 GB of address space."""

import json
import resource
import subprocess
import tempfile
import time
from collections.abc import Iterator
from pathlib import Path
from typing import Any

from benchmarks.measuring import PEERMON, Line

_CAP = 1_500_000_000


def _team(size: int, **contract: Any) -> dict[str, Any]:
    return {"locations": "first-best", "workers": size, "contract": contract}


def lines() -> Iterator[Line]:
    """The figures."""
    overlapping = [{"worker": 1, "match": [j, j + 1, j + 2], "bonus": 1} for j in range(2, 28)]
    cases: dict[str, tuple[dict[str, Any], list[str]]] = {
        "a billion workers": (_team(10**9), []),
        "confidential, 100,000": (
            {"workers": 10**5, "contract": {"kind": "confidential", "p": 0.1}},
            [],
        ),
        "a clause with 39 monitors": (
            _team(40, kind="custom", pay=[{"worker": 1, "match": list(range(2, 41)), "bonus": 1}]),
            [],
        ),
        "28 monitors linked by overlap": (_team(30, kind="custom", pay=overlapping), []),
        "10,000 allocations": (
            {"allocations": [{"probability": 1e-4, "locations": [0.5]}] * 10**4},
            [],
        ),
        "a file of 150 MB": ({"description": "x" * 150_000_000}, []),
        "1,000 frames": (_team(1000), ["--out", "x.gif"]),
        "100,000 frames": (_team(100_000), ["--out", "x.gif"]),
        "a normal form of 30": (_team(30), ["--out", "x.nfg"]),
    }
    for what, (data, options) in cases.items():
        with tempfile.TemporaryDirectory() as folder:
            (Path(folder) / "s.json").write_text(
                json.dumps({"shock_rate": 1, "effort_cost": 1} | data)
            )
            start = time.perf_counter()
            done = subprocess.run(
                [*PEERMON, "run", "s.json", *options],
                cwd=folder,
                capture_output=True,
                text=True,
                check=False,
                preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_AS, (_CAP, _CAP)),
            )
            took = time.perf_counter() - start
        if done.returncode != 2 or not ("limit" in done.stderr or "range" in done.stderr):
            raise SystemExit(f"{what} was not refused by a limit: {done.stderr}")
        yield Line(f"refusing {what}", took, "s", at_most=2)
