"""`contours planetary crank`: the crank-planetary stage of a planetary-wave mechanism."""

from functools import partial
from typing import Annotated, Any

import typer

from contours.cli._options import flag_of, note_remarks
from contours.cli._request import Request, at_flag, objective_flag, takes_request
from contours.cli._runner import run
from contours.cli._table_flags import table_flags
from contours.cli.planetary._options import DXF, ECCENTRICITY, check_eccentricity
from contours.cli.planetary._report import TrainReport
from contours.drives.planetary import CrankStage
from contours.gears.options import OPTIONS
from contours.remarks import pair_remarks

_BRIEF = ("eccentricity", "working_pressure_angle", "contact_ratio")
_RATIO_HELP = "Speed of the crank over the ring's; negative, over the pinion's with the ring fixed."


@takes_request(
    table_flags({name: row for name, row in OPTIONS.items() if not name.startswith("wheel_")}),
    at_flag("X1 X2"),
    objective_flag("or the best eccentricity, pressure_angle, contact_ratio, sliding or loss"),
    ECCENTRICITY,
    gears=("pinion", "ring"),
    endings=DXF,
)
def command(
    asked: Request,
    ratio: Annotated[str, typer.Option(metavar="I", help=_RATIO_HELP, show_default=False)],
    difference: Annotated[str, typer.Option("--difference", "--tooth-difference", metavar="N", help="z2 - z1.")] = "1",
    plane: Annotated[str, typer.Option(metavar="VALUE", help="Coordinates: shift, iso, feed or delta.")] = "shift",
) -> int:
    """One internal pair on a crank: its teeth, its contour, and the eccentricity that the wave stage must share.

    Exits with 1 if there is no feasible point. Example: contours planetary crank --ratio 124 --z0 50 -o crank.pdf
    """
    numbers: Any = ratio, difference
    stage = CrankStage.from_ratio(*numbers).vary(**asked.options_to_build)
    note_remarks(pair_remarks(asked.options, stage, flag_of))
    check_eccentricity(asked)
    return run(stage, asked, partial(TrainReport, brief=_BRIEF, facts={"output": stage.output}), plane)
