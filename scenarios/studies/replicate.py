"""Every result of the paper beside what peermon computes, with a verdict that can fail."""

import pandas as pd

from scenarios import Study, run_study
from scenarios.replication import assignment, contracts
from viz.figures.checklist import checklist


def study() -> Study:
    """Run every check, and say where each of the paper's values comes from."""
    table = pd.DataFrame([*contracts.checks(), *assignment.checks()])
    counts = table["verdict"].value_counts()
    finding = (
        f"Of {len(table)} checks, {counts.get('holds', 0)} hold, {counts.get('paper error', 0)} "
        f"show an error in the paper, and {counts.get('FAILS', 0)} fail."
    )
    return Study(table, checklist(table, finding), finding)


if __name__ == "__main__":
    run_study(study)
