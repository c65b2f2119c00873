"""Hypothesis strategies for teams and contracts. Round numbers make ties common."""

from decimal import Decimal
from fractions import Fraction
from itertools import product

from hypothesis import strategies as st

import abm

places = st.sampled_from([0.0, 0.25, 0.25, 0.5, 0.6, 1.0])
amounts = st.sampled_from([0.0, 0.1, 0.2, 0.3, 0.4, 0.7, 1.5, 4.0])


@st.composite
def teams(draw, most=4, allocations=1, rates=(0.3, 1.0, 3.0), equal_costs=False, places=places):
    size = draw(st.integers(1, most))
    weights = draw(st.lists(st.integers(1, 4), min_size=min(allocations, 2), max_size=allocations))
    tasks = st.lists(places, min_size=size, max_size=size)
    cost = st.sampled_from([0.02, 0.05, 0.1, 0.15, 0.6])
    return abm.Team(
        allocations=[abm.Allocation(Fraction(w, sum(weights)), draw(tasks)) for w in weights],
        shock_rate=draw(st.sampled_from(rates)),
        effort_cost=draw(cost if equal_costs else st.lists(cost, min_size=size, max_size=size)),
        principal_location=draw(st.sampled_from([0.0, 0.0, 0.25, 0.55])),
    )


units = st.sampled_from(["", "A", "A", "A > X", "A > X", "A > Y", "B", "B > X > Z"])


@st.composite
def managers(draw, size):
    """Any chart: each worker, in a drawn order, reports to someone who came before."""
    order = [0, *draw(st.permutations(range(1, size + 1)))]
    chosen = {order[k]: order[draw(st.integers(0, k - 1))] for k in range(1, size + 1)}
    return [chosen[worker] for worker in range(1, size + 1)]


@st.composite
def firms(draw, most=4, rates=(0.05, 0.2, 1.0), costs=(0.02, 0.05, 0.1, 0.15, 0.6)):
    size = draw(st.integers(1, most))
    cost = st.sampled_from(costs)
    return abm.Team(
        departments=draw(st.lists(units, min_size=size, max_size=size)),
        principal_department=draw(units),
        shock_rate=draw(st.sampled_from(rates)),
        effort_cost=draw(cost | st.lists(cost, min_size=size, max_size=size)),
        managers=draw(st.none() | managers(size)),
    )


@st.composite
def erring(draw, teams, accuracies=(1.0, 1.0, 0.6, 0.75, 0.9, 0.9)):
    """The same teams, with one accuracy for all workers or one for each."""
    team, accuracy = draw(teams), st.sampled_from(accuracies)
    each = st.lists(accuracy, min_size=team.size, max_size=team.size)
    return team.replace(accuracy=draw(each | accuracy), principal_accuracy=draw(accuracy))


@st.composite
def told(draw, teams):
    """The same teams with private messages, in each allocation or in up to three new ones."""
    team = draw(teams)
    messages = st.lists(
        st.sampled_from(["a", "a", "b", ""]), min_size=team.size, max_size=team.size
    )
    lottery = team.allocations
    if team.public:
        weights = draw(st.lists(st.integers(1, 4), min_size=1, max_size=3))
        lottery = [abm.Allocation(Fraction(weight, sum(weights))) for weight in weights]
    return team.replace(allocations=[abm.Allocation(*each, draw(messages)) for each in lottery])


@st.composite
def contracts(draw, teams, amounts=amounts):
    team = draw(teams)
    everyone = range(team.size + 1)
    scopes = st.sampled_from([None, *range(1, len(team.allocations) + 1)])
    clauses = []
    for worker in everyone[1:]:
        others = st.sampled_from([i for i in everyone if i != worker])
        if draw(st.booleans()):  # a strong link upwards, so that elimination often gets going
            monitor = draw(st.integers(0, worker - 1))
            bonus = float(3 * Decimal(repr(draw(amounts))))  # 3 * 0.1 would be a rounded number
            clauses.append(abm.Match(worker, [monitor], bonus))
        for _ in range(draw(st.integers(0, 3))):
            heard = draw(st.lists(others, min_size=1, max_size=3, unique=True))
            if draw(st.booleans()):
                clauses.append(abm.Match(worker, heard, draw(amounts), draw(scopes)))
            else:
                signals = draw(
                    st.permutations([*heard, worker][: draw(st.sampled_from([2, 4, 4]))])
                )
                table = {"".join(row): draw(amounts) for row in product("AB", repeat=len(signals))}
                clauses.append(abm.PayTable(worker, signals, table, draw(scopes)))
    return team, clauses


@st.composite
def layerings(draw, size):
    depths = draw(st.lists(st.integers(1, size), min_size=size, max_size=size))
    return [[i for i, d in enumerate(depths, 1) if d == depth] for depth in sorted(set(depths))]


two_places = st.sampled_from([0.25, 0.25, 0.6])
public_contracts = contracts(teams())
lottery_contracts = contracts(teams(most=3, allocations=3, places=two_places))
faint_contracts = contracts(
    teams(most=3, rates=(60.0, 1e-9)), st.sampled_from([0.0, 0.2, 0.3, 1e-14, 1e14, 3e22])
)
line_contracts = st.one_of(public_contracts, lottery_contracts, faint_contracts)
tree_contracts = contracts(firms()) | contracts(
    firms(most=3, rates=(7.0, 1e-9)), st.sampled_from([0.0, 0.2, 0.3, 1e-14, 1e14, 3e22])
)
erring_contracts = st.one_of(
    contracts(erring(teams() | firms() | teams(most=3, allocations=3, places=two_places))),
    contracts(
        erring(teams(most=3) | firms(most=3), (1.0, 0.5 + 1e-12, 1 - 1e-14, 0.8)),
        st.sampled_from([0.0, 0.2, 0.3, 1e-14, 1e14, 3e22]),
    ),
)
_small = teams(most=3) | firms(most=3) | teams(most=2, allocations=3, places=two_places)
message_contracts = contracts(told(_small | erring(_small)))
any_contracts = line_contracts | tree_contracts | erring_contracts | message_contracts
