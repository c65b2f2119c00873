"""Under the Nash contract, tasks drift outwards and then pair up (Figure 5)."""

import pandas as pd

import abm
import viz
from scenarios import Study, run_study


def study(workers: int = 4, shock_rate: float = 1.0) -> Study:
    """Find the best tasks at several effort costs."""
    tasks = {"first best": abm.first_best(workers)}
    for cost in (0.02, 0.05, 0.1, 0.2, 0.5):
        tasks[f"c = {cost}"] = abm.nash_locations(workers, shock_rate=shock_rate, effort_cost=cost)
    table = pd.DataFrame(tasks.values(), columns=[f"t{i + 1}" for i in range(workers)])
    table.insert(0, "assignment", list(tasks))
    figure = viz.task_chart(tasks, title="The best tasks under the Nash contract")
    distinct = len({round(task, 6) for task in tasks["c = 0.5"]})
    return Study(table, figure, f"At c = 0.5, {workers} workers share {distinct} tasks.")


if __name__ == "__main__":
    run_study(study)
