"""The files that the page offers. Each is made in memory."""

from collections.abc import Callable
from functools import partial
from pathlib import Path

from contours.explorer.catalogue import message
from contours.explorer.point import present_sheet
from contours.explorer.view import View, mechanism_of, pair_of
from contours.figures.options import read_options
from contours.figures.plot import draw
from contours.figures.saving import figure_bytes
from contours.gears.tolerances.model import find_toleranced
from contours.mapping.comparison import compare
from contours.mapping.grid import evaluate
from contours.mapping.storage import netcdf_in_memory
from contours.model.errors import InputError
from contours.sheets.cells import Reading
from contours.sheets.spreadsheet import require_xlsx
from contours.simulation import simulate
from contours.simulation.dxf import dxf_bytes, in_mesh, require_ezdxf
from contours.simulation.output import require_mesh

_POINTS, _TOLERANCED_POINTS = 801, 201  # a toleranced point costs dozens of plain ones
_COSTLY_POINTS = 101  # each takes a search for the free shifts
_MOST_TEETH = 1000
_DXF = Path("gears.dxf")


def _figure(kind: str, view: View) -> bytes:
    return figure_bytes(draw(view.traced(view.window), view.figure(**view.marks)), kind)


def _comparison(view: View) -> bytes:
    if not view.sweep:
        raise InputError(message("not_a_sweep"), "pinned")
    options = read_options(view.model, view.plane, lang=view.lang, **view.marks)
    return figure_bytes(draw(compare(view.model, view.sweep, view.plane, window=view.window), options), "pdf")


def _sheet(ending: str, view: View) -> bytes:
    if ending == ".xlsx":
        require_xlsx()
    return present_sheet(view)._document(ending, Reading(view.lang, view.units))


def _map(view: View) -> bytes:
    points = _TOLERANCED_POINTS if find_toleranced(mechanism_of(view.model)) else _POINTS
    points = _COSTLY_POINTS if view.model._is_costly() else points
    return netcdf_in_memory(evaluate(view.model, view.plane, window=view.window or view.contour.window, points=points))


def _outlines(view: View) -> bytes:
    require_ezdxf(_DXF)
    gears = view.model._underlying(view.verdict)
    pair = pair_of(gears.model)
    if max(pair.z1, pair.z2) > _MOST_TEETH:
        raise InputError(message("too_many_teeth", most=_MOST_TEETH), "path")
    simulation = simulate(gears)
    require_mesh(simulation, _DXF)
    assert simulation._layout.mesh is not None
    return dxf_bytes(in_mesh(simulation._layout.mesh), pair.module)


FILES: dict[str, Callable[[View], bytes]] = {
    **{f"contour.{kind}": partial(_figure, kind) for kind in ("pdf", "svg", "eps", "png")},
    "comparison.pdf": _comparison,
    **{f"sheet{ending}": partial(_sheet, ending) for ending in (".pdf", ".html", ".xlsx", ".csv")},
    "map.nc": _map,
    _DXF.name: _outlines,
}
MEDIA_TYPES = {
    ".pdf": "application/pdf", ".svg": "image/svg+xml", ".eps": "application/postscript", ".png": "image/png",
    ".html": "text/html", ".xlsx": "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet",
    ".csv": "text/csv", ".nc": "application/x-netcdf", ".dxf": "image/vnd.dxf",
}  # fmt: skip
"""The table of `mimetypes` differs between systems, and libraries add to it as they are imported."""
