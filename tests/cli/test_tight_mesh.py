"""Gears in a housing: rounded shifts, and the point that is chosen for them."""

import json
import math

import pytest
from pytest import approx

import contours as ct
from contours.drives.planetary import PlanetarySet
from contours.sheets.typed_point import check_typed

SEW = "14 87 --module 1.5 --helix-angle 10"
H501 = "20 30 --module 3.5 --helix-angle 15"
SET = "planetary simple 18 27 72 --module 2 --ring-addendum 0.8"


def tight_sum(z1, z2, module, helix, distance):
    """Derived independently: x1 + x2 of an external pair with no backlash, after ISO 21771."""
    normal, beta = math.radians(20), math.radians(helix)
    transverse = math.atan(math.tan(normal) / math.cos(beta))
    working = math.acos(module * (z1 + z2) / (2 * math.cos(beta)) * math.cos(transverse) / distance)
    return (z1 + z2) * (math.tan(working) - working - math.tan(transverse) + transverse) / (2 * math.tan(normal))


def answer(cli, line, code=0):
    result = cli(f"{line} --json")
    assert result.code == code, result
    return json.loads(result.out)


@pytest.mark.parametrize(
    ("pair", "at", "sizes"),
    [(SEW, "0.536 -0.4815", (14, 87, 1.5, 10, 77)), (H501, "0.1809 0.0891", (20, 30, 3.5, 15, 91.5))],
)
def test_a_built_gearbox_is_feasible_at_its_exact_shifts(cli, pair, at, sizes):
    # Published: a stage of an SEW gearbox, and GEARpie's test gear H501. Both are built.
    line = f"check {pair} --centre-distance {sizes[-1]} --at"
    found = answer(cli, f"{line} {at}")
    assert found["point"] == found["tight_mesh"] == approx([float(x) for x in at.split()], abs=5.1e-5)
    assert sum(found["point"]) == approx(tight_sum(*sizes), abs=1e-7)
    assert "It has no backlash." in " ".join(cli(f"{line} {at}").out.split())
    again = answer(cli, "{} {} {}".format(line, *found["point"]))
    assert (again["point"], "tight_mesh" in again) == (found["point"], False)


@pytest.mark.parametrize(
    "flags",
    [
        f"{H501} --housing 91.5 --at 0.18090 0.08910",  # more decimals than the miss allows
        f"{H501} --housing 91.5 --at 0.18 0.092",  # within its rounding, but 0.002 module off
        f"{H501} --housing 91.5 --at 0.1809 0.0891 --thickness-allowance 0.01",
        f"{H501} --housing 91.5 --at 0.1809 0.0891 --tolerance centre_distance=0.01",
        f"{H501} --housing 91.5 --at 0.1809 0.0891 --backlash 0.01",
    ],
)
def test_nothing_but_rounding_is_forgiven(cli, flags):
    assert answer(cli, f"check {flags}", 1)["violated"] == ["backlash"]


def test_a_point_that_runs_as_typed_stays_there(cli):
    found = answer(cli, f"check {H501} --housing 91.5 --at 0.1809 0.0890")
    assert found["point"] == [0.1809, 0.089]
    assert sum(found["tight_mesh"]) == approx(tight_sum(20, 30, 3.5, 15, 91.5), abs=1e-7)


def test_python_takes_its_floats_as_exact():
    pair = ct.ExternalPair(20, 30, module=3.5, helix_angle=15, housing=91.5)
    assert ct.check(pair, 0.1809, 0.0891).violated == ("backlash",)


@pytest.mark.parametrize("plane", ["shift", "iso", "feed", "delta"])
def test_a_ring_is_rounded_in_every_plane(plane):
    free = ct.InternalPair(30, 60, module=2, backlash=0.02, ring_tool=ct.Shaper(25, 0.1))
    first, second = ct.best(free, plane=plane, centre_distance=30.7).point
    housed = free.vary(housing=30.7)
    found = check_typed(housed, (f"{first:.4f}", f"{second:.4f}"), plane)
    assert found.verdict.feasible
    assert ct.check(housed, *found.exact, plane).feasible
    assert ct.check(free, *found.exact, plane).geometry["centre_distance"] == approx(30.7, abs=1e-6)


