"""A seat moves to a student's new phone, and to no other."""

import pytest

import abm
from scenarios.webapp.rooms import limits
from scenarios.webapp.rooms.new_phones import claim, move_seat
from scenarios.webapp.rooms.room import new_secret
from tests.rooms import room_of
from tests.serving import Script


def test_a_seat_moves_with_its_points_in_a_locked_room_and_only_to_the_teachers_pick(server):
    room = Script(server)
    old, new, rival = room.join("Ann"), new_secret(), new_secret()
    for period in (0, 1):
        room.order("advance", period=period)
    room.choose(old, 2, "shirk")
    room.order("settings", locked=True)
    before = room.view(old)
    assert "can move your seat" in room.post("join", None, name="ann").json()["error"]

    def number_of(token):
        return room.post("claim", None, name="ann", token=token).json()["number"]

    number, rivals_number = number_of(new), number_of(rival)
    assert number_of(new) == number != rivals_number
    assert [room.get("", token).status_code for token in (old, new, rival)] == [200, 403, 403]
    for _ in range(2):
        room.order("move", player=before["id"], number=number)
    assert (number_of(new), room.view(new)) == (None, before)
    assert "moved your seat to another phone" in room.get("", old).json()["error"]
    assert [room.choose(token, 2, "work") for token in (old, new, rival)] == [403, 200, 403]
    assert room.post("move", room.key, player=before["id"], number=rivals_number).status_code == 409
    room.order("move", player=before["id"], number=number_of(old))
    assert [room.get("", token).status_code for token in (old, new)] == [200, 403]


def test_a_number_opens_only_the_seat_that_was_asked_for(database):
    (room, (ann, bob)), (other, _) = room_of(database, "Ann", "Bob"), room_of(database, "Ann")
    number = claim(room, "Ann", token := new_secret())
    with pytest.raises(abm.InputError, match=f"seat of Bob shows {number}"):
        move_seat(room, bob["id"], number)
    with pytest.raises(abm.InputError, match="no such player"):
        move_seat(other, ann["id"], number)
    room.remove(ann["id"])
    with pytest.raises(abm.InputError, match="seat of Ann"):
        move_seat(room, ann["id"], number)
    assert room.player_with(token) is None


def test_a_phone_that_has_since_joined_keeps_its_own_seat(database):
    room, (ann,) = room_of(database, "Ann")
    number = claim(room, "Ann", token := new_secret())
    room.join("Ann B", token)
    with pytest.raises(abm.InputError, match="No phone"):
        move_seat(room, ann["id"], number)
    assert room.player_with(token)["name"] == "Ann B"


@pytest.mark.parametrize(
    ("name", "token", "cause"),
    [("Bob", "x" * 32, "No student"), ("Robot", "x" * 32, "No student"), ("Ann", "x", "32 to 100")],
)
def test_a_claim_needs_a_students_name_and_a_token_that_is_hard_to_guess(
    database, name, token, cause
):
    room, _ = room_of(database, "Ann")
    room.join("Robot", simulated=True)
    with pytest.raises(abm.InputError, match=cause):
        claim(room, name, token)


def test_many_claims_neither_fill_the_file_nor_shut_the_student_out(database):
    room, (ann,) = room_of(database, "Ann")
    for _ in range(2 * limits.CLAIMS):
        number = claim(room, "Ann", token := new_secret())
    assert database.value("SELECT count(*) FROM claims") == limits.CLAIMS
    move_seat(room, ann["id"], number)
    assert room.player_with(token)["id"] == ann["id"]
