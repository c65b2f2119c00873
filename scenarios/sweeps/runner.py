"""Runs a sweep on this machine's cores or on a Dask cluster."""

from __future__ import annotations

import os
from collections.abc import Callable, Iterable, Iterator, Mapping
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path
from typing import TYPE_CHECKING, Any

import numpy as np

import abm
from abm import limits
from abm.errors import InputError, at_most, checked_list, whole
from abm.tabular import Row, Tabular
from scenarios.files.changing_kind import note_side_effects
from scenarios.files.loading import Source, load
from scenarios.files.scenario import Scenario
from scenarios.files.terms import HeldScenario
from scenarios.files.varying import DESIGN, full_key
from scenarios.runtime.play_options import PlayOptions
from scenarios.runtime.processes import cores
from scenarios.sweeps.checkpoint import open_checkpoint
from scenarios.sweeps.cluster import cluster_at
from scenarios.sweeps.grid import MOST_RUNS, Grid
from scenarios.sweeps.pool import local_pool
from viz.files.endings import checked_ending

if TYPE_CHECKING:
    import pandas as pd

_CHUNK_ROWS = 5000


@dataclass(frozen=True, repr=False)
class Sweep(Tabular):
    """A finished sweep. Its rows stay in its file until they are asked for.

    Attributes
    ----------
    path : pathlib.Path
        The CSV file.
    keys : tuple of str
        The keys that were varied.
    runs : int
        How many rows it has.
    resumed : int
        How many of them were in the file already.
    """

    path: Path
    keys: tuple[str, ...]
    runs: int
    resumed: int

    def rows(self) -> Iterator[Row]:
        """A row for each run."""
        for chunk in self._chunks():
            yield from ({str(k): v for k, v in row.items()} for row in chunk.to_dict("records"))

    def means(self, measure: str) -> pd.DataFrame:
        """Average a measure over the replications of each point.

        Parameters
        ----------
        measure : str
            A column of the file, such as "expected_payment".

        Returns
        -------
        pandas.DataFrame
            A row for each point, with its keys and that mean.
        """
        import pandas as pd

        keys = list(self.keys)
        parts = (
            chunk.astype({measure: float}).groupby(keys, sort=False)[measure].agg(["sum", "count"])
            for chunk in self._chunks()
        )
        totals = pd.concat(parts).groupby(keys, sort=False).sum()
        return (totals["sum"] / totals["count"]).rename(measure).reset_index()

    def summary(self) -> str:
        """How many runs there are, and how many failed."""
        failed, first = self.failures
        resumed = f" ({self.resumed:,} were there already)" if self.resumed else ""
        trouble = f" {failed:,} failed, the first with: {first}" if failed else ""
        return f"{self.runs:,} runs in {self.path}{resumed}.{trouble}"

    @cached_property
    def failures(self) -> tuple[int, str]:
        """How many runs failed, and why the first of them did."""
        failed, first = 0, ""
        for chunk in self._chunks():
            errors = chunk["error"].dropna()
            failed, first = failed + len(errors), first or next(iter(errors), "")
        return failed, first

    def _chunks(self) -> Iterator[pd.DataFrame]:
        import pandas as pd

        options: dict[str, Any] = {"keep_default_na": False, "na_values": [""]}
        if tuple(map(int, pd.__version__.split(".")[:2])) < (3, 1):  # later ones are always exact
            options["float_precision"] = "round_trip"
        with pd.read_csv(self.path, chunksize=_CHUNK_ROWS, **options) as chunks:
            yield from chunks


