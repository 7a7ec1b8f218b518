"""Where flat named options become a model, for the command line, atlases and the explorer; and the way back.

The options of the pair itself are in `gears/options.py`. Those here wrap a mechanism of any kind. A new one is a row
of `DEMANDS`, which makes it a flag of every command and a column of an atlas, and a step of `wrapped`.
"""

from collections.abc import Iterable, Mapping
from typing import Any

from contours.gears.flat import pair_options
from contours.gears.options import OPTIONS
from contours.gears.pairs import ExternalPair, Pair, build_pair
from contours.gears.tolerances.model import PREFIX, RANGES, Toleranced, find_toleranced, layers, toleranced
from contours.gears.tolerances.parameters import TOLERANCES as TOLERANCES
from contours.gears.tolerances.ranges import EACH_GEAR, FIELDS, NAMES, read_tolerances, split_tolerances
from contours.model import Model
from contours.model.bounds import read_bounds
from contours.model.errors import InputError
from contours.model.parameter import Parameter
from contours.model.requirements import Required, limit_row, require
from contours.model.text import Text
from contours.model.validation import number
from contours.model.wrapper import innermost


def _requirements(name: str, value: Any) -> str:
    """As one text, spelt in one way. The names are checked when the model is known."""
    texts = value if isinstance(value, list | tuple) else [value]
    return "; ".join(str(bound) for text in texts for bound in read_bounds(text))


def _tolerances(name: str, value: Any) -> str:
    """Likewise."""
    given = split_tolerances(value if isinstance(value, list | tuple) else [value])
    read_tolerances(given)
    return "; ".join(f"{name}={text}" for name, text in given.items())


DEMANDS: dict[str, Parameter] = {
    "require": Parameter(
        _requirements,
        "Requirements",
        'Bound any quantity, in the units of the JSON: "sliding<=2" or "1.2<=contact_ratio<=1.9". Repeatable.',
        Text("any bounds", "любые требования"),
    ),
    "tolerance": Parameter(
        _tolerances,
        "Requirements",
        "For a pair, deviations in mm that must all be feasible: thickness=-0.1..-0.05, tip_diameter=-0.1..0, "
        "centre_distance=-0.03..0.03 or runout=0.02; thickness_1 and the like reach one gear. Repeatable.",
        Text("tolerances", "допуски"),
    ),
}
"""Each takes one text or a list of them."""
_SIGNS = {"min": ">=", "max": "<="}
_SLIDERS = {
    "sliding_max": (0.2, 10, 0.05), "contact_ratio_max": (1, 2.5, 0.01), "working_pressure_angle_max": (10, 70, 0.5),
    "loss_factor_max": (0.01, 0.4, 0.005),
}  # fmt: skip


LIMITS = {
    f"{quantity.name}_{side}": limit_row(quantity, side == "max")._replace(
        slider=_SLIDERS.get(f"{quantity.name}_{side}")
    )
    for quantity in ExternalPair(20, 40).quantities()
    for side in _SIGNS
}
"""A requirement on a pair as a number, by the name of its condition: for tables, which can then run over it."""
MODEL_OPTIONS = OPTIONS | DEMANDS | LIMITS
_AROUND = {*DEMANDS, *LIMITS, *TOLERANCES}


def wrapped(mechanism: Model, options: Mapping[str, Any], swept: Iterable[str] = ()) -> Model:
    """The mechanism under those of `DEMANDS` and `LIMITS` that are among `options`.

    A name in `swept` such as `sliding_max` implies its requirement, so that it can be varied; so does a tolerance.
    """
    given = {name: row.read(name, options[name]) for name, row in DEMANDS.items() if options.get(name) is not None}
    texts = [text for text in given.get("require", "").split("; ") if text]
    implied = {name: 0 for name in swept if name not in mechanism.parameters()}
    required = {bound.name for text in texts for bound in read_bounds(text)}
    limits = {name: 0 for name in implied if name not in required} | {n: options[n] for n in options if n in LIMITS}
    for name, value in limits.items():
        quantity, _, side = name.rpartition("_")
        if side in _SIGNS and value is not None:
            texts.append(f"{quantity} {_SIGNS[side]} {number(name, value)!r}")
    if "tolerance" not in given and not any(name.removeprefix(PREFIX) in NAMES for name in implied):
        return require(mechanism, texts)
    # A requirement holds for every pair within the tolerances, unless it bounds a range that they make.
    outer = [text for text in texts if text.split()[0] in RANGES]
    inner = require(mechanism, [text for text in texts if text not in outer])
    return require(toleranced(inner, **split_tolerances([given.get("tolerance", "")])), outer)


def build_model(options: Mapping[str, Any], swept: Iterable[str] = ()) -> Model:
    """The pair that options of `MODEL_OPTIONS` describe, with its demands."""
    pair = build_pair({name: value for name, value in options.items() if name not in _AROUND})
    return wrapped(pair, gathered_tolerances(options), swept)


def gathered_tolerances(options: Mapping[str, Any]) -> dict[str, Any]:
    """The options, with those of `TOLERANCES` among the one text of `tolerance`."""
    rest = {name: value for name, value in options.items() if name not in TOLERANCES}
    if parts := {name.removeprefix(PREFIX): value for name, value in options.items() if name in TOLERANCES}:
        read_tolerances(parts)  # so that a semicolon in one cannot start another
        ends = {name: value if isinstance(value, tuple) else [value] for name, value in parts.items()}
        texts = [f"{name}={'..'.join(map(str, value))}" for name, value in ends.items()]
        rest["tolerance"] = _tolerances("tolerance", [_tolerances("tolerance", rest.get("tolerance") or ""), *texts])
    return rest


def spread_tolerances(options: Mapping[str, Any]) -> dict[str, Any]:
    """The options, with those of `TOLERANCES` in place of `tolerance`."""
    parts = split_tolerances([_tolerances("tolerance", options.get("tolerance") or "")])
    rest = {name: value for name, value in options.items() if name != "tolerance"}
    return rest | {PREFIX + name: value for name, value in parts.items()}


def tolerances_of(model: Toleranced) -> dict[str, Any]:
    """Keywords for `toleranced`: at least one, since even none but zero ask for backlash."""
    found = {name: getattr(model, name) for name in FIELDS}
    for name in EACH_GEAR:
        if found[f"{name}_1"] == found[f"{name}_2"]:
            found[name] = found.pop(f"{name}_1")
            del found[f"{name}_2"]
    return {name: value for name, value in found.items() if value not in (0, (0, 0))} or {"runout": 0.0}


def demands_of(model: Model) -> dict[str, str]:
    """The options of `DEMANDS` that wrap a model."""
    bounds = [inner.requirements for inner in layers(model) if isinstance(inner, Required)]
    found = {"require": "; ".join(text for texts in bounds[::-1] for text in texts)}
    if inner := find_toleranced(model):
        ends = {name: value if isinstance(value, tuple) else [value] for name, value in tolerances_of(inner).items()}
        found["tolerance"] = "; ".join(f"{name}={'..'.join(map(repr, value))}" for name, value in ends.items())
    return {name: text for name, text in found.items() if text}


def options_of(model: Model) -> dict[str, Any]:
    """The inverse of `build_model`, but for a pair's default plane."""
    pair = innermost(model)
    if not isinstance(pair, Pair):
        raise InputError(f"Only a gear pair has these options, not a {type(pair).__name__}.", "model")
    demands = demands_of(model)
    if wrapped(pair, demands) != model:
        raise InputError("Options cannot describe this pair, whose requirements ignore its tolerances.", "model")
    return pair_options(pair) | demands
