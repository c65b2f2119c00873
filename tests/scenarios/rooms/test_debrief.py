"""What a class, and each player, is told at the end."""

import json
import random
import re
from fractions import Fraction
from statistics import fmean

import pytest

import abm
from abm.game.clauses import Bonus
from abm.play.people import robots_alone
from scenarios.webapp.lessons.lesson import read_lessons
from scenarios.webapp.rooms.debrief import debrief, theory_of
from scenarios.webapp.rooms.plan import default_plan
from scenarios.webapp.rooms.solo import solo_game, solo_view
from scenarios.webapp.rooms.views import student_view, teacher_view
from tests.rooms import plan_of, play, room_of, rows_of, value
from viz.words.debrief import coins_words
from viz.words.ending import Earnings, luck_words, place_words
from viz.words.story import Story

SLUMPS = (3, 11)


def debrief_of(room):
    return debrief(room, json.loads(json.dumps(theory_of(room.plan.text()))))


def class_of(database, mutual, chain, slumps=SLUMPS, **options):
    """Twenty students, of whom so many always work in each part."""
    room, players = room_of(database, *map(str, range(20)), plan=default_plan())

    def action(player, period):
        return "work" if int(player["name"]) < (mutual if period <= 8 else chain) else "shirk"

    play(room, players, action, slumps, **options)
    return room


def class_with(database, curve, plan):
    """Four students, of whom so many work in each period, from Ada on.

    In the curve, "s" is a slump and "-" a period in which nobody chooses.
    """
    room, players = room_of(database, *"ABCD", plan=plan)
    marks = dict(enumerate(curve.replace(" ", ""), start=1))

    def action(player, period):
        if marks[period].isdigit():
            return "work" if player["worker"] <= int(marks[period]) else "shirk"
        return None

    play(room, players, action, [each for each in marks if marks[each] == "s"], until=len(marks))
    return room


@pytest.mark.parametrize(
    ("curve", "headline"),
    [
        ("44s12344", "After the slump, your effort rose from 25% to 100%"),
        ("44s43210", "After the slump, your effort fell from 100% to 0%"),
        ("44s00000", "After the slump, your effort stayed at 0%"),
        ("44s01101", "After the slump, your effort stayed between 0% and 25%"),
        ("44s12343", "After the slump, your effort rose from 25% to 100%"),
        ("44s42024", "After the slump, your effort swung between 0% and 100%"),
        ("13131313", "Your effort swung between 25% and 75%"),
        ("44s4--1-", "After the slump, your effort fell from 100% to 25%"),
        ("444444s2", "After the slump, your effort was 50%"),
        ("4s44s013", "After the last slump, your effort rose from 0% to 75%"),
        ("4443221s", "Before the slump, your effort fell from 100% to 25%"),
        ("13s-----", "Before the slump, your effort rose from 25% to 75%"),
        ("22ss", "Before the first slump, your effort stayed at 50%"),
        ("4s01234s", "Between slumps, your effort rose from 0% to 100%"),
        ("3", "Your effort was 75%"),
    ],
)
def test_the_headline_says_what_the_curve_did(database, curve, headline):
    room = class_with(database, curve, plan_of("river", periods=8))
    assert debrief_of(room)["headline"] == f"{headline} under Chain."


def test_a_class_against_the_theory_is_told_what_it_did_and_what_the_theory_does(database):
    told = debrief_of(class_with(database, "44s00112 44s43210", default_plan()))
    assert told["headline"] == (
        "After the slump, your effort rose from 0% to 50% under Mutual, and fell from 100% to 0% "
        "under Chain."
    )
    mutual, chain = (part["played"] for part in told["parts"])
    assert mutual["theory"] == [1, 1, 0, 0, 0, 0, 0, 0]
    assert mutual["expectation"] == "In theory, effort stays at 0% after the slump."
    assert chain["theory"] == [1, 1, 0, 0.25, 0.5, 0.75, 1, 1]
    assert chain["expectation"] == "In theory, effort rises from 25% to 100% after the slump."
    assert (
        chain["seats"] == "After the slump under Chain, you worked most as Ada, and least as Dee."
    )
    assert chain["overall"]["seats"] == [0.8, 0.6, 0.4, 0.2]


def test_of_many_parts_the_headline_counts_the_shapes_and_each_has_its_own_sentence(database):
    plan = plan_of(*["river"] * 6, periods=3)
    told = debrief_of(class_with(database, "024 s13 420 --- sss 22", plan))
    assert told["headline"] == (
        "Where the curves are thick, your effort rose in 2 parts, fell in 1 part and changed "
        "little in 1 part."
    )
    assert [part["played"]["result"] for part in told["parts"]] == [
        "Yours rose from 0% to 100%.",
        "Yours rose from 25% to 75%.",
        "Yours fell from 100% to 0%.",
        "None of you chose.",
        "",
        "Yours stayed at 50%.",
    ]


