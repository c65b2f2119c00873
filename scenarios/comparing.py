"""A scenario's designs side by side, as it is written or as its keys vary."""

from collections.abc import Callable, Iterable, Mapping
from contextlib import suppress
from dataclasses import replace
from functools import cached_property, lru_cache, partial
from typing import Any, NoReturn

import abm
from abm.design.comparison import priced
from abm.design.lineup import LEAST_WAGES, Hierarchy, Lineup, Recipe, about_design, own_name
from abm.design.winners import ranges
from abm.design.winners.varying import check_size, varied
from abm.errors import InputError, LimitError
from abm.game.confidential import at_least_wages
from scenarios.files.loading import REQUIRED_KEYS, Source, load
from scenarios.files.scenario import Scenario
from scenarios.files.schema import blamed
from scenarios.files.varying import full_key, is_of_the_design, scenario_at, with_values

_OF_A_CONTRACT = ("contract.epsilon", "contract.p")
_EXAMPLE_KEYS = (*ranges.OF_THE_TEAM, "locations.1", "effort_cost.1", "p", "pay.1.bonus")


def compare(
    source: Source,
    *hierarchies: Hierarchy,
    vary: ranges.Vary | None = None,
    progress: Callable[[int, int], None] | None = None,
    **overrides: Any,
) -> Any:
    """Read a scenario, and compare its named designs, or else its contract with the standard ones.

    Parameters
    ----------
    source : str, path, dict or Scenario
        Anything that ``load`` reads.
    *hierarchies : list of lists
        Further hierarchies, each as the layers that ``abm.hierarchy`` takes.
    vary : dict, optional
        One key or two with their ends, as ``abm.compare`` takes them. A number of a contract can
        vary too, such as ``"p"`` or ``"pay.1.bonus"``, in each design that has it.
    progress : function, optional
        While keys vary, it is called with how many steps are done and how many there are.
    **overrides
        Any other arguments of ``load``.

    Returns
    -------
    Comparison, Winners or WinnerMap
        The first if nothing varies, the second for one key, and the third for two.

    Examples
    --------
    >>> winners = scenarios.compare("shapes", vary={"accuracy": (0.6, 1)})
    >>> [round(value, 6) for value in winners.boundaries]
    [0.68193, 0.748293]
    """
    scenario = (
        source if isinstance(source, Scenario) and not overrides else load(source, **overrides)
    )
    if vary is None:
        return _Designs(scenario, hierarchies).comparison()
    along = _checked_ranges(vary)
    designs = _Designs(_completed(scenario, along), hierarchies)
    check_size(designs.team)
    designs.check_keys(along)
    comparison = designs.comparison()
    names = [name for name in comparison.names if name in designs.lineup.entrants]
    return varied(comparison, names, along, designs.game_at, progress)


