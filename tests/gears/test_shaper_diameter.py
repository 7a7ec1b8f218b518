"""A shaper given by its outside diameter. Derived: 2 (25 + 2 (1.25 + 0.1)) = 55.4 mm."""

import json
import math
import re

import numpy as np
import pytest

import contours as ct
from contours.atlas.reading.sources import read_source
from contours.cli._options import PairArguments
from contours.cli._sweeps import swept_pair

PAIR = ct.InternalPair(22, 60, module=2, z0=25, shaper_diameter=55.4)


def test_the_diameter_sets_x0_for_the_call_that_gives_it():
    assert PAIR.ring_tool == ct.Shaper(25, 0.1)
    assert PAIR._parameter_value("shaper_diameter") == pytest.approx(55.4)
    assert PAIR.vary(z0=38, module=3).ring_tool == ct.Shaper(38, 0.1)
    assert PAIR.vary(x0="new").vary(shaper_diameter="55mm").vary(z0=38).ring_tool == ct.Shaper(38, 0)
    assert PAIR.vary(x0=0.2)._parameter_value("ring_shaper_diameter") == pytest.approx(55.8)
    assert PAIR.vary(dp=10, tool_addendum=1.3, shaper_diameter="2.8in").ring_tool.x0 == 0.2  # 28 = 25 + 2 (1.3 + 0.2)


def test_each_shaper_has_its_own():
    pair = PAIR.vary(pinion_z0=20, pinion_shaper_diameter=45, x0=0.2)
    assert pair.tools == (ct.Shaper(20, 0), ct.Shaper(25, 0.2))
    assert pair.vary(shaper_diameter=55).tools == (ct.Shaper(20, 0), ct.Shaper(25, 0))


def test_a_helical_cutter_and_arrays():
    diameter = 2 * (25 / math.cos(math.radians(15)) + 2.7)
    assert PAIR.vary(helix_angle=15, shaper_diameter=diameter).ring_tool.x0 == pytest.approx(0.1)
    angles = np.array([0, 15])
    assert PAIR.ring_tool.outside_diameter(2, angles) == pytest.approx([55.4, diameter])
    assert PAIR.ring_tool.shift_for_diameter(np.array([55, diameter]), 2, angles) == pytest.approx([0, 0.1])


@pytest.mark.parametrize(
    ("changes", "words"),
    [
        ({"x0": 0.1, "shaper_diameter": 55}, "x0 or shaper_diameter for one shaper, not both"),
        ({"x0": "new", "ring_shaper_diameter": 55}, "x0 or ring_shaper_diameter for one shaper, not both"),
        ({"pinion_shaper_diameter": 55}, "needs a shaper tool"),
        ({"shaper_diameter": 0}, "must be above 0"),
        ({"tool_addendum": 3, "shaper_diameter": 55}, "pointed tip at any diameter"),
    ],
)
def test_what_cannot_be_is_refused(changes, words):
    with pytest.raises(ct.InputError, match=words):
        PAIR.vary(**changes)


@pytest.mark.parametrize(("z0", "diameter"), [(25, 5), (25, 70), (25, 1e9), (120, 226)])
def test_an_impossible_diameter_gets_the_range_that_x0_allows(z0, diameter):
    pair = ct.ExternalPair(22, 60, module=2, z0=z0)
    with pytest.raises(ct.InputError, match="outside diameter from") as caught:
        pair.vary(shaper_diameter=diameter)
    assert caught.value.field == "shaper_diameter"
    for end, outwards in zip(re.search(r"from (\S+) to (\S+) mm", str(caught.value)).groups(), (-1, 1), strict=True):
        shift = pair.vary(shaper_diameter=end).wheel_tool.x0
        with pytest.raises(ct.InputError, match=r"pointed|base circle"):
            pair.vary(x0=shift + outwards * 0.001)


@pytest.mark.parametrize(
    ("flags", "sweep", "shifts"),
    [
        ({"shaper_diameter": "55.4"}, "z0=24,38", [0.1, 0.1]),
        ({"shaper_diameter": "55.4"}, "module=2.05,3", [0.1, 0.1]),
        ({"shaper_diameter": "55.4"}, "x0=0,0.2", [0, 0.2]),
        ({"x0": "new"}, "shaper_diameter=55,55.8", [0, 0.2]),
    ],
)
def test_a_sweep_and_a_flag_do_not_fight(flags, sweep, shifts):
    options = {"kind": "internal", "z1": "22", "z2": "60", "module": "2", "z0": "25"} | flags
    model, _, swept = swept_pair(PairArguments(options, None), [sweep])
    ((name, values),) = swept.items()
    assert [model.vary(**{name: value}).ring_tool.x0 for value in values] == shifts


def test_it_is_a_flag_and_a_column_and_on_the_sheet(cli):
    flags = "--module 2 --z0 25 --shaper-diameter 55.4"
    for command in (f"check 22 60 --internal {flags} --at 0.3 0.8", f"gear 60 --internal {flags}"):
        assert re.search(r"outside diameter +55.4 +mm", cli(command).out)
    by_shift = json.loads(cli("gear 60 --module 2 --z0 25 --x0 0.1 --json").out)
    assert json.loads(cli(f"gear 60 {flags} --json").out) == by_shift
    row = {"kind": "internal", "z1": 22, "z2": 60, "module": 2, "z0": 25, "shaper_diameter": "55,4"}
    assert read_source([row])[1][0].build()[0] == PAIR
