import base64
import json

import httpx
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import abm
import scenarios
from scenarios.files.examples import examples
from scenarios.files.kinds import KINDS
from scenarios.rosters import roster
from scenarios.webapp.server.answers import answer
from scenarios.webapp.server.edits import Edit, edited

TEAM = {"shock_rate": 1, "effort_cost": 0.1}


def design(server, **request):
    return httpx.post(f"{server}/api/design", json=request, timeout=60, trust_env=False)


def upload(name, text):
    return {"name": name, "content": base64.b64encode(text.encode()).decode()}


def after(example, *edits):
    scenario = scenarios.load(example)
    for edit in edits:
        scenario = edited(scenario, Edit.checked(edit))
    return abm.eliminate(scenario.game())


def test_edits_change_what_they_name():
    assert after("lab", {"action": "layer", "worker": 3, "value": 0}).layers == ((3,), (1,), (2,))
    assert after("lab", {"action": "move", "worker": 1, "value": "0,9"}).layers == (
        (2,),
        (3,),
        (1,),
    )
    assert after("cycle", {"action": "unlink", "monitor": 3, "worker": 2}).robust
    assert after("lab", {"action": "link", "monitor": 3, "worker": 2}).cycles == ((2, 3),)
    assert (
        after("lab", {"action": "bonus", "rule": 3, "value": 0.1}).judgements[2].eliminated
        == "work"
    )
    renamed = after(
        "sandwich", {"action": "rename", "worker": 2, "value": "Zed"}, {"action": "add"}
    )
    assert (renamed.game.team.names, renamed.layers) == (
        ("Ada", "Zed", "Worker 3"),
        ((2,), (1,), (3,)),
    )
    assert after("custom", {"action": "remove", "worker": 2}).edges == ((0, 1), (1, 2))
    assert (
        after("confidential", {"action": "kind", "value": "custom"}).layers
        == after("confidential").layers
    )


def test_edits_of_an_org_chart():
    moved = after("firm", {"action": "manager", "worker": 9, "value": "Faye Chu"})
    assert (6, 9) in moved.edges
    assert after("lab", {"action": "manager", "worker": 3, "monitor": 0}).game.managers == (0, 1, 0)
    lost = [{"action": "lose", "worker": 10}, {"action": "bonus", "rule": 11, "value": 9}]
    assert after("firm", *lost).game.expected_pay[9] == 0
    assert after("firm", *lost, lost[0]).robust
    smaller = after("firm", lost[0], {"action": "remove", "worker": 3}).game
    assert (smaller.managers[:6], smaller.lost) == ((0, 1, 1, 1, 1, 5), (9,))
    hired = after(
        "firm", {"action": "add"}, {"action": "department", "worker": 25, "value": "sales"}
    )
    assert (hired.game.team.locations[-1], hired.game.managers[-1]) == ("Sales", 0)


@pytest.mark.parametrize("key", ["shock_rate", "effort_cost", "principal_location"])
def test_a_setting_moves_no_worker(key):
    start = scenarios.load(TEAM | {"workers": 2, "locations": "robust"})
    changed = edited(start, Edit(action="set", key=key, value="0.3"))
    assert changed.game().team.locations == start.game().team.locations


edits = st.fixed_dictionaries(
    {
        "action": st.sampled_from(
            [
                "set",
                "kind",
                "move",
                "nudge",
                "rename",
                "cost",
                "add",
                "remove",
                "layer",
                "link",
                "unlink",
                "bonus",
                "manager",
                "department",
                "lose",
            ]
        ),
        "worker": st.integers(0, 3),
        "monitor": st.integers(0, 3),
        "rule": st.integers(0, 3),
        "key": st.sampled_from(["epsilon", "p", "effort_cost", "principal_location"]),
        "value": st.sampled_from(["0.5", "0", "1", "0.1", "", *KINDS]),
    }
)


@settings(max_examples=200)
@given(st.sampled_from(list(examples())), st.lists(edits, max_size=6))
def test_any_edits_leave_a_scenario_that_saves_and_opens(example, changes):
    scenario = scenarios.load(example)
    for change in changes:
        try:
            candidate = edited(scenario, Edit.checked(change))
            candidate.game()
        except abm.InputError:
            continue
        scenario = candidate
    assert scenarios.load(scenario.data()).game() == scenario.game()


