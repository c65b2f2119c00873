import csv
import json
import shutil
import warnings
from pathlib import Path

import networkx as nx
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from pytest import approx  # noqa: PT013

import abm
import scenarios
from scenarios.rosters.roster import read_roster
from tests.scenarios.test_rosters import workbook

ROSTERS = Path(__file__).parents[1] / "rosters"
CLEAN = "ID,Name,Department,Manager\n1,Pat,,\n2,Ada,Eng,1\n3,Bo,Eng > Data,2\n4,Cy,Sales,1\n"
FIRM = {
    "principal_name": "Pat",
    "principal_department": "",
    "names": ["Ada", "Bo", "Cy"],
    "departments": ["Eng", "Eng > Data", "Sales"],
    "managers": [0, 1, 0],
}


def read(content, **options):
    """The keys, and the notes as one text."""
    with warnings.catch_warnings(record=True, action="always") as caught:
        keys = read_roster(content.encode() if isinstance(content, str) else content, **options)
    return keys, " ".join(str(each.message) for each in caught)


def as_json(cli, *arguments):
    return json.loads(cli(*arguments, "--json").out)


@pytest.mark.parametrize(
    ("name", "workers", "today", "best", "moves"),
    [
        ("chart-names", 5, 15.021764, 13.463456, 2),
        ("chart-ids", 3, 8.217400, 8.217400, 0),
        ("chart-posts", 4, 11.446166, 11.446166, 0),
        ("chart-only", 4, 10.307890, 10.307890, 0),
    ],
)
def test_an_org_chart_runs_bare(cli, name, workers, today, best, moves):
    path = ROSTERS / f"{name}.csv"
    printed = cli("run", path, "--json", "--out", "saved.json")
    result = json.loads(printed.out)
    assert (result["expected_payment"], result["robust"]) == (approx(today, abs=1e-6), True)
    assert (len(result["expected_pay"]), result["information_loss"]) == (workers, None)
    assert "shock rate 0.2 and effort cost 1" in printed.err
    assert as_json(cli, "run", "saved.json") == result
    cheapest = as_json(cli, "run", path, "--contract", "best-chart")
    assert cheapest["expected_payment"] == approx(best, abs=1e-6)
    assert len(as_json(cli, "compare", path)["moves"]) == moves


def test_managers_on_the_line_change_nothing_until_the_contract_is_a_chart(cli):
    command = ["run", ROSTERS / "reports-to.csv", "--shock-rate", 1, "--effort-cost", 0.1, "--json"]
    printed = cli(*command)
    assert json.loads(printed.out)["edges"] == [[0, 1], [1, 2], [2, 3]]
    assert "--contract chart" in printed.err
    charted = json.loads(cli(*command, "--contract", "chart").out)
    assert charted["expected_payment"] == approx(0.868293, abs=1e-6)
    rows = json.loads(cli("compare", *command[1:]).out)["rows"]
    assert [row["design"] for row in rows[:3]] == ["chart", "best-chart", "star"]


def test_a_line_roster_with_faulty_managers_still_runs_its_chain(cli):
    Path("t.csv").write_text("name,location,Manager,Team,Team\nA,0.2,B,x,y\nB,0.5,A,x,y\n")
    command = ["run", "t.csv", "--shock-rate", 1, "--effort-cost", 0.1]
    assert "The managers are ignored" in cli(*command).err
    assert "rows 2 and 3: The reporting" in cli(*command, "--contract", "chart", status=2).err


def test_a_sweep_of_a_line_roster_resumes_whether_or_not_its_managers_were_read(tmp_path):
    team = {"shock_rate": 1, "effort_cost": 1, "locations": [0.2, 0.5]}
    vary, path = {"shock_rate": [1, 2]}, tmp_path / "s.csv"
    scenarios.sweep(team, vary, path, jobs=1)
    assert scenarios.sweep(team | {"managers": [2, 0]}, vary, path, jobs=1).resumed == 2
    charts = [team | {"managers": each, "contract": {"kind": "chart"}} for each in ([2, 0], [0, 0])]
    scenarios.sweep(charts[0], vary, tmp_path / "c.csv", jobs=1)
    with pytest.raises(abm.InputError, match="a different sweep"):
        scenarios.sweep(charts[1], vary, tmp_path / "c.csv", jobs=1)


