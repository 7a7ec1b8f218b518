"""Russian reasons. Each is provoked for real, so a reworded error cannot slip back into English unseen."""

import re

import pytest

from contours.atlas.reading.sources import read_source
from contours.atlas.results import Result
from contours.atlas.running.jobs import plan
from contours.drives.elliptical import tables as elliptical
from contours.drives.friction_wave import tables as friction_wave
from contours.drives.precessional import tables as precessional
from contours.model.text import translate

RING = {"kind": "internal"}


@pytest.mark.parametrize(
    "row",
    [
        {"z1": 1}, {"z2": 99999}, {"module": 0}, {"tooth_difference": 3}, RING | {"z2": 10},
        {"kind": "external", "z2": -60}, RING | {"wheel_z0": 20}, {"ring_z0": 20}, {"radial_assembly": True},
        RING | {"ring_tool": "rack"}, {"pinion_tool": "shaper"}, {"x0": 0.5}, {"dedendum": 1.3},
        {"wheel_tool": "rack", "z0": 20}, RING | {"ring_tip_radius": 0.2}, RING | {"ring_tool_addendum": 1.2},
        RING | {"z0": 70}, {"z0": 10, "x0": -2}, {"z0": 10, "x0": 1.5}, {"tool_addendum": 2.5}, {"tip_radius": 0.9},
        {"pinion_tip_diameter": 5}, {"wheel_tip_diameter": 5000}, {"housing": 5}, {"housing": 5000},
    ],
    ids=str,
)  # fmt: skip
def test_reason_is_in_russian_with_its_numbers(row):
    (reason,) = plan(read_source([{"z1": 20, "z2": 60} | row])[1], "ru")
    russian = reason.in_words("ru")
    assert not re.search(r"[A-Za-z]{2,} [a-z]{2,}", russian)
    assert set(re.findall(r"\b\d+", russian)) == set(re.findall(r"\b\d+", reason))


def test_a_released_record_with_only_an_english_warning_is_shown():
    (entry,) = read_source([{"z1": 20, "z2": 60}])[1]
    assert Result(1, entry, "feasible", "name", {"warning": "Approximate."}).warning_words("ru") == "Approximate."


def test_drives_explain_their_conditions_in_russian():
    for condition in (*elliptical.CONDITIONS, *friction_wave.CONDITIONS, *precessional.CONDITIONS["involute"]):
        assert re.fullmatch("[^A-Za-z]+", translate(condition.meaning, "ru"))
