"""The picture that belongs to each kind of result."""

from collections.abc import Mapping

from abm.design.assignment import Assignment
from abm.design.comparison import Comparison
from abm.design.improvement import Improvement
from abm.design.ranking import Ranking
from abm.design.reorganization import Reorganization
from abm.design.winners.results import Varied, WinnerMap, Winners
from abm.elimination.model import EliminationModel
from abm.elimination.payoffs import PayoffTable
from abm.elimination.trace import Trace
from abm.errors import InputError
from abm.play.history import History
from abm.play.model import PlayModel
from abm.play.sampling import Sample
from abm.play.world import World
from abm.tabular import Tabular
from viz.figures.charts import Canvas, task_chart
from viz.figures.designs import comparison_picture, org_charts
from viz.figures.forms import form_of
from viz.figures.frame import Frame
from viz.figures.moves import advice_picture, reorganization_picture
from viz.figures.payoffs import payoff_picture
from viz.figures.play import effort_chart, pay_chart
from viz.figures.winners.along import winners_chart
from viz.figures.winners.map import winners_map
from viz.words.phrases import state_of_play
from viz.words.story import Story

_RANKS_SHOWN = 9


def draw(
    result: Tabular | EliminationModel | PlayModel | Mapping[str, History],
    *,
    round: int | None = None,
    bare: bool = False,
    title: str = "",
    figure: Canvas | None = None,
) -> Canvas:
    """Draw a result, or a Mesa model as it stands. No display is needed.

    Parameters
    ----------
    result : result, model or dict
        A ``Trace``, ``PayoffTable``, ``Comparison``, ``Winners``, ``WinnerMap``,
        ``Reorganization``, ``Improvement``, ``Ranking``, ``Assignment``, ``World``, ``Sample`` or
        ``History``; either model; or histories by name, to be drawn together.
    round : int, optional
        Which round of an elimination to draw, where 0 is the start. By default a trace gets all
        its rounds on one sheet, and a model its latest.
    bare : bool, default False
        Draw an elimination or a figure of winners alone, with no sentences around it, as for a
        paper. Without a ``round``, it shows how a trace ends.
    title : str, optional
        The heading.
    figure : matplotlib figure or subfigure, optional
        Where to draw. To get a window, pass ``plt.figure()`` and then call ``plt.show()``.
        A model's picture takes the place of whatever was on it.

    Returns
    -------
    matplotlib figure
        A new one, or the one given. ``viz.save`` writes it to a file.

    Examples
    --------
    >>> team = abm.Team([0.2, 0.5], shock_rate=1, effort_cost=0.1)
    >>> model = abm.EliminationModel(abm.chain(team))
    >>> while model.running:
    ...     model.step()
    ...     viz.save(viz.draw(model), f"round-{model.round}.png")
    """
    if figure is not None and not isinstance(figure, Canvas):
        remedy = "Pass a matplotlib figure or subfigure, not axes."
        raise InputError(f"A {type(figure).__name__} cannot hold a picture. {remedy}", "figure")
    if bare and not isinstance(result, Trace | EliminationModel | Varied):
        raise InputError(
            "Only an elimination or winners can be drawn bare. Leave this out.", "bare"
        )
    if figure is not None and isinstance(result, EliminationModel | PlayModel):
        figure.clear()  # of the step before
    match result:
        case EliminationModel():
            story = Story(result.snapshot(), title, live=True)
            latest = story.stages - 1
            return Frame(story, latest if round is None else round, bare=bare).still(figure)
        case PlayModel():
            history = result.history
            return draw(history, title=title or state_of_play(history), figure=figure)
        case Trace():
            return Frame(Story(result, title), round, bare=bare).still(figure)
        case Comparison(advised=Reorganization() as advised):
            return advice_picture(result, advised, title, figure)
        case Reorganization():
            return reorganization_picture(result, title, figure)
        case Comparison():
            return comparison_picture(result, title, figure)
        case Winners():
            return winners_chart(result, title, figure, bare=bare)
        case WinnerMap():
            return winners_map(result, title, figure, bare=bare)
        case PayoffTable():
            return payoff_picture(result, title, figure)
        case Improvement():
            best = result.designs[-1]
            return org_charts(result.designs, best.cost, title or result.summary(), figure)
        case Ranking():
            contracts = result.distinct()
            designs = contracts.cheapest(_RANKS_SHOWN)
            title = title or f"The cheapest {len(designs)} of {len(contracts.costs):,} contracts"
            return org_charts(designs, result.costs[0], title, figure)
        case Assignment():
            lines = {
                f"{name}\ntotal {plan.pay_plus_loss:.4g}": plan.locations
                for name, plan in result.plans.items()
            }
            left_out = f"\nPast a limit: {', '.join(result.left_out)}" if result.left_out else ""
            title = title or f"Where each assignment puts the team{left_out}"
            return task_chart(lines, title=title, figure=figure)
        case World():
            return form_of(result.game.team).world(result, title or result.summary(), figure)
        case Sample():
            return pay_chart(result, title or f"Pay over {result.worlds:,} worlds", figure)
        case History():
            return effort_chart({result.game.kind: result}, title or "Effort over time", figure)
        case Mapping():
            if not result or not all(isinstance(each, History) for each in result.values()):
                raise InputError("Only histories are drawn together. Pass {'name': history, ...}.")
            return effort_chart(result, title or "Effort over time", figure)
    remedy = "Save it as .csv or .json." if isinstance(result, Tabular) else "Pass a trace."
    raise InputError(f"A {type(result).__name__} has no picture. {remedy}")
