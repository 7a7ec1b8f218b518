"""Free coordinates. The expected values come from `trace`, which shares nothing with the search for a witness."""

import numpy as np
import pytest
import shapely
from pytest import approx
from samples import random_pair, real_pair
from section_audit import greatest_limit, is_found

import contours as ct
from contours.drives.planetary import PlanetarySet


@pytest.mark.parametrize("seed", range(20))
def test_the_last_sliver_of_a_region_is_found(seed):
    pair = (real_pair if seed % 2 else random_pair)(seed)
    limit = greatest_limit(pair)
    if limit is None:
        assert not is_found(pair, [pair.limits.contact_ratio]).any()
    else:
        assert is_found(pair, [limit - 1e-2, limit - 1e-6, limit + 1e-2]).tolist() == [True, True, False]


def test_the_papers_pair_exists_for_just_the_cutters_that_trace_finds():
    pair = ct.InternalPair(123, 124, z0=50, tips="feed")
    section = ct.section(pair, "z0", "x0", plane="feed")
    grid = ct.evaluate(section, axes=([11, 14, 18, 50, 106, 118, 122], [-0.995, -0.85, 0, 0.8]))
    assert 0.3 < grid.feasible.mean() < 0.9
    for z0, x0 in ((z0, x0) for z0 in grid.z0.values for x0 in grid.x0.values):
        try:
            exists = not ct.trace(pair.vary(z0=z0, x0=x0), "feed").is_empty
        except ct.InputError:
            exists = False
        assert grid.feasible.sel(z0=z0, x0=x0) == exists, (z0, x0)


@pytest.mark.parametrize(
    ("model", "axes", "point", "hold"),
    [
        (ct.InternalPair(22, 60, z0=25), ("z0", "x0"), (30, 0.2), {}),
        (ct.ExternalPair(9, 30), ("pressure_angle", "z1"), (22.5, 11), {"x2": 0}),
        (ct.require(ct.ExternalPair(12, 30), "sliding <= 2.5"), ("x1", "helix_angle"), (0.5, 10), {}),
        (ct.toleranced(ct.ExternalPair(20, 40), thickness=(-0.1, -0.05)), ("z1", "module"), (15, 2), {}),
        (PlanetarySet(18, 27, 72), ("z0", "ring_addendum"), (25, 0.8), {}),
    ],
)
def test_a_witness_passes_check(model, axes, point, hold):
    verdict = ct.check(ct.section(model, *axes, hold=hold), *point)
    values = dict(verdict.parameters)
    assert values.items() >= (dict(zip(axes, point, strict=True)) | hold).items()
    at = [values.pop(axis.name) for axis in model.axes("shift")]
    own = ct.check(model.vary(**values), *at)
    assert verdict.feasible
    assert own.feasible
    assert {name: verdict.margins[name] for name in own.margins} == approx(own.margins)


def test_a_requirement_on_a_section_guides_its_search():
    section = ct.section(ct.ExternalPair(12, 30), "z1", "pressure_angle")
    least = ct.best(section.model, "sliding").geometry["sliding"]
    assert ct.check(section, 12, 20).geometry["sliding"] > least + 0.01
    found = [ct.check(ct.require(section, f"sliding <= {least + more}"), 12, 20).feasible for more in (1e-3, -1e-3)]
    assert found == [True, False]


def test_the_arcs_of_a_free_section_are_exact_and_named():
    pair = ct.ExternalPair(12, 30)
    section = ct.section(pair, "x1", "min_contact_ratio", ranges={"x1": (0, 1.2), "min_contact_ratio": (1.1, 1.6)})
    contour = ct.trace(section)
    assert {"undercut_1", "pointed_1"} & {*contour.bounding}
    assert "contact_ratio" in contour.bounding
    for arc in (arc for arc in contour.arcs if arc.condition != "window"):
        for point in arc.points[:: max(1, len(arc.points) // 2)]:
            verdict = ct.check(section, *point)
            assert verdict.feasible
            assert verdict.margins[arc.condition] < 1e-6
    for x1 in (0.4, 0.7):
        top = contour.region.intersection(shapely.LineString([(x1, 1), (x1, 2)])).bounds[3]
        assert top == approx(ct.best(pair, "contact_ratio", hold={"x1": x1}).geometry["contact_ratio"], abs=3e-4)


def test_a_point_with_no_witness_gives_true_margins_of_its_nearest_miss():
    verdict = ct.check(ct.section(ct.ExternalPair(20, 40), "z1", "z2"), 8, 8)
    own = ct.check(ct.ExternalPair(8, 8), verdict.parameters["x1"], verdict.parameters["x2"])
    assert verdict.violated == own.violated == ct.trace(own.model).conflict
    assert np.isfinite([*verdict.parameters.values()]).all()