def plainly(curve):
    """What a curve of percentages did, by the manual's sentence."""
    pairs = [(curve[i], curve[j]) for j in range(len(curve)) for i in range(j)]
    gained, lost = any(b > a + 25 for a, b in pairs), any(b < a - 25 for a, b in pairs)
    low, high = (int(end(curve) + Fraction(1, 2)) for end in (min, max))
    if len(curve) == 1:
        return f"was {low}%"
    if gained and lost:
        return f"swung between {low}% and {high}%"
    if gained:
        assert curve.index(min(curve)) < curve.index(max(curve))
        return f"rose from {low}% to {high}%"
    if lost:
        assert curve.index(max(curve)) < curve.index(min(curve))
        return f"fell from {high}% to {low}%"
    return f"stayed at {low}%" if low == high else f"stayed between {low}% and {high}%"


def told_of(rows, slumps):
    """People's choices in a part, back from the last of them to the slump before it."""
    choices = [row for row in rows if row["robot"] == "0" and int(row["period"]) not in slumps]
    last = max((int(row["period"]) for row in choices), default=0)
    since = max((slump for slump in slumps if slump < last), default=0)
    return [row for row in choices if int(row["period"]) > since]


def percents_by(key, rows):
    keys = sorted({int(row[key]) for row in rows})
    groups = {each: [row["action"] for row in rows if int(row[key]) == each] for each in keys}
    return {each: Fraction(100 * did.count("work"), len(did)) for each, did in groups.items()}


@pytest.mark.parametrize("seed", range(60))
def test_any_class_is_told_what_its_rows_show(database, seed):
    chance = random.Random(seed)
    designs = (["mutual", "river"] * 3)[: chance.choice([1, 2, 2, 3, 6])]
    plan = plan_of(*designs, periods=chance.choice([1, 7, 7]))
    room, players = room_of(database, *map(str, range(chance.choice([1, 3, 4, 11]))), plan=plan)
    periods = range(1, chance.choice([plan.periods, chance.randint(1, plan.periods)]) + 1)
    slumps = [period for period in periods if chance.random() < 0.15]
    zeal = {period: chance.choice([None, 0, 0.3, 0.5, 0.8, 1]) for period in periods}

    def action(_, period):
        if zeal[period] is None or chance.random() < 0.1:
            return None
        return "work" if chance.random() < zeal[period] else "shirk"

    play(room, players, action, slumps, until=periods[-1])
    told = debrief_of(room)
    parts = [part["played"] for part in told["parts"] if part["played"]]
    assert parts
    for number, part in enumerate(parts, start=1):
        rows = told_of(rows_of(room, part=number), slumps)
        if part["stretch"]:
            theory = [part["theory"][period - part["first"]] for period in part["stretch"]]
            _, _, figures = plainly([round(100 * each, 6) for each in theory]).partition(" ")
            assert figures in part["expectation"]
        if not rows:
            assert "no choice of yours" in part["seats"]
            continue
        did = plainly(list(percents_by("period", rows).values()))
        if len(parts) > 2:
            assert part["result"] == f"Yours {did}."
        else:
            assert f"{did} under {part['title']}" in told["headline"]
        seats = percents_by("worker", rows)
        shown = [share and 100 * share for share in part["overall"]["seats"]]
        assert shown == pytest.approx([seats.get(worker) for worker in (1, 2, 3, 4)])
        names = ["", "Ada", "Bo", "Cy", "Dee"]
        most, least = (names[end(seats, key=seats.get)] for end in (max, min))
        if most == least:
            assert f"you worked {int(max(seats.values()) + 0.5)}% of the time" in part["seats"]
        else:
            assert re.search(f"most as {most}.* least as {least}", part["seats"])


def test_the_theory_is_that_of_the_seats_in_which_people_chose(database):
    room, players = room_of(database, *"ABCDE", plan=plan_of("river", periods=5))

    def as_in_theory(player, period):
        return "work" if player["worker"] < period else "shirk"

    play(room, players, as_in_theory, slumps=(1,))
    played = debrief_of(room)["parts"][0]["played"]
    assert played["theory"] == [each["all"] for each in played["shares"]] == [0, 0.4, 0.6, 0.8, 1]


