"""Named designs in a scenario, and comparisons that say what they compare."""

import json
from pathlib import Path

import pytest
from matplotlib.text import Text

import abm
import scenarios
import viz
from scenarios.text.people import hierarchies
from scenarios.webapp.server.answers import answer
from tests.scenarios.test_terms import rows

LAB = (
    'shock_rate = 1\neffort_cost = 0.1\nlocations = [0.2, 0.5, 0.85]\nnames = ["Ada", "Bo", "Cy"]\n'
)
FIRM = {
    "shock_rate": 0.2,
    "effort_cost": 0.1,
    "names": ["Ada", "Bo", "Cy", "Dee"],
    "departments": ["Eng", "Eng > Data", "Eng > Data", "Sales"],
}
SHAPES = ["chain", "star", "two chains", "two teams", "hub"]


def output(cli, *arguments):
    return json.loads(cli(*arguments, "--json").out)


def lab_with(text):
    Path("s.toml").write_text(LAB + text)
    return "s.toml"


def words_in(result):
    return [each.get_text() for each in viz.draw(result).findobj(Text)]


def test_the_first_design_stands_unless_there_is_a_contract_or_another_is_picked(cli):
    designs = "[designs.Mine]\nmanagers = [0, 1, 1]\n[designs.star]\n"
    found = output(cli, "run", lab_with(designs), "--out", "r.json")
    assert found["edges"] == [[0, 1], [1, 2], [1, 3]]
    assert output(cli, "run", "r.json") == found
    assert output(cli, "run", "s.toml", "--lose", "Cy")["edges"] == [[0, 1], [1, 2]]
    assert output(cli, "run", "s.toml", "--design", "STAR")["edges"] == [[0, 1], [0, 2], [0, 3]]
    assert output(cli, "run", lab_with(designs + "[contract]\n"))["edges"] == [
        [0, 1],
        [1, 2],
        [2, 3],
    ]
    assert output(cli, "run", "s.toml", "--design", "Mine")["edges"] == found["edges"]


def test_a_designs_managers_are_its_own():
    designs = {"new": {"managers": [0, 1, 2, 0]}, "today": {}}
    found = scenarios.compare(FIRM | {"managers": [0, 0, 0, 0], "designs": designs})
    assert [each.trace.game.managers for each in found.designs] == [(0, 1, 2, 0), (0, 0, 0, 0)]


def test_every_command_that_takes_a_scenario_picks_a_design(cli):
    star = ("shapes", "--design", "star")
    assert output(cli, "simulate", *star, "--worlds", 10)["learning"]["rows"][1]["effort"] == 1
    assert output(cli, "compare", *star)["rows"][-1]["design"] == "own (star)"
    assert "designs" not in output(cli, "assign", *star)["scenario"]
    cli("sweep", *star, "--vary", "shock_rate=1", "--jobs", 1)
    cli("sweep", "shapes", "--vary", "design=two chains,hub", "--jobs", 1, "--out", "d.csv")
    assert [row["rounds"] for row in rows("sweep.csv") + rows("d.csv")] == ["1", "4", "2"]


def test_compare_has_exactly_the_named_rows_and_those_typed(cli):
    source = lab_with(
        "managers = [0, 0, 0]\n[contract]\n[designs.star]\n[designs.b]\nkind = 'nash'"
    )
    found = output(cli, "compare", source, "3/1,2")
    assert [row["design"] for row in found["rows"]] == ["star", "b", "Cy > Ada, Bo"]
    assert "advice" not in found
    assert "no named designs" in cli("compare", source, "--moves-out", "m.csv", status=2).err


def test_vary_adds_the_winners_to_the_json_and_writes_the_prices(cli):
    files = ("--out", "p.csv", "--out", "w.tex", "--out", "w.svg")
    found = output(cli, "compare", "shapes", "--vary", "accuracy=0.6:1", *files)
    assert found["rows"] == output(cli, "compare", "shapes")["rows"]
    first, second = (pytest.approx(value, abs=1e-6) for value in (0.681930, 0.748293))
    assert found["winners"] == [
        {"design": "star", "low": 0.6, "high": first},
        {"design": "two chains", "low": first, "high": second},
        {"design": "chain", "low": second, "high": 1},
    ]
    assert [row["design"] for row in rows("p.csv")] == SHAPES * 101
    assert r"two chains & 0.6819296 & 0.7482927 \\" in Path("w.tex").read_text()
    assert ">0.748<" in Path("w.svg").read_text("utf-8")


