"""The region of one train, its chosen point and its files."""

from __future__ import annotations

import dataclasses
import math
from collections.abc import Callable, Mapping, Sequence
from typing import TYPE_CHECKING, Any

from contours import _json
from contours.cli._maps import FIGURES, map_model, note_written, save_figures
from contours.cli._output import note, print_region
from contours.cli._point import checked
from contours.cli._sheet_options import SheetRequest
from contours.cli.planetary._options import Request
from contours.drives.planetary import AATrain, CrankStage, PlanetarySet, save_train
from contours.drives.planetary.figure import draw_train, framed
from contours.drives.wave import PlanetaryWave
from contours.mapping.goal import DISTANCE, Goal, InfeasibleError
from contours.mapping.housing import tight_mesh_hold
from contours.model import Model
from contours.model.text import Text
from contours.model.verdict import Verdict
from contours.model.wrapper import innermost
from contours.options import wrapped
from contours.sheets.cells import MM, Phrase, amount, english, say, short
from contours.sheets.choice import offer
from contours.sheets.dimensions import quantity_table
from contours.sheets.judgement import description, headline, position
from contours.sheets.parts import Note, Table
from contours.sheets.remedies import region_remedies
from contours.sheets.sheet import DataSheet
from contours.sheets.typed_point import TypedPoint, at_distance, is_at_distance

if TYPE_CHECKING:
    from contours.mapping.contour import Contour

Mechanism = AATrain | PlanetarySet | CrankStage | PlanetaryWave
_ON_A_CRANK = CrankStage, PlanetaryWave


def report(
    mechanism: Mechanism, plane: str, asked: Request, brief: Sequence[str], facts: Mapping[str, Any] | None = None,
    preface: Callable[[], None] = lambda: None,
) -> int:  # fmt: skip
    """Write the files, print the answer and return the exit code: 1 unless the point is feasible as it was asked for.

    `brief` names the quantities to print where no point was asked for. `facts` open the JSON, and `preface`
    prints them.
    """
    model = wrapped(mechanism, asked.demands)
    distance = (goal := asked.goal(model, plane)).distance
    sums = {} if distance is None or isinstance(mechanism, _ON_A_CRANK) else mechanism.shift_sums(distance)
    request = asked.sheet_request(model)
    typed = None if asked.at is None else at_distance(checked(model, asked.at, plane), asked.at, distance)
    chosen = typed.verdict if typed else _choose(model, plane, goal)
    verdict = chosen if isinstance(chosen, Verdict) else None
    miss = _miss(typed, distance)
    drawings = asked.maps.files(".dxf")
    maps = dataclasses.replace(asked.maps, outputs=tuple(path for path in asked.maps.outputs if path not in drawings))
    contour = _write(model, plane, dataclasses.replace(asked, maps=maps), verdict, distance)
    if verdict is not None:
        for path in drawings:
            from contours.simulation.output import save_mesh

            (save_mesh if isinstance(mechanism, CrankStage) else save_train)(verdict, path)
        note_written(drawings)
    elif drawings:
        note("No DXF is written, since there is no point.")
    sheet = None if verdict is None else request.of(verdict)
    offers = []
    if sheet and asked.at is None and (request.files or not asked.json):
        from contours.mapping.contour import trace

        offers = list(offer(trace(model, plane), goal, sheet.verdict))
        sheet = sheet.replacing(verdict=[headline(sheet.verdict), *offers])
    if sheet and typed:
        sheet = sheet.replacing(verdict=[headline(typed.verdict), *typed.notes])
    if sheet and miss:
        whose = Text("The tables are for the distance that it has.", "Таблицы даны для её собственного расстояния.")
        # A sheet of its own would open with "Feasible".
        sheet = sheet.replacing(verdict=[Note(miss, "verdict"), Note(whose)])
    if sheet:
        request.write(sheet)
    elif request.files:
        note("No data sheet is written, since there is no point.")
    on_sheet = sheet is not None and not asked.json  # its advice has them
    remedies = [] if asked.maps.window or on_sheet else list(region_remedies(model, plane, contour.conflict))
    if asked.json:
        from contours.mapping.export import summary

        train = {"z": mechanism.z, "ratio": str(mechanism.ratio), "region": summary(contour)}
        point = _no_point(chosen, plane) if isinstance(chosen, InfeasibleError) else request.of(chosen).to_dict()
        if miss:
            point |= {"feasible": False, "violated": [*point["violated"], DISTANCE]}
        wanted = {} if distance is None else {DISTANCE: distance, **sums}
        print(_json.dumps({**(facts or {}), **train, **wanted, **point, **(typed.to_dict() if typed else {})}))
    else:
        preface()
        _print(request, contour, sheet, brief, asked, offers)
        request.print(remedies)
        if sums:
            print()
            needs = Phrase("A centre distance of {} needs:", (amount(distance or 0, MM, short),))
            request.print([Note(needs), _rounded(model, sums)])
    if isinstance(chosen, InfeasibleError) and (asked.json or not contour.is_empty):
        note(chosen.in_full())
    rounding = typed.notes if typed else ()
    if asked.json and (more := [part.words for part in (*remedies, *rounding)] + ([miss] if miss else [])):
        note(" ".join(map(english, more)))
    return 0 if verdict and not miss else 1


