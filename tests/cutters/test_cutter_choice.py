"""Trying cutters on a pair. Unless a test says otherwise, the reference is `check` or `trace` on a pair built apart."""

import json
import re
from pathlib import Path

import numpy as np
import pytest
from matplotlib.text import Text

import contours as ct
from contours.cutters.regrinding import first_failure
from contours.cutters.tooling import cut_by, with_cutter, without_mate_tool
from contours.options import build_model

SHOP = """name,module,pressure_angle,z0,shaper_diameter,least_diameter
other module,3,20,25,83.1,
other angle,2,14.5,25,55.4,
too large,2,20,64,133,
worn,2,20,25,53.4,53.6
small,2,20,14,33.2,
large,2,20,50,106.6,103
good,2,20,25,55.4,53.6
"""
COMMAND = "cutters shop.csv 22 60 --internal --module 2"
PAIR = ct.InternalPair(22, 60, module=2)
ROUNDED = ct.Cutter("R", module=2, z0=25, shaper_diameter=55.9, tool_addendum=1.3, shaper_tip_radius=0.2)
ROUNDED_TOOL = ct.Shaper(25, 0.175, 1.3, tip_radius=0.2)  # x0 = (55.9 / 2 - 25) / 2 - 1.3


@pytest.fixture
def shop(cli):
    Path("shop.csv").write_text(SHOP)


def test_each_cutter_gets_its_verdict_and_the_best_comes_first(cli, shop):
    result = cli(f"{COMMAND} --at 0.3 0.8 --json")
    found = {cutter["name"]: cutter for cutter in json.loads(result.out)["cutters"]}
    assert result.code == 0
    assert list(found)[:4] == ["good", "large", "small", "worn"]
    assert [name for name in found if found[name]["usable"]] == ["good", "large"]
    good = PAIR.vary(z0=25, x0=0.1)  # (55.4 / 2 - 25) / 2 - 1.25
    assert (found["good"]["x0"], found["good"]["area"]) == (0.1, ct.trace(good).area)
    assert found["small"]["violated"] == list(ct.check(PAIR.vary(z0=14, x0=0.05), 0.3, 0.8).violated) != []
    assert found["small"]["diameter_range"] is None
    assert found["too large"]["area"] is None
    assert (found["good"]["lasts"], found["large"]["lasts"], found["worn"]["worn_out"]) == (True, False, True)
    reasons = {
        "other module": "3 mm, not 2",
        "other angle": "14.5°, not 20°",
        "too large": "ring of 60",
        "worn": "worn",
    }
    assert all(words in found[name]["reason"] for name, words in reasons.items())


def test_with_no_usable_cutter_the_conflict_is_named_and_the_code_is_1(cli):
    Path("shop.csv").write_text("name,module,z0,x0\nA,2,25,0")
    result = cli(f"{COMMAND} --require contact_ratio>=9 --json")
    (cutter,) = json.loads(result.out)["cutters"]
    conflict = ct.trace(ct.require(PAIR.vary(z0=25), "contact_ratio>=9")).conflict
    assert (result.code, cutter["usable"], cutter["area"], cutter["conflict"]) == (1, False, 0, list(conflict))
    result = cli("cutters shop.csv 22 60 --module 5 -o none.png")
    assert result.code == 1
    assert "no figure" in result.err
    assert not Path("none.png").exists()


@pytest.mark.parametrize("flags", ["--at 0.3 x", "-o a.doc", "--lang de", "--sheet tools", "--module 0"])
def test_bad_input_gets_one_sentence(refused, shop, flags):
    assert refused(f"cutters shop.csv 22 60 --internal {flags}")


