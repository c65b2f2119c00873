"""Everything that the stepper shows of a trace, as plain data."""

from typing import Any

from viz.drawing.frame import THINNED, canvas_width, lower_panels
from viz.drawing.links import Links
from viz.drawing.marks import Panel, Point
from viz.drawing.org_chart import OrgChart
from viz.drawing.overview import Overview
from viz.drawing.task_line import TaskLine
from viz.web.panels import staged_svgs
from viz.words.numbers import number
from viz.words.phrases import condition, span
from viz.words.story import Story

_PHONE_WIDTH, _MOST_ON_A_PHONE = 420, 8


def stepper_data(story: Story, *, phone: bool = True) -> dict[str, Any]:
    """The sentences and pictures of every stage, and each player's case in each.

    With ``phone``, a small team also gets a narrow task line for narrow screens.
    """
    panels: dict[str, Panel] = {"overview": Overview(story, 912, 400)}
    note = ""
    if story.detailed:
        links, width = Links(story), canvas_width(story)
        panels = {"line": TaskLine(story, links, width)}
        if phone and len(story.players) <= _MOST_ON_A_PHONE:
            panels["line narrow"] = TaskLine(story, links, _PHONE_WIDTH)
        panels["hierarchy"], panels["margins"] = lower_panels(story, links, width)
        note = THINNED if links.thinned else ""
    svgs = staged_svgs(list(panels.values()), story.stages)
    return {
        "title": story.title,
        "robust": story.trace.robust,
        "verdict": story.verdict(),
        "cost": story.cost(),
        "structure": story.structure(),
        "note": note,
        "stages": [
            {
                "heading": story.heading(k),
                "headline": story.headline(k),
                "decided": story.decided(k),
            }
            for k in range(story.stages)
        ],
        "players": [_player(story, player) for player in story.players if story.detailed],
        "panels": [
            {"kind": kind, "width": panel.width, "svg": svg, **_geometry(panel, story.stages)}
            for (kind, panel), svg in zip(panels.items(), svgs, strict=True)
        ],
    }


def _geometry(panel: Panel, stages: int) -> dict[str, Any]:
    """Where people, rows and the line's ends are, for clicks and drags, as shares of the panel."""
    if isinstance(panel, TaskLine):
        spots = [_share(panel, at) for _, at in sorted(panel.at.items())]
        ends = [panel.left / panel.width, panel.right / panel.width]
        return {"spots": [spots] * stages, "ends": ends}
    if isinstance(panel, OrgChart):
        everyone = sorted(panel.columns)
        return {
            "spots": [
                [_share(panel, panel.position(i, k)) for i in everyone] for k in range(stages)
            ],
            "rows": [y / panel.height for y in panel.rows.values()],
        }
    return {}


def _share(panel: Panel, at: Point) -> Point:
    return round(at[0] / panel.width, 4), round(at[1] / panel.height, 4)


def _player(story: Story, player: int) -> dict[str, Any]:
    fate = story.fate(player).round or story.stages - 1
    cases = {stage: _case(story, player, stage) for stage in range(1, fate + 1)}
    return {
        "name": story.team.label(story.team.players[player]),
        "contract": story.contract(player)[:40],
        "states": [story.state(player, stage) for stage in range(story.stages)],
        "cases": list(cases.values()),  # from round 1 to the one that decides her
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
        "heading": story.heading(stage),
        "margin": span(margin),
        "reason": story.reason(player, stage),
        "case": case,
        "work": number(payoffs[0], digits),
        "shirk": number(payoffs[1], digits),
    }
