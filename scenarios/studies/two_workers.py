"""Star, chain and sandwich for two workers, as the nearer one moves (Section 3.2)."""

import numpy as np
import pandas as pd

import abm
import viz
from scenarios import Study, run_study

SHAPES = {"star": [[1, 2]], "chain": [[1], [2]], "sandwich": [[2], [1]]}


def study(far: float = 0.8, shock_rate: float = 2.0, effort_cost: float = 0.1) -> Study:
    """Price each shape at zero slack."""
    rows = []
    for near in np.linspace(0, far, 17):
        team = abm.Team([near, far], shock_rate=shock_rate, effort_cost=effort_cost)
        games = {name: abm.hierarchy(team, layers, epsilon=0) for name, layers in SHAPES.items()}
        rows.append({"t1": near} | {name: game.expected_payment for name, game in games.items()})
    table = pd.DataFrame(rows)
    title = f"Three shapes, as worker 1 moves towards worker 2 at {far:g}"
    figure = viz.line_chart(table, "t1", list(SHAPES), title=title, y_label="expected pay")
    saving = table["sandwich"] - table["chain"]
    best = table["t1"].iloc[saving.argmax()]
    finding = f"The chain saves up to {saving.max():.3g} on the sandwich, most at t1 = {best:.3g}."
    return Study(table, figure, finding)


if __name__ == "__main__":
    run_study(study)
