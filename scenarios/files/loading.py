"""From a path, an example's name or plain data to a checked scenario."""

from __future__ import annotations

import json
import os
import re
import tomllib
import warnings
from collections import Counter
from collections.abc import Mapping
from functools import cache
from pathlib import Path
from typing import Any

import tomli_w

import abm
from abm.errors import InputError, brief, one_of, require, suggest
from scenarios.files import roster
from scenarios.files.decoding import ReadingNote, check_guess, decode, read_bytes
from scenarios.files.scenario import FORMAT, KINDS, Scenario, blamed, check_format

Source = str | os.PathLike[str] | Mapping[str, Any] | Scenario
_MEGABYTES = {".json": 100, ".toml": 10}
_EXAMPLES = Path(__file__).parent.parent / "examples"
_DEFAULT_P = 0.1


@cache
def examples() -> dict[str, str]:
    """The text of each bundled example, by name."""
    return {path.stem: path.read_text("utf-8") for path in sorted(_EXAMPLES.glob("*.toml"))}


def load(
    source: Source,
    *,
    shock_rate: float | None = None,
    effort_cost: float | None = None,
    contract: str | None = None,
    encoding: str | None = None,
) -> Scenario:
    """Read a scenario file, a saved .json result, a roster, a bundled example or a dictionary.

    The first three keywords override what the source says. ``encoding`` names the code page of
    a file that is not Unicode.
    """
    name, folder = "", Path()
    if isinstance(source, Scenario | Mapping):
        data: object = source.data() if isinstance(source, Scenario) else source
    else:
        name, folder = os.fspath(source), Path(source).parent
        with blamed(name):
            data = _read(name, encoding)
    scenario = Scenario.checked(data, name)
    changes = {"shock_rate": shock_rate, "effort_cost": effort_cost}
    changes = {key: value for key, value in changes.items() if value is not None}
    roster_path = None
    if scenario.roster is not None:
        roster_path = folder / scenario.roster.replace("\\", "/")
        changes = _team_in(roster_path, scenario, name, encoding, changes) | changes
    if changes:
        scenario = Scenario.checked(scenario.data() | changes | {"roster": None}, name, roster_path)
    if contract is not None:
        require(contract, str, "Name a kind, as in contract='star'.")
        note_new_tasks(scenario, contract)
        scenario = Scenario.checked(with_kind(scenario, contract), name, roster_path)
    return scenario


def run(source: Source, **overrides: Any) -> abm.Trace:
    """Load a scenario, with the overrides of ``load``, and eliminate."""
    game = load(source, **overrides).game()
    return abm.eliminate(game)


def with_kind(
    scenario: Scenario, kind: str, keys: Mapping[str, Any] | None = None
) -> dict[str, Any]:
    """The scenario's data under another kind of contract, keeping the ``keys`` that apply.

    By default these are the keys of its own contract.
    """
    kind, data = one_of(kind.strip().lower(), KINDS, "contract.kind"), scenario.data()
    kept = {key: value for key, value in (keys or data["contract"]).items() if key in KINDS[kind]}
    if kind == "confidential":
        kept.setdefault("p", _DEFAULT_P)
        data = {k: v for k, v in data.items() if k not in ("locations", "allocations")}
        data["workers"] = scenario.size
    elif scenario.contract.kind == "confidential":
        data["locations"] = "first-best"
    return data | {"contract": {"kind": kind, **kept}}


def note_new_tasks(scenario: Scenario, kind: str) -> None:
    """Warn if a change to this kind of contract would move the workers."""
    if kind.strip().lower() == "confidential" != scenario.contract.kind:
        note = (
            f"Kind 'confidential' moves everyone to first-best tasks; p is {_DEFAULT_P} unless set."
        )
        warnings.warn(note, ReadingNote, stacklevel=3)


