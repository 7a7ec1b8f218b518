"""Descriptions, options, and the refusal of bad input."""

import dataclasses
import json
import math
import pickle

import numpy as np
import pytest
from samples import paper_pair

import contours as ct
from contours.gears.pairs import build_pair

PAIR = ct.InternalPair(49, 50)


@pytest.mark.parametrize(
    ("build", "field"),
    [
        (lambda: ct.InternalPair(50, 50), "z2"),
        (lambda: ct.InternalPair(20.5, 50), "z1"),
        (lambda: ct.InternalPair(True, 50), "z1"),
        (lambda: ct.InternalPair(20, 10**400), "z2"),
        (lambda: ct.ExternalPair(2, 50), "z1"),
        (lambda: ct.ExternalPair(20, -50), "z2"),
        (lambda: ct.InternalPair(20, 50, ring_tool=ct.Shaper(50)), "z0"),
        (lambda: ct.InternalPair(20, 50, ring_tool=ct.Shaper(12, 0.9)), "x0"),
        (lambda: ct.InternalPair(20, 50, ring_tool=ct.Shaper(12, -2)), "x0"),
        (lambda: ct.InternalPair(20, 50, ring_tool=ct.Rack()), "ring_tool"),
        (lambda: ct.InternalPair(20, 50, pinion_tool="hob"), "pinion_tool"),
        (lambda: ct.InternalPair(20, 50, tips="long"), "tips"),
        (lambda: ct.InternalPair(20, 50, pressure_angle=0.349), "pressure_angle"),
        (lambda: ct.InternalPair(20, 50, pressure_angle=35), "addendum"),
        (lambda: ct.InternalPair(20, 50, helix_angle=90), "helix_angle"),
        (lambda: ct.InternalPair(20, 50, addendum=(1, 1, 1)), "addendum"),
        (lambda: ct.InternalPair(20, 50, backlash=-0.1), "backlash"),
        (lambda: ct.InternalPair(20, 50, module=math.nan), "module"),
        (lambda: ct.InternalPair(20, 50, limits=1.2), "limits"),
        (lambda: ct.ExternalPair(20, 50, pinion_tool=ct.Rack(tip_radius=0.5)), "tip_radius"),
        (lambda: ct.ExternalPair(20, 50, limits=ct.Limits(radial_assembly=True)), "radial_assembly"),
        (lambda: ct.Limits(allow_undercut="maybe"), "allow_undercut"),
        (lambda: ct.Formed(0), "dedendum"),
        (lambda: ct.check(PAIR, math.inf, 0), "x1"),
        (lambda: ct.check(PAIR, 0, 1, plane="gost"), "plane"),
        (lambda: ct.evaluate(PAIR, points=1), "points"),
        (lambda: ct.evaluate(PAIR, points=50_000), "points"),
        (lambda: ct.evaluate(PAIR, threads=0), "threads"),
        (lambda: ct.evaluate(PAIR, axes=([0, math.nan], [0])), "x1"),
        (lambda: ct.evaluate(PAIR, axes=np.zeros((2, 3, 3))), "axes"),
        (lambda: ct.trace(PAIR, window=((1, 0), (0, 1))), "window"),
        (lambda: ct.trace((49, 50)), "model"),
    ],
)
def test_an_error_names_its_field(build, field):
    with pytest.raises(ct.InputError) as caught:
        build()
    assert isinstance(caught.value, ValueError)
    assert caught.value.field == field
    assert "\n" not in str(caught.value)
    assert str(pickle.loads(pickle.dumps(caught.value))) == str(caught.value)


def test_descriptions_are_frozen_values():
    same = ct.InternalPair(np.int32(49), 50.0, addendum=np.float32(1))
    assert (same, hash(same), type(same.z2)) == (PAIR, hash(PAIR), int)
    assert pickle.loads(pickle.dumps(paper_pair())) == paper_pair()
    with pytest.raises(dataclasses.FrozenInstanceError):
        PAIR.z1 = 48


def test_the_default_tip_round_fits_the_rack():
    # Derived independently: (π/4 - 1.25 tan 25°) cos 25° / (1 - sin 25°).
    assert (ct.Rack().rounding(20), ct.Rack().rounding(25)) == (0.38, pytest.approx(0.31788, abs=1e-5))


def test_a_negative_z2_is_an_iso_ring(cli):
    with pytest.warns(UserWarning, match="iso"):
        pair = ct.InternalPair(49, -50)
    assert ct.check(pair, 0, -1).margins == ct.check(PAIR, 0, 1).margins
    result = cli("check 49 -50 --at 0 -1 --json")
    assert (result.code, json.loads(result.out)["plane"]) == (0, "iso")
    assert "ISO ring" in result.err


