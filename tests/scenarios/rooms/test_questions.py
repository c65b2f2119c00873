"""A lesson's question or challenge, put to a room."""

import pytest

import abm
from scenarios.webapp.lessons.lesson import Screen, read_lessons
from scenarios.webapp.rooms import challenges, limits, questions
from scenarios.webapp.rooms.registry import delete_room, open_room
from scenarios.webapp.rooms.results import solved_csv, votes_csv
from scenarios.webapp.rooms.views import student_view, teacher_view
from tests.rooms import room_of, rows_of
from tests.serving import rows_in


def ask(room, name):
    questions.ask(room, name, read_lessons()[name])
    return teacher_view(room)["question"]


def send(room, name):
    challenges.set_challenge(room, name, read_lessons()[name])
    return teacher_view(room)["challenge"]


def cells(table, *columns):
    return [tuple(row[column] for column in columns) for row in rows_in(table)]


def test_each_sees_her_own_vote_and_a_removed_players_does_not_count(database):
    room, players = room_of(database, *"ABC")
    questions.ask(room, "1-agreement", read_lessons()["1-agreement"])
    number = student_view(room, players[0])["question"]["id"]
    questions.vote(room, players[0], number, 1)
    questions.vote(room, players[1], number, 3)
    assert [student_view(room, each)["question"]["vote"] for each in players] == [1, 3, None]
    room.remove(players[0]["id"])
    questions.show(room, "tally")
    assert student_view(room, players[1])["question"]["tally"] == [0, 0, 1]


def test_the_reveal_waits_for_the_answer(database):
    room, (player,) = room_of(database, "A")
    before, after = ([Screen(text=text, show="small")] for text in ("Before", "After"))
    lesson = read_lessons()["1-agreement"].model_copy(
        update={"situation": before, "outcome": after}
    )
    questions.ask(room, "1-agreement", lesson)
    for stage, told in (("tally", "Before"), ("answer", "After")):
        questions.show(room, stage)
        assert student_view(room, player)["question"]["story"].strip() == f"<p>{told}</p>"


def test_a_challenge_sent_again_keeps_its_solvers_and_hides_its_solution(database):
    room, (ann, bob) = room_of(database, "Ann", "Bob")
    challenges.note_solved(room, ann, send(room, "4-mutual")["id"])
    challenges.reveal(room)
    assert teacher_view(room)["challenge"]["revealed"]
    other = send(room, "2-chain")
    assert (other["solvers"], other["revealed"]) == ([], False)
    challenges.note_solved(room, bob, other["id"])
    ask(room, "1-agreement")
    with pytest.raises(abm.InputError, match="No challenge"):
        challenges.reveal(room)
    room.return_to_the_game()
    assert not room.is_at_a_lesson()
    database.close()
    room = open_room(database, room.code)
    for _ in range(2):
        again = send(room, "4-mutual")
        assert (again["solvers"], again["revealed"]) == ([ann["id"]], False)
    assert [student_view(room, each)["challenge"]["solved"] for each in (ann, bob)] == [True, False]
    assert cells(solved_csv(room), "lesson", "player") == [("4-mutual", "Ann"), ("2-chain", "Bob")]


def test_a_vote_that_was_broken_off_goes_on_and_one_that_was_counted_stays_as_it_was(database):
    room, (ann, bob) = room_of(database, "Ann", "Bob")
    first = ask(room, "1-agreement")["id"]
    questions.vote(room, ann, first, 1)
    questions.vote(room, bob, ask(room, "2-chain")["id"], 4)
    assert questions.voters(room) == {bob["id"]}
    with pytest.raises(abm.InputError, match="is over"):
        questions.vote(room, bob, first, 1)
    resumed = ask(room, "1-agreement")
    assert (resumed["id"], resumed["votes"]) == (first, 1)
    questions.show(room, "answer")
    second = ask(room, "1-agreement")
    assert (second["stage"], second["votes"]) == ("vote", 0)
    questions.vote(room, ann, second["id"], 2)
    assert cells(votes_csv(room), "asked", "lesson", "player", "choice", "correct") == [
        ("1", "1-agreement", "Ann", "1", "0"),
        ("2", "2-chain", "Bob", "4", "0"),
        ("3", "1-agreement", "Ann", "2", "1"),
    ]
    assert cells(votes_csv(room), "answer")[1] == ("Nobody.",)


def test_all_tables_tell_two_players_of_one_name_apart_and_keep_it_text(database):
    room, _ = room_of(database)
    room_of(database, "In another room")
    assert teacher_view(room)["tables"] == []
    ids = []
    for period in (1, 2):
        player = room.player_with(room.join("=Ann"))
        ids.append(str(player["id"]))
        questions.vote(room, player, ask(room, "1-agreement")["id"], 1)
        challenges.note_solved(room, player, send(room, "2-chain")["id"])
        room.advance(period)
        if period == 1:
            room.remove(player["id"])
    assert teacher_view(room)["tables"] == ["results", "votes", "solved"]
    assert [row["player_id"] for row in rows_of(room, player="'=Ann")] == ids
    assert {row["player_id"] for row in rows_of(room, player="")} == {""}
    for table in (votes_csv(room), solved_csv(room)):
        assert cells(table, "player", "player_id", "removed") == [
            ("'=Ann", ids[0], "1"),
            ("'=Ann", ids[1], "0"),
        ]
    delete_room(room)
    for table in ("questions", "votes", "challenges", "solvers"):
        assert database.rows(f"SELECT * FROM {table}") == []


def test_a_question_past_the_limit_leaves_the_open_one_on_the_screen(database, monkeypatch):
    monkeypatch.setattr(limits, "QUESTIONS", 1)
    room, _ = room_of(database)
    first = ask(room, "1-agreement")
    with pytest.raises(abm.InputError, match="limit of 1 questions"):
        ask(room, "2-chain")
    assert teacher_view(room)["question"] == first
