"""A model is drawn and told as it stands, with what its agents really decided."""

import json

import pytest
from matplotlib.figure import Figure
from matplotlib.text import Text

import abm
import scenarios
import viz
from tests.abm.test_agents import Shallow, answering


def words(figure):
    return " ".join(text.get_text() for text in figure.findobj(Text))


def finished(game, **classes):
    model = abm.EliminationModel(game, **classes)
    model.run_model()
    return model


@pytest.mark.parametrize(
    "game",
    [
        *(scenarios.load(name).game() for name in ("lab", "nash", "confidential", "firm")),
        scenarios.load("lab", lose=["Bo"]).game(),
        abm.star(abm.Team(abm.first_best(40), shock_rate=1, effort_cost=0.1)),
    ],
    ids=lambda game: game.kind,
)
def test_each_step_is_drawn_on_a_canvas_of_one_size(game):
    model = abm.EliminationModel(game)
    figures = [viz.draw(model)]
    while model.running:
        model.step()
        figures.append(viz.draw(model))
    assert len({tuple(figure.get_size_inches()) for figure in figures}) == 1
    assert "Start." in words(figures[0])
    assert all("Not finished" in words(figure) for figure in figures[:-1])
    assert ("Robust" if model.trace.robust else "Not robust") in words(figures[-1])


def test_a_loop_on_one_figure_shows_only_the_latest_step(lab):
    figure, rounds, play = (
        Figure(),
        abm.EliminationModel(abm.chain(lab)),
        abm.PlayModel(abm.chain(lab)),
    )
    for _ in range(2):
        rounds.step()
        shown = words(viz.draw(rounds, figure=figure))
    assert ("Round 2." in shown, "Round 1." in shown, "Cy is still undecided" in shown) == (1, 0, 1)
    for heading in ("Period 0: nobody works", "Period 1: Ada works", "Period 2: Ada and Bo work"):
        shown = words(viz.draw(play, figure=figure))
        assert (heading in shown, shown.count("Period")) == (True, 1)
        play.step()


def test_a_decision_that_the_margin_does_not_bear_out_is_told_as_such(lab):
    chain = abm.chain(lab)
    shallow = finished(chain, worker_class=Shallow)
    stall = "Cy rules nothing out, though working earns at least 0.0001 more."
    assert stall in viz.explain(shallow)
    assert stall in words(viz.draw(shallow))
    rash = viz.explain(finished(chain, worker_class=answering(judge="shirk")))
    assert "so Ada is sure to work: agreeing with it is worth 0.0001 more" in rash
    assert "Bo and Cy rule out shirking, though it is not dominated." in rash
    assert "not all by strict dominance" in rash
    lazy = viz.explain(finished(chain, worker_class={1: answering(judge="work")}))
    assert "Ada rules out working, though working earns at least 0.0001 more." in lazy


def test_known_noise_is_never_told_as_a_choice_of_letters(lab):
    told = viz.explain(finished(abm.nash(lab), noisemaker_class=answering(chance_of_a=0.5)))
    assert "Stall. If Bo shirks, Ada gains 0.0474 by shirking." in told
    paid_for_b = abm.custom(lab, [abm.PayTable(1, [1], {"B": 1})])
    told = viz.explain(finished(paid_for_b, noisemaker_class=answering(chance_of_a=1)))
    assert "Given how reports are made up, Ada is sure to work: working is worth 0.4 more" in told


def test_a_model_and_its_snapshot_can_be_saved(lab, tmp_path):
    model = abm.EliminationModel(abm.chain(lab), worker_class={3: answering(judge="work")})
    with pytest.raises(abm.InputError, match="no round"):
        viz.save(model.snapshot(), tmp_path / "early.html")
    model.step()
    viz.save(model, tmp_path / "now.svg")
    viz.save(model.snapshot(), tmp_path / "now.html")
    viz.save(model.snapshot(), tmp_path / "now.json")
    for name in ("now.svg", "now.html"):
        assert "Cy rules out working" in (tmp_path / name).read_text("utf-8")
    assert json.loads((tmp_path / "now.json").read_text())["finished"] is False
