"""`contours teeth`: the pairs of a ratio that exist in a given room."""

from dataclasses import replace
from typing import Annotated, Any, cast

import typer

from contours import _json
from contours.cli._figure_options import FigureArguments, takes_figure
from contours.cli._goal_options import GoalArguments, takes_goal
from contours.cli._maps import FIGURES, MapArguments, map_model, read_outputs
from contours.cli._options import Json, expands, flag_of, note_remarks, only_given, option_parameters, takes_demands
from contours.cli._sheet_options import SheetArguments, takes_pair_sheet
from contours.cli._shortlist import PANEL, SIZES, ListArguments, print_list, report_nothing, takes_list
from contours.cli.best import Objective, goal_lines
from contours.gears.options import OPTIONS
from contours.gears.pairs import Pair
from contours.mapping.goal import MARGIN
from contours.model.errors import InputError
from contours.model.wrapper import innermost
from contours.remarks import pair_remarks
from contours.teeth.pairs import PairSearch
from contours.teeth.shortlist import TABLES
from contours.teeth.wanted import Wanted


def _option(metavar: str | None, help: str, *flags: str) -> Any:
    return typer.Option(*flags, metavar=metavar, help=help, rich_help_panel=PANEL, show_default=False)


Ratio = Annotated[str, _option("I", "z2 / z1, as a decimal or a fraction.")]
Distance = Annotated[str | None, _option("MM", "The centre distance, or a range such as 90..95.")]
Internal = Annotated[bool, _option(None, "Gear 2 is a ring with internal teeth.", "--internal")]
Outputs = Annotated[
    list[str] | None,
    _option("FILE", "As --list; but with --pick a figure is that pair's contour. Repeatable.", "--output", "-o"),
]
_OWN = {item.name: item for item in option_parameters(name for name in OPTIONS if OPTIONS[name].group != "Teeth")}


@takes_figure
@takes_pair_sheet
@takes_goal
@takes_demands
@expands("options", (_OWN | {item.name: item for item in SIZES}).values(), only_given)
@takes_list("default: any that fit", "Give the data sheet of this line of the list, and with -o its contour.")
def command(
    listing: ListArguments, options: dict[str, Any], demands: dict[str, Any], aim: GoalArguments,
    sheet_flags: SheetArguments, figure: FigureArguments, ratio: Ratio, centre_distance: Distance = None,
    internal: Internal = False, objective: Objective = MARGIN, output: Outputs = None, json: Json = False,
) -> int:  # fmt: skip
    """List the pairs of a ratio that exist in a given room, each with its best point. Exits with 1 if there is none.

    Without --module or --dp the preferred modules of ISO 54 are tried.
    Example: contours teeth --ratio 3.1 --centre-distance 92 --module 2,2.5,3
    """
    from contours.sheets.choice import choice
    from contours.sheets.judgement import headline

    sizes = {item.name: options.pop(item.name, None) for item in SIZES}
    wanted = Wanted.read(ratio, centre_distance=centre_distance, **sizes, **listing.wanted)
    named = {} if objective == MARGIN else {"objective": objective.replace("-", "_")}
    search = PairSearch(wanted, options | demands | {"kind": "internal" if internal else None}, aim.given | named)
    pattern, paths = cast(Pair, innermost(search.pattern)), read_outputs(output, (*TABLES, *FIGURES))
    note_remarks(pair_remarks(options, pattern, flag_of))
    lines = goal_lines(search.goal)
    figure.read(search.pattern, "shift", **lines)
    request = replace(sheet_flags, given={}).read(search.pattern, figure.keywords.get("lang"), (*paths, *listing.files))
    if not listing.pick and (request.files or sheet_flags.given):
        raise InputError("A data sheet is that of one pair; choose it with --pick N.", "pick")
    drawn = tuple(path for path in paths if listing.pick and path.suffix.lower() in FIGURES)
    listing.refuse_beside(drawn)

    found = listing.found(search, figure, [path for path in paths if path not in drawn])
    answer: dict[str, Any] = found.to_dict() | {"pick": listing.pick if found else None}
    if not found:
        report_nothing(search, found, sheet_flags.units)
    elif not json:
        print_list(search, found, sheet_flags.units)
    if found and listing.pick:
        from contours.mapping.contour import trace

        verdict = found[listing.pick - 1]
        request = sheet_flags.read(verdict.model, figure.keywords.get("lang"), paths)
        if drawn:
            map_model(verdict.model, "shift", MapArguments(drawn), figure, quiet=True, marks=[verdict], **lines)
        sheet = request.of(verdict)
        if not search.is_narrowed and (request.files or not json):
            sheet = sheet.replacing(verdict=choice(trace(verdict.model), search.goal, verdict))
        request.write(sheet)
        answer |= {"z": answer["solutions"][listing.pick - 1]["z"]} | sheet.to_dict()
        if not json:
            print(f"\nNo. {listing.pick}: ", end="")
            request.print(sheet, [headline(verdict)])
    if json:
        print(_json.dumps(answer))
    return 0 if found else 1
