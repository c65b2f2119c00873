"""Which panels tell a story: a picture of the tasks, one of the hierarchy, and the margins."""

from typing import NamedTuple

from abm.space.departments import Departments
from viz.drawing import marks as m
from viz.drawing.layers import Layers
from viz.drawing.links import Links
from viz.drawing.margin_bars import MarginBars, least_height
from viz.drawing.overview import Overview
from viz.drawing.task_line import TaskLine
from viz.drawing.trees.departments import DepartmentTree
from viz.drawing.trees.org_chart import OrgChart
from viz.words.story import Story

BETWEEN, _MORE_FOR_A_ROW = 24.0, 10.0
_DEPARTMENTS_HEIGHT, _CHART_HEIGHT = 250.0, 620.0
_MOST_UNFOLDED, _WHOLE_CHART_HEIGHT = 75, 1000.0  # up to here, scrolling beats folding
_CHANCES = "A % is how often a true report agrees with the monitor's."
_BARS = "A bar under a card is the share of its people who are sure to work."
_THINNED = "Of each worker's links, only the nearest on each side is drawn."


def shows_an_org_chart(story: Story) -> bool:
    """Whether the hierarchy is drawn as a tree of cards, and not as layers with arrows."""
    if story.trace.game.managers:
        return story.team.public
    if not isinstance(story.team.first_space, Departments):
        return False
    above = story.trace.reporting_tree.parents
    return not story.detailed or all(j == above[i] for j, i in story.trace.links)


class Widths(NamedTuple):
    """The room for the tasks or an org chart, for layers and for margins, and a least height."""

    tasks: float
    layers: float
    margins: float
    least_height: float = 290
    stacked: bool = False  # the margins stand under the layers, and need not be as tall


class Panels:
    """A large team has no ``margins`` and, unless it has an org chart, no ``hierarchy`` either.

    ``note`` says what the pictures leave out.
    """

    def __init__(self, story: Story, widths: Widths) -> None:
        self.hierarchy: OrgChart | Layers | None = None
        self.margins: MarginBars | None = None
        self.links, self.note = Links(story), ""
        self.tasks = _tasks(story, self.links, widths.tasks)
        height = max(least_height(story), widths.least_height)
        if shows_an_org_chart(story):
            tall = _WHOLE_CHART_HEIGHT if len(story.players) <= _MOST_UNFOLDED else _CHART_HEIGHT
            self.hierarchy = OrgChart(story, self.links, (widths.tasks, tall))
            self.note = "" if story.detailed else _BARS
            if left_out := self.hierarchy.links_left_out:
                self.note += f" Links that are not drawn: {left_out:,}."
        elif story.detailed:
            self.hierarchy = Layers(story, self.links, widths.layers, height)
            height, self.note = self.hierarchy.height, _THINNED if self.links.thinned else ""
        if self.hierarchy and not isinstance(self.tasks, TaskLine):  # which says so itself
            self.note = f"{_CHANCES} {self.note}".strip()
        if widths.stacked:
            height = least_height(story) + _MORE_FOR_A_ROW * len(story.players)
        if story.detailed:
            self.margins = MarginBars(story, widths.margins, height)

    @property
    def link_meaning(self) -> str:
        """What the key says of a plain link."""
        if isinstance(self.hierarchy, OrgChart):
            return "monitors the one below"
        return (
            "monitors (R2: relied on in round 2)"
            if isinstance(self.tasks, TaskLine)
            else "monitors"
        )


def _tasks(story: Story, links: Links, width: float) -> m.Panel:
    if isinstance(space := story.team.first_space, Departments):
        return DepartmentTree(story, space, (width, _DEPARTMENTS_HEIGHT))
    return TaskLine(story, links, width) if story.detailed else Overview(story, width, 400)
