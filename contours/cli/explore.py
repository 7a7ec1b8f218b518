"""`contours explore`: the live page."""

import threading
import webbrowser
from typing import Annotated, Any
from urllib.parse import urlencode

import typer

from contours.cli._options import PairArguments, takes_pair_flags
from contours.cli._output import note
from contours.cli._section_options import COORDINATES, SectionArguments, takes_section
from contours.mapping.axes import coordinate
from contours.mapping.comparison import variants
from contours.mapping.storage import load_header
from contours.model import Model
from contours.model.errors import InputError
from contours.model.text import LANGUAGES
from contours.model.validation import choice, shown, whole
from contours.options import DEMANDS, options_of, spread_tolerances
from contours.sections.typed import axis_names

_USUAL = {"z1": "20", "z2": "40"}
_NO_SECTION = SectionArguments(None, {})

Start = Annotated[
    list[str] | None,
    typer.Argument(metavar="START", help="The teeth Z1 Z2 (default 20 40), or a saved map or sweep, FILE.nc."),
]
At = Annotated[tuple[str, str] | None, typer.Option(metavar="X1 X2", help="The point to start with, on the two axes.")]
Port = Annotated[str | None, typer.Option(metavar="N", help="Port on 127.0.0.1 (default 8765 if free; 0 for any).")]
NoBrowser = Annotated[bool, typer.Option("--no-browser", help="Only print the address.")]
Lang = Annotated[str, typer.Option(metavar="en|ru", help="Language that the page opens in.")]


def _query(options: dict[str, Any]) -> list[tuple[str, str]]:
    options = spread_tolerances(options)
    texts = {name: DEMANDS[name].read(name, value) if name in DEMANDS else value for name, value in options.items()}
    return [(name, str(value).replace("−", "-").removesuffix(".0")) for name, value in texts.items()]


def _case(model: Model) -> dict[str, Any]:
    """Its options; for a section, with its `axes` and the shifts that it holds."""
    from contours.sections.model import Section

    if not isinstance(model, Section):
        return options_of(model)
    return options_of(model.model) | {"axes": f"{model.first},{model.second}", **dict(model.hold)}


def _saved(path: str) -> tuple[list[dict[str, Any]], str]:
    """The `_case` of each of its models, and its plane."""
    from contours.explorer.view import MOST_PINNED
    from contours.sections.model import Section

    header = load_header(path)
    found = variants(header.model, header.sweep) if header.sweep else []
    models = [variant.model for variant in found if variant.model] or [header.model]
    if len(models) > MOST_PINNED + 1:
        note(f"The page starts with the first {MOST_PINNED + 1} of the file's {len(models)} cases.")
    if isinstance(header.model, Section) and header.model.ranges:
        note("The page seeks the region over the usual ranges of the axes, not over the file's.")
    return [_case(model) for model in models[: MOST_PINNED + 1]], header.plane


def _split(case: dict[str, Any], section: SectionArguments) -> tuple[dict[str, Any], SectionArguments]:
    """The options of a case, and its section as the flags change it."""
    from contours.atlas.sectioning import is_section, read_hold  # help does without the atlas

    axes = section.axes or case.get("axes")
    held = {name: case[name] for name in COORDINATES if name in case and name not in axis_names(axes)}
    held |= read_hold("; ".join(f"{name}={value}" for name, value in section.hold.items()))
    options = {name: value for name, value in case.items() if name not in (*COORDINATES, "axes")}
    return options, SectionArguments(axes if held or is_section(axes) else None, held)


def _held(section: SectionArguments) -> list[tuple[str, str]]:
    from contours.atlas.sectioning import hold_text

    return [("hold", hold_text(section.hold))] if section.hold else []


def start_query(
    start: list[str], arguments: PairArguments, at: tuple[str, str] | None, section: SectionArguments = _NO_SECTION
) -> str:
    """Flags beside a file change its pair. The other cases of a sweep are pinned."""
    if len(start) > 2 or (len(start) == 1 and start[0].lstrip("−").isdigit()):
        raise InputError(f"Give both z1 and z2, or one .nc file, or nothing; not {shown(' '.join(start))}.", "z2")
    teeth: dict[str, Any] = dict(zip(_USUAL, start, strict=True)) if len(start) == 2 else _USUAL
    (first, *others), saved_plane = _saved(start[0]) if len(start) == 1 else ([teeth], None)
    first, own = _split(first, section)
    options = spread_tolerances(first) | spread_tolerances(arguments.options)
    if "require" in first:
        options["require"] = [first["require"], *arguments.options.get("require", ())]
    model, plane = own.pair(PairArguments(options, arguments.plane or saved_plane)).build()
    query = _query(options) + [("plane", plane)] * (plane != model.resolve_plane(None))
    query += [("axes", ",".join(axis_names(own.axes))), *_held(own)] if own.axes else []
    for place, (axis, x) in enumerate(zip(own.of(model, plane).axes(plane), at or (), strict=False), 1):
        value = coordinate(axis, x)
        query.append((f"at{place}" if own.axes else axis.name, repr(round(value) if axis.whole else value)))
    for other, its in (_split(other, SectionArguments(own.axes, {})) for other in others):
        query.append(("pinned", urlencode(_query(other) + _held(its))))
    return urlencode(query)


@takes_section
@takes_pair_flags
def command(
    arguments: PairArguments, section: SectionArguments, start: Start = None, at: At = None, port: Port = None,
    no_browser: NoBrowser = False, lang: Lang = "en",
) -> None:  # fmt: skip
    """Open a page in the browser whose sliders move the contour.

    Example: contours explore 49 50 --internal --z0 25
    """
    lang, wanted = choice("lang", lang, LANGUAGES), None if port is None else whole("port", port, 0, 65535)
    query = start_query(start or [], arguments, at, section)
    from contours.explorer.listening import address, listen

    with listen(wanted) as listener:
        from contours.explorer.server import server

        ready = server(query, lang)
        print(address(listener), flush=True)
        note("Press Ctrl+C to stop.")
        if not no_browser:  # in a thread, since a text browser would not return
            threading.Thread(target=webbrowser.open, args=[address(listener)], daemon=True).start()
        ready.run([listener])
