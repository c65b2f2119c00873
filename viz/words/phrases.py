"""Lists, pay clauses and witnesses as they read in a sentence."""

from collections import Counter
from collections.abc import Sequence
from itertools import compress

from abm.game.clauses import Bonus, Clause
from abm.game.custom import table_rows
from abm.game.team import Player, Team
from abm.margins.extremes import Margin
from abm.margins.witness import Witness
from abm.play.history import History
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
        reason = f"for matching {monitors}{when}"
        return f"{number(clause.amount)} {reason}" if amount else reason
    if len(set(clause.amounts)) == 1 and clause.amounts[0]:
        return f"{number(clause.amounts[0])}, whatever is reported{when}"
    rows = zip(table_rows(len(clause.signals)), clause.amounts, strict=True)
    paid = listed([f"{number(pay)} on {row}" for row, pay in rows if pay], most=8)
    signals = listed([called(team, signal) for signal in clause.signals], most=8)
    return f"{paid or 'nothing'}, reading the signals of {signals}{when}"


def condition(team: Team, witness: Witness) -> str:
    """The witness as the condition of a sentence: "Bo shirks and both signals are A"."""
    names = [called(team, each) for each in witness.shirkers]
    conditions = [f"{listed(names)} {'shirks' if len(names) == 1 else 'shirk'}"] if names else []
    if witness.noise:
        conditions.append(_noise(team, witness))
    return " and ".join(conditions) or "nobody else shirks"


def _noise(team: Team, witness: Witness) -> str:
    letters: dict[int, set[str]] = {}
    for noise in witness.noise.values():
        for worker, letter in noise.items():
            letters.setdefault(worker, set()).add(letter)
    used = set().union(*letters.values())
    if len(used) == 1:
        whose = {1: "her made-up signal is", 2: "both signals are"}.get(len(letters))
        return f"{whose or 'all their signals are'} {used.pop()}"
    if len(letters) <= 4 and all(len(each) == 1 for each in letters.values()):
        written = [f"{min(letters[i])} for {called(team, i)}" for i in sorted(letters)]
        return f"the noise is {listed(written)}"
    return "the noise is at its most extreme"


def state_of_play(history: History) -> str:
    """Who works in the latest period, such as "Period 2: Ada and Bo work"."""
    team, latest = history.game.team, history.working[-1]
    names = [called(team, player) for player in compress(team.players[1:], latest)]
    if all(latest) or not names:
        who = "everyone works" if names else "nobody works"
    else:
        who = f"{listed(names)} {'works' if len(names) == 1 else 'work'}"
    return f"Period {len(history.working) - 1}: {who}"
