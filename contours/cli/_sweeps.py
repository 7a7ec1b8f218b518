"""From the options of a pair and --sweep to a model and the values to vary it over."""

import contextlib
import dataclasses
import itertools
import warnings
from collections.abc import Iterator
from typing import Any

import typer

from contours.cli._options import PairArguments, read_settings
from contours.gears.options import ONE_SHAPER, OPTIONS, stem
from contours.gears.pairs import ExternalPair, Pair, build_pair
from contours.gears.racks import RACKS
from contours.mapping.comparison import read_sweep
from contours.model import Model
from contours.model.errors import InputError
from contours.model.validation import whole
from contours.options import wrapped


def sweep_option(purpose: str) -> Any:
    words = "An option or a limit and its values: z0=25,38,50, backlash=0:0.2:0.05 or sliding_max=1,2. Repeatable."
    return typer.Option("--sweep", metavar="NAME=VALUES", show_default=False, help=purpose + words)


@contextlib.contextmanager
def quiet_iso() -> Iterator[None]:
    """`PairArguments.build` says it, once."""
    with warnings.catch_warnings():
        warnings.filterwarnings("ignore", "z2 = .* is read as an ISO ring")
        yield


def swept_pair(arguments: PairArguments, texts: list[str]) -> tuple[Model, str, dict[str, list[Any]]]:
    """The model, its plane and the sweep."""
    given = read_settings("sweep", texts, "NAME=VALUES, such as z0=25,38,50")
    read = read_sweep(wrapped(ExternalPair(20, 40), arguments.options, given), given)  # all pairs have the same names
    swept = {_aimed(name, arguments.options): values for name, values in read.items()}
    arguments = dataclasses.replace(arguments, options=_shapers_settled(arguments.options, swept))
    if "rack" in swept:  # each rack would undo the flags that override it, so they go along
        sets = next(iter(RACKS.values())).options().keys() - swept.keys()
        own = [name for name in arguments.options if name in OPTIONS and stem(name) in sets and name not in swept]
        swept |= {name: [OPTIONS[name].value(name, arguments.options[name])] for name in own}
    with quiet_iso():
        start = _base_values(
            *({name: given[name] for name in given if name in OPTIONS} for given in (arguments.options, swept))
        )
        return *arguments.build(swept, **start), swept


def _shapers_settled(options: dict[str, Any], swept: dict[str, list[Any]]) -> dict[str, Any]:
    """A swept x0 or diameter takes the place of the other's flag. Any other diameter becomes its shaper's x0."""
    shifts = {name: name.removesuffix("shaper_diameter") + "x0" for name in OPTIONS if stem(name) == "shaper_diameter"}
    rivals = shifts | {shift: name for name, shift in shifts.items()}
    options = {name: value for name, value in options.items() if rivals.get(name) not in swept}
    if not (diameters := options.keys() & shifts.keys() - swept.keys()):
        return options
    try:
        pair = build_pair({name: value for name, value in options.items() if name in OPTIONS})
    except InputError:  # the flags may need a swept value, such as z0; the first that fits then gives the x0
        return options
    rest = {name: value for name, value in options.items() if name not in diameters}
    return rest | {shifts[name]: pair._parameter_value(shifts[name]) for name in diameters}


def _aimed(name: str, options: dict[str, Any]) -> str:
    """An option of both gears reaches only the other one, if one gear has its own."""
    ring = options.get("kind") == "internal" or whole("z2", options.get("z2", 0)) < 0
    gears = ("pinion", "ring" if ring else "wheel")
    free = [f"{gear}_{name}" for gear in gears if f"{gear}_{name}" not in options]
    return free[0] if len(free) == 1 and name not in ONE_SHAPER and free[0] in OPTIONS else name


def _base_values(options: dict[str, Any], swept: dict[str, list[Any]]) -> dict[str, Any]:
    """The combination from which all others are reached by varying it.

    The options alone may describe no pair: `--x0 new` needs a z0. And a pair forgets the options of a tool that
    it does not have, and whether two equal shapers are one cutter, so not every combination will do.
    """
    varied = {name: values for name, values in swept.items() if name != "tooth_difference"}
    built: list[tuple[dict[str, Any], Pair]] = []
    problems = []
    for combination in itertools.product(*varied.values()):
        values = dict(zip(varied, combination, strict=True))
        try:
            built.append((values, build_pair(options | values)))
        except InputError as error:
            problems.append(error)
    if not built:
        raise InputError(f"No combination of the sweep can be built: {problems[0]}", problems[0].field)
    kinds: dict[Any, tuple[dict[str, Any], Pair]] = {}
    for values, pair in built:
        kinds.setdefault((*map(type, pair.tools), pair.tools[0] == pair.tools[1]), (values, pair))
    for start, base in kinds.values():
        with contextlib.suppress(InputError):
            if all(base.vary(**values) == pair for values, pair in built):
                return start
    raise InputError(
        "The tool options cannot follow this sweep; give them with --sweep too, one gear at a time.", "sweep"
    )
