"""`contours mesh`: the teeth at one point, as they are cut and as they run."""

from typing import Annotated

import typer

from contours.cli._maps import note_written
from contours.cli._options import At, PairArguments, takes_pair
from contours.cli._output import print_parts
from contours.cli._point import Housing, checked, mounted
from contours.figures.options import read_dpi
from contours.model.validation import number

_OUTPUT = "A picture (.png, .pdf, .svg, .eps), one mesh cycle (.gif) or both outlines in mm (.dxf). Repeatable."

Outputs = Annotated[list[str], typer.Option("-o", "--output", metavar="FILE", help=_OUTPUT)]
Shown = Annotated[str | None, typer.Option(metavar="NAME", help="The condition to show, where several are violated.")]
Lang = Annotated[str, typer.Option(metavar="en|ru", help="Language of the picture.")]
NoContour = Annotated[bool, typer.Option("--no-contour", help="Leave out the contour beside the teeth.")]
Dpi = Annotated[str, typer.Option(metavar="N", help="Resolution of a PNG.")]


@takes_pair
def command(
    arguments: PairArguments, at: At, output: Outputs, condition: Shown = None, lang: Lang = "en",
    no_contour: NoContour = False, dpi: Dpi = "300", centre_distance: Housing = None,
) -> None:  # fmt: skip
    """Show the teeth at one point, with the trouble magnified and named."""
    from contours.sheets.judgement import headline
    from contours.sheets.sheet import data_sheet

    pair, plane = mounted(arguments, centre_distance)
    for text in at:  # before the simulation's libraries load
        number("--at", text)
    resolution = read_dpi(dpi)
    from contours.simulation import simulate
    from contours.simulation.output import mesh_path, read_choices, require_mesh, save_mesh

    targets = [mesh_path(path) for path in output]
    condition, lang = read_choices(pair, condition, lang)
    verdict = (typed := checked(pair, at, plane)).verdict
    simulation = simulate(verdict)
    for target in targets:
        require_mesh(simulation, target)
    sheet = data_sheet(verdict, simulation=simulation).only("simulation")
    print_parts(sheet.replacing(verdict=[headline(verdict), *typed.notes]))
    for target in targets:
        save_mesh(simulation, target, condition=condition, lang=lang, contour=not no_contour, dpi=resolution)
    note_written(targets)
