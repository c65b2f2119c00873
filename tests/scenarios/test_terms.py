"""The terms of a contract in every output, and holding them while the world changes."""

import csv
import json
import tomllib
from pathlib import Path

import openpyxl
import pytest

import scenarios
from scenarios.files.examples import examples
from scenarios.webapp.server.answers import answer

CASES = sorted((Path(__file__).parents[1] / "cases").glob("*.toml"))
AT_ZERO_SLACK = {"shock_rate": 1, "effort_cost": 0.1, "workers": 3}


def result(cli, *arguments):
    return json.loads(cli("run", *arguments, "--json").out)


def rows(path):
    return list(csv.DictReader(Path(path).read_text("utf-8-sig").splitlines()))


def signs(found):
    """Who falls in which round, and the sign of every margin."""

    def entries(listed):
        return [
            each | {key: (each[key] > 0) - (each[key] < 0) for key in ("worst", "best")}
            for each in listed
        ]

    return list(map(entries, [*found["rounds"], found["undecided"]]))


def assert_runs_again(cli, *source):
    first = result(cli, *source, "--out", "saved.toml")
    contract = tomllib.loads(Path("saved.toml").read_text("utf-8"))["contract"]
    again = result(cli, "saved.toml")
    assert contract["kind"] == "custom"
    assert signs(again) == signs(first)
    assert (again["pay"], again["edges"]) == (first["pay"], first["edges"])
    assert again["expected_payment"] == pytest.approx(first["expected_payment"], rel=1e-12)


@pytest.mark.parametrize("source", [*examples(), *CASES], ids=lambda each: Path(each).name)
def test_a_saved_contract_gives_the_same_rounds(cli, source):
    assert_runs_again(cli, source)


@pytest.mark.parametrize(
    "keys",
    [
        {"contract": {"kind": "confidential", "p": 0.1, "epsilon": 0}},
        {"contract": {"kind": "confidential", "p": 0.7, "wages": "least", "epsilon": 0}},
        {"locations": "robust", "contract": {"kind": "secret-ranks", "draws": 3, "epsilon": 0}},
        {"locations": [0, 0.3, 1], "accuracy": 0.8, "contract": {"kind": "optimal", "epsilon": 0}},
        {
            "locations": [0.9, 0.95, 1],
            "shock_rate": 600,
            "contract": {"kind": "star", "epsilon": 0},
        },
        {"locations": [0.2, 0.5, 0.9], "lose": [2]},
    ],
)
def test_a_saved_contract_keeps_its_ties_its_lottery_and_its_losses(cli, keys):
    Path("s.json").write_text(json.dumps(AT_ZERO_SLACK | keys))
    assert_runs_again(cli, "s.json")


def test_a_slack_too_small_to_write_is_noted(cli):
    Path("s.json").write_text(
        json.dumps(AT_ZERO_SLACK | {"locations": "first-best", "contract": {"epsilon": 1e-20}})
    )
    assert "1e-20 is too small for a written bonus" in cli("run", "s.json", "--out", "t.toml").err
    assert "too small" not in cli("run", "tie", "--out", "t.toml").err


def test_saving_the_terms_never_overwrites_their_scenario(cli):
    cli("examples", "river")
    assert "overwrite the input" in cli("run", "river.toml", "--out", "river.toml", status=2).err


def test_the_json_has_the_clauses_as_a_scenario_would(cli):
    assert result(cli, "river")["pay"] == [
        {"worker": i, "match": [i - 1], "bonus": 40} for i in (1, 2, 3, 4)
    ]
    table = {"worker": 2, "signals": [1, 2], "table": {"AA": 0.5, "BB": 0.4}}
    assert result(cli, "custom")["pay"][1] == table
    assert [each["allocation"] for each in result(cli, "confidential")["pay"]] == [2, 2, 3, 3, 4, 4]


