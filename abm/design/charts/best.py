"""The best chart: the cheapest tree of reporting lines under the principal."""

import time
from dataclasses import replace
from functools import partial

from abm import limits
from abm.design.charts.arborescence import Arborescence
from abm.design.charts.fitting import fitted
from abm.design.charts.from_links import chart_from_links
from abm.design.charts.prices import NOBODY, Chart, Groups, LinePrices
from abm.design.charts.shape import Shape, checked_shape
from abm.errors import at_most, positive
from abm.game.contracts import priced_game, reporting_to
from abm.game.game import Game
from abm.game.team import Team, check_team
from abm.trees import Tree

DEFAULT_SECONDS = 20.0
_PROVED = 1e-9  # a price this near its bound is the best, for all that HiGHS can tell


def best_chart(
    team: Team,
    *,
    max_span: int | None = None,
    max_layers: int | None = None,
    max_seconds: float | None = None,
    epsilon: float | None = None,
) -> Game:
    """Find the cheapest org chart.

    Among equally cheap ones, it takes a shallow one that changes few of today's managers.

    Parameters
    ----------
    team : Team
        The workers and their tasks.
    max_span : int, optional
        The most direct reports that anyone may have, the principal included.
    max_layers : int, optional
        The most layers under the principal.
    max_seconds : float, optional
        About how long a search under these limits may take; 20 by default. After Ctrl-C in a
        notebook, the solver goes on in the background for up to the rest of this time.
    epsilon : float, optional
        The slack, which is added to each least bonus. ``abm.chain`` explains its default.

    Returns
    -------
    Game
        Its ``managers`` has the chart. Its ``gap`` is above 0 if time ran out before a proof.

    Examples
    --------
    >>> firm = abm.Team(
    ...     departments=["Eng", "Eng", "Sales"], managers=[0, 3, 0], shock_rate=0.2, effort_cost=1
    ... )
    >>> abm.best_chart(firm).managers
    (0, 1, 0)
    """
    check_team(team)
    remedy = "Take one division at a time, or price today's lines with kind 'chart'."
    at_most(team.size, limits.BEST_CHART_WORKERS, "workers to find the best chart of", remedy)
    shape = checked_shape(team.size, max_span, max_layers)
    seconds = DEFAULT_SECONDS if max_seconds is None else positive(max_seconds, "max_seconds")
    deadline = time.monotonic() + seconds
    searches = {
        space: _ChartSearch(LinePrices(team, space), shape, deadline)
        for space in team.spaces.values()
    }
    recipe = partial(best_chart, max_span=max_span, max_layers=max_layers, max_seconds=max_seconds)
    game = priced_game(
        team, "best-chart", lambda at: reporting_to(searches[at].chart[1:]), epsilon, recipe
    )
    managers = tuple(searches[team.space].chart[1:]) if team.public else None
    gap = max(each.gap for each in searches.values())
    return replace(game, managers=managers, limited=bool(max_span or max_layers), gap=gap)


class _ChartSearch:
    """The best ``chart`` found so far, and a ``bound`` that no chart's price is under."""

    def __init__(self, prices: LinePrices, shape: Shape, deadline: float) -> None:
        self.prices, self.shape, self.deadline = prices, shape, deadline
        self.chart = Arborescence(prices).chart()
        self.bound = prices.total(self.chart)
        if not shape.allows(self.chart):
            self.chart = fitted(prices, shape, self.chart, (time.monotonic() + deadline) / 2)
            if NOBODY not in prices.today:
                self._consider(list(prices.today))
            for groups in prices.groupings():
                self._solve(groups)

    @property
    def gap(self) -> float:
        """By what share the chart's pay may be above the best."""
        excess = self.prices.total(self.chart) - self.bound
        proved = excess <= _PROVED * self.bound or self.shape.layers == 1  # only the star has one
        return 0.0 if proved else excess / (self.prices.base_pay + self.bound)

    def _solve(self, groups: Groups) -> None:
        """Solve the programme, and again for as long as that teaches something new."""
        from abm.design.charts.programme import Programme, is_small_enough

        if not (self._unfinished and is_small_enough(self.prices, self.shape, groups)):
            return
        known = self.prices.total(self.chart)
        programme = Programme(self.prices, self.shape, groups, known)
        programme.tighten((time.monotonic() + self.deadline) / 2)
        again = True
        while again and self._unfinished:
            links, again = programme.solve(self.deadline)
            if links:
                self._consider(
                    chart_from_links(links, groups.pools, Tree(self.chart), self.shape.span)
                )
            if self.prices.total(self.chart) < known / 10:
                self._solve(groups)  # the solver's tolerance was set by a far dearer chart
                return
            self.bound = max(self.bound, programme.bound)

    @property
    def _unfinished(self) -> bool:
        return self.gap > 0 and time.monotonic() < self.deadline

    def _consider(self, lines: Chart) -> None:
        """Fit these lines to the limits, and keep the chart if it is better."""
        rival = fitted(self.prices, self.shape, lines, self.deadline)
        ours, theirs = self.prices.total(self.chart), self.prices.total(rival)
        if abs(ours - theirs) > _PROVED * ours / 10:
            better = theirs < ours
        else:
            better = self._disruption(rival) < self._disruption(self.chart)
        if better:
            self.chart = rival

    def _disruption(self, chart: Chart) -> tuple[int, int]:
        changes = sum(new != old for new, old in zip(chart, self.prices.today, strict=True))
        return changes, sum(Tree(chart).depths)
