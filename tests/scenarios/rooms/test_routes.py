"""The class game as a script sees it, on a real server."""

import json
from concurrent.futures import ThreadPoolExecutor
from contextlib import ExitStack
from copy import copy

import pytest
from websockets.exceptions import ConnectionClosed
from websockets.sync.client import connect

from scenarios.webapp.lessons.lesson import read_lessons
from scenarios.webapp.rooms import limits
from scenarios.webapp.server.links import link_of
from tests.serving import Script, Served, bearer, check_default_wages

PROMISED = {
    "part",
    "period",
    "team",
    "worker",
    "player",
    "robot",
    "action",
    "report",
    "wage",
    "payoff",
}


@pytest.fixture
def room(server):
    return Script(server, seed=1)


def live(room):
    return connect(f"ws{room.url.removeprefix('http')}/live", proxy=None)


def next_view(socket, wanted=lambda _: True):
    while not wanted(view := json.loads(socket.recv(timeout=60))):
        pass
    return view


def test_a_whole_class_by_the_promised_routes(room):
    tokens = [room.join(f"Student {k}") for k in range(7)]
    assert room.choose(tokens[0], 1, "work") == 409
    assert [room.order("advance", period=0) for _ in range(2)] == [{"period": 1}] * 2
    assert room.rows() == []
    for period in range(1, 17):
        for k, token in enumerate(tokens):
            assert room.choose(token, period, "shirk" if (k + period) % 3 == 0 else "work") == 200
        following = {"period": period + 1 if period < 16 else None}
        assert [room.order("advance", period=period) for _ in range(2)] == [following] * 2
    rows = room.rows()
    assert (len(rows), rows[0].keys() >= PROMISED) == (16 * 8, True)
    check_default_wages(rows, first_of_chain=9)
    for row in filter(lambda row: row["player"], rows):
        shirked = (int(row["player"][-1]) + int(row["period"])) % 3 == 0
        assert (row["action"], row["robot"]) == ("shirk" if shirked else "work", "0")


def test_a_choice_can_change_until_its_period_closes(room):
    token = room.join("Ann")
    room.order("advance", period=0)
    assert [room.choose(token, 1, action) for action in ("work", "shirk", "nap")] == [200, 200, 400]
    assert (
        room.choose(token, 2, "work"),
        room.post("advance", room.key, period=2).status_code,
    ) == (409, 409)
    room.order("advance", period=1)
    assert room.choose(token, 1, "work") == 409
    assert [row["action"] for row in room.rows() if row["player"]] == ["shirk"]


def test_whatever_was_acknowledged_during_a_closing_is_in_the_results(room):
    tokens = {str(k): room.join(str(k)) for k in range(40)}
    room.order("advance", period=0)
    with ThreadPoolExecutor(8) as pool:
        answers = {}
        for name, token in tokens.items():
            answers[name] = pool.submit(room.choose, token, 1, "shirk")
            if name == "20":
                pool.submit(room.order, "advance", period=1)
    stored = {row["player"]: row["robot"] == "0" for row in room.rows()}
    assert stored == {name: answer.result() == 200 for name, answer in answers.items()}


def test_only_the_key_controls_a_room_and_only_a_token_chooses(room, server):
    token, other = room.join("Ann"), Script(server)
    stranger = other.join("Bob")
    requests = [
        *(("POST", name) for name in ("advance", "slump", "settings", "remove", "ask", "show")),
        *(("POST", name) for name in ("rehearse", "challenge", "move")),
        *(("GET", name) for name in ("results.csv", "votes.csv", "solved.csv")),
        *(("GET", name) for name in ("debrief", "addresses")),
        ("DELETE", ""),
    ]
    for method, name in requests:
        for secret, status in ((None, 401), ("wrong", 403), (token, 403), (other.key, 403)):
            url = f"{room.url}/{name}".rstrip("/")
            answer = room.client.request(method, url, json={"period": 0}, headers=bearer(secret))
            assert (answer.status_code, "key" in answer.json()["error"]) == (status, True)
    assert room.view()["period"] == 0
    room.order("advance", period=0)
    assert [room.choose(each, 1, "work") for each in (None, room.key, stranger)] == [401, 403, 403]
    assert room.get("", stranger).status_code == 403


