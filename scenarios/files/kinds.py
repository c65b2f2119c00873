"""The kinds of contract that a scenario may name. This is the one place that describes them."""

from collections.abc import Mapping
from typing import Any, NamedTuple

from abm.errors import one_of
from abm.game.confidential import DEFAULT_P


class Kind(NamedTuple):
    """What files, commands and pages need to know of a kind of contract."""

    function: str  # of ``abm``, which builds the game
    keys: tuple[str, ...]  # of ``[contract]``, which are that function's arguments
    needs_line: bool = False
    is_chart: bool = False  # one that reads or changes the team's managers
    assigns_tasks: bool = False  # so that it takes a number of workers, and no locations
    sends_messages: bool = False  # so that it draws a lottery of its own over fixed tasks
    starts_with: Mapping[str, Any] = {}  # keys that a scenario is given when it changes to this
    plain_name: str = ""  # what a class is told, where its own name would mean nothing
    label: str = ""  # in the sandbox, where the lessons call it something else


# In the order of the sandbox's menu. Arrow keys choose each entry that they pass, so the kind
# that moves the workers comes last.
KINDS = {
    "chain": Kind("chain", ("epsilon",), needs_line=True),
    "star": Kind("star", ("epsilon",)),
    "chart": Kind("chart", ("epsilon",), is_chart=True),
    "best-chart": Kind(
        "best_chart",
        ("max_span", "max_layers", "max_seconds", "epsilon"),
        is_chart=True,
    ),
    "hierarchy": Kind("hierarchy", ("layers", "epsilon")),
    "optimal": Kind("optimal", ("max_layers", "epsilon")),
    "graph": Kind("graph", ("edges", "epsilon")),
    "nash": Kind(
        "nash", ("epsilon",), needs_line=True, plain_name="mutual", label="mutual monitoring"
    ),
    "secret-ranks": Kind(
        "secret_ranks", ("draws", "epsilon"), needs_line=True, sends_messages=True
    ),
    "custom": Kind("custom", ("pay",)),
    "confidential": Kind(
        "confidential",
        ("p", "wages", "epsilon"),
        needs_line=True,
        assigns_tasks=True,
        starts_with={"p": DEFAULT_P},
    ),
}
# Those with a field on the page.
CONTRACT_SETTINGS = ("epsilon", "p", "wages", "draws", "max_span", "max_layers")


def known_kind(word: str, key: str = "") -> str:
    """A kind's name in its own spelling, provided that there is such a kind."""
    return one_of(_spelling(word), KINDS, key)


def kind_called(word: object) -> Kind | None:
    """The kind that a word names, if any."""
    return KINDS.get(_spelling(str(word)))


def kind_label(kind: str) -> str:
    """What the sandbox calls a kind."""
    return KINDS[kind].label or kind


def _spelling(word: str) -> str:
    return "-".join(word.lower().replace("_", " ").split())
