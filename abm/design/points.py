"""A design in whole points, with gains that a person who plays it can feel.

Multiplying a worker's cost and pay by one number changes none of her choices. Raising her pay alone
may, so it is raised no further than leaves the design's verdict as it was.
"""

import math
from dataclasses import replace
from itertools import chain

from abm.elimination.model import eliminate
from abm.game.clauses import Bonus, Clause
from abm.game.game import Game
from abm.play.people import gains_if_all_work, robots_alone

_LEAST_COST = 5
_FELT = 0.2  # the least gain or loss from working that is left as it is, as a share of its cost
_MARKUPS = (1.6, 1.4, 1.2)  # on the pay at which she ties. The first is that of the default game.
_DIGITS = 6  # past these decimals, an amount has only rounding noise


def in_whole_points(game: Game) -> Game:
    """The game with whole costs and pay. One that has them, and gains to feel, keeps its amounts.

    A tie cannot be kept, and becomes a gain.
    """
    first, wanted = _marked_up(game, _MARKUPS[0]), _verdict(game)
    candidates = chain([first], (_marked_up(game, markup) for markup in _MARKUPS[1:]))
    return next((each for each in candidates if _verdict(each) == wanted), first)


def _verdict(game: Game) -> tuple[object, ...]:
    """What elimination rules out for each worker, and who of the robots recovers from a slump."""
    recovery = robots_alone(game, "shirk", game.team.size, ())
    return [each.eliminated for each in eliminate(game).judgements], recovery.working[-1]


def _marked_up(game: Game, markup: float) -> Game:
    costs, gains = game.team.effort_costs, gains_if_all_work(game)
    unit = 10.0 ** max(math.ceil(round(math.log10(_LEAST_COST / min(costs)), _DIGITS)), 0)
    new_costs = [float(round(cost * unit)) for cost in costs]

    def in_points(clause: Clause) -> Clause:
        seat = clause.worker - 1
        factor, gain = new_costs[seat] / costs[seat], gains[seat] / costs[seat]
        if round(abs(gain), _DIGITS) < _FELT:
            factor *= (markup if gain >= 0 else 1 / markup) / (1 + gain)
        away_from_a_tie = math.ceil if gain >= 0 else math.floor
        amounts = [float(away_from_a_tie(round(each * factor, _DIGITS))) for each in clause.amounts]
        if isinstance(clause, Bonus):
            return clause._replace(amount=amounts[0], price=None)
        return clause._replace(amounts=tuple(amounts))

    team = game.team.replace(effort_cost=new_costs)
    clauses = tuple(map(in_points, game.clauses))
    return replace(game, team=team, clauses=clauses, kind="custom", epsilon=None, recipe=None)
