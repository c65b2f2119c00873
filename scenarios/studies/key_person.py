"""Cost against dependence on one person: one long chain is cheapest, and the most fragile."""

import pandas as pd

import abm
import viz
from scenarios import Study, run_study


def study(workers: int = 12, shock_rate: float = 1.0, effort_cost: float = 0.1) -> Study:
    """Cut the chain into shorter ones, each of which starts again from the principal."""
    team = abm.Team(abm.first_best(workers), shock_rate=shock_rate, effort_cost=effort_cost)
    rows = []
    for length in range(1, workers + 1):
        # Counted from the far end, since the farthest links to the principal cost the most.
        managers = [0 if (workers - ahead) % length == 0 else ahead for ahead in range(workers)]
        design = abm.compare(abm.chart(team, managers)).designs[-1]
        chains = managers.count(0)
        rows.append(
            {"dependents": design.dependents, "chains": chains, "expected_pay": design.cost}
        )
    table = pd.DataFrame(rows)
    title = f"What {workers} workers cost, by how many depend on the key person"
    figure = viz.line_chart(table, "dependents", "expected_pay", title=title)
    pay = table["expected_pay"].tolist()
    halved, spread = pay[(workers - 1) // 2] / pay[-1] - 1, pay[0] / pay[-1] - 1
    finding = (
        f"Two equal chains cost {halved:.1%} more than one. "
        f"Depending on nobody costs {spread:.0%} more."
    )
    return Study(table, figure, finding)


if __name__ == "__main__":
    run_study(study)
