"""Where the principal should sit among a given team, under a star and under the best hierarchy."""

import numpy as np
import pandas as pd

import abm
import viz
from scenarios import Study, run_study

TASKS = (0.1, 0.2, 0.35, 0.5, 0.9)


def study(shock_rate: float = 3.0, effort_cost: float = 0.1) -> Study:
    """Move him along the line, and add information loss to pay."""
    rows = []
    for seat in np.linspace(0, 1, 41):
        team = abm.Team(
            TASKS, shock_rate=shock_rate, effort_cost=effort_cost, principal_location=seat
        )
        star = abm.star(team, epsilon=0).pay_plus_loss
        best = abm.optimal(team, epsilon=0).pay_plus_loss
        rows.append({"principal_location": seat, "star": star, "best_hierarchy": best})
    table = pd.DataFrame(rows)
    figure = viz.line_chart(
        table,
        "principal_location",
        ["best_hierarchy", "star"],
        title=f"Where to sit among workers at {', '.join(map(str, TASKS))}",
        y_label="pay plus information loss",
    )
    seats = table.set_index("principal_location").idxmin()
    finding = (
        f"Under a star he should sit at {seats['star']:g}; "
        f"under the best hierarchy, at {seats['best_hierarchy']:g}."
    )
    return Study(table, figure, finding)


if __name__ == "__main__":
    run_study(study)
