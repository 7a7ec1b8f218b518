"""The contours of one model with some parameters varied."""

from __future__ import annotations

import itertools
import logging
import math
import re
from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass
from decimal import Decimal
from typing import TYPE_CHECKING, Any

from contours.mapping.catalogue import message
from contours.mapping.header import read_header
from contours.mapping.verdict import require_model
from contours.model import Model, Window
from contours.model.errors import InputError
from contours.model.messages import (
    Name,
    Quoted,
)
from contours.model.numerals import as_thousands, python_spelling
from contours.model.text import Text
from contours.model.units import split_unit
from contours.model.validation import number, shown, unknown_name, whole

if TYPE_CHECKING:
    import xarray as xr

    from contours.mapping.contour import Contour

MAX_COMBINATIONS = 10_000
_COUNT = re.compile(r"(\w+_)?(z[0-9a-z]?|teeth|difference|planets|lobes|rollers)")  # names of whole numbers
_NUMBER_LIKE = re.compile(r"\s*[+−-]?([\d.,]+([eE][+-]?\d+)?|nan|inf)\s*", re.I)

Progress = Callable[[int, int], None]
"""Called with how much is done and how much there is."""


def read_values(name: str, values: Any, limit: int = MAX_COMBINATIONS) -> list[Any]:
    """A parameter's values from a list, or from text: `25,38,50`, `0,1;0,2`, or `first:last[:step]`.

    Numbers become int or float; other words, and numbers with a unit, stay text. A range includes its last value,
    and has one unit throughout: `0:0.2:0.05mm`.
    """
    if isinstance(values, str):
        items = _items(name, values)
        values = itertools.chain.from_iterable(_range(name, item, limit) if ":" in item else [item] for item in items)
    elif not isinstance(values, Iterable):
        values = [values]
    read = [_value(name, value) for value in itertools.islice(values, limit + 1)]
    if not 1 <= len(read) <= limit:
        count = Text("more", "больше") if read else Text("none", "нет")
        raise InputError(message("value_count", name=Name(name), most=limit, count=count), name)
    bare = [value for value in read if value and not isinstance(value, str)]
    if bare and any(split_unit(value)[1] for value in read):
        logging.getLogger("contours").warning(f"Among the values of {name}, {bare[0]} has no unit, and is read so.")
    return list(dict.fromkeys(read))


def _items(name: str, text: str) -> list[str]:
    """Split a list. Where its commas could be decimal ones, take the reading that is plain, or name the doubt."""
    if ";" in text or ":" in text:  # in a lone range, and beside semicolons, a comma can only be a decimal one
        return [item for item in text.split(";") if item.strip()]
    items = [item.strip() for item in text.split(",") if item.strip()]
    tight = re.sub(r"^\+", "", split_unit(text.strip())[0].replace("−", "-"))
    if re.search(r"(^|,)\s*-?[1-9]\d{0,2},0\d\d(,|$)", tight) and not re.match(r"0\d", tight):
        raise InputError(message("comma_in_doubt", name=Name(name), value=Quoted(text)), name)
    if _COUNT.fullmatch(name) or re.match(r"-?0\d", tight):  # 08,09,10 is a list
        return items
    if re.fullmatch(r"-?[1-9]\d{0,2}(,\d{3}\.\d+|[. ]\d{3},\d{1,2})", tight):
        logging.getLogger("contours").warning(
            f"{name}={text} is read as the values {' and '.join(items)}; "
            f"for one number, write {python_spelling(tight)}."
        )
        return items
    # Nobody lists 05 or -0.
    if re.fullmatch(r"-?\d+,0\d+|-0,\d+", tight):
        return [text.strip()]
    if re.search(r"\d,0\d|(^|,)\s*-0,\d", tight):
        raise InputError(message("decimal_commas", name=Name(name), value=Quoted(text)), name)
    pair = re.fullmatch(r"(-?\d+),(\d+)", tight)
    rising = pair and 10 <= int(pair[1][:18]) < int(pair[2][:18])  # as 20,25 is
    repeats = re.fullmatch(r"-?\d+,\d+(, ?-?\d+,\d+)+", tight) and len(set(items)) < len(items)
    if (pair and not rising) or repeats:
        logging.getLogger("contours").warning(
            f"{name}={text} is read as the values {' and '.join(dict.fromkeys(items))}; "
            f"for {items[0]}.{items[1]}, write a decimal point"
            + (f", and for {grouped} no comma." if (grouped := as_thousands(tight)) else ".")
        )
    return items


def _value(name: str, value: Any) -> Any:
    value = value.item() if hasattr(value, "item") and getattr(value, "size", 1) == 1 else value
    if isinstance(value, bool):
        return value
    if isinstance(value, tuple | list) and len(value) == 2:  # a tolerance
        return "..".join(repr(number(name, end)) for end in value)
    if isinstance(value, str) and ".." in value:
        return value.strip()
    if isinstance(value, str) and not (python_spelling(value) or _NUMBER_LIKE.fullmatch(value)):
        return value.strip()
    result = _number(name, value)
    return int(result) if result.is_integer() and abs(result) < 2**53 and not isinstance(value, float) else result


def _number(name: str, value: Any) -> float:
    result = number(name, value)
    return float(whole(name, value)) if result.is_integer() and _COUNT.fullmatch(name) else result


