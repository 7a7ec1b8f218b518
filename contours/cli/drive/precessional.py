"""`contours drive precessional`."""

from functools import partial
from typing import TYPE_CHECKING, Annotated, Any

import numpy as np

from contours.cli._options import flag_of
from contours.cli._request import Request, objective_flag, takes_request
from contours.cli._runner import Answer, run
from contours.cli._table_flags import option, table_flags
from contours.cli.drive._report import DesignReport
from contours.drives.precessional import PrecessionalDrive, Surface, plot_surface
from contours.drives.precessional.parameters import FORM, PARAMETERS
from contours.model import Floats, Window
from contours.model.errors import InputError
from contours.model.verdict import Verdict
from contours.sheets.cells import dimension

if TYPE_CHECKING:
    from contours.mapping.contour import Contour

_BORDER = 0.25  # room beside the region on the map, as a share of its width


@takes_request(
    table_flags({"form": FORM, **PARAMETERS}),
    objective_flag("contact_ratio or specific_sliding"),
    drawings={"surface": "The satellite's tooth and its contact lines"},
)
def command(
    asked: Request,
    nutation: Annotated[str | None, option("DEG", "Angle between the axes of the wheel and the satellite.")] = None,
    roller_radius: Annotated[str | None, option("MM", "Radius of a roller, mm.")] = None,
    shift: Annotated[str | None, option("X", "Shift of the involute wheel; positive is outwards.")] = None,
) -> int:
    """A precessional drive: a cylindrical wheel, and a satellite that an inclined crank rocks inside it.

    Give --nutation with --roller-radius or --shift, or have them chosen; -o writes the map of both.
    Exits with 1 if not feasible.

    Example: contours drive precessional --nutation 0.8 --roller-radius 2.5 -o map.png --surface tooth.png
    """
    options = dict(asked.options)
    drive = PrecessionalDrive(options.pop("form", FORM.default)).vary(**options)
    if drive.form == "roller" and drive.pressure_angle != PrecessionalDrive.pressure_angle:
        raise InputError("--pressure-angle is for --form involute; rollers have none.", "pressure_angle")
    teeth, axis = {"roller_radius": roller_radius, "shift": shift}, drive.axes(drive.planes[0])[1].name
    for name in teeth:
        if name != axis and teeth[name] is not None:
            raise InputError(f"--form {drive.form} takes {flag_of(axis)}, not {flag_of(name)}.", name)
    return run(drive, asked.with_point({"nutation": nutation, axis: teeth[axis]}, "--nutation"), _Report)


def _framed(verdict: Verdict, contour: "Contour") -> Window:
    """The region takes a small part of the range of nutation, so the map closes in on it and the design."""
    (least, most), second = contour.window
    low, high = np.sort([*contour.region.bounds[::2], verdict.point[0]])[[0, -1]].tolist()
    first = max(least, low - _BORDER * (high - low)), min(most, high + _BORDER * (high - low))
    return first, second


class _Report(DesignReport[PrecessionalDrive]):
    isolines = ("contact_ratio",)
    frame = _framed

    def fallback(self) -> tuple[float, float]:
        """The middle of the map shows what fails, and by how much."""
        first, second = (float(f"{(axis.low + axis.high) / 2:.3g}") for axis in self.mechanism.axes(self.task.plane))
        return first, second

    def draw_design(self, point: tuple[float, float]) -> None:
        drive = self.mechanism
        self.save_drawing("surface", partial(plot_surface, drive, *point), lambda: _columns(drive.surface(*point)))

    def more_json(self, verdict: Verdict) -> dict[str, Any]:
        return {"trimmed_contact_ratio": self.mechanism.surface(*verdict.point).contact_ratio}

    def print(self, answer: Answer) -> None:
        super().print(answer)
        if answer.verdict is not None and np.isnan(answer.verdict.geometry["contact_ratio"]):
            left = self.mechanism.surface(*answer.verdict.point).contact_ratio
            print(f"\nWhat is left of the flank has a contact ratio of {dimension(left)}.")


def _columns(flank: Surface) -> dict[str, Floats]:
    """A row for each point that is on the tooth."""
    kept = ~np.isnan(flank.heights)
    line, section = np.nonzero(kept)
    columns = {"crank_deg": flank.crank[line], "section_mm": flank.sections[section]}
    for pattern, vectors in (
        ("{}_mm", flank.points),
        ("normal_{}", flank.normals),
        ("velocity_{}_mm_per_rad", flank.velocities),
        ("acceleration_{}_mm_per_rad2", flank.accelerations),
    ):
        columns |= {pattern.format(axis): values for axis, values in zip("xyz", vectors[kept].T, strict=True)}
    return columns | {"specific_sliding": flank.specific_sliding[kept]}
