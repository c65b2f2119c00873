"""A scenario's names for its two states reach every sentence, and change no data."""

import json
import shutil
from pathlib import Path

import pytest

import abm
import scenarios
from viz.words.story import Story

STATES = ("dry", "wet")


def test_sentences_use_the_names_and_data_keeps_the_letters(cli):
    assert "a true state, clean or polluted." in cli("run", "river").out
    assert "a true state, A or B." in cli("run", "lab").out
    trace = scenarios.run(scenarios.load("custom").data() | {"states": STATES})
    assert Story(trace).contract(2)[0].startswith("0.5 on dry/dry and 0.4 on wet/wet")
    assert "Bo makes up dry" in {case.reports for case in trace.payoff_table("Bo").cases}
    world = abm.PlayModel(trace.game, rng=0).draw_world()
    assert f"saw {STATES['AB'.index(world.reports[0])]}," in world.summary()
    assert {row["report"] for row in world.rows()} <= {"A", "B"}


@pytest.mark.parametrize("kind", ["star", "best-chart", "confidential"])
def test_the_names_outlast_a_change_of_contract_and_a_saved_result(cli, kind):
    cli("run", "river", "--contract", kind, "--out", "a.json")
    assert json.loads(Path("a.json").read_text())["scenario"]["states"] == ["clean", "polluted"]
    team = scenarios.load("a.json").game().team
    assert team.replace(shock_rate=2).states == ("clean", "polluted")


@pytest.mark.parametrize(
    ("states", "remedy"),
    [
        (["dry"], "two different names"),
        (["dry", "dry"], "two different names"),
        (["dry", " "], "two different names"),
        (["dry", "wet", "damp"], "two different names"),
        (["dry", "w" * 21], "20 letters"),
        ("dry, wet", "a list of two"),
    ],
)
def test_anything_but_two_short_names_is_refused(states, remedy):
    with pytest.raises(abm.InputError, match=remedy):
        scenarios.run(scenarios.load("lab").data() | {"states": states})


def test_a_sweep_of_the_river_from_before_it_named_its_states_resumes(tmp_path):
    stored = Path(__file__).parents[1] / "released/departments-1/river-sweep.csv"
    path = shutil.copy(stored, tmp_path)
    assert scenarios.sweep("river", {"shock_rate": [1, 2, 3, 4]}, path, jobs=1).resumed == 2
