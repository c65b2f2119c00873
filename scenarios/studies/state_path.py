"""One draw of the state, and what a chain makes of it (the paper's Figure 1)."""

import abm
import viz
from scenarios import Study, run_study


def study(shock_rate: float = 6.0, seed: int = 3) -> Study:
    """Draw a world in which everyone works."""
    team = abm.Team(abm.first_best(4), shock_rate=shock_rate, effort_cost=0.1)
    world = abm.PlayModel(abm.chain(team), start="work", rng=seed).draw_world()
    states = [state for _, state in world.path]
    changes = sum(states[k] != states[k - 1] for k in range(1, len(states)))
    finding = f"Each shock redraws the state: {changes} of these {len(states) - 1} changed it."
    return Study(world.to_dataframe(), viz.draw(world), finding)


if __name__ == "__main__":
    run_study(study)