def _range(name: str, text: str, limit: int) -> list[Any]:
    parts, stated = zip(*map(split_unit, text.split(":")), strict=True)
    if len(units := set(filter(None, stated))) > 1:
        raise InputError(message("range_units", name=Name(name), value=Quoted(text)), name)
    if len(parts) > 3:
        raise InputError(message("range_form", name=Name(name), value=Quoted(text)), name)
    first, last, *rest = (Decimal(repr(_number(name, part))) for part in parts)
    step = (abs(rest[0]) if rest else Decimal(1)).copy_sign(last - first)
    if not step or (last - first) / step >= limit:
        raise InputError(message("range_too_long", name=Name(name), value=Quoted(text), most=limit), name)
    return [f"{(first + i * step).normalize():f}{''.join(units)}" for i in range(int((last - first) / step) + 1)]


@dataclass(frozen=True)
class Variant:
    """One combination of the swept values: its model, or why it cannot be built."""

    values: Mapping[str, Any]
    model: Model | None
    problem: str = ""


def read_sweep(model: Model, parameters: Mapping[str, Any]) -> dict[str, list[Any]]:
    if not isinstance(parameters, Mapping) or not parameters:
        raise InputError(f"A sweep takes parameters and their values, not {shown(parameters)}.", "parameters")
    for name in parameters:
        if name not in model.parameters():
            raise unknown_name("parameter", name, model.parameters())
    swept = {name: read_values(name, values) for name, values in parameters.items()}
    if (count := math.prod(map(len, swept.values()))) > MAX_COMBINATIONS:
        raise InputError(f"The sweep has {count} combinations, past the limit of {MAX_COMBINATIONS}.", "parameters")
    return swept


def variants(model: Model, swept: Mapping[str, list[Any]]) -> list[Variant]:
    """Every combination, the last parameter changing fastest. At least one must be sound."""
    found = []
    for combination in itertools.product(*swept.values()):
        values = dict(zip(swept, combination, strict=True))
        try:
            found.append(Variant(values, model.vary(**values)))
        except InputError as error:
            found.append(Variant(values, None, str(error)))
    if all(variant.model is None for variant in found):
        raise InputError(f"No combination of the sweep can be built: {found[0].problem}", "parameters")
    return found


@dataclass(frozen=True, eq=False)
class Comparison:
    """What `compare` finds. `variants` and `contours` run in step, the last parameter changing fastest."""

    model: Model
    plane: str
    parameters: Mapping[str, list[Any]]
    variants: tuple[Variant, ...]
    """Each has `values`, `model` and, where that is None, `problem`."""
    contours: tuple[Contour | None, ...]
    window: Window
    common: Any
    """The shapely region that is feasible in every combination that can be built."""

    def __repr__(self) -> str:
        cases = f"{len(self.variants)} cases of {', '.join(self.parameters)}"
        return f"<Comparison in the {self.plane} plane: {cases}, common area {self.common.area:.4g}>"

    def _repr_svg_(self) -> str:
        from contours import _notebook_svg

        return _notebook_svg(self)

    def table(self) -> list[dict[str, Any]]:
        """A row per combination: its `values`, then `area`, `centroid`, `extent` and more, or its `problem`."""
        from contours.mapping.export import summary

        return [
            {"values": dict(variant.values)} | ({"problem": variant.problem} if contour is None else summary(contour))
            for variant, contour in zip(self.variants, self.contours, strict=True)
        ]


def compare(
    model: Model | xr.Dataset,
    parameters: Mapping[str, Any] | None = None,
    plane: str | None = None,
    *,
    window: Window | None = None,
    progress: Progress | None = None,
) -> Comparison:
    """Trace a model for every combination of `parameters`, or trace again a Dataset from `sweep`."""
    if hasattr(model, "attrs"):
        header = read_header(model)
        model, parameters = header.model, parameters or header.sweep
        if chosen := {name: own[0] for name, own in header.sweep.items() if len(own) == 1 and name not in parameters}:
            model = model.vary(**chosen)  # a selection holds beside other parameters
        if plane in (None, header.plane):
            plane, window = header.plane, window or header.window
    model = require_model(model)
    plane = model.resolve_plane(plane)
    swept = read_sweep(model, parameters or {})
    combinations = variants(model, swept)

    from contours.mapping.contour import trace

    contours = []
    for variant in combinations:
        contours.append(None if variant.model is None else trace(variant.model, plane, window=window))
        if progress:
            progress(len(contours), len(combinations))
    return compared(model, plane, swept, combinations, contours)


def compared(
    model: Model, plane: str, swept: Mapping[str, list[Any]], combinations: list[Variant],
    contours: list[Contour | None],
) -> Comparison:  # fmt: skip
    """Contours that are traced already, with their window and their common region."""
    import shapely

    built = [contour for contour in contours if contour is not None]
    windows = [contour.window for contour in built if not contour.is_empty] or [built[0].window]
    first, second = ((min(w[k][0] for w in windows), max(w[k][1] for w in windows)) for k in (0, 1))
    pieces = shapely.get_parts(shapely.intersection_all([contour.region for contour in built]))
    areas = [piece for piece in pieces if piece.area > 0]
    common = shapely.union_all(areas) if areas else shapely.Polygon()
    return Comparison(model, plane, swept, tuple(combinations), tuple(contours), (first, second), common)
