import csv
import io
import json
import os
import signal
import subprocess
import sys
from pathlib import Path

import pytest
from PIL import Image

from scenarios.files.examples import examples

PEERMON = [sys.executable, "-m", "scenarios"]
posix_only = pytest.mark.skipif(os.name != "posix", reason="needs POSIX signals and limits")


def team_of(size, contract=""):
    text = f"shock_rate = 1\neffort_cost = 0.1\nworkers = {size}\nlocations = 'first-best'\n"
    Path("team.toml").write_text(f"{text}[contract]\n{contract}")
    return "team.toml"


def test_run_without_arguments_explains_and_suggests(cli):
    printed = cli("run").out
    assert (
        "Round 2. Ada is sure to work, so Bo should too: agreeing with Ada is worth 0.0037"
        in printed
    )
    assert "Robust: everyone is sure to work after 3 rounds" in printed
    assert "peermon examples" in printed


def test_a_stall_names_the_spoiler_and_still_exits_0(cli):
    assert "the same report for Ada and Bo. Ada then gains 0.112" in cli("run", "nash").out


def test_step_waits_between_rounds(cli, monkeypatch):
    monkeypatch.setattr(sys, "stdin", keys := io.StringIO("\n\n\n\n"))
    cli("run", "lab", "--step")
    assert keys.read() == "\n\n"


def test_stopping_the_steps_still_writes_the_files(cli, monkeypatch):
    monkeypatch.setattr(sys.stdin, "isatty", lambda: True)
    monkeypatch.setattr("typer.getchar", lambda: "q")
    assert "Round 3" not in cli("run", "lab", "--step", "--out", "r.json").out
    assert len(json.loads(Path("r.json").read_text())["rounds"]) == 3


def test_a_large_team_gets_a_summary(cli):
    printed = cli("run", team_of(500)).out
    assert len(printed.splitlines()) < 20
    assert "494 more rounds" in printed


def test_names_stay_text_in_the_terminal(cli):
    data = {"shock_rate": 1, "effort_cost": 1, "locations": [0.1, 0.2], "title": "\x1b]0;x\x07"}
    Path("s.json").write_text(json.dumps(data | {"names": ["[/bold] :smile:", "\x1b[31m"]}))
    for command in ("run", "simulate"):
        printed = cli(command, "s.json").out
        assert "[/bold] :smile:" in printed
        assert "\x1b" not in printed


@pytest.mark.parametrize("name", examples())
def test_each_example_is_listed_and_copies_out(cli, name):
    assert name in cli("examples").out
    cli("examples", name)
    assert cli("run", f"{name}.toml", "--json").out == cli("run", name, "--json").out
    assert "exists" in cli("examples", name, status=2).err


def test_a_saved_result_runs_again(cli):
    printed = cli("run", "custom", "--shock-rate", 0.5, "--json", "--out", "r.json").out
    assert printed == Path("r.json").read_text() == cli("run", "r.json", "--json").out


def test_compare(cli):
    typed = ["Cy > Ada, Bo", "2/1/3"]
    rows = json.loads(cli("compare", "lab", *typed, "--json", "--out", "c.svg").out)["rows"]
    assert [row["design"] for row in rows[4:]] == ["own (chain)", typed[0], "Bo > Ada > Cy"]
    assert "not robust" in Path("c.svg").read_text("utf-8")
    cli("compare", "lab", "--all", "--out", "all.csv", "--out", "all.png")
    ranked = list(csv.DictReader(Path("all.csv").read_text("utf-8-sig").splitlines()))
    assert (len(ranked), ranked[0]["hierarchy"]) == (13, "Ada > Bo > Cy")
    assert "1 > 3 > 2" in cli("compare", "three-workers", "--improve", "--out", "i.pdf").out
    assert "limit of 8" in cli("compare", team_of(9), "--all", status=2).err
    assert "equal effort costs" in cli("compare", "code-review", "--improve", status=2).err


