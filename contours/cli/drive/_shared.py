"""What the drives' commands share: options made from a model's fields, and the report of one design."""

import dataclasses
from collections.abc import Callable, Mapping, Sequence
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any

import typer

from contours import _json
from contours._files import write_bytes
from contours.cli._figure_options import FigureArguments
from contours.cli._maps import MapArguments, map_model, note_written, read_outputs, save_figures
from contours.cli._options import Command, expands, keyword, only_given, takes_demands
from contours.cli._output import note
from contours.cli._sheet_options import SheetArguments, SheetRequest, takes_sheet
from contours.figures.options import ENDINGS
from contours.mapping.goal import Goal, InfeasibleError
from contours.model import Floats, Model, Window
from contours.model.errors import InputError
from contours.model.units import DEGREES, MM, MODULES, converted, length
from contours.model.verdict import Verdict
from contours.model.wrapper import innermost
from contours.sheets.choice import offer
from contours.sheets.judgement import headline

if TYPE_CHECKING:
    from contours.mapping.contour import Contour

_UNITS = {"MM": MM, "DEG": DEGREES, "MODULES": MODULES}


def option(metavar: str, help: str, panel: str = "Drive") -> Any:
    """For `Annotated[str | None, option(...)]`. The metavar is the unit, where there is one: MM, DEG, MODULES, N."""
    return typer.Option(metavar=metavar, help=help, rich_help_panel=panel, show_default=False)


def takes_model(kind: type[Model], options: Mapping[str, tuple[str, ...]]) -> Callable[[Command], Command]:
    """Gives a command `demands`, `sheet_flags` and `drive`, built from one option for each field that `options` names.

    Each entry holds the arguments of `option`. The field's default is added to its help, and values reach
    the model as text, for its `__post_init__` to validate.
    """
    defaults = {field.name: field.default for field in dataclasses.fields(kind)}
    parameters = []
    for name, (metavar, words, *panel) in options.items():
        default = defaults[name]
        if default is not None:
            words += f" Default: {default:g}." if isinstance(default, float) else f" Default: {default}."
        parameters.append(keyword(name, Annotated[str | None, option(metavar, words, *panel)]))

    def build(**values: str | None) -> Model:
        given = only_given(**values)
        module = length("module", given.get("module", defaults["module"]), above=0) if "module" in defaults else None
        return kind(**{
            name: converted(name, value, _UNITS[options[name][0]], module) if options[name][0] in _UNITS else value
            for name, value in given.items()
        })  # fmt: skip

    return lambda command: takes_sheet()(takes_demands(expands("drive", parameters, build)(command)))


def design_json(verdict: Verdict, **more: Any) -> str:
    """One flat object: the model's fields, the point, every quantity, the verdict, `more`, and `units`.

    A field states its unit as `field(metadata={"unit": "mm"})`.
    """
    model = innermost(verdict.model)
    fields, axes = dataclasses.fields(model), model.axes(verdict.plane)
    values = {field.name: getattr(model, field.name) for field in fields}
    values |= {axis.name: value for axis, value in zip(axes, verdict.point, strict=True)} | dict(verdict.geometry)
    units = {field.name: field.metadata.get("unit", "") for field in fields}
    units |= {axis.name: axis.unit for axis in axes} | {quantity.name: quantity.unit for quantity in model.quantities()}
    judged = {"feasible": verdict.feasible, "violated": verdict.violated, "margins": verdict.margins}
    named = {name: "degree" if unit == "°" else str(unit) for name, unit in units.items() if unit}
    return _json.dumps(values | judged | more | {"units": named})


def drawing_option(help: str) -> Any:
    """For `Annotated[list[str] | None, drawing_option(...)]`."""
    return option("FILE", f"{help}: a figure (.pdf .svg .eps .png) or its numbers (.csv). Repeatable.", "Drawings")


def read_drawings(request: MapArguments, *flags: Sequence[str] | None) -> list[tuple[Path, ...]]:
    """The checked paths that each drawing's flag names. No two results may go to one file."""
    paths = [read_outputs(given, (*ENDINGS, ".csv")) for given in flags]
    seen = set()
    for path in (path for group in (request.outputs, *paths) for path in group):
        if path.resolve() in seen:
            raise InputError(f"Cannot write two results to {str(path)!r}.", "path")
        seen.add(path.resolve())
    return paths


def save_drawing(
    paths: Sequence[Path], figure: FigureArguments, draw: Callable[..., Any], table: Callable[[], Mapping[str, Floats]]
) -> None:
    """Write `draw(lang=, size=)` to the figures among `paths`, and the columns of `table()` to the others."""
    pictures = [path for path in paths if path.suffix.lower() in ENDINGS]
    if pictures:
        look = {name: figure.keywords[name] for name in ("lang", "size") if name in figure.keywords}
        save_figures(draw(**look), pictures, figure.dpi)
    for path in (path for path in paths if path not in pictures):
        columns = table()
        rows = (",".join(f"{value + 0.0:.12g}" for value in row) for row in zip(*columns.values(), strict=True))
        write_bytes(path, "\n".join([",".join(columns), *rows, ""]).encode())
    note_written(paths)


def report(
    verdict: Verdict,
    request: MapArguments,
    figure: FigureArguments,
    sheets: SheetRequest,
    json: bool,
    isolines: Any = (),
    goal: Goal | None = None,
    frame: Callable[["Contour"], Window] | None = None,
    **more: Any,
) -> None:
    """Write the map, with the design marked, and the sheets; and print the data sheet or `design_json`.

    `goal` is what the design was chosen for, if it was. `frame` gives the window of a map with a region.
    """
    if request.outputs:
        marks = [verdict]
        map_model(
            verdict.model, verdict.plane, request, figure, quiet=True, frame=frame, marks=marks, isolines=isolines
        )
    sheet = sheets.of(verdict)
    if goal and verdict and (sheets.files or not json):
        from contours.mapping.contour import trace

        sheet = sheet.replacing(verdict=[headline(verdict), *offer(trace(verdict.model), goal, verdict)])
    sheets.write(sheet)
    if json:
        print(design_json(verdict, **more))
    else:
        sheets.print(sheet)


def choose(model: Model, goal: Goal) -> Verdict | None:
    """The best design, or None if the map has no region. A hold that the region cannot meet ends the command."""
    from contours.mapping.contour import trace
    from contours.mapping.optimum import best_in

    try:
        return None if (contour := trace(model)).is_empty else best_in(contour, goal)
    except InfeasibleError as error:
        note(error.in_full())
        raise typer.Exit(1) from None


def check_request(
    model: Model, request: MapArguments, figure: FigureArguments, sheet_flags: SheetArguments, drawings: Sequence[Path]
) -> SheetRequest:
    """Refuse bad flags of the map and the sheet before the work of judging a design."""
    figure.read(model, model.planes[0])
    request.read_window(model, model.planes[0])
    return sheet_flags.read(model, figure.keywords.get("lang"), (*request.outputs, *drawings))
