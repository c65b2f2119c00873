"""A stall names the one with whom it starts, and shows the noisemaker where he acts."""

import itertools
import math
import re

import pytest
from hypothesis import assume, given, settings
from hypothesis import strategies as st

import abm
import scenarios
import viz
from tests import strategies
from tests.brute_force import BruteForce
from tests.viz.test_team_picture import NAMES, PHONE, WIDE, box, of_kind, people, texts
from viz.drawing import marks as m
from viz.drawing.picture import Viewport
from viz.drawing.text import text_width
from viz.drawing.trees.org_chart import OrgChart
from viz.figures.forms import team_picture
from viz.web.worlds import worlds_data
from viz.words.stages import Focus
from viz.words.story import Story


def story_of(
    *pay,
):
    """True reports all agree here, so a bonus b under a working monitor gains b/2 − c."""
    team = abm.Team([0, 0, 0], shock_rate=1, effort_cost=1, names=NAMES[:3])
    return Story(abm.eliminate(abm.custom(team, [abm.Match(*each) for each in pay])))


def stall_of(story):
    return story.headline(story.stages - 1)


@st.composite
def bonuses(draw, most):
    """Any links, with bonuses that underpay, tie or suffice."""
    size = draw(st.integers(2, most))
    tasks = st.lists(st.sampled_from([0, 0, 0.3, 1]), min_size=size, max_size=size)
    team = abm.Team(draw(tasks), shock_rate=0.5, effort_cost=1, names=NAMES[:size])
    clauses = []
    for worker in range(1, size + 1):
        others = st.sampled_from([i for i in range(size + 1) if i != worker])
        for monitor in draw(st.lists(others, min_size=1, max_size=2, unique=True)):
            clauses.append(abm.Match(worker, [monitor], draw(st.sampled_from([1, 2, 4, 9, 40]))))
    return team, clauses


def stalled(contract):
    story = Story(abm.eliminate(abm.custom(*contract)))
    assume(story.trace.undecided)
    return story


@settings(max_examples=150)
@given(bonuses(5) | strategies.lottery_contracts | strategies.message_contracts)
def test_the_spoiler_is_a_root_cause_by_plain_search(contract):
    story, plain = stalled(contract), BruteForce(*contract)
    surviving, _ = plain.eliminate()[-1]
    left = dict(enumerate((surviving[each] for each in plain.types), start=1))
    undecided = {player for player, actions in left.items() if len(actions) == 2}
    waits = {(i, j) for j, i in story.trace.links if {i, j} <= undecided}
    for via, i, j in itertools.product(undecided, repeat=3):
        if (i, via) in waits and (via, j) in waits:
            waits.add((i, j))
    roots = {i for i in undecided if all((j, i) in waits for k, j in waits if k == i)}
    trusting = {each: actions[-1:] for each, actions in surviving.items()}
    beyond_trust = {i for i in roots if plain.margin(plain.types[i - 1], trusting)[0] <= 0}

    assert story.spoilers[0] in (beyond_trust or roots)
    assert set(story.spoilers) == undecided
    for earlier, later in itertools.combinations(story.spoilers, 2):
        assert (earlier, later) not in waits or (later, earlier) in waits


@settings(max_examples=100)
@given(bonuses(6))
def test_only_the_undecided_are_supposed_to_shirk_and_the_sure_are_said_to(contract):
    story = stalled(contract)
    told, last = stall_of(story), story.stages - 1

    def named(pattern):
        return {NAMES.index(name) + 1 for name in re.findall("|".join(NAMES), pattern)}

    supposed = named("".join(re.findall(r"If (.*?) shirks?\b", told)))
    sure = named("".join(re.findall(r"^(.*?) sure to shirk", told)))
    by_state = {"undecided": set(), "shirks": set(), "works": set(), "principal": set()}
    for monitor in story.monitors[story.spoilers[0]]:
        by_state[story.state(monitor, last)].add(monitor)
    assert (supposed, sure) == (by_state["undecided"], by_state["shirks"])
    assert ("noisemaker" in told) == bool(supposed | sure)