@pytest.mark.parametrize(
    ("model", "helix", "at"),
    [
        (PAIR, 0, (0.3, 0.8)),
        (ct.toleranced(ct.require(PAIR, "sliding<=2"), thickness=(-0.1, -0.05), runout=0.02), 0, (0.3, 0.8)),
        (ct.ExternalPair(20, 45, module=2, helix_angle=-15, pinion_z0=30), 15, (0.3, 0.1)),
    ],
)
def test_the_range_ends_where_check_says(model, helix, at):
    (trial,) = ct.choose_cutters(model, [ct.Cutter("A", module=2, z0=38, x0=0.2, helix_angle=helix)], at=at).cutters
    gear, (low, high) = "ring" if model.internal else "wheel", trial.diameter_range

    def violated(diameter):
        try:
            return ct.check(model.vary(**{f"{gear}_z0": 38, f"{gear}_shaper_diameter": diameter}), *at).violated
        except ct.InputError:
            return ("cutter_tip",)

    assert low < trial.cutter.diameter < high
    assert not any(map(violated, np.linspace(low, high, 15)))
    assert violated(low - 1e-8) == trial.regrinding.below != ()
    assert violated(high + 1e-8) == trial.regrinding.above != ()


@pytest.mark.parametrize("dip", [lambda d: np.abs(d - 0.4321) - 1e-6, lambda d: 1e3 * ((d - 0.4321) ** 2 - 1e-12)])
def test_a_gap_far_narrower_than_the_samples_is_not_stepped_over(dip):
    """Both margins are negative within 1e-6 of 0.4321, by their formulas."""
    inside, outside = first_failure(lambda d: np.array([dip(d), 0.9 - d]), 0, 1, 1e-9)
    assert inside == pytest.approx(0.4321 - 1e-6, abs=1e-9)
    assert dip(inside) >= 0 > dip(outside)


def test_typed_shifts_may_stand_for_the_tight_mesh():
    stage, shop = ct.ExternalPair(14, 87, module=2, housing=101.1), [ct.Cutter("A", module=2, z0=25, x0=0.1)]
    (typed,), (exact,) = (ct.choose_cutters(stage, shop, at=at).cutters for at in (("0.5", "-0.4498"), (0.5, -0.4498)))
    assert exact.verdict.violated == ("backlash",)
    assert typed.usable
    assert "tight_mesh" in typed.to_dict()
    assert typed.diameter_range[0] < 54
    assert typed.diameter_range[1] > 58


@pytest.mark.parametrize(
    ("flags", "pinion", "dropped"),
    [
        ({}, ct.Rack(), []),
        ({"z0": 30, "x0": 0.4, "tool_dedendum": 1.1}, ct.Rack(), ["z0", "x0", "tool_dedendum"]),
        ({"tool_addendum": "2.8mm", "root_radius": 0.1}, ct.Rack(1.4), ["root_radius"]),
        ({"rack": "iso53-d"}, ct.Rack(1.4, 0.39), []),
        ({"pinion_tool": "shaper", "z0": 30, "x0": 0.2}, ct.Shaper(30, 0.2), []),
        ({"pinion_z0": 20, "z0": 30, "shaper_tip_radius": 0.1}, ct.Shaper(20, tip_radius=0.1), ["z0"]),
    ],
)
def test_a_cutter_and_the_pinions_tool_keep_apart(flags, pinion, dropped):
    """In Python, on the command line and in an atlas alike."""
    options = {"kind": "internal", "z1": 22, "z2": 60, "module": 2} | flags
    bare, names = without_mate_tool(options)
    built = [cut_by(build_model(given), ROUNDED) for given in (options, bare)]
    assert {pair.tools for pair in (*built, build_model(with_cutter(options, ROUNDED)))} == {(pinion, ROUNDED_TOOL)}
    assert names == dropped


def test_flags_that_the_list_overrules_get_a_note(cli):
    Path("shop.csv").write_text("name,module,z0,x0\nA,2,25,0.1")
    notes = cli(f"{COMMAND} --z0 30 --tool-addendum 1.3 --tips clearance --at 0.3 0.8").err
    assert "not used: --z0." in notes
    assert "only the pinion: --tool-addendum." in notes
    assert "already turned" in notes


