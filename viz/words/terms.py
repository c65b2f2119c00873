"""The terms of a contract: who is paid what, for agreeing with whom."""

from abm.errors import first_few
from abm.game.clauses import Bonus
from abm.game.game import Game
from abm.game.naming import called, listed
from abm.game.team import Team
from abm.tabular import Row
from viz.words.numbers import number
from viz.words.phrases import pay_clause
from viz.words.stages import Stages

_DIGITS = 5  # enough to show the usual slack of 0.1%
_MOST_CLAUSES, _MOST_MONITORS = 4, 13


def row(stages: Stages, worker: int) -> Row:
    """A worker's terms: in two columns if all are plain bonuses, and otherwise in words."""
    game, team = stages.trace.game, stages.team
    types = team.types_of(worker)
    # A clause may pay several of her types.
    clauses = list({id(each): each for player in types for each in stages.clauses[player]}.values())
    terms: Row
    if stages.pays_plain_bonuses:
        (bonus,) = clauses or [Bonus(worker, (), 0.0)]
        monitors = [called(team, monitor) for monitor in bonus.signals[1:]]
        at_once = " at once" if len(monitors) > 1 else ""
        whom = listed(monitors, _MOST_MONITORS) + at_once
        terms = {"bonus": bonus.amounts[0], "for_agreeing_with": whom or "nobody"}
    else:
        texts = [pay_clause(team, each, digits=_DIGITS) for each in clauses[: _MOST_CLAUSES + 1]]
        terms = {"is_paid": first_few(texts, _MOST_CLAUSES, "; ") or "nothing"}
    return {"worker": team.name(worker), **terms, "expected_pay": game.expected_pay[worker - 1]}


def in_brief(stages: Stages) -> str:
    """A large team's terms: one clause, and the range of all."""
    team, clauses = stages.team, stages.trace.game.clauses
    if not clauses:
        return "Nobody is paid."
    first = (
        f"{called(team, clauses[0].worker)} is paid {pay_clause(team, clauses[0], digits=_DIGITS)}."
    )
    bonuses = [max(clause.amounts) for clause in clauses]
    low, high = number(min(bonuses), _DIGITS), number(max(bonuses), _DIGITS)
    return f"{first} " + (
        f"Every bonus is {low}." if low == high else f"Bonuses run from {low} to {high}."
    )


def on_holding(game: Game) -> str:
    """What has changed since the pay was set, if it is held."""
    before, now = game.priced_for, game.team
    if before is None:
        return ""
    old, new = _world(before), _world(now)
    changes = [f"{key} {old[key]} (now {new[key]})" for key in old if old[key] != new[key]]
    if changes:
        return f"The pay is held. It was priced for {listed(changes)}."
    if before.allocations == now.allocations:
        return "The pay is held, and nothing has changed since it was priced."
    return "The pay is held. It was priced for other tasks."


def _world(team: Team) -> dict[str, str]:
    values = {
        "shock rate": (team.shock_rate,),
        "effort cost": team.effort_costs,
        "accuracy": team.accuracies,
        "the principal's accuracy": (team.principal_accuracy,),
    }
    return {
        key: " to ".join(number(end, 7) for end in sorted({min(each), max(each)}))
        for key, each in values.items()
    }
