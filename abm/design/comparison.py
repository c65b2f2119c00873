"""Contracts for one team, side by side."""

from collections import Counter
from collections.abc import Iterable, Iterator
from dataclasses import dataclass

from abm.design.search import optimal
from abm.elimination.model import eliminate
from abm.elimination.trace import Trace
from abm.game.contracts import Layers, chain, hierarchy, nash, numbered_layers, star
from abm.game.game import Game, check_game
from abm.game.price import bonus_amount
from abm.game.rules import Bonus
from abm.game.team import Team, Who
from abm.tabular import Row, Tabular


@dataclass(frozen=True)
class Design:
    """A contract's ``cost`` and ``largest_bonus`` at zero slack, and its elimination with slack."""

    name: str
    cost: float
    largest_bonus: float
    trace: Trace

    @property
    def widest_span(self) -> int:
        """The most workers that any one person monitors."""
        return max(Counter(monitor for monitor, _ in self.trace.edges).values(), default=0)


@dataclass(frozen=True, repr=False)
class Comparison(Tabular):
    """Several designs for one team. Premiums are over the cheapest one that is robust."""

    designs: tuple[Design, ...]

    @property
    def best(self) -> Design:
        """The cheapest robust design; of equals, the first."""
        robust = [design for design in self.designs if design.trace.robust] or self.designs
        least = min(design.cost for design in robust)
        return next(design for design in robust if design.cost <= least * (1 + 1e-12))

    def rows(self) -> Iterator[Row]:
        """A row for each design."""
        best = self.best.cost
        for design in self.designs:
            yield {
                "design": design.name,
                "cost": design.cost,
                "premium": round(design.cost / best - 1, 12) + 0.0,
                "rounds": len(design.trace.rounds),
                "largest_bonus": design.largest_bonus,
                "widest_span": design.widest_span,
                "robust": design.trace.robust,
            }

    def summary(self) -> str:
        """Which design wins."""
        best = self.best
        if not best.trace.robust:
            return "None of these designs is robust."
        public = {design.trace.game.team.public for design in self.designs}
        tasks = "" if len(public) == 1 else " Only the confidential design hides its tasks."
        if public == {False}:
            tasks = " Standard designs apply to each allocation."
        return f"Cheapest robust design: {best.name}, at {best.cost:.6g} with zero slack.{tasks}"


def compare(subject: Team | Game, *hierarchies: Iterable[Iterable[Who]]) -> Comparison:
    """Star, chain, the cheapest hierarchy, Nash, a game's own contract, and any layers given."""
    if isinstance(subject, Team):
        team = subject
    else:
        check_game(subject)
        team = subject.team.made_public() if subject.kind == "confidential" else subject.team
    typed = [numbered_layers(team, layers) for layers in hierarchies]
    games = [("star", star(team)), ("chain", chain(team))]
    games += [("optimal", optimal(team)), ("nash", nash(team))]
    if isinstance(subject, Game):
        games.append((f"own ({subject.kind})", subject))
    games += [(layers_text(team, layers), hierarchy(team, layers)) for layers in typed]
    return Comparison(tuple(assess(name, game) for name, game in games))


def assess(name: str, game: Game) -> Design:
    """Price a game at zero slack, and run it through the Mesa model as it is."""
    tight = without_slack(game)
    return Design(name, tight.expected_payment, tight.largest_bonus, eliminate(game))


def without_slack(game: Game) -> Game:
    """The same contract with ε = 0. A custom contract has no slack to take out."""
    rules = list(game.rules)
    for index, rule in enumerate(rules):
        if isinstance(rule, Bonus) and rule.price:
            price = rule.price._replace(epsilon=0.0)
            rules[index] = rule._replace(price=price, amount=bonus_amount(price, rule.worker))
    return Game(game.team, tuple(rules), game.kind, 0.0)


def layers_text(team: Team, layers: Layers) -> str:
    """Layers as they are typed on the command line, such as ``3 > 1, 2``."""
    return " > ".join(", ".join(map(team.name if team.names else str, each)) for each in layers)
