"""A trace in the formats of other tools: GraphML, and Gambit's normal form."""

import io
import unicodedata

import networkx as nx

from abm.elimination.normal_form import noise_strategies, payoff_rows
from viz.words.story import Story

_NOISEMAKER = "Noisemaker"


def graphml(story: Story) -> bytes:
    """The monitoring graph. Under public tasks each worker carries her fate and her margins."""
    graph = story.trace.graph
    graph.graph.update(title=story.title, robust=story.trace.robust)
    for attributes in graph.nodes.values():
        attributes["label"] = attributes["name"]  # which Gephi and its like display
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
    labels = [_plain(team.label(player)) for player in team.players[1:]]
    if len({*labels, _NOISEMAKER}) <= len(labels) or not all(labels):  # Gambit needs them distinct
        labels = [f"{k} {label}" for k, label in enumerate(labels, start=1)]
    names = map(_quoted, [*labels, _NOISEMAKER])
    strategies = '{ "shirk" "work" } ' * len(story.players)
    head = f"NFG 1 R {_quoted(story.title)} {{ {' '.join(names)} }} {{ {strategies}{{ {noise} }} }}"
    # Gambit cannot read every exponent, so numbers are written out in full.
    rows = (" ".join(f"{payoff:f}" for payoff in row) + " 0" for row in payoff_rows(game))
    return "\n".join([head, "", *rows, ""])


def _quoted(label: str) -> str:
    return f'"{_plain(label)}"'


def _plain(label: str) -> str:
    """ASCII, with single spaces between words. Folding a loose accent such as ´ leaves a space."""
    letters = (c for c in unicodedata.normalize("NFKD", label) if not unicodedata.combining(c))
    plain = " ".join("".join(letters).split()).encode("ascii", "replace").decode()
    return plain.replace("\\", "/").replace('"', "'")
