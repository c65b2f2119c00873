"""Which designs a comparison holds, and how each is priced for a team."""

from collections.abc import Callable, Iterable, Iterator, Mapping
from contextlib import contextmanager
from dataclasses import dataclass, field
from functools import partial
from typing import NamedTuple

from abm import limits
from abm.design.charts.best import best_chart
from abm.design.search import optimal
from abm.errors import InputError, at_most, brief, printable
from abm.game.confidential import at_least_wages
from abm.game.contracts import chain, chart, hierarchy, nash, numbered_layers, star
from abm.game.game import Game, check_game
from abm.game.holding import priced_anew
from abm.game.naming import layers_text
from abm.game.people import Who
from abm.game.team import Team
from abm.space.departments import Departments
from abm.space.line import Line
from abm.space.task_space import TaskSpace

Recipe = Callable[[Team], Game]
Hierarchy = Iterable[Iterable[Who]]
NamedDesigns = Mapping[str, Game | Recipe | Hierarchy]

WITHIN_LIMITS = "within limits"
LEAST_WAGES = "confidential, least wages"
_CHARTS: dict[str, Recipe] = {"chart": chart, "best-chart": best_chart}
_STANDARD: dict[type[TaskSpace], dict[str, Recipe]] = {
    Line: {"star": star, "chain": chain, "optimal": optimal, "nash": nash},
    Departments: {"best-chart": best_chart, "star": star},
}


class Entrant(NamedTuple):
    """A design's own team, and how it is priced for that team or for a changed one."""

    team: Team
    recipe: Recipe

    def game(self) -> Game:
        """Its game for its own team."""
        return self.recipe(self.team)


@dataclass
class Lineup:
    """The designs by name. They are ``named`` by the user, or else the standard ones."""

    entrants: dict[str, Entrant] = field(default_factory=dict)
    named: bool = False
    own: str = ""  # the name of the contract that the standard designs are set against
    typed: list[str] = field(default_factory=list)

    @classmethod
    def of(
        cls, subject: Team | Game | NamedDesigns, more: Iterable[Hierarchy | NamedDesigns]
    ) -> "Lineup":
        """The designs that the arguments of ``compare`` ask for."""
        given = list(more)
        if isinstance(subject, Mapping):
            given.insert(0, subject)
            subject = _team_of_first(subject)
        if not isinstance(subject, Team):
            check_game(subject)
        team = subject if isinstance(subject, Team) else rivals_team(subject)
        tables = [each for each in given if isinstance(each, Mapping)]
        lineup = cls(named=bool(tables))
        if not tables:
            lineup._add_standard(team)
        if isinstance(subject, Game):
            lineup._add_own(subject)
        for table in tables:
            lineup._add_named(team, table)
        for layers in (each for each in given if not isinstance(each, Mapping)):
            lineup._add_typed(team, layers)
        if isinstance(subject, Game):
            lineup._add_least_wages(subject)
        return lineup

    def _add_standard(self, team: Team) -> None:
        recipes = (_CHARTS if team.managers else {}) | _STANDARD[type(team.first_space)]
        self.entrants |= {name: Entrant(team, recipe) for name, recipe in recipes.items()}

    def _add_own(self, game: Game) -> None:
        self.own = own_name(game.kind)
        if game.priced_for:
            self.own = f"held ({game.kind})"
        elif game.limited and not game.lost:
            self.own = WITHIN_LIMITS
        self.entrants[self.own] = _entrant(game)

    def _add_named(self, team: Team, designs: NamedDesigns) -> None:
        if not designs:
            raise InputError("The dictionary is empty. Pass one such as {'flat': abm.star}.")
        at_most(len(designs), limits.DESIGNS, "designs", "Compare fewer at once.")
        for given, design in designs.items():
            name = printable(str(given))
            if not name or name in self.entrants:
                raise InputError(
                    f"{brief(given)} is blank or taken. Give each design its own name."
                )
            with about_design(name):
                self.entrants[name] = _named_entrant(team, design)

    def _add_typed(self, team: Team, layers: Hierarchy) -> None:
        numbered = numbered_layers(team, layers)
        name = layers_text(team, numbered)
        if name not in self.entrants:
            self.entrants[name] = Entrant(team, partial(hierarchy, layers=numbered))
            self.typed.append(name)

    def _add_least_wages(self, game: Game) -> None:
        """Secrecy must not lose just because the paper's printed wages overpay."""
        if game.kind == "confidential" and not (game.lost or game.priced_for):
            least = at_least_wages(game)
            if least.clauses != game.clauses:
                self.entrants[LEAST_WAGES] = _entrant(least)


def own_name(kind: str) -> str:
    """What the row of the contract under comparison is called."""
    return f"own ({kind})"


def rivals_team(game: Game) -> Team:
    """A game's team, without a lottery that is part of its own design."""
    return game.team.made_public() if game.assigns_tasks and game.recipe else game.team


@contextmanager
def about_design(name: str) -> Iterator[None]:
    """Name the design in any mistake that does not name it yet."""
    try:
        yield
    except InputError as error:
        if error.key.startswith("designs."):
            raise
        key = f"designs.{name}.{error.key}".rstrip(".")
        raise type(error)(error.message, key, error.source) from None


def _entrant(game: Game) -> Entrant:
    own_team = rivals_team(game)
    return Entrant(own_team, lambda team: game if team is own_team else priced_anew(game, team))


def _named_entrant(team: Team, design: Game | Recipe | Hierarchy) -> Entrant:
    if isinstance(design, Game):
        return _entrant(design)
    if callable(design):
        return Entrant(team, partial(_checked_game, design))
    if isinstance(design, str | Mapping) or not isinstance(design, Iterable):
        remedy = "Give a game, a function such as abm.star, or layers such as [[3], [1, 2]]."
        raise InputError(f"{brief(design)} is no design. {remedy}")
    return Entrant(team, partial(hierarchy, layers=numbered_layers(team, design)))


def _checked_game(recipe: Recipe, team: Team) -> Game:
    try:
        game = recipe(team)
    except TypeError as error:
        remedy = "It is given only a team. Pass its game instead, as in abm.graph(team, edges)."
        raise InputError(f"The function failed: {error}. {remedy}") from error
    check_game(game)
    return game


def _team_of_first(designs: NamedDesigns) -> Team:
    for design in designs.values():
        if isinstance(design, Game):
            return rivals_team(design)
    remedy = "Pass one first, as in abm.compare(team, {'flat': abm.star})."
    raise InputError(f"These designs have no team. {remedy}")
