"""What each edit does to a scenario."""

import csv
import re
from itertools import count, cycle, pairwise
from typing import Any

import abm
from abm.design.search import layers_from
from abm.errors import InputError, brief, one_of, printable, whole
from abm.space.line import Line, require_line
from abm.trees import Tree
from scenarios.files.changing_kind import note_side_effects, with_kind
from scenarios.files.kinds import CONTRACT_SETTINGS, KINDS, kind_label
from scenarios.files.scenario import Scenario
from scenarios.files.schema import as_number
from scenarios.files.terms import note_lost_slack, with_terms
from scenarios.text.decoding import note
from scenarios.webapp.page_limits import check_scenario, game_before_losses
from scenarios.webapp.rooms.task_spaces import offers_for
from scenarios.webapp.server.edits import written_pay
from scenarios.webapp.server.edits.edit import Edit, Memo
from scenarios.webapp.server.edits.structure import (
    chart_without,
    depths,
    present_managers,
    renumbered,
)

TEAM_SETTINGS = (
    "shock_rate",
    "effort_cost",
    "accuracy",
    "principal_location",
    "principal_accuracy",
)
_OPTIONAL = ("epsilon", "draws", "max_span", "max_layers", "accuracy", "principal_accuracy")
_LISTS_OF_PEOPLE = ("managers", "lose", "keep")
_DETAILS = ("grades", "titles", "ids")
_COLUMNS = (
    *("locations", "departments", "names", "effort_cost", "accuracy", "messages", "managers"),
    *_DETAILS,
)
# What a request may name. Each is a method of ``EditedScenario``.
_ACTIONS = (
    *("set", "kind", "move", "nudge", "space", "rename", "cost", "accuracy", "messages", "add"),
    *("remove", "layer", "layer_number", "link", "unlink", "bonus", "manager", "department"),
    *("lose", "keep"),
)


def edited(scenario: Scenario, edit: Edit) -> Scenario:
    """The scenario after an edit."""
    return EditedScenario(scenario, Memo()).result_of(edit)


