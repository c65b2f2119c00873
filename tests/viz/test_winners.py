"""The figures of where each design wins."""

from itertools import combinations

import numpy as np
import pytest
from matplotlib.backends.backend_agg import FigureCanvasAgg
from matplotlib.figure import Figure
from matplotlib.text import Text

import abm
import scenarios
import viz

ALONG = {"accuracy": (0.6, 1)}
TWELVE, FIFTY = (abm.Team(abm.first_best(n), shock_rate=2, effort_cost=1) for n in (12, 50))


@pytest.fixture(scope="module")
def shapes():
    return scenarios.compare("shapes", vary=ALONG)


def labels(figure):
    """Each text that is drawn, with its box."""
    renderer = FigureCanvasAgg(figure).get_renderer()
    figure.draw(renderer)
    painted, plot = figure.axes
    texts = [*painted.texts, plot.xaxis.label, plot.yaxis.label]
    for axis in (plot.xaxis, plot.yaxis):
        low, high = axis.get_view_interval()
        texts += [tick.label1 for tick in axis.get_major_ticks() if low <= tick.get_loc() <= high]
    return [
        (each.get_text(), each.get_window_extent(renderer)) for each in texts if each.get_text()
    ]


def odd_results():
    river = scenarios.load("river").game()
    long = "a design whose name goes on and on, with $signs$ and <tags> in it"
    held = {long: abm.hold(abm.chain(river.team, epsilon=1)), "forty": abm.hold(river)}
    many = {
        f"{k} chains": abm.chart(TWELVE, [i if i % (12 // k) else 0 for i in range(12)])
        for k in (1, 2, 3, 4, 6, 12)
    }
    two_keys = {"shock_rate": (0.1, 4, 20), "effort_cost": (5, 20, 20)}
    return {
        "standard": lambda: abm.compare(river, vary=ALONG),
        "held": lambda: abm.compare(held, vary={"shock_rate": (0.1, 4)}),
        "never robust": lambda: abm.compare({"nash": abm.nash(river.team)}, vary=ALONG),
        "narrow": lambda: abm.compare(many, vary={"accuracy": (0.501, 1)}),
        "too large to sketch": lambda: abm.compare(FIFTY, {"a": abm.star}, vary=ALONG),
        "held map": lambda: abm.compare(held, vary=two_keys),
        "empty map": lambda: abm.compare({"nash": abm.nash(river.team)}, vary=two_keys),
        "crowded map": lambda: abm.compare(
            many, vary={"accuracy": (0.51, 1, 30), "shock_rate": (0.1, 4, 30)}
        ),
    }


def test_each_line_is_its_designs_premium_and_touches_zero_where_it_wins(shapes):
    plot = viz.draw(shapes).axes[1]
    lines = {line.get_label(): line.get_xydata() for line in plot.lines}
    for row in shapes.rows():
        drawn = np.interp(row["accuracy"], *lines[row["design"]].T)
        assert drawn == pytest.approx(row["premium"], abs=1e-9)
    for design, low, high in shapes.stretches:
        assert np.interp([low, high], *lines[design].T) == pytest.approx([0, 0], abs=1e-6)
    assert {"0.682", "0.748"} <= {label.get_text() for label in plot.get_xticklabels()}


def test_every_design_is_named_and_winners_differ_in_more_than_colour(shapes):
    figure = viz.draw(shapes)
    assert set(shapes.names) <= {text for text, _ in labels(figure)}
    winners = [line for line in figure.axes[1].lines if line.get_label() in shapes.examples]
    assert len({line.get_linestyle() for line in winners}) == 3


@pytest.mark.parametrize("name", odd_results())
def test_labels_stay_on_the_canvas_and_never_collide(name):
    figure = viz.draw(odd_results()[name]())
    found = labels(figure)
    assert [text for text, box in found if not figure.bbox.padded(1).contains(*box.min)] == []
    assert [text for text, box in found if not figure.bbox.padded(1).contains(*box.max)] == []
    pairs = combinations(found, 2)
    assert [
        (a, b) for (a, one), (b, other) in pairs if one.padded(-2).overlaps(other.padded(-2))
    ] == []


def test_a_map_fills_each_point_with_its_winners_region():
    found = scenarios.compare("shapes", vary={"accuracy": (0.6, 1, 12), "shock_rate": (0.5, 4, 9)})
    plot = viz.draw(found).axes[1]
    filled = [each.get_paths()[0] for each in plot.collections if getattr(each, "filled", False)]
    regions = dict(zip(["chain", "star", "two chains"], filled, strict=True))
    for row in found.rows():
        x, y = row["accuracy"], row["shock_rate"]
        if 0.6 < x < 1 and 0.5 < y < 4:
            assert [n for n, path in regions.items() if path.contains_point((x, y))] == [
                row["design"]
            ]


def test_a_bare_figure_has_no_sentences_and_one_fits_into_a_figure_of_ones_own(shapes, tmp_path):
    words = " ".join(each.get_text() for each in viz.draw(shapes, bare=True).findobj(Text))
    assert "cheapest robust" not in words
    assert "zero slack" not in words
    viz.save(shapes, tmp_path / "w.pdf", bare=True)
    assert (tmp_path / "w.pdf").read_bytes().startswith(b"%PDF")
    left, right = Figure((16, 5)).subfigures(1, 2)
    viz.draw(shapes, figure=right)
    assert left.axes == []
    assert right.bbox.contains(*right.axes[1].bbox.min)
