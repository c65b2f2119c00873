"""Everything that the stepper shows of a trace, as plain data."""

import math
from typing import Any

from abm.errors import InputError
from viz.drawing.layers import Layers
from viz.drawing.marks import Panel, Point
from viz.drawing.panels import Panels, line_width, shows_an_org_chart
from viz.drawing.task_line import TaskLine
from viz.drawing.trees.departments import DepartmentTree
from viz.drawing.trees.org_chart import OrgChart
from viz.web.panels import staged_svgs
from viz.words.numbers import number
from viz.words.phrases import condition, span
from viz.words.story import Story

_PHONE_WIDTH, _MOST_ON_A_PHONE = 420, 8
_CHART_WIDTH = 912


def stepper_data(story: Story, *, phone: bool = True) -> dict[str, Any]:
    """The sentences and pictures of every stage, and each player's case in each.

    With ``phone``, a small team also gets a narrow task line for narrow screens.
    """
    if story.stages == 1:
        raise InputError("There is no round to step through yet. Call step() on the model first.")
    parts = Panels(story, _CHART_WIDTH if shows_an_org_chart(story) else line_width(story))
    panels = _named_panels(story, parts, phone)
    svgs = staged_svgs(list(panels.values()), story.stages)
    return {
        "title": story.title,
        "robust": story.trace.robust,
        "verdict": story.verdict(),
        "cost": story.cost(),
        "structure": story.structure(),
        "note": parts.note,
        "stages": [
            {
                "heading": story.heading(k),
                "headline": story.headline(k),
                "decided": story.decided(k),
            }
            for k in range(story.stages)
        ],
        "players": [_player(story, player) for player in story.players if parts.hierarchy],
        "panels": [
            {"kind": kind, "width": panel.width, "svg": svg, **_geometry(panel, story.stages)}
            for (kind, panel), svg in zip(panels.items(), svgs, strict=True)
        ],
    }


def _named_panels(story: Story, parts: Panels, phone: bool) -> dict[str, Panel]:
    tasks, hierarchy = parts.tasks, parts.hierarchy
    kind = {TaskLine: "line", DepartmentTree: "departments"}.get(type(tasks), "overview")
    panels = {kind: tasks}
    if kind == "line" and phone and len(story.players) <= _MOST_ON_A_PHONE:
        panels["line narrow"] = TaskLine(story, parts.links, _PHONE_WIDTH)
    if isinstance(hierarchy, OrgChart):
        panels["org"] = hierarchy
        if hierarchy.hidden:
            side = math.sqrt(len(story.players))  # the room grows with the team, both ways
            panels["everyone"] = OrgChart(
                story, parts.links, (220 * side, 80 * side), may_fold=False
            )
    elif hierarchy:
        panels["hierarchy"] = hierarchy
    return panels | ({"margins": parts.margins} if parts.margins else {})


def _geometry(panel: Panel, stages: int) -> dict[str, Any]:
    """Where people, rows and the line's ends are, for clicks and drags, as shares of the panel.

    ``spots`` has everyone's in each stage, or just once if nobody moves.
    """
    if isinstance(panel, TaskLine):
        spots = [_share(panel, at) for _, at in sorted(panel.at.items())]
        ends = [panel.left / panel.width, panel.right / panel.width]
        return {"spots": [spots], "ends": ends}
    if isinstance(panel, OrgChart):
        return _chart_geometry(panel)
    if isinstance(panel, Layers):
        everyone = sorted(panel.columns)
        return {
            "spots": [
                [_share(panel, panel.position(i, k)) for i in everyone] for k in range(stages)
            ],
            "rows": [y / panel.height for y in panel.rows.values()],
        }
    return {}


def _chart_geometry(chart: OrgChart) -> dict[str, Any]:
    middles = [_share(chart, chart.cards.middle(k)) for k in range(len(chart.members))]
    shown, everyone = chart.folded.card_of, range(len(chart.story.players) + 1)
    folds = (k for k, card in enumerate(chart.folded.cards) if card.folded)
    return {
        "spots": [[middles[shown[i]] if i in shown else None for i in everyone]],
        "card": _share(chart, (chart.cards.width, chart.cards.height)),
        "folds": [{"spot": middles[k], "player": chart.members[k][0]} for k in folds],
    }


def _share(panel: Panel, at: Point) -> Point:
    return round(at[0] / panel.width, 5), round(at[1] / panel.height, 5)


def _player(story: Story, player: int) -> dict[str, Any]:
    fate = story.fate(player).round or story.stages - 1
    # Her case changes only in the round after one of her monitors is decided.
    news = (story.fate(monitor).round for monitor in story.monitors[player] if monitor)
    stages = {1, *(round + 1 for round in news if round and round < fate)}
    if story.fate(player).eliminated:  # a worker of a user's own class may decide without news
        stages.add(fate)
    return {
        "name": story.team.label(story.team.players[player]),
        "contract": story.contract(player)[:40],
        "fate": story.state(player, fate),
        "settled": fate,  # the last stage in which she is judged
        "cases": [_case(story, player, stage) for stage in sorted(stages)],
    }


def _case(story: Story, player: int, stage: int) -> dict[str, Any]:
    margin, witness = story.margin(player, stage), story.witness(player, stage)
    if margin.worst == margin.best and not witness.shirkers:
        case = "If no one else shirks"
    else:
        extreme = "best" if margin.best < 0 else "worst"
        case = f"At {extreme}, if {condition(story.team, witness)}"
    payoffs = witness.work_payoff, witness.shirk_payoff
    # Show as many digits as it takes to tell the two apart.
    differ = (d for d in range(4, 13) if len({number(payoff, d) for payoff in payoffs}) == 2)
    digits = next(differ, 4) if witness.margin else 4
    return {
        "since": stage,
        "margin": span(margin),
        "reason": story.reason(player, stage),
        "case": case,
        "work": number(payoffs[0], digits),
        "shirk": number(payoffs[1], digits),
    }
