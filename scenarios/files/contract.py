"""The ``[contract]`` table of a scenario file."""

from __future__ import annotations

from collections.abc import Mapping
from typing import Any, Self

from pydantic import field_validator, model_validator

import abm
from abm.errors import InputError, brief
from abm.space.line import needs_line
from scenarios.files.kinds import KINDS, known_kind
from scenarios.files.schema import Number, Section, Text, Who, Whole
from scenarios.text import people

# The keys without which a kind that takes them cannot do, each with an example.
_REQUIRED = {
    "layers": "layers = [[1], [2, 3]]",
    "edges": "edges = [[0, 1], [1, 2]]",
    "p": "p = 0.1",
    "pay": "a [[contract.pay]] clause",
}


class PayClause(Section):
    """One ``[[contract.pay]]``: a bonus for a match, or a table over signals."""

    worker: Who
    match: list[Who] | None = None
    bonus: Number | None = None
    signals: list[Who] | None = None
    table: dict[str, Number] | None = None
    allocation: Whole | None = None

    @field_validator("table")
    @classmethod
    def _capital_rows(cls, table: dict[str, float]) -> dict[str, float]:
        capital = {row.strip().upper(): amount for row, amount in table.items()}
        if len(capital) < len(table):
            raise InputError("A row is given twice, in two cases. Keep one.")
        return capital

    def clause(self, key: str) -> abm.Match | abm.PayTable:
        """The clause as ``abm`` takes it."""
        match self.match, self.bonus, self.signals, self.table:
            case list(monitors), float(bonus), None, None:
                return abm.Match(self.worker, monitors, bonus, self.allocation)
            case None, None, list(signals), dict(table):
                return abm.PayTable(self.worker, signals, table, self.allocation)
        given = ", ".join(self.data())
        raise InputError(
            f"This clause has {given}. Give match and bonus, or signals and table.", key
        )


class ContractKeys(Section):
    """A kind of contract, with the keys that it takes."""

    kind: Text = "chain"
    epsilon: Number | None = None
    layers: list[list[Who]] | None = None
    max_span: Whole | None = None
    max_layers: Whole | None = None
    max_seconds: Number | None = None
    edges: list[list[Who]] | None = None
    p: Number | None = None
    wages: Text | None = None
    draws: Whole | None = None
    pay: list[PayClause] | None = None

    @field_validator("kind")
    @classmethod
    def _known_kind(cls, kind: str) -> str:
        return known_kind(kind)

    @field_validator("layers", mode="before")
    @classmethod
    def _typed_layers(cls, given: object) -> object:
        return people.layers(given) if isinstance(given, str) else given

    @field_validator("wages")
    @classmethod
    def _in_small_letters(cls, wages: str) -> str:
        return wages.strip().lower()

    @model_validator(mode="after")
    def _keys_fit_the_kind(self) -> Self:
        taken = KINDS[self.kind].keys
        for key in ContractKeys.model_fields:
            value = getattr(self, key)
            if value is None and key in _REQUIRED and key in taken:
                raise InputError(f"Kind {self.kind!r} needs this key. Add {_REQUIRED[key]}.", key)
            if value is not None and key not in ("kind", *taken):
                fitting = [repr(name) for name, kind in KINDS.items() if key in kind.keys]
                raise InputError(
                    f"Kind {self.kind!r} takes no {key}, but it is {brief(self.data()[key])}. "
                    f"Remove it, or use a kind such as {' or '.join(fitting[:2])}.",
                    key,
                )
        return self

    def arguments(self) -> dict[str, Any]:
        """The keys, as the kind's function in ``abm`` takes them."""
        arguments = {key: getattr(self, key) for key in KINDS[self.kind].keys}
        if self.pay is not None:
            arguments["pay"] = (
                each.clause(f"pay[{k}]") for k, each in enumerate(self.pay, start=1)
            )
        return arguments


def with_kind_for_departments(keys: object, team: Mapping[str, Any]) -> object:
    """A contract's keys with the default kind of departments, which refuse those of the line."""
    if team.get("departments") is None or not isinstance(keys, Mapping):
        return keys
    default = "best-chart" if team.get("managers") is None else "chart"
    kind = known_kind(str(keys.get("kind", default)), "kind")
    if KINDS[kind].needs_line:
        raise InputError(needs_line(f"Kind {kind!r}"), "kind")
    return {**keys, "kind": kind}
