"""A trace in the formats of other tools: GraphML, and Gambit's normal form."""

import io
import unicodedata

import networkx as nx

from abm.elimination.normal_form import noise_strategies, payoff_rows
from viz.words.story import Story


def graphml(story: Story) -> bytes:
    """The monitoring graph. Under public tasks each worker carries her fate and her margins."""
    graph = story.trace.graph
    graph.graph.update(title=story.title, robust=story.trace.robust)
    for number, pay in enumerate(story.trace.game.expected_pay, start=1):
        graph.nodes[number]["expected_pay"] = pay
    for row in story.trace.rows() if story.team.public else ():
        graph.nodes[row.pop("worker")].update({k: v for k, v in row.items() if v is not None})
    content = io.BytesIO()
    nx.write_graphml_xml(graph, content)
    return content.getvalue()


def nfg(story: Story) -> str:
    """The normal form: a player for each type, then the noisemaker, who is always paid 0."""
    team, game = story.team, story.trace.game
    noise = " ".join(_quoted("/".join(letters)) for letters in noise_strategies(game))
    names = [_quoted(team.label(player)) for player in team.players[1:]] + ['"Noisemaker"']
    if len(set(names)) < len(names):  # names that differ only outside ASCII
        names[:-1] = [f'"{k} {name[1:]}' for k, name in enumerate(names[:-1], start=1)]
    strategies = '{ "shirk" "work" } ' * len(story.players)
    head = f"NFG 1 R {_quoted(story.title)} {{ {' '.join(names)} }} {{ {strategies}{{ {noise} }} }}"
    # Gambit cannot read every exponent, so numbers are written out in full.
    rows = (" ".join(f"{payoff:f}" for payoff in row) + " 0" for row in payoff_rows(game))
    return "\n".join([head, "", *rows, ""])


def _quoted(label: str) -> str:
    letters = (c for c in unicodedata.normalize("NFKD", label) if not unicodedata.combining(c))
    plain = "".join(letters).encode("ascii", "replace").decode()
    return '"' + plain.replace("\\", "/").replace('"', "'") + '"'
