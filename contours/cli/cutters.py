"""`contours cutters`: which of the shop's shaper cutters make a pair, and how far each may be reground."""

from __future__ import annotations

from decimal import ROUND_CEILING, ROUND_FLOOR, Decimal
from typing import TYPE_CHECKING, Annotated

import typer

from contours import _json
from contours._files import output_path
from contours.cli._maps import note_written
from contours.cli._options import Json, PairArguments, flag_of, takes_pair
from contours.cli._output import figure, note, print_table, progress_bar
from contours.cli._point import Housing, mounted
from contours.figures.options import ENDINGS, read_dpi, read_options
from contours.model.validation import number
from contours.sheets.cells import english

if TYPE_CHECKING:
    from contours.cutters.choice import CutterChoice, Trial

List = Annotated[str, typer.Argument(metavar="LIST", help="The shop's cutters, as a table: CSV, TSV or xlsx.")]
At = Annotated[
    tuple[str, str] | None,
    typer.Option("--at", metavar="X1 X2", help="The point to be made; gives each cutter's range of diameter."),
]
Outputs = Annotated[
    list[str] | None,
    typer.Option("-o", "--output", metavar="FILE", help="The z0-x0 section (.png, .pdf, .svg, .eps). Repeatable."),
]
Lang = Annotated[str, typer.Option(metavar="en|ru", help="Language of the figure.")]
Size = Annotated[str, typer.Option(metavar="WIDTH", help="single (90 mm), double (190 mm) or millimetres.")]
Dpi = Annotated[str, typer.Option(metavar="N", help="Resolution of a PNG.")]
Encoding = Annotated[str | None, typer.Option(metavar="NAME", help="The list's encoding (default: found).")]
Sheet = Annotated[str | None, typer.Option(metavar="NAME", help="The list's sheet in a workbook (default: found).")]


@takes_pair
def command(
    source: List, arguments: PairArguments, at: At = None, json: Json = False, output: Outputs = None,
    lang: Lang = "en", size: Size = "double", dpi: Dpi = "300", encoding: Encoding = None, sheet: Sheet = None,
    centre_distance: Housing = None,
) -> int:  # fmt: skip
    """Try the shop's shaper cutters on the ring or the wheel. Exits with 0 if one makes the pair and 1 if none."""
    from contours.atlas.reading.cutter_list import read_cutters
    from contours.cutters.tooling import without_mate_tool

    options, replaced = without_mate_tool(arguments.options)
    pair, plane = mounted(PairArguments(options, arguments.plane), centre_distance)
    for text in at or ():
        number("--at", text)
    read_options(pair, plane, lang=lang, size=size)
    targets, resolution = [output_path(path, ENDINGS) for path in output or ()], read_dpi(dpi)
    cutters = read_cutters(source, encoding=encoding, sheet=sheet)
    if replaced:
        note(f"The list's cutters cut gear 2, so these are not used: {', '.join(map(flag_of, replaced))}.")
    if shared := [name for name in arguments.options if name not in options and name not in replaced]:
        note(f"The list describes its cutters, so these reach only the pinion: {', '.join(map(flag_of, shared))}.")
    from contours.cutters.choice import choose_cutters

    with progress_bar("Cutters") as progress:
        choice = choose_cutters(pair, cutters, at=at, plane=plane, progress=progress)
    _note_point(choice)
    if json:
        print(_json.dumps(choice.to_dict()))
    else:
        _print(choice)
    if targets and all(trial.contour is None for trial in choice.cutters):
        from contours.cutters.catalogue import message

        note(message("nothing_to_draw"))
    elif targets:
        from contours.cutters.figure import plot_cutters
        from contours.figures.saving import save_figure

        drawn = plot_cutters(choice, lang=lang, size=size)
        for target in targets:
            save_figure(drawn, target, dpi=resolution)
        note_written(targets)
    return 0 if choice else 1


def _note_point(choice: CutterChoice) -> None:
    from contours.cutters.tooling import pair_of

    typed = (trial.typed for trial in choice.cutters if trial.typed)
    for words in dict.fromkeys(english(part.words) for point in typed for part in point.notes):
        note(words)
    pair = pair_of(choice.model)
    if choice and choice.point and pair.tips != "standard" and None in pair.each("tip_diameter"):
        note(
            f"Under the tip rule {pair.tips} a tip diameter follows the cutter as it is reground. For blanks that are "
            "already turned, give their tip diameters."
        )


def _print(choice: CutterChoice) -> None:
    usable = sum(trial.usable for trial in choice.cutters)
    what = "the point ({:g}, {:g})".format(*choice.point) if choice.point else "the pair"
    print(f"Cutters that make {what}: {usable} of {len(choice.cutters)}.\n")
    print_table(("cutter", "usable", "z0", "x0", "diameter, mm", "area"), map(_row, choice.cutters), "llrrrr")
    if remarks := [f"{trial.name}: {words}" for trial in choice.cutters if (words := trial.reason or _life(trial))]:
        print("", *remarks, sep="\n")


def _row(trial: Trial) -> list[str]:
    area = "" if trial.area is None else f"{trial.area:.3f}" if not 0 < trial.area < 1e-3 else f"{trial.area:.1e}"
    sizes = str(trial.cutter.z0), figure(trial.x0, 3), figure(trial.cutter.diameter, 3)
    return [trial.name, "yes" if trial.usable else "no", *sizes, area]


def _life(trial: Trial) -> str:
    if (ends := trial.regrinding) is None:
        return ""
    low, high = _inwards(ends.low, ends.high)
    words = f"Works from {low} mm ({', '.join(ends.below)}) to {high} mm ({', '.join(ends.above)})."
    if (least := trial.cutter.least_diameter) is None:
        return words
    if trial.lasts:
        return f"{words} It lasts down to its least diameter, {least:g} mm."
    return f"{words} It stops making the point before its least diameter, {least:g} mm."


def _inwards(low: float, high: float) -> tuple[Decimal, Decimal]:
    """To micrometres, or finer if none lies between. An end rounded outwards would promise a diameter that fails."""
    for places in range(3, 13):
        step = Decimal(10) ** -places
        ends = Decimal(repr(low)).quantize(step, ROUND_CEILING), Decimal(repr(high)).quantize(step, ROUND_FLOOR)
        if ends[0] <= ends[1]:
            break
    return ends
