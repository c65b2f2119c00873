"""Contracts for one team, side by side."""

from collections import Counter
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass, field, replace
from functools import cached_property

from abm.design.charts.best import best_chart
from abm.design.charts.moves import Move, moves
from abm.design.dependence import KeyPerson, key_person
from abm.design.left_out import LeftOut, reasons, rows_with
from abm.design.search import optimal
from abm.elimination.model import eliminate
from abm.elimination.trace import Trace
from abm.errors import LimitError
from abm.game.clauses import Bonus
from abm.game.contracts import Layers, chain, chart, hierarchy, nash, numbered_layers, star
from abm.game.game import Game, check_game
from abm.game.price import bonus_amount
from abm.game.team import Team, Who
from abm.space.line import Line, require_line
from abm.tabular import Row, Tabular


@dataclass(frozen=True)
class Design:
    """A contract with its price and its elimination.

    Attributes
    ----------
    name : str
        What its row is called.
    cost : float
        The expected wage bill, at zero slack.
    largest_bonus : float
        The most that a worker can win at once, at zero slack.
    trace : Trace
        Its elimination, with the slack that it has.
    """

    name: str
    cost: float
    largest_bonus: float
    trace: Trace

    @property
    def widest_span(self) -> int:
        """The most workers that any one person monitors."""
        return max(Counter(monitor for monitor, _ in self.trace.edges).values(), default=0)

    @property
    def key_person(self) -> int | None:
        """The worker with the most dependents, or None if nobody has any."""
        return self._key_person.worker

    @property
    def dependents(self) -> int:
        """How many others are no longer sure to work once the key person is lost."""
        return self._key_person.dependents

    @cached_property
    def _key_person(self) -> KeyPerson:
        return key_person(self.trace)


@dataclass(frozen=True, repr=False)
class Comparison(Tabular):
    """Several designs for one team. Premiums are over the cheapest one that is robust.

    Attributes
    ----------
    designs : tuple of Design
        Those that could be priced.
    today : Design or None
        The team's own org chart, if it has one.
    target : Design or None
        The best chart, within the limits of the game that was compared if it had any.
    left_out : dict
        For each design that is past a limit, the reason. Its row has that, and no figures.
    """

    designs: tuple[Design, ...]
    today: Design | None = None
    target: Design | None = None
    left_out: dict[str, str] = field(default_factory=dict)

    @property
    def limited(self) -> bool:
        """Whether the target is held back by limits on span or layers."""
        return self.target is not None and self.target.trace.game.limited

    @cached_property
    def moves(self) -> tuple[Move, ...]:
        """The changes of manager from today's chart to the target, largest saving first."""
        return moves(self.target.trace.game) if self.target else ()

    @property
    def best(self) -> Design:
        """The cheapest robust design; of equals, the first."""
        robust = [design for design in self.designs if design.trace.robust] or self.designs
        least = min(design.cost for design in robust)
        return next(design for design in robust if design.cost <= least * (1 + 1e-12))

    def rows(self) -> Iterator[Row]:
        """A row for each design."""
        return rows_with(self.left_out, self._priced_rows())

    def _priced_rows(self) -> Iterator[Row]:
        best = self.best.cost
        unproved = any(each.trace.game.gap for each in self.designs)
        for design in self.designs:
            key = design.key_person
            yield {
                "design": design.name,
                "cost": design.cost,
                "premium": round(design.cost / best - 1, 12) or 0.0,  # and never −0.0
                "rounds": len(design.trace.rounds),
                "largest_bonus": design.largest_bonus,
                "widest_span": design.widest_span,
                "robust": design.trace.robust,
                "key_person": None if key is None else design.trace.game.team.name(key),
                "dependents": design.dependents,
            } | ({"gap": design.trace.game.gap} if unproved else {})

    def further_tables(self) -> dict[str, Iterator[Row]]:
        """The moves, wherever there is a chart of today's."""
        return {"moves": self.move_rows()} if self.today else {}

    def move_rows(self) -> Iterator[Row]:
        """A row for each move, by name."""
        name = self.designs[0].trace.game.team.name
        for worker, old, new, saving in self.moves:
            yield {"worker": name(worker), "from": name(old), "to": name(new), "saving": saving}

    def summary(self) -> str:
        """What today's chart costs against the best or, without one, which design wins."""
        return " ".join([self.finding(), *self.caveats()])

    def finding(self) -> str:
        """The summary without its caveats."""
        if self.today and self.target:
            return self._today_against(self.today, self.target)
        best = self.best
        if not best.trace.robust:
            return "None of these designs is robust."
        public = {design.trace.game.team.public for design in self.designs}
        tasks = "" if len(public) == 1 else " Only the confidential design hides its tasks."
        if public == {False}:
            tasks = " Standard designs apply to each allocation."
        cheapest = "Cheapest robust design" + (" of those priced" if self.left_out else "")
        return f"{cheapest}: {best.name}, at {best.cost:.6g} with zero slack.{tasks}"

    def caveats(self) -> Iterator[str]:
        """What was left out or not proved, and what the cost of a chart rests on."""
        yield from reasons(self.left_out)
        if self.target and (gap := self.target.trace.game.gap):
            yield f"The search ended without a proof: its chart may cost {gap:.2%} above the best."
        if self.today or self.target:
            team = self.designs[0].trace.game.team
            low, high = min(team.effort_costs), max(team.effort_costs)
            cost = f"c = {low:g}" if low == high else f"c from {low:g} to {high:g}"
            yield (
                f"These figures rest on the assumed shock rate λ = {team.shock_rate:g} and effort "
                f"cost {cost}. They are the model's least pay for honest reports, at zero slack, "
                "and not salaries."
            )

    def _today_against(self, today: Design, target: Design) -> str:
        rival = "the cheapest chart found" if target.trace.game.gap else "the best chart"
        if self.limited:
            rival += " within the limits"
        opening, excess = f"Today's chart costs {today.cost:,.6g}", today.cost / target.cost - 1
        if not self.moves:
            if abs(excess) < 1e-12:
                return f"{opening}, and is {rival}. No reporting line needs to move."
            return f"{opening}, against {target.cost:,.6g} for {rival} of each allocation."
        lines = f"{len(self.moves):,} reporting {'line' if len(self.moves) == 1 else 'lines'}"
        if excess > 1e-12 or not self.limited:
            return (
                f"{opening}, which is {100 * excess:,.3g}% more than {rival}, at "
                f"{target.cost:,.6g}. Moving {lines} saves {today.cost - target.cost:,.4g}."
            )
        return (
            f"{opening}, but breaks the limits. It takes moving {lines} to reach {rival}, "
            f"at {target.cost:,.6g}."
        )


