"""The keys of a scenario file, and the game that they describe."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from pathlib import Path
from typing import Annotated, Any, Self

from pydantic import (
    Field,
    PlainValidator,
    PrivateAttr,
    ValidationInfo,
    field_validator,
)

import abm
from abm import limits
from abm.errors import InputError, at_most, brief, one_of, suggest, whole
from abm.game.team_checks import checked_accuracies, checked_accuracy, refuse_errors
from abm.space.line import needs_line
from scenarios.files.contract import ContractKeys, with_kind_for_departments
from scenarios.files.designs import DesignKeys, design_called, with_kinds
from scenarios.files.kinds import KINDS, Kind
from scenarios.files.schema import (
    Number,
    Section,
    Text,
    Who,
    Whole,
    as_number,
    blamed,
    check_format,
    key_of,
)
from scenarios.rosters.roster import is_roster
from scenarios.text.decoding import note

FORMAT = 1
ASSIGNMENTS = ("first-best", "robust", "nash")
# No game reads these.
ADVICE_KEYS = ("grades", "keep", "titles", "ids", "principal_title", "principal_id")
_NO_CONTRACT: dict[str, Any] = {}  # told from an empty [contract] by its identity


def _numbers(values: Sequence[object]) -> list[float]:
    at_most(len(values), limits.WORKERS, "workers", "Use a smaller team.")
    return [as_number(value, key=f"[{k}]") for k, value in enumerate(values, start=1)]


def _one_or_each(value: object) -> float | list[float]:
    return _numbers(value) if isinstance(value, list | tuple) else as_number(value)


def _tasks(value: object) -> str | list[float]:
    if isinstance(value, list | tuple):
        return _numbers(value)
    if isinstance(value, str) and not any(map(str.isdigit, value)):
        return one_of(key_of(value).replace("_", "-"), ASSIGNMENTS, "")
    raise InputError(
        f"{brief(value)} is not a list. Write one such as [0.2, 0.5], or 'first-best'."
    )


class Contract(ContractKeys):
    """The ``[contract]`` table, into which a key of the scenario may have strayed."""

    @classmethod
    def _unknown_key(cls, key: str, value: object) -> str:
        if key in Scenario.model_fields:
            return f"This key, set to {brief(value)}, belongs at the top. Move it above [contract]."
        return super()._unknown_key(key, value)


class AllocationKeys(Section):
    """One of the ``[[allocations]]``."""

    probability: Number
    locations: list[Number] | None = None
    messages: list[Text] | None = None


class Scenario(Section):
    """A scenario whose keys have been checked. ``load`` returns one.

    Each key of a scenario file is an attribute, which is None if the file leaves it out.

    Attributes
    ----------
    format : int
        The version of the file format.
    title, description : str
        Free text.
    shock_rate, effort_cost, accuracy, locations, names, states, allocations, departments, managers
        The team, as ``abm.Team`` takes it. ``locations`` may also name an assignment.
    grades, keep, titles, ids
        What advice on moves goes by, and says of people.
    principal_location, principal_department, principal_accuracy
        The principal's task and accuracy, as ``abm.Team`` takes them.
    principal_name, principal_title, principal_id
        What the principal is called.
    workers : int
        The size of a team whose locations are not listed.
    roster, columns
        A roster's file and headers. ``load`` reads the team out of it, and leaves these None.
    lose : list
        The workers whose pay is taken away.
    contract
        The ``[contract]`` table, with its keys as attributes, such as ``contract.kind``.
        If the file has designs in its place, it is the first of them.
    designs : dict
        The ``[designs.NAME]`` tables, by name.
    """

    format: Whole = FORMAT
    title: Text | None = None
    description: Text | None = None
    shock_rate: Number | None = None
    effort_cost: Annotated[Any, PlainValidator(_one_or_each)] = None
    accuracy: Annotated[Any, PlainValidator(_one_or_each)] = None
    principal_accuracy: Number | None = None
    principal_location: Number | None = None
    workers: Whole | None = None
    locations: Annotated[Any, PlainValidator(_tasks)] = None
    names: list[Text] | None = None
    states: list[Text] | None = None
    roster: Text | None = None
    columns: dict[str, Any] | None = None
    allocations: list[AllocationKeys] | None = None
    departments: list[Text] | None = None
    principal_department: Text | None = None
    principal_name: Text | None = None
    managers: list[Who] | None = None
    grades: list[Text] | None = None
    keep: list[Who] | None = None
    titles: list[Text] | None = None
    ids: list[Text] | None = None
    principal_title: Text | None = None
    principal_id: Text | None = None
    lose: list[Who] | None = None
    designs: dict[str, DesignKeys] | None = None
    contract: Contract = Field(default_factory=lambda: _NO_CONTRACT, validate_default=True)
    _source: str = PrivateAttr("")
    _roster: Path | None = PrivateAttr(None)
    _design: str = PrivateAttr("")  # the name of the design that its contract was picked as

    @field_validator("designs", mode="before")
    @classmethod
    def _designs_with_kinds(cls, designs: object, info: ValidationInfo) -> object:
        return with_kinds(designs, info.data)

    @field_validator("contract", mode="before")
    @classmethod
    def _contract_with_kind(cls, contract: object, info: ValidationInfo) -> object:
        if contract is _NO_CONTRACT and (designs := info.data.get("designs")):
            first = next(iter(designs.values()))
            return first.model_dump(exclude={"managers"})
        return with_kind_for_departments(Contract.tidied(contract), info.data)

    @classmethod
    def checked(cls, data: object, source: str = "", roster: Path | None = None) -> Self:
        """The scenario in this data. Later mistakes will name ``source`` too."""
        with blamed(source):
            check_format(data, FORMAT)
            scenario = super().checked(data)
        scenario._source, scenario._roster = source, roster
        return scenario

    @classmethod
    def _unknown_key(cls, key: str, value: object) -> str:
        if key in Contract.model_fields:
            return f"This key, set to {brief(value)}, belongs under [contract]. Move it there."
        remedy = "Call it 'shock_rate'." if key == "lambda" else suggest(key, cls.model_fields)
        return f"This key, set to {brief(value)}, is not known. {remedy}"

    @property
    def kind(self) -> Kind:
        """What is known of its kind of contract."""
        return KINDS[self.contract.kind]

    @property
    def origin(self) -> tuple[str, Path | None]:
        """Its file and its roster, as ``checked`` takes them."""
        return self._source, self._roster

    @property
    def files(self) -> list[Path]:
        """The files that it was read from."""
        return [Path(path).resolve() for path in (self._source, self._roster) if path]

    @property
    def size(self) -> int:
        """The number of workers, known without building anything."""
        lottery = self.allocations[0].locations if self.allocations else None
        lists = (self.locations, self.departments, lottery, None if self.workers else self.names)
        counted = next((len(each) for each in lists if isinstance(each, list)), None)
        with blamed(self._source):
            if self.workers is None:
                if counted is None:
                    if self.locations is None and not self.kind.assigns_tasks:
                        remedy = "Add locations = [0.2, 0.5], departments, or a roster."
                        raise InputError(f"This key is missing. {remedy}", "locations")
                    raise InputError("This key is missing. Add one such as workers = 4.", "workers")
                return counted
            if counted not in (None, self.workers):
                message = f"{self.workers} does not match the {counted} locations. Remove this key."
                raise InputError(message, "workers")
            return whole(self.workers, "workers", 1, limits.WORKERS)

    def data(self) -> dict[str, Any]:
        """The keys that are set.

        Returns
        -------
        dict
            Plain data, as a file would hold it.
        """
        data = super().data()
        if self._first_design_stands:
            del data["contract"]
        return data

    def under(self, design: str | None = None) -> Scenario:
        """The scenario with one contract and no designs: this one, or else the one that stands."""
        designs = self.designs or {}
        if design is None and not designs:
            return self
        data = self.data()
        data.pop("designs", None)
        if design is None and not self._first_design_stands:
            return Scenario.checked(data, *self.origin)
        with blamed(self._source):
            name = next(iter(designs)) if design is None else design_called(design, designs)
        data["contract"] = keys = designs[name].data()
        if "managers" in keys:
            data["managers"] = keys.pop("managers")
        if KINDS[keys["kind"]].assigns_tasks:
            data["workers"] = self.size
            if data.pop("locations", "first-best") != "first-best":
                note(f"Design {name!r} moves everyone to first-best tasks.")
        picked = Scenario.checked(data, *self.origin)
        picked._design = name
        return picked

    @property
    def _first_design_stands(self) -> bool:
        return bool(self.designs) and "contract" not in self.model_fields_set

    def parameters(self) -> dict[str, Any]:
        """The shock rate and the effort cost, which every scenario needs."""
        parameters = {"shock_rate": self.shock_rate, "effort_cost": self.effort_cost}
        for key, value in parameters.items():
            if value is None:
                option = f"--{key.replace('_', '-')}"
                remedy = f"Add a line such as {key} = 0.5, or pass {option}."
                if is_roster(self._source):
                    remedy = f"Pass it beside the roster, as in {option} 0.5."
                raise InputError(f"This key is missing. {remedy}", key, self._source)
        return parameters

    def require_line(self, method: str, instead: str = "compare") -> None:
        """Refuse departments, for one of the paper's methods that only the line has."""
        if self.departments is not None:
            raise InputError(needs_line(method, instead), source=self._source)

    def require_no_errors(self, method: str, instead: str) -> None:
        """Refuse an accuracy below 1, for a method that rests on the paper's formulas."""
        with blamed(self._source):
            given = self._accuracies()
            workers = checked_accuracies(given["accuracy"], self.size)
            own = checked_accuracy(given["principal_accuracy"], "principal_accuracy")
            refuse_errors((own, *workers), method, instead)

    def require_principal_at_zero(self, method: str) -> None:
        """Refuse a principal inside the line, for a method that needs him at 0."""
        self.require_line(method)
        if self.principal_location:
            raise InputError(
                f"{method} needs the principal at 0, not {self.principal_location:g}. Remove it.",
                "principal_location",
                self._source,
            )

    def game(self) -> abm.Game:
        """Build the game that the scenario describes.

        Returns
        -------
        Game
        """
        if self.designs:
            return self.under().game()
        build = getattr(abm, self.kind.function)
        with blamed(self._source), _spelt_as_in_the_file(self._design):
            team = self._team_without_tasks() if self.kind.assigns_tasks else {"team": self._team()}
            game: abm.Game = build(**team, **self.contract.arguments())
            return abm.lose(game, *self.lose) if self.lose else game

    def public_team(self) -> abm.Team:
        """The team without its contract. Tasks that the contract would assign are first-best."""
        with blamed(self._source):
            return self._team()

    def _team_without_tasks(self) -> dict[str, Any]:
        """What stands for the team, under a kind that assigns the tasks itself."""
        kind = self.contract.kind
        if self.locations is not None or self.allocations is not None:
            raise InputError(
                f"Kind {kind!r} assigns the tasks. Write workers = {self.size} instead.",
                "locations" if self.allocations is None else "allocations",
            )
        self.require_principal_at_zero(f"{kind.capitalize()} assignment")
        self.require_no_errors(f"{kind.capitalize()} assignment", "kind 'secret-ranks'")
        words = {"names": self.names, "states": self.states}
        return {"workers": self.size, **words, **self.parameters()}

    def _team(self) -> abm.Team:
        size, parameters, seat = self.size, self.parameters(), self.principal_location or 0.0
        locations = "first-best" if self.kind.assigns_tasks else self.locations
        if isinstance(locations, str):
            self.require_no_errors(f"locations = {locations!r}", "a list of locations")
        if locations == "first-best":
            locations = abm.first_best(size, principal_location=seat, shock_rate=self.shock_rate)
        elif isinstance(locations, str):
            self.require_principal_at_zero(f"locations = {locations!r}")
            best = abm.robust_locations if locations == "robust" else abm.nash_locations
            locations = best(size, **parameters)
        elif locations is None and self.allocations is None and self.departments is None:
            remedy = "Add a list, or locations = 'first-best'."
            raise InputError(f"This key is missing. {remedy}", "locations")
        lottery = None
        if self.allocations is not None:
            lottery = [abm.Allocation(**each.data()) for each in self.allocations]
        return abm.Team(
            locations,
            **parameters,
            **self._accuracies(),
            names=self.names,
            principal_location=seat,
            allocations=lottery,
            departments=self.departments,
            principal_department=self.principal_department or "",
            principal_name=self.principal_name,
            managers=self.managers,
            states=self.states,
            **self._for_advice(),
        )

    def _accuracies(self) -> dict[str, Any]:
        given = {"accuracy": self.accuracy, "principal_accuracy": self.principal_accuracy}
        return {key: 1.0 if value is None else value for key, value in given.items()}

    def _for_advice(self) -> dict[str, Any]:
        """The keys that advice reads. Titles and ids are dropped if a script has added a worker."""
        keys = {key: value for key in ADVICE_KEYS if (value := getattr(self, key)) is not None}
        for key in ("titles", "ids"):
            if key in keys and len(keys[key]) != self.size:
                cause = f"There are {len(keys.pop(key)):,} {key} for {self.size:,} workers"
                note(f"{cause}, so they are ignored. Give one for each.")
        return keys


@contextmanager
def _spelt_as_in_the_file(design: str) -> Iterator[None]:
    """Spell a refused argument as the file does: ``layers`` is ``contract.layers``."""
    table, keys = (f"designs.{design}", DesignKeys) if design else ("contract", Contract)
    try:
        yield
    except InputError as error:
        if error.key.split("[")[0] not in keys.model_fields:
            raise
        raise type(error)(error.message, f"{table}.{error.key}", error.source) from None
