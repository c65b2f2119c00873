"""After the same slump, the chain recovers from the top down and the Nash contract does not."""

import pandas as pd

import abm
import viz
from scenarios import Study, run_study


def study(workers: int = 5, shock_rate: float = 1.0, effort_cost: float = 0.1) -> Study:
    """Force everyone to shirk for one period, then let them best-respond."""
    team = abm.Team(abm.first_best(workers), shock_rate=shock_rate, effort_cost=effort_cost)
    games = {"chain": abm.chain(team), "nash": abm.nash(team)}
    histories = {name: abm.slump(game) for name, game in games.items()}
    efforts = {name: history.effort for name, history in histories.items()}
    table = pd.DataFrame(efforts).reset_index(names="period")
    finding = " ".join(
        f"Under {name}, at {games[name].expected_payment:.3g}: {history.summary()}"
        for name, history in histories.items()
    )
    return Study(table, viz.draw(histories, title="After the same slump"), finding)


if __name__ == "__main__":
    run_study(study)
