"""The standard contracts. Each pays just enough for effort if a worker's monitors all work.

Under a lottery, each allocation gets the contract that it would have if it were public.
"""

from collections import Counter, defaultdict
from collections.abc import Callable, Iterable, Sequence
from dataclasses import replace
from fractions import Fraction
from functools import partial
from itertools import pairwise
from typing import TYPE_CHECKING, Any

from abm import limits
from abm.errors import InputError, at_most, brief, checked_list, finite
from abm.game.clauses import Bonus
from abm.game.game import Game
from abm.game.people import Who
from abm.game.price import Price, Unanimity, bonus_amount
from abm.game.team import Team, check_team
from abm.space.decay import Gap
from abm.space.line import Line, require_line
from abm.space.task_space import Layers, Monitoring, TaskSpace

if TYPE_CHECKING:
    import networkx as nx


def chain(team: Team, *, epsilon: float | None = None) -> Game:
    """Pay each worker for matching her neighbour on the principal's side.

    This is the contract of Lemma 2, which secures one worker after another. With equal effort
    costs and no errors, no robust contract is cheaper (Proposition 1). It needs tasks on a line.

    Parameters
    ----------
    team : Team
        The workers and their tasks.
    epsilon : float, optional
        The slack, which is added to each least bonus and may be 0 or negative. Without it, each
        bonus is raised by 0.1%. At 0 a worker only ties, and so is not sure to work.

    Returns
    -------
    Game
        Its least bonus is 2c/r, where r is her correlation with that neighbour.

    Examples
    --------
    >>> team = abm.Team([0.2, 0.5, 0.85], shock_rate=1, effort_cost=0.1)
    >>> round(abm.chain(team, epsilon=0).expected_payment, 4)
    0.699
    """

    def inner_neighbours(space: TaskSpace) -> Monitoring:
        for side in require_line(space, "Kind 'chain'").sides():
            for monitor, worker in pairwise([0, *side]):
                yield worker, (monitor,)

    return priced_game(team, "chain", inner_neighbours, epsilon, chain)


def star(team: Team, *, epsilon: float | None = None) -> Game:
    """Pay each worker for matching the principal.

    Parameters
    ----------
    team : Team
        The workers and their tasks.
    epsilon : float, optional
        The slack, which is added to each least bonus. ``abm.chain`` explains its default.

    Returns
    -------
    Game
        Its least bonus is 2c/r, where r is her correlation with the principal.

    Examples
    --------
    >>> team = abm.Team([0.2, 0.5, 0.85], shock_rate=1, effort_cost=0.1)
    >>> abm.eliminate(abm.star(team)).layers
    ((1, 2, 3),)
    """
    return priced_game(team, "star", lambda _: reporting_to([0] * team.size), epsilon, star)


def chart(
    team: Team, managers: Iterable[Who] | None = None, *, epsilon: float | None = None
) -> Game:
    """Pay each worker for matching her manager in an org chart.

    Parameters
    ----------
    team : Team
        The workers and their tasks.
    managers : list of int or str, optional
        For each worker, her manager's number or name, or ``"principal"``. By default they are the
        team's own.
    epsilon : float, optional
        The slack, which is added to each least bonus. ``abm.chain`` explains its default.

    Returns
    -------
    Game
        Its least bonus is 2c/r, where r is her correlation with her manager.

    Examples
    --------
    >>> firm = abm.Team(
    ...     departments=["Eng", "Eng", "Sales"], managers=[0, 3, 0], shock_rate=0.2, effort_cost=1
    ... )
    >>> abm.eliminate(abm.chart(firm)).layers
    ((1, 3), (2,))
    """
    check_team(team)
    chosen = team.managers if managers is None else team.checked_managers(managers)
    if chosen is None:
        remedy = "Add one for each worker, as in managers = [0, 1, 1], or use 'best-chart'."
        raise InputError(f"Kind 'chart' needs everyone's manager. {remedy}", "managers")
    recipe = partial(chart, managers=chosen)
    game = priced_game(team, "chart", lambda _: reporting_to(chosen), epsilon, recipe)
    return replace(game, managers=chosen)