def test_a_pitch_matches_its_rounded_module_but_a_spur_cutter_no_helical_gear():
    shop = [ct.Cutter("A", dp=12, z0=25, x0=0.1)]
    assert ct.choose_cutters(PAIR.vary(module=2.1167), shop)
    assert not ct.choose_cutters(PAIR.vary(module=2.12), shop)
    (trial,) = ct.choose_cutters(PAIR.vary(dp=12, helix_angle=15), shop).cutters
    assert trial.reason == "Its helix angle is 0°, not 15°."


def test_each_kind_of_cutter_has_its_own_panel_and_names_stay_text():
    shop = [
        ROUNDED,
        ct.Cutter(r"$\oops$", module=2, z0=25, shaper_diameter=55.4, least_diameter=53.6),
        ct.Cutter("old", module=2, z0=25, shaper_diameter=53.4, least_diameter=53.6),
        ct.Cutter("$M3^$", module=3, z0=25, x0=0),
    ]
    figure = ct.plot_cutters(ct.choose_cutters(PAIR, shop, at=(0.3, 0.8)), lang="ru")
    figure.draw_without_rendering()
    names = [[text.get_text() for text in ax.texts if text.get_gid() == "mark"] for ax in figure.axes]
    assert names == [["R"], [r"$\oops$", "old (сточен)"]]
    assert figure.axes[0].get_title() == "Долбяки: высота головки 1,3, радиус вершины 0,2"
    (life,) = (line for line in figure.axes[1].lines if line.get_gid() == "regrinding")
    ends = life.get_xydata()[[0, -1]]
    assert ends == pytest.approx(np.array([(25, 0.1), (25, -0.35)]))  # (d / 2 - 25) / 2 - 1.25


def test_without_a_point_the_figure_leaves_the_shifts_free():
    figure = ct.plot_cutters(ct.choose_cutters(PAIR, [ROUNDED]))
    figure.draw_without_rendering()
    words = " ".join(text.get_text() for text in figure.findobj(Text))
    assert len(re.findall(r"\$\s+free", words)) == 2
    assert [text.get_text() for text in figure.axes[0].texts if text.get_gid() == "mark"] == ["R"]


def test_an_atlas_maps_a_cutters_regrinding_but_not_its_teeth(tmp_path):
    row = {"kind": "internal", "z1": 22, "z2": 60, "module": 2, "hold": "x2=0.8"}
    rows = [row | {"axes": f"{axis} x1"} for axis in ("x0", "z0", "ring_z0", "module")]
    reground, *refused = ct.build_atlas(rows, tmp_path, cutters=[ROUNDED], workers=1).rows
    section = ct.section(PAIR.vary(ring_tool=ROUNDED_TOOL), "x0", "x1", hold={"x2": 0.8})
    assert reground["area"] == pytest.approx(ct.trace(section).area)
    assert ["cannot be an axis" in each["reason"] for each in refused] == [True] * 3


def test_an_atlas_tries_each_row_and_resumes(tmp_path):
    rows = [{"kind": "internal", "z1": 22, "z2": 60, "module": module, "z0": 30} for module in (2, 5)]
    worn = ct.Cutter("old", module=2, z0=25, shaper_diameter=53.4, least_diameter=53.6)
    atlas = ct.build_atlas(rows, tmp_path, cutters=[ROUNDED, worn], workers=1)
    made, spent, uncut = atlas.rows
    assert (made["name"], made["area"]) == ("R", pytest.approx(ct.trace(PAIR.vary(ring_tool=ROUNDED_TOOL)).area))
    assert (spent["name"], spent["status"], uncut["status"]) == ("old", "invalid", "invalid")
    assert "worn out" in spent["reason"]
    assert "module 5 mm" in uncut["reason"]
    assert "No cutter in the list" in (tmp_path / "index.html").read_text("utf-8")
    again = ct.build_atlas(rows, tmp_path, cutters=[ROUNDED, worn], workers=1)
    assert (atlas.computed, again.computed, again.reused) == (1, 0, 1)
