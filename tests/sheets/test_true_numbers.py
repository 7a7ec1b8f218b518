"""A sheet prints what is true of the gears that will be made, and marks what is not."""

import json
import math
import re

import ezdxf
import pytest
from pytest import approx

import contours as ct

THINNED = "17 103 --module 8 --helix-angle 15.8 --rack iso53-d --at 0.4103 -0.2651 --tolerance thickness=-0.255..-0.175"


def test_a_toleranced_sheet_gives_the_depths_and_the_backlash_of_real_gears(cli):
    found, text = json.loads(cli(f"check {THINNED} --json").out), " ".join(cli(f"check {THINNED}").out.split())
    # Derived independently: a rack that thins a tooth by s goes deeper by s / (2 tan α).
    depths = [found["geometry"]["tooth_depth_1"] + s / (2 * math.tan(math.radians(20))) for s in (0.175, 0.255)]
    assert depths == approx([19.43, 19.54], abs=0.005)
    assert found["limits"]["tooth_depth_1"] == approx(depths)
    assert found["cutters"]["depth_1"] == approx(depths[1])
    assert found["nominal"] == ["geometry", "measuring"]
    assert "needs a depth of 19.5411 mm. Within its tolerances it is cut 19.4312 to 19.5411 mm deep." in text
    assert "the normal backlash is 0.3289 to 0.4792 mm" in text  # derived: 2 s cos α
    for heading in ("For the drawing", "Measuring", "Quantity", "Each gear", "Strength"):
        assert f"{heading} (nominal)" in text
    assert "The nominal pair lies outside these limits." in text
    assert "Warning" not in text  # the balls that suit the nominal wheel would sink into a thinned one


def test_a_shaper_must_clear_the_longest_and_thinnest_tooth():
    pair = ct.InternalPair(30, 60, module=2, ring_tool=ct.Shaper(25))
    sheet = ct.data_sheet(ct.check(ct.toleranced(pair, thickness=(-0.1, 0), tip_diameter=0.1), 0.2, 0.6)).to_dict()
    least = sheet["cutters"]["least_dedendum_2"]
    for change, is_topped in ((-1e-6, True), (1e-6, False)):
        cut = ct.toleranced(pair.vary(tool_dedendum=least + change), thickness=(-0.1, 0), tip_diameter=0.1)
        assert ("topping_2" in ct.check(cut, 0.2, 0.6).violated) == is_topped


def test_nominal_outlines_are_marked_and_the_flags_for_real_ones_work(cli, tmp_path):
    more = "--tolerance tip_diameter=-0.1..0 --tolerance centre_distance=0..0.04"
    text = " ".join(cli(f"mesh {THINNED} {more} -o a.dxf -o a.svg").out.split())
    (note,) = ezdxf.readfile(tmp_path / "a.dxf").modelspace().query("TEXT")
    assert (note.dxf.layer, note.dxf.text) == ("NOTE", "NOMINAL OUTLINES, OUTSIDE THE TOLERANCES")
    assert "nominal outlines" in (tmp_path / "a.svg").read_text(encoding="utf-8")
    flags = re.search("give (.*) and drop", text)[1]
    middle = json.loads(cli(f"check {THINNED.partition(' --tolerance')[0]} {flags} --json").out)["geometry"]
    limits = json.loads(cli(f"check {THINNED} {more} --json").out)["limits"]
    for name in ("root_diameter_1", "tip_diameter_2"):
        assert middle[name] == approx(sum(limits[name]) / 2, abs=1e-4)


def test_a_quantity_with_no_value_shows_no_margin(cli):
    text = cli("check 22 60 --internal --module 2 --z0 13 --x0 0.05 --shaper-tip-radius 0.1 --at 0.3 0.5").out
    assert re.search(r"^contact_ratio +undefined +- +undefined", text, re.M)
    assert "NOT MET" not in text


def test_a_shift_that_was_not_found_is_called_assumed(cli):
    text = " ".join(cli("gear 19 --module 3 --tip-diameter 65.27").out.split())
    assert "shift 0.00000 (assumed)" in text
    assert "--shift 0.37833" in text  # derived: (65.27 - 57) / 6 - 1
    assert "--shift -0.37833" in cli("gear -60 --module 3 --tip-diameter 176.27 --json").err
    assert [ct.gear(19, **size).is_shift_assumed for size in ({}, {"shift": 0}, {"span": 7.8})] == [True, False, False]


@pytest.mark.parametrize(
    "line",
    [
        "planetary simple 18 27 72 --ring-addendum 0.8 --at 0 0",
        "planetary simple 18 27 72 --module 2 --ring-addendum 0.8 --housing 45 --at 0.3 -0.3",
        "planetary aa --ratio 1/10 --c 26/25 --module 5 --at -0.4 0.4",
        "check 20 20 --at 0.1 0.1",
        "check 20 40 --at 0.3 -0.3 --housing 30",
    ],
)
def test_rounding_noise_is_not_printed(cli, line):
    text = cli(line).out
    assert "Quantity" in text
    assert not re.search(r"\de-1[2-9]|-0\.0000\b", text)


def test_each_mesh_of_a_train_names_its_table_of_strength(cli):
    text = cli("planetary simple 18 27 72 --ring-addendum 0.8 --at 0.2 0.1 --torque 10 --face-width 10").out
    assert re.findall(r"^Strength.*?(?=  )", text, re.M) == ["Strength, sun and planet", "Strength, planet and ring"]


def test_the_simulation_of_another_pair_is_refused():
    with pytest.raises(ct.InputError, match="simulation"):
        ct.data_sheet(ct.check(ct.ExternalPair(20, 40), 0, 0), simulation=ct.simulate(ct.ExternalPair(20, 41), 0, 0))
