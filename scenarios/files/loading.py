"""From a path, an example's name or plain data to a checked scenario."""

from __future__ import annotations

import os
from collections.abc import Iterable, Mapping, Sequence
from contextlib import suppress
from pathlib import Path
from typing import Annotated, Any

import tomli
from pydantic import BeforeValidator

import abm
from abm.errors import InputError, brief, checked_list, require, suggest
from scenarios.files.changing_kind import note_side_effects, with_kind
from scenarios.files.examples import examples
from scenarios.files.kinds import KINDS, known_kind
from scenarios.files.parsing import parse
from scenarios.files.scenario import FORMAT, Contract, Scenario
from scenarios.files.schema import Section, Text, as_list, blamed, check_format
from scenarios.files.terms import HeldScenario
from scenarios.rosters import roster
from scenarios.rosters.header import MissingColumnError
from scenarios.text.decoding import note, read_bytes

Source = str | os.PathLike[str] | Mapping[str, Any] | Scenario
_JSON_MEGABYTES, TOML_MEGABYTES = 100, 10
REQUIRED_KEYS = ("shock_rate", "effort_cost")


class RosterFile(Section):
    """The keys that say where a scenario's team is read from."""

    roster: Text | None = None
    columns: dict[str, Annotated[list[Text], BeforeValidator(as_list)]] | None = None


def load(
    source: Source,
    *,
    shock_rate: float | None = None,
    effort_cost: float | None = None,
    contract: str | None = None,
    encoding: str | None = None,
    columns: Mapping[str, str | Sequence[str]] | None = None,
    lose: Iterable[int | str] | None = None,
    max_span: int | None = None,
    max_layers: int | None = None,
    keep: Iterable[int | str] | None = None,
    accuracy: float | str | None = None,
    design: str | None = None,
    hold: bool = False,
) -> Scenario:
    """Read a scenario, and check its keys.

    Parameters
    ----------
    source : str, path, dict or Scenario
        A scenario file, a saved .json result, a roster, the name of a bundled example, or a
        dictionary with the keys of a file.
    shock_rate : float, optional
        A shock rate in place of the source's.
    effort_cost : float, optional
        One effort cost for everyone, in place of the source's.
    contract : str, optional
        A kind of contract in place of the source's, such as "star".
    encoding : str, optional
        The code page of a file that is not Unicode, such as "cp1250".
    columns : dict, optional
        The headers of a roster's columns, as in ``{"manager": "Line Mgr"}``.
    lose : list of int or str, optional
        Workers whose pay is taken away.
    max_span, max_layers : int, optional
        Ask for the cheapest chart with at most so many direct reports, or so many layers.
    keep : list of int or str, optional
        People whom advice is to leave alone, besides any that the source keeps.
    accuracy : float, optional
        One accuracy for all workers, in place of the source's.
    design : str, optional
        The name of one of the source's designs, which then stands as its only contract.
    hold : bool, default False
        Price the contract for the source as it is written. ``shock_rate``, ``effort_cost`` and
        ``accuracy`` then change the world, and leave the pay alone.

    Returns
    -------
    Scenario

    Examples
    --------
    >>> scenario = scenarios.load("lab", contract="star")
    >>> scenario.names, scenario.game().kind
    (['Ada', 'Bo', 'Cy'], 'star')
    """
    if contract is not None:
        require(contract, str, "Name a kind, as in contract='star'.")
        contract = known_kind(contract, "contract.kind")
    name = "" if isinstance(source, Scenario | Mapping) else os.fspath(source)
    changes = _given(shock_rate=shock_rate, effort_cost=effort_cost, accuracy=accuracy)
    before_pricing = {} if hold else changes
    shape = _given(max_span=max_span, max_layers=max_layers)
    with blamed(name):
        data = _keys_in(source, encoding)
        path, headers = _take_roster(data, name, columns or {})
    kept = list(checked_list(() if keep is None else keep, "['Bo']", "keep", ordered=False))
    if path:
        for_a_chart = bool(shape) or _asks_for_a_chart(contract, data)
        with blamed(str(path)):
            content = read_bytes(path, roster.MEGABYTES)
            team = roster.read_roster(content, encoding, columns=headers, for_a_chart=for_a_chart)
        kept += team.pop("keep", [])
        if twice := min((team.keys() & data.keys()) - before_pricing.keys(), default=None):
            cause = f"The roster gives this too, and here it is {brief(data[twice])}."
            raise InputError(f"{cause} Remove one.", twice, name)
        data |= (
            roster.with_defaults(team | before_pricing, held=hold)
            if roster.is_roster(name)
            else team
        )
    if kept and isinstance(given := data.get("keep", []), list | tuple):
        data["keep"] = [*given, *kept]
    # A source without these has no price to hold, unless they are taken as part of it.
    missing = {key: changes[key] for key in REQUIRED_KEYS if key in changes and key not in data}
    scenario = Scenario.checked(data | missing | before_pricing, name, path)
    if design is not None or contract or shape:
        if design is None and scenario.designs:
            note("The named designs are set aside, since an option asks for another contract.")
        scenario = scenario.under(design)
    if contract or shape or lose is not None:
        with blamed(name):
            data = _overridden(scenario, contract, shape, () if lose is None else lose)
        scenario = Scenario.checked(data, name, path)
    return HeldScenario.of(scenario, changes) if hold else scenario


