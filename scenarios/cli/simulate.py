"""``peermon simulate``."""

import re
import sys
from dataclasses import asdict
from pathlib import Path
from typing import Annotated, Any

import typer

import abm
from abm.errors import InputError, whole
from scenarios.cli import options, output
from scenarios.runtime.play_options import PlayOptions
from scenarios.runtime.terminal import console, report_written
from scenarios.text.people import people
from viz.files.endings import RESULTS

# The defaults shrink for a large team, to keep a run within seconds.
_CLAUSES_TIMES_PERIODS = 400_000
_MOST_WORLDS, _DRAWS = 100_000, 20_000_000


def simulate(
    source: options.Source,
    seed: options.Seed = 0,
    periods: Annotated[
        int | None, typer.Option(help="How many periods to play. By default, to suit the team.")
    ] = None,
    play: PlayOptions = PlayOptions(),
    force: Annotated[
        list[str] | None,
        typer.Option(metavar="WHEN:WHO", help="Force shirking, as in 3:all or 3-5:Ada,Bo."),
    ] = None,
    worlds: Annotated[
        int | None, typer.Option(help="Worlds to sample; 100,000 for a small team.")
    ] = None,
    as_json: options.AsJson = False,
    out: Annotated[
        list[str] | None,
        typer.Option(
            metavar="FILE", help="Effort over time (.png, .svg, .pdf, .csv), or all (.json)."
        ),
    ] = None,
    world_out: Annotated[
        list[str] | None, typer.Option(metavar="FILE", help="The one world, in the same formats.")
    ] = None,
    pay_out: Annotated[
        list[str] | None, typer.Option(metavar="FILE", help="The many worlds, in the same formats.")
    ] = None,
    given: options.GameOptions = options.GameOptions(),
) -> None:
    """Play the game out: learning workers, one world, many worlds, and the equilibria."""
    scenario = given.load(source)
    for paths in (out, world_out, pay_out):
        output.check_outputs(paths, RESULTS, scenario)
    game = scenario.game()
    forced = _forced(force or [], game.team.size)
    last_forced = max(forced, default=0)
    periods = _enough_periods(game, last_forced) if periods is None else periods
    if last_forced > periods >= 0:
        raise InputError(f"Period {last_forced} is never played. Raise --periods.", "--force")
    worlds = _enough_worlds(game) if worlds is None else worlds

    model = play.model(game, [seed, 0], forced)
    sample = abm.sample_worlds(game, worlds, rng=[seed, 1])
    history = model.run(periods)
    world, equilibria = model.draw_world(), abm.equilibria(game)

    from viz.files.atomic import write_whole
    from viz.files.data import json_content, stamped
    from viz.terminal import print_play

    content = {
        "seed": seed,
        "settings": asdict(play) | {"force": force or [], "periods": periods},
        **_equilibria_content(equilibria),
        "learning": json_content(history),
        "world": json_content(world)
        | {"path": world.path, "information_loss": world.information_loss},
        "worlds": json_content(sample) | {"count": worlds, "warning": sample.warning or None},
    }
    document = stamped(content, scenario.data())
    if as_json:
        sys.stdout.write(document)
    else:
        print_play(console(), history, world, sample, equilibria)
    for path in out or ():
        if path.lower().endswith(".json"):
            write_whole(Path(path), document)
            report_written(path)
        else:
            output.save_all(history, scenario, [path])
    output.save_all(world, scenario, world_out)
    output.save_all(sample, scenario, pay_out)


def _enough_periods(game: "abm.Game", last_forced: int) -> int:
    """Time for a chain to recover after the last forced period, if that is affordable."""
    settled = last_forced + max(len(game.team.players) + 4, 10)
    affordable = _CLAUSES_TIMES_PERIODS // max(len(game.clauses), 1)
    return max(min(settled, affordable), last_forced, 1)


def _enough_worlds(game: "abm.Game") -> int:
    draws_in_a_world = len(game.clauses) + game.team.size + int(game.team.shock_rate)
    return max(min(_MOST_WORLDS, _DRAWS // draws_in_a_world), 2)


def _forced(texts: list[str], size: int) -> dict[int, list[int | str]]:
    forced: dict[int, list[int | str]] = {}
    for text in texts:
        if not (found := re.fullmatch(r"\s*(\d{1,9})(?:-(\d{1,9}))?\s*:(.+)", text)):
            raise InputError(f"{text!r} is not WHEN:WHO. Write 3:all or 3-5:Ada,Bo.", "--force")
        first = whole(int(found[1]), "--force", 1, 10_000)
        last = whole(int(found[2] or first), "--force", first, min(first + 10**6 // size, 10_000))
        who = range(1, size + 1) if found[3].strip() == "all" else people(found[3])
        for period in range(first, last + 1):
            forced.setdefault(period, []).extend(who)
    return forced


def _equilibria_content(found: "abm.Equilibria") -> dict[str, Any]:
    public = found.game.team.public
    listed = found.profiles and [
        [player.worker if public else player._asdict() for player in profile]
        for profile in found.profiles
    ]
    return {
        "equilibria": listed,
        "all_work_is_equilibrium": found.all_work,
        "all_shirk_is_equilibrium": found.all_shirk,
    }
