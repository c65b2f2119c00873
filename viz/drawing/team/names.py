"""The names in a team picture: beside those who have risen, and under those who wait."""

from collections.abc import Mapping, Sequence
from itertools import groupby

import numpy as np
from scipy.spatial.distance import cdist

from abm.game.team import Team
from viz.drawing import marks as m
from viz.drawing.placing import Placer
from viz.drawing.text import shortened, text_width
from viz.words.phrases import error_tags, role_of_several

_LINE = 1.2  # in type sizes
_COSTS = (0, 1, 10, 10, 85, 85)  # of the places that a name may take, as a ``Placer`` counts
_LETTERS_ON_A_SHAPE = 2
_BOLD = (True, False, False)
_WIDEST, _MOST_TIERS, _BETWEEN = 11, 3, 6  # the first in type sizes


class Names:
    """Everyone's label: a name, a role under a lottery, and errors. Any line may be missing.

    Types who differ only in their messages share a column. Those of them who stand on one spot get
    one label. One who stands alone shows a short message on her shape.
    """

    def __init__(self, team: Team, size: float) -> None:
        self.team, self.size = team, size
        self.errors = error_tags(team)
        self.lines = [self.lines_of([player]) for player in range(len(team.players))]
        self.widths = [min(self._width(each), _WIDEST * size) for each in self.lines]
        for _, group in groupby(range(len(self.lines)), key=lambda i: team.players[i][:2]):
            first, *others = group  # whose column must hold the label of two of them, or of all
            for rest in (others[:1], others):
                wanted = min(self._width(self.lines_of([first, *rest])), _WIDEST * size)
                self.widths[first] = max(self.widths[first], wanted)
        self.tallest = _LINE * size * max(sum(map(bool, each)) for each in self.lines)

    def lines_of(self, players: Sequence[int]) -> tuple[str, ...]:
        """The label of these types of one worker."""
        team, types = self.team, [self.team.players[player] for player in players]
        worker = types[0].worker
        name = team.name(worker) if team.names or team.has_messages or not worker else ""
        return name, role_of_several(team, types), self.errors[worker]

    def on_the_shape(self, players: Sequence[int]) -> str:
        """The message of a type who stands alone, if it tells her from others and is short."""
        message, role = self.team.players[players[0]].message, self.lines[players[0]][1]
        alone = len(players) == 1 and role == f"told {message}"
        return message if alone and len(message) <= _LETTERS_ON_A_SHAPE else ""

    def tiers(self, column: float) -> int:
        """How many rows the names must take in turn, to fit under columns so wide."""
        needs = (max(self.widths[1:]) + _BETWEEN) / column
        return min(int(needs) + 1, _MOST_TIERS) if any(self.widths[1:]) else 0

    def under(
        self, xs: Mapping[int, float], tiers: int, canvas_width: float
    ) -> dict[int, tuple[float, float]]:
        """For each worker in a full row, how far down her name goes, and how wide it may be."""
        places = [(player, x) for player, x in xs.items() if player]
        slots = {}
        for rank, (player, x) in enumerate(places):
            near = [places[k][1] for k in (rank - tiers, rank + tiers) if 0 <= k < len(places)]
            room = min(2 * x, 2 * (canvas_width - x), *(abs(each - x) for each in near))
            slots[player] = (rank % max(tiers, 1) * self.tallest, room - _BETWEEN)
        return slots

    def beside(
        self,
        players: Sequence[int],
        at: Mapping[int, m.Point],
        reach: float,
        placer: Placer,
        part: str,
        *,
        new: bool,
    ) -> list[m.Mark]:
        """These players' label where it is clearest, and nearest to them, if it fits."""
        player, (name, role, errors) = players[0], self.lines_of(players)
        lines = name, role, errors
        if self.on_the_shape(players):  # rows are close, so a line is all that there is room for
            lines = f"{name}, {role}" if new else name, "", errors if self.is_first(player) else ""
        elif len(players) == len(self.team.types_of(self.team.players[player].worker)):
            lines = name, "", errors
        # Her name matters more than her errors.
        for wording in dict.fromkeys([lines, (*lines[:2], "")]):
            if labels := self._placed(wording, at[player], at, reach, placer, part):
                return labels
        return []

    def _placed(
        self,
        lines: Sequence[str],
        spot: m.Point,
        at: Mapping[int, m.Point],
        reach: float,
        placer: Placer,
        part: str,
    ) -> list[m.Mark]:
        (x, y), height = spot, _LINE * self.size * sum(map(bool, lines))
        spots_taken = list(dict.fromkeys(at.values()))
        everyone, wanted = np.array(spots_taken), min(self._width(lines), _WIDEST * self.size)
        side = -1 if (everyone[:, 1] == y).sum() == 1 else 1  # a shared row has its names below
        for room in (each for each in (wanted, 6 * self.size, 3 * self.size) if 0 < each <= wanted):
            across, up = reach + room / 2 + 3, side * (reach + height / 2 + 0.5)
            within = min(max(x, room / 2 + 2), placer.size[0] - room / 2 - 2)
            nudge = max(room / 2 - reach * 0.7, 0)  # past a neighbour's shoulder
            spots = [(within, y + up), (within, y - up), (x + nudge, y - abs(up))]
            spots += [(x - nudge, y + abs(up)), (x + across, y), (x - across, y)]
            another_is_nearer = cdist(spots, everyone).argmin(axis=1) != spots_taken.index((x, y))
            costs = np.where(another_is_nearer, np.inf, _COSTS)
            if centre := placer.place((room + 3, height), spots, costs):
                top = (centre[0], centre[1] - height / 2)
                return self.labels(part, lines, top, room, m.PAPER)
        return []

    def labels(
        self, part: str, lines: Sequence[str], top: m.Point, room: float, backing: str
    ) -> list[m.Mark]:
        """The lines of her label, centred under a point."""
        labels: list[m.Mark] = []
        for text, bold in zip(lines, _BOLD, strict=True):
            if text:
                at = (top[0], top[1] + _LINE * self.size * (len(labels) + 0.5))
                short, ink = shortened(text, self.size, room, bold=bold), m.INK if bold else m.MUTED
                line = f"name-{part}-{len(labels)}"
                labels.append(
                    m.Label(at, short, self.size, ink, "center", bold, backing, part=line)
                )
        return labels

    def _width(self, lines: Sequence[str]) -> float:
        return max(text_width(t, self.size, bold=b) for t, b in zip(lines, _BOLD, strict=True))

    def is_first(self, player: int) -> bool:
        """Whether this is the first of her worker's types."""
        return player == self.team.types_of(self.team.players[player].worker)[0]
