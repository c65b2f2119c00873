"""A lesson file: screens that set the scene, a bet, screens of what happens, and a challenge.

Its text may quote the engine, as in ``{chain.cost}`` or ``{chain.bonus.2}``, where ``chain`` is
one of the lesson's scenarios.
"""

import re
from collections.abc import Mapping
from functools import cache
from itertools import chain
from pathlib import Path
from typing import Annotated, Any, Literal, Self

from pydantic import AfterValidator, BeforeValidator, model_validator

import abm
from abm.errors import InputError, one_of, positive, whole
from scenarios.files.kinds import CONTRACT_SETTINGS, KINDS
from scenarios.files.parsing import parse
from scenarios.files.scenario import Scenario
from scenarios.files.schema import (
    Number,
    Section,
    Text,
    Who,
    Whole,
    as_list,
    blamed,
    check_format,
    key_of,
)
from scenarios.text.decoding import note, read_bytes
from scenarios.webapp.lessons.figures import FIGURES, OF_A_WORKER, OF_FIXED_TASKS, OF_THE_LINE
from scenarios.webapp.lessons.format_1 import Prose
from scenarios.webapp.page_limits import check_playable, check_scenario
from viz.words.numbers import number, percent
from viz.words.stages import Stages

FORMAT = 2
_MOST_PERIODS = 20
_PLACEHOLDER = re.compile(r"\{([\w-]+)\.(\w+)(?:\.(\d{1,6}))?\}")
# The editor's controls that a challenge may offer.
_CONTROLS = (
    "bonuses",
    "links",
    "layers",
    "managers",
    "locations",
    "spacing",
    "contract",
    *CONTRACT_SETTINGS,
)
# The control whose edits turn any design into one of this kind.
LEADS_TO = {"custom": "bonuses", "graph": "links", "hierarchy": "layers", "chart": "managers"}


class Screen(Section):
    """A few words with one design at a ``round``, several designs' endings, or their slumps.

    One design without a text plays out, from round 1 or the one given. With a text, it may be
    ``about`` a worker, whose payoffs its picture then shows.
    """

    text: Text = ""
    show: Annotated[list[Text], BeforeValidator(as_list)]
    round: Whole | None = None
    about: Who | None = None
    slump: bool = False


class Sketch(Section):
    """A choice's picture: how a design ends, or else as supposed, with who ``works`` by layer."""

    show: Text
    works: list[Annotated[list[Who], BeforeValidator(as_list)]] | None = None
    shirks: list[Who] | None = None


class Prediction(Section):
    """The bet. ``answer`` counts the choices from 1."""

    question: Text
    choices: list[Text]
    answer: Whole
    pictures: list[Sketch] = []  # noqa: RUF012


