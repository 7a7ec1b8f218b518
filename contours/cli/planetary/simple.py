"""`contours planetary simple`: the joint region of a sun, its planets and a ring, and their teeth for a ratio."""

from dataclasses import replace
from functools import partial
from pathlib import Path
from typing import Annotated, Any, cast

import typer

from contours import _json
from contours.cli._goal_options import GoalArguments
from contours.cli._options import flag_of, note_remarks
from contours.cli._request import Request
from contours.cli._runner import run
from contours.cli._shortlist import PANEL, SIZES, ListArguments, print_list, report_nothing, takes_list
from contours.cli._table_flags import option, table_flags
from contours.cli.planetary._options import goal_before_search, takes_train
from contours.cli.planetary._report import TrainReport
from contours.drives.planetary import PlanetarySet
from contours.drives.planetary.parameters import SET_PARAMETERS
from contours.drives.planetary.sets import MOST_TEETH, SetSearch
from contours.model.errors import InputError
from contours.model.wrapper import innermost
from contours.remarks import idle_heights, long_teeth, unlike_tools
from contours.sheets.cells import exact

_BRIEF = (
    "centre_distance", "shift_ring", "sun_planet_working_pressure_angle", "planet_ring_working_pressure_angle",
    "sun_planet_contact_ratio", "planet_ring_contact_ratio", "tip_diameter_planet",
)  # fmt: skip


def _teeth(metavar: str, help: str) -> Any:
    return typer.Argument(metavar=metavar, help=help, show_default=False)


Sun = Annotated[str | None, _teeth("SUN", "Teeth of the sun. Leave out all three with --ratio.")]
Planet = Annotated[str | None, _teeth("PLANET", "Teeth of each planet.")]
Ring = Annotated[
    str | None, _teeth("RING", "Teeth of the ring; need not be SUN + 2 PLANET. A negative number implies --iso.")
]
_RATIO = "Search for the teeth: 1 + RING / SUN. Only then may sizes be lists, and --centre-distance a range 40..45."
Ratio = Annotated[str | None, option("I", _RATIO, PANEL)]


@takes_train([*table_flags(SET_PARAMETERS), *SIZES], "XSUN XPLANET", ("sun", "planet", "ring"))
@takes_list(f"default {MOST_TEETH}", "Map this line of the list (default 1).")
def command(
    asked: Request, listing: ListArguments, sun: Sun = None, planet: Planet = None,
    ring: Ring = None, ratio: Ratio = None,
) -> int:  # fmt: skip
    """Sun, planet and ring: map the shifts at which both meshes exist and the planets fit, or find teeth for a ratio.

    Exits with 1 if there is no feasible point. Example: contours planetary simple 18 27 72 --z0 25 -o set.pdf
    """
    if (ratio is None and ring is None) or (ratio is not None and sun is not None):
        raise InputError("Give the teeth SUN PLANET RING, or else --ratio to search for them.", "ratio")
    if ratio is not None:
        return _search(asked, listing, ratio)
    for name in listing.given:
        raise InputError(f"{flag_of(name)} belongs to a search; give --ratio in place of the teeth.", name)
    gears = PlanetarySet(18, 27, 72).vary(z_sun=sun, z_planet=planet, z_ring=ring, **asked.options_to_build)
    _note(asked.options, gears)
    return run(gears, asked, partial(TrainReport, brief=_BRIEF, facts={"planets": gears.planets}))


def _note(options: dict[str, Any], gears: PlanetarySet) -> None:
    sun_mesh, ring_mesh = gears.pairs.values()
    note_remarks(idle_heights({"addendum": None} if "addendum" in options else {}, gears.tips, flag_of))
    note_remarks(long_teeth({n: value for n, value in options.items() if not n.startswith("ring_")}, sun_mesh, flag_of))
    note_remarks(unlike_tools(options, dict(zip(ring_mesh.gear_names, ring_mesh.tools, strict=True)), flag_of))


def _search(asked: Request, listing: ListArguments, ratio: str) -> int:
    if asked.at is not None:
        raise InputError("Give --at or --ratio, not both: a point belongs to one set of teeth.", "at")
    goal = {
        "centre_distance": asked.centre_distance,
        "objective": asked.objective and asked.objective.replace("-", "_"),
    }
    search = SetSearch(ratio, asked.options | asked.demands | listing.wanted | asked.aim.given | goal)
    pattern, distance = cast(PlanetarySet, innermost(search.pattern)), search.goal.distance
    _note(asked.options, pattern)
    plain = replace(asked, objective=None, aim=GoalArguments({}), centre_distance=repr(distance) if distance else None)
    goal_before_search(pattern, plain)
    listing.refuse_beside([*asked.maps.outputs, *map(Path, asked.sheet_flags.files or ())])

    found, line, units = listing.found(search, asked.figure), listing.pick or 1, asked.sheet_flags.units
    facts = found.to_dict() | {"pick": line if found else None, "planets": pattern.planets}
    if not found:
        report_nothing(search, found, units)
        if asked.json:
            print(_json.dumps(facts | {"feasible": False, "point": None}))
        return 1

    def preface() -> None:
        print_list(search, found, units)
        print(f"\nNo. {line}: ", end="")

    verdict = found[line - 1]
    if asked.names_a_point or search.is_narrowed:  # otherwise the report chooses the same point
        plain = replace(plain, at=(exact(verdict.point[0]), exact(verdict.point[1])))
    return run(innermost(verdict.model), plain, partial(TrainReport, brief=_BRIEF, facts=facts, preface=preface))
