"""What a lesson says agrees with its pictures, and its teacher hears what is wrong with it."""

import json
import re
import shutil
import tomllib
from html import unescape
from pathlib import Path

import pytest

import abm
import scenarios
from scenarios.webapp.lessons.challenge import flaws, judge
from scenarios.webapp.lessons.figures import OF_A_WORKER
from scenarios.webapp.lessons.lesson import Lesson, lesson_files, read_lessons
from scenarios.webapp.lessons.pages import index_page, lesson_page
from scenarios.webapp.lessons.solution import solution_words
from scenarios.webapp.server import hosting
from scenarios.webapp.server.answers import answer

LESSONS = read_lessons()
RELEASED = Path(__file__).parents[1] / "released"
RIVER = scenarios.load("river").data()
SWAP = {
    "shock_rate": 1,
    "effort_cost": 1,
    "allocations": [
        {"probability": 0.5, "locations": [0.3, 0.6]},
        {"probability": 0.5, "locations": [0.6, 0.3]},
    ],
}


def lesson_of(start, solution=None, text="Text."):
    return Lesson.checked(
        {
            "title": "Mine",
            "situation": [{"show": "start", "text": text}],
            "outcome": [{"show": "start"}],
            "predict": {"question": "Who?", "choices": ["Ada", "Bo"], "answer": 1},
            "challenge": {"task": "Do.", "start": "start", "solution": "end", "limits": {}},
            "scenarios": {"start": start, "end": solution or start},
        }
    )


def own_copy(old, new):
    Path("mine").mkdir()
    text = lesson_files(None)[0].read_text("utf-8")
    assert old in text
    Path("mine/1.toml").write_text(text.replace(old, new), "utf-8")


def test_students_progress_is_still_kept_under_its_released_keys():
    stored = json.loads((RELEASED / "lessons-2/progress-keys.json").read_text("utf-8"))
    listing = index_page(LESSONS, live=False).html()
    assert list(map(unescape, re.findall(r'data-lesson="(.*?)"', listing))) == stored


def test_a_released_lesson_that_is_about_a_worker_still_points_her_out():
    lessons = read_lessons(RELEASED / "lessons-2-about")
    page = lesson_page(lessons, "2-chain", live=False).values
    shown = [page["designs"][x["design"]]["stages"][x["stage"]]["about"] for x in page["outcome"]]
    assert shown == [1, 3, 2, 0, 1]


@pytest.mark.parametrize("name", LESSONS)
def test_the_answer_stands_over_the_design_that_it_names(name):
    lesson = LESSONS[name]
    explained = next(screen for screen in lesson.outcome if screen.text)
    right = lesson.predict.pictures[lesson.predict.answer - 1].show
    assert explained.show[0] == {"ordinary": "secret"}.get(right, right)  # one day of that design


def test_the_bets_on_places_differ_in_more_than_their_stems():
    bets = lesson_page(LESSONS, "5-crowding", live=False).values["bets"]
    spots = [re.findall(r'data-mark="person-\d" transform="(.*?)"', each) for each in bets]
    assert len(set(map(tuple, spots))) == 4
    assert ["everyone is here" in each for each in bets] == [False, False, False, True]


@pytest.mark.parametrize(
    ("new", "message"),
    [
        ('show = "flat"\nabout = "Bo"', "outcome[3].about: Nobody is called 'Bo'"),
        ('show = ["flat", "small"]\nabout = "Ada"', "one design can be about a worker"),
    ],
)
def test_a_screen_about_nobody_or_several_designs_is_refused(cli, new, message):
    own_copy('show = "flat"', new)
    assert message in cli("lessons", "--lessons", "mine", status=2).err


@pytest.mark.parametrize(
    ("name", "steps"),
    [
        ("1-agreement", "Set Ada's bonus to 26. Expected pay: 23.4."),
        ("2-chain", "Delete the link Dee → Cy. Add the link Bo → Cy. Expected"),
        ("3-shapes", "Put Bo in layer 1; Ada, Cy and Dee in layer 2. Expected"),
        ("4-mutual", "Delete the links Bo → Ada, Cy → Bo and Dee → Cy. Expected"),
        ("5-crowding", "Set the gap between neighbours to 0.08. Pay plus loss"),
        ("6-secrecy", "Set the chance of a visit to 0.2. Pay plus loss"),
        ("7-departments", "Put Bo under Ada; Dee and Eli under Cy; Gus under Fay. Expected"),
        (
            "8-experts",
            "Put Cy in layer 1; Ada in layer 2; Bo in layer 3; Dee in layer 4. Dee needs fewer",
        ),
    ],
)
def test_the_projector_is_told_how_to_reach_the_solution(name, steps):
    _, sent = answer("sketches", json.dumps({"lesson": name}).encode(), LESSONS)
    assert json.loads(sent)["figures"].startswith(steps)