def compare(subject: Team | Game, *hierarchies: Iterable[Iterable[Who]]) -> Comparison:
    """Set the standard designs for a team side by side, with any of your own.

    On the line they are the star, the chain, the cheapest hierarchy and the Nash contract. In
    departments they are the best chart and the star. A team with managers has its own chart too.
    A design that is past a limit gets a row with the reason.

    Parameters
    ----------
    subject : Team or Game
        The team. A game adds its own contract to the comparison.
    *hierarchies : list of lists
        Further hierarchies, each as the layers that ``hierarchy`` takes.

    Returns
    -------
    Comparison

    Examples
    --------
    >>> team = abm.Team([0.2, 0.5, 0.85], shock_rate=1, effort_cost=0.1)
    >>> comparison = abm.compare(team, [[3], [1, 2]])
    >>> [design.name for design in comparison.designs]
    ['star', 'chain', 'optimal', 'nash', '3 > 1, 2']
    >>> comparison.best.name
    'chain'
    """
    if isinstance(subject, Team):
        team = subject
    else:
        check_game(subject)
        # The rivals do without a lottery that is part of the subject's own design.
        team = subject.team.made_public() if subject.assigns_tasks else subject.team
    if hierarchies:
        require_line(team.first_space, "A typed hierarchy", "managers")
    typed = [numbered_layers(team, layers) for layers in hierarchies]
    standard, left_out = {}, LeftOut()
    for name, build in _standard_designs(team).items():
        with left_out.attempt(name):
            standard[name] = assess(name, build(team))
    designs, target = list(standard.values()), standard.get("best-chart")
    if isinstance(subject, Game) and not _is_among(subject, standard):
        is_target = subject.limited and not subject.lost
        with left_out.attempt(name := "within limits" if is_target else own_name(subject.kind)):
            designs.append(assess(name, subject))
            target = designs[-1] if is_target else target
    for layers in typed:
        with left_out.attempt(name := layers_text(team, layers)):
            designs.append(assess(name, hierarchy(team, layers)))
    if not designs:
        raise LimitError(next(iter(left_out.values())))
    return Comparison(tuple(designs), standard.get("chart"), target, dict(left_out))


def own_name(kind: str) -> str:
    """What the row of the contract under comparison is called."""
    return f"own ({kind})"


def _standard_designs(team: Team) -> dict[str, Callable[[Team], Game]]:
    charts: dict[str, Callable[[Team], Game]] = {"chart": chart} if team.managers else {}
    if not isinstance(team.first_space, Line):
        return charts | {"best-chart": best_chart, "star": star}
    if team.managers:
        charts["best-chart"] = best_chart
    return charts | {"star": star, "chain": chain, "optimal": optimal, "nash": nash}


def _is_among(game: Game, standard: dict[str, Design]) -> bool:
    """Whether a chart has its row already. The paper's designs always get a row of their own."""
    twin = standard.get(game.kind)
    return bool(twin and game.managers and twin.trace.game == game)


def assess(name: str, game: Game) -> Design:
    """Price a game at zero slack, and run it through the Mesa model as it is."""
    tight = without_slack(game)
    return Design(name, tight.expected_payment, tight.largest_bonus, eliminate(game))


def without_slack(game: Game) -> Game:
    """The same contract with ε = 0. A custom contract has no slack to take out."""
    clauses = list(game.clauses)
    for index, clause in enumerate(clauses):
        if isinstance(clause, Bonus) and clause.price:
            price = clause.price._replace(epsilon=0.0)
            clauses[index] = clause._replace(price=price, amount=bonus_amount(price, clause.worker))
    return replace(game, clauses=tuple(clauses), epsilon=0.0)


def layers_text(team: Team, layers: Layers) -> str:
    """Layers as they are typed on the command line, such as ``3 > 1, 2``."""
    return " > ".join(", ".join(map(team.name if team.names else str, each)) for each in layers)
