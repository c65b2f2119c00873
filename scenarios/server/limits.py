"""What one request may ask of the server. ``docs/teaching.md`` lists these for users."""

from abm.errors import InputError, at_most
from scenarios.files.scenario import Scenario

REQUEST_BYTES = 256_000
WAITING_REQUESTS = 64
SECONDS = 5
WORKERS = 16
PLAYERS = 24
ALLOCATIONS = 16
RULES = 300
SIGNALS_IN_A_RULE = 8
TABLE_ROWS = 8192
TEXT = 200

_ELSEWHERE = "The page is for small teams: use peermon run for this one."


def check_scenario(scenario: Scenario) -> None:
    """Refuse, before anything is built, a scenario that names a file or is too heavy for a page."""
    if scenario.roster is not None:
        remedy = "Open the roster itself, or list the locations."
        raise InputError(f"The page cannot read files that a scenario names. {remedy}", "roster")
    contract, lottery = scenario.contract, scenario.allocations or []
    at_most(scenario.size, WORKERS, "workers", _ELSEWHERE)
    at_most(len(lottery), ALLOCATIONS, "allocations", _ELSEWHERE)
    types = {seat for each in lottery for seat in enumerate(each.locations)}
    players = 2 * scenario.size if contract.kind == "confidential" else len(types)
    at_most(players, PLAYERS, "types", _ELSEWHERE)
    rules = contract.pay or []
    at_most(len(rules) + len(contract.edges or ()), RULES, "rules or links", _ELSEWHERE)
    reads = [len(rule.signals or ()) or len(rule.match or ()) + 1 for rule in rules]
    at_most(max(reads, default=0), SIGNALS_IN_A_RULE, "signals in one rule", _ELSEWHERE)
    rows = sum(2**signals for signals in reads) * max(len(lottery), 1)
    at_most(rows, TABLE_ROWS, "rows of pay tables", _ELSEWHERE)
    longest = max(map(len, [scenario.title or "", *(scenario.names or ())]))
    at_most(longest, TEXT, "letters in a name or title", "Shorten it.")
