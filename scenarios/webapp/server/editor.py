"""What the sandbox shows beside the pictures: the scoreboard, the advice, and the editor's form."""

from collections import Counter
from collections.abc import Collection, Iterator
from contextlib import suppress
from typing import Any

import abm
from abm.design import change_words, findings
from abm.design.charts.advice import advised_moves
from abm.design.charts.moves import after_moves
from abm.design.dependence import key_person
from abm.errors import LimitError
from abm.game.clauses import Bonus
from abm.game.confidential import WAGES
from abm.game.naming import called, listed
from scenarios.files.kinds import CONTRACT_SETTINGS, kind_label
from scenarios.webapp.rooms.task_spaces import offers_for
from scenarios.webapp.server.edits.draft import Draft
from scenarios.webapp.server.edits.structure import known_layers, present_managers
from viz.files.data import csv_text
from viz.files.staff_list import StaffList
from viz.words.numbers import number
from viz.words.phrases import pay_clause

# What the scoreboard adds to a figure that its name would not explain.
FIGURE_NOTES = dict.fromkeys(
    ("Cheapest robust", "Cheapest if public", "Cheapest chart"), "with no extra bonus"
)
_MOST_MOVES = 5  # on show; the next come up as these are made or turned down


def figures(trace: abm.Trace, stakes: float) -> list[tuple[str, str]]:
    """The scoreboard, as names and values. ``stakes`` is the loss if the whole line is wrong."""
    game, team = trace.game, trace.game.team
    if game.lost:  # pay without them cannot be set against that of a whole team
        lost = listed([called(team, worker) for worker in game.lost], 2)
        return [("Lost", lost), ("Left undecided", f"{len(trace.undecided)}")]
    values = {"Expected pay": game.expected_payment} | _benchmark(team)
    if not team.public:
        values["Largest bonus"] = game.largest_bonus
    if game.information_loss is not None:
        values["Information loss"] = stakes * game.information_loss
        values["Pay + loss"] = game.pay_plus_loss_at(stakes)
    values["Rounds"] = len(trace.rounds)
    shown = [(name, number(value, 4)) for name, value in values.items()]
    if _has_managers(game):
        key, dependents = key_person(trace)
        shown += [
            ("Key person", called(team, key) if key else "none"),
            ("Dependents", f"{dependents}"),
        ]
    return shown


def advice(game: abm.Game, first_managers: list[int] | None) -> dict[str, Any] | None:
    """The advised moves in words, if the contract is today's chart.

    Its files also have the moves that have been made since the ``first_managers``. Those can still
    be saved once bonuses are written in, when there is no advice.
    """
    team = game.team
    advising = game.kind == "chart"
    if not (team.public and (advising or (game.kind == "custom" and first_managers))):
        return None
    plan = abm.Reorganization(team, after_moves(team, advised_moves(team) if advising else ()))
    first = team.replace(managers=first_managers) if first_managers else team
    all_moves = abm.Reorganization(first, plan.after)
    return {
        "finding": findings.advice(plan) if advising else "Advice needs the contract chart.",
        "moves": [
            {"worker": i, "manager": plan.after.manager(i), "name": called(team, i)}
            | change_words.told(plan, change)._asdict()
            for change in plan.changes[:_MOST_MOVES]
            if (i := change.old)
        ],
        "rest": change_words.rest(plan, _MOST_MOVES) if plan.changes[_MOST_MOVES:] else "",
        "rests_on": findings.at_other_rates(plan) if plan.changes else "",
        "kept": [{"worker": i, "name": called(team, i)} for i in team.keep],
        "made": sum(first.manager(i) != team.manager(i) for i in range(1, team.size + 1)),
        "files": {
            "moves.csv": csv_text(_moves_with_status(all_moves, team)),
            "staff-after.csv": csv_text(StaffList(plan.after).rows()),
        },
    }


def _moves_with_status(moves: abm.Reorganization, now: abm.Team) -> Iterator[dict[str, Any]]:
    for change, row in zip(moves.changes, moves.rows(), strict=True):
        _, worker = moves.who(change)
        made = moves.after.manager(worker) == now.manager(worker)
        yield row | {"status": "made" if made else "advised"}


