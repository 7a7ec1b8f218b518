"""A drawing of the flexible ring and its stress. Matplotlib loads with the first one."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

import numpy as np

from contours.drives._given import require_drive
from contours.drives._words import stated
from contours.drives.friction_wave.drive import Bending, FrictionWaveDrive
from contours.model.text import LANGUAGES, Text
from contours.model.units import MM, MPA
from contours.model.validation import choice, number

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from matplotlib.figure import Figure

    from contours.drives._page import Page

_SHOWN = 0.1  # the deflection is drawn at up to this share of the radius
_STATES = Text("with the torque", "под нагрузкой"), Text("without", "без нагрузки")
_GRAPHS = (
    ("deflection", Text("deflection $W$", "перемещение $W$"), MM),
    ("stress", Text(r"outer stress $\sigma$", r"напряжение $\sigma$"), MPA),
)


def plot_bending(
    drive: FrictionWaveDrive, wall: float, deflection: float, *, lang: str = "en", size: str | float = "single",
    figure: Any = None,
) -> Figure:  # fmt: skip
    """The deflected ring, and its deflection and stress around one turn, with the torque and without.

    `figure` is an empty figure or subfigure to draw on, best with constrained layout. Without it there is a new one.
    """
    require_drive(drive, FrictionWaveDrive)
    states = drive.bending(wall, deflection), drive.bending(wall, deflection, loaded=False)
    lang, wall, deflection = choice("lang", lang, LANGUAGES), number("wall", wall), number("deflection", deflection)
    name, radius, width, torque, *_ = drive.caption(drive.planes[0], lang)
    point = stated(lang, "h", wall, MM), stated(lang, "w₀", deflection, MM)
    caption = [name, radius, width, *point, torque, stated(lang, "E", drive.youngs_modulus, MPA)]

    from contours.drives._page import page, page_width
    from contours.figures import style

    beside = page_width(size, figure) >= 150
    with page(size, 0.42 if beside else 1.5, lang, caption, given=figure) as sheet:
        layout = [["ring", name] for name, *_ in _GRAPHS] if beside else [["ring"], *([name] for name, *_ in _GRAPHS)]
        ratios = {"width_ratios": (1, 1.4)} if beside else {"height_ratios": (2, 1, 1)}
        axes = sheet.figure.subplot_mosaic(layout, gridspec_kw=ratios)  # type: ignore[arg-type]
        _draw_ring(sheet, axes["ring"], drive, states[0], wall)
        for name, words, unit in _GRAPHS:
            for state, label, colour, dashes in zip(states, _STATES, style.PALETTE, style.DASHES, strict=False):
                pen = style.Pen(colour, 1.0, dashes).keywords()
                axes[name].plot(state.angle, getattr(state, name), label=sheet.say(label), gid=name, **pen)
            sheet.title_axis(axes[name].yaxis, words, unit)
        sheet.turn(
            [axes[name] for name, *_ in _GRAPHS], Text(r"angle from a roller $\varphi$", r"угол от ролика $\varphi$")
        )
        axes["deflection"].legend(loc="lower center", bbox_to_anchor=(0.5, 1), ncols=2, borderaxespad=0.1)
    return sheet.figure


def _draw_ring(sheet: Page, ax: Axes, drive: FrictionWaveDrive, bending: Bending, wall: float) -> None:
    from matplotlib.patches import Circle, Wedge

    from contours.figures import style

    radius, largest = drive.radius, np.abs(bending.deflection).max()
    times = max(1, int(float(f"{_SHOWN * radius / largest:.0e}")))
    middle, outwards = radius + times * bending.deflection, np.exp(1j * np.radians(bending.angle))
    bore, rim = middle[0] + wall / 2, 0.1 * radius
    ax.add_patch(Wedge((0, 0), bore + rim, 0, 360, width=rim, facecolor=style.GRID, linewidth=0))
    for edge in (bore, bore + rim):
        ax.add_patch(Circle((0, 0), edge, fill=False, edgecolor=style.INK, linewidth=0.5))
    ax.add_patch(Circle((0, 0), radius, fill=False, edgecolor=style.GREY, linewidth=0.4, linestyle=(0, (12, 3, 2, 3))))
    band = np.concatenate([(middle + wall / 2) * outwards, ((middle - wall / 2) * outwards)[::-1]])
    ax.fill(band.real, band.imag, color=style.PALETTE[0], linewidth=0.5)
    for centre in (bore - wall - drive.roller) * np.exp(2j * np.pi * np.arange(drive.rollers) / drive.rollers):
        place = centre.real, centre.imag
        ax.add_patch(Circle(place, drive.roller, facecolor=style.FILL, edgecolor=style.INK, linewidth=0.6))
        ax.plot([0, place[0]], [0, place[1]], "o-", color=style.INK, markersize=3, markerfacecolor="white")
    scale = sheet.say(Text("deflection drawn ×{}", "перемещения увеличены: ×{}")).format(times)
    ax.text(0, -1.03 * (bore + rim), scale, ha="center", va="top", **style.font(style.SMALL_SIZE))
    ax.set_aspect("equal")
    ax.margins(0.01)
    ax.set_axis_off()