def test_a_part_that_has_had_only_a_slump_has_no_result(database):
    told = debrief_of(class_of(database, 20, 20, slumps=(1,), until=1))
    assert told["headline"].startswith("No choice of yours has counted")
    assert told["parts"][0]["played"]["expectation"] == "Every period here was a slump."


def test_without_a_slump_only_the_chain_is_sure_to_keep_working(database):
    told = debrief_of(class_of(database, 20, 19, slumps=()))
    assert told["headline"] == (
        "Your effort stayed at 100% under Mutual, and stayed at 95% under Chain."
    )
    assert [part["played"]["expectation"] for part in told["parts"]] == [
        "In theory, effort stays at 100%, but that is not sure.",
        "In theory, effort stays at 100%.",
    ]


def test_in_mid_game_the_debrief_tells_what_has_been_played(database):
    told = debrief_of(class_of(database, 4, 20, until=5))
    assert told["headline"] == "After the slump, your effort stayed at 20% under Mutual."
    assert told["parts"][0]["played"]["theory"] == [1, 1, 0, 0, 0]
    assert told["parts"][1]["played"] is None
    assert debrief_of(class_of(database, 4, 20, until=9))["headline"] == (
        "Your effort stayed at 20% under Mutual after the slump, and was 100% under Chain."
    )


def test_robots_do_not_make_the_headline(database):
    room, (shirker, _) = room_of(database, "Shirker", "Absent", plan=plan_of("river"))
    assert "No choice of yours has counted" in debrief_of(room)["headline"]
    play(room, [shirker], lambda *_: "shirk")
    told = debrief_of(room)
    assert told["headline"] == "Your effort stayed at 0% under Chain."
    worked = len(rows_of(room, robot=1, action="work"))
    assert f"6 choices by robots, {worked} of them" in told["parts"][0]["played"]["stand_ins"]


def test_what_the_principal_paid_and_got_wrong_is_that_of_the_rows(database):
    room = class_of(database, 8, 15)
    for number, part in enumerate(debrief_of(room)["parts"], start=1):
        rows, wrong = rows_of(room, part=number), []
        for first in range(0, len(rows), 4):
            team = rows[first : first + 4]
            reports = [team[0]["principal_report"], *(row["report"] for row in team)]
            query = "SELECT stretches FROM worlds WHERE period = ? AND team = ?"
            stretches = json.loads(database.value(query, team[0]["period"], team[0]["team"]))
            for point in ((k + 0.5) / 1000 for k in range(1000)):
                truth = [letter for start, letter in stretches if start <= point][-1]
                wrong.append(truth != reports[round(4 * point)])
        paid = 4 * fmean(float(row["wage"]) for row in rows)
        assert part["played"]["principal"] == (
            f"Over the whole part, the principal paid a team {paid:.3g} a period, "
            f"and got {fmean(wrong):.0%} of the river wrong."
        )


def test_in_departments_the_principal_gets_false_reports(database):
    room, _ = room_of(database, plan=plan_of("firm"))
    room.advance(1, slump=True)
    false = sum(row["state"] != row["report"] for row in rows_of(room))
    said = debrief_of(room)["parts"][0]["played"]["principal"]
    assert said.startswith("Over the whole part, Mira Holt paid")
    assert said.endswith(f"{int(100 * false / 24 + 0.5)}% of the reports were false.")


@pytest.mark.parametrize("slumps", [(), (1,), (2, 3), (2, 6), (7,)], ids=str)
@pytest.mark.parametrize("design", ["river", "cycle", "three-workers"])
def test_the_robots_curves_are_those_of_robots_who_meet_the_slumps(database, design, slumps):
    room, _ = room_of(database, plan=plan_of(design, periods=7))
    play(room, [], None, slumps)
    for start, curve in debrief_of(room)["parts"][0]["robots"].items():
        assert curve == list(robots_alone(room.plan.parts[0].game, start, 7, slumps).effort[1:])


def test_the_worst_case_is_set_beside_the_coins_that_the_phone_shows(database):
    mutual, chain = theory_of(default_plan().text())
    assert mutual["coins"] == (
        "The noisemaker, who writes shirkers' reports, picks the worst case in theory but tossed "
        "coins in your game: if Bo shirks, Ada then gains only 2 by shirking."
    )
    assert "holds with coins too" in chain["coins"]
    if_bo_shirks = default_plan().parts[0].seats[0].averages[1]
    assert (if_bo_shirks["work"], if_bo_shirks["shirk"]) == ("8", "10")