@pytest.mark.parametrize(
    "content",
    [
        CLEAN,
        "Staff list\n\n" + CLEAN.replace(",", ";").replace(";1\n", ";1,0\n"),
        CLEAN.replace("ID,Name,Department,Manager", " employee_number ,FULL NAME,Dept,reportsTo"),
        "Name:,Staff list,Department:,All\n" + CLEAN,
        CLEAN.replace("3,Bo", "TBD,Bo").replace("4,Cy", "tbd,Cy"),
        CLEAN.replace("Data,2", "Data,Ada Byron (2)"),
        CLEAN.replace("Eng,1", "Eng, pat ").replace("Data,2", "Data,ADA"),
        CLEAN.replace("\n2,", "\n002,"),
        CLEAN.replace("ID,", "Badge,"),
        *(CLEAN.replace("Pat,,", f"Pat,,{top}") for top in ("1", "Pat", "XX", "-", "0.0", "N/A")),
        CLEAN + "3,Bo's job share,Sales,Ada\n",
        "Team,Name,Supervisor,Division\n,Pat,,\n,Ada,Pat,Eng\nData,Bo,Ada,Eng\n,Cy,Pat,Sales\n",
        "Name,Email,Unit,Manager Email\nPat,p@x,,\nAda,a@x,Eng,P@X\nBo,none,Eng > Data,a@x\n"
        "Cy,none,Sales,p@x\n",
        "ID,Employee ID,Name,Unit,Manager ID\n1,4,Pat,,\n2,7,Ada,Eng,4\n3,1,Bo,Eng > Data,7\n"
        "4,2,Cy,Sales,4\n",
        "ID,Name,Unit,Manager ID,Manager Name\n1,Pat,,,\n2,Ada,Eng,1,Pat\n3,Bo,Eng > Data,,Ada\n"
        "4,Cy,Sales,1,\n",
        "Name,Manager,Reports To,Department ID,Department Name,Location\nPat,yes,,1,,Cork\n"
        "Ada,yes,Pat,2,Eng,Cork\nBo,no,Ada,3,Eng > Data,\nCy,no,Pat,4,Sales,221\n",
        workbook(
            [["Notes"]],
            [
                ["ID", "Name", "Department", "Manager"],
                *([1, "Pat"], [2, "Ada", "Eng", 1.0], [3, "Bo", "Eng > Data", "2"]),
                [4, "Cy", "Sales", 1],
            ],
        ),
    ],
    ids=lambda _: "file",  # a workbook holds the time, so its bytes differ between processes
)
def test_a_chart_reads_the_same_however_it_is_written(content):
    keys = read(content)[0]
    assert {key: keys[key] for key in keys.keys() - {"ids", "principal_id"}} == FIRM


def test_the_notes_say_which_columns_were_read_and_what_was_assumed():
    assert "name from 'Name'; id from 'ID'; manager from 'Manager'" in read(CLEAN)[1]
    assert "leaves out row 6: Zed" in read(CLEAN + "3,Zed,,2\n")[1]
    assert "blank" not in read(CLEAN)[1]
    assert "department is blank in row 5" in read(CLEAN.replace("Sales", ""))[1]
    assert "only > nests" in read("Name,Unit\nAda,/Eng\nBo,/Eng/Data\n")[1]
    both = "ID,Name,Manager ID,Manager Name\n1,Pat,,\n2,Ada,1,Pat\n3,Bo,2,Pat\n"
    assert "different managers in row 4." in read(both)[1]
    keys, notes = read(CLEAN.replace("Manager", "Under"))
    assert ("managers" in keys, len(keys["names"])) == (False, 4)
    assert '--column manager="Under"' in notes
    keys, notes = read(CLEAN.replace("Department", "Group"))
    assert keys["departments"] == ["Ada's team", "Ada's team", ""]
    assert "assumes the chart fits the work" in notes


