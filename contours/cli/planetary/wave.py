"""`contours planetary wave`: the whole planetary-wave mechanism."""

import dataclasses
from typing import Annotated, Any

import typer

from contours.cli import _wave_options
from contours.cli._comparisons import PanelArguments, compare_model, takes_panels
from contours.cli._figure_options import parameter
from contours.cli._options import flag_of, note_remarks, option_parameters
from contours.cli._wave_options import OUTSIDE_HELP, PANEL, Sweeps
from contours.cli.planetary._options import Request, takes_options, takes_wave_request
from contours.cli.planetary._report import report
from contours.drives.planetary import CrankStage
from contours.drives.wave import PlanetaryWave, WaveDrive
from contours.drives.wave.mechanism import WAVE_OPTIONS
from contours.gears.options import OPTIONS
from contours.model.errors import InputError
from contours.model.units import length
from contours.remarks import pair_remarks

_RATIO_HELP = "Of both stages. 124 gives a crank of 123/124 and a wave mesh of 246/248."
_BRIEF = ("eccentricity", "w0", "bending_strain", "crank_contact_ratio", "wave_contact_ratio", "coupling_contact_ratio")
# The coupling needs a deeper engagement than a wave drive alone, and so a higher tooth.
_ADDENDUM, _SHIFT_PER_TOOTH = 0.9, 0.01
_OWN = (
    ("flexspline_shift", "Shift of the flexspline (default: a hundredth of its teeth)."),
    ("flexspline_addendum", f"Addendum of the flexspline in modules (default {_ADDENDUM})."),
    ("coupling_depth", "Depth of engagement of the coupling in modules (default 1.8)."),
    ("coupling_contact_ratio", "Least contact ratio of the coupling (default: the wave mesh's)."),
)
_OPTIONS = {
    each.name: each
    for each in (
        *option_parameters(n for n, o in OPTIONS.items() if o.group != "Teeth" and not n.startswith("wheel")),
        *_wave_options.wave_parameters(WAVE_OPTIONS),
        *(parameter(name, str, "X", words, PANEL) for name, words in _OWN),
        *_wave_options.tool_parameters(("flexspline", "rigid", "coupling")),
    )
}


@takes_panels
@takes_wave_request
@takes_options(_OPTIONS.values())
def command(
    asked: Request,
    layout: PanelArguments,
    options: dict[str, Any],
    ratio: Annotated[str, typer.Option(metavar="I", help=_RATIO_HELP, show_default=False)],
    difference: Annotated[str, typer.Option("--difference", metavar="N", help="The crank's z2 - z1.")] = "1",
    plane: Annotated[str, typer.Option(metavar="VALUE", help="The crank's: shift, iso, feed or delta.")] = "shift",
    outside: Annotated[bool, typer.Option("--outside", help=OUTSIDE_HELP, rich_help_panel=PANEL)] = False,
    sweep: Sweeps = None,
) -> int:
    """A crank stage, a wave mesh and a wave coupling on one eccentric: the crank's contour, cut by the other two.

    The ratio gives all teeth. The options of a pair are the crank's, whose --module must be some three times the
    --wave-module. Exits with 1 if there is no feasible point.

    Example: contours planetary wave --ratio 124 --z0 50 --module 3 -o mechanism.pdf
    """
    numbers: Any = ratio, difference
    crank = CrankStage.from_ratio(*numbers)
    wave = WaveDrive.from_ratio(crank.ratio, outside=outside, addendum=_ADDENDUM)
    mechanism = PlanetaryWave(crank, wave, flexspline_shift=round(_SHIFT_PER_TOOTH * wave.zg, 2))
    mechanism = mechanism.vary(**options | _wave_options.first_shapers(sweep))
    of_crank = {name: value for name, value in options.items() if name not in WAVE_OPTIONS}
    note_remarks(pair_remarks(_wave_options.with_swept(of_crank, sweep), mechanism.crank, flag_of))
    plane = mechanism.resolve_plane(plane)
    if sweep:
        idle: dict[str, Any] = {
            "--at": asked.at,
            "--objective": asked.objective,
            "--eccentricity": asked.centre_distance,
        }
        idle |= {"--sheet": asked.sheet_flags.files, **dict.fromkeys(map(flag_of, asked.aim.given), "given")}
        model, values = _wave_options.swept(mechanism, options, asked.demands, sweep, idle)
        compare_model(model, plane, values, asked.maps, layout, asked.figure, json=asked.json)
        return 0
    if layout.panels:
        raise InputError("--panels shows the cases of a --sweep, and there is none.", "panels")
    if asked.centre_distance is not None:
        length("eccentricity", asked.centre_distance, above=0)
    asked.validate(mechanism, plane)
    facts: dict[str, Any] = {"output": crank.output}
    if asked.json:
        from contours.drives.wave.remedies import module_ratios

        facts["module_ratios"] = dataclasses.asdict(module_ratios(mechanism, plane))
    return report(mechanism, plane, asked, _BRIEF, facts)