def form(draft: Draft, trace: abm.Trace, lost: Collection[int]) -> dict[str, Any]:
    """The editor's fields, from the trace in which everyone is paid."""
    scenario = draft.scenario.under()
    team, contract = trace.game.team, scenario.contract
    offers = offers_for(team)
    settings = {
        key: getattr(contract, key) for key in CONTRACT_SETTINGS if key in scenario.kind.keys
    }
    settings |= {
        "shock_rate": team.shock_rate,
        "effort_cost": _shared(team.effort_costs),
    }
    if "wages" in settings:
        settings["wages"] = contract.wages or WAGES[0]
    if not scenario.kind.assigns_tasks:
        settings["accuracy"] = _shared(team.accuracies)
    if team.errs:
        settings["principal_accuracy"] = team.principal_accuracy
    if not scenario.kind.assigns_tasks:
        settings |= {key: getattr(team, key) for key in offers.settings}
    columns = _worker_columns(draft, trace, lost)
    return {
        "kind": contract.kind,
        "kinds": offers.kinds,
        "kind_labels": {kind: kind_label(kind) for kind in (*offers.kinds, contract.kind)},
        "movable": team.public,
        "gap": offers.gap(team),
        "today": team.managers is not None,
        "principal": team.name(0),
        "settings": settings,
        "workers": [
            dict(zip(columns, row, strict=True)) for row in zip(*columns.values(), strict=True)
        ],
        "messages": [
            {"name": team.name(i), "told": _told(team, i)} for i in range(1, team.size + 1)
        ],
        "links": [
            {"monitor": j, "worker": i, "text": f"{team.name(j)} → {team.name(i)}"}
            for j, i in trace.edges
        ],
        "rules": list(_clause_rows(trace.game)),
    }


def _clause_rows(game: abm.Game) -> Iterator[dict[str, Any]]:
    """A clause goes by its worker and its number among hers, which outlast most other edits."""
    team, seen = game.team, Counter[int]()
    for clause in game.clauses:
        seen[clause.worker] += 1
        yield {
            "worker": clause.worker,
            "rule": seen[clause.worker],
            "text": f"{called(team, clause.worker)}: {pay_clause(team, clause, amount=False)}",
            "amount": float(f"{clause.amount:.6g}") if isinstance(clause, Bonus) else None,
        }


def _benchmark(team: abm.Team) -> dict[str, float]:
    """The least pay at zero slack. It goes by the team alone, so no edit of the pay moves it."""
    public = team.made_public()
    if not offers_for(team).by_managers:
        with suppress(LimitError):  # with errors, only a small team has a cheapest hierarchy
            name = "Cheapest robust" if team.public else "Cheapest if public"
            return {name: abm.optimal(public, epsilon=0).expected_payment}
    with suppress(LimitError):
        return {"Cheapest chart": abm.best_chart(public, epsilon=0).expected_payment}
    return {}


def _shared(numbers: Collection[float]) -> float | None:
    return min(numbers) if len(set(numbers)) == 1 else None


def _told(team: abm.Team, worker: int) -> str:
    """A worker's message in each allocation, as the editor's field has them."""
    told = [each.messages[worker - 1] if each.messages else "" for each in team.allocations]
    return ", ".join(map(_quoted, told)) if any(told) else ""


def _quoted(word: str) -> str:
    """The word, in quotes if a comma or a quote in it would otherwise be misread."""
    escaped = word.replace('"', '""')
    return f'"{escaped}"' if "," in word or '"' in word else word


def _has_managers(game: abm.Game) -> bool:
    """Whether a design is edited by its managers, and not by its layers."""
    if game.kind in ("hierarchy", "optimal"):
        return False
    return offers_for(game.team).by_managers or bool(game.managers and game.team.public)


def _worker_columns(draft: Draft, trace: abm.Trace, lost: Collection[int]) -> dict[str, list[Any]]:
    """The fields that every worker has. One that holds None is shown, but cannot be changed."""
    team = trace.game.team
    workers, fixed = range(1, team.size + 1), [None] * team.size
    columns: dict[str, list[Any]] = {
        "name": list(map(team.name, workers)),
        "cost": list(team.effort_costs),
    }
    if team.errs:
        columns["accuracy"] = list(team.accuracies)
    columns[team.first_space.noun] = offers_for(team).locations(team)
    if _has_managers(trace.game):
        columns["manager"] = list(map(team.name, present_managers(trace)))
        columns["lost"] = [worker in lost for worker in workers]
    else:
        layers = known_layers(draft.scenario.under(), trace, draft.memo)
        columns["layer"] = [layers.get(i, "") for i in workers] if team.public else fixed
    return columns
