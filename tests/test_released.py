"""What users stored with a release still opens. The samples are never regenerated."""

import json
import re
import shutil
import sqlite3
import time
import tomllib
from contextlib import closing
from functools import partial
from pathlib import Path

import pytest

import abm
import scenarios
import viz
from scenarios.webapp.lessons.challenge import judge
from scenarios.webapp.lessons.lesson import read_lessons
from scenarios.webapp.rooms.challenges import set_challenge
from scenarios.webapp.rooms.database import Database
from scenarios.webapp.rooms.new_phones import move_seat
from scenarios.webapp.rooms.results import TABLES, results_csv, solved_csv, votes_csv
from scenarios.webapp.rooms.views import student_view, teacher_view
from scenarios.webapp.server.answers import answer
from scenarios.webapp.server.edits import Edit, edited
from scenarios.webapp.server.links import data_in
from scenarios.webapp.server.room_api.auth import Guard
from tests.rooms import site
from tests.scenarios.test_cases import assert_agrees
from tests.serving import Script, Served, check_default_wages, rows_in

FORMAT_1 = Path(__file__).parent / "released/format-1"
DEPARTMENTS_1 = FORMAT_1.with_name("departments-1")
WITH_A_SCENARIO = sorted(path.parent for path in FORMAT_1.parent.glob("*/scenario.toml"))


def assert_gives(cli, source, result):
    stored = json.loads(result.read_text("utf-8"))
    del stored["version"]
    assert_agrees(json.loads(cli("run", source, "--json").out), stored)


@pytest.mark.parametrize("folder", WITH_A_SCENARIO, ids=lambda path: path.name)
def test_a_scenario_a_result_and_a_link_give_the_stored_result(cli, folder):
    Path("link.json").write_text(json.dumps(data_in((folder / "link.txt").read_text().strip())))
    for source in (folder / "scenario.toml", folder / "result.json", "link.json"):
        assert_gives(cli, source, folder / "result.json")


def test_a_scenario_with_a_staff_list_gives_the_stored_result(cli):
    assert_gives(cli, DEPARTMENTS_1 / "from-roster.toml", DEPARTMENTS_1 / "from-roster.json")


@pytest.mark.parametrize("folder", WITH_A_SCENARIO, ids=lambda path: path.name)
def test_a_half_finished_sweep_resumes(tmp_path, folder):
    path = shutil.copy(folder / "sweep.csv", tmp_path)
    done = scenarios.sweep(folder / "scenario.toml", {"shock_rate": [1, 2, 3, 4]}, path, jobs=1)
    assert (done.resumed, done.to_dataframe()["shock_rate"].tolist()) == (2, [1, 2, 3, 4])


def test_a_half_finished_sweep_with_held_pay_resumes(tmp_path):
    folder = FORMAT_1.with_name("designs-1")
    path, vary = shutil.copy(folder / "held-sweep.csv", tmp_path), {"shock_rate": [1, 2, 3, 4]}
    done = scenarios.sweep(folder / "scenario.toml", vary, path, hold=True, jobs=1)
    assert (done.resumed, done.to_dataframe()["robust"].tolist()) == (2, [True, True, False, False])


def test_saved_winners_are_found_again_from_their_own_file(cli):
    path = FORMAT_1.with_name("designs-1") / "winners.json"
    stored = json.loads(path.read_text("utf-8"))
    found = json.loads(cli("compare", path, "--vary", "accuracy=0.6:1:3", "--json").out)
    for table in ("rows", "winners", "prices"):
        assert found[table] == [pytest.approx(row) for row in stored[table]]


@pytest.mark.parametrize("folder", [FORMAT_1, DEPARTMENTS_1], ids=lambda path: path.name)
def test_lessons_open_with_every_word_and_design(folder):
    lessons = read_lessons(folder / "lessons")
    assert ("**0.651**" if folder is FORMAT_1 else "**133**") in lessons["4-mutual"].story
    for name, lesson in lessons.items():
        stored = tomllib.loads((folder / f"lessons/{name}.toml").read_text("utf-8"))
        for key in ("story", "reveal"):
            words = (re.split(r"\{.*?\}", word) for word in stored[key].split())
            pattern = r"\s+".join(r"\S+".join(map(re.escape, each)) for each in words)
            assert re.fullmatch(pattern, getattr(lesson, key).strip())
        assert [each.show[0] for each in lesson.outcome if not (each.text or each.slump)] == stored[
            "show"
        ]
        assert [n for each in lesson.outcome if each.slump for n in each.show] == stored.get(
            "slump", []
        )
        start, solution = (lesson.scenarios[stored["challenge"][k]] for k in ("start", "solution"))
        assert not judge(lesson, abm.eliminate(start.game()))["solved"]
        assert judge(lesson, abm.eliminate(solution.game()))["solved"]


