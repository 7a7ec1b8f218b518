"""`contours best`: the best feasible point and its data sheet."""

from typing import Annotated, Any

import typer

from contours import _json
from contours.cli._figure_options import FigureArguments, takes_figure
from contours.cli._goal_options import PANEL, GoalArguments, takes_goal
from contours.cli._maps import MapArguments, map_model, note_written, read_outputs, save_figures
from contours.cli._options import Json, PairArguments, only_given, takes_pair
from contours.cli._output import note
from contours.cli._section_options import COORDINATES, SectionArguments, mechanism_of, takes_axes
from contours.cli._sheet_options import SheetArguments, takes_pair_sheet
from contours.cli._sweeps import quiet_iso, sweep_option
from contours.figures.options import ENDINGS, require_single
from contours.mapping.comparison import Comparison, compare
from contours.mapping.goal import DISTANCE, MARGIN, Goal, InfeasibleError
from contours.sheets.cells import english

Objective = Annotated[
    str,
    typer.Option(
        metavar="VALUE",
        help="margin (the centre of the largest circle in the region), the least pressure_angle, sliding or loss, "
        "or the greatest contact_ratio.",
        rich_help_panel=PANEL,
    ),
]
Distance = Annotated[
    str | None,
    typer.Option(
        metavar="MM",
        help="Search the points whose tight mesh has this centre distance. --housing chooses the same point, but "
        "also keeps the distance where tolerances or --decimals move the point off that line.",
        rich_help_panel=PANEL,
    ),
]
Sweeps = Annotated[list[str] | None, sweep_option("Choose a point that is feasible in every case. ")]
Figures = Annotated[
    list[str] | None,
    typer.Option("--output", "-o", metavar="FILE", help="Draw the contour with the point: .pdf .svg .eps or .png."),
]


@takes_figure
@takes_pair_sheet
@takes_goal
@takes_axes
@takes_pair
def command(
    arguments: PairArguments,
    sheet_flags: SheetArguments,
    figure: FigureArguments,
    aim: GoalArguments,
    section: SectionArguments,
    objective: Objective = MARGIN,
    centre_distance: Distance = None,
    sweep: Sweeps = None,
    output: Figures = None,
    json: Json = False,
) -> int:
    """Find the best feasible point and print its data sheet. Exits with 1 if there is none."""
    from contours.sheets.choice import choice
    from contours.sheets.judgement import headline
    from contours.sheets.remedies import region_remedies

    section, aim = section.beside(aim, COORDINATES)
    model, plane, swept = section.swept(arguments, sweep or [])
    goal = aim.read(model, plane, objective, centre_distance)
    paths, lines = read_outputs(output, ENDINGS), {} if swept else goal_lines(goal)
    options = figure.read(model, plane, **lines)  # refuses bad flags before the search
    if swept:
        require_single(options)
    request = sheet_flags.read(mechanism_of(model), figure.keywords.get("lang"), paths)

    from contours.mapping.contour import trace
    from contours.mapping.optimum import best_in

    with quiet_iso():
        found = compare(model, swept, plane) if swept else trace(model, plane)
    for variant in found.variants if isinstance(found, Comparison) else ():
        if variant.problem:
            note(f"{', '.join(map('{0[0]}={0[1]}'.format, variant.values.items()))} is left out: {variant.problem}")
    try:
        verdict = best_in(found, goal)
    except InfeasibleError as error:
        if json:
            why = error.to_dict()
            print(_json.dumps({"feasible": False, "point": None, "plane": plane} | _asked(goal, swept) | why))
        note(error.in_full())
        for remedy in () if swept else region_remedies(model, plane, error.conflict):
            note(english(remedy.words))
        return 1
    if paths and swept:
        from contours.figures.plot import draw

        save_figures(draw(found, figure.read(model, plane, marks=[verdict.point])), paths, figure.dpi)
        note_written(paths)
    elif paths:
        map_model(model, plane, MapArguments(paths), figure, quiet=True, marks=[verdict], **lines)
    sheet = request.of(verdict)
    if request.files or not json:
        sheet = sheet.replacing(verdict=choice(found, goal, verdict))
    request.write(sheet)
    if json:
        print(_json.dumps(sheet.to_dict() | _asked(goal, swept)))
    else:
        request.print(sheet, [headline(verdict)])
    return 0


def _asked(goal: Goal, swept: dict[str, list[Any]]) -> dict[str, Any]:
    holds = {hold.name: hold.value for hold in goal.holds if hold.name != DISTANCE}
    more = only_given(hold=holds or None, decimals=goal.decimals, sweep=swept or None)
    return {"objective": goal.objective.name if goal.objective else MARGIN, DISTANCE: goal.distance} | more


def goal_lines(goal: Goal) -> dict[str, Any]:
    """The keywords of `plot` that show why the point is the best."""
    isolines: dict[str, Any] = {goal.objective.quantity: None} if goal.objective else {}
    isolines |= {hold.name: [hold.value] for hold in goal.holds if hold.axis is None and hold.name != DISTANCE}
    equal = goal.objective is not None and goal.objective.quantity == "sliding"
    return {"centre_distance": goal.distance, "isolines": isolines, "equal_sliding": equal}
