"""The names in a team picture: beside those who have risen, and under those who wait."""

from collections.abc import Mapping, Sequence

import numpy as np
from scipy.spatial.distance import cdist

from abm.game.team import Team
from viz.drawing import marks as m
from viz.drawing.placing import Placer
from viz.drawing.text import shortened, text_width
from viz.words.phrases import short_role

_LINE = 1.2  # in type sizes
_COSTS = (0, 1, 10, 10, 85, 85)  # of the places that a name may take, as a ``Placer`` counts
_WIDEST, _MOST_TIERS, _BETWEEN = 11, 3, 6  # the first in type sizes


class Names:
    """A name has up to two lines, the second for a role under a lottery. Either may be missing."""

    def __init__(self, team: Team, size: float) -> None:
        self.size = size
        self.lines = [
            (
                team.name(player.worker) if team.names or not player.worker else "",
                short_role(team, player),
            )
            for player in team.players
        ]
        self.widths = [min(self._width(each), _WIDEST * size) for each in self.lines]
        self.tallest = _LINE * size * max(sum(map(bool, each)) for each in self.lines)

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
        self, player: int, at: Mapping[int, m.Point], reach: float, placer: Placer
    ) -> list[m.Mark]:
        """Her name where it is clearest, and nearer to her than to anyone else, if it fits."""
        (x, y), height = at[player], _LINE * self.size * sum(map(bool, self.lines[player]))
        everyone, wanted = np.array(list(at.values())), self.widths[player]
        side = -1 if (everyone[:, 1] == y).sum() == 1 else 1  # a shared row has its names below
        for room in (each for each in (wanted, 6 * self.size, 3 * self.size) if 0 < each <= wanted):
            across, up = reach + room / 2 + 3, side * (reach + height / 2 + 0.5)
            within = min(max(x, room / 2 + 2), placer.size[0] - room / 2 - 2)
            nudge = max(room / 2 - reach * 0.7, 0)  # past a neighbour's shoulder
            spots = [(within, y + up), (within, y - up), (x + nudge, y - abs(up))]
            spots += [(x - nudge, y + abs(up)), (x + across, y), (x - across, y)]
            another_is_nearer = cdist(spots, everyone).argmin(axis=1) != list(at).index(player)
            costs = np.where(another_is_nearer, np.inf, _COSTS)
            if centre := placer.place((room + 3, height), spots, costs):
                return self.labels(player, (centre[0], centre[1] - height / 2), room, m.PAPER)
        return []

    def labels(self, player: int, top: m.Point, room: float, backing: str) -> list[m.Mark]:
        """Her name and role, centred under a point."""
        labels: list[m.Mark] = []
        for text, bold in zip(self.lines[player], (True, False), strict=True):
            if text:
                at = (top[0], top[1] + _LINE * self.size * (len(labels) + 0.5))
                short, ink = shortened(text, self.size, room, bold=bold), m.INK if bold else m.MUTED
                part = f"name-{player}-{len(labels)}"
                labels.append(
                    m.Label(at, short, self.size, ink, "center", bold, backing, part=part)
                )
        return labels

    def _width(self, lines: Sequence[str]) -> float:
        return max(text_width(lines[0], self.size, bold=True), text_width(lines[1], self.size))