def test_who_the_principal_is():
    keys, notes = read(CLEAN.replace("Sales,1", "Sales,"))
    assert (keys["managers"], "principal_name" in keys) == ([0, 1, 2, 0], False)
    assert "Pat and Cy have no manager (rows 2 and 5)" in notes
    branch = read("Name,Unit,Manager\nAda,Eng,Pat\nBo,Eng,Ada\nCy,Sales,pat\n")[0]
    assert (branch["principal_name"], branch["managers"]) == ("Pat", [0, 1, 0])
    assert "principal_department" not in branch
    zero = read("ID,Manager,Unit\n0,,HQ\n1,0,Eng\n")[0]
    assert (zero["principal_department"], zero["names"], zero["managers"]) == ("HQ", ["1"], [0])


def test_someone_with_only_a_name_is_no_footnote():
    assert read("Name,Email,Unit\nAda,,\nBo,b@x,Eng\nCy,,\n")[0]["names"] == ["Ada", "Bo", "Cy"]


def test_ids_tell_repeated_blank_and_reserved_names_apart():
    rows = "ID,Name,Manager\nA,N/D,\nB,N/D,A\nC,,A\nD,Principal,A\nE,Eve,A\n"
    keys = read(rows)[0]
    assert [keys["principal_name"], *keys["names"]] == [
        "N/D (A)",
        "N/D (B)",
        "Unnamed (C)",
        "Principal (D)",
        "Eve",
    ]


def test_the_principal_needs_no_effort_cost():
    rows = "Name,Manager,Effort cost\nPat,,\nAda,Pat,2\nBo,Pat,0.5\n"
    assert read(rows)[0]["effort_cost"] == [2, 0.5]


@pytest.mark.parametrize(
    ("content", "message"),
    [
        (CLEAN.replace("Data,2", "Data,Adda"), "row 4: .*'Adda'. Did you mean 'Ada'.*Correct"),
        (CLEAN.replace("Pat,,", "Pat,,8").replace("Data,2", "Data,9"), "rows 2 and 4: .*'8', '9'"),
        (CLEAN.replace("Eng,1", "Eng,3"), "rows 3 and 4: .*Ada → Bo → Ada. Correct"),
        (CLEAN.replace("Pat,,", "Pat,,4"), "rows 2 and 5: .*circle"),
        (CLEAN + "3,Bo,Eng,4\n", "rows 4 and 6: The id '3' has two managers"),
        (CLEAN.replace("Cy", "Ada").replace("Data,2", "Data,Ada"), "row 4: .*any of rows 3 and 5"),
        ("Name,Manager\nPat,\nAda,Pat\nAda,Pat\n", "row 4: 'Ada' is in row 3 too.*add ids"),
        ("Name,Manager\nPat,\n,Pat\n", "row 3: The name is blank"),
        (CLEAN + "Total,3,,\n", "row 6: .*total"),
        (CLEAN + "Confidential\n", "row 6: 'Confidential' looks like a footnote"),
        ("Name,Manager\nPat,\nAda,Pat\nExported on 3 May by HR\n", "row 4: .*footnote"),
        ("Name,Manager\nPat,Pat\nAda,Pat\nTotal: 2,\n", "row 4: .*footnote"),
        ("Name,Team,Location\nPat,x,HQ\nAda,y,102\n", "row 2, .*--column location="),
        (CLEAN + ",Total,,\n", "row 6: .*total"),
        ("Name,Manager\nPat,\nAda,1\nBo,2\nCy,3\n", "rows 3, 4 and 5: .*--column id="),
        ("Name,Manager\nPat,\n", "nobody under the principal"),
        ("Name,Under\nPat,\n", "row 1: .*'Name', 'Under'.*--column manager="),
        ("Who,Manager\nPat,\n", 'row 1: .*--column name="Who"'),
        ("Name,Manager,Team (old),Team (new)\nPat,,a,b\nAda,Pat,a,b\n", "Two columns"),
        ("Name,Team,Location\nPat,x,101\nAda,y,102\n", "--column location="),
        ("Name,Team,Location\nPat,x,1/3\nAda,y,2/3\n", "row 2, location"),
        ("Name,Manager,Location\nPat,,0.2\nAda,Pat,tbd\nBo,Pat,tbd\n", "row 3, location"),
        ("Name,Manager,Unit\nPat,,\nAda,Pat,Продажи\n".encode("cp1251"), "row 3: .*--encoding"),
        ("ID,Manager\n1,\n" + "".join(f"{k + 1},{k}\n" for k in range(1, 4000)), "levels"),
    ],
    ids=lambda value: value[:30] if isinstance(value, str) else "bytes",
)
def test_doubt_is_refused_with_its_rows_and_a_remedy(content, message):
    with pytest.raises(abm.InputError, match=message):
        read(content)


