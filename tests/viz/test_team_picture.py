"""The team picture says what the trace says, in any room, and can be had bare."""

import itertools
import math
import re
from pathlib import Path

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from matplotlib.patches import FancyArrowPatch
from PIL import Image

import abm
import scenarios
import viz
from viz.drawing import marks as m
from viz.drawing.picture import Viewport
from viz.drawing.text import text_width
from viz.figures.forms import team_picture
from viz.web import svg
from viz.web.stepper import stepper_data
from viz.words.story import Story

WIDE, PHONE = Viewport(1000, 400), Viewport(358, 340)
NAMES = ["Ada", "Bo", "Cy", "Dee", "Eli", "Fay", "Gus", "Hannelore"]


@st.composite
def stories(draw):
    size = draw(st.integers(1, 8))
    tasks = draw(
        st.lists(st.sampled_from([0, 0.1, 0.3, 0.5, 0.52, 1]), min_size=size, max_size=size)
    )
    team = abm.Team(tasks, shock_rate=1, effort_cost=1, names=NAMES[:size])
    pairs = [(j, i) for j in range(size + 1) for i in range(1, size + 1) if i != j]
    links = draw(st.lists(st.sampled_from(pairs), min_size=1, max_size=10, unique=True))
    game = draw(st.sampled_from([abm.chain(team), abm.star(team), abm.graph(team, links)]))
    return Story(abm.eliminate(game))


def of_kind(marks, kind):
    return [mark for mark in marks if isinstance(mark, kind)]


def people(marks):
    return {
        int(x.part[7:]): x
        for x in of_kind(marks, m.Nodes)
        if not x.bust and x.state != "noisemaker"
    }


def box(label):
    width = text_width(label.text, label.size, bold=label.bold)
    left = label.at[0] - width * m.ALIGNMENTS[label.align]
    return left, label.at[1] - label.size / 2, left + width, label.at[1] + label.size / 2


def texts(figure):
    return [text.get_text() for text in figure.axes[0].texts]


@settings(max_examples=40)
@given(stories(), st.sampled_from([WIDE, PHONE]))
def test_heights_shapes_and_arrows_follow_the_trace(story, room):
    picture, fates = team_picture(story, room), story.trace.judgements
    for stage in range(story.stages):
        marks = picture.marks(stage)
        known = [each if each.round and each.round <= stage else None for each in fates]
        # From the top: the principal, each round's secured, the undecided, and the shirkers.
        ranks = [0] + [99 if not j else j.round if j.eliminated == "shirk" else 100 for j in known]
        nodes = people(marks)
        for one, other in itertools.permutations(nodes, 2):
            (x, y), (other_x, other_y) = nodes[one].points[0], nodes[other].points[0]
            assert (y < other_y) == (ranks[one] < ranks[other])
            assert math.dist((x, y), (other_x, other_y)) > 2 * nodes[one].radius
            if story.team.players[one].location < story.team.players[other].location:
                assert x < other_x
        shapes = {0: "principal", 99: "undecided", 100: "shirks"}
        assert [nodes[i].state for i in sorted(nodes)] == [shapes.get(r, "works") for r in ranks]
        arrows = {(x.start, x.end): m.LINK_LOOKS[x.style][3] for x in of_kind(marks, m.Arrow)}
        assert {ends: dashes == "solid" for ends, dashes in arrows.items()} == {
            (nodes[j].points[0], nodes[i].points[0]): ranks[j] < 99 for j, i in story.trace.edges
        }


@settings(max_examples=40)
@given(stories(), st.sampled_from([WIDE, PHONE]))
def test_everyone_is_named_or_numbered_and_no_words_collide(story, room):
    picture = team_picture(story, room)
    for stage in range(story.stages):
        labels = of_kind(picture.marks(stage), m.Label)
        for player in story.players:
            assert {f"name-{player}-0", f"person-{player}-face"} & {each.part for each in labels}
        nodes = people(picture.marks(stage))
        for label in (each for each in labels if each.part.startswith("name-")):
            player = int(label.part.split("-")[1])
            if nodes[player].state == "works":
                assert min(nodes, key=lambda i: math.dist(nodes[i].points[0], label.at)) == player
        for left, top, right, bottom in map(box, labels):
            assert 0 <= left <= right <= picture.width
            assert 0 <= top <= bottom <= picture.height
        for one, other in itertools.combinations(map(box, labels), 2):
            assert not all(one[k] < other[k + 2] and other[k] < one[k + 2] for k in (0, 1))


@pytest.mark.parametrize(
    ("scenario", "round", "shown"),
    [
        (scenarios.load("river"), 2, ["Bo expects", "Work", "26", "Shirk", "20"]),
        (scenarios.load("mutual"), 1, ["Ada's worst case", "Work", "8", "Shirk", "20"]),
        (scenarios.load("river", lose=["Ada"]), 1, ["Ada expects", "Work", "−10", "Shirk", "0"]),
    ],
)
def test_the_deciding_numbers_stand_beside_their_person(scenario, round, shown):
    story = Story(scenarios.run(scenario))
    marks = team_picture(story, WIDE).marks(round)
    news = [mark for mark in marks if mark.part == m.NEWS]
    assert [label.text for label in of_kind(news, m.Label) if label.text != "Noisemaker"] == shown
    (leader,) = (each.lines[0] for each in of_kind(news, m.Strokes) if each.colour == m.AMBER)
    assert leader[0] == people(marks)[NAMES.index(shown[0][:3].strip()) + 1].points[0]
    assert math.dist(*leader) < 90


