"""The team picture. Each person stands above her task, and waits in a band until she is decided.

She then rises to the row of that round if she is sure to work, and sinks if she is sure to shirk.
"""

import math
from copy import deepcopy
from dataclasses import replace
from itertools import pairwise
from typing import Any, NamedTuple

from abm.game.naming import count
from viz.drawing import marks as m
from viz.drawing.links import Links
from viz.drawing.noisemaker import Noisemaker
from viz.drawing.picture import Picture, Viewport
from viz.drawing.placing import Placer, spaced
from viz.drawing.team import arrows
from viz.drawing.team.names import Names
from viz.drawing.team.payoff_box import payoff_box
from viz.drawing.team.strips import Bounds, StripMaker
from viz.words.captions import stakes
from viz.words.glossary import SHAPES
from viz.words.numbers import percent
from viz.words.phrases import on_shared_errors
from viz.words.stages import State
from viz.words.story import Story

_BANDS: dict[State, str] = {"undecided": m.BAND, "shirks": m.PALE_RED}  # each with its colour
_LEAST_STEP, _MOST_STEP, _GAP, _COLUMN_WITH_A_ROLE = 15.0, 120.0, 6.0, 70.0
_MOST_CHANCES = 6  # on the arrows of one round
_THINNED = "Some arrows are left out, but none to the worker whose payoffs are shown."
_TYPES = "Tasks are secret, so each worker is drawn once for every task that may come up."
_MESSAGES = "Messages are private, so a worker is decided for each one that may come up."
_STACKED_RADIUS = 16.0  # at most, where the types of a worker share a column
_Ways = set[tuple[m.Point, m.Point]]  # from where to where arrows run


class _Sizes(NamedTuple):
    """A team picture's measures, in points. People and names shrink as the team grows."""

    gutter: float  # for the rows' captions
    column: float  # the least for a person
    edge: float  # the most beside the line's ends
    radius: float
    apart: float  # in radii, if there is room
    name: float
    caption: float
    band_heading: float  # which a band needs where there is no gutter
    strip: float
    ticks: float


_WIDE = _Sizes(104, 34, 48, 23, 4.2, name=17, caption=14, band_heading=0, strip=30, ticks=18)
_NARROW = _Sizes(0, 26, 26, 18, 3.2, name=12, caption=11, band_heading=13, strip=22, ticks=15)
_THUMBNAIL = _NARROW._replace(radius=12, band_heading=0, strip=15, ticks=0)


