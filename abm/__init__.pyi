from .agents import Noisemaker, Principal, Worker
from .design.assignment import assign
from .design.charts.best import best_chart
from .design.comparison import compare
from .design.improvement import improve
from .design.programme import cheapest_contract, cheapest_nash_contract
from .design.ranking import rank_hierarchies
from .design.search import optimal
from .design.spacing import nash_locations, robust_locations
from .elimination.model import EliminationModel, eliminate
from .elimination.trace import Trace
from .errors import InputError
from .game.confidential import confidential
from .game.contracts import chain, chart, graph, hierarchy, nash, star
from .game.custom import Match, PayFunction, PayTable, custom
from .game.first_best import first_best
from .game.game import Game, lose
from .game.team import Team
from .game.team_parts import Allocation
from .play.equilibrium import equilibria
from .play.model import PlayModel, slump
from .play.rules import Situation, fictitious, logit, myopic
from .play.sampling import sample_worlds

__all__ = [
    "Allocation",
    "EliminationModel",
    "Game",
    "InputError",
    "Match",
    "Noisemaker",
    "PayFunction",
    "PayTable",
    "PlayModel",
    "Principal",
    "Situation",
    "Team",
    "Trace",
    "Worker",
    "assign",
    "best_chart",
    "chain",
    "chart",
    "cheapest_contract",
    "cheapest_nash_contract",
    "compare",
    "confidential",
    "custom",
    "eliminate",
    "equilibria",
    "fictitious",
    "first_best",
    "graph",
    "hierarchy",
    "improve",
    "logit",
    "lose",
    "myopic",
    "nash",
    "nash_locations",
    "optimal",
    "rank_hierarchies",
    "robust_locations",
    "sample_worlds",
    "slump",
    "star",
]
