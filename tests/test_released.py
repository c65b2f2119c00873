"""What users stored with a release still opens. The samples are never regenerated."""

import json
import shutil
from pathlib import Path

import abm
import scenarios
import viz
from scenarios.lessons.lesson import read_lessons
from scenarios.server.links import data_in
from tests.scenarios.test_cases import assert_agrees

FORMAT_1 = Path(__file__).parent / "released/format-1"


def test_a_scenario_a_result_and_a_link_give_the_stored_result(cli):
    stored = json.loads((FORMAT_1 / "result.json").read_text())
    del stored["version"]
    Path("link.json").write_text(json.dumps(data_in((FORMAT_1 / "link.txt").read_text().strip())))
    for source in (FORMAT_1 / "scenario.toml", FORMAT_1 / "result.json", "link.json"):
        assert_agrees(json.loads(cli("run", source, "--json").out), stored)


def test_a_half_finished_sweep_resumes(tmp_path):
    path = shutil.copy(FORMAT_1 / "sweep.csv", tmp_path)
    done = scenarios.sweep(FORMAT_1 / "scenario.toml", {"shock_rate": [1, 2, 3, 4]}, path, jobs=1)
    assert (done.resumed, done.to_dataframe()["shock_rate"].tolist()) == (2, [1, 2, 3, 4])


def test_a_lesson_opens():
    assert "**0.651**" in read_lessons(FORMAT_1 / "lessons")["4-mutual"].story


def test_released_names_are_still_there():
    packages = {"abm": abm, "viz": viz, "scenarios": scenarios}
    names = (line.split(".") for line in (FORMAT_1.parent / "names.txt").read_text().split())
    assert [name for package, name in names if not hasattr(packages[package], name)] == []
