"""The few words that go with a picture of a stage: one sentence, one line, and two numbers."""

from typing import NamedTuple

from abm.game.clauses import Bonus
from abm.game.naming import called, count, listed
from abm.game.team import Team
from abm.margins.extremes import Strategy
from viz.words.numbers import number
from viz.words.payoffs import told_apart
from viz.words.story import Story

_MOST_NAMED = 4
_MOST_LETTERS = 8  # of a message in a title


class Stakes(NamedTuple):
    """What working and shirking pay a player, in the case that decides a stage."""

    player: int
    title: str
    payoffs: tuple[float, float]
    texts: tuple[str, str]
    eliminated: Strategy | None


def sentence(story: Story, stage: int) -> str:
    """What happens in a stage."""
    if stage:
        return story.headline(stage, brief=True)
    costs = set(map(number, story.team.effort_costs))
    cost = costs.pop() if len(costs) == 1 else "effort"
    return f"Working costs {cost}, but a shirker makes a report up for free. Who is sure to work?"


def aside(story: Story, stage: int, monitors: str, *, has_numbers: bool) -> str:
    """At the start, who these people are and how they are paid. At the end, the verdict.

    In between it gives the gain that decides a round, unless the picture ``has_numbers`` itself.
    """
    opening = _introduction(story, monitors) if stage == 0 else ""
    gains = [gain for each in story.decided(stage) if (gain := story.fate(each).worst) > 0]
    if gains and not has_numbers:
        opening = f"Working pays at least {number(min(gains))} more than shirking."
    return f"{opening} {_conclusion(story)}".strip() if stage == story.stages - 1 else opening


def _conclusion(story: Story) -> str:
    game = story.trace.game
    if game.lost or not story.trace.finished:  # pay would be no fair figure
        return story.verdict()
    pay = "Expected pay is" if story.trace.robust else "If all worked, expected pay would be"
    gap = f", at most {game.gap:.2%} above the cheapest chart's" if game.gap else ""
    return f"{story.verdict()} {pay} {number(game.expected_payment, 4)}{gap}."


def stakes(story: Story, stage: int) -> Stakes | None:
    """The numbers of the player whom a stage is about. The start has none."""
    if not (player := story.subject(stage)):
        return None
    round = story.round_shown(player, stage)
    margin = story.margin(player, round)
    at_best = margin.dominated == "work"
    case = (story.trace.best_case_of if at_best else story.trace.worst_case_of)(player, round)
    who = story.team.players[player]
    name = called(story.team, who.worker)
    short = story.team.role(who).message_only and 0 < len(who.message) <= _MOST_LETTERS
    title = f"{name}, told {who.message}, expects" if short else f"{name} expects"
    if margin.worst != margin.best:
        title = f"{name}'s {'best' if at_best else 'worst'} case"
    payoffs, texts = (case.work, case.shirk), told_apart(case)
    eliminated = story.eliminated(player, min(round, stage))
    return Stakes(player, title, payoffs, texts, eliminated)


def _introduction(story: Story, monitors: str) -> str:
    team, clauses = story.team, story.trace.game.clauses
    who = count(team.size, "worker")
    if team.names and team.size <= _MOST_NAMED:
        who = listed([called(team, worker) for worker in range(1, team.size + 1)])
    report = "each report" if team.size > 1 else "reports"
    boss = f"Their boss, {called(team, 0)},"
    pay = "according to the reports"
    if clauses and all(isinstance(clause, Bonus) for clause in clauses):
        amounts = {number(max(clause.amounts)) for clause in clauses}
        alike = len(amounts) == 1 and all(len(story.clauses[each]) == 1 for each in story.players)
        pay = f"{amounts.pop() if alike else 'a bonus'} for agreeing with {monitors}"
    setting = f"{who} {report} {' or '.join(team.states)}. {boss} pays them {pay}."
    errors = "Even an honest report can be wrong." if team.errs else ""
    return " ".join(filter(None, (setting, errors, on_secrets(team, story.trace.game.kind))))


def on_secrets(team: Team, kind: str) -> str:
    """What a lottery keeps from the workers: each other's tasks, or messages, or both."""
    if team.public:
        return ""
    if kind == "secret-ranks":
        return "Each is told a number, and is paid only in the lowest draw that fits it."
    messages = "Each knows only what they are told in private." if team.has_messages else ""
    if team.fixed_tasks:
        return messages
    if team.visits:
        chance = number(100 * float(1 - team.chances[1]))
        tasks = f"On {chance}% of days, a secret lottery has one visit another."
    else:
        tasks = "A secret lottery gives out the tasks."
    return f"{tasks} {messages}".rstrip()
