"""The debrief's sentences. Each is true of the picture that it stands beside."""

from collections import Counter, defaultdict
from collections.abc import Mapping, Sequence
from typing import NamedTuple

from abm.agents.judgement import OUTCOMES, Judgement
from abm.game.naming import called, count, doing, listed
from abm.game.team import Team
from abm.play.people import work_and_shirk_payoffs
from abm.play.trends import Trend
from viz.words.briefing import subject_of_reports
from viz.words.numbers import number
from viz.words.seats import average
from viz.words.story import Story

_MOST_IN_A_HEADLINE = 2  # of more parts, each has its own sentence
_PRESENT = {"rose": "rises", "fell": "falls", "swung": "swings", "stayed": "stays", "was": "is"}


class PartResult(NamedTuple):
    """What the curves of ``people`` and of the ``theory`` did in a ``stretch`` of a part's periods.

    The theory's is ``assured`` if those who work at its end are sure to.
    """

    title: str
    slumps: Sequence[int]
    stretch: Sequence[int]
    people: Trend | None
    theory: Trend | None
    assured: bool

    @property
    def when(self) -> str:
        """Where the stretch lies, such as "after the slump". Nothing if the part had no slump."""
        if not (self.slumps and self.stretch):
            return ""
        several = len(self.slumps) > 1
        if self.stretch[0] > self.slumps[-1]:
            return "after the last slump" if several else "after the slump"
        if self.stretch[0] < self.slumps[0]:
            return "before the first slump" if several else "before the slump"
        return "between slumps"


def whole_percent(share: float) -> str:
    """A share of choices, rounded half up as the pages round it."""
    return f"{int(100 * share + 0.5)}%"


def headline(parts: Sequence[PartResult]) -> str:
    """What the class's curves did, in one sentence."""
    chosen = [(part, part.people) for part in parts if part.people]
    if not chosen:
        return "No choice of yours has counted, so there is no result to show."
    whens = [part.when for part, _ in chosen]
    alike = len(set(whens)) == 1
    if len(parts) > _MOST_IN_A_HEADLINE:
        shapes = Counter(trend.shape for _, trend in chosen)
        clauses = [
            f"{'changed little' if shape == 'stayed' else shape} in {count(many, 'part')}"
            for shape, many in shapes.most_common()
        ]
        opening = whens[0] if alike else "where the curves are thick"
        return _sentence(opening, f"your effort {listed(clauses, len(clauses))}")
    clauses = [
        _joined(*_course(trend), f"under {part.title}", "" if alike else part.when)
        for part, trend in chosen
    ]
    return _sentence(whens[0] if alike else "", f"your effort {', and '.join(clauses)}")


def expectation(part: PartResult) -> str:
    """What the theory's curve does in a part."""
    if not part.theory:
        return "Every period here was a slump."
    verb, figures = _course(part.theory)
    doubt = "" if part.assured else ", but that is not sure"
    return f"In theory, {_joined('effort', _PRESENT[verb], figures, part.when)}{doubt}."


def result_words(part: PartResult, among: int) -> str:
    """What the class's curve did, unless the headline has said it. It follows the expectation."""
    if not part.people:
        return "None of you chose." if part.stretch else ""
    return f"Yours {_joined(*_course(part.people))}." if among > _MOST_IN_A_HEADLINE else ""


def _course(trend: Trend) -> tuple[str, str]:
    """A verb in the past tense, and its figures."""
    lowest, highest = whole_percent(trend.lowest), whole_percent(trend.highest)
    if trend.points == 1:
        return "was", lowest
    if lowest == highest:
        return "stayed", f"at {lowest}"
    spans = {"rose": f"from {lowest} to {highest}", "fell": f"from {highest} to {lowest}"}
    return trend.shape, spans.get(trend.shape, f"between {lowest} and {highest}")


def _joined(*phrases: str) -> str:
    return " ".join(filter(None, phrases))


def _sentence(opening: str, rest: str) -> str:
    text = f"{opening}, {rest}" if opening else rest
    return f"{text[0].upper()}{text[1:]}."


