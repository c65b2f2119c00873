"""``compare``: designs side by side, as they stand or as the world varies."""

from collections.abc import Callable
from functools import lru_cache
from typing import overload

from abm.design.comparison import Comparison, priced
from abm.design.lineup import Hierarchy, Lineup, NamedDesigns, about_design
from abm.design.winners.ranges import Point, Vary, checked_ranges, team_at
from abm.design.winners.results import WinnerMap, Winners
from abm.design.winners.varying import check_size, varied
from abm.game.game import Game
from abm.game.team import Team


@overload
def compare(
    subject: Team | Game | NamedDesigns, *hierarchies: Hierarchy | NamedDesigns, vary: None = None
) -> Comparison: ...
@overload
def compare(
    subject: Team | Game | NamedDesigns,
    *hierarchies: Hierarchy | NamedDesigns,
    vary: Vary,
    progress: Callable[[int, int], None] | None = None,
) -> Winners | WinnerMap: ...
def compare(
    subject: Team | Game | NamedDesigns,
    *hierarchies: Hierarchy | NamedDesigns,
    vary: Vary | None = None,
    progress: Callable[[int, int], None] | None = None,
) -> Comparison | Winners | WinnerMap:
    """Set designs side by side: those that you name, or else the standard ones.

    On the line the standard designs are the star, the chain, the cheapest hierarchy and the Nash
    contract. In departments they are the cheapest chart and the star. A team with managers has its
    own chart too, and advice on it. A design that is past a limit gets a row with the reason.

    Parameters
    ----------
    subject : Team, Game or dict
        The team. A game adds its own contract to the comparison, and confidential assignment at
        the printed wages adds the least wages too. A dictionary of names and games needs no team.
    *hierarchies : list of lists, or dict
        Further hierarchies, each as the layers that ``hierarchy`` takes. Or a dictionary of named
        designs, which take the place of the standard ones and of the advice. Each is a game, a
        function of a team such as ``abm.star``, or layers.
    vary : dict, optional
        A key and its two ends, as in ``{"accuracy": (0.6, 1)}``, or two keys for a map. A third
        number is how many values to show. The keys are ``shock_rate``, ``effort_cost``,
        ``accuracy``, ``principal_accuracy``, ``principal_location``, and one worker's own, as in
        ``"effort_cost.Cy"`` or ``"locations.2"``. Each design is priced anew at each value, except
        that custom and held pay stays as it is.
    progress : function, optional
        While keys vary, it is called with how many steps are done and how many there are.

    Returns
    -------
    Comparison, Winners or WinnerMap
        The first if nothing varies, the second for one key, and the third for two.

    Examples
    --------
    >>> team = abm.Team([0.2, 0.5, 0.85], shock_rate=1, effort_cost=0.1)
    >>> comparison = abm.compare(team, [[3], [1, 2]])
    >>> [design.name for design in comparison.designs]
    ['star', 'chain', 'optimal', 'nash', '3 > 1, 2']
    >>> comparison.best.name
    'chain'
    >>> designs = {"deep": abm.chain, "flat": abm.star}
    >>> winners = abm.compare(team, designs, vary={"accuracy": (0.6, 1)})
    >>> [(each.design, round(each.high, 3)) for each in winners.stretches]
    [('flat', 0.847), ('deep', 1.0)]
    """
    lineup = Lineup.of(subject, hierarchies)
    if vary is None:
        return priced(lineup)
    ranges = checked_ranges(vary)
    originals = {id(each.team): each.team for each in lineup.entrants.values()}

    @lru_cache(maxsize=64)  # designs mostly share a team, and are priced one after another
    def changed(original: int, *values: tuple[str, float]) -> Team:
        return team_at(originals[original], dict(values))

    def game_at(name: str, point: Point) -> Game:
        entrant = lineup.entrants[name]
        team = changed(id(entrant.team), *point.items())
        with about_design(name):
            return entrant.recipe(team)

    for entrant in lineup.entrants.values():
        check_size(entrant.team)
    comparison = priced(lineup)
    return varied(comparison, comparison.names, ranges, game_at, progress)
