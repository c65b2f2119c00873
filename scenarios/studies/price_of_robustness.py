"""What the chain costs over the Nash contract, as tasks grow less alike (Section 3.4)."""

import numpy as np
import pandas as pd

import abm
import viz
from scenarios import Study, run_study


def study(workers: int = 4, effort_cost: float = 0.1) -> Study:
    """Price both contracts at the first-best tasks."""
    rows = []
    for shock_rate in np.linspace(0.25, 5, 20):
        team = abm.Team(abm.first_best(workers), shock_rate=shock_rate, effort_cost=effort_cost)
        chain = abm.chain(team, epsilon=0).expected_payment
        nash = abm.nash(team, epsilon=0).expected_payment
        rows.append({"shock_rate": shock_rate, "chain": chain, "nash": nash})
    table = pd.DataFrame(rows)
    table["premium"] = table["chain"] / table["nash"] - 1
    title = f"The price of robustness for {workers} workers"
    figure = viz.line_chart(
        table, "shock_rate", ["chain", "nash"], title=title, y_label="expected pay"
    )
    low, high = table["premium"].min(), table["premium"].max()
    return Study(table, figure, f"Robustness adds from {low:.0%} to {high:.0%} to the wage bill.")


if __name__ == "__main__":
    run_study(study)