def test_nobody_sees_a_choice_before_its_period_closes(room):
    chooser, neighbour = room.join("Ann"), room.join("Bob")
    room.order("advance", period=0)
    before, seen = room.view(neighbour), []
    for action in ("work", "shirk"):
        room.choose(chooser, 1, action)
        seen.append((room.view(), room.view(neighbour), room.rows()))
    assert seen[0] == seen[1]
    assert seen[0][1] == before
    assert [each["chosen"] for each in seen[0][0]["players"]] == [True, False]


def test_changes_are_pushed_and_a_removed_player_is_told(room):
    token = room.join("Ann")
    with live(room) as phone, live(room) as projector, live(room) as stranger:
        for socket, secret in ((phone, token), (projector, room.key), (stranger, "wrong")):
            socket.send(secret)
        assert next_view(stranger)["status"] == 403
        with pytest.raises(ConnectionClosed):
            stranger.recv(timeout=60)
        assert next_view(phone)["period"] == 0
        room.order("advance", period=0)
        assert next_view(phone)["seat"]["role"] == "Ada"
        room.choose(token, 1, "work")
        (ann,) = next_view(projector, lambda view: view["players"][0]["chosen"])["players"]
        room.order("remove", player=ann["id"])
        assert "taken you out" in next_view(phone, lambda view: "error" in view)["error"]
    room.order("advance", period=1)
    assert {row["player"] for row in room.rows()} == {""}


def test_a_period_closes_by_the_timer_unless_the_room_is_paused_or_asked(server):
    room = Script(server, timer=600)
    room.order("advance", period=0)
    assert 500 < room.view()["seconds"] <= 600
    room.order("ask", lesson="2-chain")
    assert room.view()["seconds"] is None
    room.order("show", stage="done")
    assert room.order("settings", paused=True)["timer"] == 600
    assert room.view()["seconds"] is None
    with live(room) as projector:
        projector.send(room.key)
        room.order("settings", paused=False, timer=1)
        assert next_view(projector, lambda view: view["period"] > 2)["parts"][0]["shares"]
    room.order("settings", paused=True)


def test_a_game_is_paused_only_while_a_period_could_close_by_itself(server):
    room = Script(server, timer=600, paused=True)
    token = room.join("Ann")
    room.order("advance", period=0)
    for settings, paused in (({}, True), ({"timer": 0}, False), ({"auto_close": True}, True)):
        room.order("settings", **settings)
        assert room.view()["paused"] == room.view(token)["paused"] == paused


def test_a_period_closes_once_everyone_has_chosen_if_the_teacher_wants(server):
    room = Script(server, auto_close=True, timer=600)
    tokens = room.join("Ann"), room.join("Bob")
    room.order("advance", period=0)
    room.choose(tokens[0], 1, "work")
    assert room.view()["seconds"] > 500
    with live(room) as phone:
        phone.send(tokens[0])
        room.choose(tokens[1], 1, "work")
        assert next_view(phone, lambda view: view["last"])["period"] == 2


def test_a_question_shows_its_tally_before_its_answer(room):
    tokens = [room.join(name) for name in "ABC"]
    room.order("ask", lesson="1-agreement")
    number = room.view(tokens[0])["question"]["id"]

    def vote(token, choice):
        return room.post("vote", token, question=number, choice=choice).status_code

    def shown():
        views = (room.view(secret)["question"] for secret in (room.key, tokens[0]))
        (both,) = {(view["votes"], str(view["tally"]), view["answer"]) for view in views}
        return both

    assert [vote(tokens[0], 2), vote(tokens[0], 1), vote(tokens[1], 3), vote(tokens[2], 4)] == [
        200,
        200,
        200,
        400,
    ]
    assert shown() == (2, "None", None)
    room.order("show", stage="tally")
    assert (vote(tokens[2], 2), shown()) == (409, (2, "[1, 0, 1]", None))
    room.order("show", stage="answer")
    assert shown() == (2, "[1, 0, 1]", 2)
    room.order("ask", lesson="2-chain")
    assert (vote(tokens[2], 1), shown()) == (409, (0, "None", None))


