"""The price of a flat organization: the cheapest hierarchy with at most so many layers."""

import pandas as pd

import abm
import viz
from scenarios import Study, run_study


def study(workers: int = 6, shock_rate: float = 3.0, effort_cost: float = 0.1) -> Study:
    """Allow one more layer at a time."""
    team = abm.Team(abm.first_best(workers), shock_rate=shock_rate, effort_cost=effort_cost)
    table = pd.DataFrame({"most_layers": range(1, workers + 1)})
    games = [abm.optimal(team, max_layers=depth, epsilon=0) for depth in table["most_layers"]]
    table["expected_pay"] = pay = [game.expected_payment for game in games]
    table["premium"] = table["expected_pay"] / pay[-1] - 1
    title = f"The price of flatness for {workers} workers"
    figure = viz.line_chart(table, "most_layers", ["expected_pay"], title=title)
    share = (pay[0] - pay[1]) / (pay[0] - pay[-1])
    return Study(table, figure, f"A second layer brings {share:.0%} of all that depth can save.")


if __name__ == "__main__":
    run_study(study)
