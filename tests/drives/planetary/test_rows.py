"""A train's grid against its points. Both are the project's own, so the test is of their agreement, to the bit."""

import numpy as np
import pytest

import contours as ct
from contours.drives.planetary import AATrain, PlanetarySet
from contours.model.margins import margins_at, violations_of

SET, AA = PlanetarySet(20, 25, 70), AATrain(30, 20, 20, 33)
TRAINS = {
    "set": SET.vary(torque=50, face_width=10),
    "shaped": PlanetarySet(
        18, 27, 73, tool=ct.Shaper.new(20), ring_tool=ct.Shaper.new(25), ring_tips="feed", planets=4
    ),
    "both rules": SET.vary(ring_tips="clearance", radial_assembly=True, helix_angle=15, backlash=0.05, iso=True),
    "fixed tips": SET.vary(tips="standard", root_radius=0.2, planets=1, min_clearance=0.1, min_tip_thickness=0.3),
    "aa": AA.vary(planet_gap=0.5, allow_undercut=True),
    "plain aa": AA,
    "few teeth": AATrain(12, 14, 14, 15),
    "chamfer": SET.vary(chamfer=0.1, allow_active_undercut=True),
    "full round": SET.vary(root_radius="full"),
    "formed": AA.vary(tool="formed", tips="standard"),
    "protuberance": AA.vary(protuberance=0.03),
    "housing": SET.vary(housing=23.0, iso=True),
    "housing, fixed tips": AA.vary(housing=25.5, tips="standard", backlash=0.05, planets=1),
    "given tips": SET.vary(ring_tip_diameter=68.5, planet_tip_diameter=27.2, ring_tips="clearance"),
    "allowances": SET.vary(thickness_allowance=(-0.03, -0.05, -0.08), ring_tool="shaper", z0=25),
    "whole drawing": AA.vary(housing=25.4, thickness_allowance=-0.04, gear4_tip_diameter=33.6, chamfer=0.05),
    "required in a housing": ct.require(SET.vary(housing=23.0), "sun_planet_normal_backlash <= 0.3"),
    "required": ct.require(SET, "sliding <= 3", "neighbour_gap >= 12"),
}
# Far past the region, where margins are undefined; and rows that end within a block.
AXES = np.linspace(-3, 3.5, 261), np.linspace(-3, 3.5, 70)
POINTS = [values.ravel() for values in np.meshgrid(*AXES)]


@pytest.mark.parametrize("name", TRAINS)
def test_a_grid_has_the_bits_of_its_points(name):
    train = TRAINS[name]
    assert train._row_filler(*AXES, "shift")
    assert train._row_measurer(*AXES, "shift")
    names = [quantity.name for quantity in train.quantities() if not train.missing(quantity.name)]
    grid = ct.evaluate(train, axes=AXES, margins=True, quantities=names)
    margins = margins_at(train, *POINTS, "shift")
    np.testing.assert_array_equal(grid["margin"].values.reshape(margins.shape), margins)
    for masks in (grid, ct.evaluate(train, axes=AXES, threads=1)):
        np.testing.assert_array_equal(masks["violations"].values.ravel(), violations_of(train.conditions(), margins))
        np.testing.assert_array_equal(masks["feasible"], masks["violations"] == 0)
    with np.errstate(all="ignore"):
        measured = train.measure(*POINTS, "shift")
    for quantity in names:
        np.testing.assert_array_equal(grid[quantity].values.ravel(), measured[quantity], quantity)
