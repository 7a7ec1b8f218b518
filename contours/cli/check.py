"""`contours check`: the verdict and the data sheet at one point."""

from typing import Annotated

import typer

import contours
from contours import _json
from contours.cli._options import At, Json, PairArguments, takes_pair
from contours.cli._output import note
from contours.cli._point import Housing, checked, mounted
from contours.cli._section_options import SectionArguments, takes_section
from contours.cli._sheet_options import Lang, SheetArguments, takes_pair_sheet
from contours.sheets.cells import english

Simulate = Annotated[bool, typer.Option("--simulate", help="Also cut and roll the teeth, as a second opinion.")]


@takes_pair_sheet
@takes_section
@takes_pair
def command(
    arguments: PairArguments, sheet_flags: SheetArguments, at: At, simulate: Simulate = False, json: Json = False,
    *, section: SectionArguments, centre_distance: Housing = None, lang: Lang = None,
) -> int:  # fmt: skip
    """Judge one point and print its data sheet. Exits with 0 if it is feasible and 1 if not."""
    from contours.sheets.judgement import headline

    pair, plane = mounted(section.pair(arguments), centre_distance)
    request = sheet_flags.read(pair, lang)
    verdict = (typed := checked(section.of(pair, plane), at, plane)).verdict
    simulation = contours.simulate(verdict) if simulate else None
    sheet = request.of(verdict, simulation=simulation).replacing(verdict=[headline(verdict), *typed.notes])
    request.write(sheet)
    if json:
        seen = {"simulation": simulation.to_dict()} if simulation else {}
        print(_json.dumps(sheet.to_dict() | typed.to_dict() | seen))
        for part in typed.notes:
            note(english(part.words))
    else:
        request.print(sheet, [headline(verdict)])  # the first one has scrolled away by now
    return 0 if verdict.feasible else 1
