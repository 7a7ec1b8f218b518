"""`contours drive wave`."""

from functools import partial
from typing import Annotated, Any

import typer

from contours import _json
from contours.cli import _wave_options
from contours.cli._comparisons import PanelArguments, compare_model, takes_panels
from contours.cli._figure_options import FigureArguments, takes_figure
from contours.cli._goal_options import PANEL, GoalArguments, takes_goal
from contours.cli._maps import MapArguments, map_model, takes_map
from contours.cli._options import Json, expands, flag_of, note_remarks, only_given, option_parameters, takes_demands
from contours.cli._output import note, print_caption, print_region
from contours.cli._sheet_options import SheetArguments, takes_sheet
from contours.cli._wave_options import OUTSIDE_HELP, Sweeps
from contours.cli.drive import _shared
from contours.cli.drive._shared import drawing_option, option
from contours.drives.wave import WaveDrive
from contours.gears.options import TOOL_FIELDS
from contours.mapping.axes import coordinate
from contours.mapping.verdict import check
from contours.model.description import to_plain
from contours.model.errors import InputError
from contours.model.verdict import Verdict
from contours.options import wrapped
from contours.remarks import unlike_tools
from contours.sheets.choice import offer
from contours.sheets.judgement import headline

_RATIO_HELP = (
    "In place of the teeth: 124 gives 246/248 with the flexspline held, -100 gives 200/202 with the ring held."
)
_OBJECTIVE_HELP = "margin (default: farthest from the boundary), strain, tip_gap or contact_ratio."
_OPTIONS = [
    *_wave_options.wave_parameters(),
    *option_parameters(TOOL_FIELDS),
    *_wave_options.tool_parameters(("flexspline", "rigid")),
]


@takes_figure
@takes_panels
@takes_map
@takes_sheet("flexspline", "rigid")
@takes_demands
@takes_goal
@expands("options", _OPTIONS, only_given)
def command(
    options: dict[str, Any],
    demands: dict[str, Any],
    aim: GoalArguments,
    sheet_flags: SheetArguments,
    request: MapArguments,
    layout: PanelArguments,
    figure: FigureArguments,
    zg: Annotated[str | None, typer.Argument(metavar="ZG", help="Teeth of the flexspline.")] = None,
    zb: Annotated[str | None, typer.Argument(metavar="ZB", help="Teeth of the rigid gear; ZG for a coupling.")] = None,
    ratio: Annotated[str | None, option("I", _RATIO_HELP, _wave_options.PANEL)] = None,
    outside: Annotated[bool, typer.Option("--outside", help=OUTSIDE_HELP, rich_help_panel=_wave_options.PANEL)] = False,
    at: Annotated[tuple[str, str] | None, option("XG W0", "Judge this point (default: the best one).", PANEL)] = None,
    objective: Annotated[str | None, option("NAME", _OBJECTIVE_HELP, PANEL)] = None,
    path: Annotated[list[str] | None, drawing_option("One tooth's path through its space")] = None,
    sweep: Sweeps = None,
    json: Json = False,
) -> int:
    """A strain-wave (harmonic) drive or coupling: the flexspline's shifts xg and deflections w0 that work.

    The rigid gear's shift follows from the backlash. -o writes the map. Exits with 1 if there is no feasible point.

    Example: contours drive wave 200 202 --at 3 1.1 -o map.png --path tooth.png
    """
    drive = _drive(zg, zb, ratio, outside).vary(**options | _wave_options.first_shapers(sweep))
    tools = {"flexspline": drive.flexspline_tool or drive.gears[0].tool, "rigid": drive.rigid_tool}
    note_remarks(unlike_tools(_wave_options.with_swept(options, sweep), tools, flag_of))
    plane = drive.planes[0]
    if sweep:
        idle = {"--at": at, "--objective": objective, "--path": path, "--sheet": sheet_flags.files}
        model, values = _wave_options.swept(
            drive, options, demands, sweep, idle | dict.fromkeys(map(flag_of, aim.given), 1)
        )
        compare_model(model, plane, values, request, layout, figure, json=json)
        return 0
    if layout.panels:
        raise InputError("--panels shows the cases of a --sweep, and there is none.", "panels")
    model = wrapped(drive, demands)
    point = None if at is None else [coordinate(*both) for both in zip(drive.axes(plane), at, strict=True)]
    if point:
        aim.refuse_beside("--at")
        if objective is not None:
            raise InputError(f"Give --at or --objective {objective}, not both.", "objective")
    goal = aim.read(model, plane, objective)
    (paths,) = _shared.read_drawings(request, path)
    sheets = _shared.check_request(model, request, figure, sheet_flags, paths)

    from contours.mapping.export import summary

    verdict = check(model, point[0], point[1]) if point else _shared.choose(model, goal)
    contour = map_model(model, plane, request, figure, quiet=True, marks=[] if verdict is None else [verdict])
    facts = {name: to_plain(getattr(drive, name)) for name in ("flexspline_tool", "rigid_tool", "limits")}
    facts |= {"ratios": [str(ratio) for ratio in drive.ratios], "region": summary(contour)}
    if verdict is None:
        if paths or sheets.files:
            note("No data sheet or path is written, since there is no point.")
        if json:
            print(_json.dumps({"zg": drive.zg, "zb": drive.zb, "xg": None, "w0": None, "feasible": False, **facts}))
        else:
            print_caption(model, plane)
            print_region(contour)
        return 1
    if paths:
        _save_path(verdict, paths, figure)
    sheet = sheets.of(verdict)
    if not point and (sheets.files or not json):
        from contours.mapping.contour import trace

        sheet = sheet.replacing(verdict=[headline(verdict), *offer(trace(model), goal, verdict)])
    sheets.write(sheet)
    if json:
        more = {name: value for name, value in sheet.to_dict().items() if name not in verdict.to_dict()}
        print(_shared.design_json(verdict, **facts, **more))
    else:
        sheets.print(sheet)
        print("\nWithin --window:" * bool(request.window))
        print_region(contour)
    return 0 if verdict else 1


def _drive(zg: Any, zb: Any, ratio: str | None, outside: bool) -> WaveDrive:
    if ratio is not None and zg is not None:
        raise InputError("Give --ratio or the teeth, not both.", "ratio")
    if ratio is None and zb is None:
        raise InputError("Give the teeth of both gears, as in 200 202, or a --ratio.", "zb")
    return WaveDrive(zg, zb, outside=outside) if ratio is None else WaveDrive.from_ratio(ratio, outside=outside)


def _save_path(verdict: Verdict, paths: Any, figure: FigureArguments) -> None:
    """A point with no teeth to draw still gets its sheet."""
    from contours.drives.wave.drawing import path_table, plot_path
    from contours.drives.wave.judge import simulate_wave

    try:
        simulation = simulate_wave(verdict)
    except InputError as error:
        note(f"No path is written. {error}")
    else:
        _shared.save_drawing(paths, figure, partial(plot_path, verdict), partial(path_table, simulation))