def _miss(typed: TypedPoint | None, distance: float | None) -> Phrase | None:
    """A sentence, where --at is off the line of --centre-distance."""
    if typed is None or distance is None or is_at_distance(typed, distance):
        return None
    verdict = typed.verdict
    own = verdict.geometry[DISTANCE]
    has = Text("no centre distance", "расстояния нет") if math.isnan(own) else amount(own, MM)
    words = (
        "Not feasible at {}: {} is off that line, and has {}.",
        "Не существует при {}: точка {} не на этой линии ({}).",
    )
    return say(*words, amount(distance, MM, short), position(verdict), has)


def _choose(model: Model, plane: str, goal: Goal) -> Verdict | InfeasibleError:
    from contours.mapping.contour import trace
    from contours.mapping.optimum import best_in

    try:
        return best_in(trace(model, plane), goal)
    except InfeasibleError as error:
        return error


def _write(model: Model, plane: str, asked: Request, verdict: Verdict | None, distance: float | None) -> Contour:
    marks = [] if verdict is None else [verdict]
    crank = isinstance(innermost(model), _ON_A_CRANK)
    if crank or asked.joint_only or not (figures := asked.maps.files(*FIGURES)):
        isolines = ["eccentricity"] if crank else []
        return map_model(
            model, plane, asked.maps, asked.figure, quiet=True, marks=marks, isolines=isolines, centre_distance=distance
        )
    rest = dataclasses.replace(asked.maps, outputs=tuple(path for path in asked.maps.outputs if path not in figures))
    contour = map_model(model, plane, rest, asked.figure, quiet=True)
    options = asked.figure.read(model, plane, size="double", centre_distance=distance)
    joint = contour if asked.maps.window else framed(model, contour)
    drawn = draw_train(model, joint, None if verdict is None else verdict.point, options)
    save_figures(drawn, figures, asked.figure.dpi)
    note_written(figures)
    return contour


def _no_point(error: InfeasibleError, plane: str) -> dict[str, Any]:
    return {"feasible": False, "point": None, "plane": plane} | error.to_dict()


def _print(
    request: SheetRequest,
    contour: Contour,
    sheet: DataSheet | None,
    brief: Sequence[str],
    asked: Request,
    offers: list[Note],
) -> None:
    if sheet and asked.names_a_point:
        request.print(sheet)
        print()
    else:
        request.print([description(contour.model, contour.plane)])
    if asked.maps.window:  # the point is chosen from the whole region
        print("Within --window:")
    print_region(contour)
    if sheet and not asked.names_a_point:
        verdict = sheet.verdict
        among = " among those with just the backlash asked for" if tight_mesh_hold(verdict.model, Goal()) else ""
        opening = Phrase("{} This point is the farthest from the boundary{}:", (headline(verdict).words, among))
        values = _rounded(verdict.model, {name: verdict.geometry[name] for name in brief})
        print()
        request.print([Note(opening, "verdict"), values, *offers], sheet.only("drawing", "measuring"))


def _rounded(model: Any, values: Mapping[str, float]) -> Table:
    return quantity_table(model, {name: round(value, 12) for name, value in values.items()})
