"""Elimination: against QuantEcon, against bare Mesa agents, and at scale."""

import contextlib
import io
import subprocess
import tempfile
from collections.abc import Iterator
from itertools import combinations
from pathlib import Path

import numpy as np

import abm
from abm.game.custom import clause_data, table_rows
from benchmarks.measuring import PEERMON, Line, isolated, peak_megabytes, seconds, spread_team

_LAYERED = "dense tables, 10 rounds"


def lines() -> Iterator[Line]:
    """The figures."""
    for name, factor in (("chain of 11", 100), ("dense tables, 10 workers", 10), (_LAYERED, 10)):
        ours, building, solving, memory = isolated(_side_by_side, name)
        yield Line(f"{name}: peermon", ours, "s")
        yield Line(f"{name}: QuantEcon's payoff table", building, "s")
        yield Line(f"{name}: QuantEcon's elimination", solving, "s")
        yield Line(f"{name}: QuantEcon's memory", memory, "MB")
        theirs = solving if name.startswith("chain") else building + solving
        yield Line(f"{name}: speed-up", theirs / ours, "×", at_least=factor)

    abm.eliminate(abm.chain(spread_team(2)))
    small, double = _chain(1000), _chain(2000)
    yield Line("chain of 1,000", small, "s", at_most=1)
    yield Line("chain of 2,000 over 1,000", double / small, "×", at_most=2.5)

    runs = [
        (isolated(_bare_agents), isolated(_file_to_json, 10_000), isolated(_file_to_json, 100_000))
        for _ in range(3)
    ]
    bare, tenth, full = np.median([(a, b[0], c[0]) for a, b, c in runs], axis=0).tolist()
    yield Line("100,000 bare Mesa agents", bare, "s")
    yield Line("chain of 100,000, file to JSON", full, "s")
    yield Line("chain of 100,000 over bare agents", full / bare, "×", at_most=20)
    yield Line("chain of 100,000 over 10,000", full / tenth, "×", at_most=12)
    yield Line("chain of 100,000: memory", runs[0][2][1], "MB", at_most=625)
    terms = isolated(_terms_to_json, 100_000)
    yield Line(
        "chain of 100,000: its terms, over the rest", terms / (full - terms), "×", at_most=0.2
    )

    # In turn, so that a slow spell of the machine falls on both alike.
    pairs = [[isolated(_file_to_json, 100_000, q)[0] for q in (1, 0.9)] for _ in range(3)]
    accurate, erring = np.median(pairs, axis=0).tolist()
    yield Line("chain of 100,000 who err, over one who do not", erring / accurate, "×", at_most=1.3)
    ranks = seconds(lambda: abm.eliminate(abm.secret_ranks(spread_team(20), draws=100)))
    yield Line("secret ranks, 20 workers and 100 draws", ranks, "s", at_most=2)

    above = list(combinations(range(201), 2))
    dense = seconds(lambda: abm.eliminate(abm.graph(spread_team(200), above)))
    yield Line("graph of 200, monitored by all above", dense, "s", at_most=5)
    secret = seconds(
        lambda: abm.eliminate(abm.confidential(200, 0.1, shock_rate=1, effort_cost=0.1))
    )
    yield Line("confidential, 200 workers", secret, "s", at_most=5)
    asking = seconds(
        lambda: subprocess.run([*PEERMON, "--help"], capture_output=True, check=True), 7
    )
    yield Line("peermon --help", asking, "s", at_most=0.4)


def _chain(size: int) -> float:
    return seconds(lambda: abm.eliminate(abm.chain(spread_team(size))), 9)


def _side_by_side(name: str) -> tuple[float, float, float, float]:
    from benchmarks.general_solver import eliminated_workers, payoff_tables

    rng, rows = np.random.default_rng(0), table_rows(11)  # under random pay, nobody is eliminated
    tables = [dict(zip(rows, rng.random(len(rows)).tolist(), strict=True)) for _ in range(10)]
    if name == _LAYERED:  # a large bonus for matching her neighbour, added into each row
        tables = [
            {row: pay + 5 * (row[i] == row[i + 1]) for row, pay in table.items()}
            for i, table in enumerate(tables)
        ]

    def game() -> abm.Game:
        if name.startswith("chain"):
            return abm.chain(spread_team(11))
        pay = [abm.PayTable(i, range(11), table) for i, table in enumerate(tables, start=1)]
        return abm.custom(spread_team(10), pay)

    eliminated_workers(payoff_tables(abm.chain(spread_team(2))))  # QuantEcon compiles on first use
    expected = [[each.worker for each in round] for round in abm.eliminate(game()).rounds]
    ours = seconds(lambda: abm.eliminate(game()), 5)
    built, found, frozen = [], [], game()
    building = seconds(lambda: built.append(payoff_tables(frozen)), 1)
    solving = seconds(lambda: found.append(eliminated_workers(built[0])), 1)
    if found != [expected]:
        raise SystemExit(f"QuantEcon and peermon disagree on {name}: {found} and {expected}.")
    return ours, building, solving, peak_megabytes()


def _bare_agents() -> float:
    import mesa

    model = mesa.Model(rng=0)
    return seconds(lambda: [mesa.Agent(model) for _ in range(100_000)], 1)


def _terms_to_json(size: int) -> float:
    from scenarios.cli.output import garbage_collector_paused
    from viz.files.data import stamped

    clauses = abm.chain(spread_team(size)).clauses
    with garbage_collector_paused():
        return seconds(lambda: stamped({"pay": list(map(clause_data, clauses))}))


def _file_to_json(size: int, accuracy: float = 1) -> tuple[float, float]:
    """Through ``peermon run``, which pauses the garbage collector. The library does not."""
    from scenarios.cli.run import run

    with tempfile.TemporaryDirectory() as folder, contextlib.redirect_stdout(io.StringIO()):
        path = Path(folder) / "chain.toml"
        keys = f"shock_rate = 1\neffort_cost = 0.1\naccuracy = {accuracy}"
        path.write_text(f"{keys}\nlocations = {list(abm.first_best(size))}")
        run("lab", as_json=True)  # imports
        return seconds(lambda: run(str(path), as_json=True), 1), peak_megabytes()