def test_a_second_key_gives_a_map(cli):
    vary = ("--vary", "accuracy=0.6:1:20", "--vary", "Shock-Rate=0.5:4:10")
    printed = cli("compare", "shapes", *vary, "--out", "m.json").out
    assert "... chain   ### star   ooo two chains" in printed
    cells = json.loads(Path("m.json").read_text())["map"]
    assert cells[0] == {"accuracy": 0.6, "shock_rate": 0.5, "design": "star"}
    assert (len(cells), cells[-1]["design"]) == (200, "chain")


def test_keys_are_named_as_in_a_sweep_and_reach_only_the_designs_that_have_them(cli):
    pay = "pay = [{worker = 1, match = [0], bonus = 1}]"
    Path("s.toml").write_text(
        "shock_rate = 1\neffort_cost = 0.1\nlocations = [0]\n[designs.star]\nepsilon = 0\n"
        f"[designs.mine]\nkind = 'custom'\n{pay}"
    )
    winners = output(cli, "compare", "s.toml", "--vary", "pay.1.bonus=0:1")["winners"]
    assert [tuple(each.values()) for each in winners] == [(None, 0, 0.2), ("mine", 0.2, 1)]
    printed = cli("compare", "lab", "--vary", "effort_cost.Cy=0.001:0.1").out
    assert "As effort cost of Cy rises from 0.001 to 0.1" in printed


def test_the_least_wages_follow_a_varied_p():
    found = scenarios.compare("confidential", vary={"p": (0.01, 0.5, 3)})
    assert found.stretches == (("confidential, least wages", 0.01, 0.5),)


def test_named_tasks_are_assigned_anew_at_each_value():
    team = {"effort_cost": 0.1, "workers": 3, "locations": "robust", "designs": {"chain": {}}}
    for row in scenarios.compare(team, vary={"shock_rate": (1, 2, 2)}).rows():
        assert row["cost"] == scenarios.compare(team, shock_rate=row["shock_rate"]).best.cost


def test_a_named_design_past_a_limit_keeps_its_row():
    team = FIRM | {"names": None, "departments": ["A"] * 14}
    source = team | {"designs": {"best": {"kind": "optimal"}, "star": {}}}
    assert [row["cost"] is None for row in scenarios.compare(source).rows()] == [False, True]
    found = scenarios.compare(source, vary={"shock_rate": (0.1, 1, 2)})
    assert "Design 'best' is left out where it is past a limit. 14 workers" in found.summary()


@pytest.mark.parametrize(
    ("text", "arguments", "message"),
    [
        ("[designs]", (), "designs: {} names no design. Write a line"),
        ("[[designs]]\nkind = 'star'", (), "names no design"),
        ("[designs]\na = 'star'", (), "designs.a: 'star' is no table of keys"),
        (
            "[designs.a]\nkind = 'str'",
            (),
            "designs.a.kind: 'str' is not known. Did you mean 'star'",
        ),
        ("[designs.a]\nkinds = 'star'", (), "designs.a.kinds: This key"),
        ("[designs.a]\nshock_rate = 2", (), "designs.a.shock_rate: All designs share"),
        ("[designs.a]\nkind = 'hierarchy'", (), "designs.a.layers: Kind 'hierarchy' needs"),
        ("[designs.a]\nkind = 'chart'", (), "designs.a.managers: Kind 'chart' needs"),
        ("[designs.a]\n[designs.b]\nmanagers = [0, 3, 2]", (), "designs.b.managers: The reporting"),
        (
            "[designs.a]\nkind = 'hierarchy'\nlayers = 'Ada > Bo'",
            (),
            "designs.a.layers: Cy is in no",
        ),
        ("[designs.flat]", ("--design", "flt"), "no design 'flt'. Did you mean 'flat'"),
        ("", ("--design", "a"), "has no designs to pick 'a' from"),
        ("", ("--vary", "kind=chain:star"), "kind: This key cannot vary"),
        ("", ("--vary", "workers=2:9"), "workers: This key cannot vary"),
        ("", ("--vary", "accuracy=0.6,0.9"), "accuracy: '0.6,0.9' is not LOW:HIGH"),
        ("", ("--vary", "acuracy=0.6:1"), "Did you mean 'accuracy'"),
        ("", ("--vary", "accuracy=0.4:1"), "accuracy: 0.4 is no better than a coin toss"),
        ("", ("--vary", "p=0.1:0.2"), "p: None of the designs has this key"),
        ("", ("--vary", "accuracy=0.6:1", "--all"), "Leave out --all"),
        ("", ("--vary", "accuracy=0.6:1", "--vary", "accuracy=0.7:1"), "Give each key once"),
        ("", ("--bare",), "for the figure of --vary"),
    ],
)
def test_a_mistake_is_refused_with_its_name_and_a_remedy(cli, text, arguments, message):
    assert message in cli("compare", lab_with(text), *arguments, status=2).err


