import math
from pathlib import Path

import pytest

import abm
import scenarios
from scenarios.webapp.lessons.challenge import judge
from scenarios.webapp.lessons.format_1 import Prose
from scenarios.webapp.lessons.lesson import lesson_files, read_lessons
from scenarios.webapp.lessons.pages import lesson_page
from scenarios.webapp.server.edits import Edit, edited
from tests.scenarios.test_server import design
from viz.web.page import markdown_html

LESSONS = read_lessons()


def trace(lesson, name, **changes):
    return scenarios.run(LESSONS[lesson].scenarios[name].data() | changes)


@pytest.mark.parametrize("name", LESSONS)
def test_a_challenge_starts_unsolved_and_has_a_solution(name):
    lesson = LESSONS[name]
    assert not judge(lesson, trace(name, lesson.challenge.start))["solved"]
    assert judge(lesson, trace(name, lesson.challenge.solution))["solved"]
    assert "{" not in lesson.story + lesson.reveal + lesson.challenge.task


@pytest.mark.parametrize(
    "cheat",
    [
        {"effort_cost": 0.01},
        {"shock_rate": 0.5},
        {"accuracy": 0.99},
        {"locations": [0, 0, 0, 0]},
        {"principal_location": 0.3},
        {"locations": [0.2], "names": ["Ada"]},
    ],
)
def test_changing_the_team_does_not_solve_a_challenge(cheat):
    text = judge(LESSONS["4-mutual"], trace("4-mutual", "chain", **cheat))["text"]
    assert "The challenge keeps" in text
    assert "ready-made" not in text  # which is wrong with this design too, and is checked last


@pytest.mark.parametrize(
    ("name", "contract"),
    [
        ("1-agreement", {"kind": "chain"}),
        ("2-chain", {"kind": "chain"}),
        ("3-shapes", {"kind": "optimal", "max_layers": 2}),
        ("4-mutual", {"kind": "chain"}),
        ("6-secrecy", {"kind": "confidential", "p": 0.1}),
        ("7-departments", {"kind": "best-chart", "max_layers": 2}),
        ("8-experts", {"kind": "optimal"}),
    ],
)
def test_the_menu_alone_does_not_solve_a_challenge(name, contract):
    chosen = trace(name, LESSONS[name].challenge.solution, contract=contract)
    assert chosen.robust
    assert not judge(LESSONS[name], chosen)["solved"]


def test_a_jackpot_paid_in_halves_is_still_over_the_cap():
    game = trace("6-secrecy", "secret").game
    halves = [abm.Match(r.worker, r.monitors, r.amount / 2, r.allocation) for r in game.clauses]
    verdict = judge(LESSONS["6-secrecy"], abm.eliminate(abm.custom(game.team, halves * 2)))
    assert "The largest bonus is 528, above 250." in verdict["text"]


def test_the_engine_bears_out_each_lessons_answer():
    def total(lesson, name):
        game = trace(lesson, name).game
        return game.expected_payment + LESSONS[lesson].stakes * game.information_loss

    answers = [each.predict.choices[each.predict.answer - 1] for each in LESSONS.values()]
    assert (answers[0], trace("1-agreement", "small").judgements[0].eliminated) == (
        "Shirk, and make a report up.",
        "work",
    )
    assert (answers[1], trace("2-chain", "chain").layers[0]) == ("Only Ada.", (1,))
    cheapest = min(("star", "chain", "sandwich"), key=lambda name: total("3-shapes", name))
    assert answers[2] == f"The {cheapest}."
    assert (answers[3][:6], abm.slump(trace("4-mutual", "nash").game).effort[-1]) == ("Nobody", 0)
    best = min(("spread", "best", "huddled"), key=lambda name: total("5-crowding", name))
    assert (answers[4][:6], best) == ("Closer", "best")
    assert (answers[5], trace("6-secrecy", "secret").robust) == ("Both.", True)
    best = abm.best_chart(trace("7-departments", "heads").game.team)
    assert (answers[6], best.managers) == ("A head for each unit.", best.team.managers)
    costs = {
        name: trace("8-experts", name).game.expected_payment for name in ("chain", "expert", "star")
    }
    assert (answers[7], min(costs, key=costs.get)) == ("Bo first, above Ada.", "expert")


def test_only_hierarchies_with_the_expert_alone_on_top_solve_the_last_challenge():
    lesson, team = LESSONS["8-experts"], trace("8-experts", "novices").game.team
    tops = {
        layers[0]
        for layers in abm.rank_hierarchies(team).layers
        if judge(lesson, abm.eliminate(abm.hierarchy(team, layers, epsilon=25)))["solved"]
    }
    assert tops == {(3,)}


