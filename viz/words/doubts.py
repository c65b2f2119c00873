"""Why a player stays undecided: a tie, or a worst case in which the noisemaker has a hand."""

from functools import cached_property

from abm.game.clauses import Bonus
from abm.game.naming import called, listed, state_name
from abm.margins.witness import Witness
from abm.space.task_space import LETTERS
from viz.words.numbers import number
from viz.words.phrases import players_doing
from viz.words.stages import Stages


class Doubt:
    """A player whose margin rules nothing out in a round."""

    def __init__(self, stages: Stages, player: int, round: int) -> None:
        self.stages, self.team, self.player, self.round = stages, stages.team, player, round
        self.name = called(self.team, self.team.players[player])
        self.margin = stages.margin(player, round)

    @cached_property
    def shirkers(self) -> list[int]:
        """Her monitors who shirk in her worst case."""
        players, shirking = self.team.players, set(self._worst_case.shirkers)
        return [j for j in self.stages.monitors[self.player] if players[j] in shirking]

    @property
    def written_for(self) -> list[int]:
        """Whose reports the noisemaker picks to make her worst case: those shirkers', and hers.

        Nobody's, if all her cases pay alike or made-up reports are left to chance.
        """
        if self.margin.worst == self.margin.best or not self._worst_case.noise:
            return []
        return sorted([*self.shirkers, self.player])

    def told(self) -> str:
        """Her worst case, and what she gains in it."""
        name, (worst, best) = self.name, self.margin
        if worst == best:
            return f"Working pays {name} exactly as much as shirking, and a tie rules nothing out."
        outcome = "does just as well by shirking, and a tie rules nothing out."
        if worst:
            tie = "" if best else " At best it is a tie, so working is not ruled out."
            outcome = f"gains {number(-worst)} by shirking.{tie}"
        if self.written_for:
            return self._given(f"the noisemaker can write {self._reports()}. {name} then {outcome}")
        return self._given(f"{name} {outcome}")

    def as_the_cause(self) -> str:
        """The same for the spoiler of a stall, with why her monitors cannot end it."""
        stall, awaited = self.stages.stall, self._undecided_shirkers
        if not (awaited and self.margin.best):
            return self.told()
        if not stall.needs_only_trust(self.player):
            return f"{self.told()} Trusting {self._names(awaited)} would not be enough."
        if circle := [j for j in awaited if stall.wait_for_each_other(j, self.player)]:
            wait = players_doing(self.team, circle, "in turn waits", "in turn wait")
            return f"{self.told()} {wait} for {self.name}."
        return self.told()

    @cached_property
    def _worst_case(self) -> Witness:
        who = self.team.players[self.player]
        return self.stages.trace.witness(who.worker, self.round, who.location, message=who.message)

    @property
    def _undecided_shirkers(self) -> list[int]:
        return [j for j in self.shirkers if self.stages.state(j, self.round - 1) == "undecided"]

    def _given(self, consequence: str) -> str:
        """A consequence after its grounds: those who are sure to shirk, and those who may."""
        may = self._undecided_shirkers
        sure = [j for j in self.shirkers if j not in may]
        fact = f"{players_doing(self.team, sure, 'is', 'are')} sure to shirk" if sure else ""
        if not may:
            grounds = f"{fact}, so" if sure else "Even if nobody else shirks,"
            return f"{grounds} {consequence}"
        shirk = players_doing(self.team, may, "shirks", "shirk")
        return f"{fact}. If {shirk} too, {consequence}" if sure else f"If {shirk}, {consequence}"

    def _reports(self) -> str:
        """What the noisemaker writes, such as "the same report for Ada and Bo"."""
        rows = self._worst_case.noise.values()
        written = {(worker, letter) for row in rows for worker, letter in row.items()}
        workers = sorted({worker for worker, _ in written})
        everyone = listed([called(self.team, worker) for worker in workers])
        for_agreeing = all(isinstance(each, Bonus) for each in self.stages.clauses[self.player])
        if for_agreeing and all(len(set(row.values())) == 1 for row in rows):
            return f"the same report for {everyone}"
        if len(written) > len(workers):
            return f"reports for {everyone} that suit each draw of the lottery"
        parts = []
        for letter in LETTERS:
            if names := [called(self.team, i) for i in workers if (i, letter) in written]:
                parts.append(f"{state_name(self.team, letter)} for {listed(names)}")
        return ", and ".join(parts)

    def _names(self, players: list[int]) -> str:
        return listed([called(self.team, self.team.players[each]) for each in players])