def hierarchy(team: Team, layers: Iterable[Iterable[Who]], *, epsilon: float | None = None) -> Game:
    """Build the cheapest contract that secures the workers in these layers.

    Each worker is paid for matching, all at once, the principal and everyone in the higher layers.
    On the line, someone who never errs screens off those beyond her, who are left out. Without
    errors, that leaves the paper's nearest neighbour on each side. Nobody may need to match more
    than 12 other workers.

    Parameters
    ----------
    team : Team
        The workers and their tasks.
    layers : list of lists
        The workers of each layer by number or name, from the top. Each worker is in exactly one.
    epsilon : float, optional
        The slack, which is added to each least bonus. ``abm.chain`` explains its default.

    Returns
    -------
    Game
        Its least bonus is 2c/(πρ). Here π is the chance that her monitors' reports are unanimous,
        and ρ is the mean of her honest report if they all say +1.

    Examples
    --------
    >>> team = abm.Team([0.2, 0.5, 0.85], shock_rate=1, effort_cost=0.1)
    >>> abm.eliminate(abm.hierarchy(team, [[3], [1, 2]])).edges
    ((0, 1), (0, 2), (0, 3), (3, 1), (3, 2))
    """
    numbered = numbered_layers(team, layers)
    recipe = partial(hierarchy, layers=numbered)
    return priced_game(
        team, "hierarchy", lambda at: at.informative_superiors(numbered), epsilon, recipe
    )


def nash(team: Team, *, epsilon: float | None = None) -> Game:
    """Pay each worker for matching both her neighbours at once, whatever their rank.

    If nobody errs, this is the cheapest contract under which everyone working is an equilibrium
    (Claim 1). It is usually not robust, since everyone shirking is one too. It needs tasks on a
    line.

    Parameters
    ----------
    team : Team
        The workers and their tasks.
    epsilon : float, optional
        The slack, which is added to each least bonus. ``abm.chain`` explains its default.

    Returns
    -------
    Game
        Its least bonus is 4c/(a + b), where a and b are her correlations with her neighbours.

    Examples
    --------
    >>> team = abm.Team([0.2, 0.5, 0.85], shock_rate=1, effort_cost=0.1)
    >>> found = abm.equilibria(abm.nash(team))
    >>> found.all_work, found.all_shirk
    (True, True)
    """
    return priced_game(
        team, "nash", lambda at: neighbours(require_line(at, "Kind 'nash'")), epsilon, nash
    )


def graph(
    team: Team, edges: "Iterable[Sequence[Who]] | nx.DiGraph[Any]", *, epsilon: float | None = None
) -> Game:
    """Pay each worker one bonus for each monitor that she matches.

    Any graph will do, even one with cycles. If it is a hierarchy, the contract is robust, which
    is the first part of Lemma 1.

    Parameters
    ----------
    team : Team
        The workers and their tasks.
    edges : list of pairs, or networkx.DiGraph
        Who monitors whom, as ``(monitor, worker)`` by number or name.
    epsilon : float, optional
        The slack, which is added to each least bonus. ``abm.chain`` explains its default.

    Returns
    -------
    Game
        Its least bonus is 2c/Σr, where Σr adds up her correlations with her monitors.

    Examples
    --------
    >>> team = abm.Team([0.2, 0.5, 0.85], shock_rate=1, effort_cost=0.1)
    >>> abm.eliminate(abm.graph(team, [(0, 1), (2, 3), (3, 2)])).cycles
    ((2, 3),)
    """
    import networkx as nx  # only here, so that a mistake in a scenario is reported without it

    check_team(team)
    if isinstance(edges, nx.Graph):
        if not edges.is_directed():
            raise InputError("The graph does not say who monitors whom. Pass a DiGraph.", "edges")
        edges = list(edges.edges())
    monitors: defaultdict[int, set[int]] = defaultdict(set)
    for position, edge in enumerate(
        checked_list(edges, "[[0, 1]]", "edges", ordered=False), start=1
    ):
        key = f"edges[{position}]"
        check_links(position * len(team.allocations))
        if len(pair := tuple(checked_list(edge, "[monitor, worker]", key))) != 2:
            raise InputError(f"{brief(edge)} is not a pair. Write [monitor, worker].", key)
        monitor, worker = team.number(pair[0], key), team.number(pair[1], key)
        if not worker:
            cause = f"The second of {brief(edge)} is the principal, whom nobody monitors."
            raise InputError(f"{cause} Write [monitor, worker].", key)
        if monitor == worker:
            raise InputError(f"{brief(edge)} has a worker monitor herself. Name two people.", key)
        monitors[worker].add(monitor)
    monitoring = [(worker, tuple(sorted(above))) for worker, above in sorted(monitors.items())]
    recipe = partial(graph, edges=[(j, worker) for worker, above in monitoring for j in above])
    return priced_game(team, "graph", lambda _: monitoring, epsilon, recipe, jointly=False)


