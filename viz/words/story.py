"""The sentences that tell a trace, stage by stage.

The story tells what the workers decided. Those of a user's own class may *depart* from what their
margins say, and it then gives both.
"""

from collections import Counter
from functools import cached_property

from abm.elimination.model import EliminationModel
from abm.elimination.trace import Trace
from abm.errors import first_few, printable, require
from abm.game.clauses import Bonus
from abm.game.naming import called, count, doing, listed
from abm.margins.extremes import Strategy
from viz.words.doubts import Doubt
from viz.words.glossary import SHAPES
from viz.words.numbers import number
from viz.words.phrases import pay_clause, players_doing, span
from viz.words.stages import Focus, Stages, State


class Story(Stages):
    """What every view says about a trace."""

    def __init__(
        self, trace: Trace, title: str = "", *, live: bool = False, focus: Focus | None = None
    ) -> None:
        super().__init__(trace, live=live, focus=focus)
        self.title = printable(title)

    def name(self, player: int) -> str:
        """A player's name in a sentence."""
        return called(self.team, self.team.players[player])

    @cached_property
    def tags(self) -> dict[int, str]:
        """A word for each worker who is lost, or whose manager is not today's."""
        game = self.trace.game
        lines = zip(self.team.managers or (), game.managers or (), strict=False)
        tags = dict.fromkeys(game.lost, "lost")  # first, so that they are the last to be folded
        for worker, (old, new) in enumerate(lines, start=1):
            if old != new:
                tags.setdefault(worker, "moved")
        return tags

    def tally(self, stage: int) -> str:
        """How many are in each state once this stage is over."""
        counts = Counter(self.state(player, stage) for player in self.players)
        states: tuple[State, ...] = ("works", "shirks", "undecided")
        parts = [f"{SHAPES[state].capitalize()}: {counts[state]:,}" for state in states]
        return "  ·  ".join(parts if self.team.public else ["Types", *parts])

    def contract(self, player: int) -> list[str]:
        """What a player is paid for, clause by clause."""
        terms = [pay_clause(self.team, clause) for clause in self.clauses[player]]
        return terms or ["nothing at all"]

    def heading(self, stage: int) -> str:
        """The name of a stage."""
        return "Stall" if self.stalled(stage) else f"Round {stage}" if stage else "Start"

    def headline(self, stage: int, *, brief: bool = False) -> str:
        """Why this stage goes as it does, in a sentence or two. A ``brief`` one gives no gain."""
        if not stage:
            whose = called(self.team, 0)
            work = "honestly, at the risk of an error" if self.team.errs else "the truth"
            return (
                f"Each worker can work and report {work}, or shirk and make a report up. "
                f"So far only {whose}'s report is sure to be {self._sound}."
            )
        if self.counts_dependents(stage):
            others = count(len(self.dependents), "other")
            return f"Without {self._the_lost}, {others} cannot be counted on to work."
        if self.stalled(stage):
            spoiler = self.spoilers[0]
            if self.departs(spoiler, stage):
                return self._departure(spoiler, stage)
            return Doubt(self, spoiler, stage).as_the_cause()
        decided = self.decided(stage)
        if len(decided) == 1:
            return self.reason(decided[0], stage, brief=brief)
        groups: dict[tuple[Strategy | None, bool], list[int]] = {}
        for each in decided:
            decision = self.fate(each).eliminated, self.departs(each, stage)
            groups.setdefault(decision, []).append(each)
        works, shirks = groups.get(("shirk", False)), groups.get(("work", False), [])
        sentences = [self._secured(works, stage, brief)] if works else []
        if lost := [each for each in shirks if self.lost(each)]:
            sentences.insert(0, f"With no pay, {self._subject(lost)} sure to shirk.")
        if underpaid := [each for each in shirks if not self.lost(each)]:
            sentences.append(
                f"{self._subject(underpaid)} sure to shirk: even at best, working is worth less."
            )
        for (strategy, departed), players in groups.items():
            if departed:
                who_rules = doing([self.name(each) for each in players], "rule")
                sentences.append(f"{who_rules} out {strategy}ing, though it is not dominated.")
        return " ".join(sentences)

    def reason(self, player: int, stage: int, *, brief: bool = False) -> str:
        """Why a player loses a strategy in this stage, or keeps both."""
        name, (worst, best) = self.name(player), self.margin(player, stage)
        if self.departs(player, stage):
            return self._departure(player, stage)
        if worst > 0:
            return self._secured([player], stage, brief)
        if self.lost(player):
            return f"With no pay, {name} is sure to shirk."
        if best < 0 and brief:
            return f"Shirking pays more whatever happens, so {name} is sure to shirk."
        if best < 0:
            return (
                f"{name} is sure to shirk: even at best, working is worth {number(-best)} less "
                "than making a report up."
            )
        return Doubt(self, player, stage).told()

    def outlook(self, player: int, stage: int) -> str:
        """How things stand for a player once this stage is over, before any later one is told."""
        if stage == self.fate(player).round or self.stalled(stage):
            return self.reason(player, stage)
        name, margin = self.name(player), self.margin(player, stage + 1)
        if margin.dominated:
            better = "Working" if margin.dominated == "shirk" else "Shirking"
            return f"{better} pays {name} more in every case that is left."
        return Doubt(self, player, stage + 1).told()

    def written_for(self, stage: int) -> list[int]:
        """Whose reports the noisemaker picks in the case that a stage is about, if any."""
        player = self.subject(stage)
        if not player or self.state(player, stage) != "undecided":
            return []
        doubt = Doubt(self, player, self.round_shown(player, stage))
        return [] if doubt.margin.dominated else doubt.written_for

    def verdict(self) -> str:
        """Whether the contract is robust, and if not, who stands in the way."""
        if self.trace.robust:
            rounds = count(len(self.trace.rounds), "round")
            if not self.trace.by_dominance:
                return f"Everyone is sure to work after {rounds}, but not all by strict dominance."
            given = ", given how reports are made up" if self.trace.biases else ""
            return f"Robust: everyone is sure to work after {rounds}{given}."
        shirks = [each for each in self.players if self.fate(each).eliminated == "work"]
        in_doubt = [each for each in self.players if not self.fate(each).eliminated]
        undecided = "left undecided" if self.trace.finished else "still undecided"
        groups = ((shirks, "sure to shirk"), (in_doubt, undecided))
        parts = (f"{self._subject(players)} {what}" for players, what in groups if players)
        verdict = f"Not {'robust' if self.trace.finished else 'finished'}: {'; '.join(parts)}."
        if not self.trace.game.lost or self.live:
            return verdict
        have = "has" if len(self.trace.game.lost) == 1 else "together have"
        many = count(len(self.dependents), "dependent") if self.dependents else "no dependents"
        return f"{verdict} {self._the_lost} {have} {many}."

    @property
    def _sound(self) -> str:
        """What the principal's report is."""
        return "honest" if self.team.errs else "true"

    @property
    def _the_lost(self) -> str:
        return listed([called(self.team, worker) for worker in self.trace.game.lost])

    def cost(self) -> str:
        """What the contract costs and yields if everyone works."""
        game = self.trace.game
        text = f"If all work, expected pay is {number(game.expected_payment, 4)}"
        if game.gap:
            text += f" (which may be up to {game.gap:.2%} above the cheapest chart's)"
        if game.information_loss is not None:
            text += (
                f" and the principal gets {number(100 * game.information_loss)}% of the line wrong"
            )
        return f"{text}."

    def structure(self) -> str:
        """Whether the monitoring graph is a hierarchy, and if not, why not."""
        if self.trace.hierarchical:
            return "Monitoring is hierarchical: every link runs downwards from the principal."
        if not self.trace.cycles:
            return "Monitoring is not hierarchical: no path from the principal reaches everyone."
        loops = []
        for cycle in self.trace.cycles[:3]:
            names = [called(self.team, worker) for worker in cycle]
            loops.append(f"{first_few(names, 6, ' → ')} → {names[0]}")
        among = "" if self.team.public else ", taking all allocations together"
        more = "; and more" if len(self.trace.cycles) > 3 else ""
        return f"Monitoring is not hierarchical{among}. Cycles: {'; '.join(loops)}{more}."

    def _departure(self, player: int, stage: int) -> str:
        name, margin = self.name(player), self.margin(player, stage)
        eliminated = self.eliminated(player, stage)
        decision = f"rules out {eliminated}ing" if eliminated else "rules nothing out"
        if margin.worst > 0:
            return f"{name} {decision}, though working earns at least {number(margin.worst)} more."
        if margin.best < 0:
            return f"{name} {decision}, though shirking earns at least {number(-margin.best)} more."
        return f"{name} {decision}, though it is not dominated: working gains {span(margin)}."

    def _secured(self, players: list[int], stage: int, brief: bool) -> str:
        margins = [self.margin(player, stage) for player in players]
        gain = number(min(each.worst for each in margins))
        if gain != number(max(each.best for each in margins)):
            gain = f"at least {gain}"
        monitors = sorted({j for player in players for j in self.monitors[player]})
        trusted = [j for j in monitors if self.credible(j, stage - 1)]
        opening = self._from_trust(trusted, players, brief)
        if brief:
            return f"{opening}."
        all_trusted = bool(trusted) and trusted == monitors
        only_bonuses = all(isinstance(c, Bonus) for each in players for c in self.clauses[each])
        act = "working"
        if all_trusted and only_bonuses and (len(players) == 1 or len(trusted) == 1):
            workers = dict.fromkeys(self.team.players[j].worker for j in trusted)
            whom = listed([called(self.team, worker) for worker in workers])
            act = f"agreeing with {'it' if trusted == [0] else whom}"
        whatever = "" if all_trusted else ", whatever the others do"
        return f"{opening}: {act} is worth {gain} more than making a report up{whatever}."

    def _from_trust(self, monitors: list[int], players: list[int], brief: bool) -> str:
        """How these monitors' honest reports make these players sure to work."""
        if workers := [j for j in monitors if j]:
            verbs = ("does better by working", "do better by working") if brief else ("should",) * 2
            follow = players_doing(self.team, players, *verbs)
            return f"{self._subject(workers)} sure to work, so {follow} too"
        if not monitors:  # only against known noise can work win with no honest report to go by
            return f"Given how reports are made up, {self._subject(players)} sure to work"
        whose = called(self.team, 0) if self.team.principal_name else "The principal"
        return f"{whose}'s report is {self._sound}, so {self._subject(players)} sure to work"

    def _subject(self, players: list[int]) -> str:
        return players_doing(self.team, players, "is", "are")


def explain(trace: Trace | EliminationModel) -> str:
    """Tell an elimination in plain sentences.

    Parameters
    ----------
    trace : Trace or EliminationModel
        A finished elimination, or a model as it stands.

    Returns
    -------
    str
        A line for the start and for each round, then the verdict and the cost.

    Examples
    --------
    >>> team = abm.Team([0.2], shock_rate=1, effort_cost=0.1, names=["Ada"])
    >>> viz.explain(abm.eliminate(abm.chain(team))).splitlines()[2]
    'Robust: everyone is sure to work after 1 round.'
    """
    if isinstance(trace, EliminationModel):
        trace = trace.snapshot()
    require(trace, Trace, "Pass abm.eliminate(game).")
    story = Story(trace)
    stages = (f"{story.heading(k)}. {story.headline(k)}" for k in range(story.stages))
    return "\n".join([*stages, story.verdict(), story.cost()])
