"""What Jupyter and marimo show."""

import subprocess
import sys
from pathlib import Path
from types import SimpleNamespace

import nbclient
import nbformat

from viz.notebook import register_views

ROOT = Path(__file__).parents[1]


def test_the_notebook_runs_and_shows_the_stepper_and_figures(tmp_path):
    notebook = nbformat.read(ROOT / "docs/tutorial.ipynb", as_version=4)
    nbclient.execute(notebook, cwd=tmp_path)
    shown = [
        out.data for cell in notebook.cells for out in cell.get("outputs", ()) if "data" in out
    ]
    assert "Round 3" in shown[0]["text/html"]
    assert shown[0]["text/html"].startswith("<iframe")
    assert sum("image/png" in data for data in shown) == 3


def test_a_model_shows_as_it_stands(tmp_path):
    cells = [
        "import abm, scenarios; game = scenarios.load('lab').game()",
        "class Own(abm.EliminationModel): pass\nmodel = Own(game); model",
        "model.step(); model",
        "abm.PlayModel(game)",
    ]
    notebook = nbformat.v4.new_notebook(cells=list(map(nbformat.v4.new_code_cell, cells)))
    nbclient.execute(notebook, cwd=tmp_path)
    assert len({cell.outputs[-1].data["image/png"] for cell in notebook.cells[1:]}) == 3


def test_a_stand_in_for_a_shell_such_as_solaras_is_left_alone(monkeypatch):
    shell = SimpleNamespace()
    monkeypatch.setitem(sys.modules, "IPython", SimpleNamespace(get_ipython=lambda: shell))
    register_views()
    assert vars(shell) == {}


IN_MARIMO = """
import marimo
import abm, viz

class Own(abm.EliminationModel): pass

game = abm.chain(abm.Team([0.2, 0.5], shock_rate=1, effort_cost=0.1))
for each in (abm.eliminate(game), Own(game).snapshot(), Own(game), abm.PlayModel(game)):
    print(ascii(marimo.as_html(each).text))
"""


def test_marimo_shows_the_stepper_and_models():
    # In a process of its own, since marimo must be there before viz is imported.
    command = [sys.executable, "-c", IN_MARIMO]
    printed = subprocess.check_output(command, cwd=ROOT, text=True)
    trace, without_rounds, *models = printed.splitlines()
    assert "<iframe" in trace
    assert "Round 2" in trace
    assert "<pre>" in without_rounds
    assert ["data:image/png;base64," in model for model in models] == [True, True]


def test_a_document_gets_tables_and_a_picture_of_a_trace_and_no_warning(tmp_path):
    cells = [
        "import sys; sys.modules['ipywidgets'] = None  # as if it were not installed",
        "import abm; team = abm.Team([0.2, 0.5], shock_rate=1, effort_cost=0.1); abm.compare(team)",
        "import viz; abm.eliminate(abm.chain(team))",
        "abm.eliminate(abm.chain(team.replace(locations=abm.first_best(300))))",
    ]
    notebook = nbformat.v4.new_notebook(cells=list(map(nbformat.v4.new_code_cell, cells)))
    nbclient.execute(notebook, cwd=tmp_path)
    (table,), (trace,), (large,) = (cell.outputs for cell in notebook.cells[1:])
    assert "<table" in table.data["text/html"]
    assert {"text/html", "image/png"} <= trace.data.keys()
    assert "<table" in large.data["text/html"]
