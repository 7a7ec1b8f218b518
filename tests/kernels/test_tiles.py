"""Masks from settled tiles must equal the signs of the margins, above all where a bound is nearly too small."""

import numpy as np
import pytest
from samples import drawn_pair, paper_pair, random_pair, real_pair

import contours as ct
from contours.gears import solver
from contours.model.margins import violations_of

PLANES = ("shift", "iso", "feed", "delta")


def pairs(plain, real, drawn):
    """Seeds with sharp tools, with rounds and protuberances, and with the fields of a drawing."""
    counts = {random_pair: plain, real_pair: real, drawn_pair: drawn}
    return pytest.mark.parametrize(("make", "seed"), [(make, seed) for make in counts for seed in range(counts[make])])


def assert_masks_are_signs(pair, plane, u, v):
    found = ct.evaluate(pair, plane, axes=(u, v))
    margins = pair.margins(*(grid.ravel() for grid in np.meshgrid(u, v)), plane)
    np.testing.assert_array_equal(found.violations.values.ravel(), violations_of(pair.conditions(), margins))
    np.testing.assert_array_equal(found.feasible, found.violations == 0)


@pairs(100, 24, 60)
def test_whole_windows(make, seed):
    rng, reach = np.random.default_rng(seed), [1.5, 3, 3, 10, 300][seed % 5]
    u, v = (np.linspace(-reach, reach, rng.integers(150, 330)) + rng.uniform(0, 1) for _ in range(2))
    assert_masks_are_signs(make(seed), PLANES[seed % 4], u, v)


@pairs(60, 12, 40)
def test_tiles_that_a_boundary_barely_enters(make, seed):
    """Each tile has a point of a condition's zero line at one corner, a few ulps to either side."""
    pair, plane, rng = make(seed), PLANES[seed % 4], np.random.default_rng(seed)
    if pair.internal and seed % 2:
        pair = pair.vary(radial_assembly=True, min_tip_thickness=0.3)
    start, end = rng.uniform(-2.5, 3, (2, 2, 60))
    rows, chords = np.nonzero(pair.margins(*start, plane) * pair.margins(*end, plane) < 0)
    start, end, index = start[:, chords], end[:, chords], np.arange(len(rows))
    sign = np.sign(pair.margins(*start, plane)[rows, index])
    for _ in range(60):
        middle = (start + end) / 2
        same = np.sign(pair.margins(*middle, plane)[rows, index]) == sign
        start, end = np.where(same, middle, start), np.where(same, end, middle)
    chosen = rng.choice(len(rows), 40)
    for points in (start[:, chosen], end[:, chosen]):
        # Tiles that are flat along one axis leave the bounds no room to spare.
        steps = rng.choice([-1, 0, 1], (2, 40, 1)) * 10 ** rng.uniform(-15, -1, (2, 40, 1))
        assert_masks_are_signs(pair, plane, *(points[:, :, None] + steps * np.arange(8)).reshape(2, -1))


@pairs(30, 6, 30)
def test_fine_grids_across_a_boundary(make, seed):
    """Here whole patches are settled, and pass on what they know to the tiles and points of those that are not."""
    pair, plane, rng = (
        make(seed).vary(clearance=[0.25, 0.05][seed % 2]),
        PLANES[seed % 4],
        np.random.default_rng(seed),
    )
    for arc in ct.trace(pair, plane).arcs[:4]:
        reach = 10 ** rng.uniform(-3, 0)
        u, v = arc.points[rng.integers(len(arc.points))]
        assert_masks_are_signs(pair, plane, u + np.linspace(-reach, reach, 260), v + np.linspace(-reach, reach, 200))


def test_infeed_of_a_round_with_tips_that_follow_the_mate():
    pair = ct.InternalPair(40, 50, ring_tool=ct.Shaper(40, tip_radius=0.2), tips="clearance")
    axis = np.linspace(-0.5, 2.5, 300)
    assert_masks_are_signs(pair, "shift", axis, axis)
    trimmed = ct.evaluate(pair, axes=(axis, axis)).violations & 32 > 0
    assert 0.05 < trimmed.mean() < 0.95