def test_columns_are_named_by_option_or_by_key(cli):
    rows = (
        "Who,Line Mgr,Area,Desk,Location\n"
        "Pat,,,,1\nAda,Pat,Eng,,2\nBo,Ada,Eng,Data,3\nCy,Pat,Sales,,4"
    )
    Path("staff.csv").write_text(rows)
    options = ["name=Who", "manager=line mgr", "department=Area", "department=Desk", "location="]
    bare = as_json(cli, "run", "staff.csv", *(f"--column={each}" for each in options))
    assert bare["scenario"].items() >= FIRM.items()
    Path("s.toml").write_text(
        'shock_rate = 0.2\neffort_cost = 1\nroster = "staff.csv"\n[columns]\nname = "Who"\n'
        'manager = "Line Mgr"\ndepartment = ["Area", "Desk"]\nlocation = ""'
    )
    assert as_json(cli, "run", "s.toml") == bare
    for option, remedy in [
        ("manager=Line Mg", "Did you mean 'Line Mgr'"),
        ("boss=Line Mgr", "Choose from: name, id, manager"),
        ("manager", "ROLE=HEADER"),
    ]:
        assert remedy in cli("run", "s.toml", "--column", option, status=2).err
    assert "no roster" in cli("run", "firm", "--column", "name=Who", status=2).err


@pytest.mark.filterwarnings("ignore::UserWarning")
@settings(max_examples=300)
@given(st.floats(0, 1), st.integers(0, 9), st.text(',;"\n>-0123 .Aa', max_size=6))
def test_a_damaged_chart_gives_a_robust_chart_or_a_clear_error(tmp_path, share, cut, junk):
    at = int(share * len(CLEAN))
    (tmp_path / "x.csv").write_text(CLEAN[:at] + junk + CLEAN[at + cut :])
    try:
        outcome = scenarios.run(tmp_path / "x.csv").summary()
    except abm.InputError as error:
        outcome = str(error)
    assert outcome.startswith(("Robust", str(tmp_path)))


def test_the_default_kind_and_limits_as_options(cli):
    team = {"shock_rate": 0.2, "effort_cost": 1, "departments": ["A", "A", "B"]}
    assert scenarios.load(team).game().kind == "best-chart"
    assert (
        scenarios.load(team | {"managers": [0, 0, 0], "contract": {"epsilon": 0}}).game().kind
        == "chart"
    )
    assert len(as_json(cli, "run", "firm", "--max-layers", 2)["rounds"]) == 2
    assert (
        "Raise max_span to 5" in cli("run", "firm", "--max-span=2", "--max-layers=2", status=2).err
    )
    assert scenarios.load("code-review", max_layers=2).game().kind == "optimal"