class TeamPicture(Picture):
    """A small team above its tasks. People who would overlap move apart, on slanting stems."""

    kind, monitors, has_numbers = "team", "whoever points at them", True

    def __init__(self, story: Story, viewport: Viewport, make_strip: StripMaker) -> None:
        self.story, self.viewport, self.links = story, viewport, Links(story)
        team, order = story.team, self.links.order
        self.stacked = len(order) < len(team.players)
        types = _TYPES if not team.fixed_tasks else _MESSAGES if self.stacked else ""
        self.note = _THINNED if len(self.links.shown) < len(story.trace.links) else types
        self.sizes = sizes = (
            _THUMBNAIL if viewport.thumbnail else _NARROW if viewport.narrow else _WIDE
        )
        least = sizes.column if team.public else _COLUMN_WITH_A_ROLE
        self.width = max(viewport.width, sizes.gutter + len(order) * least)
        column = (self.width - sizes.gutter) / len(order)
        self.radius = min(max(column * 0.24, 9), sizes.radius)
        name_size = min(max(12, round(self.radius * 0.85)), sizes.name)
        if self.stacked:
            name_size = min(name_size, sizes.caption + 1)
            self.radius = min(self.radius, max(_STACKED_RADIUS - story.most_rounds / 2.5, 9))
        self.reach = self.radius * 1.25  # of the widest shape, and of a halo
        self.names = names = Names(team, name_size)
        edge = min(max(column, names.widths[order[-1]] + 8) / 2, sizes.edge)
        if self.stacked:  # such a label is no use when it is cut short
            edge = max(edge, names.widths[order[-1]] / 2 + 4)
        self.ends = left, right = sizes.gutter + edge, self.width - edge
        wanted = max(max(names.widths[1:]) + 8, sizes.apart * self.radius)
        apart = min(wanted, 0.95 * (right - left) / (len(order) - 1))
        tiers = names.tiers(apart)
        self.numbered = (tiers > 1 and team.public) or not (team.names or team.has_messages)
        self._stack(tiers)
        bounds = Bounds(left, right, self.strip_y, sizes.strip, sizes.caption, viewport.thumbnail)
        self.strip = make_strip(story, order, bounds)
        xs = spaced(list(self.strip.tasks.values()), apart, left, right)
        self.slots = names.under(dict(zip(order, xs, strict=True)), tiers, self.width)
        players = sorted(range(len(team.players)), key=self.links.rank.__getitem__)
        self.xs = {player: xs[self.links.rank[player]] for player in players}

    def _stack(self, tiers: int) -> None:
        """Share the height out: the principal, a row for each round, the bands, and the strip."""
        story, viewport, sizes = self.story, self.viewport, self.sizes
        rounds = sorted({j.round or 0 for j in story.trace.judgements if j.eliminated == "shirk"})
        used = {story.state(player, story.stages) for player in story.players}
        if story.live:  # room for whatever may yet happen
            used, rounds = set(_BANDS), list(range(1, story.most_rounds + 1))
        bands = [
            each for each in _BANDS if each in used or (each == "undecided" and not viewport.ending)
        ]
        band = sizes.band_heading + 2 * self.reach + tiers * self.names.tallest + 2 * _GAP
        top, foot = self.reach + self.names.size * 1.2 + 2, sizes.strip + 2 * _GAP + sizes.ticks
        names_below = self.names.tallest if bands and 0 < len(rounds) < len(story.players) else 0
        below_rows = _GAP if viewport.thumbnail and bands else self.reach + _GAP + names_below
        fixed = top + below_rows + len(bands) * (band + _GAP) + foot
        step = min(
            max((viewport.height - fixed) / max(len(rounds), 1), self._least_step()), _MOST_STEP
        )
        self.height = max(fixed + step * len(rounds), 0 if viewport.ending else viewport.height)
        self.rows = {round: top + step * index for index, round in enumerate([0, *rounds])}
        self.strip_y = self.height - sizes.ticks - sizes.strip / 2
        self.floor = self.strip_y - sizes.strip / 2  # the strip's upper edge
        self.bands: dict[State, m.Patch] = {}
        for above, state in enumerate(reversed(bands)):
            corner = (0, self.height - foot - band - above * (band + _GAP))
            self.bands[state] = m.Patch(corner, self.width, band, _BANDS[state], rounding=10)
        self._into_band = sizes.band_heading + _GAP + self.reach

    def _least_step(self) -> float:
        """Rows may overlap, but not two people in one column."""
        risen = {(self.links.columns[i], self.story.fate(i).round or 0) for i in self.story.players}
        rows = pairwise(sorted(each for each in risen if each[1]))
        closest = [low - high for (one, high), (other, low) in rows if one == other]
        return max(_LEAST_STEP, 2 * self.reach / min(closest, default=math.inf))

    def position(self, player: int, stage: int) -> m.Point:
        """Where a player stands once this stage is over."""
        if band := self.bands.get(self.story.state(player, stage)):
            return self.xs[player], band.corner[1] + self._into_band
        return self.xs[player], self.rows[(self.story.fate(player).round or 0) if player else 0]

    def targets(self) -> dict[str, Any]:
        """For a page: everyone's spots, each layer's row, and any tasks that can be dragged."""
        everyone, stages = sorted(self.xs), range(self.story.stages)
        targets: dict[str, Any] = {
            "spots": [[self._share(self.position(i, k)) for i in everyone] for k in stages],
            "rows": [y / self.height for y in self.rows.values()],
            "reach": self.reach / self.width,
            "columns": len(self.links.order) - 1,
        }
        if self.strip.draggable:
            targets["tasks"] = [self._share((self._task(i), self.strip_y)) for i in everyone]
            targets["ends"] = [x / self.width for x in self.ends]
        return targets

    def marks(self, stage: int) -> list[m.Mark]:
        """What to draw at this stage."""
        at = {player: self.position(player, stage) for player in self.xs}
        shown = self.links.shown_in(stage)
        ways = {(at[j], at[i]) for j, i in shown}
        links = {(j, i): self._link(j, i, at, stage, ways) for j, i in shown}
        deciding = {pair: link for pair, link in links.items() if link.style == "deciding"}
        weighted = [*links.values(), *deciding.values(), *deciding.values()]  # spare these most
        placer = Placer((self.width, self.floor), weighted)
        bands = self._bands(stage)
        marks: list[m.Mark] = [*bands.values(), *self.strip.marks, *links.values()]
        together: dict[m.Point, list[int]] = {}
        for player, point in at.items():
            together.setdefault(point, []).append(player)
        risen, news = [], set(self.story.in_the_news(stage))
        for point, players in together.items():
            marks += self._person(players, point, stage, placer)
            if self.story.state(players[0], stage) in self.bands:
                marks += self._name_in_a_band(players, point, stage, placer)
            else:
                risen.append(players)
        for players in risen:  # in a column of types, the shapes of most say enough
            names, part, new = self.names, self._part(players[0], stage), players[0] in news
            if new or names.is_first(players[0]) or not names.on_the_shape(players):
                marks += names.beside(players, at, self.reach, placer, part, new=new)
        if self.viewport.thumbnail:
            return marks
        if hidden := len(self.story.trace.links) - len(shown):
            text, size = f"{count(hidden, 'arrow')} not drawn", self.sizes.caption
            marks += placer.label([m.Label((self.width - 8, size), text, size, m.MUTED, "right")])
        if errors := on_shared_errors(self.story.team):
            middle = (sum(self.ends) / 2, self.height - self.sizes.ticks / 2)
            marks.append(m.Label(middle, errors, self.sizes.caption, m.MUTED, "center"))
        marks += self._captions(stage, bands, placer) + self._chances(deciding, placer)
        return marks + [replace(mark, part=m.NEWS) for mark in self._case(at, stage, placer)]

    def _case(self, at: dict[int, m.Point], stage: int, placer: Placer) -> list[m.Mark]:
        """The case that a stage is about: its payoffs, and the noisemaker if he acts in it."""
        if not (at_stake := stakes(self.story, stage)):
            return []
        spot, size = at[at_stake.player], min(self.sizes.name, 16)
        written_for = sorted({at[player] for player in self.story.written_for(stage)})
        if not written_for:
            return payoff_box(at_stake, spot, self.reach, size, placer)
        everyone, figure = set(at.values()), Noisemaker(self.radius, self.names.size)
        untouched = deepcopy(placer)
        writer = figure.writing_for(spot, written_for, everyone, placer)
        # He takes the nearest room, so the box may have to stand beyond a neighbour.
        if box := payoff_box(at_stake, spot, self.reach, size, placer, everyone):
            return writer + box
        # That was the only gap for the box, and he fits into a smaller one.
        box = payoff_box(at_stake, spot, self.reach, size, untouched)
        return figure.writing_for(spot, written_for, everyone, untouched) + box

    def _part(self, player: int, stage: int) -> str:
        """What a page knows her by. A type who leaves her column's spot in a band gets her own."""
        column = self.links.columns[player]
        waits = self.story.state(player, stage) == "undecided"
        return f"{column}.{player}" if self.stacked and not waits else f"{column}"

    def _person(self, players: list[int], at: m.Point, stage: int, placer: Placer) -> list[m.Mark]:
        """One shape for these types of a worker, who stand on one spot."""
        story, (x, y), reach, player = self.story, at, self.reach, players[0]
        state, worker = story.state(player, stage), story.team.players[player].worker
        number = self.names.on_the_shape(players) or (worker if self.numbered else 0)
        part = self._part(player, stage)
        marks = m.person(at, number, state, self.radius, part=f"person-{part}")
        placer.take(at, (2 * reach, 2 * reach))
        stem = (at, (x, self.floor - 2 * _GAP), (self._task(player), self.floor))
        ink = m.PALE_GREY if abs(x - stem[-1][0]) < reach else m.FAINT  # a slanting one matters
        marks.append(m.Strokes((stem,), ink, 1.5, part=f"stem-{part}"))
        if set(players) & set(story.in_the_news(stage)):
            halo = reach * (1.05 if state == "works" else 1.2)
            corner = (x - halo, y - halo)
            marks.append(
                m.Patch(corner, 2 * halo, 2 * halo, m.HALO, rounding=halo, depth=0.8, part=m.NEWS)
            )
        return marks

    def _name_in_a_band(
        self, players: list[int], at: m.Point, stage: int, placer: Placer
    ) -> list[m.Mark]:
        column, names = self.links.columns[players[0]], self.names
        (x, y), (down, room) = at, self.slots[column]
        top, fill = y + self.reach + 1 + down, self.bands[self.story.state(players[0], stage)].fill
        placer.take((x, top + names.tallest / 2), (min(room, names.widths[column]), names.tallest))
        return names.labels(
            self._part(players[0], stage), names.lines_of(players), (x, top), room, fill
        )

    def _task(self, player: int) -> float:
        return self.strip.tasks[self.links.columns[player]]

    def _link(
        self, monitor: int, player: int, at: dict[int, m.Point], stage: int, ways: _Ways
    ) -> m.Arrow:
        start, end = at[monitor], at[player]
        mutual = (end, start) in ways
        low, high = sorted((start[0], end[0]))
        between = tuple(point for point in at.values() if low < point[0] < high)
        bend = arrows.bend(start, end, between, self.radius, mutual=mutual)
        style = self.links.style(monitor, player, stage)
        part = f"link-{self._part(monitor, stage)}-{self._part(player, stage)}"
        return m.Arrow(start, end, bend, style, self.radius, part=part)

    def _bands(self, stage: int) -> dict[State, m.Patch]:
        """The shirkers' band comes with the first of them, or it would give the ending away."""
        states = {"undecided", *(self.story.state(player, stage) for player in self.xs)}
        bands = {state: band for state, band in self.bands.items() if state in states}
        if len(bands) < len(self.bands):  # the undecided have its room until then
            band = bands["undecided"]
            bands["undecided"] = replace(band, height=2 * band.height + _GAP)
        return bands

    def _captions(self, stage: int, bands: dict[State, m.Patch], placer: Placer) -> list[m.Mark]:
        """The names of the bands, and of the rounds so far as far as there is room."""
        size, narrow = self.sizes.caption, self.viewport.narrow
        marks: list[m.Mark] = [] if narrow else [m.Label((8, self.strip_y), "Tasks", size, m.MUTED)]
        for state, band in bands.items():
            y = band.corner[1] + (size / 2 + 5 if narrow else self._into_band)
            left = m.Label((8, y), SHAPES[state].capitalize(), size, m.MUTED, backed=band.fill)
            marks += placer.label([left, replace(left, at=(self.width - 8, y), align="right")])
        every = 5 if len(self.rows) > 9 else 1
        for round, y in self.rows.items():
            if 0 < round <= stage and (round == 1 or round % every == 0):
                level = m.Label((8, y), f"Round {round}", size, m.MUTED, backed=m.PAPER)
                marks += placer.label([level, replace(level, at=(8, y + 6))])
        return marks

    def _chances(self, links: dict[tuple[int, int], m.Arrow], placer: Placer) -> list[m.Mark]:
        """How often honest reports agree along the deciding arrows, unless the strip says so."""
        players = self.story.team.players
        workers = {pair: frozenset(players[i].worker for i in pair) for pair in links}
        drawn = {link: pair for pair, link in links.items()}  # types on one spot share an arrow
        links = {pair: k for k, pair in drawn.items() if workers[pair] not in self.strip.compared}
        marks: list[m.Mark] = []
        for pair, link in links.items() if len(links) <= _MOST_CHANCES else ():
            text, size = percent(self.story.team.agreement(*pair)), self.sizes.caption
            spots = [link.at(t) for t in (0.6, 0.5, 0.7, 0.4)]
            beside = [(x + side * size, y - size) for side in (1, -1) for x, y in spots]
            marks += placer.label([m.Label(at, text, size, m.BLUE, "center") for at in beside])
        return marks
