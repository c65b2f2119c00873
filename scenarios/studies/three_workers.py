"""Two nested sandwiches give way to the chain, one at a time (Figure 3)."""

import abm
import viz
from scenarios import Study, run_study


def study(shock_rate: float = 1.0, effort_cost: float = 0.1) -> Study:
    """Follow the argument for Proposition 1."""
    team = abm.Team([0.2, 0.5, 0.85], shock_rate=shock_rate, effort_cost=effort_cost)
    steps = abm.improve(team, [[3], [1], [2]])
    return Study(steps.to_dataframe(), viz.draw(steps), steps.summary())


if __name__ == "__main__":
    run_study(study)
