"""The arguments that several commands take. Those that go together are declared as a group."""

import dataclasses
import inspect
import warnings
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from functools import wraps
from typing import Annotated, Any, get_type_hints

import typer

import abm
import scenarios
from abm.errors import InputError

_SOURCE_HELP = "A scenario file, a roster, or the name of a bundled example."
Source = Annotated[str, typer.Argument(metavar="SCENARIO", help=_SOURCE_HELP)]
OptionalSource = Annotated[str | None, typer.Argument(metavar="[SCENARIO]", help=_SOURCE_HELP)]
Seed = Annotated[int, typer.Option(min=0, help="One seed gives one result.")]
AsJson = Annotated[bool, typer.Option("--json", help="Print JSON and nothing else.")]
Hold = Annotated[
    bool,
    typer.Option(
        "--hold", help="Keep the pay of the scenario as written, while options change the world."
    ),
]
TableOut = Annotated[
    list[str] | None,
    typer.Option(
        metavar="FILE", help="Write .csv, .xlsx, .json, .tex, .png, .svg or .pdf. May be repeated."
    ),
]


@dataclass(frozen=True)
class TeamOptions:
    """How to read a scenario's team. Each field is an argument of ``scenarios.load``."""

    design: Annotated[
        str | None, typer.Option(metavar="NAME", help="Pick one of the scenario's named designs.")
    ] = None
    shock_rate: Annotated[float | None, typer.Option(help="Override the shock rate.")] = None
    effort_cost: Annotated[float | None, typer.Option(help="Override everyone's effort cost.")] = (
        None
    )
    accuracy: Annotated[
        str | None,
        typer.Option(metavar="Q", help="Override how often a worker is right, as in 0.9."),
    ] = None
    encoding: Annotated[
        str | None, typer.Option(help="The code page of a file that is not Unicode.")
    ] = None
    columns: Annotated[
        list[str] | None,
        typer.Option(
            "--column",
            metavar="ROLE=HEADER",
            help='Name a roster\'s column, as in manager="Line Mgr". May be repeated.',
        ),
    ] = None

    def load(self, source: str | Mapping[str, Any], **more: Any) -> "scenarios.Scenario":
        """The scenario under these options."""
        options: dict[str, Any] = vars(self) | {"columns": self.headers()} | more
        return scenarios.load(source, **options)

    def headers(self) -> dict[str, list[str]]:
        """The headers that ``--column`` names for each role."""
        named: dict[str, list[str]] = {}
        for text in self.columns or ():
            role, equals, header = text.partition("=")
            if not equals:
                remedy = 'Write one such as manager="Line Mgr".'
                raise InputError(f"{text!r} is not ROLE=HEADER. {remedy}", "--column")
            named.setdefault(role.strip().lower(), []).append(header)
        return named


@dataclass(frozen=True)
class GameOptions(TeamOptions):
    """How to read a scenario's team, and which kind of contract to give it."""

    contract: Annotated[
        str | None,
        typer.Option(metavar="KIND", help="Override the contract: chain, star, best-chart, ..."),
    ] = None


@dataclass(frozen=True)
class ChartOptions(GameOptions):
    """How to read a scenario's team and contract, with limits on the cheapest chart."""

    max_span: Annotated[
        int | None, typer.Option(help="The cheapest chart with at most so many direct reports.")
    ] = None
    max_layers: Annotated[
        int | None,
        typer.Option(
            help="The cheapest chart, or 'optimal' hierarchy, with at most so many layers."
        ),
    ] = None


def with_groups_spread(command: Callable[..., None]) -> Callable[..., None]:
    """The command as Typer needs it, which knows no groups of options.

    A parameter whose default is a dataclass becomes an option for each field of that default.
    """
    groups: dict[str, Any] = {}
    parameters = []
    for name, parameter in inspect.signature(command).parameters.items():
        if not dataclasses.is_dataclass(parameter.default):
            parameters.append(parameter)
            continue
        group = groups[name] = parameter.default
        hints = get_type_hints(type(group), include_extras=True)
        parameters += [
            parameter.replace(name=field, default=default, annotation=hints[field])
            for field, default in vars(group).items()
        ]

    @wraps(command)
    def spread(**given: Any) -> None:
        gathered = {
            name: type(group)(**{field: given.pop(field) for field in vars(group)})
            for name, group in groups.items()
        }
        command(**given, **gathered)

    spread.__signature__ = inspect.Signature(parameters)  # type: ignore[attr-defined]
    spread.__annotations__ = {each.name: each.annotation for each in parameters}
    return spread


def note_numbers(given: Mapping[str, list[str] | None], team: "abm.Team") -> None:
    """Warn where a number is read as a worker's place in a staff list, and not as her id."""
    if not (team.names and (team.ids or team.managers)):
        return
    for option, words in given.items():
        for word in filter(str.isdigit, words or ()):
            person = team.number(word, option)
            if word not in (team.name(person), team.id(person)):
                meaning = f"means worker number {word} of the list, {team.name(person)}"
                remedy = "Give a name to be sure."
                warnings.warn(f"{option} {word} {meaning}, and not an id. {remedy}", stacklevel=1)


def keys_and_values(texts: list[str], form: str) -> dict[str, str]:
    """What each ``--vary`` says, by its key spelt out. ``form`` is how the values are written."""
    from scenarios.files.varying import full_key

    found: dict[str, str] = {}
    for text in texts:
        key, equals, values = text.partition("=")
        if not equals or full_key(key) in found:
            raise InputError(f"Cannot use {text!r}. Give each key once, as KEY={form}.", "--vary")
        found[full_key(key)] = values
    return found
