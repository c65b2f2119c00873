"""The noisemaker, who makes up the signals of those who shirk."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from typing import TYPE_CHECKING

from abm.agents.member import Member, read_only
from abm.agents.worker import Worker
from abm.errors import InputError, probability
from abm.margins.cases import Biases
from abm.margins.extremes import WORST
from abm.margins.witness import witness

if TYPE_CHECKING:
    from abm.agents.organization import Organization


class Noisemaker(Member):
    """The agent who writes the signal of everyone who shirks, without seeing the state.

    Pass a subclass to either model as ``noisemaker_class``. It may override ``chance_of_a``,
    which the workers know of, and ``write``, which they do not.

    Parameters
    ----------
    model : EliminationModel or PlayModel
        The model that he belongs to.
    bias : float or None
        His chance of writing A. None makes him an adversary, who may write anything.

    Examples
    --------
    >>> class Coin(abm.Noisemaker):
    ...     def chance_of_a(self, worker):
    ...         return 0.5
    >>> team = abm.Team([0.2, 0.5], shock_rate=1, effort_cost=0.1)
    >>> model = abm.EliminationModel(abm.lose(abm.chain(team), 1), noisemaker_class=Coin)
    >>> model.run_model()
    >>> [worker.outcome for worker in model.workers]
    ['sure to shirk', 'sure to shirk']
    """

    def __init__(self, model: Organization, bias: float | None) -> None:
        super().__init__(model)
        self._bias = _checked_bias(bias)
        self._biases: Biases = None

    @property
    def bias(self) -> float | None:
        """His chance of writing A, or None if he may write anything. It can be set."""
        return self._bias

    @bias.setter
    def bias(self, bias: float | None) -> None:
        self.model.check_change("bias")
        self._bias = _checked_bias(bias)

    @read_only
    def name(self) -> str:
        """What he is called."""
        return "Noisemaker"

    def chance_of_a(self, worker: Worker) -> float | None:
        """The chance that he writes A for a worker who shirks. Meant to be overridden.

        Everyone knows these chances, and each shirker's letter is drawn on its own. He is asked
        once before elimination begins, and in play before each period and each world.

        Parameters
        ----------
        worker : Worker
            The one whose signal he would write.

        Returns
        -------
        float or None
            By default his ``bias``. None, which he must then answer for every worker, leaves
            him free to write whatever most tempts her to shirk.
        """
        return self.bias

    def write(self, allocation: int, shirkers: Sequence[Worker]) -> Mapping[int, str]:
        """The made-up signals of one realized world. Meant to be overridden.

        By default he draws each with ``chance_of_a``. As an adversary he goes through the
        shirkers in order. For each, he finds the letters that most tempt her to shirk, and
        writes those that he has not yet written for someone before her.

        Parameters
        ----------
        allocation : int
            The number of the allocation that was drawn; 1 if tasks are public.
        shirkers : list of Worker
            Those who shirk in it.

        Returns
        -------
        dict
            "A" or "B" for each shirker, by her number.
        """
        if (biases := self.biases) is not None:
            return {
                each.number: "A" if self.rng.random() < biases[each.number] else "B"
                for each in shirkers
            }
        seats = self.model.starting_team.seats[allocation]
        letters: dict[int, str] = {}
        for shirker in shirkers:
            case = witness(shirker.incentive(seats[shirker.number]), self.model.standing, WORST)
            unpaid = {shirker.number: "A"}  # any letter will do where she cannot be paid
            for number, letter in case.noise.get(allocation, unpaid).items():
                letters.setdefault(number, letter)
        return letters

    @read_only
    def biases(self) -> Biases:
        """The chances that he last announced, by worker; None for an adversary."""
        return self._biases

    def announce(self) -> None:
        """Make his present ``chance_of_a`` for each worker known to all."""
        chances = {worker.number: self.chance_of_a(worker) for worker in self.model.workers}
        known = {i: probability(q, "chance_of_a") for i, q in chances.items() if q is not None}
        if 0 < len(known) < len(chances):
            remedy = "Return a probability for every worker, or None for every worker."
            raise InputError(f"It is None for only some workers. {remedy}", "chance_of_a")
        self._biases = known or None


def _checked_bias(bias: float | None) -> float | None:
    if isinstance(bias, str):
        raise InputError(f"{bias!r} is no chance. Give one, or None for an adversary.", "bias")
    return None if bias is None else probability(bias, "bias")
