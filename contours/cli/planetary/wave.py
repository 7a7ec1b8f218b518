"""`contours planetary wave`: the whole planetary-wave mechanism."""

import dataclasses
from functools import partial
from typing import Annotated, Any, cast

import typer

from contours.cli._options import flag_of, note_remarks
from contours.cli._request import Request, at_flag, objective_flag, takes_request
from contours.cli._runner import Answer, run
from contours.cli._table_flags import option, table_flags
from contours.cli.planetary._options import ECCENTRICITY, check_eccentricity
from contours.cli.planetary._report import TrainReport
from contours.drives.planetary import CrankStage
from contours.drives.wave import PlanetaryWave, WaveDrive
from contours.drives.wave.parameters import GROUP, MECHANISM_PARAMETERS, OUTSIDE, WAVE_NAMES
from contours.remarks import pair_remarks

_BRIEF = ("eccentricity", "w0", "bending_strain", "crank_contact_ratio", "wave_contact_ratio", "coupling_contact_ratio")
_SHIFT_PER_TOOTH = 0.01


@takes_request(
    table_flags(MECHANISM_PARAMETERS),
    at_flag("X1 X2"),
    objective_flag("or the best eccentricity, strain, contact_ratio, or the crank's pressure_angle, sliding or loss"),
    ECCENTRICITY,
    gears=("pinion", "ring", "flexspline", "rigid", "coupling"),
    sweeps=True,
)
def command(
    asked: Request,
    ratio: Annotated[str, typer.Option(metavar="I", help=MECHANISM_PARAMETERS["ratio"].help, show_default=False)],
    difference: Annotated[str, typer.Option("--difference", metavar="N", help="The crank's z2 - z1.")] = "1",
    plane: Annotated[str, typer.Option(metavar="VALUE", help="The crank's: shift, iso, feed or delta.")] = "shift",
    outside: Annotated[bool, option("", OUTSIDE.help, GROUP, "--outside")] = False,
) -> int:
    """A crank stage, a wave mesh and a wave coupling on one eccentric: the crank's contour, cut by the other two.

    The ratio gives all teeth. The options of a pair are the crank's, whose --module must be some three times the
    --wave-module. Exits with 1 if there is no feasible point.

    Example: contours planetary wave --ratio 124 --z0 50 --module 3 -o mechanism.pdf
    """
    numbers: Any = ratio, difference
    crank = CrankStage.from_ratio(*numbers)
    wave = WaveDrive.from_ratio(
        crank.ratio, outside=outside, addendum=MECHANISM_PARAMETERS["flexspline_addendum"].default
    )
    mechanism = PlanetaryWave(crank, wave, flexspline_shift=round(_SHIFT_PER_TOOTH * wave.zg, 2))
    mechanism = mechanism.vary(**asked.options_to_build)
    of_crank = {name: value for name, value in asked.options_to_remark_on.items() if name not in WAVE_NAMES}
    note_remarks(pair_remarks(of_crank, mechanism.crank, flag_of))
    check_eccentricity(asked)
    return run(mechanism, asked, partial(_Report, brief=_BRIEF, facts={"output": crank.output}), plane)


class _Report(TrainReport):
    def to_json(self, answer: Answer) -> dict[str, Any]:
        from contours.drives.wave.remedies import module_ratios

        ratios = module_ratios(cast(PlanetaryWave, self.mechanism), self.task.plane)
        return {**self.facts, "module_ratios": dataclasses.asdict(ratios), **super().to_json(answer)}
