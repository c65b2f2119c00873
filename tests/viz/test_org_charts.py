import itertools
import random

import pytest
from hypothesis import given
from hypothesis import strategies as st
from matplotlib.backends.backend_agg import FigureCanvasAgg

import abm
import viz
from abm.trees import Tree
from tests.strategies import managers
from viz.drawing.trees.folding import FoldedTree
from viz.drawing.trees.tidy import Packing, TidyTree
from viz.web.stepper import stepper_data
from viz.words.story import Story

CARD = (100, 30)
trees = st.integers(1, 30).flatmap(managers).map(lambda chart: Tree([0, *chart]))


def firm(size, wide=0):
    rng = random.Random(size)
    units = [f"Division {a} > Team with a long name {b}" for a in range(8) for b in range(4)]
    chart = [1 if 0 < k <= wide else rng.randrange(k // 4 + 1) for k in range(size)]
    return abm.Team(
        departments=rng.choices(units[: size // 3], k=size),
        names=[f"Colleague $_{k}" + "x" * 40 * (k == 2) for k in range(size)],
        managers=chart,
        shock_rate=0.2,
        effort_cost=1,
    )


def assert_legible(figure):
    renderer = FigureCanvasAgg(figure).get_renderer()
    texts = figure.axes[0].texts
    labels = [(t.get_text(), t.get_window_extent(renderer).padded(-1)) for t in texts]
    outside = [
        text for text, box in labels if not all(figure.bbox.contains(*p) for p in box.corners())
    ]
    pairs = itertools.combinations(labels, 2)
    assert (outside, [(a, b) for (a, one), (b, other) in pairs if one.overlaps(other)]) == ([], [])
    assert figure.get_size_inches().max() * 72 < 1500


@given(trees, st.integers(1, 8), st.booleans(), st.sampled_from([3, 8]))
def test_cards_do_not_overlap_and_each_wire_joins_two_without_crossing_a_third(
    tree, rows, share, levels
):
    layout = TidyTree(tree, CARD, Packing(rows, share, levels))
    boxes = {node: (x, y, x + CARD[0], y + CARD[1]) for node, (x, y) in layout.corners.items()}

    def meet(one, other, slack):
        return all(one[k] < other[k + 2] + slack and other[k] < one[k + 2] + slack for k in (0, 1))

    assert all(
        left >= -1e-9 and right <= layout.width + 1e-9 for left, _, right, _ in boxes.values()
    )
    assert not any(meet(*pair, 0) for pair in itertools.combinations(boxes.values(), 2))
    assert set(layout.wires) == set(range(1, len(tree.parents)))
    for node, wire in layout.wires.items():
        assert meet(wire[0] * 2, boxes[tree.parents[node]], 1e-6)
        assert meet(wire[-1] * 2, boxes[node], 1e-6)
        for (x0, y0), (x1, y1) in itertools.pairwise(wire):
            stretch = (min(x0, x1), min(y0, y1), max(x0, x1), max(y0, y1))
            assert not any(meet(stretch, box, -1e-6) for box in boxes.values())


@given(trees, st.integers(130, 600), st.integers(140, 400))
def test_a_folded_tree_fits_and_has_everyone_on_just_one_card(tree, width, height):
    folded = FoldedTree(tree, CARD, (width, height), rank=int)
    assert (folded.layout.width <= width, folded.layout.height <= height) == (True, True)
    members = [node for card in folded.cards for node in folded.members(card)]
    assert sorted(members) == list(range(len(tree.parents)))


GAMES = {
    "six": lambda: abm.chart(firm(5)),
    "forty": lambda: abm.lose(abm.best_chart(firm(39)), 1),
    "seven hundred": lambda: abm.chart(firm(700)),
    "sixty reports": lambda: abm.chart(firm(66, wide=60)),
    "deep": lambda: abm.chart(firm(3000), range(3000)),
    "cycles": lambda: abm.graph(firm(6), [(0, 1), (1, 2), (2, 1), (3, 4), (4, 3), (1, 5), (2, 5)]),
    "on the line": lambda: abm.chart(
        abm.Team([0.2, 0.5, 0.5], shock_rate=1, effort_cost=1), [3, 3, 0]
    ),
}


@pytest.mark.parametrize("name", GAMES)
def test_an_org_chart_of_any_size_stays_legible(name):
    assert_legible(viz.draw(abm.eliminate(GAMES[name]()), round=1, title="A title " * 40))


@pytest.mark.parametrize("size", [7, 39, 300])
def test_a_comparison_marks_the_largest_move_on_both_charts(size):
    comparison = abm.compare(firm(size))
    figure = viz.draw(comparison)
    assert_legible(figure)
    texts = [text.get_text() for text in figure.axes[0].texts]
    assert texts.count("move 1") == 2
    assert "rest on the shock rate" in " ".join(texts)


def test_the_dependents_of_a_lost_worker_are_counted_and_unfolded():
    team = firm(700)
    chart = Tree([0, *team.managers])
    lost = next(i for i in chart.walk if 10 < chart.sizes[i] < 40 and chart.depths[i] > 1)
    figure = viz.draw(abm.eliminate(abm.lose(abm.chart(team), lost)))
    assert_legible(figure)
    texts = [text.get_text() for text in figure.axes[0].texts]
    assert {team.name(i) for i in chart.subtree(lost)} <= set(texts)
    assert f"{team.name(lost)} has {chart.sizes[lost] - 1} dependents." in " ".join(texts)


def test_a_deep_branch_that_is_favoured_hangs_whole_in_a_narrow_room():
    tree = Tree([0, *range(6), *(1 + k // 2 for k in range(12))])  # six managers, with two each
    everyone, room = range(len(tree.parents)), (300, 1000)
    assert len(FoldedTree(tree, CARD, room, rank=int).card_of) < len(everyone)
    assert len(FoldedTree(tree, CARD, room, rank=int, favour=everyone).card_of) == len(everyone)


def test_someone_who_was_in_doubt_before_a_loss_is_no_dependent():
    team = abm.Team([0.1, 0.2, 0.3, 0.4], shock_rate=1, effort_cost=0.1)
    game = abm.lose(abm.graph(team, [(0, 1), (1, 2), (3, 4), (4, 3)]), 1)
    assert Story(abm.eliminate(game)).verdict().endswith("Worker 1 has 1 dependent.")


def test_a_reorganization_marks_who_leaves_on_one_chart_and_who_joins_on_the_other():
    before = firm(7)
    figure = viz.draw(abm.Reorganization(before, before.replace(names=[*before.names[:6], "New"])))
    assert_legible(figure)
    texts = [text.get_text() for text in figure.axes[0].texts]
    assert (texts.count("change 1"), texts.count("change 2")) == (1, 1)


def test_sixty_reports_are_all_named_with_their_departments():
    trace = abm.eliminate(GAMES["sixty reports"]())
    texts = [text.get_text() for text in viz.draw(trace, round=1).axes[0].texts]
    assert {f"Colleague $_{k}" for k in range(3, 66)} <= set(texts)
    assert sum(text.startswith("Division") for text in texts) == 66
    units = stepper_data(Story(trace))["panels"][-1]["svg"]
    assert (">Division 0<" in units, ">Organization<" in units) == (True, True)


def test_units_that_share_a_name_are_told_apart():
    units = ["Sales > South", "Support > South", "Support > Web"]
    team = abm.Team(departments=units, shock_rate=0.2, effort_cost=1)
    texts = viz.draw(abm.eliminate(abm.star(team)), round=1).axes[0].texts
    assert {text.get_text() for text in texts if ">" in text.get_text()} == set(units[:2])
