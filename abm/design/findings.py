"""What a comparison of designs says in words."""

import math
from collections.abc import Iterator

from abm.design.left_out import reasons
from abm.design.priced import PricedDesigns
from abm.design.reorganization import Reorganization
from abm.game.naming import count, share
from abm.game.team import Team

_RATE_FACTORS = (0.5, 2)  # of the shock rate, at which a saving is given too


def finding(comparison: PricedDesigns) -> str:
    """What is advised or, without a chart of today's, which design is cheapest."""
    if comparison.advised:
        return advice(comparison.advised)
    return cheapest_chart(comparison) or _cheapest_design(comparison)


def advice(advised: Reorganization) -> str:
    """How many moves are advised, and what they save."""
    if not advised.changes:
        kept = len(advised.before.keep)
        aside = f", leaving aside {kept:,} who {'is' if kept == 1 else 'are'} kept" if kept else ""
        return f"No move is advised: today's chart fits the work{aside}."
    moves = count(len(advised.changes), "advised move")
    return f"{moves} would save {share(advised.saving)} of what today's chart costs."


def cheapest_chart(comparison: PricedDesigns) -> str:
    """Today's chart against the cheapest, if both were priced."""
    today, target = comparison.today, comparison.target
    if not (today and target):
        return ""
    found = " found" if target.trace.game.gap else ""
    rival = f"cheapest chart{found}{' within the limits' if comparison.limited else ''}"
    saving, moves = 1 - target.cost / today.cost, count(len(comparison.moves), "move")
    if not comparison.moves:
        if abs(saving) < 1e-12:
            return f"Today's chart is the {rival}."
        return f"The {rival} of each allocation would save {share(saving)}."
    if comparison.advised and abs(comparison.advised.saving - saving) < 1e-12 < saving:
        return f"The {rival} saves just as much."
    if saving > 1e-12:
        return f"The {rival}, which ignores seniority, would save {share(saving)} with {moves}."
    extra = f"{share(-saving)} more" if saving < -1e-12 else "the same"
    return f"Today's chart breaks the limits. The {rival} takes {moves}, and costs {extra}."


def after_the_finding(comparison: PricedDesigns) -> Iterator[str]:
    """The rest of a summary: the bound on any advice, and then the caveats."""
    if comparison.advised and (bound := cheapest_chart(comparison)):
        yield bound
    yield from caveats(comparison)


def caveats(comparison: PricedDesigns, *, on_advice: bool = True) -> Iterator[str]:
    """What was left out or not proved, and what the cost of a chart rests on."""
    yield from reasons(comparison.left_out)
    target, advised = comparison.target, comparison.advised
    if target and (gap := target.trace.game.gap):
        yield f"The search ended without a proof: its chart may cost {gap:.2%} above the cheapest."
    if comparison.today or target:
        yield assumptions(comparison.designs[0].trace.game.team)
    if on_advice and advised and advised.changes:
        yield at_other_rates(advised)


def assumptions(team: Team) -> str:
    """What the cost of a chart is, and is not."""
    low, high = min(team.effort_costs), max(team.effort_costs)
    cost = f"c = {low:g}" if low == high else f"c from {low:g} to {high:g}"
    return (
        f"These figures rest on the shock rate λ = {team.shock_rate:g} and effort cost "
        f"{cost}. They are the model's pay for honest reports, and not salaries."
    )


def at_other_rates(plan: Reorganization) -> str:
    """What of the advice rests on the shock rate."""
    rates = (factor * plan.before.shock_rate for factor in _RATE_FACTORS)
    savings = ((plan.saving_at(rate), rate) for rate in rates)
    texts = [f"{share(part)} at λ = {rate:g}" for part, rate in savings if math.isfinite(part)]
    saving = f" The saving would be {' and '.join(texts)}." if texts else ""
    team = plan.before
    if len({team.space.accuracies[manager] for manager in team.managers or ()}) > 1:
        return f"Managers differ in accuracy, so other moves may be advised at another λ.{saving}"
    return f"The same moves are advised at any λ.{saving}"


def _cheapest_design(comparison: PricedDesigns) -> str:
    best = comparison.best
    if not best.trace.robust:
        return "None of these designs is robust."
    cost = f"{best.cost:.6g} with zero slack"
    teams = [design.trace.game.team for design in comparison.designs]
    if not comparison.has_the_optimum:
        if best is comparison.target:
            return f"The cheapest chart costs {cost}. Advice on moves needs today's managers."
        return f"The cheapest of these robust designs is {best.name}, at {cost}."
    hidden = not all(team.fixed_tasks for team in teams)
    tasks = " Only the confidential design hides its tasks." if hidden else ""
    if not any(team.public for team in teams):
        tasks = " Standard designs apply to each allocation."
    cheapest = "Cheapest robust design" + (" of those priced" if comparison.left_out else "")
    return f"{cheapest}: {best.name}, at {cost}.{tasks}"