def test_lessons_in_screens_open_with_every_screen_and_can_be_solved():
    folder = FORMAT_1.with_name("lessons-2")
    lessons = read_lessons(folder)
    assert len(lessons) == 8
    for name, lesson in lessons.items():
        stored = tomllib.loads((folder / f"{name}.toml").read_text("utf-8"))
        written = stored["situation"] + stored["outcome"]
        for screen, kept in zip(lesson.situation + lesson.outcome, written, strict=True):
            words = re.split(r"\{.*?\}", kept.get("text", "").strip())
            assert re.fullmatch(r"\S+".join(map(re.escape, words)), screen.text.strip())
        solution = lesson.scenarios[stored["challenge"]["solution"]]
        assert judge(lesson, abm.eliminate(solution.game()))["solved"]


def test_a_written_staff_list_opens_as_the_team_after_the_advice():
    folder = FORMAT_1.with_name("advice-1")
    before = scenarios.load(folder / "scenario.toml").game().team
    with pytest.warns(UserWarning, match="Read |marked keep"):
        after = scenarios.load(folder / "staff-after.csv", shock_rate=0.2).game().team
    assert after == before.replace(managers=[0, 1, 2, 0, 2, 5])


def test_the_answer_to_a_design_keeps_its_released_keys():
    view = json.loads(answer("design", b'{"example": "river", "phone": true}', {})[1])
    stepper, player = view["stepper"], view["stepper"]["players"][0]
    for part, keys in (
        (view, "scenario link toml figures moves form stepper challenge notes"),
        (
            stepper,
            "title robust verdict cost structure note wire stages players panels narrow worlds",
        ),
        (stepper["stages"][0], "heading headline decided about"),
        (stepper["panels"][0], "kind width svg spots rows ends"),
        (player, "name contract fate settled tables"),
        (player["tables"][0], "since columns eliminated outlook omission"),
        (stepper["worlds"][0][0], "text people states guesses wrong"),
    ):
        assert set(keys.split()) <= part.keys()


def assert_same_results(found, folder):
    """Every released column, in its place and with its values. Later ones come after them."""
    stored = (folder / "results.csv").read_bytes().decode().split("\r\n")
    assert [line.rpartition(",")[0] for line in found.split("\r\n")] == stored
    assert found.partition("\r\n")[0].endswith(",player_id")


def test_a_room_in_mid_game_gives_its_results_and_goes_on(tmp_path):
    stored = FORMAT_1.parent / "rooms-1"
    secrets = json.loads((stored / "secrets.json").read_text())
    database = Database(Path(shutil.copy(stored / "rooms.sqlite", tmp_path)))
    room, ann = Guard(database, site()).identify(secrets["code"], secrets["token"], "student")
    assert (
        Guard(database, site()).identify(secrets["code"], secrets["key"], "teacher").player is None
    )
    assert_same_results(results_csv(room), stored)
    assert [(row["player"], row["choice"]) for row in rows_in(votes_csv(room))] == [("Ann", "2")]
    view = student_view(room, ann)
    assert (view["action"], view["last"]["period"], view["question"]["vote"]) == ("shirk", 3, 2)
    room.advance(4)
    rows = rows_in(results_csv(room))
    assert [row["action"] for row in rows if row["player"] == "Ann"][3] == "shirk"
    check_default_wages(rows, first_of_chain=3)
    database.close()


def shape_of(data):
    """The path to each value in some JSON."""
    if isinstance(data, dict):
        return {(key, *path) for key, value in data.items() for path in shape_of(value)}
    return {path for each in data for path in shape_of(each)} if isinstance(data, list) else {()}


def test_a_room_in_fractions_of_points_goes_on_to_its_debrief_with_the_keys_of_its_views(tmp_path):
    stored = FORMAT_1.parent / "rooms-1-fractions"
    secrets, views = (
        json.loads((stored / name).read_text()) for name in ("secrets.json", "views.json")
    )
    with closing(sqlite3.connect(shutil.copy(stored / "rooms.sqlite", tmp_path))) as copy, copy:
        copy.execute("UPDATE rooms SET used_at = ?", [time.time()])  # or it is erased for its age
    with Served(tmp_path) as served:
        room, ann = Script(served.url), secrets["token"]
        room.url, room.key = room.url.replace(room.code, secrets["code"]), secrets["key"]
        assert_same_results(room.get("results.csv", room.key).content.decode(), stored)
        student = room.view(ann)
        assert shape_of(views["teacher"]) <= shape_of(room.view())
        assert shape_of(views["student"]) <= shape_of(student)
        assert views["student"]["seat"].items() <= student["seat"].items()
        assert (student["action"], student["total"]) == ("work", views["student"]["total"])
        for period in range(3, 8):
            assert room.choose(ann, period, "work") == 200
            room.order("advance", period=period)
        assert len(room.view(ann)["ending"]["parts"]) == 2
        debrief = room.get("debrief", room.key).json()
        assert debrief["robots"].startswith("After a slump, robots stay down under Mutual")
        assert [part["played"]["slumped"] for part in debrief["parts"]] == [True, False]
        for part in debrief["parts"]:
            assert part["played"]["principal"].endswith("of the reports were false.")
        star = {round(float(row["wage"]), 4) for row in room.rows() if row["part"] == "2"}
        assert 0.2445 in star


