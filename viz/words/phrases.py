"""Lists, pay clauses and witnesses as they read in a sentence."""

from collections import Counter
from collections.abc import Sequence

from abm.game.clauses import Bonus, Clause
from abm.game.custom import table_rows
from abm.game.team import Player, Team
from abm.margins.extremes import Margin
from abm.margins.witness import Witness
from abm.space.departments import NESTS
from abm.space.task_space import Location
from viz.words.numbers import number

_LONGEST_NAME = 40


def count(amount: int, noun: str) -> str:
    """Such as "1 round" or "3 rounds"."""
    return f"{amount:,} {noun}{'' if amount == 1 else 's'}"


def listed(items: Sequence[str], most: int = 4) -> str:
    """Such as "Ada, Bo and Cy" or "Ada, Bo, Cy and 9 others"."""
    if len(items) > most:
        items = [*items[: most - 1], f"{len(items) - most + 1:,} others"]
    return f"{', '.join(items[:-1])} and {items[-1]}" if len(items) > 1 else "".join(items)


def called(team: Team, who: Player | int) -> str:
    """Someone's name in the middle of a sentence."""
    worker = who if isinstance(who, int) else who.worker
    if not (worker or team.principal_name):
        return "the principal"
    name = team.name(worker)
    place = "" if isinstance(who, int) else team.label(who)[len(name) :]
    return (name if len(name) <= _LONGEST_NAME else name[: _LONGEST_NAME - 1] + "…") + place


def places(locations: Sequence[Location]) -> list[str]:
    """Locations in brief: "at 0.85", or a unit's own name, after its parent's if two share it."""
    if not isinstance(locations[0], str):
        return [f"at {location:.4g}" for location in locations]
    parts = {name: name.rsplit(f" {NESTS} ", 2) for name in locations}
    uses = Counter(each[-1] for each in parts.values())
    brief = {
        name: f" {NESTS} ".join(each[-min(uses[each[-1]], 2) :]) for name, each in parts.items()
    }
    return [brief[name] for name in locations]


def span(margin: Margin) -> str:
    """A margin's range, such as "−0.2 to 0.04"."""
    worst, best = number(margin.worst), number(margin.best)
    if worst == best:
        return worst if margin.worst else "0, a tie"
    return f"{worst} to {best}"


def pay_clause(team: Team, clause: Clause, *, amount: bool = True) -> str:
    """When a clause pays, and what. A bonus's ``amount`` may be left out."""
    when = f" in allocation {clause.allocation}" if clause.allocation and not team.public else ""
    if clause.allocation and when and not amount:  # only there is there room
        when += f", of chance {number(float(team.chances[clause.allocation]))}"
    if isinstance(clause, Bonus):
        monitors = listed([called(team, monitor) for monitor in clause.monitors])
        return f"{number(clause.amount)} " * amount + f"for matching {monitors}{when}"
    if len(set(clause.amounts)) == 1 and clause.amounts[0]:
        return f"{number(clause.amounts[0])}, whatever is reported{when}"
    rows = zip(table_rows(len(clause.signals)), clause.amounts, strict=True)
    paid = listed([f"{number(pay)} on {row}" for row, pay in rows if pay], most=8)
    signals = listed([called(team, signal) for signal in clause.signals], most=8)
    return f"{paid or 'nothing'}, reading the signals of {signals}{when}"


def condition(team: Team, witness: Witness) -> str:
    """The witness as the condition of a sentence: "Bo shirks and both signals are A"."""
    letters: dict[int, set[str]] = {}
    for noise in witness.noise.values():
        for worker, letter in noise.items():
            letters.setdefault(worker, set()).add(letter)
    used = set().union(*letters.values())
    if len(used) == 1:
        whose = {1: "her made-up signal is", 2: "both signals are"}.get(len(letters))
        noise_text = f"{whose or 'all their signals are'} {used.pop()}"
    elif 0 < len(letters) <= 4 and all(len(each) == 1 for each in letters.values()):
        written = [f"{min(letters[i])} for {called(team, i)}" for i in sorted(letters)]
        noise_text = f"the noise is {listed(written)}"
    else:
        noise_text = "the noise is at its most extreme"
    if not witness.shirkers:
        return noise_text
    shirkers = listed([called(team, each) for each in witness.shirkers])
    return f"{shirkers} shirk{'s' if len(witness.shirkers) == 1 else ''} and {noise_text}"