def test_the_terminal_and_the_spreadsheets_say_who_is_paid_what_for_whom(cli):
    printed = cli("run", "firm", "--out", "t.csv", "--out", "t.xlsx").out
    assert "Ivan Petrov 6.6469 Kofi Mensah 4.3244" in " ".join(printed.split())
    ivan = rows("t.csv")[8]
    assert (ivan["monitors"], round(float(ivan["bonus"]), 4)) == ("Kofi Mensah", 6.6469)
    header, *lines = openpyxl.load_workbook("t.xlsx").active.values
    assert (header[-2:], lines[8][-2]) == (("monitors", "bonus"), "Kofi Mensah")
    printed = cli("run", "custom", "--out", "t.csv").out
    assert "0.5 on AA and 0.4 on BB" in printed
    assert [(row["monitors"], row["bonus"]) for row in rows("t.csv")] == [
        ("Principal", "0.3"),
        ("Ada", "0.5"),
        ("Ada; Bo", "0.4"),
    ]


def test_each_type_has_her_own_terms_in_the_spreadsheet(cli):
    cli("run", "confidential", "--out", "t.csv")
    of_cy = [(row["monitors"], float(row["bonus"])) for row in rows("t.csv") if row["name"] == "Cy"]
    assert [(whom, round(bonus, 3)) for whom, bonus in of_cy] == [
        ("Principal", 0.266),
        ("Ada", 0.266),
        ("Bo", 6.006),
    ]


@pytest.mark.parametrize(
    ("option", "robust", "not_robust"),
    [
        ("--shock-rate", 2.7725, 2.7726),
        ("--effort-cost", 15.99, 16),
        ("--accuracy", 0.8953, 0.8952),
    ],
)
def test_hold_changes_the_world_and_leaves_the_pay(cli, option, robust, not_robust):
    found = [result(cli, "river", "--hold", option, value) for value in (robust, not_robust)]
    assert [each["robust"] for each in found] == [True, False]
    assert {clause["bonus"] for each in found for clause in each["pay"]} == {40}
    assert result(cli, "river", option, not_robust)["robust"]


@pytest.mark.parametrize("name", examples())
def test_a_held_result_runs_again_as_it_ran(cli, name):
    held = result(cli, name, "--hold", "--accuracy", 0.99, "--out", "held.json")
    assert held["pay"] == result(cli, name)["pay"]
    assert signs(result(cli, "held.json")) == signs(held)


def test_holding_says_what_the_pay_was_priced_for_and_keeps_the_tasks(cli):
    printed = cli("run", "river", "--hold", "--effort-cost", 12).out
    assert "The pay is held. It was priced for effort cost 10 (now 12)." in printed
    written = AT_ZERO_SLACK | {"locations": "robust"}
    held = scenarios.load(written, effort_cost=0.05, hold=True).game()
    assert held.team.locations == scenarios.load(written).game().team.locations


def test_an_option_that_a_roster_needs_is_part_of_what_is_held(cli):
    Path("r.csv").write_text("name,location\nAda,0.3\n")
    needed = ("--shock-rate", 1, "--effort-cost", 1)
    cli("sweep", "r.csv", *needed, "--hold", "--vary", "shock_rate=1,2", "--jobs", 1)
    assert [row["robust"] for row in rows("sweep.csv")] == ["True", "False"]


def test_a_held_sweep_varies_the_world_and_does_not_resume_a_priced_one(cli):
    command = ("sweep", "river", "--vary", "shock_rate=1,2,3", "--jobs", 1)
    cli(*command, "--hold", "--effort-cost", 13)
    assert [row["robust"] for row in rows("sweep.csv")] == ["True", "False", "False"]
    assert "a different sweep" in cli(*command, "--effort-cost", 13, status=2).err
    assert "a different sweep" in cli(*command, "--hold", status=2).err


def test_keys_of_the_contract_choose_what_a_sweep_holds(tmp_path):
    vary = {"epsilon": [1, 15], "locations.Dee": [1, 0.5], "effort_cost": [15]}
    table = scenarios.sweep("river", vary, tmp_path / "s.csv", hold=True, jobs=1).to_dataframe()
    assert table["robust"].tolist() == [False, False, True, True]
    assert table["expected_payment"].tolist() == pytest.approx([93.6, 93.6, 144, 144])


@pytest.mark.parametrize(
    "edit", [{"action": "kind", "value": "custom"}, {"action": "bonus", "rule": 3, "value": 1}]
)
def test_the_sandbox_keeps_a_tie_when_the_pay_becomes_custom(edit):
    view = json.loads(
        answer("design", json.dumps({"example": "tie", "edit": edit}).encode(), {})[1]
    )
    assert not view["stepper"]["robust"]
    assert scenarios.run(view["scenario"]).margin("Ada") == (0, 0)
