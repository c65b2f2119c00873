"""A contract in a world that has changed: with its pay held, or priced anew."""

from dataclasses import replace
from typing import Any

from abm.errors import InputError, one_of
from abm.game.game import Game, check_game, lose
from abm.game.team import ARGUMENTS, Team


def hold(game: Game, **changes: Any) -> Game:
    """Change the world, and leave the pay as it is.

    Parameters
    ----------
    game : Game
        The team, and the contract that was priced for it.
    **changes
        Any arguments of ``Team``, such as ``shock_rate``, ``effort_cost``, ``accuracy`` or
        ``locations``. The team keeps its size.

    Returns
    -------
    Game
        The same clauses for the changed team.

    Examples
    --------
    >>> river = scenarios.load("river").game()
    >>> [abm.eliminate(abm.hold(river, effort_cost=cost)).robust for cost in (15.9, 16)]
    [True, False]
    """
    check_game(game)
    for key in changes:
        one_of(key, ARGUMENTS, "hold")
    return held_for(game, game.team.replace(**changes))


def held_for(game: Game, team: Team) -> Game:
    """A game's pay for its team in another world."""
    for noun, before, after in (
        ("workers", game.team.size, team.size),
        ("allocations", len(game.team.allocations), len(team.allocations)),
    ):
        if before != after:
            cause = f"The pay is for {before:,} {noun}, and cannot be held for {after:,}."
            raise InputError(f"{cause} Price a new contract instead.", noun)
    priced_for = game.priced_for or game.team
    # A chart that was the best within limits need not be so now.
    return replace(game, team=team, priced_for=priced_for, recipe=None, limited=False, gap=0.0)


def priced_anew(game: Game, team: Team) -> Game:
    """The same design for another team, at the pay that it needs there. Custom pay is held."""
    if game.recipe is None:
        return held_for(game, team)
    return lose(game.recipe(team), *game.lost)
