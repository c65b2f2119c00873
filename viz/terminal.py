"""An elimination, a finding and a simulation, told in the terminal."""

from __future__ import annotations

from collections.abc import Callable
from itertools import islice
from typing import TYPE_CHECKING

from rich import box
from rich.console import Console
from rich.padding import Padding
from rich.table import Column, Table
from rich.text import Text

from abm.agents.judgement import OUTCOMES
from abm.design import change_words, findings
from abm.design.comparison import Comparison
from abm.design.ranking import Ranking
from abm.design.reorganization import Reorganization
from abm.design.winners.results import WinnerMap
from abm.game.naming import called, count, listed
from abm.game.roles import place_in
from abm.tabular import Row, Tabular
from viz.tables import print_result, print_rows
from viz.words import glossary, payoffs, terms
from viz.words.captions import on_secrets
from viz.words.charts import dependence
from viz.words.letter_map import letter_map
from viz.words.phrases import span
from viz.words.stages import MOST_DETAILED_PLAYERS
from viz.words.story import Story

if TYPE_CHECKING:
    from abm.elimination.payoffs import PayoffTable
    from abm.play.equilibrium import Equilibria
    from abm.play.history import History
    from abm.play.sampling import Sample
    from abm.play.world import World

_MOST_LINES, _MOST_LINES_IN_BRIEF = 12, 3
_MOST_CHANGES, _MOST_MOVES = 10, 20


def print_story(console: Console, story: Story, pause: Callable[[], None] | None = None) -> None:
    """Tell each round, then the verdict. A large team is summarized unless there is a ``pause``."""
    team, game = story.team, story.trace.game
    if story.title:
        console.print(Text(story.title, "bold"))
    lottery = "" if team.public else f" in {count(len(team.allocations), 'secret allocation')}"
    lost = f" without {listed([called(team, i) for i in game.lost])}" if game.lost else ""
    setting = f"{count(team.size, 'worker')}{lottery}, {game.kind} contract{lost}"
    console.print(Text(f"{setting}, shock rate {team.shock_rate:g}.", "dim"))
    opening = f"{glossary.STATES.format(*team.states)} {story.headline(0)} {glossary.SURE}"
    opening = f"{opening} {on_secrets(team, game.kind)}".rstrip()
    console.print(Text(opening, "dim"))
    if held := terms.on_holding(game):
        console.print(Text(held, "bold"))
    _print_terms(console, story)
    skipped = range(0) if story.detailed or pause else range(4, story.stages - 3)
    for stage in range(1, story.stages):
        if stage not in skipped:
            if pause and stage > 1:
                pause()
            _print_stage(console, story, stage)
        elif stage == skipped[0]:
            console.print(
                Text(f"… {count(len(skipped), 'more round')}; --json has them all.", "dim")
            )
    if story.detailed:
        print_rows(console, (_fate_row(story, player) for player in story.players))
    else:
        console.print()
    console.print(Text(story.verdict(), "bold green" if story.trace.robust else "bold"))
    console.print(Text(story.cost()), Text(story.structure()), sep="\n")


def print_payoffs(console: Console, table: PayoffTable) -> None:
    """A payoff table, with what is ruled out struck through and, for plain terminals, named."""
    columns = payoffs.columns(table)
    grid = Table(Column(no_wrap=True), box=box.SQUARE)
    for column in columns:
        heading = Text("; ".join(filter(None, (column.actions, column.reports))))
        if column.struck_in:
            heading.stylize("strike dim")
            heading.append(f"\n(struck out in round {column.struck_in})", "not bold")
        grid.add_column(heading, justify="right", overflow="fold")
    for index, name in enumerate(payoffs.ROWS):
        out = name.lower() == table.eliminated
        cells = (
            Text(column.cells[index], "strike dim" if out or column.struck_in else "")
            for column in columns
        )
        grid.add_row(Text(f"{name} (struck out)" if out else name), *cells)
    console.print("", Text(payoffs.heading(table), "bold"), grid, sep="\n")
    if omission := payoffs.omission(table):
        console.print(Text(omission, "dim"))