def test_an_instructors_edits_reach_the_pages(cli):
    cli("lessons", "--copy", "mine")
    for path in sorted(Path("mine").iterdir())[1:]:
        path.unlink()
    path = Path("mine/1-agreement.toml")
    text = path.read_text("utf-8").replace("bonus = 20 ", "bonus = 0.123 ")
    path.write_text(text.replace("a river at", "<script>farm at"), "utf-8")
    cli("lessons", "--lessons", "mine", "--out", "pages")
    page = Path("pages/1-agreement.html").read_text("utf-8")
    assert "<strong>0.123</strong>" in page
    assert "&lt;script&gt;farm" in page
    path.write_text(text.replace("{small.bonus.1}", "{small.bonsu.1}"), "utf-8")
    assert "Did you mean 'bonus'" in cli("lessons", "--lessons", "mine", status=2).err


def test_each_challenge_offers_only_the_control_that_it_needs():
    assert [lesson.controls for lesson in LESSONS.values()] == [
        [each]
        for each in ("bonuses", "links", "layers", "links", "spacing", "p", "managers", "layers")
    ]


@pytest.mark.parametrize("name", ["1-agreement", "2-chain", "4-mutual"])
def test_no_two_choices_from_the_menu_solve_a_challenge(server, name):
    def choose(kind, **start):
        return design(server, lesson=name, edit={"action": "kind", "value": kind}, **start).json()

    chain = choose("chain")
    assert chain["stepper"]["robust"]
    views = [chain, *(choose(kind, scenario=chain["scenario"]) for kind in ("graph", "custom"))]
    assert [view["challenge"]["solved"] for view in views] == [False] * 3


def test_the_textbook_tie_of_lesson_one_is_called_a_tie():
    lesson = LESSONS["1-agreement"]

    def told(bonus):
        edit = Edit.checked({"action": "bonus", "rule": 1, "value": bonus})
        return judge(lesson, abm.eliminate(edited(lesson.scenarios["small"], edit).game()))["text"]

    assert "exactly as much as shirking, and a tie rules nothing out" in told(25)
    assert "sure to shirk" in told(24.999999)


def with_challenge(name, **changes):
    lesson = LESSONS[name]
    return lesson.model_copy(update={"challenge": lesson.challenge.model_copy(update=changes)})


def test_a_challenge_names_what_was_changed_against_its_rules():
    smaller = trace("4-mutual", "chain", locations=[0.2], names=["Ada"])
    assert "keeps the same number of workers" in judge(LESSONS["4-mutual"], smaller)["text"]
    in_public = with_challenge("6-secrecy", may_change=["locations"])
    assert "keeps tasks public" in judge(in_public, trace("6-secrecy", "capped"))["text"]


def test_the_loss_counts_at_the_lessons_stakes():
    lesson = with_challenge("5-crowding", limits={"loss": 0})
    # With everyone at 0, one report serves the whole line.
    huddled = trace("5-crowding", "hard", locations=[0, 0, 0])
    rate = 3.5 * math.log(2)
    loss = (1 - (1 - math.exp(-rate)) / rate) / 2
    ((name, shown),) = judge(lesson, huddled)["figures"]
    assert (name, float(shown)) == ("Information loss", pytest.approx(lesson.stakes * loss, 1e-3))


@pytest.mark.parametrize("name", LESSONS)
def test_a_screen_has_a_sentence_or_two_and_a_bet_has_pictures(name):
    lesson = LESSONS[name]
    assert max(len(each.text.split()) for each in (*lesson.situation, *lesson.outcome)) <= 40
    bets = lesson_page(LESSONS, name, live=False).values["bets"]
    assert len(set(bets)) == len(lesson.predict.choices)


def test_old_prose_is_cut_between_blocks_and_keeps_its_links():
    long = "word " * 40
    story = f"{long}[a][x]\n\n- one\n\n- {long}\n\n```\nfirst\n\n{long}\n```\n\n[x]: #there\n"
    screens = Prose(story=story, reveal="", show=["small"]).screens()["situation"]
    first, items, code = (markdown_html(each["text"]) for each in screens)
    assert '<a href="#there">a</a>' in first
    assert (items.count("<ul>"), items.count("<li>"), code.count("<code>first\n\nword")) == (
        1,
        2,
        1,
    )


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ('show = "flat"', 'show = "flta"', "outcome[3].show: "),
        ('show = "flat"\nround = 1', 'show = "flat"\nround = 5', "outcome[3].round: "),
        ('show = "flat"', "show = []", "give each a show"),
        ('works = ["Ada"]', 'works = ["Bo"]', "Nobody is called 'Bo'"),
        ('  { show = "small", works = [] },\n', "", "one picture for each choice"),
        ("format = 2", "format = 3", "Upgrade peermon"),
    ],
)
def test_a_mistake_in_a_screen_or_a_picture_is_named(cli, old, new, message):
    Path("mine").mkdir()
    Path("mine/1.toml").write_text(
        lesson_files(None)[0].read_text("utf-8").replace(old, new), "utf-8"
    )
    assert message in cli("lessons", "--lessons", "mine", status=2).err
