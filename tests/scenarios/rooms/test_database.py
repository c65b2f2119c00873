"""The rooms' file: what it keeps, what it erases, and which files it refuses."""

import os
import secrets
import sqlite3
import stat
import time
from contextlib import closing

import pytest

import abm
from scenarios.webapp.rooms.database import Database
from scenarios.webapp.rooms.registry import delete_old_rooms, delete_room, open_room
from tests.rooms import room_of, rows_of


def test_a_failed_closing_loses_nothing_and_can_be_repeated(database):
    room, players = room_of(database, *map(str, range(200)))
    room.choose(players[0], 1, "shirk")
    pages = database.value("PRAGMA page_count")
    database.rows(f"PRAGMA max_page_count = {pages}")
    with pytest.raises(abm.InputError, match=r"disk is full.*--data"):
        room.advance(1)
    room = open_room(database, room.code)
    assert (room.period, rows_of(room)) == (1, [])
    database.rows(f"PRAGMA max_page_count = {pages * 100}")
    room.advance(1)
    assert [row["player"] for row in rows_of(room, action="shirk")] == ["0"]


def test_deleted_and_old_rooms_leave_no_name_in_any_file(database, monkeypatch):
    def on_disk():
        return b"".join(path.read_bytes() for path in database.path.parent.iterdir())

    (deleted, _), (old, _), (used, _) = (room_of(database, f"Quux{k}") for k in range(3))
    deleted.advance(1)
    assert b"Quux0" in on_disk()
    delete_room(deleted)
    assert (b"Quux0" in on_disk(), b"Quux1" in on_disk()) == (False, True)
    now = time.time()
    monkeypatch.setattr(time, "time", lambda: now + 29 * 86400)
    used.advance(1)
    monkeypatch.setattr(time, "time", lambda: now + 31 * 86400)
    delete_old_rooms(database)
    with pytest.raises(abm.InputError, match="no room"):
        open_room(database, old.code)
    assert (b"Quux1" in on_disk(), open_room(database, used.code.lower()).period) == (False, 2)


def test_names_that_a_reader_keeps_on_the_disk_are_owned_up_to_and_erased_later(database):
    room, _ = room_of(database, "Quux")
    with closing(sqlite3.connect(database.path)) as reader:
        reader.execute("BEGIN")
        reader.execute("SELECT * FROM players").fetchall()
        assert not delete_room(room)
        assert database.needs_scrubbing
    assert database.scrub()
    assert not any(b"Quux" in path.read_bytes() for path in database.path.parent.iterdir())


def test_a_file_that_is_not_ours_or_is_newer_is_refused_and_left_whole(database, tmp_path):
    database.rows("PRAGMA user_version = 4")
    database.close()
    (tmp_path / "text").write_text("name,location\n" * 100)
    foreign = sqlite3.connect(tmp_path / "foreign")
    foreign.execute("CREATE TABLE grades (name)")
    foreign.close()
    causes = {
        database.path: "newer",
        tmp_path / "text": "not a database",
        tmp_path / "foreign": "another",
    }
    for path, cause in causes.items():
        before = path.read_bytes()
        with pytest.raises(abm.InputError, match=cause):
            Database(path).open()
        assert path.read_bytes() == before


def test_a_new_room_never_gets_a_code_that_is_taken(database, monkeypatch):
    letters = iter("B" * 10 + "C" * 5)
    monkeypatch.setattr(secrets, "choice", lambda _: next(letters))
    assert [room_of(database)[0].code for _ in range(2)] == ["BBBBB", "CCCCC"]


@pytest.mark.skipif(os.name != "posix", reason="Only POSIX has these permissions.")
def test_only_its_owner_can_read_the_file_of_names(database):
    room_of(database, "A")
    assert stat.S_IMODE(database.path.stat().st_mode) == 0o600
