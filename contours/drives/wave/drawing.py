"""A picture of one tooth's path through its space. Matplotlib loads with the first one."""

from __future__ import annotations

import math
from typing import TYPE_CHECKING, Any

import numpy as np

from contours.drives._words import stated
from contours.drives.wave.judge import TOLERANCE, WaveSimulation, simulate_wave
from contours.model import Floats, Model
from contours.model.text import LANGUAGES, Text, numeral, translate
from contours.model.units import DEGREES, MM
from contours.model.validation import choice
from contours.model.verdict import Verdict

if TYPE_CHECKING:
    from matplotlib.figure import Figure

_GHOSTS = np.radians(np.arange(-90, 91, 15))
_PATH = np.linspace(-90, 90, 361)
_ACROSS, _UP = Text("along the rigid gear", "вдоль жёсткого колеса"), Text("past its tips", "за его вершинами")


def _flat(simulation: WaveSimulation, points: Any) -> tuple[Floats, Floats]:
    """In millimetres from the middle of the space on the rigid gear's tip circle, with the flexspline below."""
    assembly = simulation._assembly
    module, (g, b) = assembly.drive.module, assembly.gears
    return module * np.imag(points), module * g.sign * (np.real(points) - b.blank)


def _carried(simulation: WaveSimulation, points: Any, angles: Any) -> Any:
    turn, shift = simulation._assembly.pose(np.atleast_1d(angles))
    return points * turn + shift


def _corners(simulation: WaveSimulation, k: int) -> Any:
    """Of the flexspline's tip, or of the mouth of its space."""
    gear = simulation._assembly.gears[k]
    phase = gear.spaces[-1] if k else math.pi - gear.spaces[-1]
    return gear.tip * np.exp(1j * np.array([-1, 1]) * phase / gear.teeth)


def path_table(simulation: WaveSimulation) -> dict[str, Floats]:
    """Where both corners of the tooth's tip are at each angle, as in the picture."""
    x, y = _flat(simulation, _carried(simulation, _corners(simulation, 0), np.radians(_PATH)))
    names = ("angle_deg", "left_x_mm", "left_y_mm", "right_x_mm", "right_y_mm")
    return dict(zip(names, (_PATH, x[:, 0], y[:, 0], x[:, 1], y[:, 1]), strict=True))


def _fault(simulation: WaveSimulation) -> tuple[float, complex | None]:
    """The angle at which to show the tooth, and the place to mark: the overlap, or else the first fault's."""
    angle, violated = math.radians(simulation.angle), simulation.verdict.violated
    if simulation.overlap > TOLERANCE:
        return angle, simulation._place
    g, b = simulation._assembly.gears
    tip, mouth = _corners(simulation, 0)[0], _corners(simulation, 1)[0]
    for name in violated:
        if name == "tip_jam":
            angles = np.radians(_PATH)
            return float(angles[np.abs(_carried(simulation, tip, angles) - mouth).argmin()]), mouth
        if name in ("fillet_g", "clearance_g", "pointed_b", "tip_cut_b", "topping_b", "infeed_trim_b"):
            return 0.0, mouth
        if name in ("closed_root_b", "undercut_b"):
            return 0.0, b.root
        if name.endswith(("_g", "_b")):
            own = g.root * np.exp(-1j * math.pi / g.teeth) if name in ("closed_root_g", "undercut_g") else tip
            return 0.0, _carried(simulation, own, 0.0).item()
    return angle, None


def plot_path(
    drive: Model | Verdict, xg: float | None = None, w0: float | None = None, *, lang: str = "en",
    size: str | float = "single", figure: Any = None,
) -> Figure:  # fmt: skip
    """One tooth of the flexspline on its way through a space of the rigid gear, with the fault marked.

    The point is given as for `simulate_wave`. `figure` is an empty figure or subfigure to draw on.
    """
    lang, simulation = choice("lang", lang, LANGUAGES), simulate_wave(drive, xg, w0)
    verdict, assembly = simulation.verdict, simulation._assembly
    point = (stated(lang, name, round(value, 4)) for name, value in zip(("xg", "w₀"), verdict.point, strict=True))
    name, *rest = verdict.model.caption(verdict.plane, lang)

    from contours.drives._page import page
    from contours.figures import style

    angle, place = _fault(simulation)
    tooth, module = assembly.outline(0), assembly.drive.module
    with page(size, 1.0, lang, [name, *point, *rest], tallest=130, given=figure) as sheet:
        ax = sheet.figure.add_subplot()
        x, y = _flat(simulation, assembly.outline(1))
        top = y.max() + 0.3 * module
        ax.fill([*x, x[-1], x[0]], [*y, top, top], facecolor=style.GRID, edgecolor=style.INK, linewidth=0.6)
        ghosts = _flat(simulation, _carried(simulation, tooth, _GHOSTS).T)
        ax.plot(*ghosts, color=style.GREY, linewidth=0.3)
        shown = _flat(simulation, _carried(simulation, tooth, angle)[0])
        ax.fill(*shown, facecolor=style.FILL, linewidth=0, alpha=0.8)
        ax.plot(*shown, color=style.INK, linewidth=0.8, gid="tooth")
        table = list(path_table(simulation).values())
        ax.plot(*table[1:3], *table[3:], color=style.PALETTE[0], linewidth=0.9, gid="path")
        if place is not None:
            ax.plot(*_flat(simulation, place), "o", gid="fault", ms=11, mfc="none", mew=1.3, color=style.PALETTE[1])
        ax.set_title(_findings(simulation, angle, lang), loc="left", wrap=True, **style.font(style.SMALL_SIZE))
        style.dress(ax, lang, grid=False)
        reach = max(np.abs(table[1]).max() + 0.3 * module, 2.6 * module)
        ax.set(xlim=(-reach, reach), ylim=(min(shown[1].min(), table[2].min()) - 0.3 * module, top), aspect="equal")
        sheet.title_axis(ax.xaxis, _ACROSS, MM)
        sheet.title_axis(ax.yaxis, _UP, MM)
    return sheet.figure


def _findings(simulation: WaveSimulation, angle: float, lang: str) -> str:
    verdict = simulation.verdict
    titles = [translate(own.title, lang) for own in verdict.model.conditions() if own.name in verdict.violated]
    verdict_words = Text("Not feasible: ", "Не существует: ") if titles else Text("Feasible", "Существует")
    where = stated(lang, Text("The tooth is at φ", "Зуб при φ"), round(math.degrees(angle), 1), DEGREES)
    if simulation.overlap > TOLERANCE:
        size = numeral(simulation.overlap * simulation._assembly.drive.module, lang, ".2g")
        where += translate(Text(f", and overlaps by {size} mm", f", внедрение {size} мм"), lang)
    return f"{translate(verdict_words, lang)}{'; '.join(titles)}.\n{where}."