def test_departments_refuse_a_design_of_the_line_by_its_name():
    with pytest.raises(abm.InputError, match=r"designs\.deep\.kind: Kind 'chain' needs tasks on"):
        scenarios.load(FIRM | {"designs": {"star": {}, "deep": {"kind": "chain"}}})


def test_the_sandbox_keeps_the_designs_until_an_edit_and_says_so():
    def view(**request):
        return json.loads(answer("design", json.dumps(request).encode(), {})[1])

    opened = view(example="shapes")
    assert list(opened["scenario"]["designs"]) == SHAPES
    assert "an edit keeps only that" in opened["notes"][0]
    edited = view(scenario=opened["scenario"], edit={"action": "add"})
    assert (len(edited["form"]["workers"]), "designs" in edited["scenario"]) == (8, False)


def test_one_contract_is_one_row_and_one_panel_but_keeps_its_rows_in_the_data(cli):
    printed = cli("compare", "river").out
    assert printed.count("+0.0%") == 1
    assert "The designs chain, optimal and own (chain) are one contract." in printed
    assert len(output(cli, "compare", "river")["rows"]) == 5
    words = words_in(scenarios.compare("river"))
    assert (words.count("chain = optimal = own (chain)"), words.count("Principal")) == (1, 3)


def test_a_contract_that_only_ties_is_not_the_same_as_a_robust_one():
    assert scenarios.compare("tie").twins == {"optimal": "chain"}


def test_a_comparison_says_why_the_same_layers_have_two_prices():
    found = scenarios.compare("lab", [["Ada"], ["Bo"], ["Cy"]], accuracy=0.9)
    assert "chain and Ada > Bo > Cy have the same layers, but not the same price" in found.summary()
    words = words_in(found)
    assert "Paid for agreeing with up to 3 monitors at once" in words
    assert "Paid for agreeing with one monitor" in words
    assert "same layers" not in scenarios.compare("lab", [["Ada"], ["Bo"], ["Cy"]]).summary()


def test_errors_that_all_share_are_said_once_and_everyone_keeps_a_name():
    def words(accuracy):
        trace = scenarios.run("river", accuracy=accuracy)
        return [each.get_text() for each in viz.draw(trace, bare=True).findobj(Text)]

    assert [each for each in words(0.9) if "errs" in each] == ["Every worker errs 10% of the time"]
    crowded = scenarios.compare("shapes", accuracy=[0.9, 0.8, 0.9, 0.8, 0.9, 0.8, 0.9])
    assert words_in(crowded).count("Cy") == len(SHAPES)


def test_a_chart_is_only_the_cheapest_of_these_while_a_hierarchy_costs_less():
    found = scenarios.compare(FIRM)
    least = abm.optimal(found.best.trace.game.team, epsilon=0).expected_payment
    assert f"Kind 'optimal' is cheaper than any of these, at {least:.6g}." in found.summary()
    assert f"cost {found.best.cost:.4g}, cheapest of these" in words_in(found)


