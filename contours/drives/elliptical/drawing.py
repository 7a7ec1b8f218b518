"""Drawings of the elliptical drive's centrodes and motion. Matplotlib loads with the first one."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any, NamedTuple

import numpy as np

from contours.drives._given import require_drive
from contours.drives._words import stated
from contours.drives.elliptical.centrodes import Centrode, Points
from contours.drives.elliptical.drive import EllipticalDrive
from contours.model.text import LANGUAGES, Text
from contours.model.units import DEGREES, MM
from contours.model.validation import choice, number

if TYPE_CHECKING:
    from matplotlib.figure import Figure

_RINGS = Text("fixed ring", "неподвижное колесо"), Text("output ring", "выходное колесо")
_ELLIPSE = Text("its ellipse", "его эллипс")
_GRAPHS = (
    ("position", Text(r"angle $\varphi$", r"угол $\varphi$"), DEGREES),
    ("speed", Text(r"speed $d\varphi/d\theta$", r"скорость $d\varphi/d\theta$"), ""),
    ("acceleration", Text(r"acceleration $d^2\varphi/d\theta^2$", r"ускорение $d^2\varphi/d\theta^2$"), ""),
)


class _Mesh(NamedTuple):
    ring: Points
    ellipse: Points
    pitch_point: complex


def _meshes(drive: EllipticalDrive, e: float, carrier: float) -> list[_Mesh]:
    """The fixed and the output mesh in place, with the carrier's angle in radians."""
    ellipse, ring = (rows[:, 0] + 1j * rows[:, 1] for rows in drive.centrodes(e))
    planet, arm = Centrode(e).polar(Centrode(e, drive.lobes).parameter(carrier))[1], np.exp(1j * carrier)
    output = np.radians(drive.motion(e, np.degrees(carrier)).position) - np.pi / drive.lobes
    meshes = []
    for ring_angle, facing in ((0, planet), (output, planet + np.pi)):
        reach = drive.semi_major * Centrode(e).polar(Centrode(e).parameter(facing))[0]
        placed = drive.centre_distance(e) + np.append(ellipse * np.exp(-1j * facing), reach)
        meshes.append(_Mesh(ring * np.exp(1j * ring_angle), arm * placed[:-1], arm * placed[-1]))
    return meshes


def _caption(drive: EllipticalDrive, eccentricity: float, lang: str) -> list[str]:
    require_drive(drive, EllipticalDrive)
    lang, distance = choice("lang", lang, LANGUAGES), drive.centre_distance(eccentricity)
    shape = stated(lang, "e", number("eccentricity", eccentricity)), stated(lang, "h", float(f"{distance:.4g}"), MM)
    return [*drive.caption(drive.planes[0], lang)[:3], *shape]


def plot_centrodes(
    drive: EllipticalDrive, eccentricity: float, *, carrier: float = 0.0, lang: str = "en",
    size: str | float = "single", figure: Any = None,
) -> Figure:  # fmt: skip
    """Both rings and both ellipses, with the carrier at an angle in degrees. Dots mark the pitch points.

    `figure` is an empty figure or subfigure to draw on, best with constrained layout. Without it there is a new one.
    """
    caption, carrier = _caption(drive, eccentricity, lang), number("carrier", carrier)

    from contours.drives._page import page
    from contours.figures import style

    meshes = _meshes(drive, number("eccentricity", eccentricity), np.radians(carrier))
    focus = drive.centre_distance(eccentricity) * np.exp(1j * np.radians(carrier))
    with page(size, 1.06, lang, caption, given=figure) as sheet:
        ax = sheet.figure.add_subplot(aspect="equal")
        style.dress(ax, sheet.lang)
        for mesh, colour, dashes, ring in zip(meshes, style.PALETTE, style.DASHES, _RINGS, strict=False):
            for curve, width, name in ((mesh.ring, 1.3, ring), (mesh.ellipse, 0.7, _ELLIPSE)):
                ax.plot(curve.real, curve.imag, label=sheet.say(name), **style.Pen(colour, width, dashes).keywords())
            ax.plot(mesh.pitch_point.real, mesh.pitch_point.imag, "o", color=colour, markersize=3.5)
        arm = style.Pen(width=1.3).keywords()
        arm.update(marker="o", markersize=3.5, markerfacecolor="white")
        ax.plot([0, focus.real], [0, focus.imag], label=sheet.say(Text("carrier", "водило")), **arm)
        reach = 1.06 * np.abs(meshes[0].ring).max()
        ax.set(xlim=(-reach, reach), ylim=(-reach, reach))
        sheet.title_axis(ax.xaxis, "$x$", MM)
        sheet.title_axis(ax.yaxis, "$y$", MM)
        ax.legend(loc="lower center", bbox_to_anchor=(0.45, 1), ncols=3, columnspacing=1, borderaxespad=0.1)
    return sheet.figure


def plot_motion(
    drive: EllipticalDrive, eccentricity: float, *, lang: str = "en", size: str | float = "single",
    figure: Any = None,
) -> Figure:  # fmt: skip
    """The output's position, speed and acceleration over one turn of the carrier; keywords as in `plot_centrodes`."""
    caption, motion = _caption(drive, eccentricity, lang), drive.motion(eccentricity)

    from contours.drives._page import page

    with page(size, 1.15, lang, caption, tallest=120, given=figure) as sheet:
        rows = list(sheet.figure.subplots(len(_GRAPHS)))
        for ax, (name, words, unit) in zip(rows, _GRAPHS, strict=True):
            ax.plot(motion.carrier, getattr(motion, name), gid=name)
            sheet.title_axis(ax.yaxis, words, unit)
        sheet.turn(rows, Text(r"carrier angle $\theta$", r"угол поворота водила $\theta$"))
    return sheet.figure