def test_a_train_has_the_same_rule(cli):
    exact = tight_sum(18, 27, 2, 0, 45.6)
    assert 0.3144 < exact < 0.3145
    housed = answer(cli, f"{SET} --housing 45.6 --at 0.3 0.0145")
    assert sum(housed["point"]) == approx(exact, abs=1e-7)
    assert answer(cli, f"{SET} --centre-distance 45.6 --at 0.3 0.0145")["tight_mesh"] == housed["point"]
    for flag in ("--housing", "--centre-distance"):  # within its rounding, but 0.005 module off
        assert not answer(cli, f"{SET} {flag} 45.6 --at 0.3 0.02", 1)["feasible"]


def test_the_picture_of_the_teeth_has_the_same_rule(cli):
    assert "Feasible at x1 = 0.536," in cli(f"mesh {SEW} --housing 77 --at 0.536 -0.4815 -o a.dxf").out


@pytest.mark.parametrize(
    ("free", "plane", "distance", "aim"),
    [
        (ct.ExternalPair(17, 103, module=8, helix_angle=15.8), "shift", 500, {}),
        (ct.ExternalPair(20, 40, backlash=0.05), "delta", 30.4, {"objective": "sliding"}),
        (ct.ExternalPair(20, 40), "shift", 30.4, {"hold": {"x2": 0}}),
        (ct.InternalPair(30, 60, ring_tool=ct.Shaper(25)), "feed", 15.3, {}),
        (ct.InternalPair(30, 60, module=0.2), "iso", 3.06, {"maximise": "contact_ratio"}),
        (PlanetarySet(18, 27, 72, module=2, ring_addendum=0.8), "shift", 45.6, {}),
    ],
)
def test_a_housing_chooses_the_point_that_its_centre_distance_does(free, plane, distance, aim):
    chosen = ct.best(free.vary(housing=distance), plane=plane, **aim)
    assert chosen.point == approx(ct.best(free, plane=plane, centre_distance=distance, **aim).point, abs=2e-4)
    backlash = next(value for name, value in chosen.geometry.items() if name.endswith("normal_backlash"))
    # Derived: a backlash j on the reference circle is j m cos α between the flanks.
    assert backlash == approx(free.backlash * free.module * math.cos(math.radians(20)), abs=1e-6)


def test_a_standard_distance_gives_short_shifts():
    assert ct.best(ct.ExternalPair(30, 30, housing=30), hold={"x1": 0}).point == (0, 0)


PAIR = ct.ExternalPair(20, 40, module=2, housing=61)
COS = math.cos(math.radians(20))


@pytest.mark.parametrize(
    ("model", "name", "backlash"),
    [
        # Derived: thinning each tooth by s adds 2 s cos α to a tight mesh.
        (PAIR.vary(thickness_allowance=-0.05), "normal_backlash", 0.1 * COS),
        (ct.toleranced(PAIR, thickness=(-0.1, -0.05)), "least_normal_backlash", 0.1 * COS),
        # These need more than the tight mesh has, and get no more than they need.
        (PAIR.vary(thickness_allowance=0.05), "normal_backlash", 0),
        (ct.toleranced(PAIR, centre_distance=0.03), "least_normal_backlash", 0),
        (ct.require(PAIR, "normal_backlash >= 0.2"), "normal_backlash", 0.2),
    ],
)
def test_allowances_and_tolerances_add_to_the_backlash(model, name, backlash):
    assert ct.best(model).geometry[name] == approx(backlash, abs=1e-6)


def test_the_user_can_ask_for_other_backlash():
    assert ct.best(PAIR, hold={"normal_backlash": 0.3}).geometry["normal_backlash"] == approx(0.3, abs=1e-6)
    assert ct.best(PAIR, maximise="normal_backlash").geometry["normal_backlash"] > 1
    assert 0.1 < ct.best(ct.require(PAIR, "normal_backlash <= 0.4")).geometry["normal_backlash"] < 0.3
    assert ct.best(PAIR, hold={"x1": 0.2, "x2": 0.1}).point == (0.2, 0.1)


