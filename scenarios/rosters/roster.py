"""From a roster to the scenario keys that it stands for.

With a column of numeric locations, every row is a worker on the line. Any other roster is an org
chart: its people are in departments, and the one at the top is the principal.
"""

import difflib
from collections.abc import Mapping, Sequence

from abm.errors import InputError, brief, first_few
from abm.game.team_checks import off_the_line
from scenarios.rosters.advice_keys import for_advice
from scenarios.rosters.assumptions import likely_units
from scenarios.rosters.header import checked_choice
from scenarios.rosters.header_search import two_rosters
from scenarios.rosters.managers import ManagerSearch, manager_cells
from scenarios.rosters.org_chart import org_chart
from scenarios.rosters.people import RosterPeople, refuse_totals
from scenarios.rosters.posts import separate_posts
from scenarios.rosters.references import References
from scenarios.rosters.reporting import Reporting, by_number
from scenarios.rosters.sheets import sheets
from scenarios.rosters.table import Keys, RosterTable
from scenarios.text.decoding import note

_ENDINGS = (".csv", ".tsv", ".txt", ".xlsx", ".xlsm", ".xls", ".ods")
MEGABYTES = 20
ORG_CHART_DEFAULTS = {"shock_rate": 0.2, "effort_cost": 1.0}
_LISTED_HEADERS = 12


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
    return keys_of(open_table(content, encoding, megabytes, columns), for_a_chart=for_a_chart)


def open_table(
    content: bytes,
    encoding: str | None,
    megabytes: int,
    columns: Mapping[str, str | Sequence[str]] | None,
) -> RosterTable:
    """A roster's file as a table, whose headers are known even if its rows are then refused."""
    return RosterTable(sheets(content, encoding, megabytes), checked_choice(columns or {}))


def keys_of(table: RosterTable, *, for_a_chart: bool = False) -> Keys:
    """The scenario keys that a roster's table stands for. This settles the table's columns."""
    if not table.rows and table.header.complete:
        raise InputError("There is nobody under the header. Add a row for each worker.")
    search = None if _has_tasks(table) else ManagerSearch(table)
    if not (table.has("name", "id") and table.has("location", "manager", "department")):
        raise InputError(_what_is_missing(table, search) + table.unread, f"row {table.header.row}")
    if search and table.has("manager", "department") and _has_no_tasks(table):
        if table.passed_over:
            raise two_rosters(table.sheet.title, table.passed_over)
        keys = org_chart(table, search)
    else:
        keys = _on_the_line(table, for_a_chart)
    table.note_what_is_out_of_sight()
    return keys


def with_defaults(keys: Keys, *, held: bool = False) -> Keys:
    """An org chart's keys, with a shock rate and an effort cost where it has none."""
    missing = {key: value for key, value in ORG_CHART_DEFAULTS.items() if key not in keys}
    if "departments" not in keys or not missing:
        return keys
    assumed = (f"{key.replace('_', ' ')} {value:g}" for key, value in missing.items())
    options = (f"--{key.replace('_', '-')}" for key in missing)
    remedy = f"Set your own with {' and '.join(options)}."
    if held:  # where those options change the world, and not what the pay was priced for
        remedy = "To hold pay that is priced for others, name the roster in a scenario."
    note(f"Assumed {' and '.join(assumed)}. {remedy}")
    return missing | keys


def _has_tasks(table: RosterTable) -> bool:
    """Whether some location is a point inside the line, which no office is."""
    cells = table.filled_in("location").values()
    return any(isinstance(cell, float) and 0 < cell < 1 for cell in cells)


def _has_no_tasks(table: RosterTable) -> bool:
    """Whether any locations are offices: words or, beside managers, numbers above 1."""
    cells = table.filled_in("location").values()
    words = sum(isinstance(cell, str) and any(map(str.isalpha, cell)) for cell in cells)
    codes = any(isinstance(cell, float) and cell > 1 for cell in cells) and table.has("manager")
    return not cells or codes or 2 * words > sum(cell != "" for cell in cells)


def _what_is_missing(table: RosterTable, search: ManagerSearch | None) -> str:
    header = table.header
    titles = first_few([brief(title) for title in header.titles if title], _LISTED_HEADERS)
    unused = [k for k, each in enumerate(header.headings) if each.title and not each.role]
    if not table.has("name", "id"):
        differ = (k for k in unused if len(set(table.peek(k).values()) - {""}) == len(table.rows))
        cause = "The column 'name' is missing, or else 'id'."
        remedy = f"Add or rename one, or pass {header.option('name', next(differ, None))}."
    else:
        cause = "The column 'location' is missing, or for an org chart 'manager' or 'department'."
        close = (
            k for k in unused if difflib.get_close_matches("location", [header.headings[k].key])
        )
        if (column := next(close, None)) is not None or not search:
            remedy = f"Rename one, or pass {header.option('location', column)}."
        else:
            remedy = f"No managers or departments were found. {search.hint} {likely_units(table)}"
    return f"{cause} The headers here are {titles}. {remedy}"


def _on_the_line(table: RosterTable, for_a_chart: bool) -> Keys:
    people = RosterPeople(table)
    refuse_totals(table, people.names)
    if table.passed_over:
        note(f"Read the sheet {brief(table.sheet.title)}, and not {brief(table.passed_over)}.")
    names = people.distinct_names(table.rows)
    table.check_spelling(names)
    try:
        locations = _locations(table)
    except InputError as error:
        offices = " If these are offices, rename the column or pass --column location=."
        hint = offices if table.has("manager", "department") else ""
        raise InputError(error.message + hint, error.key) from None
    keys = {"names": list(names.values()), "locations": locations}
    keys |= table.effort_costs(list(table.rows)) | table.accuracies(list(table.rows))
    if table.has("department"):
        note("The locations put tasks on a line, so the departments are ignored.")
    if not table.has("manager"):
        if table.has("accuracy"):
            note(table.describe("name", "location", "effort_cost", "accuracy"))
        return keys
    try:
        reporting = Reporting(References(people), separate_posts(table), manager_cells(table))
    except InputError as error:
        if for_a_chart:
            raise
        note(f"The managers are ignored, and --contract chart would refuse them: {error}")
        return keys
    described, on_absences = for_advice(table, people, names)
    hint = "" if for_a_chart else " To pay along these lines, pass --contract chart."
    note(
        table.describe("name", "id", "location", "manager", "title", "grade", "status", "accuracy")
        + hint
    )
    for text in on_absences:
        note(text)
    return keys | {"managers": by_number(reporting.managers)} | described


def _locations(table: RosterTable) -> list[float]:
    locations = table.numbers("location", table.rows)
    if problem := off_the_line(list(locations.values())):
        extreme = min if min(locations.values()) < 0 else max
        raise InputError(problem, f"row {extreme(locations, key=locations.__getitem__)}, location")
    if len(locations) > 1 and not any(locations.values()):
        note("Every location is 0. If they are formulas, have the spreadsheet recalculate them.")
    return list(locations.values())
