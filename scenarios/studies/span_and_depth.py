"""Pay against span and depth: the best chart of a firm under limits on both."""

import pandas as pd

import abm
import scenarios
import viz
from scenarios import Study, run_study


def study(source: str = "firm", spans: tuple[int, ...] = (2, 3, 4, 5, 6, 8)) -> Study:
    """Price each pair of limits. ``source`` may be a roster of your own."""
    team = scenarios.load(source).game().team
    least = abm.best_chart(team, epsilon=0).expected_payment

    def percent_above_best(span: int, layers: int) -> float | None:
        if sum(span**layer for layer in range(1, layers + 1)) < team.size:
            return None  # these limits leave too few seats
        game = abm.best_chart(team, max_span=span, max_layers=layers, epsilon=0)
        return round(100 * (game.expected_payment / least - 1), 9)

    rows = [(span, depth, percent_above_best(span, depth)) for span in spans for depth in (2, 3, 4)]
    table = pd.DataFrame(rows, columns=["most_direct_reports", "most_layers", "percent_more_pay"])
    title = f"What limits cost a firm of {team.size + 1} (white: no chart fits)"
    figure = viz.heat_map(
        table, "most_direct_reports", "most_layers", "percent_more_pay", title=title
    )
    dearest = table["percent_more_pay"].max()
    star = abm.star(team, epsilon=0).expected_payment / least - 1
    finding = f"These limits add at most {dearest:.1f}% to pay, and a single layer adds {star:.1%}."
    return Study(table, figure, finding)


if __name__ == "__main__":
    run_study(study)
