"""`plot_mesh` and `save_mesh`. Matplotlib loads only once the arguments are found good."""

from __future__ import annotations

from dataclasses import replace
from pathlib import Path
from typing import TYPE_CHECKING, Any

from contours._files import PathLike, output_path, write_bytes
from contours.figures.options import ENDINGS, read_dpi
from contours.model import Model
from contours.model.errors import InputError
from contours.model.text import LANGUAGES
from contours.model.validation import choice, flag, shown
from contours.model.verdict import Verdict
from contours.simulation.catalogue import message
from contours.simulation.dxf import dxf_bytes, in_mesh, require_ezdxf
from contours.simulation.result import Simulation, simulate
from contours.simulation.scene import mesh_scene, read_condition, scene_of, troubles
from contours.simulation.wording import nominal_mark

if TYPE_CHECKING:
    from matplotlib.figure import Figure

    from contours.simulation.picture import Picture

_LEAST_MOVING = 1.8  # half the side of the detail in an animation, in modules: any less and the teeth flash by


def mesh_path(path: PathLike) -> Path:
    """Refuse a file that `save_mesh` could not write."""
    target = output_path(path, (*ENDINGS, ".gif", ".dxf"))
    if target.suffix.lower() == ".dxf":
        require_ezdxf(target)
    return target


def read_choices(pair: Model, condition: str | None, lang: str) -> tuple[str | None, str]:
    known = [known.name for known in pair.conditions()]
    return read_condition(known, condition), choice("lang", lang, LANGUAGES)


def require_mesh(simulation: Simulation, target: Path) -> None:
    """An animation and a CAD file need both gears, and the latter must be of the very pair that was asked for."""
    kind = target.suffix.lower()
    if (kind == ".dxf" and simulation.notes) or (kind == ".gif" and simulation._layout.mesh is None):
        violated = ", ".join(simulation.verdict.violated)
        raise InputError(message("no_layout", path=repr(str(target)), violated=violated), "path")


def _simulation(result: Any) -> Simulation:
    if not isinstance(result, Simulation | Verdict):
        raise InputError(f"Expected the result of simulate or of check, not {shown(result)}.", "result")
    return result if isinstance(result, Simulation) else simulate(result)


def _picture(
    simulation: Simulation, condition: str | None, lang: str, contour: bool, moving: bool = False, shown: bool = False
) -> Picture:
    condition, lang = read_choices(simulation.verdict.model, condition, lang)
    contour = flag("contour", contour)
    name = condition or next(iter(troubles(simulation)), "")
    scene = (mesh_scene if moving else scene_of)(simulation, name)
    if scene and moving:
        scene = replace(scene, detail=scene.detail._replace(half=max(scene.detail.half, _LEAST_MOVING)))
    from contours.simulation.picture import Picture

    return Picture(simulation, name, scene, lang, contour, shown)


def plot_mesh(
    result: Simulation | Verdict, *, condition: str | None = None, lang: str = "en", contour: bool = True
) -> Figure:
    """Draw the pair at its worst position, or the tool in the gear, with the trouble magnified and named.

    `condition` picks the trouble where there are several. `contour=False` leaves out the blocking contour with
    the point marked. Returns the Figure.
    """
    return _picture(_simulation(result), condition, lang, contour, shown=True).figure


def save_mesh(
    result: Simulation | Verdict, path: PathLike, *, condition: str | None = None, lang: str = "en",
    contour: bool = True, dpi: float = 300,
) -> None:  # fmt: skip
    """Write the figure of `plot_mesh` (.png, .pdf, .svg, .eps), one mesh cycle (.gif) or both outlines (.dxf).

    The outlines are in millimetres, and need ezdxf. `dpi` is the resolution of a PNG.
    """
    target, dpi = mesh_path(path), read_dpi(dpi)
    simulation, kind = _simulation(result), target.suffix.lower()
    require_mesh(simulation, target)
    if kind == ".dxf":
        assert simulation._layout.mesh is not None
        gears, module = in_mesh(simulation._layout.mesh), simulation._pair.module
        write_bytes(target, dxf_bytes(gears, module, nominal_mark(simulation.verdict).upper()))
    elif kind == ".gif":
        write_bytes(target, _picture(simulation, condition, lang, contour, moving=True).gif())
    else:
        figure = _picture(simulation, condition, lang, contour).figure
        from contours.figures.saving import save_figure

        save_figure(figure, target, dpi=dpi)