def run(source: Source, **overrides: Any) -> abm.Trace:
    """Read a scenario, and eliminate dominated strategies in its game.

    Parameters
    ----------
    source : str, path, dict or Scenario
        Anything that ``load`` reads.
    **overrides
        Any other arguments of ``load``.

    Returns
    -------
    Trace

    Examples
    --------
    >>> scenarios.run("lab", shock_rate=2).robust
    True
    >>> scenarios.run("lab", shock_rate=2, hold=True).robust
    False
    """
    game = load(source, **overrides).game()
    return abm.eliminate(game)


def _read(name: str, encoding: str | None) -> Any:
    path = Path(name)
    if not os.path.isfile(name) and name in examples():  # noqa: PTH113  (never raises)
        return tomli.loads(examples()[name])
    if not os.path.exists(name):  # noqa: PTH110
        near = [name + ending for ending in (".toml", ".json", ".csv", ".xlsx")]
        found = next(filter(os.path.isfile, near), None)
        remedy = f"Did you mean {found!r}?" if found else suggest(path.stem, examples())
        raise InputError(f"There is no such file or bundled example. {remedy}")
    if roster.is_roster(name):
        return {"roster": path.name}
    megabytes = _JSON_MEGABYTES if path.suffix.lower() == ".json" else TOML_MEGABYTES
    return parse(read_bytes(path, megabytes), name, encoding)


def _given(**values: Any) -> dict[str, Any]:
    return {key: value for key, value in values.items() if value is not None}


def _keys_in(source: Source, encoding: str | None) -> dict[str, Any]:
    """The source's keys in their own spelling, with the values not yet checked."""
    if isinstance(source, Scenario):
        return source.data()
    data = source if isinstance(source, Mapping) else _read(os.fspath(source), encoding)
    check_format(data, FORMAT)
    return (
        dict(Scenario.tidied(data)) if isinstance(data, Mapping) else Scenario.checked(data).data()
    )


def _take_roster(
    data: dict[str, Any], name: str, columns: Mapping[str, str | Sequence[str]]
) -> tuple[Path | None, dict[str, list[str]]]:
    """Take the roster's keys out of the data, and return its path and its named headers."""
    file = RosterFile.checked({key: data.pop(key, None) for key in RosterFile.model_fields})
    headers = (file.columns or {}) | (RosterFile.checked({"columns": columns}).columns or {})
    if file.roster is None:
        if headers:
            raise MissingColumnError(
                "There is no roster to have columns. Leave this out.", "columns"
            )
        return None, {}
    if roster.is_roster(name):
        return Path(name), headers
    path = Path(name).parent / file.roster.replace("\\", "/")
    if not os.path.isfile(path):  # noqa: PTH113
        remedy = "Put it beside the scenario, or correct the name."
        raise InputError(f"There is no file {brief(file.roster)}. {remedy}", "roster")
    return path, headers


def _asks_for_a_chart(kind: str | None, data: Mapping[str, Any]) -> bool:
    with suppress(InputError):  # a mistake in the contract is reported with the rest
        kind = kind or Contract.checked(data.get("contract", {})).kind
    return kind is not None and KINDS[kind].is_chart


def _overridden(
    scenario: Scenario, kind: str | None, shape: Mapping[str, int], lose: Iterable[int | str]
) -> dict[str, Any]:
    if kind is None and not shape.keys() <= set(scenario.kind.keys):
        kind = "best-chart"
    data = scenario.data()
    if kind is not None:
        data = with_kind(scenario, kind)
        note_side_effects(scenario, kind)
    if shape:
        data["contract"] |= shape
    lost = [*data.get("lose", ()), *checked_list(lose, "['Ada']", "lose", ordered=False)]
    return data | {"lose": lost or None}
