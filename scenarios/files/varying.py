"""Setting a scenario's keys by name, as ``--vary`` does for ``sweep`` and ``compare``."""

import copy
import re
from collections.abc import Mapping
from typing import Any

from abm.errors import InputError, one_of, whole
from abm.game.people import Directory
from scenarios.files.changing_kind import with_kind
from scenarios.files.scenario import ADVICE_KEYS, Contract, Scenario

DESIGN = "design"  # no key of a file, but varied like one
_FIXED_KEYS = ("format", "roster", "columns", "contract", "designs", *ADVICE_KEYS)
_BY_WORKER = ("effort_cost", "accuracy", "locations", "departments", "managers")
_ONE_FOR_ALL = {"effort_cost": None, "accuracy": 1.0}  # keys that need no list, with their defaults
_OF_THE_DESIGN = (DESIGN, "contract", "managers", "workers", "lose")


def full_key(key: str) -> str:
    """A key to vary, such as ``contract.epsilon`` or ``locations.2``, checked and spelt out."""
    key = re.sub(r"\[(\d+)\]", r".\1", key.strip())
    head, *rest = key.removeprefix("contract.").split(".")
    fields = (*Scenario.model_fields, *Contract.model_fields, DESIGN)
    known = [name for name in fields if name not in _FIXED_KEYS]
    head = one_of(head.lower().replace("-", "_"), known, "vary")
    table = "contract." if head in Contract.model_fields else ""
    return table + ".".join([head, *rest])


def is_of_the_design(key: str) -> bool:
    """Whether a key says who is paid for what. The others describe the world."""
    return key.partition(".")[0] in _OF_THE_DESIGN


def kind_at(point: Mapping[str, Any]) -> str | None:
    """The kind of contract that these keys ask for, if any. Layers ask for a hierarchy."""
    if "contract.kind" in point:
        return str(point["contract.kind"])
    return "hierarchy" if "contract.layers" in point else None


def scenario_at(base: dict[str, Any], point: Mapping[str, Any]) -> Scenario:
    """The scenario with these keys set."""
    if DESIGN in point:
        base = Scenario.checked(base).under(str(point[DESIGN])).data()
    data = with_values(base, {key: value for key, value in point.items() if key != DESIGN})
    if kind := kind_at(point):
        # Only the keys that this kind takes apply, so one grid can span several kinds.
        before = Scenario.checked(data | {"contract": base["contract"]})
        data = with_kind(before, kind, data["contract"])
    return Scenario.checked(data)


def with_values(base: dict[str, Any], point: Mapping[str, Any]) -> dict[str, Any]:
    """The data with these keys set. A list's items go by position from 1, or by a worker's name."""
    heads = {key.partition(".")[0] for key in point}
    data = {key: copy.deepcopy(value) if key in heads else value for key, value in base.items()}
    names = base.get("names", [])
    if point.get("workers", len(names)) != len(names):
        for key in ("names", *ADVICE_KEYS):  # they fit only the scenario's own size
            data.pop(key, None)
    for key, value in sorted(point.items(), key=lambda item: item[0].count(".")):
        *path, last = key.split(".")
        head, _, who = key.partition(".")
        if head in _ONE_FOR_ALL and who and not isinstance(data.get(head), list):
            data[head] = [data.get(head, _ONE_FOR_ALL[head])] * Scenario.checked(data).size
        if head in _BY_WORKER and who and names and not _is_a_position(who, len(names)):
            path, last = [head], str(_worker_called(base, who, key))
        parent: Any = data
        for step in path:
            slot = _slot(parent, step, key)
            parent = parent[slot] if isinstance(parent, list) else parent.get(slot)
        parent[_slot(parent, last, key)] = copy.deepcopy(value)
    return data


def _is_a_position(word: str, size: int) -> bool:
    return word.isdecimal() and len(word) < 10 and int(word) <= size


def _worker_called(base: dict[str, Any], who: str, key: str) -> int:
    """The number of a worker who is given by her name or id."""
    return Directory(["", *base["names"]], ["", *base.get("ids", ())], named=True).number(who, key)


def _slot(parent: object, step: str, key: str) -> Any:
    if isinstance(parent, dict):
        return step
    if isinstance(parent, list) and step.isdecimal():
        return whole(int(step), key, 1, len(parent)) - 1
    raise InputError(f"The scenario has no list or table with an item {step!r}. Give it one.", key)
