"""A design in the making: a scenario, with the memo that its page keeps beside it."""

import warnings
from typing import NamedTuple

import abm
from abm.errors import InputError
from abm.game.naming import count
from scenarios.files.scenario import Scenario
from scenarios.text.decoding import ReadingNote, note
from scenarios.webapp import page_limits
from scenarios.webapp.server.edits.actions import EditedScenario
from scenarios.webapp.server.edits.edit import Edit, LoggedEdit, Memo
from scenarios.webapp.server.edits.structure import chart_without

# After these, the layers are no longer those that were typed.
_NEW_STRUCTURE = ("kind", "layer", "link", "unlink", "manager", "messages", "add", "remove")


class Draft(NamedTuple):
    """All that an edit starts from, and all that it leads to."""

    scenario: Scenario
    memo: Memo

    def after(self, edit: Edit) -> "Draft":
        """The draft once an edit is made."""
        editing = EditedScenario(self.scenario, self.memo)
        scenario = editing.result_of(edit)
        page_limits.check_scenario(scenario)
        team, log = editing.team, self.memo.edits
        before = editing.scenario.contract
        epsilon = self.memo.epsilon if before.kind == "custom" else before.epsilon
        memo = Memo(
            epsilon=epsilon if scenario.contract.kind == "custom" else None,
            layers=None if edit.action in _NEW_STRUCTURE else editing.typed_layers,
            first_managers=_first_managers(self.memo.first_managers, team, edit),
            edits=None if log is None else [*log, _logged(edit, team)],
        )
        return Draft(scenario, memo)

    def after_all(self, log: list[LoggedEdit]) -> "Draft":
        """The draft with the edits that were made to another reading of the same staff list."""
        draft, left_out = self, 0
        for logged in log:
            try:
                with warnings.catch_warnings(action="ignore", category=ReadingNote):
                    draft = draft.after(_renumbered(logged, draft.scenario.public_team()))
            except InputError:
                left_out += 1
        if left_out:
            note(
                f"With these columns, {left_out} of your {count(len(log), 'change')} could not be "
                "made again. Undo goes back to the columns before."
            )
        return draft


def _first_managers(known: list[int] | None, team: abm.Team, edit: Edit) -> list[int] | None:
    if known is None or len(known) != team.size:
        return list(team.managers) if team.managers and edit.action == "manager" else None
    if edit.action == "remove":
        return chart_without(known, edit.worker)
    return [*known, 0] if edit.action == "add" else known


def _logged(edit: Edit, team: abm.Team) -> LoggedEdit:
    if edit.action == "manager" and edit.value.strip():  # a name that was typed may change
        edit = edit.model_copy(update={"monitor": team.number(edit.value), "value": ""})
    worker, monitor = (team.name(team.number(each)) for each in (edit.worker, edit.monitor))
    return LoggedEdit(edit=edit, worker=worker, monitor=monitor, size=team.size)


def _renumbered(logged: LoggedEdit, team: abm.Team) -> Edit:
    """The edit for the same people: by name or, if only the names are new, by number."""
    numbers = {team.name(person): person for person in range(team.size + 1)}

    def number(name: str, before: int) -> int:
        if name not in numbers and team.size != logged.size and before:
            raise InputError(f"{name} is no longer in the list.")
        return numbers.get(name, before)

    edit = logged.edit
    people = {
        "worker": number(logged.worker, edit.worker),
        "monitor": number(logged.monitor, edit.monitor),
    }
    return edit.model_copy(update=people)
