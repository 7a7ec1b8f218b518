"""Span and pin sizes: published figures, and anvils and balls fitted numerically to the flanks."""

import doctest
import math

import numpy as np
import pytest
from helicoid import Helicoid
from samples import paper_pair, random_pair
from scipy.optimize import least_squares

import contours as ct
from contours.gears import inspection

PLAIN = ct.check(ct.ExternalPair(20, 40), 0, 0)
RING = ct.check(ct.InternalPair(30, 80), 0.3, 0.3)

GEARS = [
    pytest.param(ct.check(pair, x1, x2), gear, x, id=f"{z}{' ring' * (pair.internal and gear == 2)} β{beta}")
    for beta in (0, 25, -40)
    for pair, x1, x2 in (
        (ct.ExternalPair(17, 44, module=2.5, helix_angle=beta, backlash=0.1), 0.4, -0.2),
        (ct.InternalPair(24, 61, module=0.8, helix_angle=beta, pressure_angle=25), 0.1, 0.3),
        (ct.InternalPair(31, 90, helix_angle=beta), 0.3, 0.6),
    )
    for gear, z, x in ((1, pair.z1, x1), (2, pair.z2, x2))
]
gears = pytest.mark.parametrize(("verdict", "gear", "x"), GEARS)


def flank_of(verdict, gear, x, more_pitches=0):
    """A positive shift widens an external tooth, and a ring's space, by 2 x tan α."""
    pair = verdict.model
    teeth = (pair.z1, pair.z2)[gear - 1]
    width = math.pi * (0.5 + more_pitches) + 2 * x * math.tan(math.radians(pair.pressure_angle))
    return Helicoid(teeth, width, pair.module, pair.pressure_angle, pair.helix_angle), teeth


def solve(residuals, start):
    found = least_squares(residuals, start, xtol=1e-14, ftol=1e-14, gtol=1e-14)
    assert np.abs(found.fun).max() < 1e-7
    return found.x


def test_published_span():
    # SDP/SI, Elements of Metric Gear Technology, section 10 (as quoted): m 3, z 24, x 0.4.
    found = ct.span(ct.check(ct.ExternalPair(24, 40, module=3), 0.4, 0), 1)
    assert (found.teeth, round(found.size, 4), found.face_width, found.problems) == (4, 32.8266, 0, ())


def test_published_size_over_pins():
    # The same source: m 1, z 20, pins of 1.7.
    found = ct.over_pins(PLAIN, 1)
    assert (found.pin, round(found.size, 4), found.problems) == (1.7, 22.2941, ())


def test_examples_in_the_docstrings():
    assert doctest.testmod(inspection)[:2] == (0, 4)


@gears
def test_span_is_the_common_normal_of_the_outer_flanks(verdict, gear, x):
    found = ct.span(verdict, gear)
    flank, _ = flank_of(verdict, gear, x, found.teeth - 1)
    # Half a turn about the x axis takes this flank into the other, so their common normal crosses that axis.
    across = np.array([0, 2, 2])
    point = flank.point(*solve(lambda at: flank.tangents(*at) @ (across * flank.point(*at)), [0.5, 0]))
    expected = np.linalg.norm(across * point), 2 * np.hypot(*point[:2]), 2 * abs(point[2])
    assert (found.size, found.contact_diameter, found.face_width) == pytest.approx(expected, abs=1e-6)
    assert found.problems == ()


@gears
def test_pin_size_is_that_of_balls_laid_in_the_spaces(verdict, gear, x):
    found = ct.over_pins(verdict, gear)
    flank, teeth = flank_of(verdict, gear, x)
    ring = verdict.model.internal and gear == 2
    middle = 0 if ring else math.pi / teeth

    def centre(roll, z):
        normal = flank.normal(roll, z)
        return flank.point(roll, z) + found.pin / 2 * normal * np.sign(normal[1]) * (-1 if ring else 1)

    def off_the_middle(at):
        x, y, z = centre(*at)
        return y * math.cos(middle) - x * math.sin(middle), z

    at = solve(off_the_middle, [0.4, 0])
    radius = np.linalg.norm(centre(*at))
    apart = max(abs(radius - radius * np.exp(2j * math.pi * np.arange(teeth) / teeth)))
    expected = apart + (-found.pin if ring else found.pin), 2 * np.hypot(*flank.point(*at)[:2])
    assert (found.size, found.contact_diameter) == pytest.approx(expected, abs=1e-6)
    assert found.problems == ()


