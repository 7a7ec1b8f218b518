"""What the page shows, read from its query. Every request carries the whole of it."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any, Self, cast
from urllib.parse import parse_qsl

from contours.atlas.sectioning import SHIFTS, hold_text, read_hold, typed_model
from contours.explorer.catalogue import message
from contours.figures.options import Options, read_options
from contours.gears.pairs import Pair
from contours.mapping.axes import checked_window, coordinate
from contours.mapping.comparison import Comparison, Variant, compared
from contours.mapping.contour import Contour, trace
from contours.model import Axis, Model, Window
from contours.model.errors import InputError
from contours.model.messages import (
    Name,
)
from contours.model.text import LANGUAGES
from contours.model.validation import choice, flag, refusal, unknown_name
from contours.model.verdict import Verdict
from contours.model.wrapper import innermost
from contours.options import MODEL_OPTIONS, TOLERANCES
from contours.sections.model import Section
from contours.sheets.typed_point import TypedPoint, check_typed

MODEL = MODEL_OPTIONS | TOLERANCES
SWITCHES = ("customary", "equal_sliding", "equal_strength")
AT = ("at1", "at2")
"""The point of a section. The names of its axes are taken: they are options of the pair."""
AXES = (*SHIFTS, *AT)
CASE = (*MODEL, "hold")
"""What a pinned contour has of its own. All share the plane and the axes."""
PINNED = "pinned"
"""Repeatable. Each holds the query of another model."""
_PAGE = (
    *SWITCHES, *AXES, "axes", "isolines", "levels", "centre_distance", "plane", "window", "aim", "chosen", "lang",
    "units",
)  # fmt: skip
MOST_PINNED, MOST_REQUIRED = 4, 8


def _read(query: str, known: tuple[str, ...]) -> tuple[dict[str, str], list[str]]:
    """The values that are not blank, and the pinned queries."""
    given: dict[str, str] = {}
    pinned = []
    for name, value in parse_qsl(query):
        if name not in known:
            raise unknown_name("option", name, known)
        if name == PINNED:
            pinned.append(value)
        elif name in given:
            raise refusal("given_twice", name, value)
        elif value.strip():
            given[name] = value.strip()
    return given, pinned


def _case(given: Mapping[str, str], plane: str | None, axes: str | None) -> Variant:
    """Its values are the options and the shifts that are held."""
    options, held = {name: value for name, value in given.items() if name in MODEL}, read_hold(given.get("hold", ""))
    model = typed_model(options, plane, axes, held)
    required = sum(condition.name.endswith(("_min", "_max")) for condition in model.conditions())
    if required > MOST_REQUIRED:
        raise InputError(message("too_many_requirements", most=MOST_REQUIRED, count=required), "require")
    return Variant(options | {name: hold_text({name: x}).partition("=")[2] for name, x in held.items()}, model)


def point_names(model: Model, plane: str) -> tuple[str, ...]:
    """In a query."""
    return AT if isinstance(model, Section) else tuple(axis.name for axis in model.axes(plane))


def _coordinate(axis: Axis, name: str, given: Mapping[str, str]) -> float:
    try:
        return coordinate(axis, given.get(name, ""))
    except InputError as error:
        raise InputError(error.message, name) from None


def mechanism_of(model: Model) -> Model:
    """The pair with its demands, from which a section is taken."""
    return model.model if isinstance(model, Section) else model


def pair_of(model: Model) -> Pair:
    return cast(Pair, innermost(mechanism_of(model)))


@dataclass(frozen=True)
class View:
    given: Mapping[str, str]
    present: Variant
    plane: str
    lang: str
    units: str
    point: tuple[float, float] | None
    window: Window | None
    """None until the user zooms or pans."""
    pinned: tuple[Variant, ...]

    @classmethod
    def read(cls, query: str) -> Self:
        given, others = _read(query, (*CASE, *_PAGE, PINNED))
        if len(others) > MOST_PINNED:
            raise InputError(message("too_many_pinned", most=MOST_PINNED, count=len(others)), PINNED)
        present = _case(given, given.get("plane"), given.get("axes"))
        model = cast(Model, present.model)
        plane = model.resolve_plane(given.get("plane"))
        names = point_names(model, plane)
        for name in given.keys() & {*AXES} - {*names}:
            if names == AT:
                raise InputError(message("point_of_a_section"), name)
            raise InputError(message("no_such_axis", plane=plane, name=Name(name)), "plane")
        point = None
        if given.keys() & {*AXES}:
            first, second = (
                _coordinate(axis, name, given) for axis, name in zip(model.axes(plane), names, strict=True)
            )
            point = first, second
        ends = given["window"].split(",") if "window" in given else None
        view = cls(
            given, present, plane, choice("lang", given.get("lang", "en"), LANGUAGES),
            choice("units", given.get("units", "mm"), ("mm", "in")), point,
            None if ends is None else checked_window(model, plane, (ends[:2], ends[2:])),
            tuple(_case(_read(other, CASE)[0], plane, given.get("axes")) for other in others),
        )  # fmt: skip
        view.figure()  # validates the lines
        return view

    @property
    def model(self) -> Model:
        """The present pair with its demands, or its section."""
        return cast(Model, self.present.model)

    @property
    def axes(self) -> list[str]:
        return [axis.name for axis in self.model.axes(self.plane)]

    @property
    def options(self) -> dict[str, str]:
        """Those that describe the model."""
        return {name: value for name, value in self.given.items() if name in MODEL}

    @property
    def keywords(self) -> dict[str, Any]:
        """For `plot`: those that differ from its defaults."""
        given = self.given
        keywords: dict[str, Any] = {name: True for name in SWITCHES if flag(name, given.get(name, False))}
        if "isolines" in given:
            keywords["isolines"] = {given["isolines"]: given.get("levels")}
        if "centre_distance" in given:
            keywords["centre_distance"] = given["centre_distance"]
        return keywords | ({} if self.lang == "en" else {"lang": self.lang})

    @property
    def marks(self) -> dict[str, Any]:
        """The keyword of `plot` that marks the point where it is judged."""
        return {"marks": [self.verdict.point]} if self.point else {}

    def figure(self, **more: Any) -> Options:
        return read_options(self.model, self.plane, **self.keywords, **more)

    @property
    def distance(self) -> float | None:
        """The centre distance whose line is drawn, in millimetres."""
        return next(iter(self.figure().centre_distances), None)

    @property
    def cases(self) -> list[Variant]:
        """The present pair, then the pinned ones."""
        return [self.present, *self.pinned]

    @property
    def models(self) -> list[Model]:
        return [cast(Model, case.model) for case in self.cases]

    def traced(self, window: Window | None = None) -> Contour:
        # A remembered contour's model is equal to this one, but may be captioned otherwise, as a new shaper is.
        return replace(trace(self.model, self.plane, window=window), model=self.model)

    @cached_property
    def contour(self) -> Contour:
        return self.traced()

    @cached_property
    def contours(self) -> list[Contour]:
        """Of the `cases`."""
        return [self.contour, *(trace(model, self.plane) for model in self.models[1:])]

    @cached_property
    def comparison(self) -> Comparison:
        return compared(self.model, self.plane, {}, self.cases, [*self.contours])

    @cached_property
    def differing(self) -> list[str]:
        """The options and held shifts in which the pinned contours and this one are not all alike."""
        every = [case.values for case in self.cases]
        names = (name for name in (*MODEL, *SHIFTS) if name not in self.axes)
        return [name for name in names if len({values.get(name) for values in every}) > 1]

    @cached_property
    def sweep(self) -> dict[str, list[str]]:
        """The sweep of one option that gives the pinned contours and this one; empty if there is none."""
        every = [*self.pinned, self.cases[0]]
        if len(self.differing) != 1 or any(self.differing[0] not in variant.values for variant in every):
            return {}
        (name,) = self.differing
        try:
            alike = all(self.model.vary(**{name: variant.values[name]}) == variant.model for variant in every)
        except InputError:
            return {}
        return {name: list(dict.fromkeys(variant.values[name] for variant in every))} if alike else {}

    @property
    def at(self) -> tuple[str, str]:
        """The point as it was typed: its decimals tell how it may have been rounded."""
        first, second = point_names(self.model, self.plane)
        if self.point is None:
            raise InputError(message("no_point"), first)
        return self.given[first], self.given[second]

    @cached_property
    def typed(self) -> TypedPoint:
        return check_typed(self.model, self.at, self.plane)

    @property
    def verdict(self) -> Verdict:
        return self.typed.verdict

    @cached_property
    def gears(self) -> Verdict | None:
        """The verdict of the pair that the point stands for; None where a section's cannot be built."""
        try:
            return self.model._underlying(self.verdict)
        except InputError:
            return None

    @cached_property
    def verdicts(self) -> list[Verdict]:
        """Of the `cases`."""
        return [self.verdict, *(check_typed(model, self.at, self.plane).verdict for model in self.models[1:])]
