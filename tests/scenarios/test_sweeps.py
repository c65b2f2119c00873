import subprocess
import sys
import time
import warnings
from concurrent.futures import Executor, Future
from pathlib import Path
from types import SimpleNamespace

import pandas as pd
import pytest
from filelock import FileLock

import abm
import scenarios
from scenarios.sweeps.pool import Pool

VARY = {"shock_rate": [1, 2, -1], "kind": ["chain", "nash"]}


def sweep(path, **options):
    scenarios.sweep("lab", VARY, path, **{"replications": 3, "jobs": 1} | options)
    return path.read_bytes()


def wait_for_rows(process):
    path = Path("sweep.csv")
    while process.poll() is None and not (path.exists() and path.stat().st_size > 2000):
        time.sleep(0.01)


def test_rows_are_tidy_and_failures_keep_their_reason(tmp_path, lab):
    result = scenarios.sweep("lab", VARY, tmp_path / "s.csv", replications=3, jobs=1)
    table = result.to_dataframe()
    assert table["run"].tolist() == list(range(18))
    assert table["seed"].nunique() == 18
    assert table["sampled_payment"].nunique() == 12
    assert table["robust"][:6].tolist() == [True] * 3 + [False] * 3
    assert table["expected_payment"][0] == abm.chain(lab, epsilon=0.01).expected_payment
    assert table["error"][12:].str.contains("shock_rate: -1 is not positive").all()
    assert "6 failed" in result.summary()


def test_keys_reach_inside_lists_and_rules(tmp_path):
    vary = {"pay.1.bonus": [0.1, 0.3], "effort_cost[3]": [0.01, 9], "locations.1": [0.2]}
    table = scenarios.sweep("custom", vary, tmp_path / "s.csv", jobs=1).to_dataframe()
    assert table["secured"].tolist() == [0, 0, 3, 2]


def test_a_value_that_fits_no_key_is_a_failed_row(cli):
    assert "1 failed" in cli("sweep", "lab", "--vary", "title=2020-01-01,'A'", "--jobs", 1).out


def test_results_do_not_depend_on_the_number_of_processes(tmp_path):
    assert sweep(tmp_path / "one.csv") == sweep(tmp_path / "three.csv", jobs=3)
    assert sweep(tmp_path / "one.csv") != sweep(tmp_path / "seeded.csv", seed=1)


def local_cluster(workers):
    from distributed import LocalCluster

    loopback = {"host": "127.0.0.1", "dashboard_address": "127.0.0.1:0"}
    return LocalCluster(n_workers=workers, threads_per_worker=1, **loopback)


def test_a_dask_cluster_gives_the_same_file(tmp_path):
    with local_cluster(2) as cluster:
        remote = sweep(tmp_path / "dask.csv", scheduler=cluster.scheduler_address)
        assert cluster.scheduler.n_tasks >= 18
    assert remote == sweep(tmp_path / "local.csv")


def test_a_dask_sweep_says_that_it_waits_for_workers_and_uses_those_who_join(tmp_path):
    notes = []
    with local_cluster(0) as cluster, warnings.catch_warnings(action="always"):

        def start_a_worker(message, *_):
            if "has no workers" in str(message):
                notes.append(str(message))
                cluster.scale(1)

        warnings.showwarning = start_a_worker
        remote = sweep(tmp_path / "dask.csv", scheduler=cluster.scheduler_address)
        assert [f"dask worker {cluster.scheduler_address}" in note for note in notes] == [True]
    assert remote == sweep(tmp_path / "local.csv")


def test_more_batches_are_under_way_once_more_workers_have_joined(monkeypatch):
    monkeypatch.setattr("scenarios.sweeps.pool._SECONDS_BETWEEN_COUNTS", 0)
    sent, threads = [], [1]

    class Instant(Executor):
        def submit(self, _, batch):
            sent.append(batch)
            (future := Future()).set_result(list(batch))
            return future

    class Growing(Pool):
        def slots(self):
            return threads[0]

    batches = Growing(Instant(), 1).rows(SimpleNamespace(runs=5000, rows=None), 0)
    rows = next(batches)
    assert len(sent) == 5
    threads[0] = 10
    rows += next(batches)
    assert len(sent) - 1 == 41
    assert rows + [row for batch in batches for row in batch] == list(range(5000))


