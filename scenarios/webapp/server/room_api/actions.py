"""What one can do to a room by a single ``POST``: who may, the body that it takes, and the deed."""

from collections.abc import Callable, Mapping
from functools import partial
from typing import Any

from abm.errors import one_of
from scenarios.files.schema import Section, Text, Whole
from scenarios.webapp.lessons.lesson import Lesson
from scenarios.webapp.rooms import challenges, new_phones, questions, rehearsal
from scenarios.webapp.rooms.room import Room, Settings
from scenarios.webapp.rooms.views import open_period
from scenarios.webapp.server.room_api.auth import Caller, Role

Action = Callable[[Caller, Any], dict[str, Any]]
_STAGES = ("tally", "answer", "solution", "done")


class _Newcomer(Section):
    name: Text
    token: Text | None = None


class _Claim(Section):
    name: Text
    token: Text


class _Period(Section):
    period: Whole


class _Choice(_Period):
    action: Text


class _Removal(Section):
    player: Whole


class _Move(Section):
    player: Whole
    number: Whole


class _LessonName(Section):
    lesson: Text


class _Stage(Section):
    stage: Text


class _Vote(Section):
    question: Whole
    choice: Whole


class _Rehearsal(Section):
    robots: bool = True


def actions(lessons: Mapping[str, Lesson]) -> dict[str, tuple[Role, Action]]:
    """Each action with the role that may take it, by the last word of its route."""

    def put(deed: Callable[[Room, str, Lesson], None], caller: Caller, data: Any) -> dict[str, Any]:
        name = one_of(_LessonName.checked(data).lesson, lessons, "lesson")
        deed(caller.room, name, lessons[name])
        return {}

    return {
        "join": ("anyone", _join),
        "claim": ("anyone", _claim),
        "choose": ("student", _choose),
        "vote": ("student", _vote),
        "advance": ("teacher", _advance),
        "slump": ("teacher", partial(_advance, slump=True)),
        "settings": ("teacher", _settings),
        "remove": ("teacher", _remove),
        "move": ("teacher", _move),
        "rehearse": ("teacher", _rehearse),
        "ask": ("teacher", partial(put, questions.ask)),
        "challenge": ("teacher", partial(put, challenges.set_challenge)),
        "show": ("teacher", _show),
    }


def _join(caller: Caller, data: Any) -> dict[str, Any]:
    newcomer = _Newcomer.checked(data)
    return {"token": caller.room.join(newcomer.name, newcomer.token)}


def _claim(caller: Caller, data: Any) -> dict[str, Any]:
    claim = _Claim.checked(data)
    return {"number": new_phones.claim(caller.room, claim.name, claim.token)}


def _choose(caller: Caller, data: Any) -> dict[str, Any]:
    choice = _Choice.checked(data)
    assert caller.player
    caller.room.choose(caller.player, choice.period, choice.action)
    return choice.data()


def _vote(caller: Caller, data: Any) -> dict[str, Any]:
    vote = _Vote.checked(data)
    assert caller.player
    questions.vote(caller.room, caller.player, vote.question, vote.choice)
    return vote.data()


def _advance(caller: Caller, data: Any, *, slump: bool = False) -> dict[str, Any]:
    rehearsal.advance(caller.room, _Period.checked(data).period, slump=slump)
    return {"period": open_period(caller.room)}


def _settings(caller: Caller, data: Any) -> dict[str, Any]:
    caller.room.change_settings(Settings.checked(data))
    return caller.room.settings.data()


def _remove(caller: Caller, data: Any) -> dict[str, Any]:
    caller.room.remove(_Removal.checked(data).player)
    return {}


def _move(caller: Caller, data: Any) -> dict[str, Any]:
    move = _Move.checked(data)
    new_phones.move_seat(caller.room, move.player, move.number)
    return {}


def _rehearse(caller: Caller, data: Any) -> dict[str, Any]:
    (rehearsal.fill if _Rehearsal.checked(data).robots else rehearsal.empty)(caller.room)
    return {"robots": len(caller.room.players(only_simulated=True))}


def _show(caller: Caller, data: Any) -> dict[str, Any]:
    stage = one_of(_Stage.checked(data).stage, _STAGES, "stage")
    if stage == "done":
        caller.room.return_to_the_game()
    elif stage == "solution":
        challenges.reveal(caller.room)
    else:
        questions.show(caller.room, stage)
    return {}