def test_an_axis_of_more_patches_than_a_block_has_lanes():
    long, short = np.linspace(-4, 4, 9000), np.linspace(0.5, 0.7, 20)
    for pair in (paper_pair(), paper_pair().vary(tips="clearance")):
        assert_masks_are_signs(pair, "feed", long, short)
        assert_masks_are_signs(pair, "feed", short, long)


@pytest.mark.parametrize("shape", [(1, 1), (1, 70), (9, 1), (63, 65), (513, 7)])
def test_ragged_and_unordered_axes(shape):
    rng = np.random.default_rng(0)
    assert_masks_are_signs(paper_pair(), "feed", *(rng.uniform(-3, 4, side) for side in shape))


def test_huge_coordinates():
    axis = np.sinh(np.linspace(-27, 27, 400))
    for pair in (paper_pair(), paper_pair().vary(tips="clearance"), ct.ExternalPair(20, 40)):
        assert_masks_are_signs(pair, "shift", axis, axis + 1)


@pytest.mark.parametrize(
    "pair",
    [
        ct.ExternalPair(20, 40),
        ct.ExternalPair(20, 40, helix_angle=20, tips="standard"),
        ct.ExternalPair(20, 40, pinion_tool=ct.Shaper(30, tip_radius=0.2), thickness_allowance=-0.02),
        ct.ExternalPair(20, 40, pinion_tool=ct.Rack(tip_radius=0.02), clearance=0.02),
    ],
)
def test_fine_grids_where_a_fillet_margin_is_flat(pair):
    """Round x1 = 1 on the line x1 + x2 = 0 the margin has a saddle, and only the chords settle anything."""
    for reach in (0.003, 0.05, 0.6):
        axis = np.linspace(-reach, reach, 256)
        assert_masks_are_signs(pair, "shift", 1 + axis, axis - 1)


@pytest.mark.parametrize(
    ("pair", "condition"),
    [
        (ct.ExternalPair(20, 40, tips="standard"), "fillet_1"),
        (ct.ExternalPair(20, 40, tips="standard", wheel_tool=ct.Shaper(25, tip_radius=0.2)), "fillet_2"),
        (ct.ExternalPair(14, 40, helix_angle=25).vary(min_tip_thickness=0.4), "pointed_1"),
        (ct.ExternalPair(60, 90, pinion_tool=ct.Shaper(12)), "tip_cut_1"),
        (ct.ExternalPair(20, 40, pinion_tool=ct.Shaper(30, dedendum=1.0)), "topping_1"),
    ],
)
def test_fine_grids_across_a_line_that_is_bounded_to_second_order(pair, condition):
    bit = 1 << next(c.bit for c in pair.conditions() if c.name == condition)
    coarse = np.linspace(-2, 4, 300)
    fails = ct.evaluate(pair, axes=(coarse, coarse)).violations.values & bit > 0
    rows, columns = np.nonzero(fails[:, 1:] != fails[:, :-1])
    assert len(rows) > 20
    for k in np.linspace(0, len(rows) - 1, 8).astype(int):
        u, v = coarse[columns[k]] + np.linspace(-0.02, 0.04, 192), coarse[rows[k]] + np.linspace(-0.03, 0.03, 128)
        assert_masks_are_signs(pair, "shift", u, v)


@pytest.mark.parametrize(
    ("pair", "plane", "share"),
    [
        (paper_pair(), "feed", 0.07),
        (ct.ExternalPair(20, 40), "shift", 0.04),
        (ct.ExternalPair(20, 40, tips="standard"), "shift", 0.04),
        (ct.ExternalPair(20, 40, pinion_tool=ct.Shaper(30)).vary(min_tip_thickness=0.4), "shift", 0.06),
        (ct.ExternalPair(20, 40, housing=30.5, thickness_allowance=-0.05, chamfer=0.1), "shift", 0.05),
    ],
)
def test_most_tiles_are_settled(pair, plane, share, monkeypatch):
    # Regression only; without it the tests above could pass with no tile settled at all.
    checked, kernel = [], solver.mesh_tiles
    monkeypatch.setattr(solver, "mesh_tiles", lambda *args: checked.append(kernel(*args)))
    ct.evaluate(pair, plane, points=2000)
    assert 0 < sum(checked) < share * 250**2
