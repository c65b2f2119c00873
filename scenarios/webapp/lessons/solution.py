"""What to do to get from a challenge's start to its solution, in the words of the editor."""

from collections.abc import Iterator, Mapping, Sequence
from math import isclose
from typing import NamedTuple

import abm
from abm.game.clauses import Bonus, Clause
from abm.game.naming import called, doing, listed
from scenarios.files.kinds import CONTRACT_SETTINGS, kind_label
from scenarios.files.scenario import Scenario
from scenarios.webapp.lessons.challenge import judge
from scenarios.webapp.lessons.lesson import LEADS_TO, Lesson
from viz.words.numbers import number
from viz.words.phrases import pay_clause

_SETTINGS = {
    "epsilon": "the extra bonus",
    "p": "the chance of a visit",
    "wages": "the wages",
    "draws": "the number of draws",
    "max_span": "the most reports",
    "max_layers": "the most layers",
}
_DIGITS = 6  # since a rounded bonus may not solve it
_MOST_LISTED = 8


class _Design(NamedTuple):
    scenario: Scenario
    trace: abm.Trace

    @property
    def team(self) -> abm.Team:
        return self.trace.game.team


def solution_words(lesson: Lesson) -> str:
    """The steps to a lesson's solution, and the figures that it reaches."""
    old, new = (
        _Design(lesson.scenarios[name], abm.eliminate(lesson.scenarios[name].game()))
        for name in (lesson.challenge.start, lesson.challenge.solution)
    )
    reached = (f"{name}: {value}." for name, value in judge(lesson, new.trace)["figures"])
    return " ".join([*_steps(old, new), *reached])


def _steps(old: _Design, new: _Design) -> Iterator[str]:
    if old.team.size != new.team.size:  # which no edit of a challenge leads to
        return
    before, after = old.scenario.contract, new.scenario.contract
    control = LEADS_TO.get(after.kind)
    if after.kind != before.kind and not control:
        yield f"Choose the contract {kind_label(after.kind)!r}."
    for key in CONTRACT_SETTINGS:
        value = getattr(after, key)
        if key in new.scenario.kind.keys and value != getattr(before, key):
            yield _setting(key, value)
    if not new.scenario.kind.assigns_tasks:
        yield from _tasks(old.team, new.team)
    if back := [i for i in old.trace.game.lost if i not in new.trace.game.lost]:
        yield f"Bring {_names(new.team, back)} back."
    if control:
        yield from _EDITS[control](old, new)


def _setting(key: str, value: float | str | None) -> str:
    if value is None:
        return f"Clear {_SETTINGS[key]}."
    return f"Set {_SETTINGS[key]} to {value if isinstance(value, str) else number(value, _DIGITS)}."


def _tasks(old: abm.Team, new: abm.Team) -> Iterator[str]:
    if not new.fixed_tasks:
        if new.allocations != old.allocations:
            yield f"Draw the tasks from a lottery of {len(new.allocations)} allocations."
        return
    places = new.first_space.locations
    moved = [i for i, place in enumerate(places) if place != old.first_space.locations[i]]
    gap = _even_gap(new) if len(moved) > 1 and 0 not in moved else None
    if gap is not None:
        yield f"Set the gap between neighbours to {number(gap, _DIGITS)}."
    elif moved:
        shown = [each if isinstance(each, str) else number(each, _DIGITS) for each in places]
        yield f"Move {_all_of([f'{called(new, i)} to {shown[i]}' for i in moved])}."


def _even_gap(team: abm.Team) -> float | None:
    """The gap between neighbours, if the workers stand at equal steps from the principal."""
    first, *others = team.first_space.locations
    if isinstance(first, str):
        return None
    gaps = [(float(place) - first) / step for step, place in enumerate(others, start=1)]
    return gaps[0] if all(isclose(gap, gaps[0]) and gap >= 0 for gap in gaps) else None


def _bonuses(old: _Design, new: _Design) -> Iterator[str]:
    team = new.team
    for worker in range(1, team.size + 1):
        before, after = (
            [each for each in design.trace.game.clauses if each.worker == worker]
            for design in (old, new)
        )
        name, terms = called(team, worker), _terms(team, after)
        if terms == _terms(old.team, before):
            continue
        if _same_bonus(before, after):
            yield f"Set {name}'s bonus to {number(max(after[0].amounts), _DIGITS)}."
        else:
            yield f"Pay {name} {_all_of(terms) or 'nothing'}."


def _terms(team: abm.Team, clauses: Sequence[Clause]) -> list[str]:
    return [pay_clause(team, each, digits=_DIGITS) for each in clauses]


def _same_bonus(before: Sequence[Clause], after: Sequence[Clause]) -> bool:
    """Whether she has one bonus before and after, for agreeing with the same people."""
    match before, after:
        case [Bonus() as one], [Bonus() as other]:
            return (one.monitors, one.allocation) == (other.monitors, other.allocation)
    return False


def _links(old: _Design, new: _Design) -> Iterator[str]:
    before, after, name = set(old.trace.edges), set(new.trace.edges), new.team.name
    for verb, links in (("Delete", before - after), ("Add", after - before)):
        if arrows := [f"{name(monitor)} → {name(worker)}" for monitor, worker in sorted(links)]:
            yield f"{verb} the link{'s' if len(arrows) > 1 else ''} {_all_of(arrows)}."


def _layers(old: _Design, new: _Design) -> Iterator[str]:
    before, after = (
        [sorted(map(each.team.worker, layer)) for layer in each.scenario.contract.layers or ()]
        for each in (old, new)
    )
    if after != before:
        layers = {f"in layer {depth}": layer for depth, layer in enumerate(after, start=1)}
        yield _put(new.team, layers)
        # The picture's rows are rounds, which a layer's number need not be.
        depths = {worker: depth for depth, layer in enumerate(after, start=1) for worker in layer}
        early = [each.worker for each in new.trace.judgements if each.round != depths[each.worker]]
        if early and new.trace.robust:
            yield f"{doing([called(new.team, i) for i in early], 'need')} fewer rounds than that."


def _managers(old: _Design, new: _Design) -> Iterator[str]:
    before, moved = old.trace.reporting_tree.parents, dict[str, list[int]]()
    for worker, manager in enumerate(new.trace.game.managers or (), start=1):
        if manager != before[worker]:
            moved.setdefault(f"under {called(new.team, manager)}", []).append(worker)
    if moved:
        yield _put(new.team, moved)


def _put(team: abm.Team, places: Mapping[str, Sequence[int]]) -> str:
    """Such as "Put Bo in layer 1; Ada and Cy in layer 2."."""
    return f"Put {'; '.join(f'{_names(team, who)} {where}' for where, who in places.items())}."


def _names(team: abm.Team, workers: Sequence[int]) -> str:
    return _all_of([called(team, worker) for worker in workers])


def _all_of(items: Sequence[str]) -> str:
    return listed(items, _MOST_LISTED)


_EDITS = {"bonuses": _bonuses, "links": _links, "layers": _layers, "managers": _managers}