def test_a_cycle_is_blamed_and_not_someone_under_it_who_is_nearer_to_working():
    assert stall_of(story_of((1, [2], 40), (2, [1], 50), (3, [2], 3))) == (
        "If Bo shirks, the noisemaker can write the same report for Ada and Bo. "
        "Ada then gains 21 by shirking. Bo in turn waits for Ada."
    )


def test_someone_underpaid_is_blamed_and_not_supposed_to_shirk():
    assert stall_of(story_of((1, [0], 1), (2, [1], 40), (3, [2], 3))) == (
        "Ada is sure to shirk, so the noisemaker can write the same report for Ada and Bo. "
        "Bo then gains 21 by shirking."
    )


def test_a_sure_shirker_and_a_possible_one_are_told_apart():
    assert stall_of(story_of((1, [0], 1), (2, [1], 4), (2, [3], 4), (3, [2], 4))) == (
        "Ada is sure to shirk. If Cy shirks too, the noisemaker can write the same report for "
        "Ada, Bo and Cy. Bo then gains 5 by shirking. Trusting Cy would not be enough."
    )


def test_reports_that_a_table_pays_for_are_spelt_out(lab):
    game = abm.custom(lab, [abm.PayTable(1, [1], {"B": 1})])
    assert stall_of(Story(abm.eliminate(game))) == (
        "Even if nobody else shirks, the noisemaker can write B for Ada. "
        "Ada then gains 0.6 by shirking."
    )


def noisemakers(marks):
    return [x for x in of_kind(marks, m.Nodes) if x.state == "noisemaker" and not x.bust]


def overlap(one, other):
    return all(one[k] < other[k + 2] and other[k] < one[k + 2] for k in (0, 1))


def around(node):
    ((x, y),), radius = node.points, node.radius
    return x - radius, y - radius, x + radius, y + radius


def extent(patch):
    return *patch.corner, patch.corner[0] + patch.width, patch.corner[1] + patch.height


@settings(max_examples=120)
@given(bonuses(8), st.sampled_from([WIDE, PHONE]))
def test_he_is_drawn_when_he_is_named_with_a_line_to_each_shirker_and_covers_nothing(
    contract, room
):
    story = stalled(contract)
    picture, last = team_picture(story, room), story.stages - 1
    assert not any(noisemakers(picture.marks(stage)) for stage in range(last))
    marks = picture.marks(last)
    assert len(noisemakers(marks)) == ("noisemaker" in stall_of(story))
    labels = of_kind(marks, m.Label)
    assert "Shirk" in [each.text for each in labels]  # the payoffs have kept their place
    for him in noisemakers(marks):
        (lines,) = (each.lines for each in of_kind(marks, m.Strokes) if each.colour == m.RED)
        spoiler = story.spoilers[0]
        shirkers = [spoiler, *(j for j in story.monitors[spoiler] if not story.credible(j, last))]
        assert set(lines) == {(him.points[0], people(marks)[i].points[0]) for i in shirkers}
        assert "Noisemaker" in [each.text for each in labels]
        shapes = map(around, people(marks).values())
        assert not any(overlap(around(him), each) for each in [*shapes, *map(box, labels)])
    assert not any(overlap(*pair) for pair in itertools.combinations(map(box, labels), 2))


def test_he_stays_out_of_a_tie_and_of_a_stall_that_chance_decides(lab):
    model = abm.EliminationModel(abm.nash(lab))
    model.noisemaker.bias = 0.5
    model.run_model()
    for trace in (scenarios.run("tie"), model.trace, scenarios.run("river")):
        assert "oisemaker" not in viz.explain(trace) + " ".join(texts(viz.draw(trace)))


def test_a_file_has_him_in_its_key_which_still_fits():
    figure = viz.draw(scenarios.run(scenarios.load("mutual", lose=["Dee"])), round=2)
    assert {"Noisemaker", "noisemaker", "sure to shirk"} <= set(texts(figure))
    (last,) = (each for each in figure.axes[0].texts if each.get_text() == "in a cycle")
    end = last.get_position()[0] + text_width("in a cycle", last.get_fontsize())
    assert end < figure.axes[0].get_xlim()[1]


