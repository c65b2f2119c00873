"""What a page sends to change a design, and what it keeps for the server between two changes."""

from scenarios.files.schema import Number, Section, Text, Whole


class Edit(Section):
    """One change. Which of the other keys matter depends on the ``action``."""

    action: Text
    worker: Whole = 0
    monitor: Whole = 0
    # The number of a clause: among those of the worker, if one is named. The key is a released one.
    rule: Whole = 0
    key: Text = ""
    value: Text = ""
    reprice: bool = False  # whether new layers or managers replace the bonuses that were written in


class LoggedEdit(Section):
    """An edit, with the names of its ``worker`` and ``monitor`` and the team's size at the time."""

    edit: Edit
    worker: Text
    monitor: Text
    size: Whole


class Memo(Section):
    """What belongs to a design in the making, and has no place in a scenario."""

    layers: list[Whole] | None = None  # each worker's, numbered as typed: 2, 2, 5 and not 1, 1, 2
    epsilon: Number | None = None  # the extra bonus from before the bonuses were written in
    first_managers: list[Whole] | None = None  # the chart before anyone was moved
    edits: list[LoggedEdit] | None = None  # since a staff list was opened, if one was