@pytest.mark.parametrize("places", [1, 2, 3, 4])
def test_decimals_are_rounded_to_the_side_that_runs(places):
    point = ct.best(PAIR, decimals=places).point
    assert sum(point) == approx(math.floor(tight_sum(20, 40, 2, 0, 61) * 10**places) / 10**places)


def test_in_a_sweep_the_tightest_case_has_just_its_backlash():
    point = ct.best(ct.compare(PAIR, {"housing": [61.2, 61]})).point
    assert sum(point) == approx(tight_sum(20, 40, 2, 0, 61), abs=1e-6)


def test_a_housing_that_no_tight_mesh_fits_says_what_would(cli):
    line = "best 20 40 --tips standard --min-clearance 0.2 --housing 31.2"
    found = answer(cli, line, 1)
    assert any(name.startswith(("clearance", "contact_ratio", "fillet")) for name in found["obstacles"])
    assert "hold normal_backlash" in cli(line).err
    assert cli(f"{line} --hold normal_backlash={sum(found['attainable'][0]) / 2}").code == 0


def test_teeth_for_a_housing_are_those_for_its_distance():
    housed, tight = (ct.find_teeth(3.1, module=[2.5, 3], top=3, **{way: 92}) for way in ("housing", "centre_distance"))
    assert [found.model.z1 for found in housed] == [found.model.z1 for found in tight]
    assert [found.point for found in housed] == [approx(found.point, abs=2e-4) for found in tight]
    assert all(found.feasible and found.geometry["normal_backlash"] < 1e-6 for found in housed)


@pytest.mark.parametrize(
    "train",
    [
        "aa --ratio 1/10 --max-teeth 50 --module 5 --top 1 --housing 195",
        "simple --ratio 5 --module 2 --ring-addendum 0.8 --top 1 --housing 45.6",
        "crank --ratio 124 --z0 50 --housing 1.1",
        "wave --ratio 124 --z0 50 --module 3 --housing 3.2",
    ],
)
def test_every_train_keeps_to_the_tight_mesh(cli, train):
    geometry = answer(cli, f"planetary {train}")["geometry"]
    backlash = next(value for name, value in geometry.items() if name.endswith("normal_backlash"))
    assert backlash == approx(0, abs=1e-6)


def test_a_failed_search_names_what_fails_at_the_point_that_was_asked_for(cli):
    found = answer(cli, "best 15 -99 --module 12 --centre-distance 500 --hold x1=0.323", 1)
    # Derived independently: the ring's shift that gives 500 mm, by the involute function.
    alpha, working = math.radians(20), math.acos(504 * math.cos(math.radians(20)) / 500)
    difference = 84 * (math.tan(working) - working - math.tan(alpha) + alpha) / (2 * math.tan(alpha))
    there = ct.check(ct.InternalPair(15, 99, module=12), 0.323, 0.323 + difference)
    assert found["obstacles"] == list(there.violated) == ["fillet_1"]


def test_a_value_beyond_the_region_names_the_conditions_at_its_end():
    contour = ct.trace(ct.ExternalPair(20, 40))
    with pytest.raises(ct.InfeasibleError) as caught:
        ct.best(contour, hold={"x1": 5})
    at_end = {arc.condition for arc in contour.arcs if arc.points[:, 0].max() > contour.region.bounds[2] - 1e-6}
    assert set(caught.value.obstacles) == at_end


def test_a_quantity_with_no_value_names_what_it_needs(cli, refused):
    ring = "20 60 --internal --face-width 10 --torque 10"
    assert "--root-radius" in refused(f"best {ring} --minimise root_stress")
    assert "--root-radius" in cli(f"map {ring} --require root_stress<=500").out
    assert "no value" not in cli(f"map {ring} --root-radius 0.3 --require root_stress<=1").out
    assert "spur gear has no lead" in refused("best 20 60 --minimise lead_1")