def test_compare_leads_with_the_advice_the_bound_and_the_key_person(cli):
    printed = cli("compare", "firm", "--out", "c.svg").out
    parts = ["would save 6.3%", "Ivan Petrov", "cheapest chart", "key person is Anil", "best-chart"]
    places = [printed.index(part) for part in (*parts, "rest on the shock rate λ = 0.2")]
    assert places == sorted(places)
    assert Path("c.svg").read_text("utf-8").count(">move 4<") == 2
    result = as_json(cli, "compare", "firm")
    keys = [(row["design"], row["key_person"], row["dependents"]) for row in result["rows"]]
    assert keys == [("chart", "Anil Rao", 8), ("best-chart", "Anil Rao", 8), ("star", None, 0)]
    first = {"worker": "Ivan Petrov", "from": "Kofi Mensah", "to": "Faye Chu"}
    assert result["moves"][0] == first | {"saving": approx(3.3201169 - 1.4918247)}
    assert result["advice"] == result["moves"]
    flat = cli("compare", "firm", "--max-layers", 1).out
    assert "breaks the limits. The cheapest chart within the limits takes 19 moves" in flat


def test_losing_people_prints_what_the_game_without_their_pay_would(cli):
    lost = as_json(cli, "run", "lab", "--lose", "Bo", "--lose", 3, "--out", "lost.json")
    bonus = scenarios.load("lab").game().rules[0].amount
    pay = {"kind": "custom", "pay": [{"worker": 1, "match": [0], "bonus": bonus}]}
    Path("same.json").write_text(json.dumps(scenarios.load("lab").data() | {"contract": pay}))
    same = as_json(cli, "run", "same.json")
    assert lost | {"scenario": None} == same | {"scenario": None}
    assert as_json(cli, "run", "lost.json") == lost
    story = cli("run", "firm", "--lose", "Jo Marsh").out
    assert "Stall. Jo Marsh is sure to shirk" in story
    assert "Beth Lowe, and not an id" in cli("run", "firm", "--lose", 2).err
    assert "Did you mean 'Jo Marsh'" in cli("run", "firm", "--lose", "Jo Mash", status=2).err


@pytest.mark.parametrize(
    ("command", "instead"),
    [
        *(
            (f"run firm --contract {kind}", "'best-chart'")
            for kind in ("chain", "nash", "secret-ranks", "confidential")
        ),
        ("assign firm", "compare"),
        ("compare firm --improve", "compare without it"),
        ("sweep firm --vary shock_rate=1,2 --measure information_loss", "expected_payment"),
    ],
)
def test_what_needs_the_line_names_what_to_use_instead(cli, command, instead):
    refusal = cli(*command.split(), status=2).err
    assert "needs tasks on a line" in refusal
    assert instead in refusal


def test_simulating_sweeping_and_exporting_in_departments(cli):
    shutil.copy(ROSTERS / "chart-names.csv", "staff.csv")
    pictures = ["--world-out", "w.svg", "--pay-out", "p.png", "--out", "e.png"]
    played = as_json(cli, "simulate", "staff.csv", "--worlds", 2000, *pictures)
    assert (played["equilibria"], played["world"]["information_loss"]) == ([[1, 2, 3, 4, 5]], None)
    assert "Data/ML" in Path("w.svg").read_text("utf-8")
    vary = ["--vary", "kind=chart,best-chart", "--vary", "departments.Tam Reyes=Sales,Engineering"]
    cli("sweep", "staff.csv", *vary, "--jobs", 1, "--plot", "s.png")
    rows = list(csv.DictReader(Path("sweep.csv").read_text("utf-8-sig").splitlines()))
    assert [float(row["expected_payment"]) for row in rows[::2]] == approx([15.021764, 13.463456])
    assert {(row["information_loss"], row["error"]) for row in rows} == {("", "")}
    cli("run", "staff.csv", "--out", "g.graphml", "--out", "g.nfg", "--out", "g.csv")
    nodes = nx.read_graphml("g.graphml").nodes
    assert (nodes["0"]["name"], nodes["2"]["location"]) == ("Ives Marr", "Engineering > Data/ML")
    assert '"Tam Reyes"' in Path("g.nfg").read_text()


