"""The notes on an org chart: which columns were read, and what was assumed."""

from collections.abc import Iterator

from abm.game.naming import listed
from scenarios.files.decoding import note
from scenarios.files.rosters.people import Column
from scenarios.files.rosters.reporting import Reporting
from scenarios.files.rosters.table import Table, rows_text


def note_assumptions(
    table: Table, reporting: Reporting, tops: list[int], departments: Column
) -> None:
    """Tell the user all that she should check. ``departments`` are those of the workers."""
    header = table.header
    offices = " The locations are offices, and are ignored." if header.has("location") else ""
    note(header.describe("name", "id", "manager", "department", "effort_cost") + offices)
    for text in (*_on_managers(table, reporting, tops), *_on_departments(table, departments)):
        note(text)


def _on_managers(table: Table, reporting: Reporting, tops: list[int]) -> Iterator[str]:
    if shared := [row for row, post in reporting.post_of.items() if row != post]:
        who = listed(list(map(reporting.people.called, shared)))
        yield f"Rows with one id are one post, which leaves out {rows_text(shared)}: {who}."
    if reporting.disputed:
        yield (
            f"Two columns name different managers in {rows_text(reporting.disputed)}. "
            "Correct one, or keep only the column that you mean."
        )
    if not table.header.has("manager"):
        yield (
            "No column of managers is known, so there is no chart of today's to price. If there "
            'is one, call it Manager, or pass --column manager="Its header".'
        )
    elif reporting.outsider:
        yield f"The manager {reporting.outsider!r} has no row, and is taken as the principal."
    elif len(tops) > 1:
        yield (
            f"{listed(list(map(reporting.people.called, tops)))} have no manager "
            f"({rows_text(tops)}), so they are workers under an unnamed principal. "
            "If one of them is at the top, give the others a manager."
        )


def _on_departments(table: Table, departments: Column) -> Iterator[str]:
    if not table.header.has("department"):
        yield (
            "No column of departments is known, so each manager heads a separate unit. That "
            "assumes the chart fits the work. If there is one, call it Department, or pass "
            '--column department="Its header".'
        )
    elif blank := [row for row, name in departments.items() if not name]:
        yield (
            f"The department is blank in {rows_text(blank)}, which counts as the organization as "
            "a whole. If those people belong to a unit, write it in each row."
        )
    elif all(name.startswith(("/", "\\")) for name in departments.values()):
        yield "The departments look like paths, but only > nests them. Replace each slash with >."
