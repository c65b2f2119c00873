"""Which shape is cheapest as workers err more: one chain, several shorter ones, or the star."""

import abm
import viz
from scenarios import Study, run_study


def study(workers: int = 8, shock_rate: float = 2.0, effort_cost: float = 0.1) -> Study:
    """Cut an evenly spaced team into equal chains, each of which starts from the principal."""
    team = abm.Team(abm.first_best(workers), shock_rate=shock_rate, effort_cost=effort_cost)
    designs = {"chain": abm.chain(team)}
    for chains in range(2, workers):
        if workers % chains == 0:
            length = workers // chains
            managers = [ahead if ahead % length else 0 for ahead in range(workers)]
            designs[f"{chains} chains"] = abm.chart(team, managers)
    designs["star"] = abm.star(team)
    winners = abm.compare(designs, vary={"accuracy": (0.64, 0.74)})
    prices = winners.to_dataframe().pivot(index="accuracy", columns="design", values="cost")
    table = prices[list(designs)].iloc[::5].reset_index()
    return Study(table, viz.draw(winners), winners.summary())


if __name__ == "__main__":
    run_study(study)
