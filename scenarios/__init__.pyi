# "X as X" is how a stub marks a name as public. Without it, editors do not offer the name.
from .comparing import compare as compare
from .files.loading import load as load
from .files.loading import run as run
from .files.scenario import Scenario as Scenario
from .study import Study as Study
from .study import run_study as run_study
from .sweeps.runner import Sweep as Sweep
from .sweeps.runner import sweep as sweep

__all__ = [
    "Scenario",
    "Study",
    "Sweep",
    "compare",
    "load",
    "run",
    "run_study",
    "sweep",
]
