"""Who reports to whom in a roster."""

import re

from abm.errors import InputError, brief, first_few, suggest
from abm.game.team_parts import circle
from abm.trees import Tree
from scenarios.files.rosters.people import Column, People, plain_id, reference_key
from scenarios.files.rosters.table import Table, rows_text

TOP = 0  # in place of a manager's row
_NOBODY = ("", "xx", "-", "–", "—", "0", "none", "null", "n/a")
Index = dict[str, set[int]]  # the rows that each key may stand for


class Reporting:
    """``managers`` has the row of each post's manager, or TOP.

    With ``shared_posts``, rows with one id are one post, for which the first stands. ``outsider``
    is the manager of a branch that was exported without him. In the ``disputed`` rows, two columns
    name different managers.
    """

    def __init__(self, table: Table, *, shared_posts: bool) -> None:
        columns = [table.texts(column) for column in table.header.columns("manager")]
        self.people = people = People(table, (text for each in columns for text in each.values()))
        first_rows: dict[str, int] = {}
        self.post_of = {
            row: first_rows.setdefault(reference_key(id), row) if shared_posts and id else row
            for row, id in people.ids.items()
        }
        self._by_id = [self._index(column) for column in people.id_columns]
        turned = {
            row: ", ".join(part[row] for part in people.name_parts[::-1]) for row in table.rows
        }
        padded = {row: id.lstrip("0") * id.isdigit() for row, id in people.ids.items()}
        self._by_name, self._by_number = self._index(people.names, turned), self._index(padded)
        cells = {"", *(text for column in columns for text in column.values())}
        self._meanings = {text: self._meant_by(text) for text in cells}
        self.outsider = ""
        texts, self.disputed = self._cells_to_read(columns)
        self.managers = self._of_posts(self._of_rows(texts))
        self._refuse_circles()

    def _index(self, *columns: Column) -> Index:
        index: Index = {}
        for column in columns:
            for row, text in column.items():
                if text:
                    index.setdefault(reference_key(text), set()).add(self.post_of[row])
        return index

    def _meant_by(self, text: str) -> set[int]:
        """The rows that a manager's cell may mean: none if she is unknown, and TOP for nobody."""
        key = reference_key(text)
        for index in self._by_id:
            if key in index:
                return index[key]
        if key in _NOBODY:
            return {TOP}
        # A spreadsheet may have dropped the zeros in front of a number in just one column.
        found = self._by_name.get(key) or self._by_number.get(key.lstrip("0"))
        if not found and (bracketed := re.fullmatch(r".+\(([^()]+)\)", key)):  # "Pat Kim (17)"
            found = next((each[bracketed[1]] for each in self._by_id if bracketed[1] in each), None)
        return found or ({TOP} if key == "principal" else set())

    def _cells_to_read(self, columns: list[Column]) -> tuple[Column, list[int]]:
        """Each row's cell for her manager, and the rows in which another column disagrees.

        It is in the column that names most people or, where that is blank, in another.
        """
        meant = self._meanings
        names_one = {text for text, rows in meant.items() if len(rows) == 1 and TOP not in rows}
        columns = sorted(
            columns, key=lambda each: -sum(text in names_one for text in each.values())
        )
        texts, disputed = {}, []
        for row in self.post_of:
            naming = [each[row] for each in columns if each[row] in names_one]
            texts[row] = (columns[0][row] if columns else "") or next(iter(naming), "")
            if any(meant[text] != meant[texts[row]] for text in naming):
                disputed.append(row)
        return texts, disputed

    def _of_rows(self, texts: Column) -> dict[int, int]:
        """The row of each row's manager. One who has no row becomes the ``outsider``, if he may."""
        managers, unknown = {}, {}
        for row, text in texts.items():
            if len(meant := self._meanings[text]) > 1:
                raise InputError(
                    f"The manager {brief(text)} could be the person in any of {rows_text(meant)}. "
                    "Give managers by id, or make these differ.",
                    f"row {row}",
                )
            if meant:
                managers[row] = TOP if self.post_of[row] in meant else min(meant)
            else:
                unknown[row] = text
        if unknown:
            one_branch = len(set(map(reference_key, unknown.values()))) == 1
            if TOP in managers.values() or not one_branch:
                raise self._unknown(unknown)
            self.outsider = plain_id(next(iter(unknown.values())))
        return {row: managers.get(row, TOP) for row in texts}

    def _of_posts(self, managers: dict[int, int]) -> dict[int, int]:
        for row, post in self.post_of.items():
            if managers[row] != managers[post]:
                raise InputError(
                    f"The id {brief(self.people.ids[row])} has two managers. Keep the row with "
                    "the main one or, for two posts, give each its own id.",
                    rows_text([post, row]),
                )
        return {row: managers[row] for row, post in self.post_of.items() if row == post}

    def _refuse_circles(self) -> None:
        rows = [TOP, *self.managers]
        number = {row: k for k, row in enumerate(rows)}
        if cycles := Tree([0, *(number[row] for row in self.managers.values())]).cycles():
            looped = [rows[k] for k in cycles[0]]
            loop = circle([self.people.called(row) for row in looped])
            remedy = "Correct one of these managers, or leave it blank for the person at the top."
            raise InputError(f"{loop} {remedy}", rows_text(looped))

    def _unknown(self, unknown: Column) -> InputError:
        texts = list(dict.fromkeys(unknown.values()))
        shown = first_few(list(map(brief, texts)), 3)
        hint = suggest(texts[0], filter(None, self.people.names.values()))
        remedy = "Correct the cell, add a row for that manager, or leave it blank for the top."
        if len(unknown) > len(self.post_of) / 2:
            remedy = 'If managers go by another column, name it, as in --column id="Its header".'
        return InputError(
            f"Nobody in the roster has the name or id of the manager {shown}. "
            f"{hint + ' ' if hint.startswith('Did') else ''}{remedy}",
            rows_text(unknown),
        )
