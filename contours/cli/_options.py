"""Arguments that several commands share. Numbers arrive as text, so that `0,5` is read as 0.5."""

import functools
import inspect
from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass
from typing import Annotated, Any, cast

import typer

from contours.cli._output import note
from contours.gears.options import OPTIONS
from contours.gears.pairs import Pair
from contours.model import Model
from contours.model.errors import InputError
from contours.model.messages import PLAIN
from contours.model.parameter import Parameter
from contours.model.units import DEGREES, MM, MODULES
from contours.model.validation import flag, number, shown, whole
from contours.model.wrapper import innermost
from contours.options import DEMANDS, build_model
from contours.remarks import SEVERAL, Remark, pair_remarks

Command = Callable[..., Any]
_METAVARS = {MM: "MM", DEGREES: "DEG", MODULES: "X"}

Json = Annotated[bool, typer.Option("--json", help="Print the result as JSON.")]
At = Annotated[tuple[str, str], typer.Option("--at", metavar="X1 X2", help="The point, in the chosen plane.")]


def keyword(name: str, annotation: Any, default: Any = None) -> inspect.Parameter:
    return inspect.Parameter(name, inspect.Parameter.KEYWORD_ONLY, annotation=annotation, default=default)


def expands(
    name: str, parameters: Iterable[inspect.Parameter], gather: Callable[..., Any]
) -> Callable[[Command], Command]:
    """A decorator that replaces a command's parameter `name` by `parameters`, and passes it `gather(**those)`."""
    added = list(parameters)

    def decorate(command: Command) -> Command:
        @functools.wraps(command)
        def run(**values: Any) -> Any:
            gathered = gather(**{parameter.name: values.pop(parameter.name) for parameter in added})
            return command(**{name: gathered}, **values)

        own = inspect.signature(command, eval_str=True).parameters.values()
        kept = [p.replace(kind=inspect.Parameter.KEYWORD_ONLY) for p in own if p.name != name]
        run.__signature__ = inspect.Signature([*kept, *added])  # type: ignore[attr-defined]
        run.__annotations__ = {parameter.name: parameter.annotation for parameter in (*kept, *added)}
        return run

    return decorate


def option_parameters(
    names: Iterable[str], panels: Mapping[str, str] | None = None, table: Mapping[str, Parameter] = OPTIONS
) -> list[inspect.Parameter]:
    """Command-line options for these rows of a table. One that is not given arrives as None.

    `panels` renames their groups.
    """
    parameters = []
    for name in names:
        option = table[name]
        kind = "N" if option.read is whole else "X" if option.read is number else "VALUE"
        metavar = None if option.read is flag else _METAVARS.get(option.unit, kind)
        declared = typer.Option(
            flag_of(name), help=option.help, metavar=metavar,
            rich_help_panel=(panels or {}).get(option.group, option.group), show_default=False,
        )  # fmt: skip
        parameters.append(keyword(name, Annotated[(bool | None) if option.read is flag else (str | None), declared]))
    return parameters


def only_given(**values: Any) -> dict[str, Any]:
    return {name: value for name, value in values.items() if value is not None}


def read_settings(option: str, texts: Iterable[str], form: str) -> dict[str, str]:
    """The names and the values of a repeatable flag that takes NAME=VALUE. `form` shows how to write it."""
    given: dict[str, str] = {}
    for text in texts:
        name, equals, value = text.partition("=")
        name = name.strip().lstrip("-").replace("-", "_")
        if not (name and equals):
            raise InputError(f"--{option} takes {form}, not {shown(text)}.", option)
        if name in given:
            raise InputError(f"{shown(name)} is given twice; name it in one --{option} only.", option)
        given[name] = value
    return given


_DEMANDS = [
    keyword(
        name,
        Annotated[
            list[str] | None, typer.Option(metavar="TEXT", help=row.help, rich_help_panel=row.group, show_default=False)
        ],
    )
    for name, row in DEMANDS.items()
]
takes_demands = expands("demands", _DEMANDS, only_given)
"""Gives a command that builds its own mechanism the parameter `demands`, to pass to `wrapped`."""


@dataclass(frozen=True)
class PairArguments:
    options: dict[str, Any]
    """Those entries of `MODEL_OPTIONS` that were given."""
    plane: str | None
    axes: tuple[str, ...] = ()
    """Of a section. Options among them get the same notes as swept ones."""

    def build(self, swept: Iterable[str] = (), /, **overrides: Any) -> tuple[Model, str]:
        """The pair with its demands, and its plane."""
        options = self.options | overrides
        model = build_model(options, swept)
        plane = model.resolve_plane(self.plane)
        if whole("z2", options.get("z2", 0)) < 0:
            kept = "" if plane == "iso" else ", as asked, not iso"
            note(f"A negative z2 is an ISO ring: this is an internal pair, and the plane is {plane}{kept}.")
        note_remarks(
            pair_remarks(options | dict.fromkeys((*swept, *self.axes), SEVERAL), cast(Pair, innermost(model)), flag_of)
        )
        return model, plane


def flag_of(name: str) -> str:
    return PLAIN.flag(name, "en")


def note_remarks(found: Iterable[Remark]) -> None:
    for remark in found:
        note(remark.words)


def _gather_pair(internal: bool, plane: str | None, **values: Any) -> PairArguments:
    return PairArguments(only_given(**values) | ({"kind": "internal"} if internal else {}), plane)


_PLANE_HELP = "Coordinates: shift (default), iso, feed or delta."
_INTERNAL_HELP = "Gear 2 is a ring with internal teeth."

_TEETH = [
    keyword(z, Annotated[str, typer.Argument(metavar=z.upper(), help=OPTIONS[z].help)], inspect.Parameter.empty)
    for z in ("z1", "z2")
]
_PAIR_FLAGS = [
    keyword(
        "internal", Annotated[bool, typer.Option("--internal", help=_INTERNAL_HELP, rich_help_panel="Pair")], False
    ),
    keyword("plane", Annotated[str | None, typer.Option(metavar="VALUE", help=_PLANE_HELP, rich_help_panel="Pair")]),
    *option_parameters(name for name, option in OPTIONS.items() if option.group != "Teeth"),
    *_DEMANDS,
]
takes_pair = expands("arguments", [*_TEETH, *_PAIR_FLAGS], _gather_pair)
"""Gives a command the arguments of a pair, as its parameter `arguments: PairArguments`."""
takes_pair_flags = expands("arguments", _PAIR_FLAGS, _gather_pair)
"""The same without the teeth."""
