"""Everything that the stepper shows of a trace, as plain data."""

import math
from typing import Any

from abm.errors import InputError
from viz.drawing.layers import Layers
from viz.drawing.margin_bars import MarginBars
from viz.drawing.marks import Panel, Point
from viz.drawing.overview import Overview
from viz.drawing.panels import Panels, Widths, shows_an_org_chart
from viz.drawing.task_line import TaskLine
from viz.drawing.trees.departments import DepartmentTree
from viz.drawing.trees.org_chart import OrgChart
from viz.web.panels import staged_svgs
from viz.web.worlds import worlds_data
from viz.words import payoffs
from viz.words.story import Story

# A page never shrinks a picture, so these are the widths in pixels that they must fit into.
_PHONE, _MOST_ON_A_PHONE = Widths(358, 358, 358, least_height=0, stacked=True), 8
_SMALL_TEAM, _MOST_IN_A_SMALL_TEAM = Widths(840, 400, 416, least_height=250), 14
_LARGE_TEAM = Widths(1220, 810, 390)
_ORG_CHART = Widths(840, 0, 416)
_KEPT_WORLDS = (None, 101, 102, 103, 104, 105)  # by seed


def stepper_data(story: Story, *, phone: bool = True, live: bool = False) -> dict[str, Any]:
    """The sentences, pictures and worlds of every stage, and each player's payoff tables.

    With ``phone``, a small team also gets narrow pictures. A ``live`` page gets one world, since
    it can ask the server for more.
    """
    if story.stages == 1:
        raise InputError("There is no round to step through yet. Call step() on the model first.")
    parts, size = Panels(story, _widths(story)), len(story.players)
    narrow = phone and size <= _MOST_ON_A_PHONE
    return {
        "title": story.title,
        "robust": story.trace.robust,
        "verdict": story.verdict(),
        "cost": story.cost(),
        "structure": story.structure(),
        "note": parts.note,
        "wire": parts.link_meaning,
        "stages": [
            {
                "heading": story.heading(k),
                "headline": story.headline(k),
                "decided": story.decided(k),
                "about": _subject_of(story, k),
            }
            for k in range(story.stages)
        ],
        "players": [_player(story, player) for player in story.players if parts.hierarchy],
        "panels": _panels(story, parts),
        "narrow": _panels(story, Panels(story, _PHONE)) if narrow else None,
        "worlds": worlds_data(story, _KEPT_WORLDS[:1] if live else _KEPT_WORLDS),
    }


def _widths(story: Story) -> Widths:
    if shows_an_org_chart(story):
        return _ORG_CHART
    crowded = story.detailed and len(story.players) > _MOST_IN_A_SMALL_TEAM
    return _LARGE_TEAM if crowded else _SMALL_TEAM


def _subject_of(story: Story, stage: int) -> int:
    """The player whom a stage's headline is about, and whom the page keeps in view."""
    return next(iter(story.spoilers if story.stalled(stage) else story.decided(stage)), 0)


def _panels(story: Story, parts: Panels) -> list[dict[str, Any]]:
    panels = _named_panels(story, parts)
    svgs = staged_svgs(list(panels.values()), story.stages)
    return [
        {"kind": kind, "width": panel.width, "svg": svg, **_geometry(panel, story.stages)}
        for (kind, panel), svg in zip(panels.items(), svgs, strict=True)
    ]


def _named_panels(story: Story, parts: Panels) -> dict[str, Panel]:
    tasks, hierarchy = parts.tasks, parts.hierarchy
    kind = {TaskLine: "line", DepartmentTree: "departments"}.get(type(tasks), "overview")
    panels = {kind: tasks}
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
    if isinstance(panel, MarginBars):
        return {"spots": [[None, *(_share(panel, panel.spot(i)) for i in panel.story.players)]]}
    if isinstance(panel, Overview):
        return {"ends": [panel.left / panel.width, panel.right / panel.width]}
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
    settled = story.fate(player).round or story.stages - 1  # the last stage in which she is judged
    return {
        "name": story.team.label(story.team.players[player]),
        "contract": story.contract(player)[:40],
        "fate": story.state(player, settled),
        "settled": settled,
        "tables": _tables(story, player, settled),
    }


def _tables(story: Story, player: int, settled: int) -> list[dict[str, Any]]:
    """Her table as it changes. A monitor's decision strikes cases out, and then her own a row."""
    news = (story.fate(monitor).round for monitor in story.monitors[player] if monitor)
    stages = sorted({0, settled, *(round for round in news if round and round < settled)})
    judged = story.fate(player).round or story.stalled(settled)
    # Until she is judged for good, the table is the one that the next round will begin with.
    rounds = [stage if stage == settled and judged else stage + 1 for stage in stages]
    return [
        {
            "since": stage,
            "columns": [column._asdict() for column in payoffs.columns(table)],
            "eliminated": story.eliminated(player, stage),
            "outlook": story.outlook(player, stage),
            "omission": payoffs.omission(table),
        }
        for stage, table in zip(stages, story.trace.payoff_tables_of(player, rounds), strict=True)
    ]
