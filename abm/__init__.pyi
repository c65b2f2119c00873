# "X as X" is how a stub marks a name as public. Without it, editors do not offer the name.
from .agents.judgement import Judgement as Judgement
from .agents.learning import Situation as Situation
from .agents.learning import fictitious as fictitious
from .agents.learning import logit as logit
from .agents.learning import myopic as myopic
from .agents.noisemaker import Noisemaker as Noisemaker
from .agents.principal import Principal as Principal
from .agents.worker import Worker as Worker
from .design.assignment import Assignment as Assignment
from .design.assignment import Plan as Plan
from .design.assignment import assign as assign
from .design.charts.best import best_chart as best_chart
from .design.charts.moves import Move as Move
from .design.comparing import compare as compare
from .design.comparison import Comparison as Comparison
from .design.improvement import Improvement as Improvement
from .design.improvement import improve as improve
from .design.priced import Design as Design
from .design.programme import Solution as Solution
from .design.programme import cheapest_contract as cheapest_contract
from .design.programme import cheapest_nash_contract as cheapest_nash_contract
from .design.ranking import Ranking as Ranking
from .design.ranking import rank_hierarchies as rank_hierarchies
from .design.reorganization import Reorganization as Reorganization
from .design.search import optimal as optimal
from .design.spacing import nash_locations as nash_locations
from .design.spacing import robust_locations as robust_locations
from .design.winners.results import Stretch as Stretch
from .design.winners.results import WinnerMap as WinnerMap
from .design.winners.results import Winners as Winners
from .elimination.model import EliminationModel as EliminationModel
from .elimination.model import eliminate as eliminate
from .elimination.payoffs import Case as Case
from .elimination.payoffs import PayoffTable as PayoffTable
from .elimination.trace import Trace as Trace
from .errors import InputError as InputError
from .game.allocations import Allocation as Allocation
from .game.allocations import Player as Player
from .game.confidential import confidential as confidential
from .game.contracts import chain as chain
from .game.contracts import chart as chart
from .game.contracts import graph as graph
from .game.contracts import hierarchy as hierarchy
from .game.contracts import nash as nash
from .game.contracts import star as star
from .game.custom import Match as Match
from .game.custom import PayFunction as PayFunction
from .game.custom import PayTable as PayTable
from .game.custom import custom as custom
from .game.first_best import first_best as first_best
from .game.game import Game as Game
from .game.game import lose as lose
from .game.holding import hold as hold
from .game.secret_ranks import secret_ranks as secret_ranks
from .game.team import Team as Team
from .margins.extremes import Margin as Margin
from .margins.witness import Witness as Witness
from .play.equilibrium import Equilibria as Equilibria
from .play.equilibrium import equilibria as equilibria
from .play.history import History as History
from .play.model import PlayModel as PlayModel
from .play.model import slump as slump
from .play.sampling import Estimate as Estimate
from .play.sampling import Sample as Sample
from .play.sampling import sample_worlds as sample_worlds
from .play.world import World as World

__all__ = [
    "Allocation",
    "Assignment",
    "Case",
    "Comparison",
    "Design",
    "EliminationModel",
    "Equilibria",
    "Estimate",
    "Game",
    "History",
    "Improvement",
    "InputError",
    "Judgement",
    "Margin",
    "Match",
    "Move",
    "Noisemaker",
    "PayFunction",
    "PayTable",
    "PayoffTable",
    "Plan",
    "PlayModel",
    "Player",
    "Principal",
    "Ranking",
    "Reorganization",
    "Sample",
    "Situation",
    "Solution",
    "Stretch",
    "Team",
    "Trace",
    "WinnerMap",
    "Winners",
    "Witness",
    "Worker",
    "World",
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
    "hold",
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
    "secret_ranks",
    "slump",
    "star",
]