def test_someone_sure_to_shirk_is_shown_her_best_case_and_not_before_her_round():
    team = abm.Team([0, 0], shock_rate=1, effort_cost=[1, 3], names=NAMES[:2])
    trace = abm.eliminate(abm.custom(team, [abm.Match(1, [0], 4), abm.Match(2, [1], 1)]))
    assert "Sure to shirk" not in texts(viz.draw(trace, round=0))
    shown = texts(viz.draw(trace, round=1, bare=True))
    assert "Sure to shirk" in shown
    alone = abm.eliminate(abm.custom(team, [abm.Match(1, [2], 4), abm.Match(2, [1], 1)]))
    assert texts(viz.draw(alone, round=1, bare=True))[-5:] == [
        "Bo's best case",
        "Work",
        "−2.5",
        "Shirk",
        "0",
    ]


def test_the_introduction_says_who_they_are_and_how_they_are_paid():
    def introduced(example):
        return stepper_data(Story(scenarios.run(example)))["stages"][0]["words"][1]

    assert introduced("river") == (
        "Ada, Bo, Cy and Dee each report clean or polluted. Their boss, the principal, pays them "
        "40 for agreeing with whoever points at them."
    )
    assert introduced("firm") == (
        "24 workers each report A or B. Their boss, Mira Holt, pays them a bonus for agreeing with "
        "the person above."
    )
    assert introduced("custom").endswith("pays them according to the reports.")
    assert introduced("confidential").endswith(
        "On 10% of days, a secret lottery has one visit another."
    )
    swap = [abm.Allocation(0.5, [0.3]), abm.Allocation(0.5, [0.6])]
    lottery = abm.star(abm.Team(allocations=swap, shock_rate=1, effort_cost=1))
    words = team_picture(Story(abm.eliminate(lottery)), WIDE).words(0)
    assert words[1].endswith("A secret lottery gives out the tasks.")


def test_the_verdict_waits_for_the_last_stage():
    story = Story(scenarios.run("river"))
    assert [team_picture(story, WIDE).words(stage)[1] for stage in range(1, 5)] == [
        *[""] * 3,
        "Robust: everyone is sure to work after 4 rounds. Expected pay is 144.",
    ]


def test_a_picture_without_numbers_has_the_least_gain_under_its_sentence():
    team = abm.Team(departments=["A", "B"], shock_rate=1e-12, effort_cost=1, names=NAMES[:2])
    story = Story(abm.eliminate(abm.custom(team, [abm.Match(1, [0], 6), abm.Match(2, [0], 4)])))
    sentence, aside = team_picture(story, WIDE).words(1)
    assert sentence == "The principal's report is true, so Ada and Bo are sure to work."
    assert aside.startswith("Working pays at least 1 more than shirking. Robust")


def test_a_bare_picture_has_no_headline_or_key():
    trace, framing = scenarios.run("river"), {"Round 2.", "sure to work", "A title"}
    assert framing <= set(texts(viz.draw(trace, round=2, title="A title")))
    bare = texts(viz.draw(trace, round=2, bare=True, title="A title"))
    assert not framing & set(bare)
    assert {"Round 2", "Bo", "26", "Undecided"} <= set(bare)
    ending = texts(viz.draw(trace, bare=True))
    assert ("Round 4" in ending, "Undecided" in ending, "Work" in ending) == (True, False, False)


def test_the_command_writes_one_round_or_bare_pictures_and_leaves_data_alone(cli):
    cli(
        "run",
        "river",
        "--round",
        2,
        "--bare",
        *(f"--out=a{x}" for x in (".svg", ".pdf", "/", ".json")),
    )
    assert ("Round 2<" in (svg := Path("a.svg").read_text()), "Round 3" in svg, "sure" in svg) == (
        1,
        0,
        0,
    )
    assert [path.name for path in Path("a").iterdir()] == ["round-002.png"]
    cli("run", "river", "--bare", "--out", "b.pdf", "--out", "b.gif")
    pages = [
        len(re.findall(rb"/Type /Page\b", Path(name).read_bytes())) for name in ("a.pdf", "b.pdf")
    ]
    assert (pages, Image.open("b.gif").n_frames) == ([1, 5], 5)
    cli("run", "river", "--round", 0, "--out", "c.svg")
    assert ("Start." in (svg := Path("c.svg").read_text()), "Round 1" in svg) == (True, False)
    cli("run", "river", "--round", 1, "--payoffs", "Bo", "--out", "d.svg")  # as it always was
    assert "Round 4." in Path("d.svg").read_text()


