"""``peermon simulate``."""

import re
import sys
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any

import typer

import abm
import scenarios
from abm.errors import InputError, whole
from scenarios.cli import shared
from viz.files.endings import RESULTS

if TYPE_CHECKING:
    from abm.play.equilibrium import Equilibria

Rule = Annotated[str, typer.Option(help="myopic, fictitious or logit.")]
Temperature = Annotated[float, typer.Option(help="Of logit choice, in units of the effort cost.")]
Update = Annotated[str, typer.Option(help="simultaneous, or random (one by one).")]
Noise = Annotated[str, typer.Option(help="uniform, adversarial, or the chance of A.")]
Start = Annotated[str, typer.Option(help="shirk, work, random, or who works, as in Ada,Bo.")]
Seed = Annotated[int, typer.Option(min=0, help="One seed gives one result.")]


def simulate(
    source: shared.Source,
    seed: Seed = 0,
    periods: Annotated[int | None, typer.Option(help="By default, to suit the team.")] = None,
    rule: Rule = "myopic",
    temperature: Temperature = 0.1,
    update: Update = "simultaneous",
    noise: Noise = "uniform",
    start: Start = "shirk",
    force: Annotated[
        list[str] | None,
        typer.Option(metavar="WHEN:WHO", help="Force shirking, as in 3:all or 3-5:Ada,Bo."),
    ] = None,
    worlds: Annotated[
        int | None, typer.Option(help="Worlds to sample; 100,000 for a small team.")
    ] = None,
    as_json: shared.AsJson = False,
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
    shock_rate: shared.ShockRate = None,
    effort_cost: shared.EffortCost = None,
    contract: shared.Kind = None,
    encoding: shared.Encoding = None,
    columns: shared.Columns = None,
) -> None:
    """Play the game out: learning workers, one world, many worlds, and the equilibria."""
    from scenarios.play import Play

    scenario = scenarios.load(
        source,
        shock_rate=shock_rate,
        effort_cost=effort_cost,
        contract=contract,
        encoding=encoding,
        columns=shared.headers(columns),
    )
    for paths in (out, world_out, pay_out):
        shared.check_outputs(paths, RESULTS, scenario)
    game = scenario.game()
    team, forced = game.team, _forced(force or [], game.team.size)
    if periods is None:
        settled = max(forced, default=0) + max(len(team.players) + 4, 10)
        periods = max(min(settled, 400_000 // max(len(game.clauses), 1)), max(forced, default=1))
    if max(forced, default=0) > periods >= 0:
        raise InputError(f"Period {max(forced)} is never played. Raise --periods.", "--force")
    if worlds is None:
        worlds = max(
            min(100_000, 20_000_000 // (len(game.clauses) + team.size + int(team.shock_rate))), 2
        )

    model = Play(rule, temperature, update, noise, start).model(game, [seed, 0], forced)
    sample = abm.sample_worlds(game, worlds, rng=[seed, 1])
    history = model.run(periods)
    world, equilibria = model.draw_world(), abm.equilibria(game)

    from viz.files.atomic import write_whole
    from viz.files.data import json_content, stamped
    from viz.terminal import print_play

    settings = {"rule": rule, "temperature": temperature, "update": update, "noise": noise}
    content = {
        "seed": seed,
        "settings": settings | {"start": start, "force": force or [], "periods": periods},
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
        print_play(shared.console(), history, world, sample, equilibria)
    for path in out or ():
        if path.lower().endswith(".json"):
            write_whole(Path(path), document)
            shared.report_written(path)
        else:
            shared.save_all(history, scenario, [path])
    shared.save_all(world, scenario, world_out)
    shared.save_all(sample, scenario, pay_out)


def _forced(texts: list[str], size: int) -> dict[int, list[int | str]]:
    forced: dict[int, list[int | str]] = {}
    for text in texts:
        if not (found := re.fullmatch(r"\s*(\d{1,9})(?:-(\d{1,9}))?\s*:(.+)", text)):
            raise InputError(f"{text!r} is not WHEN:WHO. Write 3:all or 3-5:Ada,Bo.", "--force")
        first = whole(int(found[1]), "--force", 1, 10_000)
        last = whole(int(found[2] or first), "--force", first, min(first + 10**6 // size, 10_000))
        who = range(1, size + 1) if found[3].strip() == "all" else shared.people(found[3])
        for period in range(first, last + 1):
            forced.setdefault(period, []).extend(who)
    return forced


def _equilibria_content(found: "Equilibria") -> dict[str, Any]:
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
