"""The picture that belongs to each kind of result."""

from collections.abc import Mapping

from abm.design.assignment import Assignment
from abm.design.comparison import Comparison, Design, assess, layers_text
from abm.design.improvement import Improvement
from abm.design.ranking import Ranking
from abm.elimination.trace import Trace
from abm.errors import InputError, at_most, whole
from abm.game.contracts import hierarchy
from abm.play.model import History
from abm.play.sampling import Sample
from abm.play.world import World
from abm.tabular import Tabular
from viz.drawing.frame import Frame
from viz.figures.charts import Canvas, task_chart
from viz.figures.designs import MOST_CHARTS, org_charts
from viz.figures.moves import moves_picture
from viz.figures.play import effort_chart, pay_chart, world_picture
from viz.words.story import Story


def draw(
    result: Tabular | Mapping[str, History],
    *,
    round: int | None = None,
    title: str = "",
    figure: Canvas | None = None,
) -> Canvas:
    """Draw a result on a new matplotlib figure, or on the one given. No display is needed.

    For a trace, ``round`` picks one frame (0 is the start); without it, all go on one sheet.
    Named histories of play are drawn together.
    """
    if figure is not None and not isinstance(figure, Canvas):
        remedy = "Pass a matplotlib figure or subfigure, not axes."
        raise InputError(f"A {type(figure).__name__} cannot hold a picture. {remedy}", "figure")
    match result:
        case Trace():
            frame = Frame(Story(result, title))
            if round is None:
                return frame.sheet(figure)
            return frame.figure(whole(round, "round", 0, frame.story.stages - 1), figure)
        case Comparison(today=Design() as today, target=Design() as target) if (
            today.trace.game.team.public
        ):
            return moves_picture(result, today, target, title, figure)
        case Comparison() | Improvement():
            at_most(len(result.designs), MOST_CHARTS, "org charts", "Write a .csv file instead.")
            best = result.best if isinstance(result, Comparison) else result.designs[-1]
            return org_charts(result.designs, best.cost, title or result.summary(), figure)
        case Ranking():
            team, top = result.team, result.layers[:9]
            designs = [assess(layers_text(team, each), hierarchy(team, each)) for each in top]
            title = title or f"The cheapest {len(top)} of {len(result.costs):,} hierarchies"
            return org_charts(designs, result.costs[0], title, figure)
        case Assignment():
            lines = {f"{k}\ntotal {p.total:.4g}": p.locations for k, p in result.plans.items()}
            return task_chart(
                lines, title=title or "Where each assignment puts the team", figure=figure
            )
        case World():
            return world_picture(result, figure)
        case Sample():
            return pay_chart(result, figure)
        case History():
            return effort_chart({result.game.kind: result}, title or "Effort over time", figure)
        case Mapping():
            return effort_chart(result, title or "Effort over time", figure)
    remedy = "Save it as .csv or .json." if isinstance(result, Tabular) else "Pass a trace."
    raise InputError(f"A {type(result).__name__} has no picture. {remedy}")
