"""Drawn worlds as plain data, for a page to lay out."""

from collections.abc import Iterable
from typing import Any

from abm.agents.judgement import standing_before
from abm.game.naming import called, count, occasion
from abm.game.team import Team
from abm.play.example_worlds import ExampleWorlds
from abm.play.world import World
from viz.figures.forms import form_of
from viz.words.numbers import number
from viz.words.scenes import on_made_up_reports
from viz.words.story import Story

_MOST_CHANGES = 500  # shocks on a line, or units in departments


def can_be_drawn(team: Team) -> bool:
    """Whether the state changes seldom enough for a world to be made out."""
    return team.first_space.draws_per_world <= team.size + _MOST_CHANGES


def worlds_data(story: Story, seeds: Iterable[int | None]) -> list[list[dict[str, Any]]]:
    """For each seed, its world after each stage; for a large team, only after the last.

    The seed None stands for one that is picked to have something to show. A space too fine to
    draw gets none.
    """
    if not can_be_drawn(story.team):
        return []
    examples = ExampleWorlds(story.trace.game, story.trace.biases)
    fates = dict(enumerate(story.trace.judgements, start=1))
    stages = range(story.stages) if story.detailed else [story.stages - 1]
    standings = [list(standing_before(stage + 1, fates).values()) for stage in stages]
    telling = examples.telling_seed if story.detailed else lambda: 0
    return [
        [
            _world(story, examples.world(seed, standing), stage)
            for stage, standing in zip(stages, standings, strict=True)
        ]
        for seed in [telling() if each is None else each for each in seeds]
    ]


def _world(story: Story, world: World, stage: int) -> dict[str, Any]:
    people = [_person(story, world, i) for i in range(story.team.size + 1) if story.detailed]
    scene = form_of(story.team).scene(world)
    # A day is no worst case, though the picture beside it may show one.
    made_up = on_made_up_reports(world, by_coin=story.trace.biases is None)
    return {"text": _caption(story, world, stage), "noisemaker": made_up, "people": people, **scene}


def _caption(story: Story, world: World, stage: int) -> str:
    team = story.team
    sentences = [] if story.detailed else ["This is after the last round."]
    if not team.public:
        sentences.append(f"This is what happens {occasion(team, world.allocation)}.")
    if any(story.state(player, stage) == "undecided" for player in story.players):
        sentences.append("The undecided may do either, so here a coin decided for each of them.")
    if not story.detailed:
        paid = sum(wage > 0 for wage in world.wages)
        sentences.append(f"{len(world.shirkers):,} shirked, and {count(paid, 'worker')} got paid.")
    principal = called(team, 0) if team.principal_name else "The principal"
    outcome = f"{principal} paid {number(sum(world.wages))}"
    if world.information_loss is not None:
        outcome += f", and guessed {world.information_loss:.0%} of the line wrong"
    return " ".join([*sentences, f"{outcome}."])


def _person(story: Story, world: World, person: int) -> dict[str, Any]:
    wage = world.wages[person - 1] if person else None
    return {
        "name": story.team.name(person),
        "player": story.team.seats[world.allocation][person],
        "report": world.reports[person],
        "truth": world.truths[person],
        "shirked": person in world.shirkers,
        "wage": None if wage is None else number(wage),
    }