def test_sizes_follow_the_tooth_thickness_in_every_plane():
    pair = paper_pair()
    fed = ct.check(pair, 0, 1, "feed")
    shift, delta = fed.geometry["shift_2"], fed.geometry["delta_2"]
    for second, plane in ((shift, "shift"), (-shift, "iso"), (delta, "delta")):
        for measure in (ct.span, ct.over_pins):
            assert measure(ct.check(pair, 0, second, plane), 2).size == pytest.approx(measure(fed, 2).size, abs=1e-9)
    # Derived: the span grows by Δ cos α, and the feed of 1 is a shift of 1.5186.
    gain = ct.span(fed, 2, 17).size - ct.span(ct.check(pair, 0, 1), 2, 17).size
    assert gain == pytest.approx(2 * 0.5186 * math.sin(math.radians(20)), abs=1e-5)


@pytest.mark.parametrize("seed", range(25))
def test_the_default_choice_works_wherever_any_does(seed):
    pair = random_pair(seed)
    region = ct.trace(pair).region
    point = (0, 0) if region.is_empty else region.representative_point().coords[0]
    verdict = ct.check(pair, *point)
    for gear, teeth in ((1, pair.z1), (2, pair.z2)):
        spans = [ct.span(verdict, gear, k) for k in range(1, teeth)]
        assert bool(ct.span(verdict, gear).problems) == all(one.problems for one in spans)
        pins = [ct.over_pins(verdict, gear, size / 10) for size in range(5, 50)]
        assert bool(ct.over_pins(verdict, gear).problems) <= all(one.problems for one in pins)
        low, high = sorted(verdict.geometry[f"{name}_diameter_{gear}"] for name in ("form", "tip"))
        assert all(low <= one.contact_diameter <= high for one in spans + pins if not one.problems)


@pytest.mark.parametrize(
    ("measure", "verdict", "gear", "choice", "words"),
    [
        (ct.span, PLAIN, 2, 1, "fillet, not the involute; take more teeth"),
        (ct.span, PLAIN, 1, 6, "edge of the tip, not the involute; take fewer teeth"),
        (ct.span, RING, 2, 15, "fillet, not the involute; take fewer teeth"),
        (ct.span, RING, 2, 3, "edge of the tip, not the involute; take more teeth"),
        (ct.over_pins, PLAIN, 1, 0.5, "cannot rest on the involutes; take larger"),
        (ct.over_pins, PLAIN, 1, 1.4, "not stand proud of the tips; take larger"),
        (ct.over_pins, PLAIN, 1, 6, "edge of the tip, not the involute; take smaller"),
        (ct.over_pins, PLAIN, 2, 1.05, "sit on the root; take larger"),
        (ct.over_pins, RING, 2, 0.8, "sit on the root; take larger"),
        (ct.over_pins, RING, 2, 1.3, "not stand proud of the tips; take larger"),
        (ct.over_pins, RING, 2, 2.6, "edge of the tip, not the involute; take smaller"),
        (ct.over_pins, RING, 2, 9, "cannot rest on the involutes; take smaller"),
        (ct.span, ct.check(PLAIN.model, -0.7, -0.7), 1, None, "undefined"),
        (ct.over_pins, ct.check(PLAIN.model, -0.7, -0.7), 1, None, "undefined"),
    ],
)
def test_a_size_that_cannot_be_measured_says_why(measure, verdict, gear, choice, words):
    assert words in " ".join(measure(verdict, gear, choice).problems)


def test_a_tooth_that_ends_in_a_point_has_no_flank_above_it():
    verdict = ct.check(ct.ExternalPair(10, 40, tips="standard"), 1.4, 0)
    found = ct.span(verdict, 1, 4)
    assert "pointed_1" in verdict.violated
    assert found.contact_diameter < verdict.geometry["tip_diameter_1"]
    assert "edge of the tip" in found.problems[0]


@pytest.mark.parametrize("gear", [1, 2])
def test_the_least_dedendum_is_where_topping_begins(gear):
    def verdict(dedendum):
        tool = ct.Shaper(25, 0.1, dedendum=dedendum)
        return ct.check(ct.InternalPair(40, 70, pinion_tool=tool, ring_tool=tool, module=2, helix_angle=15), 0.3, 0.8)

    least = ct.data_sheet(verdict(None)).to_dict()["cutters"][f"least_dedendum_{gear}"]
    assert verdict(least).margins[f"topping_{gear}"] == pytest.approx(0, abs=1e-12)
    assert ct.data_sheet(PLAIN).to_dict()["cutters"][f"least_dedendum_{gear}"] is None


@pytest.mark.parametrize(
    ("call", "words"),
    [
        (lambda: ct.span(PLAIN, 3), "gear must be at most 2"),
        (lambda: ct.span(PLAIN, 1, 20), "teeth must be at most 19"),
        (lambda: ct.span(PLAIN, 1, 2.5), "whole number"),
        (lambda: ct.over_pins(PLAIN, 1, 0), "pin must be above 0"),
        (lambda: ct.over_pins(PLAIN, 1, math.nan), "finite"),
        (lambda: ct.span(PLAIN.model, 1), "result of check or best"),
    ],
)
def test_bad_input(call, words):
    with pytest.raises(ct.InputError, match=words):
        call()
