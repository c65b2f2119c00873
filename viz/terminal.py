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
from abm.design.comparison import Comparison
from abm.game.naming import called, listed
from abm.game.team import USUAL_TASK
from abm.tabular import Row, Tabular
from viz.tables import print_result, print_rows
from viz.words import glossary, payoffs
from viz.words.charts import key_people
from viz.words.phrases import count, span
from viz.words.stages import MOST_DETAILED_PLAYERS
from viz.words.story import Story

if TYPE_CHECKING:
    from abm.elimination.payoffs import PayoffTable
    from abm.play.equilibrium import Equilibria
    from abm.play.history import History
    from abm.play.sampling import Sample
    from abm.play.world import World

_MOST_LINES = 12
_MOST_MOVES = 20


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
    console.print(Text(opening, "dim"), "", sep="\n")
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
    console.print(
        "", Text(f"What {table.name} expects in round {table.round}", "bold"), grid, sep="\n"
    )
    if omission := payoffs.omission(table):
        console.print(Text(omission, "dim"))


def print_finding(console: Console, result: Tabular, most: int) -> None:
    """A result as a table. One about today's chart leads with the cost, the moves and the risk."""
    if not (isinstance(result, Comparison) and result.today):
        print_result(console, result, most)
        return
    console.print(Text(result.finding(), "bold"))
    print_rows(console, islice(result.move_rows(), _MOST_MOVES))
    if len(result.moves) > _MOST_MOVES:
        rest = f"These are the {_MOST_MOVES} that save most; --json has all {len(result.moves):,}."
        console.print(Text(rest, "dim"))
    console.print(Text(key_people(result), "bold"))
    print_rows(console, islice(result.rows(), most))
    console.print(Text(" ".join(result.caveats())))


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


def _print_stage(console: Console, story: Story, stage: int) -> None:
    stalled = story.stalled(stage)
    heading = Text(f"{story.heading(stage)}. ", "bold yellow" if stalled else "bold cyan")
    players = story.spoilers[1:] if stalled else story.decided(stage)
    itemized = not stalled and len(players) > 1 and story.detailed
    headline = f"These {len(players)} are decided at once:" if itemized else story.headline(stage)
    console.print(heading + Text(headline, "not bold default"))
    if stalled or itemized:
        for player in players[:_MOST_LINES]:
            console.print(Padding(Text(story.reason(player, stage)), (0, 0, 0, 2), expand=False))
        if len(players) > _MOST_LINES:
            console.print(Text(f"  … and {len(players) - _MOST_LINES:,} more.", "dim"))


def _fate_row(story: Story, player: int) -> Row:
    fate, role = story.fate(player), story.team.role(story.team.players[player])
    row: Row = {
        "worker": story.team.name(fate.worker),
        story.team.first_space.noun: (role or USUAL_TASK) if story.team.visits else fate.location,
        "outcome": OUTCOMES[fate.eliminated],
        "round": fate.round,
        "gain_from_working": span(story.margin(player, fate.round or story.stages - 1)),
    }
    if story.team.public:
        row["expected_pay"] = story.trace.game.expected_pay[fate.worker - 1]
    return row
