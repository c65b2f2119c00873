"""Commands do not depend on the user's matplotlib, and the library leaves it as it was."""

import os
import subprocess
import sys
from dataclasses import replace

import matplotlib as mpl
import pytest
from matplotlib import font_manager

import abm
import scenarios
import viz
from viz.drawing import fonts

ODD_SETTINGS = """backend: module://not_installed
text.usetex: True
font.size: 30
font.style: italic
savefig.facecolor: black
path.sketch: 1, 100, 2
"""


@pytest.mark.parametrize(
    ("command", "made"),
    [
        ("run lab --out a.png --out a.html --out a.svg", "a.png a.html a.svg"),
        ("study slump", "slump.png"),
        ("sweep lab --vary shock_rate=1,2 --jobs 1 --plot a.png", "a.png"),
    ],
    ids=["run", "study", "sweep"],
)
def test_a_command_draws_the_same_under_any_settings(cli, tmp_path, command, made):
    cli(*command.split())
    (odd := tmp_path / "odd").mkdir()
    (odd / "matplotlibrc").write_text(ODD_SETTINGS)
    notebook = os.environ | {"MPLBACKEND": "a_backend_that_only_the_notebook_has"}
    subprocess.run(
        [sys.executable, "-m", "scenarios", *command.split()], cwd=odd, env=notebook, check=True
    )
    for name in made.split():
        assert (odd / name).read_bytes() == (tmp_path / name).read_bytes()


def test_the_library_leaves_the_settings_as_they_were(tmp_path):
    trace = scenarios.run("lab")
    with mpl.rc_context({"font.size": 30, "pdf.fonttype": 3}):
        before = mpl.rcParams.copy()
        for name in ("a.pdf", "a.svg", "a.html", "a.gif"):
            viz.save(trace, tmp_path / name)
        viz.save(viz.draw(trace), tmp_path / "b.pdf")
        assert dict.items(mpl.rcParams) == dict.items(before)


def test_a_fallback_font_without_a_bold_face_is_used_in_silence(tmp_path, monkeypatch, caplog):
    known = font_manager.fontManager.ttflist
    regular = next(font for font in known if font.fname.endswith("STIXGeneral.ttf"))
    lone = replace(regular, name="One Face Only")
    monkeypatch.setattr(font_manager.fontManager, "ttflist", [*known, lone])
    monkeypatch.setattr(fonts, "_installed_fallbacks", lambda: (lone.name,))
    team = abm.Team(
        [0.5], shock_rate=1, effort_cost=1, names=["\N{CIRCLED LATIN CAPITAL LETTER A}"]
    )
    trace = abm.eliminate(abm.chain(team))
    viz.save(trace, tmp_path / "a.png")
    viz.draw(trace, round=1).savefig(tmp_path / "a.pdf")
    assert b"STIXGeneral" in (tmp_path / "a.pdf").read_bytes()
    assert caplog.messages == []
