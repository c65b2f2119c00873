import itertools
import re
from pathlib import Path
from xml.etree import ElementTree

import numpy as np
import pytest
from matplotlib.backends.backend_agg import FigureCanvasAgg
from matplotlib.figure import Figure
from PIL import Image

import abm
import scenarios
import viz
from viz.drawing.marks import Label
from viz.drawing.painter import Painter
from viz.drawing.rendering import pixels
from viz.drawing.text import text_width

AWKWARD = [
    "$5 to $_",
    "</script>",
    "Wolfeschlegelsteinhausen " * 4,
    "田中",
    "a\\b",
    "Bo",
    "Cy",
    "=1+1",
]


def team(size, **options):
    return abm.Team(**{"locations": abm.first_best(size)} | options, shock_rate=1, effort_cost=0.1)


CROWDED = team(8, locations=[0, 0.3, 0.3, 0.3, 0.33, 0.7, 1, 1], names=AWKWARD)
GAMES = {
    "one": abm.chain(team(1), epsilon=0),
    "cycle": abm.nash(team(3)),
    "underpaid": abm.chain(CROWDED, epsilon=-0.01),
    "crowded": abm.hierarchy(CROWDED, [[6], [2, 8], [1, 4], [3, 5, 7]]),
    "lottery": abm.confidential(4, 0.1, shock_rate=1, effort_cost=0.1),
    "thirty": abm.chain(team(30, names=[f"Colleague number {i}" for i in range(30)])),
    "dense": abm.graph(team(14), itertools.combinations(range(15), 2)),
    "large": abm.chain(team(300)),
}