def priced_game(
    team: Team,
    kind: str,
    monitoring: Callable[[TaskSpace], Monitoring],
    epsilon: float | None,
    recipe: Callable[..., Game],
    *,
    jointly: bool = True,
) -> Game:
    """The game that pays for matching the given monitors: all at once, or each on its own.

    The ``recipe`` builds it again, from a team and an ``epsilon``.
    """
    check_team(team)
    epsilon = None if epsilon is None else finite(epsilon, "epsilon")
    check_links(team.size * len(team.allocations))
    clauses: list[Bonus] = []
    for allocation, space in team.spaces.items():
        for worker, monitors in monitoring(space):
            bonus = priced_bonus(team, allocation, worker, monitors, epsilon, jointly=jointly)
            clauses += [bonus] if jointly else [bonus._replace(monitors=(j,)) for j in monitors]
    return Game(team, tuple(clauses), kind, epsilon, recipe=partial(recipe, epsilon=epsilon))


def priced_bonus(
    team: Team,
    allocation: int,
    worker: int,
    monitors: tuple[int, ...],
    epsilon: float | None,
    *,
    times: int | Fraction = 1,
    jointly: bool = True,
) -> Bonus:
    """Her least bonus in an allocation, with its slack: for all these monitors, or for each.

    One that she can win in only some of the allocations that she thinks possible is ``times`` that.
    """
    space = team.spaces[allocation]
    reach: tuple[Gap, ...] | Unanimity
    if jointly and len(monitors) > 2:
        _check_unanimity(team, worker, monitors)
        reach = Unanimity(worker, space.joining_tree([worker, *monitors]))
    else:
        reach = tuple([space.gap(worker, monitor) for monitor in monitors])
    factor = times * (2 ** len(monitors) if jointly else 2)
    price = Price(factor, team.effort_costs[worker - 1], team.shock_rate, reach, epsilon)
    when = None if team.public else allocation
    return Bonus(worker, monitors, bonus_amount(price, worker), when, price)


def neighbours(line: Line) -> Monitoring:
    """Each worker, with whoever is next to her on each side as her monitors."""
    order = line.left_to_right()
    for place, worker in enumerate(order):
        if worker:
            yield worker, (*order[max(place - 1, 0) : place], *order[place + 1 : place + 2])


def reporting_to(managers: Iterable[int]) -> Monitoring:
    """Each worker, from the first, with her manager as her one monitor."""
    return ((worker, (manager,)) for worker, manager in enumerate(managers, start=1))


def check_links(count: int) -> None:
    """Refuse a contract with too many links, counted over all allocations."""
    at_most(count, limits.LINKS, "monitoring links", "Use fewer links or allocations.")


def _check_unanimity(team: Team, worker: int, monitors: Sequence[int]) -> None:
    what = f"workers whom {team.name(worker)} must agree with at once"
    remedy = "Put fewer workers above the last layer, or use kind 'best-chart'."
    at_most(len(set(monitors) - {0}), limits.LINKED_MONITORS, what, remedy)


def numbered_layers(team: Team, layers: Iterable[Iterable[Who]]) -> Layers:
    """The layers by number, provided that they hold every worker exactly once."""
    check_team(team)
    numbered = []
    for position, layer in enumerate(checked_list(layers, "[[3], [1, 2]]", "layers"), start=1):
        key = f"layers[{position}]"
        if isinstance(layer, str) or not isinstance(layer, Iterable):
            raise InputError(f"{brief(layer)} is not a list. Write layers as [[3], [1, 2]].", key)
        numbered.append(tuple(sorted(team.worker(who, key) for who in layer)))
        if not numbered[-1]:
            raise InputError("This layer is empty. Remove it, or put a worker in it.", key)
    counts = Counter(worker for layer in numbered for worker in layer)
    for worker in range(1, team.size + 1):
        if counts[worker] != 1:
            where = f"listed {counts[worker]} times" if counts[worker] else "in no layer"
            raise InputError(
                f"{team.name(worker)} is {where}. Put every worker in exactly one layer.", "layers"
            )
    return tuple(numbered)