def parse(content: bytes, name: str, encoding: str | None = None) -> Any:
    """The data in a TOML or JSON file. A saved result gives the scenario that made it."""
    text, guessed = decode(content, encoding)
    if guessed:
        lines = enumerate(text.split("\n"), start=1)
        check_guess([(f"line {k}", line) for k, line in lines if not line.lstrip().startswith("#")])
    is_json = text.lstrip().startswith("{") or name.lower().endswith(".json")
    try:
        data = (
            json.loads(text, object_pairs_hook=_without_repeats) if is_json else tomllib.loads(text)
        )
    except RecursionError:
        raise InputError("Brackets are nested too deeply. Check that each is closed.") from None
    except ValueError as error:
        if isinstance(error, InputError):
            raise
        raise InputError(_syntax_message(text, str(error), "JSON" if is_json else "TOML")) from None
    if (
        is_json
        and isinstance(data, dict)
        and "version" in data
        and data.keys() & {"scenario", "rounds", "rows"}
    ):
        check_format(data, FORMAT)
        if "scenario" not in data:
            raise InputError(
                "This result was saved without its scenario, so it cannot run again. "
                "Save it with `peermon run --out`, or pass scenario= to viz.save."
            )
        return data["scenario"]
    return data


def toml_text(scenario: Scenario) -> str:
    """The scenario as a file."""
    return tomli_w.dumps(scenario.data())


def _read(name: str, encoding: str | None) -> Any:
    path = Path(name)
    if not os.path.isfile(name) and name in examples():  # noqa: PTH113  (never raises)
        return tomllib.loads(examples()[name])
    if not os.path.exists(name):  # noqa: PTH110
        near = [name + ending for ending in (".toml", ".json", ".csv", ".xlsx")]
        found = next(filter(os.path.isfile, near), None)
        remedy = f"Did you mean {found!r}?" if found else suggest(path.stem, examples())
        raise InputError(f"There is no such file or bundled example. {remedy}")
    ending = path.suffix.lower()
    if roster.is_roster(name):
        return roster.read_roster(read_bytes(path, roster.MEGABYTES), encoding)
    return parse(read_bytes(path, _MEGABYTES.get(ending, _MEGABYTES[".toml"])), name, encoding)


def _team_in(
    path: Path, scenario: Scenario, name: str, encoding: str | None, overrides: Mapping[str, Any]
) -> dict[str, Any]:
    if not os.path.isfile(path):  # noqa: PTH113
        remedy = "Put it beside the scenario, or correct the name."
        raise InputError(f"There is no file {brief(scenario.roster)}. {remedy}", "roster", name)
    with blamed(str(path)):
        team = roster.read_roster(read_bytes(path, roster.MEGABYTES), encoding)
    for key in team:
        if (value := getattr(scenario, key)) is not None and key not in overrides:
            message = f"The roster gives this too, and here it is {brief(value)}. Remove one."
            raise InputError(message, key, name)
    return team


def _without_repeats(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    table = dict(pairs)
    if len(table) < len(pairs):
        repeated = Counter(key for key, _ in pairs).most_common(1)[0][0]
        raise InputError("This key is given twice. Keep one.", repeated)
    return table


def _syntax_message(text: str, problem: str, language: str) -> str:
    lines, place = text.split("\n"), re.search(r"line (\d+)", problem)
    line = lines[min(int(place[1]), len(lines)) - 1] if place else text.rstrip().split("\n")[-1]
    remedy = "Check its quotes, commas and brackets."
    if re.search("[“”‘’]", line):
        remedy = 'Use straight quotes ("), not curly ones.'
    elif "\xa0" in line:
        remedy = "It has a no-break space, as pasted text often does. Retype its spaces."
    elif re.search(r"[=:] *\d+,\d", line):
        remedy = "Write decimals with a point, as in 0.1."
    elif re.search(r"[=:\[, ]\.\d", line):
        remedy = "Write a 0 before the point, as in 0.5."
    elif re.search(r"= *[^\W\d]", line):
        remedy = 'Put text in quotes, as in kind = "chain".'
    return f"This is not valid {language}: {problem}, near {brief(line.strip())}. {remedy}"