@pytest.mark.parametrize(
    ("start", "solution", "steps"),
    [
        ({}, {"locations": [0.25, 0.4, 0.75, 0.9]}, "Move Bo to 0.4 and Dee to 0.9."),
        ({}, {"principal_location": 0.5}, "Move the principal to 0.5."),
        ({}, {"contract": {"kind": "chain", "epsilon": 0.5}}, "Set the extra bonus to 0.5."),
        (
            {},
            {"contract": {"kind": "secret-ranks", "draws": 3}},
            "Choose the contract 'secret-ranks'. Clear the extra bonus. "
            "Set the number of draws to 3.",
        ),
        ({"lose": ["Bo"]}, {}, "Bring Bo back."),
        (
            {},
            {"contract": {"kind": "custom", "pay": [{"worker": 1, "match": [0, 2], "bonus": 7}]}},
            "Pay Ada 7 for agreeing with the principal and Bo. Pay Bo nothing. Pay Cy nothing. "
            "Pay Dee nothing.",
        ),
    ],
)
def test_the_steps_are_worked_out_for_a_teachers_own_lesson(start, solution, steps):
    assert solution_words(lesson_of(RIVER | start, RIVER | solution)) == steps


@pytest.mark.parametrize(
    ("old", "new", "told"),
    [
        (
            "bonus = 26",
            "bonus = 30",
            "challenge.solution: 'answer' does not solve the challenge. Expected pay is 27, "
            "above 24. Change that scenario, or raise challenge.limits.",
        ),
        ("bonus = 26", "bonus = 21", "sure to shirk. Change that scenario, so that everyone is"),
        ('kinds = ["custom"]', 'kinds = ["star"]', "'custom' off limits. Make it agree with"),
        ('start = "small"', 'start = "answer"', "challenge.start: 'answer' solves the challenge"),
    ],
)
def test_a_flawed_challenge_is_exported_with_a_note(cli, old, new, told):
    own_copy(old, new)
    printed = cli("lessons", "--lessons", "mine", "--out", "pages").err
    assert f"Note: {Path('mine/1.toml')}: challenge." in printed
    assert told in printed
    assert Path("pages/1.html").exists()


def test_the_server_notes_a_flawed_challenge_and_still_hosts_it(cli, monkeypatch):
    hosted = []
    monkeypatch.setattr(hosting, "host_classroom", lambda *given, **_: hosted.extend(given[2]))
    own_copy("bonus = 26", "bonus = 30")
    printed = cli("serve", "--lessons", "mine", "--port", 0, "--data", "rooms.sqlite")
    assert "'answer' does not solve the challenge" in printed.err
    assert hosted == ["1"]


def test_sound_lessons_get_no_note(cli):
    shutil.copytree(RELEASED / "format-1/lessons", "old")
    assert cli("lessons", "--lessons", "old").err == ""
    assert [flaw for lesson in LESSONS.values() for flaw in flaws(lesson)] == []


def test_a_challenge_calls_mutual_monitoring_by_that_name():
    text = judge(LESSONS["2-chain"], scenarios.run("mutual"))["text"]
    assert "the ready-made contract 'mutual monitoring' off limits" in text


def test_a_figure_just_over_its_limit_is_not_rounded_down_to_it():
    data = tomllib.loads(lesson_files(None)[0].read_text("utf-8"))["scenarios"]["answer"]
    data["contract"]["pay"][0]["bonus"] = 26.6667
    verdict = judge(LESSONS["1-agreement"], scenarios.run(data))
    assert "Expected pay is 24.00003, above 24." in verdict["text"]
    assert verdict["figures"] == [("Expected pay", "24.00003")]


@pytest.mark.parametrize("example", ["secret-ranks", "confidential"])
def test_a_worker_of_several_types_is_quoted_by_her_hardest_case(example):
    trace = scenarios.run(example)
    types = [(x.location, x.message) for x in trace.judgements if x.worker == 2]
    cases = [trace.witness(2, None, place, message=told) for place, told in types]
    at_first = [trace.margin(2, 1, place, message=told).worst for place, told in types]
    hardest = min(cases, key=lambda case: case.margin)
    quoted = {name: OF_A_WORKER[name](trace, 2) for name in ("gain", "work_payoff", "shirk_payoff")}
    assert len(types) > 1
    assert list(quoted.values()) == pytest.approx(
        [hardest.margin, hardest.work_payoff, hardest.shirk_payoff]
    )
    assert OF_A_WORKER["temptation"](trace, 2) == -min(at_first)


@pytest.mark.parametrize("figure", OF_A_WORKER)
def test_every_figure_of_a_worker_is_filled_in_under_secret_ranks(figure):
    lesson = lesson_of(scenarios.load("secret-ranks").data(), text=f"{{start.{figure}.2}}")
    assert re.fullmatch(r"[\d.]+%?", lesson.filled_in().story)


def test_a_figure_that_a_lottery_leaves_open_gets_a_message_for_a_teacher():
    with pytest.raises(abm.InputError, match=r"agreement\.2.*depends on the draw\. Quote a"):
        lesson_of(SWAP, text="{start.agreement.2}").filled_in()
    with pytest.warns(UserWarning, match=r"location\.2.*its first allocation\. Quote a"):
        assert lesson_of(SWAP, text="{start.location.2}").filled_in().story == "0.6"
    visits = scenarios.load("confidential").data()
    assert lesson_of(visits, text="{start.location.2}").filled_in().story == "0.571"
