"""Finding room for people and labels, so that nothing collides."""

from collections.abc import Iterable, Sequence

import numpy as np
from numpy.typing import ArrayLike, NDArray
from scipy.optimize import isotonic_regression

from viz.drawing.marks import ALIGNMENTS, Arrow, Label, Point
from viz.drawing.text import text_width

# Points along an arrow. Its head counts several times, since hiding that hurts the most.
_ALONG = np.array([*np.linspace(0.02, 0.98, 35), *[0.97] * 6])
_AT_ONCE = 200
_CROSSING = 20  # what covering one of those points costs, in points of distance
_PASSING = 200  # and what a line costs that runs behind someone


class Placer:
    """Puts each box where it is free, and if possible clear of arrows."""

    def __init__(self, size: Point, arrows: Iterable[Arrow] = ()) -> None:
        self.size = size
        self._taken: list[tuple[float, float, float, float]] = []  # centres and half sizes
        self._ink = np.empty((2, 0))
        self.spare(arrows)

    def take(self, centre: Point, size: Point) -> None:
        """Keep others off this box."""
        self._taken.append((*centre, size[0] / 2, size[1] / 2))

    def spare(self, arrows: Iterable[Arrow]) -> None:
        """Keep clear of these arrows too, if possible."""
        curves = [np.transpose(arrow.at(_ALONG)) for arrow in arrows]
        self._ink = np.hstack([self._ink, np.reshape(curves, (-1, 2)).T])

    def grid(self, step: int) -> NDArray[np.float64]:
        """Points all over the canvas, so far apart."""
        return np.mgrid[: self.size[0] : step, : self.size[1] : step].reshape(2, -1).T

    def place(
        self, size: Point, centres: ArrayLike, costs: ArrayLike = 0, most: float = np.inf
    ) -> Point | None:
        """Take the cheapest of these centres that is free, if it costs less than ``most``."""
        spots, half = np.reshape(centres, (-1, 2)), np.divide(size, 2)
        prices = np.broadcast_to(costs, len(spots))
        order, best, lowest = prices.argsort(kind="stable"), None, most
        for start in range(0, len(order), _AT_ONCE):  # the dearer ones are seldom worth a look
            batch = order[start : start + _AT_ONCE]
            if prices[batch[0]] >= lowest:
                break
            totals = prices[batch] + self._penalties(spots[batch], half)
            if totals.min() < lowest:
                best, lowest = tuple(spots[batch[totals.argmin()]].tolist()), totals.min()
        if best:
            self.take(best, size)
        return best

    def _penalties(
        self, spots: NDArray[np.float64], half: NDArray[np.float64]
    ) -> NDArray[np.float64]:
        x, y, (across, down) = spots[:, :1], spots[:, 1:], half
        xs, ys, widths, heights = np.reshape(self._taken, (-1, 4)).T
        blocked = ((abs(x - xs) < across + widths) & (abs(y - ys) < down + heights)).any(axis=1)
        outside = ((spots < half) | (spots + half > self.size)).any(axis=1)
        covered = (abs(x - self._ink[0]) <= across) & (abs(y - self._ink[1]) <= down)
        return np.where(blocked | outside, np.inf, _CROSSING * covered.sum(axis=1))

    def label(self, options: Sequence[Label]) -> list[Label]:
        """The first of these places for one text that covers nothing, or none."""
        first = options[0]
        width = text_width(first.text, first.size, bold=first.bold)
        by_centre = {
            (each.at[0] + width * (0.5 - ALIGNMENTS[each.align]), each.at[1]): each
            for each in options
        }
        centre = self.place((width + 4, first.size * 1.16), list(by_centre), most=_CROSSING)
        return [by_centre[centre]] if centre else []


def line_costs(
    starts: NDArray[np.float64], end: Point, people: Iterable[Point], radius: float
) -> NDArray[np.float64]:
    """What a line from each start to someone costs by running behind others, who seem its end."""
    ways = starts - end
    towards = np.reshape([each for each in people if each != end], (-1, 2)) - end
    squared_lengths = np.maximum((ways**2).sum(axis=1, keepdims=True), 1)
    along = np.clip(ways @ towards.T / squared_lengths, 0, 1)
    gaps = np.hypot(along * ways[:, :1] - towards[:, 0], along * ways[:, 1:] - towards[:, 1])
    return np.asarray(_PASSING * (gaps < 1.4 * radius).sum(axis=1), dtype=float)


def spaced(positions: list[float], apart: float, low: float, high: float) -> list[float]:
    """The nearest positions to these rising ones that lie in range and are ``apart``."""
    offsets = apart * np.arange(len(positions))
    fitted = isotonic_regression(np.array(positions) - offsets).x
    return list(map(float, fitted.clip(low, high - offsets[-1]) + offsets))