def test_the_payoffs_do_not_hang_on_a_neighbour_when_he_has_taken_their_place():
    story = Story(scenarios.run("river"), focus=Focus(stage=1, player=3))
    marks = team_picture(story, PHONE).marks(1)
    (((start, end),),) = (x.lines for x in of_kind(marks, m.Strokes) if x.colour == m.AMBER)
    way = [m.Arrow(start, end, 0, "credible", 1).at(step / 20) for step in range(21)]
    others = [each for each in people(marks).values() if each.points[0] != start]
    assert all(math.dist(at, each.points[0]) > each.radius for at in way for each in others)


def test_a_crowded_phone_has_room_for_him_and_for_the_payoffs():
    team = abm.Team([0.1, 0.5, 1], shock_rate=1, effort_cost=1, names=NAMES[:3])
    for draws, lost in itertools.product((2, 4, 6), (1, 2)):
        story = Story(abm.eliminate(abm.lose(abm.secret_ranks(team, draws=draws), lost)))
        labels = of_kind(team_picture(story, PHONE).marks(story.stages - 1), m.Label)
        assert {"Noisemaker", "Shirk"} <= {each.text for each in labels}


def line_of_managers(size):
    team = abm.Team(departments=["A"] * size, shock_rate=0.1, effort_cost=1, managers=range(size))
    return abm.lose(abm.chart(team), 1)


@pytest.mark.parametrize("room", [WIDE, PHONE, Viewport(240, 300)], ids=["wide", "phone", "tight"])
@pytest.mark.parametrize(
    "game", [scenarios.load("firm", lose=["Jo Marsh"]).game(), line_of_managers(3)]
)
def test_an_org_chart_has_him_clear_of_its_cards_and_his_badge_on_two(game, room):
    story = Story(abm.eliminate(game))
    chart, last = OrgChart(story, room), story.stages - 1
    assert noisemakers(chart.marks(last - 1)) == []
    marks = chart.marks(last)
    him, *badges = noisemakers(marks)
    (name,) = (each for each in of_kind(marks, m.Label) if each.text == "Noisemaker")
    cards = of_kind(marks, m.Patch)
    for left, top, right, bottom in (around(him), box(name)):
        assert (min(left, top) >= 0, right <= chart.width, bottom <= chart.height) == (1, 1, 1)
        assert not any(overlap((left, top, right, bottom), extent(card)) for card in cards)
    badged = [x.fill for x in cards if any(overlap(around(b), extent(x)) for b in badges)]
    assert badged == [m.PALE_RED, m.HIGHLIGHT]  # the lost worker's, and the spoiler's


def test_a_large_teams_picture_has_him_too():
    team = abm.Team(abm.first_best(40), shock_rate=1, effort_cost=1)
    assert "Noisemaker" in texts(viz.draw(abm.eliminate(abm.nash(team))))


def test_a_day_names_him_just_when_someone_shirked():
    days = [
        day for by_stage in worlds_data(Story(scenarios.run("river")), range(8)) for day in by_stage
    ]
    for day in days:
        shirkers = [each["name"] for each in day["people"] if each["shirked"]]
        assert re.findall("Ada|Bo|Cy|Dee", day["noisemaker"]) == shirkers
        assert day["noisemaker"].endswith(", by tossing a coin.") == bool(shirkers)
    assert {bool(day["noisemaker"]) for day in days} == {True, False}


@pytest.mark.parametrize("example", ["river", "firm"])
def test_the_figure_of_a_day_names_him_just_when_someone_shirked(example):
    def drawn(start):
        world = abm.PlayModel(scenarios.load(example).game(), start=start, rng=1).draw_world()
        return " ".join(texts(viz.draw(world)))

    assert "The noisemaker wrote the reports for " in drawn("shirk")
    assert "noisemaker" not in drawn("work")
