"""The satellite's tooth with its contact lines. Matplotlib loads with the first drawing."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

import numpy as np

from contours.drives._given import require_drive
from contours.drives._words import stated
from contours.drives.precessional.drive import PrecessionalDrive
from contours.drives.precessional.surface import Surface
from contours.model import Floats, Model
from contours.model.text import LANGUAGES, Text
from contours.model.units import DEGREES, MM
from contours.model.validation import choice, number

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from matplotlib.figure import Figure

_SECTIONS = 161  # an involute's contact line crosses few of them
_AZIMUTH, _ELEVATION = np.radians([32.0, 33.0])
# The picture's right, up and towards-the-viewer, in (along the tooth, across it, radial).
_RIGHT = np.array([np.cos(_AZIMUTH), -np.sin(_AZIMUTH), 0])
_NEAR = np.array([-np.sin(_AZIMUTH) * np.cos(_ELEVATION), -np.cos(_AZIMUTH) * np.cos(_ELEVATION), np.sin(_ELEVATION)])
_VIEW = np.column_stack([_RIGHT, np.cross(_NEAR, _RIGHT), _NEAR])
_LIGHT = np.array([-0.2, -0.45, 0.87])

_CRANK = Text(r"crank angle $\varphi$", r"угол поворота кривошипа $\varphi$")
_SECTION = Text("section of the wheel $z$", "сечение колеса $z$")
_HEIGHT = Text("height above the root", "высота над впадиной")
_NO_CONTACT = Text("no contact", "контакта нет")


def plot_surface(
    drive: Model, nutation: float, tooth: float, *, lines: int = 21, lang: str = "en",
    size: str | float = "single", figure: Any = None,
) -> Figure:  # fmt: skip
    """One tooth of the satellite, to scale, with contact lines on a flank; below it, the same lines laid flat.

    `tooth` is the roller radius or the shift. `figure` is an empty figure or subfigure to draw on, best with
    constrained layout. Without it there is a new one.
    """
    drive = require_drive(drive, PrecessionalDrive)
    lang, surface = choice("lang", lang, LANGUAGES), drive.surface(nutation, tooth, lines=lines, sections=_SECTIONS)
    second = drive.axes(drive.planes[0])[1]
    caption = [
        *drive.caption(drive.planes[0], lang)[:-2],
        stated(lang, "θ", number("nutation", nutation), DEGREES),
        stated(lang, "r" if drive.form == "roller" else "x", number(second.name, tooth), second.unit),
        stated(lang, "ε", round(surface.contact_ratio, 2)),
    ]

    from matplotlib import colormaps
    from matplotlib.collections import LineCollection
    from matplotlib.colors import ListedColormap

    from contours.drives._page import page
    from contours.figures import style

    colours = ListedColormap(colormaps["viridis"](np.linspace(0, 0.8, 128)))  # yellow would fade on the tooth
    with page(size, 1.15, lang, caption, tallest=150, given=figure) as sheet:
        solid, flat = sheet.figure.subplots(2, height_ratios=(3, 2))
        half_pitch = np.pi / (drive.teeth - drive.difference)
        _draw_tooth(solid, surface, half_pitch)
        seen = (_upright(surface.points, half_pitch) @ _VIEW)[..., :2]
        laid = np.stack(np.broadcast_arrays(surface.sections, surface.heights), axis=-1)
        for ax, curves in ((solid, seen), (flat, laid)):
            drawn = LineCollection(list(curves), array=surface.crank, cmap=colours, linewidths=0.7, gid="contact-lines")
            ax.add_collection(drawn, autolim=False)
        style.dress(flat, lang, grid=False)
        depth = drive.module * drive.working_depth
        flat.axhline(depth, **style.Pen(style.GREY, 0.5, style.DASHES[1]).keywords())
        flat.set(xlim=surface.sections[[0, -1]], ylim=(-0.04 * depth, 1.06 * depth))
        sheet.title_axis(flat.xaxis, _SECTION, MM)
        sheet.title_axis(flat.yaxis, _HEIGHT, MM)
        if len(surface.crank):
            bar = sheet.figure.colorbar(drawn, ax=[solid, flat], aspect=35, pad=0.03)
            style.dress(bar.ax, lang, grid=False)
            bar.ax.set_xticks([])
            sheet.title_axis(bar.ax.yaxis, _CRANK, DEGREES)
        else:
            flat.text(0.5, 0.5, sheet.say(_NO_CONTACT), ha="center", transform=flat.transAxes, **style.font())
    return sheet.figure


def _upright(points: Floats, half_pitch: float) -> Floats:
    """From the satellite's frame to (along the tooth, across it, radial), with the flank's side negative."""
    turned = (points[..., 0] + 1j * points[..., 1]) * np.exp(-1j * half_pitch)
    return np.stack([points[..., 2], turned.imag, turned.real], axis=-1)


def _draw_tooth(ax: Axes, surface: Surface, half_pitch: float) -> None:
    """From the middle of one space to the middle of the next, on a rim, as facets painted from far to near."""
    from matplotlib.collections import PolyCollection

    from contours.figures import style

    side = surface.profiles[:: (_SECTIONS - 1) // 16]
    root = side[:, :1].copy()
    root[..., 0], root[..., 1] = np.hypot(root[..., 0], root[..., 1]), 0
    near = _upright(np.concatenate([root, side], axis=1), half_pitch)
    rim = near[:, :1] - [0, 0, 0.3 * np.ptp(near[0, :, 2])]
    near = np.concatenate([rim, near], axis=1)
    skin = np.concatenate([near, near[:, ::-1] * [1, -1, 1]], axis=1)

    facets = np.stack([skin[:-1, :-1], skin[1:, :-1], skin[1:, 1:], skin[:-1, 1:]], axis=2).reshape(-1, 4, 3)
    normals = np.cross(facets[:, 2] - facets[:, 0], facets[:, 3] - facets[:, 1])
    facing = normals @ _NEAR > 0
    facets, normals = facets[facing] @ _VIEW, normals[facing]
    order = np.argsort(facets[..., 2].mean(axis=1))
    light = 0.62 + 0.32 * (normals @ _LIGHT / np.linalg.norm(normals, axis=1))[order]
    greys, seen = np.outer(light, [0.97, 0.99, 1]), (skin @ _VIEW)[..., :2]
    # The far end's outline lies under the facets, which hide what of it cannot be seen.
    ax.plot(*seen[-1].T, color=style.GREY, linewidth=1.2, zorder=0)
    ax.add_collection(PolyCollection(list(facets[order, :, :2]), facecolors=greys, edgecolors=greys, linewidths=0.25))
    crest = near.shape[1] - 1
    for edge in (0, 1, crest, crest + 1):
        ax.plot(*seen[:, edge].T, color=style.GREY, linewidth=0.5, zorder=1.5)
    ax.fill(*seen[0].T, facecolor=style.DARK_FILL, edgecolor=style.GREY, linewidth=0.5, zorder=3)
    ax.set_aspect("equal")
    ax.margins(0.02)
    ax.set_axis_off()
