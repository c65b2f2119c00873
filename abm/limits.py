"""The sizes past which a computation is refused. ``docs/performance.md`` lists them for users."""

WORKERS = 200_000
DEPARTMENT_LEVELS = 5_000_000  # the depths of everyone's unit, added up
ALLOCATIONS = 2_000
SEATS = 1_100_000  # workers times allocations
LINKS = 500_000  # monitoring links, summed over allocations
MONITORS = 2_000  # of one player, who is judged anew as each of them is decided
LINKED_MONITORS = 12  # that share terms of one worker's pay, which costs 3^k cases
SHARED_TYPES = 16  # linked monitors who recur across allocations, which costs 2^k cases
TABLE_ROWS = 1_000_000  # of all pay tables together, counting the rows left at 0
STATE_NAME = 20  # letters

SHOCK_RATE = 1e6
AMOUNT = 1e300  # leaves room to add up a whole team's bonuses in a float
SMALLEST = 1e-100

OPTIMAL_WORKERS = 600
OPTIMAL_WORKERS_WITH_DEPTH = 80
OPTIMAL_WORKERS_BY_SUBSETS = LINKED_MONITORS + 1  # the last may have to match all the others
BEST_CHART_WORKERS = 10_000
CHART_PROGRAMME_LINKS = 60_000  # kinds of worker, times locations, times layers
DESIGNS = 100  # that a scenario names
VARIED_WORKERS = 2_000  # in a comparison along a key
VARIED_VALUES = 500  # of one such key
RANKED_WORKERS = 8
IMPROVED_WORKERS = 200
PROGRAMME_WORKERS = 7
PROGRAMME_DECAY = 12.0  # shock rate times span: fainter correlations drown in HiGHS's tolerance
NASH_ASSIGNED_WORKERS = 60
NASH_ASSIGNED_SHOCK_RATE = 100.0

EQUILIBRIUM_PLAYERS = 18
NORMAL_FORM_PROFILES = 4**8
PLAY_DECISIONS = 5_000_000  # players times periods
WORLD_DRAWS = 2_000_000_000  # worlds times what is drawn in each