class Practice(Section):
    """A few periods against robots, in this worker's seat, offered before the bet."""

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
    """A checked lesson. The ``situation`` comes before the bet, and the ``outcome`` after it."""

    format: Whole = FORMAT
    title: Text
    summary: Text = ""
    stakes: Number = 1.0  # what getting the whole line wrong would cost
    situation: list[Screen]
    outcome: list[Screen]
    things_to_try: list[Text] = []  # noqa: RUF012
    play: Practice | None = None
    predict: Prediction
    challenge: Challenge
    scenarios: dict[str, Annotated[Scenario, AfterValidator(lambda each: each.under())]]

    @classmethod
    def tidied(cls, data: Any) -> Any:
        """The data, with any prose of format 1 cut into screens."""
        if isinstance(data, Mapping):
            prose = {k: v for k, v in data.items() if key_of(k) in Prose.model_fields}
            if prose and "situation" not in map(key_of, data):
                rest = {key: value for key, value in data.items() if key not in prose}
                data = rest | Prose.checked(prose).screens()
        return super().tidied(data)

    @model_validator(mode="after")
    def _references_exist(self) -> Self:
        whole(self.predict.answer, "predict.answer", 1, len(self.predict.choices))
        for name in (self.challenge.start, self.challenge.solution):
            one_of(name, self.scenarios, "scenarios")
        for kind in self.challenge.kinds:
            one_of(kind, KINDS, "challenge.kinds")
        for control in self.challenge.controls:
            one_of(control, _CONTROLS, "challenge.controls")
        positive(self.stakes, "stakes")
        for figure in self.challenge.limits:
            if one_of(figure, FIGURES, "challenge.limits") in OF_THE_LINE:
                self.scenarios[self.challenge.start].require_line(f"A limit on {figure}", "cost")
        for scenario in self.scenarios.values():
            check_scenario(scenario)
        self._check_pictures()
        if self.play:
            played = self.scenarios[one_of(self.play.scenario, self.scenarios, "play.scenario")]
            whole(self.play.worker, "play.worker", 1, played.size)
            whole(self.play.periods, "play.periods", 1, _MOST_PERIODS)
            with blamed("play.scenario"):
                check_playable(played.game())
        return self

    def _check_pictures(self) -> None:
        for key, screens in (("situation", self.situation), ("outcome", self.outcome)):
            if not (screens and all(screen.show for screen in screens)):
                raise InputError(f'Add a [[{key}]], and give each a show = "NAME".', key)
            for place, screen in enumerate(screens, start=1):
                for name in screen.show:
                    one_of(name, self.scenarios, f"{key}[{place}].show")
                self._check_focus(screen, f"{key}[{place}]")
        pictures, key = self.predict.pictures, "predict.pictures"
        if pictures and len(pictures) != len(self.predict.choices):
            raise InputError("Give one picture for each choice, or none.", key)
        for sketch in pictures:
            team = self.scenarios[one_of(sketch.show, self.scenarios, key)].game().team
            for who in chain(*sketch.works or (), sketch.shirks or ()):
                team.worker(who, key)

    def _check_focus(self, screen: Screen, key: str) -> None:
        scenario = self.scenarios[screen.show[0]]
        if screen.round is not None:
            last = Stages(abm.eliminate(scenario.game())).stages - 1
            whole(screen.round, f"{key}.round", 0, last)
        if screen.about is not None:
            if screen.slump or len(screen.show) > 1 or not screen.text:
                cause = "Only a screen with a text and one design can be about a worker."
                raise InputError(f"{cause} Leave this key out.", f"{key}.about")
            scenario.game().team.worker(screen.about, f"{key}.about")

    @property
    def story(self) -> str:
        """All the text before the bet."""
        return "\n\n".join(screen.text for screen in self.situation)

    @property
    def reveal(self) -> str:
        """All the text after the bet."""
        return "\n\n".join(screen.text for screen in self.outcome)

    @property
    def controls(self) -> list[str]:
        """The controls that its challenge offers."""
        start, solution = (
            self.scenarios[k] for k in (self.challenge.start, self.challenge.solution)
        )
        return self.challenge.controls or _controls_between(start, solution)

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
            if figure in OF_THE_LINE:
                self.scenarios[name].require_line(key, "another figure")
            if worker is None:
                return number(FIGURES[one_of(figure, FIGURES, key)](trace, self.stakes))
            read = OF_A_WORKER[one_of(figure, OF_A_WORKER, key)]
            shown = percent if figure in ("agreement", "accuracy") else number
            who = trace.game.team.worker(int(worker), key)
            if figure in OF_FIXED_TASKS:
                _check_task_is_known(trace.game.team, who, figure, key)
            return shown(read(trace, who))

        def fill(part: Any) -> Any:
            if isinstance(part, dict):
                return {key: fill(item) for key, item in part.items()}
            if isinstance(part, list):
                return list(map(fill, part))
            return _PLACEHOLDER.sub(value, part) if isinstance(part, str) else part

        return self.checked(fill(self.data()))


def _check_task_is_known(team: abm.Team, worker: int, figure: str, key: str) -> None:
    """Refuse a figure that a lottery over tasks leaves open, or say how it was taken."""
    cause = "A lottery gives out the tasks in this scenario"
    remedy = "Quote a scenario with one list of locations, or write the number yourself."
    if figure == "agreement" and not team.fixed_tasks:
        raise InputError(f"{cause}, so how often reports agree depends on the draw. {remedy}", key)
    places = {team.players[player].location for player in team.types_of(worker)}
    if len(places) > 1 and not team.visits:  # among visits, the first task is her usual one
        note(f"{key}: {cause}, and this is the task of its first allocation. {remedy}")


def _controls_between(start: Scenario, solution: Scenario) -> list[str]:
    """The controls that it takes to get from one scenario to the other."""
    old, new = start.contract, solution.contract
    controls = [
        key for key in CONTRACT_SETTINGS if getattr(new, key) not in (None, getattr(old, key))
    ]
    if new.kind in LEADS_TO:
        controls.append(LEADS_TO[new.kind])
    elif new.kind != old.kind:
        controls.append("contract")
    if solution.locations not in (None, start.locations) or (
        solution.principal_location != start.principal_location
    ):
        controls.append("locations")
    return controls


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
