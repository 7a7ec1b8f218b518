"""`contours gear`: one gear with no mate."""

from typing import Annotated, Any

import typer

from contours import _json
from contours.cli._maps import note_written
from contours.cli._options import Json, expands, flag_of, only_given, option_parameters
from contours.cli._output import note, print_parts
from contours.cli._sheet_options import Lang, SheetArguments, takes_sheet
from contours.gears.options import OPTIONS
from contours.gears.single import GEAR_OPTIONS, gear
from contours.model.parameter import Parameter
from contours.model.units import MM, length, split_unit
from contours.model.validation import number, whole
from contours.sheets.cells import Reading, english

_KNOWN, _GAUGES = "What is known: one of these, or else no shift", "Gauges"


def _size(group: str, help: str) -> Parameter:
    return Parameter(length, group, help, unit=MM)


def _reworded(name: str, help: str) -> Parameter:
    """A pair's row, with help that speaks of one gear."""
    return OPTIONS[name]._replace(help=help).with_default_in_help()


_OWN = {
    "shift": Parameter(number, _KNOWN, "Shift coefficient."),
    "thickness": _size(_KNOWN, "Normal thickness of a tooth on the reference circle."),
    "span": _size(_KNOWN, "Span, or base tangent length."),
    "over_pins": _size(_KNOWN, "Size over two pins, or in a ring between them. Needs --pin."),
    "over_balls": _size(_KNOWN, "The same with balls, which differs on an odd helical gear. Needs --pin."),
    "span_teeth": Parameter(
        whole, _GAUGES, "Teeth to span (default: chosen; with --span, those that give the least shift)."
    ),
    "pin": _size(_GAUGES, "Pin or ball diameter (default: chosen)."),
    "tool": _reworded(
        "wheel_tool", "{default} (default), shaper, or formed (default for a ring); z0 implies a shaper."
    ),
    "z0": _reworded("z0", "Teeth of the shaper."),
    "addendum": _reworded("addendum", "Addendum in modules."),
    "tip_diameter": _reworded("tip_diameter", "Tip diameter in mm, in place of the addendum."),
    "face_width": _reworded("face_width", "Face width in mm, to see whether a helical gear can be spanned."),
}
_TABLE = _OWN | {name: OPTIONS[name] for name in GEAR_OPTIONS if name not in _OWN}


@takes_sheet()
@expands("options", option_parameters(_TABLE, {"Pair": "Gear"}, _TABLE), only_given)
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
    for name in (name for name, row in _OWN.items() if row.unit == MM and name in options):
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
