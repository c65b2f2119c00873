"""The ``[designs.NAME]`` tables of a scenario file."""

from collections.abc import Iterable, Mapping
from typing import Any

from abm import limits
from abm.errors import InputError, at_most, brief, printable, suggest
from scenarios.files.contract import ContractKeys, with_kind_for_departments
from scenarios.files.kinds import kind_called
from scenarios.files.schema import Who, inside
from scenarios.text.decoding import note

_KIND_OF_KEY = {"layers": "hierarchy", "edges": "graph", "pay": "custom", "managers": "chart"}
_OF_THE_WORLD = ("shock_rate", "effort_cost", "accuracy", "locations", "departments", "names")


class DesignKeys(ContractKeys):
    """A contract with a name, which may have an org chart of its own."""

    managers: list[Who] | None = None

    @classmethod
    def _unknown_key(cls, key: str, value: object) -> str:
        if key in _OF_THE_WORLD:
            return "All designs share this key. Move it to the top, or vary it with --vary."
        return super()._unknown_key(key, value)


def with_kinds(designs: object, team: Mapping[str, Any]) -> dict[str, object]:
    """The designs by printable name, each with the kind that its name, keys or team imply."""
    if not isinstance(designs, Mapping) or not designs:
        remedy = 'Write a line such as [designs.flat], and under it kind = "star".'
        raise InputError(f"{brief(designs)} names no design. {remedy}")
    at_most(len(designs), limits.DESIGNS, "designs", "Split them over several files.")
    named: dict[str, object] = {}
    for given, keys in designs.items():
        name = printable(str(given))
        if not name or name in named:
            raise InputError(f"{brief(given)} is blank or taken. Give each design its own name.")
        with inside(name):
            tidy = DesignKeys.tidied(keys)
            named[name] = design = with_kind_for_departments(_with_implied_kind(name, tidy), team)
        if isinstance(design, Mapping) and "kind" not in design:
            note(f"Design {name!r} has no kind, so it is a chain. Give it one to be sure.")
    return named


def design_called(word: str, names: Iterable[str]) -> str:
    """The name of the design that a word means, whatever its capitals."""
    names = list(names)
    if not names:
        remedy = "Add tables such as [designs.flat], or name a kind with --contract."
        raise InputError(f"The scenario has no designs to pick {brief(word)} from. {remedy}")
    wanted = printable(word)
    alike = [name for name in names if name.casefold() == wanted.casefold()]
    if wanted not in names and len(alike) != 1:
        raise InputError(f"There is no design {brief(word)}. {suggest(word, names)}")
    return wanted if wanted in names else alike[0]


def _with_implied_kind(name: str, keys: object) -> object:
    if not isinstance(keys, Mapping):
        remedy = f'Write a line [designs."{name}"], and under it one such as kind = "star".'
        raise InputError(f"{brief(keys)} is no table of keys. {remedy}")
    if "kind" in keys:
        return keys
    if kind_called(name):
        return {**keys, "kind": name}
    implied = (kind for key, kind in _KIND_OF_KEY.items() if key in keys)
    return {**keys, "kind": kind} if (kind := next(implied, None)) else keys
