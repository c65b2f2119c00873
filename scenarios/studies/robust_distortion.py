"""How far robust incentives pull tasks towards the principal (Proposition 2, Corollary 2)."""

from collections.abc import Sequence

import numpy as np
import pandas as pd
from matplotlib.figure import Figure

import abm
import viz
from scenarios import Study, run_study

BASE = {"workers": 4, "effort_cost": 0.1, "shock_rate": 1.0}
RANGES: dict[str, Sequence[float]] = {
    "workers": list(range(1, 13)),
    "effort_cost": np.linspace(0.025, 0.4, 16).tolist(),
    "shock_rate": np.linspace(0.5, 6, 12).tolist(),
}


def study() -> Study:
    """Vary the team's size, the effort cost and the shock rate, one at a time."""
    figure = Figure((11, 7), layout="constrained")
    top, bottom = figure.subfigures(2, 1, squeeze=False, height_ratios=[2, 3]).flat
    tasks = abm.robust_locations(4, shock_rate=1.0, effort_cost=0.1)
    title = "Four workers, shock rate 1, effort cost 0.1"
    viz.task_chart({"first best": abm.first_best(4), "robust": tasks}, title=title, figure=top)
    parts = []
    for (key, values), panel in zip(RANGES.items(), bottom.subfigures(1, 3), strict=True):
        part = pd.DataFrame([{"varies": key} | _reach(**(BASE | {key: x})) for x in values])
        lines = ["first_best_reach", "robust_reach"]
        viz.line_chart(part, key, lines, y_label="location of the last worker", figure=panel)
        parts.append(part)
    table = pd.concat(parts, ignore_index=True)
    collapse = table.query("varies == 'effort_cost' and robust_gap == 0")["effort_cost"].min()
    finding = f"The gap shrinks to {tasks[0]:.4g}, and to 0 by an effort cost of {collapse:.3g}."
    return Study(table, figure, finding)


def _reach(workers: float, effort_cost: float, shock_rate: float) -> dict[str, float]:
    tasks = abm.robust_locations(int(workers), shock_rate=shock_rate, effort_cost=effort_cost)
    return {
        "workers": workers,
        "effort_cost": effort_cost,
        "shock_rate": shock_rate,
        "robust_gap": tasks[0],
        "robust_reach": tasks[-1],
        "first_best_reach": abm.first_best(int(workers))[-1],
    }


if __name__ == "__main__":
    run_study(study)