@pytest.mark.parametrize("example", examples())
def test_links_and_downloads_hold_the_whole_scenario(server, example):
    view = design(server, example=example).json()
    assert view["stepper"]["robust"] == scenarios.run(example).robust
    assert design(server, link=view["link"]).json() == view
    assert design(server, file=upload("s.toml", view["toml"])).json() == view


def test_no_request_makes_the_server_read_a_file(server):
    named = "shock_rate = 1\neffort_cost = 1\nroster = 'private.csv'"
    for request in (
        {"scenario": TEAM | {"roster": "private.csv"}},
        {"scenario": TEAM | {"Roster": "private.csv"}},
        {"scenario": "private.csv"},
        {"example": "private.csv"},
        {"lesson": "private.csv"},
        {"file": upload("s.toml", named)},
        {"file": upload("private.csv", "")},
        {"example": "lab", "edit": {"action": "set", "key": "roster", "value": "private.csv"}},
    ):
        response = design(server, **request)
        assert (response.status_code, "Secret" in response.text) == (400, False)
    assert httpx.get(f"{server}/private.csv", trust_env=False).status_code == 404


@pytest.mark.parametrize(
    ("scenario", "status", "message"),
    [
        ({"workers": 100_000, "locations": "first-best"}, 400, "limit of 120"),
        ({"workers": 13, "contract": {"kind": "confidential", "p": 0.1}}, 400, "types"),
        ({"locations": [0.5], "description": "x" * 300_000}, 413, "256 kB"),
        (
            {
                "locations": [0.5] * 12,
                "contract": {
                    "kind": "custom",
                    "pay": [{"worker": 1, "match": list(range(2, 13)), "bonus": 1}],
                },
            },
            400,
            "signals in one clause",
        ),
    ],
)
def test_heavy_requests_are_refused(server, scenario, status, message):
    response = design(server, scenario=TEAM | scenario)
    assert (response.status_code, message in response.json()["error"]) == (status, True)


def test_malformed_requests_and_foreign_hosts_are_refused(server):
    with httpx.Client(base_url=server, trust_env=False, timeout=60) as client:
        for body in (b"", b"[]", b"\xff", b"[" * 99_999, b'{"link": "!!"}'):
            response = client.post(
                "/api/design", content=body, headers={"content-type": "application/json"}
            )
            assert response.status_code == 400
        assert client.post("/api/design", content=b"{}").status_code == 415
        assert client.get("/", headers={"host": "other.invalid"}).status_code == 400


def test_a_busy_port_is_explained(server, cli):
    assert "another --port" in cli("serve", "--port", server.rsplit(":")[-1], status=2).err


@pytest.mark.parametrize(("location", "status"), [("0.5", 200), ("7", 400)])
def test_an_uploaded_roster_is_read_once_and_has_its_menus(monkeypatch, location, status):
    opened, open_table = [], roster.open_table

    def counted(*arguments):
        opened.append(arguments)
        return open_table(*arguments)

    monkeypatch.setattr(roster, "open_table", counted)
    request = {"file": upload("team.csv", f"name,location\nAda,0.2\nBo,{location}\n")}
    found, text = answer("design", json.dumps(request).encode(), {})
    assert found == status
    assert json.loads(text)["columns"]["headers"] == ["name", "location"]
    assert len(opened) == 1


def scoreboard(**contract):
    scenario = TEAM | {"locations": [0.2, 0.5, 0.85], "contract": {"kind": "chain", **contract}}
    _, text = answer("design", json.dumps({"scenario": scenario}).encode(), {})
    return dict(json.loads(text)["figures"])


@pytest.mark.parametrize(
    "contract",
    [
        {},
        {"epsilon": -0.05},
        {"kind": "star", "epsilon": 50},
        {"kind": "best-chart"},
        {"kind": "custom", "pay": [{"worker": 1, "match": [0], "bonus": 9}]},
    ],
)
def test_the_benchmark_is_the_least_robust_pay_whatever_the_contract(contract):
    assert scoreboard(**contract)["Cheapest robust"] == scoreboard(epsilon=0)["Expected pay"]
