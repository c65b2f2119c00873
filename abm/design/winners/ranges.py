"""The keys along which designs are compared, and a team at one point of them."""

from collections.abc import Iterable, Mapping
from typing import Any, NamedTuple

from abm import limits
from abm.errors import InputError, brief, finite, suggest
from abm.game.team import Team
from abm.space.line import require_line

Point = dict[str, float]  # a value for each key that varies
Vary = Mapping[str, Iterable[float]]  # for each key: low, high, and perhaps how many values

OF_THE_TEAM = ("shock_rate", "effort_cost", "accuracy", "principal_accuracy", "principal_location")
OF_A_WORKER = ("effort_cost", "accuracy", "locations")
_VALUES_OF_ONE_KEY, _VALUES_OF_TWO = 101, 100
_DIGITS = 14  # one more would make every value a rounded number


class Range(NamedTuple):
    """A key, its two ends, and at how many ``values`` it is shown."""

    key: str
    low: float
    high: float
    values: int

    def at(self, step: float, steps: int) -> float:
        """The value so many steps along."""
        if step in (0, steps):
            return self.high if step else self.low
        return float(f"{self.low + (self.high - self.low) * (step / steps):.{_DIGITS}g}")

    def grid(self) -> list[float]:
        """The values at which it is shown."""
        return [self.at(step, self.values - 1) for step in range(self.values)]


def checked_ranges(vary: Vary) -> list[Range]:
    """One range or two."""
    if not isinstance(vary, Mapping) or not vary:
        remedy = "Give a key with its two ends, as in {'accuracy': (0.6, 1)}."
        raise InputError(f"{brief(vary)} varies nothing. {remedy}", "vary")
    if len(vary) > 2:
        raise InputError("A map has two keys at most. Vary fewer, or use sweep.", "vary")
    usual = _VALUES_OF_ONE_KEY if len(vary) == 1 else _VALUES_OF_TWO
    return [_checked_range(str(key), ends, usual) for key, ends in vary.items()]


def is_of_the_team(key: str) -> bool:
    """Whether a key is a number of the team that can vary, or one worker's own."""
    head, _, who = key.partition(".")
    return head in (OF_A_WORKER if who else OF_THE_TEAM)


def cannot_vary(key: str, choices: Iterable[str]) -> InputError:
    """The refusal of a key that takes no range of numbers."""
    cause = "This key cannot vary here."
    return InputError(f"{cause} {suggest(key, choices)} For any other, use sweep.", key)


def team_at(team: Team, point: Point) -> Team:
    """The team with these keys set. A worker's own is written as ``effort_cost.Cy``."""
    changes: dict[str, Any] = {}
    for key, value in sorted(point.items(), key=lambda item: "." in item[0]):
        if not is_of_the_team(key):
            raise cannot_vary(key, [*OF_THE_TEAM, *(f"{each}.1" for each in OF_A_WORKER)])
        head, _, who = key.partition(".")
        if who:
            column = _column(team, head, changes.get(head))
            column[team.worker(who, key) - 1] = value
        changes[head] = column if who else value
    return team.replace(**changes)


def key_in_words(key: str, team: Team) -> str:
    """Such as "shock rate", or "effort cost of Cy" for ``effort_cost.3``."""
    head, _, who = key.removeprefix("contract.").partition(".")
    words = head.replace("principal_", "principal's ").replace("_", " ")
    if head in OF_A_WORKER and who:
        return f"{words.removesuffix('s')} of {team.name(team.worker(who, key))}"
    if head == "pay":
        clause, _, part = who.partition(".")
        return f"{part.replace('table.', 'pay on ')} of clause {clause}"
    return f"{words}.{who}" if who else words


def _checked_range(key: str, ends: Iterable[float], usual: int) -> Range:
    given = list(ends) if isinstance(ends, Iterable) and not isinstance(ends, str) else []
    if len(given) not in (2, 3):
        raise InputError(f"{brief(ends)} is not a range. Give its two ends, as in (0.6, 1).", key)
    low, high = sorted(finite(end, key) for end in given[:2])
    if low == high:
        raise InputError(f"Both ends are {low:g}. Give a low one and a high one.", key)
    values = finite(given[2], key) if len(given) == 3 else float(usual)
    if not (values.is_integer() and 2 <= values <= limits.VARIED_VALUES):
        cause = f"The third number, {values:g}, is how many values to show."
        remedy = f"Leave it out, or use a whole number from 2 to {limits.VARIED_VALUES}."
        raise InputError(f"{cause} {remedy}", key)
    return Range(key, low, high, int(values))


def _column(team: Team, key: str, changed: float | list[float] | None) -> list[float]:
    """Every worker's value of a key, with what has been changed of it so far."""
    if changed is not None:
        return changed if isinstance(changed, list) else [changed] * team.size
    if key == "locations":
        return list(require_line(team.space, "Varying a location", "another key").locations[1:])
    return list(team.effort_costs if key == "effort_cost" else team.accuracies)