def sweep(
    source: Source,
    vary: Mapping[str, Iterable[Any]],
    out: str | os.PathLike[str],
    *,
    hold: bool = False,
    replications: int = 1,
    seed: int = 0,
    periods: int = 20,
    worlds: int = 1000,
    rule: str = "myopic",
    temperature: float = 0.1,
    update: str = "simultaneous",
    noise: str | float = "uniform",
    start: str = "random",
    jobs: int | None = None,
    scheduler: str | None = None,
    progress: Callable[[int, int], None] | None = None,
) -> Sweep:
    """Run a scenario at every combination of some values, into a CSV file.

    Each run eliminates, plays some periods of learning, and samples some worlds. If a sweep is
    stopped, the same call resumes it.

    Parameters
    ----------
    source : str, path, dict or Scenario
        Anything that ``load`` reads.
    vary : dict
        For each scenario key, its values. A key may reach into a list, as ``"locations.2"`` does.
    out : str or path
        The CSV file.
    hold : bool, default False
        Price the contract for the scenario as it is written, and keep that pay while the world
        varies. Keys of the contract still choose which contract that is.
    replications : int, default 1
        How many runs to make at each point.
    seed : int, default 0
        One seed gives one result, however many processes do the work.
    periods : int, default 20
        The periods of learning in each run.
    worlds : int, default 1000
        The worlds sampled in each run.
    rule : {"myopic", "fictitious", "logit"}, default "myopic"
        The learning rule.
    temperature : float, default 0.1
        How much the logit rule errs, in units of the effort cost.
    update : {"simultaneous", "random"}, default "simultaneous"
        Whether all workers choose at once, or one by one.
    noise : {"uniform", "adversarial"} or float, default "uniform"
        How shirkers' signals are made up. A number is the chance of A.
    start : str, default "random"
        "shirk", "work", "random", or who works at first, as in "Ada,Bo".
    jobs : int, optional
        How many processes to use. By default, one for each core.
    scheduler : str, optional
        The address of a Dask scheduler, to use instead of this machine.
    progress : function, optional
        It is called along the way, with how many are done and how many there are.

    Returns
    -------
    Sweep

    Examples
    --------
    >>> done = scenarios.sweep("lab", {"shock_rate": [1, 2]}, "two.csv", jobs=1)
    >>> done.means("rounds")["rounds"].tolist()
    [3.0, 3.0]
    """
    scenario = source if isinstance(source, Scenario) else load(source)
    held: dict[str, Any] | None = {} if hold else None
    if isinstance(scenario, HeldScenario):
        held = scenario.changes
        scenario = scenario.written
    values = _checked_values(vary)
    if DESIGN not in values:
        scenario = scenario.under()
    grid = Grid(
        scenario.data(),
        values,
        whole(replications, "replications", 1, MOST_RUNS),
        whole(seed, "seed", 0, 2**63),
        PlayOptions(rule, float(temperature), update, str(noise), start),
        whole(periods, "periods", 0, limits.PLAY_DECISIONS),
        whole(worlds, "worlds", 2, limits.WORLD_DRAWS),
        held,
    )
    at_most(grid.runs, MOST_RUNS, "runs", "Use a coarser grid or fewer replications.")
    grid.check_keys()
    kinds = values.get("contract.kind", ["hierarchy"] if "contract.layers" in values else [])
    for kind in kinds:
        note_side_effects(scenario, str(kind), keeps_epsilon="contract.epsilon" not in values)
    jobs = cores() if jobs is None else whole(jobs, "jobs", 1, 256)
    checked_ending(os.fspath(out), (".csv",))
    # A misspelt setting of play would fail every run, so try the settings on a team of one.
    trial = abm.star(abm.Team([0], shock_rate=1, effort_cost=1))
    PlayOptions(rule, temperature, update, str(noise)).model(trial, 0)
    with (
        local_pool(min(jobs, grid.runs)) if scheduler is None else cluster_at(scheduler) as pool,
        open_checkpoint(Path(out), grid) as checkpoint,
    ):
        resumed = checkpoint.done
        for rows in pool.rows(grid, resumed):
            checkpoint.append(rows)
            if progress:
                progress(checkpoint.done, grid.runs)
    return Sweep(Path(out), tuple(grid.vary), grid.runs, resumed)


def _checked_values(vary: Mapping[str, Iterable[Any]]) -> dict[str, list[Any]]:
    checked: dict[str, list[Any]] = {}
    for given, values in vary.items():
        if (key := full_key(given)) in checked:
            raise InputError(f"{key} is varied twice. Give all its values at once.", "vary")
        checked[key] = [
            np.asarray(v).tolist() if isinstance(v, np.generic | np.ndarray) else v
            for v in checked_list(values, "[1, 2]", f"vary.{key}", ordered=False)
        ]
    if not checked or not all(checked.values()):
        raise InputError(
            "Nothing varies. Give a key and its values, as in shock_rate=1,2,3.", "vary"
        )
    return checked
