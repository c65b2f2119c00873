"""Contracts for one team, side by side."""

from collections.abc import Iterable, Iterator
from contextlib import nullcontext
from dataclasses import dataclass

from abm.design import change_words, findings, likenesses
from abm.design.charts.moves import Move
from abm.design.left_out import LeftOut, rows_with
from abm.design.lineup import WITHIN_LIMITS, Lineup, about_design
from abm.design.priced import Design, PricedDesigns, assess
from abm.errors import LimitError
from abm.game.game import Game
from abm.tabular import Row, Tabular

_MOST_SHOWN = 10  # of the advised moves


@dataclass(frozen=True, repr=False)
class Comparison(PricedDesigns, Tabular):
    """Several designs for one team. Premiums are over the cheapest one that is robust.

    Attributes
    ----------
    designs : tuple of Design
        Those that could be priced.
    today : Design or None
        The team's own org chart, if it has one.
    target : Design or None
        The cheapest chart, within the limits of the game that was compared if it had any.
    left_out : dict
        For each design that is past a limit, the reason. Its row has that, and no figures.
    named : bool
        Whether you named the designs, in place of the standard ones.
    typed : tuple of str
        The names of the hierarchies that you added to them.
    """

    @property
    def names(self) -> list[str]:
        """Those of the designs that were priced, and then of those that were left out."""
        return [*(design.name for design in self.designs), *self.left_out]

    def rows(self) -> Iterator[Row]:
        """A row for each design."""
        return rows_with(self.left_out, self._priced_rows())

    def distinct_rows(self) -> Iterator[Row]:
        """A row for each different contract or, if the designs are named, for each of them."""
        return (row for row in self.rows() if self.named or row["design"] not in self.twins)

    def shown_rows(self) -> Iterator[Row]:
        """Those rows, each under all its names, since a document may go without the summary."""
        for row in self.distinct_rows():
            names = [row["design"]] if self.named else self.names_of(row["design"])
            yield row | {"design": " = ".join(names)}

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
        """The advice and the moves, wherever there is a chart of today's."""
        if not self.today:
            return {}
        return {"advice": self._named(self.advice), "moves": self.move_rows()}

    def move_rows(self) -> Iterator[Row]:
        """A row for each move to the target, by name."""
        return self._named(self.moves)

    def _named(self, found: Iterable[Move]) -> Iterator[Row]:
        name = self.designs[0].trace.game.team.name
        for worker, old, new, saving in found:
            yield {"worker": name(worker), "from": name(old), "to": name(new), "saving": saving}

    def summary(self) -> str:
        """What is advised and what any chart could save or, without a chart, which design wins."""
        return " ".join([self.finding(), *findings.after_the_finding(self), *self.remarks()])

    def remarks(self) -> Iterator[str]:
        """What a reader of the rows could mistake: which are alike, and which only look so."""
        return likenesses.remarks(self)

    def finding(self) -> str:
        """The first sentence of the summary."""
        return findings.finding(self)

    def caveats(self) -> Iterator[str]:
        """What was left out or not proved, and what the cost of a chart rests on."""
        return findings.caveats(self)

    def __repr__(self) -> str:
        if not (self.advised and self.advice):
            return super().__repr__()
        rest = super().__repr__().removeprefix(self.finding()).lstrip()
        return "\n".join([self.finding(), *change_words.numbered(self.advised, _MOST_SHOWN), rest])


def priced(lineup: Lineup) -> Comparison:
    """Each design priced for its own team, or left out if it is past a limit."""
    designs: dict[str, Design] = {}
    left_out = LeftOut()
    for name, entrant in lineup.entrants.items():
        with left_out.attempt(name), about_design(name) if lineup.named else nullcontext():
            game = entrant.game()
            if not (name == lineup.own and _has_its_row(game, designs)):
                designs[name] = assess(name, game)
    if not designs:
        raise LimitError(next(iter(left_out.values())))
    charts = {} if lineup.named else designs
    return Comparison(
        tuple(designs.values()),
        today=charts.get("chart"),
        target=charts.get(WITHIN_LIMITS) or charts.get("best-chart"),
        left_out=dict(left_out),
        named=lineup.named,
        typed=tuple(lineup.typed),
    )


def _has_its_row(game: Game, standard: dict[str, Design]) -> bool:
    """Whether a chart has its row already. The paper's designs always get a row of their own."""
    twin = standard.get(game.kind)
    return bool(twin and game.managers and twin.trace.game == game)
