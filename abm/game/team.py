"""Who works where, and at what cost."""

import inspect
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from functools import cache
from typing import Any

from abm import limits
from abm.errors import InputError, brief, checked_list, one_of, positive, printable, require
from abm.game import team_checks as checks
from abm.game.allocations import Allocation, Player, lists_no_tasks, lottery_of
from abm.game.lottery import Lottery
from abm.game.people import People, Who
from abm.game.roles import Role, role_in
from abm.space.departments import Departments
from abm.space.line import Line
from abm.space.task_space import Location, TaskSpace

_TASKS = {"locations", "departments", "allocations"}
_OF_THESE_PEOPLE = ("grades", "keep", "titles", "ids")  # which a team of another size goes without
_KEPT_AS_GIVEN = (
    *("names", "managers", "states", *_OF_THESE_PEOPLE),
    *("principal_accuracy", "principal_name", "principal_title", "principal_id"),
)


@dataclass(frozen=True, init=False, repr=False)
class Team(People, Lottery):
    """A principal and his workers, with their tasks on a line or in departments.

    Give the tasks once: as ``locations``, as ``departments``, or in ``allocations``. Workers are
    numbered from 1 in the order given, and the principal is 0. A team never changes: ``replace``
    makes another.

    Parameters
    ----------
    locations : list of float, optional
        Each worker's task, as a point from 0 to 1. They may be in any order, and may coincide.
    shock_rate : float
        λ, which says how fast tasks grow unrelated. The states of two tasks that are d apart
        agree with probability (1 + e^(−λd))/2.
    effort_cost : float or list of float
        c, what working costs: one number for all, or one for each worker.
    accuracy : float or list of float, default 1
        q, the chance that a worker's honest report is right: one number for all, or one for each.
        It is above 0.5. People err independently.
    principal_accuracy : float, default 1
        The chance that the principal's own report is right.
    names : list of str, optional
        A name for each worker. It may then stand wherever her number does.
    principal_location : float, default 0
        The point whose state the principal sees for himself.
    allocations : list of Allocation, optional
        A lottery over locations and messages, of which each worker learns only her own.
    departments : list of str, optional
        Each worker's department. ``"Eng > Data"`` is the unit Data inside Eng.
    principal_department : str, default ""
        The principal's department. The empty name is the whole organization.
    managers : list of int or str, optional
        Today's org chart: for each worker, her manager's number or name, or ``"principal"``.
    principal_name : str, optional
        What to call the principal.
    states : pair of str, optional
        What sentences and pictures call the two states, such as ``("clean", "polluted")``. Pay
        tables and data keep the letters A and B.
    grades : list of str, optional
        Each worker's grade, or "" for none. Advice moves nobody under a lower one.
    keep : list of int or str, optional
        People whom advice neither moves nor gives a new report.
    titles, ids : list of str, optional
        Each worker's job title, and her id in a staff list. An id may stand for her number.
    principal_title, principal_id : str, optional
        The principal's.

    Attributes
    ----------
    effort_costs, accuracies : tuple of float
        Each worker's effort cost, and her accuracy.
    allocations : tuple of Allocation
        The lottery. Public tasks are one allocation with probability 1.
    managers : tuple of int, or None
        Each worker's manager today, by number.

    Examples
    --------
    >>> team = abm.Team([0.2, 0.5], shock_rate=1, effort_cost=0.1, names=["Ada", "Bo"])
    >>> team.size, team.name(2)
    (2, 'Bo')
    """

    shock_rate: float
    accuracies: tuple[float, ...]
    principal_accuracy: float
    principal_location: Location
    states: tuple[str, ...]

    def __init__(
        self,
        locations: Iterable[float] | None = None,
        *,
        shock_rate: float,
        effort_cost: float | Iterable[float],
        accuracy: float | Iterable[float] = 1.0,
        principal_accuracy: float = 1.0,
        names: Iterable[str] | None = None,
        principal_location: float = 0.0,
        allocations: Iterable[Allocation] | None = None,
        departments: Iterable[str] | None = None,
        principal_department: str = "",
        managers: Iterable[Who] | None = None,
        principal_name: str | None = None,
        states: Iterable[str] | None = None,
        grades: Iterable[str] | None = None,
        keep: Iterable[Who] | None = None,
        titles: Iterable[str] | None = None,
        ids: Iterable[str] | None = None,
        principal_title: str = "",
        principal_id: str = "",
    ) -> None:
        rate = positive(shock_rate, "shock_rate", limits.SHOCK_RATE)
        own = checks.checked_accuracy(principal_accuracy, "principal_accuracy")
        if departments is None:
            if principal_department:
                remedy = "Remove it, or give departments in place of locations."
                raise InputError(f"The tasks are on a line. {remedy}", "principal_department")
            tasks = None if locations is None else checks.checked_locations(locations, "locations")
            lottery = lottery_of(tasks, allocations)
            seat = checks.checked_location(principal_location, "principal_location")
            everyone = (own, *checks.checked_accuracies(accuracy, len(lottery[0].locations)))
            line_of = cache(lambda points: Line(rate, (seat, *points), everyone))
            spaces: list[TaskSpace] = [line_of(each.locations) for each in lottery]
        else:
            checks.refuse_the_line(locations, principal_location)
            home = checks.checked_department(principal_department, "principal_department")
            units = checks.checked_departments(departments)
            everyone = (own, *checks.checked_accuracies(accuracy, len(units)))
            tree = Departments.named(rate, [home, *units], everyone)
            lottery = lottery_of(tree.locations[1:], allocations)
            spaces = [tree] * len(lottery)
        size = len(lottery[0].locations)
        named = None if names is None else checks.checked_names(names, size)
        vars(self).update(
            allocations=lottery,
            shock_rate=rate,
            effort_costs=checks.checked_effort_costs(effort_cost, size),
            accuracies=everyone[1:],
            principal_accuracy=own,
            principal_location=spaces[0].locations[0],
            names=named,
            principal_name=checks.checked_principal_name(principal_name, named or ()),
            states=checks.checked_states(states),
            spaces=dict(enumerate(spaces, start=1)),
            grades=checks.checked_texts(grades, size, "grades"),
            titles=checks.checked_texts(titles, size, "titles"),
            ids=checks.checked_texts(ids, size, "ids"),
            principal_title=printable(str(principal_title)),
            principal_id=printable(str(principal_id)),
        )
        kept = checked_list(() if keep is None else keep, "['Bo']", "keep", ordered=False)
        vars(self)["keep"] = tuple(sorted({self.number(who, "keep") for who in kept}))
        vars(self)["managers"] = None if managers is None else self.checked_managers(managers)

    def __repr__(self) -> str:
        tasks = (
            f"{self.space.noun}s={brief(list(self.locations))}"
            if self.public
            else f"{len(self.allocations)} allocations"
        )
        return f"<Team of {self.size}: {tasks}, shock_rate={self.shock_rate:g}>"

    def role(self, player: Player) -> Role:
        """What tells a type from her worker's others: "visiting Bo", "at 0.25" or "told 1"."""
        return role_in(self, player, self.name)

    def label(self, player: Player) -> str:
        """What to call a type on its own, as in "Cy, visiting Bo" or "Bo, told 1"."""
        return ", ".join(filter(None, (self.name(player.worker), *self.role(player))))

    def made_public(self) -> "Team":
        """The team with its first allocation known to all, which is what secrecy is up against."""
        if self.public and not self.has_messages:
            return self
        return self.replace(**{f"{self.first_space.noun}s": self.allocations[0].locations})

    def replace(self, **changes: Any) -> "Team":
        """A team like this one, with some things changed.

        Parameters
        ----------
        **changes
            Any arguments of ``Team``. New ``locations``, ``departments`` or ``allocations`` take
            the place of this team's tasks and lottery. If the tasks are fixed, allocations that
            give only messages leave them as they are.

        Returns
        -------
        Team

        Examples
        --------
        >>> team = abm.Team([0.2, 0.5], shock_rate=1, effort_cost=0.1)
        >>> team.replace(shock_rate=2)
        <Team of 2: locations=[0.2, 0.5], shock_rate=2>
        """
        for key in changes:
            one_of(key, ARGUMENTS, "replace")
        noun = self.first_space.noun
        kept: dict[str, Any] = {
            "shock_rate": self.shock_rate,
            # One number for all stays so, even if the team grows.
            "effort_cost": checks.one_for_all(self.effort_costs),
            "accuracy": checks.one_for_all(self.accuracies),
        } | {key: getattr(self, key) for key in _KEPT_AS_GIVEN}
        changes = {
            key: _reusable(value)
            for key, value in changes.items()
            if value is not None or key not in _TASKS
        }
        if "locations" not in changes and "departments" not in changes:
            lottery = changes.get("allocations")
            if lottery is None and not self.fixed_tasks:
                kept["allocations"] = self.allocations
            elif self.fixed_tasks and (lottery is None or lists_no_tasks(lottery)):
                kept[f"{noun}s"] = self.locations
                kept["allocations"] = [each._replace(locations=None) for each in self.allocations]
        # The principal keeps his place, unless the tasks move to the other kind of space.
        new_space = Line if (kept | changes).get("departments") is None else Departments
        if isinstance(self.first_space, new_space):
            kept[f"principal_{noun}"] = self.principal_location
        if changes.keys() & _TASKS:
            general = {key: value for key, value in kept.items() if key not in _OF_THESE_PEOPLE}
            bare = Team(**general | changes)
            if bare.size != self.size or not any(kept[key] for key in _OF_THESE_PEOPLE):
                return bare
        return Team(**kept | changes)


ARGUMENTS = tuple(inspect.signature(Team).parameters)


def _reusable(value: object) -> object:
    return list(value) if isinstance(value, Iterator) else value


def check_team(team: object) -> None:
    """Refuse anything but a team."""
    require(team, Team, "Build one with abm.Team(...), or pass a game's .team.")