def test_typed_hierarchies_are_drawn_under_the_advice():
    found = scenarios.compare(FIRM | {"managers": [0, 1, 4, 0]}, [["Dee"], ["Ada", "Bo", "Cy"]])
    words = words_in(found)
    assert {"move 1", "Your hierarchies", "Dee > Ada, Bo, Cy"} <= set(words)


def test_what_a_scenario_sets_is_not_called_assumed(cli):
    printed = cli("compare", "firm")
    assert "assumed" not in (printed.out + printed.err).lower()


def test_a_slack_that_goes_along_to_another_kind_is_noted(cli):
    told = "set for 'chain', epsilon = 15, applies under the new kind too"
    sweep = ("sweep", "river", "--jobs", 1, "--vary", "kind=chain,star")
    assert told in cli("run", "river", "--contract", "star").err
    assert told in cli(*sweep).err
    assert told not in cli(*sweep, "--vary", "epsilon=1", "--out", "e.csv").err
    assert told not in cli("run", "river", "--contract", "chain").err
    request = {"example": "river", "edit": {"action": "layer", "worker": 2, "value": 1}}
    assert told in json.loads(answer("design", json.dumps(request).encode(), {})[1])["notes"][0]


def test_a_sweep_in_which_every_run_fails_is_an_error(cli):
    printed = cli("sweep", "lab", "--vary", "shock_rate=-1,-2", "--jobs", 1, status=2)
    assert "Every run failed, the first with: shock_rate: -1 is not positive" in printed.err


def test_a_sweep_takes_layers_as_compare_does(cli):
    cli(
        "sweep",
        "lab",
        "--vary",
        "layers=Cy > Ada, Bo; 1/2/3,1,2,3",
        "--jobs",
        1,
        "--contract",
        "hierarchy",
    )
    cli("sweep", "lab", "--vary", "layers=3/2/1", "--jobs", 1, "--out", "implied.csv")
    assert rows("implied.csv")[0]["rounds"] == "3"
    found = [(row["contract.layers"], row["rounds"]) for row in rows("sweep.csv")]
    assert found == [("Cy > Ada, Bo", "2"), ("1/2/3", "3"), ("1,2,3", "1")]


def test_a_comma_ends_a_hierarchy_only_before_someone_who_is_in_it():
    assert hierarchies("3/1,2, 2,3/1,1/2/3") == ["3/1,2", "2,3/1", "1/2/3"]


def test_a_designs_keys_imply_its_kind_and_one_with_none_is_noted(cli):
    source = lab_with(
        "[designs.a]\nlayers = '3/1,2'\n[designs.b]\nedges = [[0, 1]]\n[designs.stra]"
    )
    assert "Design 'stra' has no kind, so it is a chain" in cli("compare", source).err
    with pytest.warns(UserWarning, match="stra"):
        kinds = [design.kind for design in scenarios.load(source).designs.values()]
    assert kinds == ["hierarchy", "graph", "chain"]


def test_an_option_that_sets_the_designs_aside_says_so(cli):
    assert "named designs are set aside" in cli("compare", "shapes", "--max-span", 2).err


def test_a_design_that_is_picked_for_a_comparison_is_said_to_go_by_its_kind(cli):
    told = "The design 'hub' goes by its kind here, 'chart', among the standard designs."
    assert told in cli("compare", "shapes", "--design", "hub").err
    assert "goes by its kind" not in cli("compare", "shapes").err


def test_winners_among_charts_say_that_a_hierarchy_may_cost_less():
    found = scenarios.compare(FIRM, vary={"shock_rate": (0.1, 1)})
    assert "Kind 'optimal' is not among these" in found.summary()


def test_games_for_different_teams_are_compared_with_a_warning(lab):
    games = {"a": abm.chain(lab), "b": abm.hold(abm.star(lab), shock_rate=0.5)}
    assert "theirs differ in shock rate." in abm.compare(games).summary()
    assert "not for one team" not in abm.compare(lab, {"a": abm.chain, "b": abm.star}).summary()