def test_a_lost_scheduler_is_named_as_the_cause_and_the_sweep_resumes(cli):
    # In a process of its own, so that it can be killed without a goodbye.
    script = (
        "from tests.scenarios.test_sweeps import local_cluster\n"
        "print((cluster := local_cluster(1)).scheduler_address, flush=True); input()"
    )
    arguments = ["sweep", "lab", "--vary", "shock_rate=1:2:400", "--worlds", "50"]
    pipes = dict.fromkeys(("stdin", "stdout", "stderr"), subprocess.PIPE) | {"text": True}
    root = Path(__file__).parents[2]
    with subprocess.Popen([sys.executable, "-c", script], cwd=root, **pipes) as scheduler:
        address = scheduler.stdout.readline().strip()
        command = [sys.executable, "-m", "scenarios", *arguments, "--scheduler", address]
        with subprocess.Popen(command, **pipes) as process:
            wait_for_rows(process)
            scheduler.kill()
            printed = process.communicate()[1]
    assert f"The Dask scheduler at '{address}' was lost" in printed
    assert (process.returncode, "Traceback" in printed) == (2, False)
    assert "were there already" in cli(*arguments, "--jobs", 1).out
    assert pd.read_csv("sweep.csv")["run"].tolist() == list(range(400))


@pytest.mark.parametrize("kept", [0, 20, 500, 1111, -1])
def test_a_file_cut_anywhere_resumes_to_the_same_file(tmp_path, kept):
    whole = sweep(tmp_path / "s.csv")
    (tmp_path / "s.csv").write_bytes(whole[:kept])
    assert sweep(tmp_path / "s.csv") == whole


def test_a_killed_sweep_loses_and_doubles_no_row(cli):
    arguments = ["sweep", "lab", "--vary", "shock_rate=1:2:400", "--worlds", "50"]
    with subprocess.Popen([sys.executable, "-m", "scenarios", *arguments]) as process:
        wait_for_rows(process)
        process.kill()
    assert len(Path("sweep.csv").read_bytes().splitlines()) < 400
    assert "were there already" in cli(*arguments, "--jobs", 1).out
    assert pd.read_csv("sweep.csv")["run"].tolist() == list(range(400))


def test_other_files_are_refused_and_left_alone(tmp_path):
    before = sweep(path := tmp_path / "s.csv")
    for change in ({"seed": 1}, {"replications": 4}, {"rule": "logit"}):
        with pytest.raises(abm.InputError, match="different sweep"):
            sweep(path, **change)
    with FileLock(tmp_path / ".s.csv.lock"), pytest.raises(abm.InputError, match="Another sweep"):
        sweep(path)
    assert path.read_bytes() == before
    path.write_text("my,own\ndata,here\n")
    with pytest.raises(abm.InputError, match="different sweep"):
        sweep(path)
    assert path.read_text() == "my,own\ndata,here\n"


@pytest.mark.parametrize(
    ("second", "word"), [("kind=chain,star", "kind = star"), ("epsilon=0:0.1:5", "<image")]
)
def test_the_plot_is_lines_or_a_heat_map(cli, second, word):
    cli(
        "sweep",
        "lab",
        "--vary",
        "shock_rate=1:2:5",
        "--vary",
        second,
        "--jobs",
        1,
        "--plot",
        "p.svg",
    )
    assert word in Path("p.svg").read_text("utf-8")
    assert "Did you mean 'shock_rate'" in cli("sweep", "lab", "--vary", "shok_rate=1", status=2).err


def test_a_name_stands_for_a_number_and_named_teams_can_grow(tmp_path):
    def pay(source, key, values):
        done = scenarios.sweep(source, {key: values}, tmp_path / f"{key}.csv", jobs=1)
        return done.to_dataframe()["expected_payment"].tolist()

    assert pay("lab", "effort_cost.Bo", [0.1, 0.2]) == pay("lab", "effort_cost.2", [0.1, 0.2])
    smaller, same, larger = pay("confidential", "workers", [2, 3, 4])
    assert smaller < same < larger


def test_a_malformed_scheduler_address_gets_a_remedy(cli):
    command = ("sweep", "lab", "--vary", "shock_rate=1,2", "--scheduler", "tpc://127.0.0.1:1")
    assert "Check the address" in cli(*command, status=2).err
