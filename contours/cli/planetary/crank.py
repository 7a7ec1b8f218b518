"""`contours planetary crank`: the crank-planetary stage of a planetary-wave mechanism."""

from typing import Annotated, Any

import typer

from contours.cli._options import flag_of, note_remarks, option_parameters
from contours.cli.planetary._options import Request, takes_options, takes_stage_request
from contours.cli.planetary._report import report
from contours.drives.planetary import CrankStage
from contours.gears.options import OPTIONS
from contours.model.units import length
from contours.remarks import pair_remarks

_BRIEF = ("eccentricity", "working_pressure_angle", "contact_ratio")
_RATIO_HELP = "Speed of the crank over the ring's; negative, over the pinion's with the ring fixed."


@takes_stage_request
@takes_options(option_parameters(n for n, o in OPTIONS.items() if o.group != "Teeth" and not n.startswith("wheel")))
def command(
    asked: Request,
    options: dict[str, Any],
    ratio: Annotated[str, typer.Option(metavar="I", help=_RATIO_HELP, show_default=False)],
    difference: Annotated[str, typer.Option("--difference", "--tooth-difference", metavar="N", help="z2 - z1.")] = "1",
    plane: Annotated[str, typer.Option(metavar="VALUE", help="Coordinates: shift, iso, feed or delta.")] = "shift",
) -> int:
    """One internal pair on a crank: its teeth, its contour, and the eccentricity that the wave stage must share.

    Exits with 1 if there is no feasible point. Example: contours planetary crank --ratio 124 --z0 50 -o crank.pdf
    """
    numbers: Any = ratio, difference
    stage = CrankStage.from_ratio(*numbers).vary(**options)
    note_remarks(pair_remarks(options, stage, flag_of))
    plane = stage.resolve_plane(plane)
    if asked.centre_distance is not None:
        length("eccentricity", asked.centre_distance, above=0)
    asked.validate(stage, plane)
    return report(stage, plane, asked, _BRIEF, {"output": stage.output})
