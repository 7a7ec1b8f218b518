"""`contours planetary aa`: the teeth of an AA train, and the joint region of one such train."""

from __future__ import annotations

from collections.abc import Sequence
from functools import partial
from typing import TYPE_CHECKING, Annotated, Any

from contours import _json
from contours.cli._options import flag_of, note_remarks
from contours.cli._output import figure, note, print_parts, print_table, progress_bar
from contours.cli._request import Request
from contours.cli._runner import run
from contours.cli._table_flags import option, table_flags
from contours.cli.planetary._options import goal_before_search, takes_train
from contours.cli.planetary._report import TrainReport
from contours.drives.planetary import AATrain, aa_teeth, rank_aa
from contours.drives.planetary.parameters import AA_PARAMETERS
from contours.drives.planetary.ranking import C_RANGE, MAX_TOP, has_distance, with_teeth
from contours.drives.planetary.teeth import LEAST_TEETH, MOST_TEETH
from contours.mapping.goal import InfeasibleError
from contours.mapping.housing import asks_other_backlash
from contours.model import Model
from contours.model.errors import InputError
from contours.model.units import length
from contours.model.validation import fraction, shown, whole
from contours.model.wrapper import innermost
from contours.options import wrapped
from contours.remarks import pair_remarks
from contours.sheets.parts import Note
from contours.teeth.search import split_options

if TYPE_CHECKING:
    from contours.mapping.contour import Contour

_BRIEF = (
    "centre_distance", "shift_4", "mesh12_working_pressure_angle", "mesh34_working_pressure_angle",
    "mesh12_contact_ratio", "mesh34_contact_ratio", "tip_diameter_2",
)  # fmt: skip


def _option(metavar: str, help: str, *flags: str) -> Any:
    return option(metavar, help, "Teeth", *flags)


Ratio = Annotated[str, _option("I", "Speed of gear 1 over the carrier's, as a fraction or a decimal.")]
Cosines = Annotated[str | None, _option("C", "cos αw12 / cos αw34 (default: search for it).", "--c")]
CRange = Annotated[tuple[str, str] | None, _option("LOW HIGH", "The C to search (default {} to {}).".format(*C_RANGE))]
Least = Annotated[str, _option("N", f"Least teeth of any gear (default {LEAST_TEETH}).")]
Most = Annotated[str, _option("N", f"Most teeth of any gear (default {MOST_TEETH}).")]
Top = Annotated[str, _option("N", "Trains that a search lists; with --c, that get an area (default 10).")]
Pick = Annotated[str | None, _option("N", "Map this line of the list (default: the first that can serve).")]


