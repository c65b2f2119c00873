from .files.loading import load, run
from .files.scenario import Scenario
from .study import Study, run_study
from .sweeps.runner import sweep

__all__ = ["Scenario", "Study", "load", "run", "run_study", "sweep"]