def test_a_rehearsal_with_errors_and_a_solved_challenge_goes_on_to_its_end(tmp_path):
    stored = FORMAT_1.parent / "rooms-2"
    secrets, views = (
        json.loads((stored / name).read_text("utf-8")) for name in ("secrets.json", "views.json")
    )
    database = Database(Path(shutil.copy(stored / "rooms.sqlite", tmp_path)))
    room, ann = Guard(database, site()).identify(secrets["code"], secrets["token"], "student")
    assert_same_results(results_csv(room), stored)
    student = json.loads(json.dumps(student_view(room, ann)))
    assert shape_of(views["student"]) - shape_of(student) == {("seconds",)}  # the server's clock
    for key in ("period", "action", "total", "history", "challenge"):
        assert student[key] == views["student"][key]
    for period in (3, 4):
        room.advance(period)
    assert len(student_view(room, ann)["ending"]["parts"]) == 2
    set_challenge(room, "4-mutual", read_lessons()["4-mutual"])
    solvers = [int(row["player_id"]) for row in rows_in(solved_csv(room))]
    assert solvers == teacher_view(room)["challenge"]["solvers"]
    assert solvers == views["teacher"]["challenge"]["solvers"]
    assert database.rows("PRAGMA foreign_key_check") == []
    database.close()


def test_a_room_with_earlier_votes_and_a_moved_seat_gives_its_tables_and_goes_on(tmp_path):
    stored = FORMAT_1.parent / "rooms-3"
    secrets, views = (
        json.loads((stored / name).read_text("utf-8")) for name in ("secrets.json", "views.json")
    )
    database = Database(Path(shutil.copy(stored / "rooms.sqlite", tmp_path)))
    identify = partial(Guard(database, site()).identify, secrets["code"], role="student")
    room, ann = identify(secrets["token"])
    for name, table in TABLES.items():
        assert table(room).encode() == (stored / f"{name}.csv").read_bytes()
    found = {"student": student_view(room, ann), "teacher": teacher_view(room)}
    for role, view in json.loads(json.dumps(found)).items():
        assert shape_of(views[role]) <= shape_of(view)
        assert view["challenge"] == views[role]["challenge"]
    assert found["student"]["history"] == views["student"]["history"]
    with pytest.raises(abm.InputError, match="moved your seat"):
        identify(secrets["former_token"])
    move_seat(room, **secrets["claim"])
    assert identify(secrets["claiming_token"]).player["name"] == "Bob"
    room.advance(room.period)
    check_default_wages(rows_in(results_csv(room)), first_of_chain=3)
    database.close()


def test_released_names_are_still_there():
    packages = {"abm": abm, "viz": viz, "scenarios": scenarios}
    names = (line.split(".") for line in (FORMAT_1.parent / "names.txt").read_text().split())
    assert [name for package, name in names if not hasattr(packages[package], name)] == []


def test_copied_lessons_offer_the_controls_that_solve_them():
    edits = {
        "1-agreement": ("bonuses", [{"action": "bonus", "rule": 1, "value": 0.272}]),
        "2-chain": (
            "links",
            [
                {"action": "unlink", "monitor": 4, "worker": 3},
                {"action": "link", "monitor": 2, "worker": 3},
            ],
        ),
        "3-shapes": ("layers", [{"action": "layer", "worker": 2, "value": 0}]),
        "4-mutual": ("contract", [{"action": "kind", "value": "chain"}]),
        "5-crowding": (
            "locations",
            [{"action": "move", "worker": i, "value": 0.08 * i} for i in (1, 2, 3)],
        ),
        "6-secrecy": (
            "p contract",
            [
                {"action": "kind", "value": "confidential"},
                {"action": "set", "key": "p", "value": 0.14},
            ],
        ),
        "7-departments": (
            "managers",
            [
                {"action": "manager", "worker": i, "monitor": j}
                for i, j in ((2, 1), (4, 3), (5, 3), (7, 6))
            ],
        ),
    }
    for name, lesson in read_lessons(FORMAT_1 / "lessons").items():
        controls, steps = edits.pop(name)
        assert lesson.controls == controls.split()
        scenario = lesson.scenarios[lesson.challenge.start]
        for step in steps:
            scenario = edited(scenario, Edit.checked(step))
        from_the_menu = steps[-1]["action"] == "kind"
        assert judge(lesson, abm.eliminate(scenario.game()), from_the_menu=from_the_menu)["solved"]
    assert not edits