@pytest.mark.parametrize(
    ("options", "pinion", "mate"),
    [
        ({}, ct.Rack(), ct.Rack()),
        ({"z0": 25, "x0": "New"}, ct.Rack(), ct.Shaper.new(25)),
        ({"pinion_tool": "shaper", "z0": 25}, ct.Shaper(25), ct.Rack()),
        ({"pinion_tool": "shaper", "wheel_tool": "shaper", "z0": 25}, ct.Shaper(25), ct.Shaper(25)),
        ({"pinion_z0": 20, "z0": 25, "x0": "0,1"}, ct.Shaper(20), ct.Shaper(25, 0.1)),
        ({"pinion_z0": 20, "z0": 25, "tool_dedendum": 1}, ct.Shaper(20, dedendum=1), ct.Shaper(25, dedendum=1)),
        ({"tool_addendum": 1.3, "wheel_tip_radius": 0.2}, ct.Rack(1.3), ct.Rack(1.3, 0.2)),
        ({"kind": "internal", "dedendum": 1.4}, ct.Rack(), ct.Formed(1.4)),
    ],
)
def test_options_reach_the_right_tool(options, pinion, mate):
    assert build_pair({"z1": "20", "tooth_difference": "40.0"} | options).tools == (pinion, mate)


@pytest.mark.parametrize(
    ("line", "words"),
    [
        ("map 50 49 --internal", "z2 (49)"),
        ("map 20 43 --internal --z0 50", "z0 50"),
        ("map 20 43 --internal --z0 12 --x0 0.9", "pointed"),
        ("map 20 43 --internal --x0 0.1", "needs a shaper"),
        ("map 20 43 --internal --wheel-tool rack", "has a ring"),
        ("map 20 40 --tips long", "'long'"),
        ("map 20 40 --backlash nan", "'nan'"),
        ("map 20 40 -o a.docx", "a.docx"),
        ("map 20 40 -o a.nc --points 1000000", "1000000"),
        ("map 20 40 --bakclash 0", "--bakclash"),
        ("map twenty 40", "'twenty'"),
        ("check 20 40 --at 0 inf", "'inf'"),
        ("check 20 40", "--at"),
        ("mpa 20 40", "mpa"),
    ],
)
def test_the_command_refuses_in_one_line(refused, line, words):
    assert words in refused(line)


def test_decimal_commas_and_negative_numbers(cli):
    assert cli("check 20 40 --at 0,5 -0,25 --json") == cli("check 20 40 --at .5 -2.5e-1 --json")
    assert json.loads(cli("check 20 40 --at 0,5 -0,25 --json").out)["point"] == [0.5, -0.25]


def test_an_option_without_effect_is_pointed_out(cli):
    assert "--addendum has no effect" in cli("check 20 40 --at 0 0 --addendum 0.8").err
    assert "--clearance has no effect" in cli("check 49 50 --internal --at 0 1 --clearance 0.2").err
    assert "no effect" not in cli("check 20 40 --at 0 0 --clearance 0.2").err


def test_python_points_it_out_too():
    with pytest.warns(UserWarning, match="addendum has no effect") as caught:
        ct.ExternalPair(20, 40, addendum=1.3).vary(z1=21)
    assert [warning.filename for warning in caught] == [__file__]
    with pytest.warns(UserWarning, match="clearance has no effect"):
        ct.InternalPair(20, 60, clearance=0.2)


def test_a_coordinate_of_a_dataset_is_a_number():
    found = ct.evaluate(PAIR, axes=([0.0], [1.0]))
    assert ct.check(PAIR, found.x1[0], np.array(1.0)).point == (0, 1)


def test_a_caption_can_be_typed_in_again(cli):
    radius = cli("map 20 40 --pressure-angle 25").out.split("ρ₀ = ")[1].split(";")[0]
    assert cli(f"map 20 40 --pressure-angle 25 --tip-radius {radius}").code == 0


def test_an_empty_window_is_not_called_an_empty_plane(cli):
    assert "no feasible region in this window" in cli("map 20 40 --window 5 6 5 6").out
    assert "window" not in cli("map 8 8").out


@pytest.mark.parametrize("args", [[], ["planetary"], ["drive"]])
def test_a_bare_command_shows_its_help(cli, args):
    result = cli(" ".join(args))
    assert (result.code, "Usage" in result.out) == (0, True)


def test_every_public_name_loads():
    assert all(getattr(ct, name).__doc__ for name in ct.__all__)
    assert not hasattr(ct, "Solver")
