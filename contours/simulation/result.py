"""`simulate` and what it finds."""

from __future__ import annotations

import math
from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any

from contours.gears.pairs import Pair
from contours.mapping.verdict import check
from contours.model import Model
from contours.model.errors import InputError
from contours.model.validation import shown
from contours.model.verdict import Verdict
from contours.model.wrapper import innermost
from contours.simulation.damage import NOISE, Damage, Pose, gear_damage, lost_tip, tip_thickness
from contours.simulation.layout import Layout, lay_out
from contours.simulation.rolling import ELSEWHERE, Mesh, Touch

_RATIO_NOISE = 1e-4


@dataclass(frozen=True)
class Simulation:
    """What cutting and rolling a pair shows. Lengths are in normal modules, like margins; NaN is not measured."""

    overlap: float
    """The greatest depth to which one gear enters the other in running."""
    lost_tip: float
    """The greatest distance from a tooth tip on the drawing to the tooth as it is cut."""
    contact_ratio: float
    """Over the true involutes of both gears."""
    backlash: float
    damage: Mapping[str, float]
    """The size of each fault that is seen, under the name of the condition that is there to prevent it.

    A gear with no teeth is `no_teeth_1` or `no_teeth_2`. Where there are `notes`, not everything could be looked at.
    """
    geometry: Mapping[str, float]
    """Measured on the outlines, with the names and the units of `Verdict.geometry`."""
    notes: tuple[str, ...]
    """Why the pair could not be laid out as the point asks; empty if it could."""
    verdict: Verdict = field(repr=False)
    _pair: Pair = field(repr=False)
    _layout: Layout = field(repr=False, compare=False)
    _poses: Mapping[str, Pose] = field(repr=False, compare=False)
    _touches: tuple[Touch, ...] = field(repr=False, compare=False)

    def to_dict(self) -> dict[str, Any]:
        return {
            "overlap": self.overlap,
            "lost_tip": self.lost_tip,
            "contact_ratio": self.contact_ratio,
            "backlash": self.backlash,
            "damage": dict(self.damage),
            "geometry": dict(self.geometry),
            "notes": [str(note) for note in self.notes],
        }


def _measure_gears(pair: Pair, layout: Layout) -> tuple[dict[str, float], list[Damage]]:
    geometry: dict[str, float] = {}
    found: list[Damage] = []
    for k, gear in enumerate(layout.gears, 1):
        sizes = [math.nan] * 4
        if gear:
            lead = math.tan(math.radians(pair.helix_angle)) / pair.reference_radius(gear.teeth)
            thickness = tip_thickness(gear, lead)
            sizes = [2 * gear.tip, 2 * gear.root, 2 * (gear.involute or (math.nan,))[0], thickness]
            found += gear_damage(gear, k, pair.limits.tip_thickness - thickness)
        for name, size in zip(("tip_diameter", "root_diameter", "form_diameter", "tip_thickness"), sizes, strict=True):
            geometry[f"{name}_{k}"] = size * pair.module
    return geometry, found


def _roll(pair: Pair, mesh: Mesh) -> tuple[float, list[Damage]]:
    """The overlap in running, and all the collisions."""
    found = [*mesh.overlaps(1), *mesh.overlaps(2)]
    gaps = [mesh.clearance(k) for k in (1, 2)]
    overlap = max(0.0, *(damage.size for damage in found), *(-gap.size for gap in gaps))
    explained = max(0.0, *(damage.size for damage in found if damage.name != ELSEWHERE), *(-gap.size for gap in gaps))
    if explained > NOISE:
        found = [damage for damage in found if damage.name != ELSEWHERE]
    found += [gap._replace(size=pair.limits.clearance - gap.size) for gap in gaps]
    if pair.limits.radial_assembly:
        found += mesh.assembly()
    return overlap, found


def _backlash_damage(pair: Pair, touch: Touch) -> list[Damage]:
    if pair.housing is not None:
        return [Damage("backlash", pair.backlash - touch.backlash, touch.pose)]
    meant = pair.backlash - sum(pair.in_modules("thickness_allowance"))
    return [
        Damage("mesh", abs(touch.backlash - meant), touch.pose),
        Damage("backlash", min(-meant, -touch.backlash), touch.pose),
    ]


def _verdict_of(
    pair: Any, first: float | None, second: float | None, plane: str | None, point: dict[str, float]
) -> Verdict:
    if isinstance(pair, Verdict):
        if point or (first, second, plane) != (None, None, None):
            raise InputError("A verdict has its own point and plane; give either a verdict or a pair and a point.")
        return pair
    if not isinstance(pair, Model):
        raise InputError(f"Only a gear pair can be simulated, not {shown(pair)}.", "pair")
    if not point and (first is None or second is None):
        raise InputError("simulate needs both coordinates of the point, as in simulate(pair, 0.0, 1.0).", "point")
    return check(pair, first, second, plane, **point)


def simulate(
    pair: Model | Verdict,
    first: float | None = None,
    second: float | None = None,
    plane: str | None = None,
    **point: float,
) -> Simulation:
    """Cut both gears at a point, given as for `check` or by its verdict, and roll them together.

    The tools' outlines are swept through the blanks. No margin, form diameter or working angle goes in.
    """
    verdict = _verdict_of(pair, first, second, plane, point)
    verdict = verdict.model._underlying(verdict)
    model = innermost(verdict.model)
    if not isinstance(model, Pair):
        raise InputError(f"Only a gear pair can be simulated, not {type(model).__name__}.", "pair")
    layout = lay_out(model, verdict)
    geometry, found = _measure_gears(model, layout)
    overlap = ratio = backlash = math.nan
    touches: list[Touch] = []
    if mesh := layout.mesh:
        overlap, collisions = _roll(model, mesh)
        touches, missed = mesh.contact()
        # An undercut that a tip collides with is reported as the collision.
        struck = {damage.name for damage in collisions if damage.size > NOISE}
        if model.limits.allow_active_undercut:  # but a protuberance's relief must still stay off the active flank
            missed = [damage for damage in missed if getattr(model.tools[damage.pose.gear - 1], "protuberance", 0)]
        found += collisions + [damage for damage in missed if damage.name not in struck]
        # One end alone means that the other was too flat to find, as on a base circle at a small tooth difference.
        ratio = 0.0 if not touches else touches[-1].turn - touches[0].turn if len(touches) > 1 else math.nan
        if touches:
            backlash = touches[0].backlash
            found += _backlash_damage(model, touches[0])
        if (short := model.limits.contact_ratio - ratio) > _RATIO_NOISE:
            found.append(Damage("contact_ratio", short, touches[-1].pose if touches else mesh.clearance(1).pose))
    worst = {damage.name: damage for damage in sorted(found, key=lambda damage: damage.size) if damage.size > NOISE}
    return Simulation(
        overlap=overlap,
        lost_tip=max(lost_tip(gear) for gear in mesh.gears) if mesh else math.nan,
        contact_ratio=ratio,
        backlash=backlash,
        damage={name: worst[name].size for name in sorted(worst)} | layout.missing,
        geometry=geometry,
        notes=layout.notes,
        verdict=verdict,
        _pair=model,
        _layout=layout,
        _poses={name: damage.pose for name, damage in worst.items()},
        _touches=tuple(touches),
    )