def test_a_challenge_counts_those_whose_design_solves_it(server):
    room, lesson = Script(server, timer=600), read_lessons()["4-mutual"]
    ann, bob = room.join("Ann"), room.join("Bob")
    room.order("advance", period=0)
    room.order("challenge", lesson="4-mutual")
    number = room.view(ann)["challenge"]["id"]

    def solve(token, link):
        return room.post("solve", token, challenge=number, link=link)

    start, solution = (link_of(lesson.scenarios[name]) for name in ("nash", "mended"))
    assert solve(bob, start).json()["text"].startswith("Not solved yet")
    assert [solve(bob, "cut").status_code, solve(room.key, solution).status_code] == [400, 403]
    assert [solve(ann, solution).json()["solved"] for _ in range(2)] == [True, True]
    teacher = room.view()
    assert teacher["challenge"]["solvers"] == [teacher["players"][0]["id"]]
    assert teacher["seconds"] is None
    assert [room.view(token)["challenge"]["solved"] for token in (ann, bob)] == [True, False]
    room.order("ask", lesson="2-chain")
    assert (room.view(bob)["challenge"], solve(bob, solution).status_code) == (None, 409)


@pytest.mark.parametrize("name", read_lessons())
def test_the_solution_that_the_projector_shows_solves_the_challenge(server, name):
    room = Script(server)
    token = room.join("Ann")
    room.order("challenge", lesson=name)
    shown = room.client.post(f"{server}/api/sketches", json={"lesson": name}).json()
    number = room.view()["challenge"]["id"]
    assert room.post("solve", token, challenge=number, link=shown["link"]).json()["solved"]


def test_robot_students_choose_by_themselves_and_are_never_too_late(server):
    room = Script(server)
    assert room.order("rehearse") == {"robots": 24}
    room.order("advance", period=0)
    room.order("advance", period=1)
    assert room.view()["parts"][0]["shares"][0]["choices"] == 24
    with live(room) as projector:
        projector.send(room.key)
        assert next_view(projector, lambda view: any(each["chosen"] for each in view["players"]))
    assert room.post("rehearse", room.key, robots=False).status_code == 409


def test_one_who_closes_her_page_is_shown_as_away_and_no_longer_waited_for(server):
    room = Script(server, auto_close=True)
    ann, bob = room.join("Ann"), room.join("Bob")
    room.order("advance", period=0)
    with live(room) as phone:
        phone.send(bob)
        next_view(phone)
    with live(room) as projector:
        projector.send(room.key)
        room.choose(ann, 1, "work")
        view = next_view(projector, lambda view: view["period"] == 2)
    assert [player["away"] for player in view["players"]] == [False, True]


def test_the_debrief_puts_robots_through_the_slumps_of_the_class(server):
    room = Script(
        server, parts=[{"example": "mutual", "periods": 2}, {"example": "river", "periods": 4}]
    )
    for period in range(5):
        room.order("slump" if period == 4 else "advance", period=period)
    mutual, chain = room.get("debrief", room.key).json()["parts"]
    assert mutual["robots"] == {"work": [1, 1], "shirk": [0, 0]}
    assert chain["robots"] == {"work": [1, 0, 0.25, 0.5], "shirk": [0.25, 0, 0.25, 0.5]}
    assert (mutual["predictions"][2], chain["predictions"][2]) == (
        "undecided",
        "sure to work, round\xa03",
    )


@pytest.mark.parametrize(
    ("body", "cause"),
    [
        ({"seed": -1}, "seed"),
        ({"timer": 1e9}, "3,600"),
        ({"timmer": 5}, "timer"),
        ({"parts": [{}]}, "no design"),
        ({"parts": [{"example": "river", "periods": 60}] * 2}, "limit of 100"),
        ({"parts": [{"example": "river"}] * 7}, "limit of 6"),
        ({"parts": [{"example": "private.csv"}]}, "not known"),
        (
            {"parts": [{"scenario": {"shock_rate": 1, "roster": "private.csv"}}]},
            "cannot read files",
        ),
    ],
)
def test_a_room_that_cannot_be_is_refused_in_words(server, body, cause):
    answer = Script.client.post(f"{server}/api/rooms", json=body)
    assert (answer.status_code, cause in answer.json()["error"]) == (400, True)


