"""Every cell of a section agrees with `check` on the model that `vary` builds: derived independently of the arrays."""

import math

import numpy as np
import pytest
from pytest import approx
from samples import real_pair

import contours as ct
from contours.drives.friction_wave import FrictionWaveDrive
from contours.drives.planetary import CrankStage, PlanetarySet
from contours.drives.wave import WaveDrive
from contours.sections.choosing import numeric_parameters
from contours.sections.words import REFUSALS

LOADED = {"face_width": 12, "torque": 30}
RING = ct.InternalPair(22, 60, z0=25, module=2, shaper_tip_radius=0.1, **LOADED)
HELICAL = ct.ExternalPair(14, 33, helix_angle=12, wheel_tool="formed", root_radius=0.2, backlash="0.05mm", **LOADED)
HOLD = {"x1": 0.3, "x2": 0.55}


def agrees(section, count=6, seed=0, rel=1e-7):
    """Holds seeded points against `vary`, and returns how many could be built."""
    rng, axes, built = np.random.default_rng(seed), section.axes(section.plane), 0
    u, v = (rng.uniform(*((axis.low, axis.high) if axis.bounded else (-0.5, 1.2)), count) for axis in axes)
    u, v = (values.round() if axis.whole else values for axis, values in zip(axes, (u, v), strict=True))
    grid = ct.evaluate(
        section,
        axes=(u, v),
        margins=True,
        quantities=[q.name for q in section.quantities() if not section.missing(q.name)],
    )
    assert (ct.evaluate(section, axes=(u, v)).violations == grid.violations).all()  # the mask has a route of its own
    for k in range(count):
        cell = grid.isel({axes[0].name: k, axes[1].name: k})
        violated = {c.name for c in section.conditions() if int(cell.violations) >> c.bit & 1}
        values = dict(section.hold) | {axis.name: cell[axis.name].item() for axis in axes}
        point = [values.pop(axis.name) for axis in section.model.axes(section.plane)]
        try:
            verdict = ct.check(section.model.vary(**values), *point, section.plane)
        except ct.InputError:
            assert violated, values
            assert violated <= REFUSALS.keys(), values
            assert all(np.isnan(cell[q.name]) for q in section.quantities() if q.name in cell)
            continue
        built += 1
        assert violated == set(verdict.violated), values
        margins = dict(zip(cell.condition.values, cell.margin.values, strict=True))
        for found, expected in ((margins, verdict.margins), (cell, verdict.geometry)):
            for name in (name for name in expected if name in found):
                assert float(found[name]) == approx(expected[name], rel=rel, abs=1e-8, nan_ok=True), (name, values)
    return built


@pytest.mark.parametrize("pair", [RING, HELICAL], ids=["ring", "helical"])
def test_every_option_of_a_pair_can_be_an_axis(pair):
    tried = 0
    for seed, name in enumerate(numeric_parameters(pair)):
        try:
            section = ct.section(pair, name, "x1", hold={"x2": 0.55})
        except ct.InputError as error:  # an option of a tool that the pair lacks
            assert error.key == "sections.never_built", name  # noqa: PT017
            continue
        assert not section._is_costly(), name
        tried += agrees(section, 3, seed) > 0
    assert tried > 35


@pytest.mark.parametrize("seed", range(24))
def test_two_options_of_a_seeded_pair(seed):
    rng, pair = np.random.default_rng(seed), real_pair(seed).vary(**LOADED)
    pair = pair.vary(**[{}, {"allow_active_undercut": True}, {"thickness_allowance": -0.04, "chamfer": 0.05}][seed % 3])
    names = ["z1", "tooth_difference", "pressure_angle", "helix_angle", "z0", "module", "backlash", "clearance"]
    section = ct.section(
        pair, *rng.choice(names, 2, replace=False).tolist(), hold=HOLD, plane=pair.planes[seed % 4 * (seed % 4 < 3)]
    )
    agrees(section, 6, seed)


@pytest.mark.parametrize(
    ("model", "axes", "hold"),
    [
        (ct.InternalPair(30, 60, z0=20, x0="new"), ("z0", "tooth_difference"), HOLD),
        (ct.ExternalPair(20, 40, pinion_z0=18, z0=25), ("pressure_angle", "shaper_diameter"), HOLD),
        (ct.ExternalPair(20, 40, tip_radius="full", protuberance=0.02), ("tool_addendum", "protuberance"), HOLD),
        (ct.InternalPair(30, 60, z0=20, shaper_tip_radius="full"), ("x0", "helix_angle"), HOLD),
        (ct.require(RING, "root_stress <= 90", "sliding <= 1"), ("z0", "x0"), HOLD),
        (ct.require(RING, "sliding <= 1"), ("sliding_max", "x1"), {"x2": 0.55}),
        (ct.toleranced(RING, thickness=(-0.1, -0.05), runout=0.02), ("z0", "x0"), HOLD),
        (ct.toleranced(ct.require(HELICAL, "sliding <= 2"), thickness=(-0.1, 0)), ("module", "backlash"), HOLD),
        (ct.toleranced(RING.vary(housing=38.6), thickness=(-0.1, -0.05)), ("housing", "tolerance_runout"), HOLD),
        (CrankStage.from_ratio(50).vary(z0=20), ("x0", "x2"), {"x1": 0}),
        (PlanetarySet(18, 27, 72, ring_addendum=0.8), ("z0", "x_sun"), {"x_planet": 0}),
        (WaveDrive(200, 202), ("depth", "xg"), {"w0": 1.1}),
        (FrictionWaveDrive(), ("torque", "rollers"), {"wall": 2, "deflection": 0.5}),
    ],
)
def test_wrapped_pairs_trains_and_drives(model, axes, hold):
    assert agrees(ct.section(model, *axes, hold=hold), 8)


def test_a_big_batch_has_the_bits_of_its_single_points():
    section, rng = ct.section(ct.require(RING, "sliding <= 1"), "z0", "x0", hold=HOLD), np.random.default_rng(1)
    u, v = rng.integers(10, 65, 9000).astype(float), rng.uniform(-1, 1, 9000)
    margins = section.margins(u, v, "shift")
    for k in range(0, 9000, 997):
        assert [*ct.check(section, u[k], v[k]).margins.values()] == approx(margins[:, k], rel=1e-12, nan_ok=True)


def test_a_subclass_with_its_own_margins_is_built_point_by_point():
    class Roomy(ct.ExternalPair):
        def margins(self, u, v, plane):
            return super().margins(u, v, plane) - 0.1 * math.cos(math.radians(self.pressure_angle))

    assert agrees(ct.section(Roomy(20, 40), "pressure_angle", "x1", hold={"x2": 0}))


@pytest.mark.parametrize(
    ("point", "name"), [((60, 0), "cutter_size"), ((12, 0.9), "cutter_tip"), ((2, 0), "buildable")]
)
def test_a_point_that_cannot_be_built_says_so(point, name):
    verdict = ct.check(ct.section(RING, "z0", "x0", hold=HOLD), *point)
    assert name in verdict.violated
    assert all(map(math.isnan, verdict.geometry.values()))
    with pytest.raises(ct.InputError) as refused:
        RING.vary(z0=point[0], x0=point[1])
    assert str(refused.value) in " ".join(str(ct.data_sheet(verdict)).split())
