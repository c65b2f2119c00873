"""Edits in a row, as a page makes them: each request sends back the scenario and the memo."""

import json

import pytest
from hypothesis import given
from hypothesis import strategies as st

import scenarios
from scenarios.webapp.lessons.lesson import read_lessons
from scenarios.webapp.server.answers import answer
from scenarios.webapp.server.edits import Edit
from scenarios.webapp.server.edits.draft import Draft
from scenarios.webapp.server.edits.edit import Memo
from tests.scenarios.test_server import upload
from tests.serving import rows_in

LESSONS = read_lessons()
STAFF = """Name,Nick,Manager,Mentor,Department,Site
Pat,P,,Ada,Top,North
Ada,A,Pat,,Eng,North
Bo,B,Ada,Pat,Eng,South
Cy,C,Dee,Pat,Eng,South
Dee,D,Pat,Ada,Sales,North
Eli,E,Ada,Dee,Sales,South
"""


def asked(**request):
    return json.loads(answer("design", json.dumps(request).encode(), LESSONS)[1])


def after(view, *edits, **more):
    for edit in edits:
        assert "error" not in view, view
        view = asked(scenario=view["scenario"], memo=view["memo"], edit=edit, **more)
    return view


def column(view, name):
    return [worker[name] for worker in view["form"]["workers"]]


def bonuses(view):
    return {rule["text"]: rule["amount"] for rule in view["form"]["rules"]}


def layer(worker, value):
    return {"action": "layer_number", "worker": worker, "value": value}


def bonus(worker, value):
    return {"action": "bonus", "worker": worker, "rule": 1, "value": value}


def manager(worker, name):
    return {"action": "manager", "worker": worker, "value": name}


def test_the_answer_to_the_last_lesson_can_be_typed_in_order():
    edits = [layer(worker, value) for worker, value in enumerate((2, 3, 1, 4), start=1)]
    view = after(asked(lesson="8-experts"), *edits, lesson="8-experts")
    assert (column(view, "layer"), view["challenge"]["solved"]) == ([2, 3, 1, 4], True)


@pytest.mark.filterwarnings("ignore:The extra bonus")
@given(st.lists(st.tuples(st.integers(1, 4), st.integers(0, 9)), min_size=1, max_size=6))
def test_typed_layers_rank_people_as_their_numbers_do(typed):
    draft, numbers = Draft(scenarios.load("river"), Memo()), {1: 1, 2: 2, 3: 3, 4: 4}
    for worker, value in typed:
        draft = draft.after(Edit.checked(layer(worker, value)))
        numbers[worker] = value
    ranks = [[i for i in numbers if numbers[i] == k] for k in range(10) if k in numbers.values()]
    assert (draft.scenario.contract.layers, draft.memo.layers) == (ranks, list(numbers.values()))


def test_typed_layers_outlast_other_typing_but_not_a_drag():
    view = after(asked(example="river"), layer(4, 9), {"action": "cost", "worker": 1, "value": 9})
    assert column(view, "layer") == [1, 2, 3, 9]
    assert column(after(view, {"action": "layer", "worker": 1, "value": 4}), "layer") == [
        3,
        1,
        2,
        3,
    ]


@pytest.mark.parametrize("text", ["top", "1.5", ""])
def test_a_layer_must_be_a_whole_number(text):
    assert "is not a layer" in after(asked(example="river"), layer(1, text))["error"]


def test_a_written_bonus_outlasts_a_new_layer_even_if_it_stalls_the_team():
    view = after(asked(example="river"), bonus(1, 20), bonus(4, 77), layer(4, 1))
    assert bonuses(view) == {
        "Ada: for agreeing with the principal": 20,
        "Bo: for agreeing with Ada and Dee": 40,
        "Cy: for agreeing with Bo and Dee": 40,
        "Dee: for agreeing with the principal": 77,
    }
    assert "choose the contract hierarchy" in view["notes"][0]


def test_a_written_bonus_outlasts_a_new_manager():
    before = after(asked(example="firm"), bonus(9, 7.5))
    view = after(before, manager(9, "Faye Chu"))
    assert bonuses(view)["Ivan Petrov: for agreeing with Faye Chu"] == 7.5
    assert list(bonuses(view).values()) == list(bonuses(before).values())
    assert column(view, "manager")[8] == "Faye Chu"


def test_pay_that_cannot_stay_is_named():
    two_bonuses = after(asked(example="river"), bonus(1, 41), {"action": "link", "worker": 4})
    assert "pay of Dee could not stay" in after(two_bonuses, layer(4, 1))["notes"][1]
    from_the_menu = after(two_bonuses, {"action": "kind", "value": "nash"})
    assert "mutual monitoring sets every bonus itself" in from_the_menu["notes"][0]


def test_the_extra_bonus_comes_back_with_a_contract_that_takes_one():
    chain = {"action": "kind", "value": "chain"}
    view = after(asked(example="river"), bonus(2, 20), bonus(3, 30), chain)
    assert (view["form"]["settings"]["epsilon"], set(bonuses(view).values())) == (15, {40})


def test_pay_that_goes_with_a_monitor_is_named():
    view = after(asked(example="river"), bonus(2, 30), {"action": "remove", "worker": 1})
    assert "The pay of Bo that went by Ada is gone too" in view["notes"][0]


