"""What a reader of a comparison could mistake: designs that are alike, or that only look so."""

from collections import Counter
from collections.abc import Iterator
from contextlib import suppress
from itertools import product

from abm.design.priced import EQUAL_COSTS, Design, PricedDesigns
from abm.design.search import optimal
from abm.errors import LimitError
from abm.game.clauses import Bonus
from abm.game.game import Game
from abm.game.naming import listed


def remarks(comparison: PricedDesigns) -> Iterator[str]:
    """Which designs are one contract, and what else there is to say of their prices."""
    for design in comparison.designs:
        if len(names := comparison.names_of(design.name)) > 1:
            yield f"The designs {listed(names, 6)} are one contract."
    yield from on_prices(comparison)


def on_prices(comparison: PricedDesigns) -> Iterator[str]:
    """Why two designs with the same layers differ in price, and what would be cheaper than all."""
    yield from on_different_teams(comparison)
    yield from filter(None, (_same_layers(comparison), _cheaper_hierarchy(comparison)))


def on_different_teams(comparison: PricedDesigns) -> Iterator[str]:
    """A warning, if named games differ in more than their contracts."""
    if not comparison.named:
        return
    teams = [design.trace.game.team for design in comparison.designs]
    traits: dict[str, set[object]] = {
        "size": {team.size for team in teams},
        "shock rate": {team.shock_rate for team in teams},
        "effort costs": {team.effort_costs for team in teams},
        "accuracy": {team.first_space.accuracies for team in teams},
        "tasks": {team.first_space.locations for team in teams},
    }
    if differing := [trait for trait, values in traits.items() if len(values) > 1]:
        what = "size" if "size" in differing else listed(differing)
        yield f"These designs are not for one team: as given, theirs differ in {what}."


def how_paid(game: Game) -> str:
    """With how many monitors a worker must agree, in a few words."""
    if not game.clauses:
        return "Nobody is paid"
    if not all(isinstance(clause, Bonus) for clause in game.clauses):
        return "Paid by tables of reports"
    if (at_once := _most_at_once(game)) > 1:
        return f"Paid for agreeing with up to {at_once} monitors at once"
    if game.team.public and max(Counter(clause.worker for clause in game.clauses).values()) > 1:
        return "Paid for agreeing with each monitor separately"
    return "Paid for agreeing with one monitor"


def _cheaper_hierarchy(comparison: PricedDesigns) -> str:
    """That the cheapest hierarchy beats the standard designs, where it is not one of them."""
    team = comparison.designs[0].trace.game.team
    if comparison.named or comparison.has_the_optimum or not team.public:
        return ""
    with suppress(LimitError):
        cost = optimal(team, epsilon=0).expected_payment
        if cost * (1 + EQUAL_COSTS) < comparison.best.cost:
            return (
                f"Kind 'optimal' is cheaper than any of these, at {cost:.6g}. It is no chart, "
                "since it pays for agreeing with several colleagues at once."
            )
    return ""


def _same_layers(comparison: PricedDesigns) -> str:
    """Why a chart and a hierarchy with the same layers have different prices."""
    robust = [each for each in comparison.designs if each.trace.robust]
    typed_first = sorted(robust, key=lambda design: design.name not in comparison.typed)
    charts = [each for each in robust if _most_at_once(each.trace.game) == 1]
    for joint, single in product(typed_first, charts):
        at_once = _most_at_once(joint.trace.game)
        if at_once > 1 and _look_alike(joint, single):
            return (
                f"The designs {single.name} and {joint.name} have the same layers, but not the "
                f"same price: the first pays for agreeing with one monitor, and the second with "
                f"up to {at_once} at once."
            )
    return ""


def _look_alike(one: Design, other: Design) -> bool:
    return one.cost != other.cost and one.trace.layers == other.trace.layers


def _most_at_once(game: Game) -> int:
    """The most monitors that one bonus asks a worker to agree with."""
    bonuses = (clause for clause in game.clauses if isinstance(clause, Bonus))
    return max((len(bonus.monitors) for bonus in bonuses), default=0)
