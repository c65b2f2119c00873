"""Named designs along one key, and on a map of two."""

from collections.abc import Iterator
from functools import partial
from typing import Any

import abm
import scenarios
from benchmarks.measuring import Line, seconds

_CHARTS = {
    "chain": {"kind": "chain"},
    "star": {"kind": "star"},
    "two chains": {"managers": [0, 1, 2, 3, 0, 5, 6, 7]},
    "two teams": {"managers": [0, 1, 1, 1, 0, 5, 5, 5]},
    "hub": {"managers": [0, 1, 1, 1, 1, 1, 1, 1]},
}
# These have to be searched for, priced against many monitors, or eliminated, at every point.
_HARDER = {
    "chain": {"kind": "chain"},
    "star": {"kind": "star"},
    "optimal": {"kind": "optimal"},
    "nash": {"kind": "nash"},
    "two layers": {"kind": "hierarchy", "layers": [[2, 6], [1, 3, 4, 5, 7, 8]]},
}


def lines() -> Iterator[Line]:
    """The figures."""
    along = {"accuracy": (0.6, 1.0)}
    on_a_map = along | {"shock_rate": (0.5, 4.0)}
    scenarios.compare("lab")  # imports
    for what, designs in (("charts", _CHARTS), ("designs with optimal and nash", _HARDER)):
        scenario: dict[str, Any] = {
            "shock_rate": 2,
            "effort_cost": 0.1,
            "locations": abm.first_best(8),
            "designs": designs,
        }
        for where, vary, limit in (("along one key", along, 1), ("100 × 100", on_a_map, 5)):
            took = seconds(partial(scenarios.compare, scenario, vary=vary))
            yield Line(f"five {what}, 8 workers, {where}", took, "s", at_most=limit)