@pytest.mark.filterwarnings("ignore:Glyph")
@pytest.mark.parametrize("name", GAMES)
def test_labels_neither_collide_nor_leave_the_canvas(name):
    trace = abm.eliminate(GAMES[name])
    last = len(trace.rounds) + bool(trace.undecided)
    sizes = set()
    for round in {0, last // 2, last}:
        figure = viz.draw(trace, round=round, title="A title " * 40)
        renderer = FigureCanvasAgg(figure).get_renderer()
        labels = [
            (t.get_text(), t.get_window_extent(renderer).padded(-1)) for t in figure.axes[0].texts
        ]
        assert [text for text, box in labels if box.x0 < 0 or box.x1 > figure.bbox.x1] == []
        pairs = itertools.combinations(labels, 2)
        assert [(a, b) for (a, one), (b, other) in pairs if one.overlaps(other)] == []
        sizes.add(tuple(figure.get_size_inches()))
    assert len(sizes) == 1


def test_names_stay_text_and_svg_is_reproducible(tmp_path):
    trace = abm.eliminate(GAMES["crowded"])
    for name in ("a.svg", "b.svg"):
        viz.save(trace, tmp_path / name)
    texts = set(ElementTree.parse(tmp_path / "a.svg").getroot().itertext())
    assert {"$5 to $_", "</script>", "a\\b", "Round 4."} <= texts
    assert (tmp_path / "a.svg").read_bytes() == (tmp_path / "b.svg").read_bytes()
    viz.save(abm.slump(trace.game), tmp_path / "effort.svg")
    assert "$5 to $_" in set(ElementTree.parse(tmp_path / "effort.svg").getroot().itertext())


def test_drawing_onto_the_callers_figure(lab):
    left, right = Figure((12, 4)).subfigures(1, 2)
    assert viz.draw(abm.eliminate(abm.chain(lab)), round=2, figure=left) is left
    assert "Round 2." in [text.get_text() for text in left.axes[0].texts]
    assert right.axes == []


def test_frames_animation_and_handout_have_a_picture_a_stage(tmp_path):
    viz.save(scenarios.run("lab"), f"{tmp_path}/frames/")
    trace = scenarios.run("cycle")
    for target in ("frames/", "a.gif", "a.pdf"):
        viz.save(trace, f"{tmp_path}/{target}")
    frames = sorted((tmp_path / "frames").iterdir())
    assert [path.name for path in frames] == [f"round-00{k}.png" for k in range(3)]
    assert len({path.read_bytes() for path in frames}) == 3
    assert Image.open(tmp_path / "a.gif").n_frames == 3
    assert len(re.findall(rb"/Type /Page\b", (tmp_path / "a.pdf").read_bytes())) == 3


@pytest.mark.parametrize("kind", [abm.chain, abm.nash])
def test_the_page_of_eight_workers_is_small_and_self_contained(tmp_path, kind):
    viz.save(abm.eliminate(kind(CROWDED)), tmp_path / "a.html")
    page = (tmp_path / "a.html").read_text("utf-8")
    assert len(page.encode()) < 500_000
    assert page.count("</script>") == 1
    assert not re.search(r"https?://|<script src|@import", page)


def test_an_animation_keeps_the_pale_colours_apart(tmp_path):
    viz.save(scenarios.run("lab"), tmp_path / "a.gif")
    animation = Image.open(tmp_path / "a.gif")
    animation.seek(1)
    commonest = sorted(animation.convert("RGB").getcolors(), reverse=True)[:3]
    assert [colour for _, colour in commonest] == [(255,) * 3, (241, 243, 245), (228, 241, 249)]


@pytest.mark.parametrize("align", ["left", "center", "right"])
@pytest.mark.parametrize("bold", [False, True])
def test_the_quick_lettering_of_files_lands_where_matplotlibs_own_text_does(align, bold):
    def ink(lettered):
        painter = Painter(400, 60, lettered=lettered)
        painter.paint([Label((190, 20), "Ada pays 0.5", 20, align=align, bold=bold)], (10, 10))
        (image,) = pixels([painter.figure], 144)
        return image.convert("L").point(lambda shade: shade < 128).getbbox()

    assert ink(True) == pytest.approx(ink(False), abs=4)


@pytest.mark.parametrize("ending", [".png", ".gif", ".pdf", "/"])
def test_drawing_reports_its_progress(tmp_path, ending):
    calls = []
    viz.save(scenarios.run("lab"), f"{tmp_path}/a{ending}", progress=lambda *c: calls.append(c))
    total = calls[0][1]
    assert total >= 4
    assert calls == [(done, total) for done in range(1, total + 1)]


def test_only_a_long_job_shows_a_bar(cli):
    Path("long.toml").write_text("shock_rate=1\neffort_cost=1\nworkers=12\nlocations='first-best'")
    assert "13/13" in cli("run", "long.toml", "--out", "[a].pdf").err
    assert cli("run", "lab", "--out", "a.pdf").err == "Wrote a.pdf\n"


@pytest.mark.parametrize("names", [["נועה", "דוד בן עמי", "מרים"], ["سارة", "عمر", "ليلى"]])
def test_names_that_run_right_to_left_leave_a_caption_in_english_order(names):
    def left_part(caption):
        painter = Painter(400, 30)
        painter.paint([Label((5, 15), caption, 14)])
        (image,) = pixels([painter.figure], 72)
        return np.array(image)[:, : 5 + int(0.7 * text_width(names[0], 14))]

    for rest in (" is sure to work.", f", {names[1]} and {names[2]} work."):
        assert (left_part(names[0] + rest) == left_part(names[0])).all()


def test_characters_that_no_font_has_get_one_note(cli):
    # Few fonts have cuneiform, so this holds on a machine with fonts for Chinese too.
    Path("old.toml").write_text(
        "shock_rate=1\neffort_cost=1\nlocations=[0,1]\nnames=['𒀀𒁹','Zoë']", "utf-8"
    )
    printed = cli("run", "old.toml", "--out", "a.png", "--out", "a.gif", "--out", "a.pdf").err
    (note,) = (line for line in printed.splitlines() if line.startswith("Note"))
    assert "has 𒀀 𒁹, so" in note
    assert "install a font" in note
    assert "Note" in cli("simulate", "old.toml", "--worlds", 9999, "--out", "a.png").err
    assert "Note" not in cli("run", "old.toml", "--out", "a.svg", "--out", "a.html").err


def test_a_world_and_a_sample_take_a_title(lab, tmp_path):
    games = abm.chain(lab), scenarios.load("firm").game()
    worlds = [abm.PlayModel(game, rng=0).draw_world() for game in games]
    for result in (*worlds, abm.sample_worlds(games[0], 100, rng=0)):
        viz.save(result, tmp_path / "titled.svg", title="My own title")
        assert "My own title" in (tmp_path / "titled.svg").read_text("utf-8")
