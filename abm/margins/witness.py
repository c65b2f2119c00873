"""The case that decides a player's fate, in a form that can be told and replayed."""

from collections.abc import Mapping
from dataclasses import dataclass
from types import MappingProxyType

from abm.game.team import Player
from abm.margins.extremes import OWN, SHIRKS, Standing, extreme_case
from abm.margins.incentive import Incentive


@dataclass(frozen=True)
class Witness:
    """Who shirks, with what noise, when a player's margin is at its extreme.

    ``noise[allocation][worker]`` is a shirker's letter, her own included, in each allocation
    (from 1) that pays her. Monitors outside ``shirkers`` work, and no one else matters.
    """

    margin: float
    shirkers: tuple[Player, ...]
    noise: Mapping[int, Mapping[int, str]]
    work_payoff: float
    shirk_payoff: float

    def __post_init__(self) -> None:
        rows = {number: MappingProxyType(row) for number, row in self.noise.items()}
        vars(self)["noise"] = MappingProxyType(rows)

    def __reduce__(self) -> tuple[type, tuple[object, ...]]:
        noise = {number: dict(row) for number, row in self.noise.items()}  # proxies do not pickle
        return Witness, (self.margin, self.shirkers, noise, self.work_payoff, self.shirk_payoff)


def witness(incentive: Incentive, standing: Standing, sign: int) -> Witness:
    """The case behind her WORST or BEST margin."""
    team, worker = incentive.team, incentive.worker
    value, chosen = extreme_case(incentive, standing, sign)
    shirkers = {player for _, player in chosen if player != OWN}
    shirkers |= {player for player in incentive.terms.monitors if standing[player] == SHIRKS}
    noise = {}
    for allocation, _, _ in incentive.prospects:
        seated = {
            team.players[j].worker: j
            for j in sorted(shirkers)
            if team.seats[allocation][team.players[j].worker] == j
        } | {worker: OWN}
        letters = {i: "A" if chosen.get((allocation, j), 1) > 0 else "B" for i, j in seated.items()}
        noise[allocation] = dict(sorted(letters.items()))
    others = {a: {i: row[i] for i in row if i != worker} for a, row in noise.items()}
    return Witness(
        value,
        tuple(team.players[player] for player in sorted(shirkers)),
        noise,
        expected_pay(incentive, others) - incentive.terms.cost,
        expected_pay(incentive, noise),
    )


def expected_pay(incentive: Incentive, noise: Mapping[int, Mapping[int, str]]) -> float:
    """Her expected pay when those in ``noise`` report its letters and the rest work."""
    team = incentive.team
    return sum(
        float(chance) * clause.expected(team.spaces[allocation], noise[allocation])
        for allocation, chance, clauses in incentive.prospects
        for clause in clauses
    )
