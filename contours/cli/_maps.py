"""Mapping any model to the files that a command is asked for."""

from __future__ import annotations

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any

import typer

from contours import _json
from contours._files import output_path
from contours.cli._figure_options import FigureArguments, parameter
from contours.cli._options import Command, expands, keyword
from contours.cli._output import note, print_caption, print_parts, print_region
from contours.figures.options import ENDINGS as FIGURES
from contours.figures.options import Options
from contours.mapping.axes import checked_window, read_points, require_room
from contours.mapping.grid import USUAL_POINTS, choose_quantities, grid_sides
from contours.mapping.threads import count_threads
from contours.model import Model, Window
from contours.model.errors import InputError
from contours.model.validation import shown

if TYPE_CHECKING:
    from contours.mapping.contour import Contour

TABLES = (".csv", ".json")


@dataclass(frozen=True)
class MapArguments:
    outputs: tuple[Path, ...]
    window: tuple[Any, Any, Any, Any] | None = None
    points: tuple[int, int] | None = None
    margins: bool = False
    quantities: bool | tuple[str, ...] = False
    threads: int | None = None

    def files(self, *endings: str) -> list[Path]:
        return [path for path in self.outputs if path.suffix.lower() in endings]

    def read_window(self, model: Model, plane: str) -> Window | None:
        return None if self.window is None else checked_window(model, plane, (self.window[:2], self.window[2:]))

    def sides(self, model: Model) -> tuple[int, int]:
        return grid_sides(model, self.points)

    def grid(self) -> dict[str, Any]:
        """Keywords for `evaluate` and `sweep`."""
        return {name: getattr(self, name) for name in ("points", "margins", "quantities", "threads")}


def read_outputs(paths: Sequence[str] | None, endings: Sequence[str]) -> tuple[Path, ...]:
    return tuple(dict.fromkeys(output_path(path, endings) for path in paths or ()))


def _gather(
    more: Sequence[str], output: list[str] | None, window: Any, points: str | None, margins: bool, quality: bool,
    quantity: list[str] | None, threads: Any,
) -> MapArguments:  # fmt: skip
    sides: Any = None if points is None else points.lower().split("x")
    if isinstance(sides, list) and len(sides) > 2:
        raise InputError(f"--points takes N or NxM, not {shown(points)}.", "points")
    if quality and quantity:
        raise InputError(f"Give --quality or --quantity {shown(quantity[0])}, not both.", "quantity")
    arguments = MapArguments(
        read_outputs(output, (*FIGURES, ".nc", *TABLES, *more)),
        window,
        sides and read_points(sides[0] if len(sides) == 1 else sides),
        margins,
        quality or tuple(name.replace("-", "_") for names in quantity or () for name in names.split(",")),
        None if threads is None else count_threads(threads),
    )
    require_room((arguments.points or ())[::-1])
    if (margins or arguments.quantities) and not arguments.files(".nc"):
        note("--margins, --quality and --quantity add to a .nc file, and none is asked for.")
    return arguments


_OUTPUT_HELP = "A file to write: a figure (.pdf .svg .eps .png), the grid (.nc), or .csv or .json. Repeatable."
_GRID = "Grid of a .nc file"
Outputs = Annotated[
    list[str] | None, typer.Option("--output", "-o", metavar="FILE", help=_OUTPUT_HELP, show_default=False)
]


def takes_map_and(more: Mapping[str, str]) -> Callable[[Command], Command]:
    """Gives a command -o, --window and the flags of the grid, as its parameter `request: MapArguments`.

    `more` are endings that the command writes itself, and what each holds.
    """
    help = _OUTPUT_HELP + "".join(f" {ending} gives {what}." for ending, what in more.items())
    output = typer.Option("--output", "-o", metavar="FILE", help=help, show_default=False)
    return expands(
        "request",
        [
            keyword("output", Annotated[list[str] | None, output]),
            parameter(
                "window", tuple[str, str, str, str], "LOW HIGH LOW HIGH",
                "The ranges of the two axes (default: found to hold the whole region).", "Options",
            ),
            parameter("points", str, "N", f"Points a side, or NxM (default {USUAL_POINTS}).", _GRID),
            parameter("margins", bool, None, "Store every condition's signed margin.", _GRID),
            parameter("quality", bool, None, "Store the quality fields.", _GRID),
            parameter("quantity", list[str], "NAME", "Store this quantity. Repeatable.", _GRID),
            parameter("threads", str, "N", "Threads (default: all cores).", _GRID),
        ],
        partial(_gather, tuple(more)),
    )  # fmt: skip


takes_map = takes_map_and({})


def save_figures(drawn: Any, paths: Sequence[Path], dpi: float) -> None:
    from contours.figures.saving import save_figure

    for path in paths:
        save_figure(drawn, path, dpi=dpi)


def note_written(paths: Sequence[Path]) -> None:
    if paths:
        note(f"Wrote {', '.join(map(str, paths))}")


def map_model(
    model: Model, plane: str, request: MapArguments, figure: FigureArguments, *,
    json: bool = False, quiet: bool = False, frame: Callable[[Contour], Window] | None = None, **defaults: Any,
) -> Contour:  # fmt: skip
    """Validate the request, trace the model, print its region and write the files.

    With `json` the region is printed as JSON, and with `quiet` not at all. `defaults` are keywords of `plot`,
    such as `marks` and `isolines`, that the user's flags override. `frame` chooses the window, where there is a
    region and no --window.
    """
    options = figure.read(model, plane, **defaults)
    window = request.read_window(model, plane)
    layers = len(model.conditions()) * request.margins + len(choose_quantities(model, request.quantities))
    require_room(request.sides(model)[::-1], layers)

    from contours.mapping.contour import trace
    from contours.mapping.export import summary

    contour = trace(model, plane, window=window)
    if frame and window is None and not contour.is_empty:
        contour = replace(contour, window=frame(contour), is_confined=True)
    _write(contour, request, options, figure.dpi)
    if json and not quiet:
        print(_json.dumps(summary(contour) | {"window": contour.window}))
    elif not quiet:
        print_caption(model, plane)
        print_region(contour)
        if contour.is_empty and not contour.is_confined:
            from contours.sheets.remedies import region_remedies

            print_parts(region_remedies(model, plane, contour.conflict))
    note_written(request.outputs)
    return contour


def _write(contour: Contour, request: MapArguments, options: Options, dpi: float) -> None:
    from contours.mapping.export import save_arcs

    if paths := request.files(*FIGURES):
        from contours.figures.plot import draw

        save_figures(draw(contour, options), paths, dpi)
    for path in request.files(*TABLES):
        save_arcs(contour, path)
    if paths := request.files(".nc"):
        from contours.mapping.grid import evaluate
        from contours.mapping.storage import save

        dataset = evaluate(contour.model, contour.plane, window=contour.window, **request.grid())
        for path in paths:
            save(dataset, path)
