"""`contours drive friction-wave`."""

from functools import partial
from typing import TYPE_CHECKING, Annotated

from contours.cli._output import note
from contours.cli._request import Request, objective_flag, takes_request
from contours.cli._runner import run
from contours.cli._table_flags import option, table_flags
from contours.cli.drive._report import DesignReport
from contours.drives.friction_wave import FrictionWaveDrive, plot_bending
from contours.drives.friction_wave.parameters import PARAMETERS
from contours.model import Floats, Window
from contours.model.verdict import Verdict

if TYPE_CHECKING:
    from contours.mapping.contour import Contour

_RATIOS = {"ratio": (-500, -300, -200, -130, -100, -70, -50, -40, -30)}  # even steps would crowd at small deflections


@takes_request(
    table_flags(PARAMETERS),
    objective_flag("ratio, fatigue_safety or spring_force"),
    drawings={"bending": "The deflected ring and its stress"},
)
def command(
    asked: Request,
    wall: Annotated[str | None, option("MM", "Wall thickness of the flexible ring, mm.")] = None,
    deflection: Annotated[str | None, option("MM", "Radial deflection at a roller, mm.")] = None,
) -> int:
    """A friction wave drive: a smooth flexible ring that sprung rollers press against a rigid one.

    Without --wall and --deflection it chooses them; -o writes the map of both. Exits with 1 if not feasible.

    Example: contours drive friction-wave --torque 20 --wall 2 --deflection 0.5 -o map.png --bending ring.png
    """
    drive = FrictionWaveDrive().vary(**asked.options)
    return run(drive, asked.with_point({"wall": wall, "deflection": deflection}, "--wall", "--deflection"), _Report)


def _framed(verdict: Verdict, contour: "Contour") -> Window:
    """A loaded ring uses a small part of the range of deflections, so the map stops a little above it."""
    (thinnest, thickest), (least, most) = contour.window
    top = min(most, 1.25 * max(contour.region.bounds[3], verdict.point[1]))
    return (thinnest, thickest), (least, top)


class _Report(DesignReport[FrictionWaveDrive]):
    isolines = _RATIOS
    frame = _framed

    def fallback(self) -> tuple[float, float]:
        note("No wall and deflection are feasible. A ring of usual proportions shows what fails.")
        return self.mechanism.radius / 25, self.mechanism.radius / 100

    def draw_design(self, point: tuple[float, float]) -> None:
        design = self.mechanism, *point
        self.save_drawing("bending", partial(plot_bending, *design), partial(_bending, *design))


def _bending(drive: FrictionWaveDrive, wall: float, deflection: float) -> dict[str, Floats]:
    loaded, idle = drive.bending(wall, deflection), drive.bending(wall, deflection, loaded=False)
    return {
        "angle_deg": loaded.angle,
        "deflection_mm": loaded.deflection,
        "stress_mpa": loaded.stress,
        "unloaded_deflection_mm": idle.deflection,
        "unloaded_stress_mpa": idle.stress,
    }