def test_malformed_requests_are_refused_in_words(room, server):
    headers = bearer(room.key) | {"content-type": "application/json"}
    bodies = (
        b"[]",
        b"\xff",
        b"{",
        b'{"period": 1e300}',
        b'{"player": 1e300}',
        b'{"name": [1]}',
        b" " * 5000,
    )
    routes = ("join", "claim", "advance", "remove", "move", "settings", "show")
    for route in (*routes, "rehearse", "challenge"):
        for body in bodies:
            answer = room.client.post(f"{room.url}/{route}", content=body, headers=headers)
            too_early = (route, body) == ("advance", b'{"period": 1e300}')
            assert answer.status_code == (409 if too_early else 413 if len(body) > 4000 else 400)
            assert answer.json()["error"]
    assert room.client.post(f"{server}/api/rooms", content=b"{}").status_code == 415
    assert room.client.post(f"{server}/api/rooms/AAAAA/join", json={"name": "A"}).status_code == 404
    room.order("settings", locked=True)
    assert "locked" in room.post("join", None, name="A").json()["error"]
    room.client.delete(room.url, headers=headers).raise_for_status()
    assert room.get("results.csv", room.key).status_code == 404


def test_a_full_class_joins_from_one_address_and_a_flood_stops_only_its_sender(room):
    pest, other, *_ = (room.join(str(k)) for k in range(limits.PLAYERS))
    assert room.post("join", None, name="One more").status_code == 409
    room.order("advance", period=0)
    assert any(room.choose(pest, 1, "work") == 429 for _ in range(2000))
    assert room.choose(other, 1, "work") == 200


def test_after_a_kill_the_class_goes_on_with_the_same_worlds(server, tmp_path):
    def play(room, between):
        tokens = [room.join(name) for name in "ABCDEF"]
        room.order("advance", period=0)
        for period in range(1, 5):
            assert {room.choose(token, period, "shirk") for token in tokens[period:]} == {200}
            between(period)
            room.order("advance", period=period)
        # A code and an id differ from room to room, so an id is compared by whom it stands for.
        names = {"": ""} | {str(each["id"]): each["name"] for each in room.view()["players"]}
        rows = [row | {"room": "", "player_id": names[row["player_id"]]} for row in room.rows()]
        return tokens, rows

    with Served(tmp_path) as served:
        room = Script(served.url, seed=9, timer=600)
        tokens, rows = play(room, lambda period: period == 2 and (served.kill(), served.start()))
        assert room.view()["seconds"] > 0
        written = b"".join(path.read_bytes() for path in tmp_path.iterdir())
    assert rows == play(Script(server, seed=9), lambda _: None)[1]
    assert [secret for secret in (room.key, *tokens) if secret.encode() in written] == []
    assert "Traceback" not in served.log.read_text()


def test_two_servers_on_one_file_keep_a_room_whole(server, served_folder):
    room = Script(server)
    room.order("advance", period=0)
    with Served(served_folder) as second, ThreadPoolExecutor(1) as pool:
        elsewhere = copy(room)
        elsewhere.url = room.url.replace(server, second.url)
        joining = pool.submit(lambda: [elsewhere.join(str(k)) for k in range(150)])
        for period in range(1, 16):
            assert room.order("advance", period=period) == {"period": period + 1}
        joining.result()
        assert (elsewhere.view()["period"], len(room.view()["players"])) == (16, 150)


def test_the_word_bearer_may_come_in_any_case(room):
    answer = room.client.get(room.url, headers={"Authorization": f"bearer {room.key}"})
    assert answer.status_code == 200


def test_the_teacher_has_no_vote(room):
    room.order("ask", lesson="1-agreement")
    number = room.view()["question"]["id"]
    assert room.post("vote", room.key, question=number, choice=1).status_code == 403


def test_an_address_too_long_to_scan_is_refused(room):
    answer = room.get(f"addresses?page={'x' * 301}", room.key)
    assert (answer.status_code, "limit of 300" in answer.json()["error"]) == (400, True)


def test_one_person_can_have_a_room_open_only_so_many_times(room):
    token = room.join("Ann")
    with ExitStack() as pages:

        def status(secret):
            socket = pages.enter_context(live(room))
            socket.send(secret)
            return next_view(socket).get("status", 200)

        assert [status(token) for _ in range(9)] == [200] * 8 + [429]
        assert status(room.key) == 200