def print_finding(console: Console, result: Tabular, most: int) -> None:
    """A result as a table. One about today's chart leads with the changes, in words."""
    if isinstance(result, Reorganization):
        console.print(Text(result.summary(), "bold"))
        _print_changes(console, result)
        console.print(Text(findings.assumptions(result.before), "dim"))
    elif isinstance(result, Comparison) and result.advised and result.today:
        console.print(Text(result.finding(), "bold"))
        _print_changes(console, result.advised)
        bound = findings.cheapest_chart(result)
        if result.limited:
            console.print(Text(f"The advice takes no account of your limits. {bound}", "bold"))
            _print_moves(console, result)
        risk = f"Today {dependence(result.today)}."
        console.print(Text(risk if result.limited else f"{bound} {risk}".lstrip()))
        rows = list(islice(result.distinct_rows(), most))
        all_robust = all(design.trace.robust for design in result.designs)
        idle = ("largest_bonus", "robust") if all_robust else ("largest_bonus",)
        print_rows(console, ({k: v for k, v in row.items() if k not in idle} for row in rows))
        console.print(Text(" ".join([*result.remarks(), *result.caveats()]), "dim"))
    elif isinstance(result, Comparison):
        print_rows(console, result.distinct_rows())
        console.print(Text(result.summary(), "bold"))
    else:
        if isinstance(result, WinnerMap):
            console.print(Text(letter_map(result)), soft_wrap=True)
        print_result(console, result.distinct() if isinstance(result, Ranking) else result, most)


def _print_changes(console: Console, plan: Reorganization) -> None:
    grid = Table.grid(Column(justify="right"), Column(overflow="fold"), padding=(0, 1))
    for place, change in enumerate(plan.changes[:_MOST_CHANGES], start=1):
        who, steps, effect = change_words.told(plan, change)
        lines = Text.assemble((who, "bold"), "\n", "\n".join(steps), ".\n", (effect, "cyan"))
        grid.add_row()
        grid.add_row(f"{place}.", lines)
    console.print(grid, "", sep="\n")
    if len(plan.changes) > _MOST_CHANGES:
        rest = change_words.rest(plan, _MOST_CHANGES)
        console.print(Text(f"{rest} --moves-out moves.csv saves them all."), "", sep="\n")


def _print_moves(console: Console, comparison: Comparison) -> None:
    print_rows(console, islice(comparison.move_rows(), _MOST_MOVES))
    if (moves := len(comparison.moves)) > _MOST_MOVES:
        rest = f"These are the {_MOST_MOVES} that save most; --json has all {moves:,}."
        console.print(Text(rest, "dim"))


def print_play(
    console: Console, history: History, world: World, sample: Sample, equilibria: Equilibria
) -> None:
    """The four parts of a simulation."""
    console.print(Text("Learning", "bold cyan"), "", sep="\n")
    team, shown = history.game.team, history.working[:60]
    if len(shown[0]) <= MOST_DETAILED_PLAYERS:
        grid = Table.grid(padding=(0, 2))
        for player, row in zip(team.players[1:], zip(*shown, strict=True), strict=True):
            grid.add_row(Text(called(team, player)), Text("".join("#" if x else "." for x in row)))
        console.print(
            grid, Text(f"Periods 0 to {len(shown) - 1}: # works, . shirks", "dim"), "", sep="\n"
        )
    console.print(Text(history.summary(), "bold"))
    for heading, result in (
        ("One world, with everyone acting as in the last period", world),
        ("Many worlds", sample),
        ("Equilibria", equilibria),
    ):
        console.print("", Text(heading, "bold cyan"), sep="\n")
        print_result(console, result, most=20)


def _print_terms(console: Console, story: Story) -> None:
    """Who is paid what, for agreeing with whom."""
    if story.detailed:
        print_rows(console, (terms.row(story, i) for i in range(1, story.team.size + 1)))
    else:
        console.print(Text(f"{terms.in_brief(story)} --out terms.csv has everyone's terms.\n"))


def _print_stage(console: Console, story: Story, stage: int) -> None:
    stalled = story.stalled(stage)
    heading = Text(f"{story.heading(stage)}. ", "bold yellow" if stalled else "bold cyan")
    players = story.spoilers[1:] if stalled else story.decided(stage)
    itemized = not stalled and len(players) > 1 and story.detailed
    headline = f"These {len(players)} are decided at once:" if itemized else story.headline(stage)
    console.print(heading + Text(headline, "not bold default"))
    if stalled or itemized:
        most = _MOST_LINES if story.detailed else _MOST_LINES_IN_BRIEF
        for player in players[:most]:
            console.print(Padding(Text(story.reason(player, stage)), (0, 0, 0, 2), expand=False))
        if len(players) > most:
            console.print(Text(f"  … and {len(players) - most:,} more.", "dim"))


def _fate_row(story: Story, player: int) -> Row:
    team, fate = story.team, story.fate(player)
    row: Row = {"worker": team.name(fate.worker)}
    if team.visits:
        row[team.first_space.noun] = place_in(team, team.players[player], team.name)
    else:
        row[team.first_space.noun] = fate.location
    if team.has_messages:
        row["told"] = fate.message
    if team.errs:
        row["accuracy"] = team.accuracies[fate.worker - 1]
    return row | {
        "outcome": OUTCOMES[fate.eliminated],
        "round": fate.round,
        "gain_from_working": span(story.margin(player, fate.round or story.stages - 1)),
    }