def test_assign(cli):
    rows = json.loads(cli("assign", "--json", "--out", "a.png").out)["rows"]
    assert [row["assignment"] for row in rows] == ["first best", "robust", "Nash", "confidential"]
    capped = cli("assign", "--max-bonus", 1).out
    assert "p = 0.8 at best, where secrecy beats public robust assignment by 0.04597" in capped
    assert "principal at 0" in cli("assign", "code-review", status=2).err


def test_simulate(cli):
    def simulate(*more):
        return json.loads(cli("simulate", "nash", "--json", "--worlds", 500, *more).out)

    assert simulate("--seed", 1) == simulate("--seed", 1)
    assert simulate("--seed", 1)["worlds"] != simulate("--seed", 2)["worlds"]
    pictures = ["--out", "e.png", "--world-out", "w.png", "--pay-out", "p.png"]
    slump = simulate("--contract", "chain", "--start", "work", "--force", "2:Ada,Bo", *pictures)
    assert [row["working"] for row in slump["learning"]["rows"][:7]] == [3, 3, 1, 1, 2, 3, 3]
    assert all(Image.open(path).width > 800 for path in pictures[1::2])
    assert (simulate()["equilibria"], slump["equilibria"]) == ([[], [1, 2, 3]], [[1, 2, 3]])
    assert "Did you mean 'logit'" in cli("simulate", "lab", "--rule", "logitt", status=2).err


def test_unwritable_targets_are_refused_before_anything_is_written(cli):
    Path("kept.json").write_text("old")
    Path("kept.json").chmod(0o444)
    for target, cause in [("kept.json", "read-only"), ("no/x.png", "not exist"), ("x.doc", ".png")]:
        assert cause in cli("run", "lab", "--out", "a.csv", "--out", target, status=2).err
    assert [path.name for path in Path().iterdir()] == ["kept.json"]
    assert Path("kept.json").read_text() == "old"
    assert "limit of 200" in cli("run", team_of(300), "--out", "x.gif", status=2).err
    assert "8 workers" in cli("run", team_of(9), "--out", "x.nfg", status=2).err


def test_a_folder_is_judged_by_access_and_not_by_its_mode(cli, monkeypatch):
    Path("Documents").mkdir()
    real_stat = Path.stat

    def as_on_windows(path, **options):
        mode, *rest = status = real_stat(path, **options)
        return os.stat_result((mode & ~0o222, *rest)) if path.name == "Documents" else status

    monkeypatch.setattr(Path, "stat", as_on_windows)
    cli("run", "lab", "--out", "Documents/r.json")
    assert json.loads(Path("Documents/r.json").read_text())["robust"]
    monkeypatch.setattr(os, "access", lambda path, _: Path(path).name != "Documents")
    for name in ("r.json", "new.json"):
        refused = cli("run", "lab", "--out", f"Documents/{name}", status=2)
        assert (refused.out, "The folder is read-only" in refused.err) == ("", True)


@pytest.mark.parametrize(
    ("arguments", "unwanted"),
    [(["--help"], ["mesa", "numpy", "matplotlib"]), (["run", "lab", "--json"], ["matplotlib"])],
)
def test_commands_load_only_what_they_need(arguments, unwanted):
    command = [sys.executable, "-X", "importtime", "-m", "scenarios", *arguments]
    log = subprocess.run(command, capture_output=True, text=True, check=True).stderr
    loaded = {line.split("|")[-1].strip().split(".")[0] for line in log.splitlines()}
    assert loaded & {"typer", *unwanted} == {"typer"}


@posix_only
@pytest.mark.parametrize("stop", ["pipe", "interrupt"])
def test_a_closed_pipe_and_ctrl_c_end_quietly(cli, stop):
    command = [*PEERMON, "run", team_of(3000), "--json"]
    options = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE}
    # Tests that run in the background inherit an ignored Ctrl-C.
    options["preexec_fn"] = lambda: signal.signal(signal.SIGINT, signal.SIG_DFL)
    with subprocess.Popen(command, **options) as process:
        process.stdout.read(10)
        if stop == "interrupt":
            process.send_signal(signal.SIGINT)
            process.stdout.read()
        process.stdout.close()
        assert process.stderr.read().strip() == b""
    assert process.returncode == {"pipe": 0, "interrupt": 130}[stop]


