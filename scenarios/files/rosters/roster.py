"""From a roster to the scenario keys that it stands for.

With a column of numeric locations, every row is a worker on the line. Any other roster is an org
chart: its people are in departments, and the one at the top is the principal.
"""

import math
from collections.abc import Mapping, Sequence
from typing import Any

from abm.errors import InputError, brief, positive
from abm.game.team_parts import off_the_line
from abm.space.departments import NESTS, check_levels, spelling_key
from abm.trees import Tree
from scenarios.files.decoding import check_guess, note
from scenarios.files.numbers import word_or_number
from scenarios.files.rosters.assumptions import note_assumptions
from scenarios.files.rosters.cells import bare
from scenarios.files.rosters.columns import checked_choice
from scenarios.files.rosters.finding import two_rosters
from scenarios.files.rosters.people import Column, People, plain_id, refuse_totals
from scenarios.files.rosters.reporting import TOP, Reporting
from scenarios.files.rosters.sheets import sheets
from scenarios.files.rosters.table import Table

_ENDINGS = (".csv", ".tsv", ".txt", ".xlsx", ".xlsm", ".xls", ".ods")
MEGABYTES = 20
ORG_CHART_DEFAULTS = {"shock_rate": 0.2, "effort_cost": 1.0}
_MOST_WORDS_IN_A_NAME = 4
Keys = dict[str, Any]


def is_roster(file_name: str) -> bool:
    """Whether a file is a table. Notepad likes to add .txt to the name of a scenario."""
    name = file_name.lower()
    return name.endswith(_ENDINGS) and not name.endswith((".toml.txt", ".json.txt"))


def read_roster(
    content: bytes,
    encoding: str | None = None,
    megabytes: int = MEGABYTES,
    *,
    columns: Mapping[str, str | Sequence[str]] | None = None,
    for_a_chart: bool = False,
) -> Keys:
    """The scenario keys that a roster stands for. ``columns`` names headers by their role.

    On the line only a chart needs the managers, so otherwise a mistake in them is just noted.
    """
    table = Table(sheets(content, encoding, megabytes), checked_choice(columns or {}))
    return _on_the_line(table, for_a_chart) if _has_locations(table) else _org_chart(table)


def with_defaults(keys: Keys) -> Keys:
    """An org chart's keys, with a shock rate and an effort cost where it has none."""
    missing = {key: value for key, value in ORG_CHART_DEFAULTS.items() if key not in keys}
    if "departments" not in keys or not missing:
        return keys
    assumed = (f"{key.replace('_', ' ')} {value:g}" for key, value in missing.items())
    options = (f"--{key.replace('_', '-')}" for key in missing)
    note(f"Assumed {' and '.join(assumed)}. Set your own with {' and '.join(options)}.")
    return missing | keys


def _has_locations(table: Table) -> bool:
    """Whether the location column holds tasks, and not the names of offices."""
    if not table.header.has("manager", "department"):
        return True
    given = [cell for cell in table.cells("location").values() if cell != ""]
    cells = [word_or_number(text) for cell in given if (text := str(bare(cell)))]
    words = [cell for cell in cells if isinstance(cell, str) and any(map(str.isalpha, cell))]
    some_task = any(0 < cell < 1 for cell in cells if isinstance(cell, float))
    return some_task or (bool(given) and 2 * len(words) <= len(cells))


def _on_the_line(table: Table, for_a_chart: bool) -> Keys:
    header, people = table.header, People(table)
    refuse_totals(table, people.names)
    if table.passed_over:
        note(f"Read the sheet {brief(table.sheet.title)}, and not {brief(table.passed_over)}.")
    names = people.distinct_names(table.rows)
    _check_spelling(table, names)
    try:
        locations = _locations(table)
    except InputError as error:
        offices = " If these are offices, rename the column or pass --column location=."
        hint = offices if header.has("manager", "department") else ""
        raise InputError(error.message + hint, error.key) from None
    keys = {"names": list(names.values()), "locations": locations}
    keys |= _effort_costs(table, list(table.rows))
    if header.has("department"):
        note("The locations put tasks on a line, so the departments are ignored.")
    if header.has("manager"):
        try:
            keys["managers"] = _by_number(Reporting(table, shared_posts=False).managers)
        except InputError as error:
            if for_a_chart:
                raise
            note(f"The managers are ignored, and --contract chart would refuse them: {error}")
        else:
            hint = "" if for_a_chart else " To pay along these lines, pass --contract chart."
            note(header.describe("name", "id", "location", "manager") + hint)
    return keys


