"""What a lesson or a request to the server may ask. ``docs/performance.md`` lists these."""

import abm
from abm.errors import InputError, at_most
from abm.game.secret_ranks import DEFAULT_DRAWS
from scenarios.files.scenario import Scenario
from viz.web.worlds import can_be_drawn

REQUEST_BYTES = 256_000
WAITING_REQUESTS = 64
SECONDS = 5
SEARCH_SECONDS = 1.0  # for a best chart within limits
WORKERS = 120
PLAYERS = 24
ALLOCATIONS = 16
CLAUSES = 300
SIGNALS_IN_A_CLAUSE = 8
TABLE_ROWS = 8192
TEXT = 200
DEPARTMENT_TEXT = 2000

_ELSEWHERE = "The page cannot hold that: use peermon run or peermon compare for this one."


def check_scenario(scenario: Scenario) -> None:
    """Refuse, before anything is built, a scenario that names a file or is too heavy for a page."""
    scenario = scenario.under()
    if scenario.roster is not None:
        remedy = "Open the roster itself, or list the locations."
        raise InputError(f"The page cannot read files that a scenario names. {remedy}", "roster")
    contract, lottery = scenario.contract, scenario.allocations or []
    at_most(scenario.size, WORKERS, "workers", _ELSEWHERE)
    at_most(len(lottery), ALLOCATIONS, "allocations", _ELSEWHERE)
    places = {seat for each in lottery for seat in enumerate(each.locations or ())}
    # Tasks that a contract assigns are not drawn up yet. They make about two types a worker.
    players = 2 * scenario.size if scenario.kind.assigns_tasks else len(places)
    at_most(players, PLAYERS, "types", _ELSEWHERE)
    messages = {seat for each in lottery for seat in enumerate(each.messages or ())}
    told = len(messages)
    if scenario.kind.sends_messages:
        draws = contract.draws or DEFAULT_DRAWS
        at_most(draws, ALLOCATIONS, "draws", _ELSEWHERE)
        told = scenario.size * (draws // 2 + 1)
    at_most(told, WORKERS, "types with a message", _ELSEWHERE)
    clauses = contract.pay or []
    at_most(len(clauses) + len(contract.edges or ()), CLAUSES, "clauses or links", _ELSEWHERE)
    reads = [len(clause.signals or ()) or len(clause.match or ()) + 1 for clause in clauses]
    at_most(max(reads, default=0), SIGNALS_IN_A_CLAUSE, "signals in one clause", _ELSEWHERE)
    rows = sum(2**signals for signals in reads) * max(len(lottery), 1)
    at_most(rows, TABLE_ROWS, "rows of pay tables", _ELSEWHERE)
    texts = [scenario.title or "", scenario.principal_name or "", *(scenario.names or ())]
    longest = max(map(len, [*texts, *(text for _, text in messages)]))
    at_most(longest, TEXT, "letters in a name or title or message", "Shorten it.")
    longest = max(map(len, [scenario.principal_department or "", *(scenario.departments or ())]))
    at_most(longest, DEPARTMENT_TEXT, "letters in a department", "Shorten it.")


def game_before_losses(scenario: Scenario) -> abm.Game:
    """The scenario's game with everyone paid, and with any search cut short for the page."""
    scenario = scenario.under()
    seconds = min(scenario.contract.max_seconds or SEARCH_SECONDS, SEARCH_SECONDS)
    contract = scenario.contract.model_copy(update={"max_seconds": seconds})
    return scenario.model_copy(update={"contract": contract, "lose": None}).game()


def game_of(scenario: Scenario) -> abm.Game:
    """The scenario's game, with any search cut short for the page."""
    return abm.lose(game_before_losses(scenario), *scenario.lose or ())


def check_drawable(team: abm.Team) -> None:
    """Refuse a team whose worlds a page cannot show."""
    if not can_be_drawn(team):
        raise InputError("The state changes too often to be drawn. Lower it.", "shock_rate")


def check_playable(game: abm.Game) -> None:
    """Refuse a game in which a person cannot be given a seat and shown her world."""
    if not game.team.public:
        fixed = game.team.fixed_tasks
        drawn, instead = ("messages", "none") if fixed else ("tasks", "public tasks")
        raise InputError(f"Its {drawn} are drawn by lottery. Choose a design with {instead}.")
    check_drawable(game.team)
