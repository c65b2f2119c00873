"""The best team size: each new worker informs less, and costs at least twice her effort."""

import pandas as pd

import abm
import viz
from scenarios import Study, run_study


def study(shock_rate: float = 4.0, effort_cost: float = 0.004) -> Study:
    """Give each size its best robust tasks."""
    rows = []
    for workers in range(1, 17):
        tasks = abm.robust_locations(workers, shock_rate=shock_rate, effort_cost=effort_cost)
        game = abm.chain(abm.Team(tasks, shock_rate=shock_rate, effort_cost=effort_cost), epsilon=0)
        parts = {"pay": game.expected_payment, "information_loss": game.information_loss}
        rows.append({"workers": workers, "total": game.pay_plus_loss, **parts})
    table = pd.DataFrame(rows)
    title = f"Team size at shock rate {shock_rate:g} and effort cost {effort_cost:g}"
    lines = ["total", "pay", "information_loss"]
    figure = viz.line_chart(table, "workers", lines, title=title, y_label="cost to the principal")
    best = table["workers"].iloc[table["total"].argmin()]
    return Study(table, figure, f"The best team has {best} workers.")


if __name__ == "__main__":
    run_study(study)
