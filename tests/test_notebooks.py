"""What Jupyter shows."""

from pathlib import Path

import nbclient
import nbformat

ROOT = Path(__file__).parents[1]


def test_the_notebook_runs_and_shows_the_stepper_and_figures(tmp_path):
    notebook = nbformat.read(ROOT / "docs/tutorial.ipynb", as_version=4)
    nbclient.execute(notebook, cwd=tmp_path)
    shown = [
        out.data for cell in notebook.cells for out in cell.get("outputs", ()) if "data" in out
    ]
    assert "Round 3" in shown[0]["text/html"]
    assert shown[0]["text/html"].startswith("<iframe")
    assert sum("image/png" in data for data in shown) == 2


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
