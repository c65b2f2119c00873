"""Which row of a roster is its header, and which columns hold what."""

import difflib
import re
import unicodedata
from collections.abc import Mapping, Sequence

from abm.errors import InputError, brief, first_few, one_of, suggest
from scenarios.files.decoding import note
from scenarios.files.rosters.cells import Cell, Covered, Unreadable

Chosen = Mapping[str, Sequence[str]]  # the headers that the user names for some roles

# For each role, sets of headers: the first set of which the table has any is the one used.
_HEADERS = {
    "name": [["name"], ["full name"], ["employee name"], ["first name", "last name"], ["employee"]],
    "id": [["id", "employee id", "employee number", "post unique reference", "email"]],
    "manager": [
        [
            *("manager id", "parent id", "reports to senior post", "manager email"),
            *("manager", "reports to", "line manager", "manager name", "supervisor"),
        ]
    ],
    "department": [["division", "department", "department name", "dept", "unit", "team"]],
    "location": [["location"]],
    "effort_cost": [["effort cost"]],
}
_DEPARTMENT_NAMES = ("department", "department name", "dept")
_OF_A_PERSON = ("id", "name", "email")
_LISTED_HEADERS = 12


def checked_choice(chosen: Mapping[str, str | Sequence[str]]) -> Chosen:
    """Each role with its list of headers. A blank header leaves the role without a column."""
    return {
        one_of(role.strip().lower().replace("-", "_"), _HEADERS, "columns"): [
            each for each in ([given] if isinstance(given, str) else given) if each.strip()
        ]
        for role, given in chosen.items()
    }


