"""What a player is told when the game is over: her place, and her luck."""

import math
from collections.abc import Sequence
from typing import NamedTuple

from abm.game.naming import count
from viz.words.seats import points

_ORDINALS = {1: "st", 2: "nd", 3: "rd"}


class Earnings(NamedTuple):
    """What she ``earned`` in a part, and what the same choices by all are ``worth`` on average."""

    title: str
    periods: int
    earned: float
    worth: float

    def rounded(self) -> tuple[float, float]:
        """Its worth and her luck, in whole points if hers are, so that the two add up to hers."""
        whole = math.isclose(self.earned, round(self.earned)) and abs(self.worth) >= 1
        worth = round(self.worth, 0 if whole else 3)
        return worth + 0.0, round(self.earned - worth, 0 if whole else 3) + 0.0


def earnings_row(part: Earnings) -> dict[str, str]:
    """A part's points, split into choice and luck."""
    worth, luck = part.rounded()
    shown = {"earned": points(round(part.earned, 9) + 0.0), "worth": points(worth)}
    return {"title": part.title, **shown, "luck": f"{'+' * (luck > 0)}{points(luck)}"}


def luck_words(parts: Sequence[Earnings]) -> str:
    """How much was luck, and above all whether luck made the worse part look the better."""

    def worth_a_period(part: Earnings) -> float:
        return round(part.rounded()[0] / part.periods, 9)  # by the figure that her table shows

    seemed = max(parts, key=lambda each: (each.earned / each.periods, worth_a_period(each)))
    was = max(parts, key=worth_a_period)
    if worth_a_period(was) > worth_a_period(seemed):
        you = "You" if len({each.periods for each in parts}) == 1 else "Period for period, you"
        return (
            f"{you} did best under {seemed.title}, but only by luck. On average, the same choices "
            f"earn more under {was.title}."
        )
    worth, luck = (round(sum(each), 9) for each in zip(*map(Earnings.rounded, parts), strict=True))
    effect = f"added {points(luck)}" if luck > 0 else f"took {points(-luck)} away"
    return (
        f"With average luck, the same choices would have earned you {points(worth)}. "
        f"So luck {effect if luck else 'evened out'}."
    )


def place_words(role: str, score: float | None, scores: Sequence[float], missed: int) -> str:
    """Her place among the ``scores`` of her seat. A robot played the periods ``missed``."""
    if score is None:
        return "You made no choice, so you have no place."
    if len(scores) == 1:
        return f"Nobody else made a choice as {role}, so there is no ranking."
    place = 1 + sum(other > score for other in scores)
    ending = "th" if 10 < place % 100 < 14 else _ORDINALS.get(place % 10, "th")
    joint = "joint " if scores.count(score) > 1 else ""
    words = f"You came {joint}{place}{ending} of the {len(scores)} who played {role}."
    if missed:
        words += (
            f" That counts {points(score)} points, without the {count(missed, 'period')} that a "
            "robot played for you."
        )
    return words
