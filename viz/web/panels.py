"""Panels as SVG for all stages at once. Each mark says in which stages it shows.

An edit leaves most marks as they were, so each mark's SVG is kept and only new ones are drawn.
"""

import re
from collections.abc import Collection, Sequence
from dataclasses import replace

from matplotlib.figure import Figure, SubFigure

from viz.drawing.marks import Label, Mark, Nodes, Panel, Patch
from viz.drawing.painter import Painter
from viz.drawing.rendering import default_settings, still

_MOST_KEPT = 20_000
# Every panel is drawn at scale 1 from this canvas's top left corner. Lines are cut at its edge.
_CANVAS = 200_000
_CENTRE = (1000.0, 1000.0)
_drawn: dict[Mark, tuple[float, str]] = {}  # each mark's depth and SVG


def staged_svgs(panels: Sequence[Panel], stages: int) -> list[str]:
    """Groups carry ``data-stages``, so stepping needs neither the server nor a second model."""
    schedules = [_schedule(panel, stages) for panel in panels]
    moved = {mark: _at_centre(mark) for schedule in schedules for mark in schedule}
    drawn = _svg_of(dict.fromkeys(shape for shape, _ in moved.values()))
    svgs = []
    for panel, schedule in zip(panels, schedules, strict=True):
        groups = []
        for mark in sorted(schedule, key=lambda each: drawn[moved[each][0]][0]):
            (shape, shift), shown = moved[mark], schedule[mark]
            when = f' data-stages="{" ".join(map(str, shown))}"' if len(shown) < stages else ""
            groups.append(f"<g{when}{shift}>{drawn[shape][1]}")
        box = f'viewBox="0 0 {panel.width:g} {panel.height:g}"'
        svgs.append(f'<svg {box} aria-hidden="true">{"".join(groups)}</svg>')
    return svgs


def inline_svg(figure: Figure | SubFigure) -> str:
    """A figure as markup for a page: no prolog, no fixed size, and no ids to clash."""
    svg = still(figure, "svg").decode()
    box = re.findall(r'viewBox="[^"]*"', svg)[0]
    # Text has its "<" escaped, so the patterns here can match only real tags.
    body = re.sub(r'<g id="(?!mark")[^"]*"', "<g", svg[svg.index("<g ") :])
    body = re.sub(r"<[^>]*>", _rounded, re.sub(r"\s*\n\s*", " ", body))
    return f'<svg {box} aria-hidden="true">{body}'


def _rounded(tag: re.Match[str]) -> str:
    """A tag with its numbers cut to two decimals, which no screen can tell from six."""
    return re.sub(r"(?<=\.\d\d)\d+", "", tag[0])


def _at_centre(mark: Mark) -> tuple[Mark, str]:
    """A mark moved to one spot, so that one drawing serves for many, and the shift to undo that."""
    if isinstance(mark, Label):
        (x, y), mark = mark.at, replace(mark, at=_CENTRE)
    elif isinstance(mark, Nodes) and len(mark.points) == 1:
        (x, y), mark = mark.points[0], replace(mark, points=(_CENTRE,))
    elif isinstance(mark, Patch):
        (x, y), mark = mark.corner, replace(mark, corner=_CENTRE)
    else:
        return mark, ""
    return mark, f' transform="translate({x - _CENTRE[0]:.2f} {y - _CENTRE[1]:.2f})"'


def _schedule(panel: Panel, stages: int) -> dict[Mark, list[int]]:
    shown_in: dict[Mark, list[int]] = {}
    for stage in range(stages):
        for mark in panel.marks(stage):
            shown_in.setdefault(mark, []).append(stage)
    return shown_in


@default_settings()
def _svg_of(marks: Collection[Mark]) -> dict[Mark, tuple[float, str]]:
    known = {mark: svg for mark in marks if (svg := _drawn.get(mark))}
    if new := [mark for mark in marks if mark not in known]:
        painter = Painter(_CANVAS, _CANVAS)
        artists = [painter.paint_alike([mark]) for mark in new]
        depths = [artist.get_zorder() for artist in artists]
        for index, artist in enumerate(artists):
            artist.set(gid="mark", zorder=index)
        # What follows the last mark only closes the axes, the figure and the document.
        body = inline_svg(painter.figure).rsplit("</g>", 2)[0]
        groups = body.split('<g id="mark">')[1:]
        known |= zip(new, zip(depths, groups, strict=True), strict=True)
        if len(_drawn) > _MOST_KEPT:
            _drawn.clear()
        _drawn.update(known)
    return known