class _Designs:
    """A scenario's designs. Those that are ``written`` in it have scenarios of their own."""

    def __init__(self, scenario: Scenario, hierarchies: Iterable[Hierarchy]) -> None:
        self.scenario = scenario
        self.own_limit = ""
        if scenario.designs:
            self.written = {name: scenario.under(name) for name in scenario.designs}
            self.team = self._world.public_team()
            named = {name: _game_or_refusal(name, each) for name, each in self.written.items()}
            self.lineup = Lineup.of(self.team, [named, *hierarchies])
        else:
            self.lineup = Lineup.of(self._own_game(scenario), hierarchies)
            self.written = {self.lineup.own or own_name(scenario.contract.kind): scenario}
            self.team = next(iter(self.lineup.entrants.values())).team
        self._team_at = lru_cache(maxsize=64)(self._new_team)

    def comparison(self) -> abm.Comparison:
        """The designs as they are written."""
        with blamed(self.scenario.origin[0] if self.lineup.named else ""):
            comparison = priced(self.lineup)
        if not self.own_limit:
            return comparison
        ((name, scenario),) = self.written.items()
        if comparison.left_out.get(scenario.contract.kind) == self.own_limit:
            return comparison  # which has said it of the standard design of that kind
        return replace(comparison, left_out=comparison.left_out | {name: self.own_limit})

    def check_keys(self, along: Iterable[ranges.Range]) -> None:
        """Refuse a number of a contract that none of the designs has."""
        for key in (each.key for each in along if is_of_the_design(each.key)):
            if not any(_has(scenario, key) for scenario in self.written.values()):
                remedy = "Vary a key of the team, or add a design that has this one."
                raise InputError(f"None of the designs has this key. {remedy}", key)

    def game_at(self, name: str, point: ranges.Point) -> abm.Game:
        """A design's game with these keys set."""
        world = {key: value for key, value in point.items() if not is_of_the_design(key)}
        team, scenario = self._team_at(*world.items()), self.written.get(name)
        if name == LEAST_WAGES and not scenario:  # which follow the scenario's own contract
            return at_least_wages(self.game_at(self.lineup.own, point))
        with about_design(name):
            if scenario and len(world) < len(point):
                terms = {key: point[key] for key in point.keys() - world if _has(scenario, key)}
                return scenario_at(scenario.data(), world | terms).game()
            return self.lineup.entrants[name].recipe(team)

    def _own_game(self, scenario: Scenario) -> abm.Game | abm.Team:
        """The scenario's game or, if that is past a limit, just its team."""
        try:
            return scenario.game()
        except LimitError as error:
            self.own_limit = error.message
            return scenario.public_team()

    @cached_property
    def _world_data(self) -> dict[str, Any]:
        return _world_of(self.scenario)

    @cached_property
    def _world(self) -> Scenario:
        return Scenario.checked(self._world_data, *self.scenario.origin)

    def _new_team(self, *values: tuple[str, float]) -> abm.Team:
        changed = with_values(self._world_data, dict(values))
        heads = {key.partition(".")[0] for key, _ in values}
        # The team checks these numbers itself, so the whole scenario need not be checked again.
        return self._world.model_copy(update={key: changed[key] for key in heads}).public_team()


def _checked_ranges(vary: ranges.Vary) -> list[ranges.Range]:
    for key in map(full_key, vary) if isinstance(vary, Mapping) else ():
        of_a_clause = key.startswith("contract.pay.") and (
            key.endswith(".bonus") or ".table." in key
        )
        if not (ranges.is_of_the_team(key) or of_a_clause or key in _OF_A_CONTRACT):
            raise ranges.cannot_vary(key.removeprefix("contract."), _EXAMPLE_KEYS)
    along = [each._replace(key=full_key(each.key)) for each in ranges.checked_ranges(vary)]
    if len({each.key for each in along}) < len(along):
        raise InputError(f"{along[0].key} is varied twice. Give it once.", "vary")
    return along


def _completed(scenario: Scenario, along: Iterable[ranges.Range]) -> Scenario:
    """The scenario, in which a required key that it leaves to vary is at its low end."""
    required = (each for each in along if each.key in REQUIRED_KEYS)
    missing = {each.key: each.low for each in required if getattr(scenario, each.key) is None}
    return Scenario.checked(scenario.data() | missing, *scenario.origin) if missing else scenario


def _world_of(scenario: Scenario) -> dict[str, Any]:
    """The data from which the team is built at each point, whatever the contract."""
    data = {key: value for key, value in scenario.data().items() if key != "designs"}
    data["contract"] = {"kind": "star"}
    has_tasks = data.keys() & {"locations", "departments", "allocations"}
    if scenario.kind.assigns_tasks and not has_tasks:
        data["locations"] = "first-best"
    return data


def _game_or_refusal(name: str, scenario: Scenario) -> abm.Game | Recipe:
    """A design's game. One that is past a limit says so when it is priced, and so keeps its row."""
    try:
        with about_design(name):
            return scenario.game()
    except LimitError as error:
        return partial(_refuse, error)


def _refuse(error: LimitError, _team: abm.Team) -> NoReturn:
    raise error


def _has(scenario: Scenario, key: str) -> bool:
    """Whether a scenario's contract has this number, or could have it."""
    if key.split(".")[1] not in scenario.kind.keys:
        return False
    with suppress(InputError):
        Scenario.checked(changed := with_values(scenario.data(), {key: 0.5}))
        clauses: Iterable[Mapping[str, Any]] = changed["contract"].get("pay", ())
        return not any("bonus" in clause and "table" in clause for clause in clauses)
    return False
