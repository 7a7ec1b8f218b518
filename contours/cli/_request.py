"""What is asked about a train or a drive, and the flags that ask it."""

import inspect
from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass, field, replace
from functools import reduce
from typing import Annotated, Any, Self

from contours.cli._comparisons import PanelArguments, takes_panels
from contours.cli._figure_options import FigureArguments, parameter, takes_figure
from contours.cli._goal_options import PANEL, GoalArguments, takes_goal
from contours.cli._maps import MapArguments, takes_map_and
from contours.cli._options import Command, expands, flag_of, keyword, only_given, read_settings, takes_demands
from contours.cli._section_options import SectionArguments, takes_axes
from contours.cli._sheet_options import SheetArguments, takes_sheet
from contours.cli._sweeps import sweep_option
from contours.mapping.axes import coordinate
from contours.mapping.comparison import read_values
from contours.mapping.goal import Goal
from contours.model import Model
from contours.model.errors import InputError
from contours.remarks import SEVERAL
from contours.sections.typed import with_shapers

Decorator = Callable[[Command], Command]


@dataclass(frozen=True, kw_only=True)
class Request:
    """As it was typed. What a command has no flag for keeps its default."""

    options: dict[str, Any]
    """Those parameters of the mechanism that were given, as keywords of `vary`."""
    demands: dict[str, Any]
    at: tuple[Any, Any] | None = None
    point_flags: tuple[str, ...] = ("--at",)
    """Those that gave `at`."""
    objective: str | None = None
    centre_distance: str | None = None
    aim: GoalArguments
    sweep: dict[str, str] = field(default_factory=dict)
    maps: MapArguments
    figure: FigureArguments
    layout: PanelArguments = field(default_factory=lambda: PanelArguments(False, None))
    section: SectionArguments
    joint_only: bool = False
    drawings: dict[str, list[str] | None] = field(default_factory=dict)
    """The files that the flag of each of the mechanism's own drawings names."""
    sheet_flags: SheetArguments
    json: bool

    @property
    def names_a_point(self) -> bool:
        return any(value is not None for value in (self.at, self.objective, self.centre_distance, *self.aim.given))

    @property
    def options_to_build(self) -> dict[str, Any]:
        """With the first teeth of each shaper that is swept, for its other options to apply to."""
        shapers = (name for name in self.sweep if name.rpartition("_")[2] == "z0")
        options = self.options | {name: read_values(name, self.sweep[name])[0] for name in shapers}
        return with_shapers(options, self.section.axes)

    @property
    def options_to_remark_on(self) -> dict[str, Any]:
        return self.options | dict.fromkeys(self.sweep, SEVERAL)

    def with_point(self, coordinates: Mapping[str, str | None], *point_flags: str) -> Self:
        """For a command with a flag for each axis. Both are given, or neither."""
        given = [name for name, value in coordinates.items() if value is not None]
        for missing in coordinates.keys() - given if given else ():
            raise InputError(
                f"{flag_of(given[0])} needs {flag_of(missing)}; leave both out to have them chosen.", missing
            )
        first, second = coordinates.values()
        return replace(self, at=(first, second), point_flags=point_flags) if given else self

    def read_goal(self, model: Model, plane: str) -> Goal:
        """Also refuses a bad point, figure or window, none of which needs more than a model of the right kind."""
        if self.at is not None:
            self.aim.refuse_beside(self.point_flags[0])
            self._refuse_objective()
            for axis, value in zip(model.axes(plane), self.at, strict=True):
                coordinate(axis, value)
        goal = self.aim.read(model, plane, self.objective, self.centre_distance)
        self.figure.read(model, plane)
        self.maps.read_window(model, plane)
        for path in self.maps.files(".dxf"):
            from contours.simulation.output import mesh_path

            mesh_path(path)
        return goal

    def _refuse_objective(self) -> None:
        if self.objective is None:
            return
        flags, them = " and ".join(self.point_flags), "it" if len(self.point_flags) == 1 else "them"
        objective = f"--objective {self.objective}" if flags == "--at" else f"an --objective that chooses {them}"
        raise InputError(f"Give {flags} or {objective}, not both.", "objective")


def at_flag(coordinates: str) -> inspect.Parameter:
    return parameter("at", tuple[str, str], coordinates, "Judge this point (default: the best one).", PANEL)


def objective_flag(objectives: str) -> inspect.Parameter:
    return parameter("objective", str, "NAME", f"margin (default: farthest from the boundary), {objectives}.", PANEL)


def takes_request(
    options: Iterable[inspect.Parameter], *own: inspect.Parameter, gears: tuple[str, ...] = (),
    goal: Decorator = takes_goal, endings: Mapping[str, str] | None = None, drawings: Mapping[str, str] | None = None,
    sweeps: bool = False,
) -> Decorator:  # fmt: skip
    """Gives a command the parameter `asked: Request`.

    `options` are the flags of the mechanism's parameters, and `own` those of further fields of `Request`. Each of
    `gears` gets gauges. `endings` say what -o writes besides maps, and `drawings` what each such flag draws.
    """
    drawn, parameters = drawings or {}, {each.name: each for each in options}

    def gather(request: MapArguments, sweep: list[str] | None = None, **values: Any) -> Request:
        given = only_given(**{name: values.pop(name) for name in parameters})
        files = {name: values.pop(name) for name in drawn}
        swept = read_settings("sweep", sweep or (), "NAME=VALUES, such as depth=1.2,1.4")
        return Request(options=given, maps=request, sweep=swept, drawings=files, **values)

    groups = {
        "aim": goal,
        "section": takes_axes,
        "demands": takes_demands,
        "sheet_flags": takes_sheet(*gears),
        "request": takes_map_and(endings or {}),
        **({"layout": takes_panels} if sweeps else {}),
        "figure": takes_figure,
    }
    formats = "a figure (.pdf .svg .eps .png) or its numbers (.csv)"
    sweep = Annotated[list[str] | None, sweep_option("Compare regions, in place of choosing a point. ")]
    flags = [
        *parameters.values(),
        *own,
        *(
            parameter(name, list[str], "FILE", f"{what}: {formats}. Repeatable.", "Drawings")
            for name, what in drawn.items()
        ),
        *([keyword("sweep", sweep)] if sweeps else []),
        parameter("json", bool, None, "Print the result as JSON.", "Options"),
        *(inspect.Parameter(name, inspect.Parameter.KEYWORD_ONLY) for name in groups),
    ]
    decorators = (expands("asked", flags, gather), *groups.values())
    return lambda command: reduce(lambda inner, decorate: decorate(inner), decorators, command)