def test_the_person_at_the_top_may_be_called_principal_and_so_may_a_manager():
    assert read(CLEAN.replace("Pat", "Principal"))[0]["principal_name"] == "Principal"
    keys = read("Name,Manager\nAda,principal\nBo,Ada\nCy,\n")[0]
    assert (keys["names"], keys["managers"]) == (["Ada", "Bo", "Cy"], [0, 1, 0])


@pytest.mark.parametrize(
    "content",
    [
        CLEAN.replace("2,Ada", "TBD,Ada").replace("Data,2", "Data,TBD"),
        CLEAN.replace("Data,2", "Data,002"),
        'First name,Last name,Manager\nPat,Kim,\nAda,Byron,"Kim, Pat"\nBo,Lee,"Byron, Ada"\n'
        "Cy,Orr,Pat Kim\n",
    ],
    ids=["an id that only looks missing", "zeros in front", "last name first"],
)
def test_a_manager_is_found_under_another_spelling(content):
    assert read(content)[0]["managers"] == [0, 1, 0]


def test_people_go_by_their_id_even_where_managers_are_given_by_email():
    rows = "Email,ID,Name,Manager\np@x,1,Pat,\na@x,2,Ada,p@x\nb@x,3,Ada,a@x\n"
    keys = read(rows)[0]
    assert (keys["names"], keys["managers"]) == (["Ada (2)", "Ada (3)"], [0, 1])


def test_on_the_line_every_row_is_a_worker_even_if_two_share_an_id():
    rows = "ID,Name,Location,Manager\n1,Ada,0.2,\n2,Bo,0.5,1\n2,Cy,0.8,1\n"
    assert read(rows, for_a_chart=True)[0]["managers"] == [0, 1, 1]


def test_the_head_of_an_exported_branch_is_a_worker_under_the_manager_who_has_no_row():
    keys, notes = read("Name,Unit,Manager\nAda,Eng,Pat\nBo,Eng,Ada\n")
    assert (keys["principal_name"], keys["names"]) == ("Pat", ["Ada", "Bo"])
    assert "The manager 'Pat' has no row, and is taken as the principal." in notes


def test_without_departments_each_manager_heads_one_unit_inside_her_managers():
    rows = "ID,Name,Manager\n1,Pat,\n2,Jo Ann,1\n3,Joann,1\n4,A>B,2\n5,Cy,4\n6,Dee,3\n"
    inner = "Jo Ann's team > A›B's team"
    units = ["Jo Ann's team", "Joann's team 2", inner, inner, "Joann's team 2"]
    assert read(rows)[0]["departments"] == units


def test_a_department_that_is_a_number_is_one_unit_however_it_is_written():
    assert read("Name,Unit\nAda,7\nBo,7.0\n")[0]["departments"] == ["7", "7"]


def test_locations_are_offices_only_if_most_are_words():
    rows = "Name,Manager,Location\nPat,,Cork\nAda,Pat,{}\n"
    assert "The locations are offices, and are ignored." in read(rows.format("Leeds"))[1]
    assert "offices" not in read(CLEAN)[1]
    with pytest.raises(abm.InputError, match="row 2, location"):
        read(rows.format("1"))


def test_one_department_with_a_slash_in_front_is_not_taken_for_a_path():
    assert "paths" not in read("Name,Unit\nAda,/dev\nBo,Sales\n")[1]


def test_only_what_was_not_given_is_said_to_be_assumed(cli):
    printed = cli("run", ROSTERS / "chart-names.csv", "--shock-rate", 0.5, "--json")
    assert "Assumed effort cost 1. Set your own with --effort-cost." in printed.err
