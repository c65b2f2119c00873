"""The ``[contract]`` table of a scenario file: its kinds, and the keys that each takes."""

from __future__ import annotations

from typing import Self

from pydantic import field_validator, model_validator

import abm
from abm.errors import InputError, brief, one_of
from scenarios.files.schema import Number, Section, Text, Who, Whole

# The keys that each kind takes. Those in REQUIRED it also needs.
KINDS = {
    "chain": ("epsilon",),
    "star": ("epsilon",),
    "chart": ("epsilon",),
    "best-chart": ("max_span", "max_layers", "max_seconds", "epsilon"),
    "hierarchy": ("layers", "epsilon"),
    "optimal": ("max_layers", "epsilon"),
    "graph": ("edges", "epsilon"),
    "nash": ("epsilon",),
    "confidential": ("p", "epsilon"),
    "custom": ("pay",),
}
CHARTS = ("chart", "best-chart")
LINE_ONLY = ("chain", "hierarchy", "optimal", "nash", "confidential")
_REQUIRED = {
    "layers": "layers = [[1], [2, 3]]",
    "edges": "edges = [[0, 1], [1, 2]]",
    "p": "p = 0.1",
    "pay": "a [[contract.pay]] clause",
}


def known_kind(word: str, key: str = "") -> str:
    """A kind of contract in its own spelling."""
    return one_of("-".join(word.lower().replace("_", " ").split()), KINDS, key)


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
    pay: list[PayClause] | None = None

    @field_validator("kind")
    @classmethod
    def _known_kind(cls, kind: str) -> str:
        return known_kind(kind)

    @model_validator(mode="after")
    def _keys_fit_the_kind(self) -> Self:
        for key in type(self).model_fields:
            value = getattr(self, key)
            if value is None and key in _REQUIRED and key in KINDS[self.kind]:
                raise InputError(f"Kind {self.kind!r} needs this key. Add {_REQUIRED[key]}.", key)
            if value is not None and key not in ("kind", *KINDS[self.kind]):
                fitting = " or ".join([repr(kind) for kind in KINDS if key in KINDS[kind]][:2])
                raise InputError(
                    f"Kind {self.kind!r} takes no {key}, but it is {brief(self.data()[key])}. "
                    f"Remove it, or use a kind such as {fitting}.",
                    key,
                )
        return self