def _locations(table: Table) -> list[float]:
    locations = table.numbers("location", table.rows)
    if problem := off_the_line(list(locations.values())):
        extreme = min if min(locations.values()) < 0 else max
        raise InputError(problem, f"row {extreme(locations, key=locations.__getitem__)}, location")
    if len(locations) > 1 and not any(locations.values()):
        note("Every location is 0. If they are formulas, have the spreadsheet recalculate them.")
    return list(locations.values())


def _org_chart(table: Table) -> Keys:
    if table.passed_over:
        raise two_rosters(table.sheet.title, table.passed_over)
    header, reporting = table.header, Reporting(table, shared_posts=True)
    managers, people = dict(reporting.managers), reporting.people
    tops = [row for row, manager in managers.items() if manager == TOP]
    refuse_totals(table, {row: people.ids[row] or people.names[row] for row in tops})
    # Only rows under the last one that has a manager, or is one, can be footnotes.
    last = max((max(line) for line in managers.items() if line[1] != TOP), default=math.inf)
    _refuse_footnotes(table, people, [row for row in tops if row > last])
    alone_on_top = len(tops) == 1 and header.has("manager") and not reporting.outsider
    principal = tops[0] if alone_on_top else None
    names, departments = people.distinct_names(managers, principal), _departments(table)
    _check_spelling(table, names, departments)
    keys: Keys = {}
    if principal:
        del managers[principal]
        keys = {"principal_name": names[principal], "principal_department": departments[principal]}
    elif outsider := reporting.outsider:
        keys = {"principal_name": f"Manager {outsider}" if outsider.isdigit() else outsider}
    if not managers:
        raise InputError("There is nobody under the principal. Add a row for each worker.")
    keys["names"] = [names[row] for row in managers]
    if header.has("manager"):
        keys["managers"] = _by_number(managers)
    if header.has("department"):
        keys["departments"] = [departments[row] for row in managers]
    else:
        keys["departments"] = _teams_of_managers(keys["names"], keys["managers"])
    keys |= _effort_costs(table, list(managers))
    note_assumptions(table, reporting, tops, {row: departments[row] for row in managers})
    return keys


def _refuse_footnotes(table: Table, people: People, rows: list[int]) -> None:
    """Refuse a line of text under the table, which would pass for a second person at the top."""
    for row in rows:
        text, *more = [each for each in map(str, table.rows[row]) if each] or [""]
        half_a_person = bool(people.id_columns and people.name_parts)
        no_name = len(text.split()) > _MOST_WORDS_IN_A_NAME or not any(map(str.isalnum, text))
        if not more and (half_a_person or no_name or ":" in text):
            remedy = "Delete the row or, for a person, fill in the manager, with 'none' for nobody."
            raise InputError(f"{brief(text)} looks like a footnote. {remedy}", f"row {row}")


def _by_number(managers: dict[int, int]) -> list[int]:
    """Each worker's manager by number. Whoever is not a worker is the principal."""
    numbers = {row: number for number, row in enumerate(managers, start=1)}
    return [numbers.get(row, 0) for row in managers.values()]


def _departments(table: Table) -> Column:
    levels = [table.texts(column) for column in table.header.columns("department")]
    return {
        row: f" {NESTS} ".join(plain_id(level[row]) for level in levels if level[row])
        for row in table.rows
    }


def _teams_of_managers(names: list[str], managers: list[int]) -> list[str]:
    """Departments in which each manager heads a unit inside her own manager's."""
    chart = Tree([0, *managers])
    check_levels(sum(chart.depths))
    departments, taken = [""] * len(chart.parents), set()
    for worker in chart.walk[1:]:
        departments[worker] = above = departments[chart.parents[worker]]
        if chart.children[worker]:
            unit = f"{names[worker - 1].replace(NESTS, '›')}'s team"
            if spelling_key(unit) in taken:
                unit += f" {worker}"
            taken.add(spelling_key(unit))
            departments[worker] = f"{above} {NESTS} {unit}" if above else unit
    return departments[1:]


def _effort_costs(table: Table, rows: list[int]) -> Keys:
    cells = table.cells("effort_cost")
    if all(cells.get(row, "") == "" for row in rows):
        return {}
    costs = table.numbers("effort_cost", rows).items()
    return {"effort_cost": [positive(cost, f"row {row}, effort_cost") for row, cost in costs]}


def _check_spelling(table: Table, *columns: Column) -> None:
    if table.sheet.guessed_encoding:
        check_guess([(f"row {row}", text) for column in columns for row, text in column.items()])