class EditedScenario:
    """A scenario's data with everyone called by number, so that renaming breaks nothing.

    Of named designs, only the one that stands is left.
    """

    def __init__(self, scenario: Scenario, memo: Memo) -> None:
        self.scenario = scenario = scenario.under()
        self.data = scenario.data()
        self.memo = memo
        self.typed_layers = memo.layers
        self.trace = abm.eliminate(game_before_losses(scenario))
        self.team = self.trace.game.team
        self.contract: dict[str, Any] = self.data["contract"]
        if isinstance(scenario.locations, str):  # an edit moves nobody whom it does not name
            self.data["locations"] = list(self.team.locations)
        for key in ("layers", "edges"):
            if key in self.contract:
                self.contract[key] = [
                    list(map(self.team.number, row)) for row in self.contract[key]
                ]
        for key in _LISTS_OF_PEOPLE:
            if key in self.data:
                self.data[key] = list(map(self.team.number, self.data[key]))
        if "pay" in self.contract:
            self._become("custom")

    def result_of(self, edit: Edit) -> Scenario:
        """Make an edit, and give the scenario that it leads to."""
        if reason := offers_for(self.team).refused_edits.get(edit.action):
            raise InputError(reason)
        getattr(self, one_of(edit.action, _ACTIONS, "action"))(edit)
        return Scenario.checked(self.data)

    def set(self, edit: Edit) -> None:
        """Set a key of the team or of the contract."""
        key = one_of(edit.key, (*TEAM_SETTINGS, *CONTRACT_SETTINGS), "key")
        table = self.contract if key in CONTRACT_SETTINGS else self.data
        if key in _OPTIONAL and not edit.value.strip():
            table[key] = None
        else:
            table[key] = edit.value if key == "wages" else as_number(edit.value)

    def kind(self, edit: Edit) -> None:
        """Take a kind of contract from the menu."""
        if one_of(edit.value, KINDS, "kind") != "custom" and "pay" in self.contract:
            written_pay.note_replaced(kind_label(edit.value))
        self._become(edit.value)

    def move(self, edit: Edit) -> None:
        """Put someone's task at a location."""
        self._place(edit.worker, as_number(edit.value))

    def nudge(self, edit: Edit) -> None:
        """Move someone's task by a step, but not off the line."""
        here = self._line("Nudging a task").locations[self.team.number(edit.worker)]
        self._place(edit.worker, min(max(round(here + as_number(edit.value), 6), 0), 1))

    def space(self, edit: Edit) -> None:
        """Line the workers up on the principal's right, in their present order, one gap apart."""
        start = self._line("Spacing the tasks").locations[0]
        gap, tasks = as_number(edit.value), self.team.points
        order = sorted(range(self.team.size), key=lambda index: tasks[index])
        spaced = {index: round(start + gap * (rank + 1), 6) for rank, index in enumerate(order)}
        self._set_locations([spaced[index] for index in range(self.team.size)])

    def rename(self, edit: Edit) -> None:
        """Give a worker a name."""
        self.data["names"] = [self.team.name(i) for i in range(1, self.team.size + 1)]
        self.data["names"][self.team.worker(edit.worker) - 1] = edit.value

    def cost(self, edit: Edit) -> None:
        """Set one worker's effort cost."""
        self.data["effort_cost"] = list(self.team.effort_costs)
        self.data["effort_cost"][self.team.worker(edit.worker) - 1] = as_number(edit.value)

    def accuracy(self, edit: Edit) -> None:
        """Set one worker's accuracy."""
        self.data["accuracy"] = list(self.team.accuracies)
        self.data["accuracy"][self.team.worker(edit.worker) - 1] = as_number(edit.value)

    def messages(self, edit: Edit) -> None:
        """Set what a worker is told in each allocation. The first such list makes the lottery."""
        worker = self.team.worker(edit.worker)
        words = next(csv.reader([printable(edit.value)], skipinitialspace=True)) or [""]
        if self.trace.game.assigns_tasks:
            self._become("custom")
        if self.team.public and len(words) > 1:
            (first,) = self.data.get("allocations") or [{}]
            self.data["allocations"] = [first | {"probability": 1 / len(words)} for _ in words]
        lottery = self.data.setdefault("allocations", [{"probability": 1}])
        if len(words) not in (1, len(lottery)):
            remedy = "Give a message for each, with commas between them."
            raise InputError(f"There are {len(lottery)} draws, and not {len(words)}. {remedy}")
        for allocation, word in zip(lottery, cycle(words)):
            allocation["messages"] = [*(allocation.get("messages") or [""] * self.team.size)]
            allocation["messages"][worker - 1] = word
        drawn = any(any(each["messages"]) or "locations" in each for each in lottery)
        if not (drawn or any(each.get("allocation") for each in self.contract.get("pay", ()))):
            del self.data["allocations"]

    def add(self, _: Edit) -> None:
        """Add a worker where there is most room."""
        new = self.team.size + 1
        taken = set(map(self.team.name, range(new)))
        fresh = {
            "names": next(each for k in count(new) if (each := f"Worker {k}") not in taken),
            "effort_cost": self.team.effort_costs[-1],
            "accuracy": self.team.accuracies[-1],
            "messages": "",
            "departments": self.team.principal_location,
            "managers": 0,
        } | dict.fromkeys(_DETAILS, "")
        for key, column in self._columns(+1):
            column.append(fresh[key] if key in fresh else self._emptiest_location())
        self.contract.get("layers", []).append([new])
        if "pay" in self.contract:
            self.contract["pay"].append(written_pay.newcomers_bonus(self._game().team, self.trace))

    def remove(self, edit: Edit) -> None:
        """Take a worker out of the team, with all that names her."""
        gone = self.team.worker(edit.worker)
        if self.team.size == 1:
            raise InputError("A team needs a worker. Add another before removing this one.")
        for _, column in self._columns(-1):
            del column[gone - 1]
        if self.team.managers:
            self.data["managers"] = chart_without(self.team.managers, gone)
        for key in ("lose", "keep"):
            self.data[key] = renumbered(self.data.get(key, []), gone) or None
        contract = self.contract
        if "layers" in contract:
            layers = (renumbered(layer, gone) for layer in contract["layers"])
            contract["layers"] = list(filter(None, layers))
        if "edges" in contract:
            edges = (edge for edge in contract["edges"] if gone not in edge)
            contract["edges"] = [renumbered(edge, gone) for edge in edges]
        if "pay" in contract:
            others = [clause for clause in contract["pay"] if clause["worker"] != gone]
            contract["pay"] = written_pay.without_monitor(self.team, others, gone)
            for clause in contract["pay"]:
                key = "match" if "match" in clause else "signals"
                clause[key] = renumbered(clause[key], gone)
                (clause["worker"],) = renumbered([clause["worker"]], gone)

    def layer(self, edit: Edit) -> None:
        """Put a worker in a layer, counting the present ones from 1 as the picture does."""
        self._set_layer(edit, depths(self.scenario, self.trace))

    def layer_number(self, edit: Edit) -> None:
        """Give a worker's layer a number. Everyone else keeps the number that was typed for her."""
        if not re.fullmatch(r"\s*-?\d{1,9}(\.0*)?\s*", edit.value):
            raise InputError(
                f"{brief(edit.value)} is not a layer. Write a whole number: 1 is the top."
            )
        self._set_layer(edit, depths(self.scenario, self.trace, self.memo))

    def link(self, edit: Edit) -> None:
        """Have one more person monitor a worker."""
        edge = (edit.monitor, edit.worker)
        bonus = written_pay.least_bonus(self.team, *edge)
        if "pay" in self.contract:
            self.contract["pay"].append(bonus)
        else:
            self._become("graph", edges=sorted({*self.trace.edges, edge}))

    def unlink(self, edit: Edit) -> None:
        """Stop someone from monitoring a worker."""
        edge = (edit.monitor, edit.worker)
        if "pay" in self.contract:
            self.contract["pay"] = written_pay.without_monitor(
                self.team, self.contract["pay"], *edge
            )
        else:
            self._become("graph", edges=sorted(set(self.trace.edges) - {edge}))

    def bonus(self, edit: Edit) -> None:
        """Write in the amount of one bonus."""
        self._become("custom")
        clauses = self.contract["pay"]
        if edit.worker:
            clauses = [clause for clause in clauses if clause["worker"] == edit.worker]
            if edit.rule > len(clauses):
                raise InputError("That bonus is no longer in the contract. Add a link for it.")
        clauses[whole(edit.rule, "rule", 1, len(clauses)) - 1]["bonus"] = as_number(edit.value)

    def manager(self, edit: Edit) -> None:
        """Give a worker a manager, by number or by the name that was typed."""
        worker = self.team.worker(edit.worker)
        manager = self.team.number(edit.value if edit.value.strip() else edit.monitor)
        # The cheapest chart is only a proposal, so one move on it adopts no other.
        today = self.team.managers if self.contract["kind"] == "best-chart" else None
        managers = list(today or present_managers(self.trace))
        if worker in Tree([0, *managers]).lineage(manager):
            below, above = self.team.name(manager), self.team.name(worker)
            where = " in today's chart" if today else ""
            raise InputError(f"{below} is in {above}'s own line{where}. Choose someone outside it.")
        if today:
            note("This is today's chart with that one move, and none of the cheapest chart's.")
        managers[worker - 1] = manager
        self.data["managers"] = managers
        self._restructure(edit, "chart")

    def department(self, edit: Edit) -> None:
        """Put a worker in a unit."""
        self.data["departments"][self.team.worker(edit.worker) - 1] = edit.value

    def lose(self, edit: Edit) -> None:
        """Lose a worker, or bring back one who is lost."""
        self._toggle("lose", self.team.worker(edit.worker))

    def keep(self, edit: Edit) -> None:
        """Have the advice leave someone alone, or no longer."""
        self._toggle("keep", self.team.number(edit.worker))

    def _toggle(self, key: str, person: int) -> None:
        self.data[key] = sorted({*self.data.get(key, ())} ^ {person}) or None

    def _set_layer(self, edit: Edit, numbers: dict[int, int]) -> None:
        numbers[self.team.worker(edit.worker)] = round(as_number(edit.value))
        self.typed_layers = list(numbers.values())
        self._restructure(edit, "hierarchy", layers=layers_from(numbers.items()))

    def _restructure(self, edit: Edit, kind: str, **keys: Any) -> None:
        """Take on the links of another kind of contract, and keep any bonuses that were written."""
        written = "pay" in self.contract and not edit.reprice
        self._become(kind, **keys)
        if written:
            pay = written_pay.carried_over(self.trace.game, self._game())
            self.contract = self.data["contract"] = {"kind": "custom", "pay": pay}

    def _game(self) -> abm.Game:
        """The game as the data now stands."""
        scenario = Scenario.checked(self.data)
        check_scenario(scenario)
        return game_before_losses(scenario)

    def _become(self, kind: str, **keys: Any) -> None:
        """Change the kind of contract, starting the new one from the present design."""
        people = {key: self.data[key] for key in _LISTS_OF_PEOPLE if key in self.data}
        note_side_effects(self.scenario, kind)
        if kind == "custom":
            note_lost_slack(self.trace.game)
            self.data = with_terms(self.scenario, self.trace.game) | people
        else:
            present = {
                "layers": layers_from(depths(self.scenario, self.trace, self.memo).items()),
                "edges": self.trace.edges,
                "epsilon": self.contract.get("epsilon", self.memo.epsilon),
            }
            self.data = with_kind(self.scenario, kind, self.contract | present | keys) | people
        self.contract = self.data["contract"]
        if kind == "chart":
            self.data.setdefault("managers", present_managers(self.trace))

    def _set_locations(self, locations: list[float]) -> None:
        """Give the team its tasks, in place of any that its allocations repeat."""
        self.data["locations"] = locations
        for allocation in self.data.get("allocations", ()):
            allocation.pop("locations", None)

    def _line(self, deed: str) -> Line:
        return require_line(self.team.first_space, deed, "a department's name")

    def _emptiest_location(self) -> float:
        points = sorted({0.0, *self._line("A new task").locations, 1.0})
        left, right = max(pairwise(points), key=lambda gap: gap[1] - gap[0])
        return float(round((left + right) / 2, 2))

    def _place(self, who: int, location: float) -> None:
        self._line("Moving a task")
        self._set_locations(list(self.team.points))
        if self.team.number(who):
            self.data["locations"][who - 1] = location
        else:
            self.data["principal_location"] = location

    def _columns(self, growth: int) -> list[tuple[str, list[Any]]]:
        """Every list with an item for each worker, as the team grows or shrinks by one."""
        if "workers" in self.data:
            self.data["workers"] += growth
        tables = [self.data, *self.data.get("allocations", ())]
        return [(k, t[k]) for t in tables for k in _COLUMNS if isinstance(t.get(k), list)]
