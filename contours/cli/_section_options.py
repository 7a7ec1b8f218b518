"""The flags that map other parameters than a model's own coordinates."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, replace
from typing import Any

from contours.cli._figure_options import parameter
from contours.cli._goal_options import GoalArguments
from contours.cli._options import PairArguments, expands, read_settings
from contours.cli._sweeps import swept_pair
from contours.mapping.comparison import read_values
from contours.model import Model
from contours.model.errors import InputError
from contours.sections.typed import axis_names, typed_section, with_shapers

PANEL = "Other axes"
COORDINATES = ("x1", "x2", "delta1", "delta2")
"""Of a pair, in any plane."""
AXES = parameter(
    "axes", str, "A,B",
    "Take any two options or coordinates as the axes, as in z0,x0. A coordinate that is neither an axis nor held "
    "(--hold) is free: a point is feasible if some value of it is.",
    PANEL,
)  # fmt: skip


@dataclass(frozen=True)
class SectionArguments:
    axes: str | None
    hold: Mapping[str, Any]

    @property
    def names(self) -> tuple[str, ...]:
        return axis_names(self.axes) if self.axes else ()

    def pair(self, arguments: PairArguments) -> PairArguments:
        return replace(arguments, options=with_shapers(arguments.options, self.axes), axes=self.names)

    def of(self, model: Model, plane: str, swept: Mapping[str, Any] | None = None) -> Model:
        """The section, or with no --axes the model itself."""
        if self.axes is None and self.hold:
            raise InputError("--hold fixes a coordinate that --axes leaves out, so it needs --axes.", "hold")
        for name in (name for name in self.names if name in (swept or {})):
            raise InputError(f"{name} is an axis, so it cannot be swept too.", "sweep")
        return typed_section(model, plane, self.axes, self.hold)

    def swept(self, arguments: PairArguments, texts: list[str]) -> tuple[Model, str, dict[str, list[Any]]]:
        """The pair or its section, the plane, and the sweep. That of a section may vary a held coordinate."""
        given = read_settings("sweep", texts, "NAME=VALUES, such as z0=25,38,50")
        held = {name: read_values(name, given[name]) for name in given if self.axes and name in COORDINATES}
        rest, arguments = [f"{name}={given[name]}" for name in given if name not in held], self.pair(arguments)
        model, plane, swept = swept_pair(arguments, rest) if rest else (*arguments.build(), {})
        first = {name: values[0] for name, values in held.items()}
        return replace(self, hold={**self.hold, **first}).of(model, plane, given), plane, swept | held

    def beside(self, aim: GoalArguments, coordinates: Iterable[str]) -> tuple["SectionArguments", GoalArguments]:
        """Where --hold belongs to a goal, those of the model's coordinates that are no axes are the section's."""
        if self.axes is None:
            return self, aim
        holds = dict(aim.given.get("hold", {}))
        own = {*coordinates} - {*axis_names(self.axes)}
        held = {name: holds.pop(name) for name in own & holds.keys()}
        rest = {name: value for name, value in (aim.given | {"hold": holds}).items() if value != {}}
        return SectionArguments(self.axes, held), GoalArguments(rest)


def mechanism_of(model: Model) -> Model:
    """What a section is taken from; any other model is its own."""
    from contours.sections.model import Section

    return model.model if isinstance(model, Section) else model


def _gather(axes: str | None, hold: list[str] | None = None) -> SectionArguments:
    if axes is not None:
        axis_names(axes)
    return SectionArguments(axes, read_settings("hold", hold or (), "NAME=VALUE, such as x1=0.3"))


takes_axes = expands("section", [AXES], _gather)
"""For a command whose goal has --hold already."""
takes_section = expands(
    "section",
    [AXES, parameter("hold", list[str], "NAME=VALUE", "Fix a coordinate, as in x1=0.3. Repeatable.", PANEL)],
    _gather,
)
"""Gives a command --axes and --hold, as its parameter `section: SectionArguments`."""