def principals_words(team: Team, paid: float, loss: float | None, false: float) -> str:
    """What the principal paid a team in a period, and the share that he got wrong."""
    bill = f"Over the whole part, {called(team, 0)} paid a team {number(paid)} a period"
    if loss is None:
        return f"{bill}, and {whole_percent(false)} of the reports were false."
    return f"{bill}, and got {whole_percent(loss)} of {subject_of_reports(team)} wrong."


def seats_words(part: PartResult, roles: Sequence[str], shares: Sequence[float | None]) -> str:
    """Which seats worked most and least. Those whose figures read alike are alike."""
    known = {seat: share for seat, share in enumerate(shares) if share is not None}
    if not known:
        return f"Under {part.title}, no choice of yours has counted."
    most, least = whole_percent(max(known.values())), whole_percent(min(known.values()))

    def seats_at(figure: str) -> str:
        return listed([roles[seat] for seat in known if whole_percent(known[seat]) == figure], 3)

    opening = _joined(part.when, f"under {part.title}")
    if most != least:
        return _sentence(
            opening, f"you worked most as {seats_at(most)}, and least as {seats_at(least)}"
        )
    where = "in every seat" if len(known) == len(roles) else f"as {seats_at(most)}"
    return _sentence(opening, f"you worked {most} of the time {where}")


def figures_words(part: PartResult) -> str:
    """What the figure by each seat is, if there are any."""
    return _joined("How often you worked", part.when) if part.people else ""


def robots_words(recovering: Mapping[str, float]) -> str:
    """What teams of robots do after a slump, given the share who come back in each part."""
    titles = defaultdict(list)
    for title, share in recovering.items():
        titles[{0.0: "stay down", 1.0: "come back"}.get(share, "partly come back")].append(title)
    clauses = [f"{ending} under {listed(each, len(each))}" for ending, each in titles.items()]
    joint = ", but " if len(clauses) == 2 else "; "
    return f"After a slump, robots {joint.join(clauses)}." if clauses else ""


def stand_ins_words(choices: int, worked: int) -> str:
    """What robots did in the class's own teams, which the principal's figures include."""
    if not choices:
        return ""
    return f"That includes {count(choices, 'choice')} by robots, {worked:,} of them to work."


def prediction(fate: Judgement) -> str:
    """What elimination says of a seat, and in which round."""
    return OUTCOMES[fate.eliminated] + (
        f", round\N{NO-BREAK SPACE}{fate.round}" if fate.eliminated else ""
    )


def coins_words(story: Story) -> str:
    """Where the noisemaker's worst case differs from the coins that he tossed in the game."""
    contrast = (
        "The noisemaker, who writes shirkers' reports, picks the worst case in theory but tossed "
        "coins in your game"
    )
    last, game = story.stages - 1, story.trace.game
    if not story.stalled(last):
        return f"{contrast}. This result holds with coins too."
    spoiler, name = story.spoilers[0], story.name(story.spoilers[0])
    shirkers = [each.worker for each in story.trace.worst_case_of(spoiler, last).shirkers]
    work, shirk = work_and_shirk_payoffs(game, spoiler, shirkers)
    cost = game.team.effort_costs[spoiler - 1]
    if average(-story.margin(spoiler, last).worst, cost) == average(shirk - work, cost):
        return f"{contrast}. For {name} the two come to the same."
    gap = average(abs(shirk - work), cost)
    effect = f"gains only {gap}" if shirk > work else f"loses {gap}"
    outcome = f"{name} then {'gains nothing' if gap == '0' else effect} by shirking"
    return f"{contrast}: {', '.join([*_who_shirks(story, shirkers), outcome])}."


def _who_shirks(story: Story, shirkers: Sequence[int]) -> list[str]:
    """Such as "with Ada sure to shirk" and "if Cy shirks". Only the undecided get an "if"."""
    sure = [story.name(each) for each in shirkers if story.fate(each).eliminated == "work"]
    undecided = [story.name(each) for each in shirkers if not story.fate(each).eliminated]
    phrases = []
    if sure:
        phrases.append(f"with {listed(sure)} sure to shirk")
    if undecided:
        phrases.append(f"if {doing(undecided, 'shirk')}")
    return phrases
