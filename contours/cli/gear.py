"""`contours gear`: one gear with no mate."""

from typing import Annotated, Any

import typer

from contours import _json
from contours.cli._figure_options import parameter
from contours.cli._maps import note_written
from contours.cli._options import Json, expands, flag_of, only_given, option_parameters
from contours.cli._output import note, print_parts
from contours.cli._sheet_options import Lang, SheetArguments, takes_sheet
from contours.gears.single import GEAR_OPTIONS, gear
from contours.model.units import split_unit
from contours.sheets.cells import Reading, english

_KNOWN, _GAUGES = "What is known: one of these, or else no shift", "Gauges"
_OWN = (
    ("shift", "X", "Shift coefficient.", _KNOWN),
    ("thickness", "MM", "Normal thickness of a tooth on the reference circle.", _KNOWN),
    ("span", "MM", "Span, or base tangent length.", _KNOWN),
    ("over_pins", "MM", "Size over two pins, or in a ring between them. Needs --pin.", _KNOWN),
    ("over_balls", "MM", "The same with balls, which differs on an odd helical gear. Needs --pin.", _KNOWN),
    ("span_teeth", "N", "Teeth to span (default: chosen; with --span, those that give the least shift).", _GAUGES),
    ("pin", "MM", "Pin or ball diameter (default: chosen).", _GAUGES),
    ("tool", "VALUE", "rack (default), shaper, or formed (default for a ring); z0 implies a shaper.", "Tools"),
    ("z0", "N", "Teeth of the shaper.", "Tools"),
    ("addendum", "X", "Addendum in modules (default 1).", "Gear"),
    ("tip_diameter", "MM", "Tip diameter in mm, in place of the addendum.", "Drawing"),
    ("face_width", "MM", "Face width in mm, to see whether a helical gear can be spanned.", "Drawing"),
)
_SHARED = [name for name in GEAR_OPTIONS if name not in (row[0] for row in _OWN)]


@takes_sheet()
@expands(
    "options",
    [*(parameter(name, str, *row) for name, *row in _OWN), *option_parameters(_SHARED, {"Pair": "Gear"})],
    only_given,
)
def command(
    options: dict[str, Any],
    sheet_flags: SheetArguments,
    teeth: Annotated[str, typer.Argument(metavar="Z", help="Teeth. A negative number is an ISO ring.")],
    internal: Annotated[bool, typer.Option("--internal", help="A ring with internal teeth.")] = False,
    json: Json = False,
    lang: Lang = None,
) -> None:
    """One gear with no mate: from its shift, thickness, span or size over pins to the others.

    A length may have a unit: mm, in or um. Example: contours gear 45 --dp 8 --thickness 0.2124in --pin 0.216in
    """
    from contours.sheets.one_gear import assumed_shift, gear_sheet
    from contours.sheets.sheet import sheet_path

    reading = Reading(lang or "en", sheet_flags.units)
    files = tuple(dict.fromkeys(map(sheet_path, sheet_flags.files or ())))
    for name in (name for name, metavar, *_ in _OWN if metavar == "MM" and name in options):
        if ("dp" in options or reading.units == "in") and not split_unit(options[name])[1]:
            note(f"{flag_of(name)} {options[name]} is in millimetres; for inches, write {options[name]}in.")
    sizes = gear(teeth, internal=internal, **options)
    sheet = gear_sheet(sizes, lang=reading.lang, units=reading.units)
    for path in files:
        sheet.save(path)
    note_written(files)
    if json:
        print(_json.dumps(sheet.to_dict()))
        for part in assumed_shift(sizes):
            note(english(part.words))
    else:
        print_parts(sheet, units=reading.units)
