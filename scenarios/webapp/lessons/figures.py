"""The engine's numbers that a lesson may quote, as in ``{chain.cost}`` or ``{chain.bonus.2}``."""

from collections.abc import Callable

import abm
from abm.design.dependence import key_person
from abm.elimination.payoffs import Case


def _hardest_case(trace: abm.Trace, worker: int) -> Case:
    """Her worst case in the round that decides her, with the task and message that gain least."""
    fates = {player: trace.judgements[player - 1] for player in trace.game.team.types_of(worker)}
    player = min(fates, key=lambda each: fates[each].worst)
    return trace.worst_case_of(player, fates[player].round or len(trace.rounds) + 1)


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
OF_THE_LINE = ("loss", "total", "location")
OF_FIXED_TASKS = ("location", "agreement")  # which a lottery over tasks leaves open
OF_A_WORKER: dict[str, Callable[[abm.Trace, int], float]] = {
    "location": lambda trace, i: float(trace.game.team.first_space.locations[i]),
    "effort_cost": lambda trace, i: trace.game.team.effort_costs[i - 1],
    "accuracy": lambda trace, i: trace.game.team.accuracies[i - 1],
    "pay": lambda trace, i: trace.game.expected_pay[i - 1],
    "bonus": lambda trace, i: max(
        (max(clause.amounts) for clause in trace.game.clauses if clause.worker == i), default=0
    ),
    "work_payoff": lambda trace, i: _hardest_case(trace, i).work,
    "shirk_payoff": lambda trace, i: _hardest_case(trace, i).shirk,
    "gain": lambda trace, i: _hardest_case(trace, i).gain,
    "temptation": lambda trace, i: max(
        -trace.margin_of(player, 1).worst for player in trace.game.team.types_of(i)
    ),
    "agreement": lambda trace, i: trace.game.team.space.agreement([i, *trace.graph.pred[i]]),
}