def test_a_challenge_without_bonuses_gets_its_kind_of_contract():
    view = after(asked(example="river"), bonus(1, 20), layer(4, 1) | {"reprice": True})
    assert (view["form"]["kind"], view["stepper"]["robust"]) == ("hierarchy", True)


@pytest.mark.parametrize("example", ["river", "firm", "secret-ranks", "confidential", "novice"])
def test_a_worker_who_joins_a_written_contract_is_paid_enough(example):
    before = after(asked(example=example), {"action": "kind", "value": "custom"})
    view = after(before, {"action": "add"})
    *old, new = view["form"]["rules"]
    assert [rule["amount"] for rule in old] == [rule["amount"] for rule in before["form"]["rules"]]
    assert (new["worker"], view["stepper"]["robust"]) == (len(column(view, "name")), True)
    assert "Change that under Bonuses" in view["notes"][0]


def test_a_newcomer_is_not_checked_against_a_shirker():
    view = after(asked(example="river"), bonus(1, 1), {"action": "add"})
    assert "Worker 5: for agreeing with the principal" in bonuses(view)


def test_a_bonus_that_has_gone_is_not_given_to_another_worker():
    unlink = {"action": "unlink", "monitor": 1, "worker": 2}
    assert "no longer in the" in after(asked(example="river"), unlink, bonus(2, 50))["error"]


def test_a_move_on_the_cheapest_chart_adopts_no_other():
    today = asked(example="firm")
    view = after(today, {"action": "kind", "value": "best-chart"}, manager(2, "Jo Marsh"))
    expected = column(today, "manager")
    expected[1] = "Jo Marsh"
    assert (column(view, "manager"), view["form"]["kind"]) == (expected, "chart")
    assert "that one move" in view["notes"][0]


def saved_moves(view):
    rows = rows_in(view["advice"]["files"]["moves.csv"])
    return {row["worker"]: (row["from"], row["to"], row["status"]) for row in rows}


def test_the_saved_moves_include_those_that_were_made():
    view = asked(example="firm")
    advised = saved_moves(view)
    for made in range(1, 5):
        move = view["advice"]["moves"][0]
        view = after(
            view, {"action": "manager", "worker": move["worker"], "monitor": move["manager"]}
        )
        advised[move["name"]] = (*advised[move["name"]][:2], "made")
        assert (saved_moves(view), view["advice"]["made"]) == (advised, made)
    assert view["advice"]["moves"] == []
    renumbered = after(view, {"action": "remove", "worker": 2}, {"action": "add"})
    assert advised.items() <= saved_moves(renumbered).items()


def test_moves_can_be_saved_once_a_bonus_is_written_in():
    view = after(asked(example="firm"), manager(9, "Faye Chu"), bonus(1, 9))
    assert saved_moves(view) == {"Ivan Petrov": ("Kofi Mensah", "Faye Chu", "made")}


def with_columns(view, text=STAFF, **columns):
    file = upload("staff.csv", text) | {"columns": columns}
    return asked(file=file, memo=view["memo"])


def managers(view):
    return dict(zip(column(view, "name"), column(view, "manager"), strict=True))


@pytest.fixture
def staff():
    cost = {"action": "cost", "worker": 2, "value": 3}
    return after(asked(file=upload("staff.csv", STAFF)), manager(3, "Bo"), cost)


def test_changes_outlast_another_column(staff):
    view = with_columns(staff, department=["Site"])
    assert column(view, "department") == ["North", "South", "South", "North", "South"]
    assert (managers(view), column(view, "cost")) == (managers(staff), column(staff, "cost"))
    assert saved_moves(view)["Cy"] == ("Dee", "Bo", "made")
    assert managers(with_columns(view, department=["Department"]))["Cy"] == "Bo"


def test_changes_follow_people_who_get_other_numbers(staff):
    view = with_columns(staff, manager=["Mentor"])  # under whom Ada is at the top
    assert managers(view) == {"Pat": "Ada", "Bo": "Pat", "Cy": "Bo", "Dee": "Ada", "Eli": "Dee"}
    renamed = after(asked(file=upload("staff.csv", STAFF)), {"action": "lose", "worker": 1})
    view = with_columns(renamed, manager=["Mentor"])
    assert not any(column(view, "lost"))
    assert "1 of your 1 change could not be made again" in view["notes"][-1]


def test_changes_follow_people_who_get_other_names():
    text = "ID,Name,Nick,Manager,Department\n1,Pat,P,,X\n2,Ada,A,1,X\n3,Bo,B,1,X\n"
    moved = after(asked(file=upload("staff.csv", text)), manager(2, "Ada"))
    assert managers(with_columns(moved, text, name=["Nick"])) == {"A": "P", "B": "A"}


@pytest.mark.parametrize(
    "memo", [{"layers": [1]}, {"first_managers": [2, 1]}, {"first_managers": [99] * 24}]
)
def test_a_memo_that_does_not_fit_breaks_nothing(memo):
    view = asked(example="firm", memo=memo, edit={"action": "remove", "worker": 2})
    assert "error" in view or len(column(view, "name")) == 23
