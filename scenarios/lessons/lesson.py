"""A lesson file: a story, a prediction, the reveal, things to try, and a challenge.

Its text may quote the engine, as in ``{chain.cost}`` or ``{chain.bonus.2}``, where ``chain`` is
one of the lesson's scenarios.
"""

from __future__ import annotations

import re
from collections.abc import Callable
from functools import cache
from pathlib import Path
from typing import Any, Literal, Self

from pydantic import model_validator

import abm
from abm.design.dependence import key_person
from abm.errors import InputError, one_of, positive, whole
from scenarios.files.decoding import read_bytes
from scenarios.files.kinds import KINDS
from scenarios.files.loading import parse
from scenarios.files.scenario import Scenario, blamed, check_format
from scenarios.files.schema import Number, Section, Text, Whole
from scenarios.lessons.controls import CONTROLS, controls_between
from scenarios.page_limits import check_playable, check_scenario
from viz.words.numbers import number, percent

FORMAT = 1
_MOST_PERIODS = 20
_PLACEHOLDER = re.compile(r"\{([\w-]+)\.(\w+)(?:\.(\d{1,6}))?\}")
# Each figure of a design, given the lesson's stakes.
FIGURES: dict[str, Callable[[abm.Trace, float], float]] = {
    "cost": lambda trace, _: trace.game.expected_payment,
    "loss": lambda trace, stakes: stakes * trace.game.information_loss,
    "total": lambda trace, stakes: trace.game.pay_plus_loss_at(stakes),
    "rounds": lambda trace, _: len(trace.rounds),
    "largest_bonus": lambda trace, _: trace.game.largest_bonus,
    "dependents": lambda trace, _: key_person(trace).dependents,
    "shock_rate": lambda trace, _: trace.game.team.shock_rate,
}
_OF_THE_LINE = ("loss", "total", "location")
_OF_A_WORKER: dict[str, Callable[[abm.Trace, int], float]] = {
    "location": lambda trace, i: trace.game.team.allocations[0].locations[i - 1],
    "effort_cost": lambda trace, i: trace.game.team.effort_costs[i - 1],
    "pay": lambda trace, i: trace.game.expected_pay[i - 1],
    "bonus": lambda trace, i: max(
        (max(clause.amounts) for clause in trace.game.clauses if clause.worker == i), default=0
    ),
    "work_payoff": lambda trace, i: trace.witness(i).work_payoff,
    "shirk_payoff": lambda trace, i: trace.witness(i).shirk_payoff,
    "gain": lambda trace, i: trace.margin(i).worst,
    "temptation": lambda trace, i: -trace.margin(i, round=1).worst,
    "agreement": lambda trace, i: trace.game.team.space.agreement([i, *trace.graph.pred[i]]),
}


class Prediction(Section):
    """The bet. ``answer`` counts the choices from 1."""

    question: Text
    choices: list[Text]
    answer: Whole


class Play(Section):
    """A few periods against robots, in this worker's seat, with which a served lesson opens."""

    scenario: Text
    worker: Whole = 1
    periods: Whole = 4


class Challenge(Section):
    """Make the ``start`` scenario robust, with each figure in ``limits`` at most its value.

    ``kinds``, if given, are the only kinds of contract that count. ``controls`` are those that
    the page offers; by default, the ones that lead from the start to the solution.
    """

    task: Text
    start: Text
    solution: Text
    limits: dict[str, Number]
    kinds: list[Text] = []  # noqa: RUF012
    may_change: list[Literal["locations", "secrecy"]] = []  # noqa: RUF012
    controls: list[Text] = []  # noqa: RUF012