class Header:
    """A row, read as the header of a roster.

    ``found`` has the columns of each role, and ``roles`` the role of each column in use.
    ``overhangs`` has each further column that such a header is merged over, with where it starts.
    """

    def __init__(self, row: int, cells: Sequence[Cell], chosen: Chosen) -> None:
        self.row, self.titles, self._chosen = row, [str(cell) for cell in cells], chosen
        self._cells = cells
        self._words = list(map(_word, self.titles))
        self._claimed = {k for each in chosen.values() for one in each for k in self._named(one)}
        self.found = {role: self._find(role) for role in _HEADERS}
        self.roles = {column: role for role, each in self.found.items() for column in each}
        self.overhangs = {
            column: cell.start
            for column, cell in enumerate(cells)
            if isinstance(cell, Covered) and cell.start in self.roles
        }

    def has(self, *roles: str) -> bool:
        """Whether there is a column for any of these roles."""
        return any(self.found[role] for role in roles)

    @property
    def complete(self) -> bool:
        """Whether it says both who people are and where they stand."""
        return self.has("name", "id") and self.has("location", "manager", "department")

    @property
    def plain(self) -> bool:
        """Whether it has the very headers "name" and "location", as a team on the line does."""
        return self.complete and {"name", "location"} <= set(self._words)

    @property
    def likeness(self) -> tuple[float, ...]:
        """How much the row is like a header. A plain one goes before all others."""
        if self.plain:
            return (2,)
        roles, cells = sum(map(bool, self.found.values())), sum(map(bool, self.titles))
        return (self.complete, roles, roles / max(cells, 1), cells)

    def continues(self, upper: "Header") -> bool:
        """Whether this row and the one above it are one header, with merged cells."""
        people = (*upper.found["name"], *upper.found["id"])
        merged_down = any(self.titles[k : k + 1] == [upper.titles[k]] for k in people)
        return merged_down or bool(upper._of_the_manager(self))

    def above(self, lower: "Header") -> "Header":
        """The header of both rows."""
        cells = list(lower._cells)
        for k in self._of_the_manager(lower):
            cells[k] = f"Manager {cells[k]}"
        return Header(lower.row, cells, self._chosen)

    def columns(self, role: str) -> list[int]:
        """The positions of a role's columns, provided that no two have the same header."""
        found = self.found[role]
        words = [self._words[k] for k in found]
        if len(set(words)) < len(words) and len(found) > len(self._chosen.get(role, ())):
            twice = next(self.titles[k] for k in found if words.count(self._words[k]) > 1)
            cause = f"Two columns are called {brief(twice)}."
            raise InputError(f"{cause} Keep one, or rename the other.", f"row {self.row}")
        return found

    def describe(self, *roles: str) -> str:
        """Which columns these roles are read from."""
        parts = (
            f"{role.replace('_', ' ')} from {', '.join(brief(self.titles[k]) for k in found)}"
            for role in roles
            if (found := self.found[role])
        )
        return f"Read {'; '.join(parts)}."

    def check(self) -> None:
        """Refuse a named header that is not there, and a cost column that is misspelt."""
        if cell := next((each for each in self._cells if type(each) is Unreadable), None):
            note(f"A column is ignored, because its header cannot be read. {cell.message}")
        for role, titles in self._chosen.items():
            for title in titles:
                if not self._named(title):
                    remedy = suggest(title, filter(None, self.titles))
                    cause = f"There is no column {brief(title)} for the {role}."
                    raise InputError(f"{cause} {remedy}", f"row {self.row}")
        if self.has("effort_cost") or "effort_cost" in self._chosen:
            return
        for title, word in zip(self.titles, self._words, strict=True):
            if difflib.get_close_matches(word, ["effortcost"], cutoff=0.85):
                message = f"{brief(title)} is not a known column. Did you mean 'effort_cost'?"
                raise InputError(message, f"row {self.row}")
            if word in ("c", "cost", "effort") or ("effort" in word and "cost" in word):
                remedy = "If it holds costs, call it 'effort_cost'."
                note(f"The column {brief(title)} is ignored. {remedy}")

    def what_is_missing(self) -> str:
        """The refusal of a table in which this row comes nearest to a header."""
        titles = [title for title in self.titles if title]
        role, cause = "name", "The column 'name' is missing, or else 'id'."
        if self.has("name", "id"):
            role = "manager"
            cause = (
                "The column 'location' is missing, or for an org chart 'manager' or 'department'."
            )
            if difflib.get_close_matches("location", self._words):
                role = "location"
        return (
            f"{cause} The headers here are {first_few(list(map(brief, titles)), _LISTED_HEADERS)}. "
            f'Add or rename one, or say which it is, as in --column {role}="Its header".'
        )

    def _of_the_manager(self, lower: "Header") -> list[int]:
        """The columns in which the row below says "ID" or the like, under a merged "Manager"."""
        merged = (pair for pair in self.overhangs.items() if self.roles[pair[1]] == "manager")
        under = {column for pair in merged for column in pair}
        return [k for k, word in enumerate(lower._words) if k in under and word in _OF_A_PERSON]

    def _find(self, role: str) -> list[int]:
        if role in self._chosen:
            return [k for title in self._chosen[role] for k in self._named(title)]
        for headers in _HEADERS[role]:
            wanted = list(headers)
            if role == "department" and not any(map(self._matching, _DEPARTMENT_NAMES)):
                wanted.insert(wanted.index("department"), "department id")
            found = [k for header in wanted for k in self._matching(header)]
            if found := [k for k in found if role == "id" or k not in self._claimed]:
                return found
        return []

    def _named(self, title: str) -> list[int]:
        exact = [k for k, each in enumerate(self.titles) if each.lower() == title.strip().lower()]
        return exact or self._matching(title)

    def _matching(self, header: str) -> list[int]:
        word = _word(header)
        return [k for k, each in enumerate(self._words) if word and each == word]


def _word(title: str) -> str:
    """A header without its case, spacing, plural, or unit in brackets."""
    word = re.sub(r"\(.*\)|\[.*\]", "", unicodedata.normalize("NFKC", title[:200])).lower()
    return re.sub(r"[\W_]", "", word).removesuffix("s")
