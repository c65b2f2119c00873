"""The points of a sweep, and what one run measures."""

from __future__ import annotations

import hashlib
import json
import math
from collections.abc import Sequence
from dataclasses import asdict, dataclass
from typing import Any

import numpy as np
import tomli

import abm
from abm.errors import InputError, brief, printable, whole
from abm.tabular import Row
from scenarios.files.kinds import kind_called
from scenarios.files.scenario import ADVICE_KEYS, Scenario
from scenarios.files.terms import HeldScenario
from scenarios.files.varying import DESIGN, is_of_the_design, scenario_at, with_values
from scenarios.runtime.play_options import PlayOptions
from scenarios.text.numbers import parse_number, word_or_number
from scenarios.text.people import hierarchies, people

FORMAT = 1
MOST_RUNS = 10_000_000
MEASURES = (
    "robust",
    "rounds",
    "secured",
    "expected_payment",
    "information_loss",
    "total_cost",
    "final_effort",
    "mean_effort",
    "sampled_payment",
    "sampled_loss",
)
LOSS_MEASURES = ("information_loss", "total_cost", "sampled_loss")


@dataclass(frozen=True)
class Grid:
    """A whole sweep. Runs are numbered from 0, the last key changing fastest, then replications."""

    scenario: dict[str, Any]
    vary: dict[str, list[Any]]
    replications: int
    seed: int
    play: PlayOptions
    periods: int
    worlds: int
    held: dict[str, Any] | None = None  # if the pay is held, what changes in every run

    @property
    def runs(self) -> int:
        """The number of runs."""
        return math.prod(map(len, self.vary.values())) * self.replications

    @property
    def columns(self) -> list[str]:
        """The header of the CSV file."""
        return ["run", *self.vary, "replication", "seed", *MEASURES, "error", "sweep"]

    def check_keys(self) -> None:
        """Refuse a key that reaches nothing at either end of the grid, as every run would fail."""
        base = self.scenario
        for name in self.vary.get(DESIGN, ()):
            base = Scenario.checked(self.scenario).under(str(name)).data()
        keys = {key: values for key, values in self.vary.items() if key != DESIGN}
        try:
            with_values(base, {key: values[0] for key, values in keys.items()})
        except InputError:
            with_values(base, {key: values[-1] for key, values in keys.items()})

    def fingerprint(self) -> str:
        """What marks the rows of this sweep: the format, and a hash of all that decides them."""
        decisive = asdict(self)
        for key in ("states", *ADVICE_KEYS):  # they change no run
            decisive["scenario"].pop(key, None)
        if self.held is None:  # so that sweeps from before pay could be held resume
            del decisive["held"]
        if not self._reads_managers():
            # Only charts read them, and a roster's sweep from before they were read must resume.
            decisive["scenario"].pop("managers", None)
        settings = json.dumps([decisive, list(self.vary)], sort_keys=True, default=str)
        return f"v{FORMAT}-{hashlib.sha256(settings.encode()).hexdigest()[:12]}"

    def _reads_managers(self) -> bool:
        if DESIGN in self.vary:
            return True
        kinds = self.vary.get("contract.kind", [self.scenario["contract"]["kind"]])
        return any(kind and kind.is_chart for kind in map(kind_called, kinds))

    def rows(self, runs: range) -> list[Row]:
        """Do these runs. One that fails becomes a row with its reason."""
        return [self._row(run) for run in runs]

    def _row(self, run: int) -> Row:
        *indices, replication = np.unravel_index(
            run, [*map(len, self.vary.values()), self.replications]
        )
        point = {
            key: values[k] for (key, values), k in zip(self.vary.items(), indices, strict=True)
        }
        # 48 bits: too many to collide, and few enough for a spreadsheet to keep every digit.
        seed = int(np.random.SeedSequence([self.seed, run]).generate_state(1, np.uint64)[0] >> 16)
        shown = {
            key: printable(str(v)) if isinstance(v, str | list | dict) else v
            for key, v in point.items()
        }
        row: Row = {"run": run, **shown, "replication": int(replication) + 1, "seed": seed}
        try:
            return row | self._measure(point, seed) | {"error": ""}
        except Exception as error:
            reason = str(error) if isinstance(error, InputError) else printable(repr(error))
            return row | dict.fromkeys(MEASURES) | {"error": reason}

    def _scenario_at(self, point: dict[str, Any]) -> Scenario:
        if self.held is None:
            return scenario_at(self.scenario, point)
        design = {key: value for key, value in point.items() if is_of_the_design(key)}
        world = {key: value for key, value in point.items() if key not in design}
        return HeldScenario.of(scenario_at(self.scenario, design), self.held | world)

    def _measure(self, point: dict[str, Any], seed: int) -> Row:
        game = self._scenario_at(point).game()
        trace = abm.eliminate(game)
        history = self.play.model(game, [seed, 0]).run(self.periods)
        sample = abm.sample_worlds(game, self.worlds, rng=[seed, 1])
        values = (
            trace.robust,
            len(trace.rounds),
            sum(each.eliminated == "shirk" for each in trace.judgements),
            game.expected_payment,
            game.information_loss,
            game.pay_plus_loss,
            history.effort[-1],
            sum(history.effort) / len(history.effort),
            sample.total_pay.mean,
            sample.information_loss.mean if sample.information_loss else None,
        )
        return dict(zip(MEASURES, values, strict=True))


def parse_values(text: str, key: str = "") -> Sequence[Any]:
    """The values in ``0.5:3:6`` (from, to, how many), ``chain,star`` or ``[0, 1],[0.3, 0.4]``.

    Layers may be written as ``compare`` takes them, and names of designs are only ever text.
    """
    if key == DESIGN and not text.lstrip().startswith(("'", '"')):
        return people(text)
    if key == "contract.layers" and not text.lstrip().startswith(("[", "'", '"')):
        return hierarchies(text)
    if ":" in text and key != DESIGN:
        if len(parts := text.split(":")) != 3:
            raise InputError(
                f"{brief(text)} is not FROM:TO:COUNT. Write 0.5:3:6, or list values.", "vary"
            )
        start, stop, count = map(parse_number, parts)
        if not count.is_integer():
            remedy = "The third number is how many values to take, not a step: write 0.5:3:6."
            raise InputError(f"{brief(text)} is not FROM:TO:COUNT. {remedy}", "vary")
        steps = whole(int(count), "vary", 1, 1_000_000)
        return [float(f"{value:.12g}") for value in np.linspace(start, stop, steps)]
    try:
        values: list[Any] = tomli.loads(f"values = [{text}]")["values"]
    except (tomli.TOMLDecodeError, RecursionError):
        return [word_or_number(word.strip()) for word in text.split(",")]
    return values
