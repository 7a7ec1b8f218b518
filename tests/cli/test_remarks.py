"""Notes on options that are valid, but may not mean what was meant. The rules are those of docs/api.md and pairs.md."""

import json
import re

import pytest

import contours as ct
from contours.gears.options import OPTIONS
from contours.mapping.comparison import read_values
from contours.model.validation import number
from contours.options import build_model
from contours.remarks import remarks

RING = "22 60 --internal --z0 38 --x0 0.33"


@pytest.mark.parametrize(
    ("text", "value"),
    [("1 200", 1200), ("1\u00a0200,5", 1200.5), ("1,500.25", 1500.25), ("1.500,25", 1500.25), ("1'200", 1200),
     ("1,200,000", 1.2e6), ("−1 200", -1200), ("1,200", 1.2)],
)  # fmt: skip
def test_marks_of_thousands(text, value):
    assert number("torque", text) == value
    assert read_values("torque", [text]) == [value]


@pytest.mark.parametrize("text", ["1 20", "1,50.25", "1.500.25", "1,500,25", "12 34 567", "0 200", "1 200.000,5"])
def test_marks_out_of_place_are_no_number(text):
    with pytest.raises(ct.InputError, match="finite number"):
        number("torque", text)


@pytest.mark.parametrize(
    ("name", "text", "words"),
    [
        ("pressure_angle", "20,30", "the one number 20.3, not as 20 and 30"),
        ("helix_angle", "0,15", "the one number 0.15"),
        ("module", "2,3", "the one number 2.3"),
        ("torque", "1,234", "if 1234 is meant"),
        ("torque", "1,200Nm", "if 1200 is meant"),
        ("youngs_modulus", "206.000", "if 206000 is meant"),
        ("require", "tip_diameter_2<=1,200", "if 1200 is meant"),
        ("module", "2,5", None),
        ("pressure_angle", "14,5", None),
        ("helix_angle", "15,8", None),
        ("backlash", "0,1", None),
        ("torque", "12.345", None),
    ],
)
def test_a_flag_and_a_control_get_the_same_note(cli, name, text, words):
    options = {"z1": "20", "z2": "40", name: text}
    told = [remark.words for remark in remarks(options, build_model(options))]
    assert cli("map", 20, 40, "--" + name.replace("_", "-"), text).err.splitlines() == told
    assert len(told) == bool(words)
    assert not words or words in told[0]


def test_a_list_where_a_list_is_taken_gets_no_such_note(cli):
    assert "one number" not in cli("teeth --ratio 3 --centre-distance 60 --module 2,3 --top 1").err


def test_a_drive_gets_the_note_too(cli):
    assert "the one number 20.25" in cli("drive wave 200 202 --at 3 1.1 --pressure-angle 20,25").err


def test_a_list_that_may_be_one_number(caplog):
    assert read_values("housing", "1,500.25") == [1, 500.25]
    assert "for one number, write 1500.25" in caplog.text


@pytest.mark.parametrize(
    ("line", "words"),
    [
        ("check 20 40 --at 0 0 --module 2 --module=3", "--module is given twice; only the last, 3, is used."),
        ("check 20 40 --at 1 1 --at 0 -0.1", "--at is given twice; only the last, 0 -0.1, is used."),
        ("gear 19 --module 3 --span 23.51 --span 32.366", "--span is given twice; only the last, 32.366, is used."),
        ("drive wave 200 202 --at 3 1.1 --rim 3 --rim 4 --rim 2", "--rim is given 3 times; only the last, 2, is used."),
        ("check 20 40 --at 0 0 --module 2 --module 2 --require sliding<9 --require contact_ratio>1", ""),
    ],
)
def test_a_repeated_flag_works_and_says_so(cli, line, words):
    result = cli(line)
    assert (result.code, result.err.strip()) == (0, words)


def test_a_worn_ring_cutter_does_not_deepen_the_hob_in_silence(cli):
    both, own = (cli(f"check {RING} --at 0.3 0.5 {flag} 1.3") for flag in ("--tool-addendum", "--ring-tool-addendum"))
    assert (both.code, own.code) == (0, 1)  # regression only
    assert "both the pinion's rack and the ring's shaper" in both.err
    assert "--ring-tool-addendum" in both.err
    assert not own.err


@pytest.mark.parametrize(
    ("line", "words"),
    [
        (f"map {RING} --pinion-z0 20 --shaper-tip-radius 0.1", "the pinion's shaper and the ring's shaper"),
        (f"map {RING} --rack iso53-d", "the ring's shaper to 1.4"),
        (f"compare {RING} --sweep tool_addendum=1.25;1.3", "--ring-tool-addendum"),
        ("teeth --ratio 3 --internal --z0 20 --centre-distance 40 --module 2 --tool-addendum 1.3", "--ring-tool-a"),
        ("planetary simple 18 27 72 --z0 25 --tool-addendum 1.3 --at 0 0", "--ring-tool-addendum"),
        ("planetary crank --ratio 124 --z0 50 --tool-addendum 1.3 --at 0 1", "--ring-tool-addendum"),
        ("drive wave 200 202 --at 3 1.1 --z0 80 --tool-addendum 1.3", "--rigid-tool-addendum"),
        (f"map {RING} --tool-addendum 1.25", None),
        (f"map {RING} --tool-addendum 1.3 --pinion-tool-addendum 1.25", None),
        (f"map {RING} --tip-radius 0.2 --rack iso53-b", None),
        ("map 20 40 --tips standard --tool-addendum 1.3", None),
    ],
)
def test_an_option_that_reaches_two_unlike_tools(cli, line, words):
    said = cli(line).err
    assert (words in said) if words else not said


def test_a_set_can_change_its_ring_cutter_alone(cli):
    line = "planetary simple 18 27 72 --z0 25 --at 0 0 --json"
    usual, deeper = (json.loads(cli(line + more).out)["geometry"] for more in ("", " --ring-tool-addendum 1.3"))
    assert deeper["root_diameter_ring"] - usual["root_diameter_ring"] == pytest.approx(0.1)  # derived: twice 0.05
    assert deeper["root_diameter_sun"] == usual["root_diameter_sun"]


def test_the_notes_speak_russian_and_use_the_names_that_they_are_given():
    options = {"z1": 22, "z2": -60, "z0": 38, "tool_addendum": 1.3, "clearance": 0.2}
    told = remarks(options, build_model(options), lambda name: "«…»", "ru")
    assert [remark.option for remark in told] == ["clearance", "tool_addendum"]
    assert not any(re.search("[a-z]", remark.words) for remark in told)


def test_the_help_lists_every_option_of_one_gear(cli, monkeypatch):
    monkeypatch.setenv("COLUMNS", "80")
    listed = set(re.findall(r"--[\w-]+", cli("check --help").out))
    assert {"--" + name.replace("_", "-") for name, row in OPTIONS.items() if row.group == "One gear"} <= listed
    assert "--rigid-shaper-tip-radius" in cli("drive wave --help").out