@takes_train(table_flags(AA_PARAMETERS), "X1 X2", ("gear1", "planet", "gear4"))
def command(
    asked: Request, ratio: Ratio, c: Cosines = None, c_range: CRange = None,
    min_teeth: Least = str(LEAST_TEETH), max_teeth: Most = str(MOST_TEETH), top: Top = "10", pick: Pick = None,
) -> int:  # fmt: skip
    """Two external meshes on a one-piece planet: list the teeth for a ratio, and map one train.

    Exits with 1 if there is no feasible point. Example: contours planetary aa --ratio 1/10 --c 26/25 -o aa.pdf
    """
    options = asked.options
    free, sized = split_options(options)
    pattern = AATrain(30, 48, 48, 27).vary(**free)
    note_remarks(pair_remarks(options, pattern.pairs["mesh12"], flag_of))
    goal = goal_before_search(pattern, asked)
    limits: dict[str, Any] = {"min_teeth": min_teeth, "max_teeth": max_teeth}
    count = whole("top", top, 1, MAX_TOP)
    line = None if pick is None else whole("pick", pick, 1)
    distance = goal.distance
    if distance is None and "housing" in sized and not asked.at:
        keeps_to_it = not asks_other_backlash(wrapped(pattern, asked.demands), goal)
        distance = length("housing", sized["housing"]) if keeps_to_it else None
    searched = None
    if c is None:
        with progress_bar("Searching") as progress:
            ranking = rank_aa(
                ratio, c_range=c_range or C_RANGE, top=count, centre_distance=distance, progress=progress,
                require=asked.demands.get("require", ()), **limits, **options,
            )  # fmt: skip
        contours: Sequence[Contour] = ranking.contours
        trains = [train for contour in contours if isinstance(train := innermost(contour.model), AATrain)]
        bounds = [str(fraction("c_range", end)) for end in c_range or C_RANGE]
        searched = {"c_range": bounds, "c_found": [*map(str, ranking.c_range)], "tried": ranking.tried}
        tried = ranking.tried
    elif c_range is not None:
        raise InputError(f"Give --c {shown(c)} or --c-range, not both.", "c_range")
    else:
        found = aa_teeth(ratio, c, pattern.planets, **limits)
        trains, tried = [], len(found)
        for z in found:
            try:
                trains.append(with_teeth(pattern, z, sized))
            except InputError as error:
                note(f"{', '.join(map(str, z))} is left out. {error}")
    if not trains:
        return _report_none(searched, tried, pattern, distance, asked.json)
    if line is not None and line > len(trains):
        raise InputError(f"pick must be at most {len(trains)}, the length of the list, not {line}.", "pick")
    if c is not None:
        from contours.mapping.contour import trace

        contours = [trace(wrapped(train, asked.demands)) for train in trains[:count]]
    line = line or _first_usable([wrapped(train, asked.demands) for train in trains], contours, distance)
    solutions: list[dict[str, Any]] = [
        {"z": train.z, "c": str(train.c), "area": None, "conflict": ()} for train in trains
    ]
    for solution, contour in zip(solutions, contours, strict=False):
        solution |= {"area": contour.area, "conflict": contour.conflict}
    facts = {"solutions": solutions, "search": searched, "pick": line, "planets": pattern.planets}
    preface = partial(_print_list, solutions, searched, line, distance)
    return run(trains[line - 1], asked, partial(TrainReport, brief=_BRIEF, facts=facts, preface=preface))


def _first_usable(trains: Sequence[Model], contours: Sequence[Contour], distance: float | None) -> int:
    """The line of the first train whose region has the centre distance; or else of the first with a region."""
    for line, train in enumerate(trains, 1):
        if distance is not None and has_distance(train, distance):
            return line
    return next((line for line, contour in enumerate(contours, 1) if not contour.is_empty), 1)


def _report_none(
    searched: dict[str, Any] | None, tried: int, pattern: AATrain, distance: float | None, json: bool
) -> int:
    if json:
        facts: dict[str, Any] = {"solutions": [], "search": searched, "pick": None, "planets": pattern.planets}
        print(_json.dumps(facts | {"centre_distance": distance, "feasible": False, "point": None}))
    lacks = "can reach the housing and the tip diameters"
    if distance is not None:
        lacks = f"has a feasible point at a centre distance of {distance:.12g} mm"
    note(f"None of the {tried} trains {lacks} with module {pattern.module:g}.")
    return 1


def _print_list(
    solutions: list[dict[str, Any]], searched: dict[str, Any] | None, line: int, distance: float | None
) -> None:
    if searched is None:
        print("Solutions, smallest first:")
    else:
        print(
            "Searched C from {} to {}: {} trains, with C from {} to {}.".format(
                *searched["c_range"], searched["tried"], *searched["c_found"]
            )
        )
        if distance is not None:
            print(f"Only those that can have a centre distance of {distance:.12g} mm are listed.")
        print("Largest joint region first:" if solutions[0]["area"] else "None has a joint region. The smallest:")
    rows = [
        (str(place), *map(str, row["z"]), row["c"], "-" if row["area"] is None else figure(row["area"]))
        for place, row in enumerate(solutions, 1)
    ]
    print_table(("No.", "z1", "z2", "z3", "z4", "C", "Area"), rows, "rrrrrrr")
    for place, row in enumerate(solutions, 1):
        if row["conflict"] and place != line:
            print_parts([Note(f"No. {place}: {InfeasibleError.of_conflict(row['conflict'])}")])
    print(f"\nNo. {line}: ", end="")
