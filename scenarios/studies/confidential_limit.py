"""Rare secret visits approach first-best tasks at the least possible pay (Proposition 3)."""

import numpy as np
import pandas as pd

import abm
import viz
from scenarios import Study, run_study


def study(workers: int = 4, shock_rate: float = 1.0, effort_cost: float = 0.1) -> Study:
    """Let the chance p of a visit fall towards 0."""
    rows = []
    for p in np.geomspace(0.001, 0.9, 16):
        plans = abm.assign(workers, shock_rate=shock_rate, effort_cost=effort_cost, p=p).plans
        secret = plans["confidential"]
        totals = {
            "confidential": secret.pay_plus_loss,
            "public_robust": plans["robust"].pay_plus_loss,
        }
        rows.append({"p": p, **totals, "largest_bonus": secret.largest_bonus})
    table = pd.DataFrame(rows)
    # Pay is least when everyone shares the principal's task.
    huddle = abm.Team([0] * workers, shock_rate=shock_rate, effort_cost=effort_cost)
    limit = plans["first best"].information_loss + abm.chain(huddle, epsilon=0).expected_payment
    table["limit"] = limit
    figure = viz.line_chart(
        table,
        "p",
        ["confidential", "public_robust", "limit"],
        title="Confidential assignment as visits get rare",
        y_label="pay plus information loss",
        log_x=True,
    )
    gap, bonus = table["confidential"][0] - limit, table["largest_bonus"][0]
    finding = f"At p = 0.001 the total is within {gap:.2g} of its limit, with a bonus of {bonus:g}."
    return Study(table, figure, finding)


if __name__ == "__main__":
    run_study(study)
