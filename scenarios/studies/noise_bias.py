"""Nash pay when a shirker's noise leans to one letter (Claim 2), by linear programming."""

import numpy as np
import pandas as pd

import abm
import viz
from scenarios import Study, run_study


def study(shock_rate: float = 1.0, effort_cost: float = 0.1) -> Study:
    """Solve for the cheapest tables at each bias."""
    team = abm.Team([0.2, 0.5, 0.85], shock_rate=shock_rate, effort_cost=effort_cost)
    table = pd.DataFrame({"chance_of_A": np.linspace(0, 1, 21)})
    table["nash"] = [abm.cheapest_nash_contract(team, bias=q).cost for q in table["chance_of_A"]]
    table["robust_chain"] = abm.chain(team, epsilon=0).expected_payment
    title = "Predictable made-up reports are cheap to catch"
    figure = viz.line_chart(
        table, "chance_of_A", ["nash", "robust_chain"], title=title, y_label="expected pay"
    )
    worst = table["chance_of_A"].iloc[table["nash"].argmax()]
    return Study(table, figure, f"Nash pay peaks at {table['nash'].max():.4g}, when q = {worst:g}.")


if __name__ == "__main__":
    run_study(study)