@pytest.mark.parametrize(
    ("monitors", "case"),
    [
        ({2: [1]}, "with Ada sure to shirk, Bo then"),
        ({2: [1, 3], 3: [1, 2]}, "with Ada sure to shirk, if "),
    ],
)
def test_the_coins_put_no_if_before_someone_who_is_sure_to_shirk(monitors, case):
    team = abm.Team([0.25, 0.5, 0.75], shock_rate=1, effort_cost=10, names=["Ada", "Bo", "Cy"])
    bonuses = [
        Bonus(worker=worker, monitors=tuple(each), amount=100) for worker, each in monitors.items()
    ]
    said = coins_words(Story(abm.eliminate(abm.Game(team, tuple(bonuses), "custom"))))
    assert case in said
    assert not re.search(r"if [^,]*Ada", said)


def test_luck_is_blamed_only_for_a_difference_that_her_table_shows():
    def said(worth):
        return luck_words([Earnings("Mutual", 4, 90, 70.2), Earnings("Chain", 4, 60, worth)])

    assert said(70.4).startswith("With average luck, the same choices would have earned you 140.")
    assert said(71).startswith("You did best under Mutual, but only by luck.")


def test_her_place_is_among_her_seat_and_leaves_out_what_a_robot_won(database):
    room, players = room_of(database, *map(str, range(20)), plan=default_plan(periods=4))
    rivals = [player for player in players if player["worker"] == 1]
    gone, halfway = rivals[:2]

    def action(player, period):
        if player is gone or (player is halfway and period > 2):
            return None
        return "work" if (player["id"] + period) % 3 else "shirk"

    play(room, players, action, slumps=(3,))
    scores = {
        each["name"]: sum(
            float(row["payoff"]) for row in rows_of(room, player=each["name"], robot=0)
        )
        for each in rivals[1:]
    }
    for player in rivals[1:]:
        place = 1 + sum(score > scores[player["name"]] for score in scores.values())
        ordinal = ["1st", "2nd", "3rd", "4th"][place - 1]
        assert (
            f"{ordinal} of the 4 who played Ada." in student_view(room, player)["ending"]["place"]
        )
    assert "without the 5 periods that a robot" in student_view(room, halfway)["ending"]["place"]
    assert value(student_view(room, gone)["total"]) > 0
    assert (
        student_view(room, gone)["ending"]["place"] == "You made no choice, so you have no place."
    )
    assert student_view(room, gone)["ending"]["luck"] == ""
    best = teacher_view(room)["winners"][0]
    assert best["names"] == [name for name in scores if scores[name] == max(scores.values())]
    room.remove(next(each["id"] for each in rivals if each["name"] == best["names"][0]))
    assert best["names"][0] not in teacher_view(room)["winners"][0]["names"]


@pytest.mark.parametrize(
    ("better", "said"),
    [(0, "joint 1st"), (10, "joint 11th"), (11, "joint 12th"), (21, "joint 22nd")],
)
def test_equal_points_share_a_place(better, said):
    assert f"You came {said} of" in place_words("Bo", 5, [9] * better + [5, 5, 1], 0)


def test_her_history_is_her_rows(database):
    room, (player,) = room_of(database, "A")
    play(room, [player], lambda _, period: {1: "shirk", 2: None}.get(period, "work"), slumps=(5,))
    history = student_view(room, player)["history"]
    assert [(each["action"], value(each["payoff"])) for each in history] == [
        (row["action"], float(row["payoff"])) for row in rows_of(room, player="A")
    ]
    choosers = ["choice", "robot", "choice", "choice", "slump", "choice"]
    assert [each["chooser"] for each in history] == choosers


def test_alone_she_is_told_when_luck_made_mutual_monitoring_look_better():
    # Bo, who always works. Under mutual monitoring, 22.4 twice, then 10, 0, 8 and 8. In the chain,
    # 20 in the slump and 26 in the five other periods, since Ada returns at once.
    told = set()
    for seed in range(40):
        view = solo_view(solo_game(None), ["work"] * 12, seed)
        mutual, chain = view["ending"]["parts"]
        assert (mutual["worth"], chain["worth"]) == ("71", "150")
        for part in (mutual, chain):
            assert value(part["worth"]) + value(part["luck"]) == value(part["earned"])
        lucky = value(mutual["earned"]) > value(chain["earned"])
        assert ("best under Mutual, but only by luck" in view["ending"]["luck"]) == lucky
        told.add(lucky)
    assert told == {True, False}
    assert "stayed at 100% under Mutual" in view["debrief"]["headline"]


def test_a_game_before_a_bet_has_no_debrief():
    assert "debrief" not in solo_view(solo_game(read_lessons()["1-agreement"]), ["work"] * 4, 1)