@posix_only
@pytest.mark.parametrize(
    "arguments", [["run", "lab"], ["compare", "lab", "--json"], ["simulate", "lab"]], ids=str
)
def test_files_are_written_though_nobody_reads_the_output(cli, arguments):
    cli(*arguments, "--out", "read.csv")
    reading_end, writing_end = os.pipe()
    os.close(reading_end)
    command = [*PEERMON, *arguments, "--out", "first.csv", "--out", "second.csv"]
    subprocess.run(command, stdout=writing_end, stderr=writing_end, check=True)
    os.close(writing_end)
    assert Path("first.csv").read_bytes() == Path("read.csv").read_bytes()
    assert Path("second.csv").read_bytes() == Path("read.csv").read_bytes()


@posix_only
def test_a_failed_write_leaves_the_old_file_whole(cli):
    Path("r.json").write_text("old")
    limited = 'ulimit -f 8; PYTHONDONTWRITEBYTECODE=1 exec "$@"'  # or Python's caches are cut short
    command = ["sh", "-c", limited, "sh", *PEERMON, "run", team_of(300)]
    done = subprocess.run(
        [*command, "--out", "r.json"], capture_output=True, text=True, check=False
    )
    assert (done.returncode, "Cannot write" in done.stderr) == (2, True)
    assert Path("r.json").read_text() == "old"
    assert sorted(path.name for path in Path().iterdir()) == ["r.json", "team.toml"]


@pytest.mark.parametrize(
    ("command", "remedy"),
    [
        ("run lab --out frames", "frames/ for a folder"),
        ("run team", "Did you mean 'team.csv'?"),
        ("run team.csv", "Pass it beside the roster"),
        ("run total.csv", "row 3: 'Team total' looks like a total"),
        ("run flat.toml", "[[3], [1, 2]]"),
        ("compare lab star", "always compared"),
        ("simulate lab --temperature 5", "--rule logit"),
        ("sweep lab --vary shock_rate=0.5:3:0.5", "not a step"),
        ("sweep lab --vary effort_cost.Bob=1,2", "Did you mean 'Bo'?"),
    ],
)
def test_common_slips_get_a_remedy_and_write_nothing(cli, command, remedy):
    Path("team.csv").write_text("name,location\nAda,0.2\n")
    Path("total.csv").write_text("name,location\nAda,0.2\nTeam total,0.2\n")
    Path("flat.toml").write_text('[contract]\nkind = "hierarchy"\nlayers = [1, 2]\n')
    assert remedy in cli(*command.split(), status=2).err
    assert len(list(Path().iterdir())) == 3


def test_an_override_that_moves_the_workers_says_so(cli):
    assert "first-best tasks" in cli("run", "lab", "--contract", "confidential").err
    assert not cli("run", "confidential", "--contract", "confidential").err


def test_a_table_on_a_narrow_terminal_splits_no_word(cli, monkeypatch):
    monkeypatch.setenv("COLUMNS", "80")
    printed = cli("assign", "lab", "--max-bonus", 3).out
    assert {"information", "confidential", "0.286"} <= set(printed.split())
    assert max(map(len, printed.splitlines())) <= 80
    assert {"best-chart", "dependents", "66.968"} <= set(cli("compare", "firm").out.split())


@pytest.mark.parametrize("command", ["run", "assign"])
def test_an_optional_scenario_has_one_pair_of_brackets(cli, command):
    usage = cli(command, "--help").out.splitlines()[0]
    assert usage == f"Usage: peermon {command} [OPTIONS] [SCENARIO]"
