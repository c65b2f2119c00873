"""Putting a scenario under another kind of contract."""

from collections.abc import Mapping
from typing import Any

from scenarios.files.kinds import KINDS, kind_called, known_kind
from scenarios.files.scenario import Scenario
from scenarios.text.decoding import note


def with_kind(
    scenario: Scenario, kind: str, keys: Mapping[str, Any] | None = None
) -> dict[str, Any]:
    """The scenario's data under another kind of contract, keeping the ``keys`` that apply.

    By default these are the keys of its own contract.
    """
    name, data = known_kind(kind, "contract.kind"), scenario.data()
    new, given = KINDS[name], keys or data["contract"]
    kept = {key: value for key, value in given.items() if key in new.keys}
    if new.assigns_tasks:
        data = {k: v for k, v in data.items() if k not in ("locations", "allocations")}
        data["workers"] = scenario.size
    elif scenario.kind.assigns_tasks:
        data["locations"] = "first-best"
    elif new.sends_messages and "locations" in data:
        data.pop("allocations", None)  # which then hold only messages
    return data | {"contract": {"kind": name, **new.starts_with, **kept}}


def note_side_effects(scenario: Scenario, kind: str, *, keeps_epsilon: bool = True) -> None:
    """Warn if a change to this kind would move the workers, or take another kind's slack along."""
    new, old = kind_called(kind), scenario.contract
    if new is None or new is scenario.kind:
        return
    if new.assigns_tasks:
        starts = "".join(f"; {key} is {value} unless set" for key, value in new.starts_with.items())
        note(f"Kind {known_kind(kind)!r} moves everyone to first-best tasks{starts}.")
    if keeps_epsilon and old.epsilon is not None and "epsilon" in new.keys:
        note(
            f"The extra bonus that was set for {old.kind!r}, epsilon = {old.epsilon:g}, applies "
            "under the new kind too. Remove it for the default, which is 0.1% over the least."
        )
