"""Which panels tell a story: a picture of the tasks, one of the hierarchy, and the margins."""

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

MARGINS_WIDTH, BETWEEN = 440.0, 24.0
_DEPARTMENTS_HEIGHT, _CHART_HEIGHT = 250.0, 620.0
_MOST_UNFOLDED, _WHOLE_CHART_HEIGHT = 75, 1000.0  # up to here, scrolling beats folding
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


class Panels:
    """A large team has no ``margins`` and, unless it has an org chart, no ``hierarchy`` either.

    ``width`` is that of the tasks' picture. An org chart may take as much, while layers share it
    with the margins. ``note`` says what the pictures leave out.
    """

    def __init__(self, story: Story, width: float) -> None:
        self.hierarchy: OrgChart | Layers | None = None
        self.margins: MarginBars | None = None
        self.links, self.note = Links(story), ""
        self.tasks = _tasks(story, self.links, width)
        height = max(least_height(story), 290)
        if shows_an_org_chart(story):
            tall = _WHOLE_CHART_HEIGHT if len(story.players) <= _MOST_UNFOLDED else _CHART_HEIGHT
            self.hierarchy = OrgChart(story, self.links, (width, tall))
            self.note = "" if story.detailed else _BARS
            if left_out := self.hierarchy.links_left_out:
                self.note += f" Links that are not drawn: {left_out:,}."
        elif story.detailed:
            self.hierarchy = Layers(story, self.links, width - MARGINS_WIDTH - BETWEEN, height)
            height, self.note = self.hierarchy.height, _THINNED if self.links.thinned else ""
        if story.detailed:
            self.margins = MarginBars(story, MARGINS_WIDTH, height)


def line_width(story: Story) -> float:
    """The width of a task line with layers and margins under it. It grows for teams past 14."""
    return 912 if len(story.players) <= 14 or not story.detailed else 1392


def _tasks(story: Story, links: Links, width: float) -> m.Panel:
    if isinstance(space := story.team.first_space, Departments):
        return DepartmentTree(story, space, (width, _DEPARTMENTS_HEIGHT))
    return TaskLine(story, links, width) if story.detailed else Overview(story, width, 400)