class Lesson(Section):
    """A checked lesson. ``show`` names the scenarios to step through, ``slump`` those to slump."""

    format: Whole = FORMAT
    title: Text
    summary: Text = ""
    stakes: Number = 1.0  # what getting the whole line wrong would cost
    story: Text
    reveal: Text
    things_to_try: list[Text]
    show: list[Text]
    slump: list[Text] = []  # noqa: RUF012
    play: Play | None = None
    predict: Prediction
    challenge: Challenge
    scenarios: dict[str, Scenario]

    @model_validator(mode="after")
    def _references_exist(self) -> Self:
        whole(self.predict.answer, "predict.answer", 1, len(self.predict.choices))
        if not self.show:
            raise InputError("The list is empty. Name a scenario to step through.", "show")
        for name in (*self.show, *self.slump, self.challenge.start, self.challenge.solution):
            one_of(name, self.scenarios, "scenarios")
        for kind in self.challenge.kinds:
            one_of(kind, KINDS, "challenge.kinds")
        for control in self.challenge.controls:
            one_of(control, CONTROLS, "challenge.controls")
        positive(self.stakes, "stakes")
        for figure in self.challenge.limits:
            if one_of(figure, FIGURES, "challenge.limits") in _OF_THE_LINE:
                self.scenarios[self.challenge.start].require_line(f"A limit on {figure}", "cost")
        for scenario in self.scenarios.values():
            check_scenario(scenario)
        if self.play:
            played = self.scenarios[one_of(self.play.scenario, self.scenarios, "play.scenario")]
            whole(self.play.worker, "play.worker", 1, played.size)
            whole(self.play.periods, "play.periods", 1, _MOST_PERIODS)
            with blamed("play.scenario"):
                check_playable(played.game())
        return self

    @property
    def controls(self) -> list[str]:
        """The controls that its challenge offers."""
        start, solution = (
            self.scenarios[k] for k in (self.challenge.start, self.challenge.solution)
        )
        return self.challenge.controls or controls_between(start, solution)

    def filled_in(self) -> Self:
        """The lesson with the engine's numbers in its text."""
        trace_of = cache(lambda name: abm.eliminate(self.scenarios[name].game()))
        for name in self.scenarios:
            with blamed(f"scenarios.{name}"):
                trace_of(name)

        def value(found: re.Match[str]) -> str:
            key, name, figure, worker = found[0], *found.groups()
            if one_of(name, [*self.scenarios, "limit"], key) == "limit":
                return number(self.challenge.limits[one_of(figure, self.challenge.limits, key)], 6)
            trace = trace_of(name)
            if figure in _OF_THE_LINE:
                self.scenarios[name].require_line(key, "another figure")
            if worker is None:
                return number(FIGURES[one_of(figure, FIGURES, key)](trace, self.stakes))
            read = _OF_A_WORKER[one_of(figure, _OF_A_WORKER, key)]
            shown = percent if figure == "agreement" else number
            return shown(read(trace, trace.game.team.worker(int(worker), key)))

        def fill(part: Any) -> Any:
            if isinstance(part, dict):
                return {key: fill(item) for key, item in part.items()}
            if isinstance(part, list):
                return list(map(fill, part))
            return _PLACEHOLDER.sub(value, part) if isinstance(part, str) else part

        return self.checked(fill(self.data()))


def lesson_files(folder: Path | None) -> list[Path]:
    """The lesson files in a folder, or the bundled ones, in order of name."""
    paths = sorted((folder or Path(__file__).parent / "texts").glob("*.toml"))
    if not paths:
        remedy = "Start from the bundled ones with: peermon lessons --copy FOLDER"
        raise InputError(f"There is no .toml lesson here. {remedy}", source=str(folder))
    return paths


def read_lessons(folder: Path | None = None) -> dict[str, Lesson]:
    """The lessons by name, with their numbers filled in."""
    lessons = {}
    for path in lesson_files(folder):
        try:
            data = parse(read_bytes(path, megabytes=1), path.name)
            check_format(data, FORMAT)
            lessons[path.stem] = Lesson.checked(data).filled_in()
        except InputError as error:
            key = ".".join(filter(None, (error.source, error.key)))
            raise InputError(error.message, key, str(path)) from None
    return lessons
