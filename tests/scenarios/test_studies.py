import subprocess
import sys
from pathlib import Path

import pandas as pd
import pytest
from PIL import Image

from scenarios.studies import risk_aversion
from scenarios.study import study_scripts

FINDINGS = {
    "confidential_limit": "with a bonus of 800",
    "flat_organization": "brings 84%",
    "honest_errors": "costs 0.8% above the cheapest. Below 0.815, even the star beats it",
    "key_person": "Two equal chains cost 2.7% more than one",
    "limited_reasoning": "the chain secures 2 of 8 workers. A flatter hierarchy secures 8",
    "nash_distortion": "4 workers share 2 tasks",
    "noise_bias": "when q = 0.5",
    "pay_cap": "once the cap is 9.47 effort costs, and wins under 22 of those 22 caps",
    "price_of_robustness": "from 2% to 34%",
    "principal_location": "Under a star he should sit at 0.425; under the best hierarchy, at 0.7",
    "risk_aversion": "stops winning at a risk aversion of 0.050",
    "robust_distortion": "shrinks to 0.1573",
    "secret_ranks": "cheapest for caps from 0.45 to 1.025",
    "slump": "Everyone works from period 8",
    "span_and_depth": "at most 5.8% to pay, and a single layer adds 17.5%",
    "state_path": "redraws the state",
    "team_size": "has 7 workers",
    "three_workers": "to 0.699033",
    "two_workers": "most at t1 = 0.4",
    "unequal_costs": "far cost of 0.425",
    "winning_shapes": "star up to 0.671, then 4 chains up to 0.675, then 2 chains up to 0.695",
}


# The replication is slow, so it runs once, in its own file of tests.
@pytest.mark.parametrize("name", [name for name in study_scripts() if name != "replicate"])
def test_a_study_prints_its_finding_and_saves_a_figure_and_a_table(cli, name):
    assert FINDINGS[name] in cli("study", name, "--out", "results").out
    assert Image.open(f"results/{name}.png").width > 900
    assert len(pd.read_csv(f"results/{name}.csv")) >= 3


def test_a_study_runs_as_a_module_and_as_a_copy(cli):
    cli("study", "team-size", "--copy")
    for script in (["-m", "scenarios.studies.team_size"], ["my_team_size.py"]):
        subprocess.run([sys.executable, *script], check=True, capture_output=True)
    assert Path("my_team_size.csv").read_bytes() == Path("team_size.csv").read_bytes()


def test_risk_aversion_has_its_reference_values():
    printed = risk_aversion.study(wages="printed")
    assert "0.02005" in printed.finding
    row = printed.table.set_index("risk_aversion").loc[0.01]
    assert row.tolist() == pytest.approx([0.034191, 0.880635, 0.918161], abs=1e-6)
