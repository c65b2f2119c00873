"""One design that is past a limit is a row with its reason, and the others are still priced."""

import json
import math

import pandas as pd
import pytest

import abm
import viz


def rows_of(cli, *arguments):
    rows = json.loads(cli(*arguments, "--json", "--out", "rows.csv").out)["rows"]
    assert len({tuple(row) for row in rows}) == 1
    written = pd.read_csv("rows.csv")["left_out"].fillna("").tolist()
    assert written == [row["left_out"] or "" for row in rows]
    return {next(iter(row.values())): row for row in rows}


def left_out(rows):
    return [name for name, row in rows.items() if row["left_out"]]


def test_assign_prices_what_it_can(cli):
    rows = rows_of(cli, "assign", "--workers", 1049)
    assert left_out(rows) == ["Nash", "confidential"]
    assert "limit of 60" in rows["Nash"]["left_out"]
    assert (rows["Nash"]["total"], rows["confidential"]["pay"]) == (None, None)
    assert rows["first best"]["pay"] == pytest.approx(104.9 * (1 + math.exp(2 / 2099)))
    assert left_out(rows_of(cli, "assign", "--shock-rate", 101)) == ["Nash"]
    far = abm.assign(4, shock_rate=5000, effort_cost=0.1)
    assert (list(far.plans), far.p, far.secrecy_wins) == (["robust"], None, False)
    assert far.summary().startswith("Whether secrecy pays is not known")


def test_the_picture_of_an_assignment_names_what_it_lacks():
    figure = viz.draw(abm.assign(2, shock_rate=101, effort_cost=0.1))
    assert figure.axes[0].get_title("left").endswith("Past a limit: Nash")


def test_compare_goes_on_without_a_standard_or_typed_design(cli):
    arguments = ("compare", "lab", "Cy > Ada, Bo", "--shock-rate", 1000)
    assert left_out(rows_of(cli, *arguments)) == ["star", "Cy > Ada, Bo"]
    printed = cli(*arguments).out
    assert "Cheapest robust design of those priced: chain" in printed
    assert "Design 'star' is left out. At 1000, worker 3 needs a bonus past the limit" in printed


def test_compare_goes_on_without_the_scenarios_own_contract(cli, monkeypatch):
    monkeypatch.setattr("abm.limits.SEATS", 10)
    rows = rows_of(cli, "compare", "confidential")
    assert left_out(rows) == ["own (confidential)"]
    assert rows["chain"]["cost"] == pytest.approx(0.3 * (1 + math.exp(2 / 7)))
    monkeypatch.setattr("abm.limits.SEATS", 1000)
    monkeypatch.setattr("abm.limits.BEST_CHART_WORKERS", 10)
    rows = rows_of(cli, "compare", "firm", "--contract", "best-chart")
    assert (list(rows), left_out(rows)) == (["chart", "star", "best-chart"], ["best-chart"])


def test_compare_goes_on_if_the_own_contract_cannot_be_eliminated(monkeypatch):
    team = abm.Team([0.2, 0.5, 0.8], shock_rate=1, effort_cost=0.1)
    own = abm.graph(team, [(0, 1), (0, 2), (0, 3), (1, 3), (2, 3)])
    monkeypatch.setattr("abm.limits.MONITORS", 2)
    assert list(abm.compare(own).left_out) == ["own (graph)"]


def test_a_mistake_still_refuses_the_whole(cli):
    assert (
        "Raise max_span" in cli("compare", "firm", "--max-span", 1, "--max-layers", 2, status=2).err
    )
    assert "exactly one layer" in cli("compare", "lab", "Cy > Ada", status=2).err
    assert "p: " in cli("assign", "--workers", 1049, "--p", 0, status=2).err


def test_a_limit_on_a_key_of_the_contract_is_a_row_too(cli, monkeypatch):
    monkeypatch.setattr("abm.limits.OPTIMAL_WORKERS_WITH_DEPTH", 2)
    rows = rows_of(cli, "compare", "lab", "--contract", "optimal", "--max-layers", 2)
    assert left_out(rows) == ["own (optimal)"]
