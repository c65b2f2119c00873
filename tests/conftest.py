import os
import sys

import pytest
from hypothesis import HealthCheck, settings

import abm
from tests.serving import Served

settings.register_profile(
    "seeded",
    derandomize=True,
    database=None,
    deadline=None,
    max_examples=60,
    suppress_health_check=[HealthCheck.too_slow, HealthCheck.function_scoped_fixture],
)
settings.load_profile("seeded")


@pytest.fixture
def lab():
    return abm.Team([0.2, 0.5, 0.85], shock_rate=1, effort_cost=0.1, names=["Ada", "Bo", "Cy"])


@pytest.fixture
def cli(tmp_path, monkeypatch, capsys):
    """Runs the command in this process, in an empty folder."""
    from scenarios.cli.main import main

    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("COLUMNS", "300")

    def run(*arguments, status=0):
        monkeypatch.setattr(sys, "argv", ["peermon", *map(str, arguments)])
        with pytest.raises(SystemExit) as stopped:
            main()
        printed = capsys.readouterr()
        assert (stopped.value.code or 0) == status, printed.err
        return printed

    return run


@pytest.fixture(scope="session")
def served_folder(tmp_path_factory):
    """The server's folder, which holds its rooms and a roster that it must not read."""
    folder = tmp_path_factory.mktemp("served")
    (folder / "private.csv").write_text("name,location\nSecret Name,0.5\n")
    return folder


@pytest.fixture(scope="session")
def server(served_folder):
    """The address of a real `peermon serve`."""
    with Served(served_folder) as served:
        yield served.url


@pytest.hookimpl(wrapper=True)
def pytest_runtest_makereport():
    report = yield
    if report.skipped and os.environ.get("PEERMON_NO_SKIPS"):
        report.outcome, report.longrepr = "failed", f"No test may skip here: {report.longrepr}"
    return report
