"""Options as keywords of the constructors, and objects in `vary`. Each is held against the pair spelt with fields."""

import dataclasses
import inspect
import pickle

import pytest

import contours as ct
from contours.model.description import from_plain, to_plain


@pytest.mark.parametrize(
    ("options", "fields"),
    [
        ({"z0": 25}, {"ring_tool": ct.Shaper(25)}),
        ({"ring_tool": "shaper", "z0": 25, "x0": "new"}, {"ring_tool": ct.Shaper.new(25)}),
        ({"ring_tool": ct.Shaper(25), "x0": 0.1}, {"ring_tool": ct.Shaper(25, 0.1)}),
        ({"pinion_tool": ct.Shaper(20), "z0": 25}, {"pinion_tool": ct.Shaper(20), "ring_tool": ct.Shaper(25)}),
        ({"dp": 10, "housing": "1.5in", "backlash": "0.127mm"}, {"module": 2.54, "housing": 38.1, "backlash": 0.05}),
        ({"limits": ct.Limits(1.2), "min_clearance": 0.1}, {"limits": ct.Limits(1.2, 0, 0.1)}),
        ({"plane": "feed", "min_contact_ratio": 1.2, "chamfer": [0.1, 0.2]},
         {"plane": "feed", "limits": ct.Limits(1.2), "chamfer": (0.1, 0.2)}),
        ({"rack": "stub-20", "addendum": 0.9, "pinion_tool": ct.Rack(1.1)},
         {"addendum": 0.9, "pinion_tool": ct.Rack(1.1), "ring_tool": ct.Formed(1), "clearance": 0.2}),
    ],
)  # fmt: skip
@pytest.mark.filterwarnings("ignore:clearance has no effect")
def test_options_make_the_pair_that_fields_make(options, fields):
    pair = ct.InternalPair(30, 60, **options)
    assert pair == ct.InternalPair(30, 60, **fields) == pickle.loads(pickle.dumps(pair))
    assert from_plain(to_plain(pair)) == dataclasses.replace(pair) == pair


def test_teeth_may_be_given_in_every_way():
    pair = ct.InternalPair(30, 60, z0=25)
    assert ct.InternalPair(30, tooth_difference=30, z0=25) == ct.InternalPair(z1=30, z2=60, z0=25) == pair
    assert dataclasses.replace(ct.InternalPair(20, 60, z0=38), z1=30, z0=25) == pair
    with pytest.warns(UserWarning, match="ISO ring") as caught:
        assert ct.InternalPair(30, -60, z0=25).plane == "iso"
    assert [warning.filename for warning in caught] == [__file__]
    with pytest.raises(TypeError, match="z2"):
        ct.InternalPair(30, z0=25)


def test_a_length_given_to_the_constructor_follows_the_module():
    assert ct.ExternalPair(20, 40, backlash="0.1mm").vary(module=2.5).backlash == 0.04  # derived: 0.1 / 2.5


@pytest.mark.filterwarnings("error")
def test_only_an_idle_height_that_was_named_gets_a_warning():
    assert ct.ExternalPair(20, 40, rack="stub-20").addendum == 0.8
    with pytest.warns(UserWarning, match="addendum has no effect"):
        ct.ExternalPair(20, 40, dp=8, addendum=0.8)


def test_a_misspelt_keyword_gets_the_nearest_name_and_is_still_a_type_error():
    with pytest.raises(TypeError, match="did you mean helix_angle") as caught:
        ct.ExternalPair(20, 40, helixangle=10)
    assert isinstance(caught.value, ct.InputError)


def test_vary_takes_whole_tools_and_limits_through_any_wrapper():
    def wrapped(pair):
        return ct.toleranced(ct.require(pair, "sliding <= 2"), runout=0.02)

    whole = {"ring_tool": ct.Shaper(25), "limits": ct.Limits(1.2)}
    before = ct.InternalPair(30, 60, z0=38, x0=0.2, ring_tool_addendum="1.3mm", min_clearance="0.1mm")
    assert before.vary(**whole) == ct.InternalPair(30, 60, **whole)
    assert wrapped(before).vary(**whole) == wrapped(ct.InternalPair(30, 60, **whole))
    for wrong, words in (({"wheel_tool": ct.Rack()}, "does not apply"), ({"limits": 1.2}, "must be a Limits")):
        with pytest.raises(ct.InputError, match=words):
            before.vary(**wrong)


def test_a_subclass_and_the_signature_keep_their_fields():
    @dataclasses.dataclass(frozen=True)
    class Stocked(ct.ExternalPair):
        shelf: str = ""

    assert Stocked(20, 40, "A", module=2).vary(z0=25) == Stocked(20, 40, "A", module=2, wheel_tool=ct.Shaper(25))
    for kind in (ct.InternalPair, ct.ExternalPair):
        names = [*inspect.signature(kind).parameters]
        assert names[:2] == ["z1", "z2"]
        assert [name for name in names if name not in kind.__doc__] == ["stated"]  # which only `vary` sets
