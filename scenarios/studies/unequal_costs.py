"""When unequal effort costs overturn the chain: a cheap far worker becomes a second anchor."""

import numpy as np
import pandas as pd

import abm
import viz
from scenarios import Study, run_study


def study(shock_rate: float = 2.0) -> Study:
    """Keep the near worker's cost at 1, and vary the far worker's."""
    rows = []
    for cost in np.linspace(0.025, 0.6, 24):
        team = abm.Team([0.3, 0.6], shock_rate=shock_rate, effort_cost=[1.0, cost])
        chain = abm.chain(team, epsilon=0).expected_payment
        sandwich = abm.hierarchy(team, [[2], [1]], epsilon=0).expected_payment
        rows.append({"far_effort_cost": cost, "chain": chain, "sandwich": sandwich})
    table = pd.DataFrame(rows)
    title = "Workers at 0.3 and 0.6; the near one's effort costs 1"
    lines = ["chain", "sandwich"]
    figure = viz.line_chart(table, "far_effort_cost", lines, title=title, y_label="expected pay")
    last = table.query("sandwich < chain")["far_effort_cost"].max()
    return Study(table, figure, f"On this grid the sandwich wins up to a far cost of {last:.3g}.")


if __name__ == "__main__":
    run_study(study)