@pytest.mark.parametrize(
    ("options", "remedy"),
    [
        ("--bare", "--out team.pdf"),
        ("--bare --out a.html", "--out team.pdf"),
        ("--round 9 --out a.png", "0 to 4"),
    ],
)
def test_a_picture_that_cannot_be_had_is_refused_before_anything_is_printed(cli, options, remedy):
    printed = cli("run", "river", *options.split(), status=2)
    assert (printed.out, remedy in printed.err) == ("", True)


def test_only_an_elimination_is_drawn_bare(lab, tmp_path):
    with pytest.raises(abm.InputError, match="Only an elimination"):
        viz.draw(abm.compare(lab), bare=True)
    with pytest.raises(abm.InputError, match="Only an elimination"):
        viz.save(abm.compare(lab), tmp_path / "a.png", round=1)
    with pytest.raises(abm.InputError, match=r"\.png"):
        viz.save(abm.eliminate(abm.chain(lab)), tmp_path / "a.csv", bare=True)


def test_a_pdf_embeds_truetype_however_it_is_saved(tmp_path):
    trace = scenarios.run("river")
    viz.save(trace, tmp_path / "0.pdf")
    viz.save(viz.draw(trace, round=2, bare=True), tmp_path / "1.pdf")
    viz.draw(trace, round=2, bare=True).savefig(tmp_path / "2.pdf")
    viz.save(abm.slump(trace.game), tmp_path / "3.pdf")
    for k in range(4):
        content = (tmp_path / f"{k}.pdf").read_bytes()
        assert (b"/FontFile2" in content, b"/Type3" in content) == (True, False)


def test_every_shape_that_a_page_uses_is_defined_in_it():
    for size in (40, 41):  # the second finds many marks already drawn
        team = abm.Team(abm.first_best(size), shock_rate=1, effort_cost=1)
        drawn = stepper_data(Story(abm.eliminate(abm.chain(team))))["panels"][0]["svg"]
        used = set(re.findall(r'href="#(\w+)"', drawn))
        assert set() < used <= set(re.findall(r' id="(\w+)"', drawn))


def test_a_round_does_not_put_off_the_refusal_of_another_file(cli):
    Path("nine.toml").write_text("shock_rate=1\neffort_cost=1\nworkers=9\nlocations='first-best'")
    printed = cli("run", "nine.toml", "--round", 1, "--out", "a.png", "--out", "a.nfg", status=2)
    assert (printed.out, Path("a.png").exists()) == ("", False)


def test_a_drawing_that_is_cut_off_leaves_nothing_in_the_next(monkeypatch):
    def page(example):
        svg._drawn.clear()
        return stepper_data(Story(scenarios.run(example)))["panels"]

    def cut_off(arrow):
        raise KeyboardInterrupt  # as the server's time limit may, at any line

    before = page("river")
    with monkeypatch.context() as patched:
        patched.setattr(FancyArrowPatch, "remove", cut_off)
        team = {"shock_rate": 1, "effort_cost": 1, "locations": [0.4321]}
        with pytest.raises(KeyboardInterrupt):
            page(team)
    assert page("river") == before


@pytest.mark.parametrize("room", [WIDE, PHONE], ids=["wide", "phone"])
@pytest.mark.parametrize(("size", "draws"), [(4, 4), (4, 10), (8, 10), (2, 30)])
def test_a_workers_types_share_her_column_and_nothing_collides(size, draws, room):
    team = abm.Team(abm.first_best(size), shock_rate=1, effort_cost=1, names=NAMES[:size])
    story = Story(abm.eliminate(abm.secret_ranks(team, draws=draws)))
    picture = team_picture(story, room)
    for stage in range(story.stages):
        marks = picture.marks(stage)
        shapes = [each for each in of_kind(marks, m.Nodes) if not each.bust]
        assert len({each.points[0][0] for each in shapes}) == size + 1
        risen = sum(story.state(player, stage) == "works" for player in story.players)
        assert sum(each.state == "works" for each in shapes) == risen
        for one, other in itertools.combinations(shapes, 2):
            assert math.dist(one.points[0], other.points[0]) > 2 * one.radius
        labels = [box(each) for each in of_kind(marks, m.Label) if each.part.startswith("name")]
        for a, b in itertools.combinations(labels, 2):
            assert a[2] <= b[0] or b[2] <= a[0] or a[3] <= b[1] or b[3] <= a[1]


def test_a_dense_hierarchy_has_all_the_arrows_of_its_round_and_counts_the_others():
    team = abm.Team(abm.first_best(8), shock_rate=1, effort_cost=1, accuracy=0.9)
    picture = team_picture(
        Story(abm.eliminate(abm.hierarchy(team, [[i] for i in range(1, 9)]))), WIDE
    )
    marks = picture.marks(5)
    drawn = {each.part for each in of_kind(marks, m.Arrow)}
    assert drawn == {f"link-{j}-5" for j in range(5)} | {f"link-{j}-{j + 1}" for j in range(8)}
    assert "24 arrows not drawn" in [each.text for each in of_kind(marks, m.Label)]
