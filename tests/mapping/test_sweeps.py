"""Sweeps and comparisons. Each is held against the single maps and contours that it is made of."""

import json
import tracemalloc
from pathlib import Path

import numpy as np
import pytest
import shapely
import xarray as xr
from pytest import approx
from samples import paper_pair

import contours as ct
from contours.figures.wording import comparison_caption
from contours.mapping import sweeps
from contours.mapping.comparison import read_values

AXES = np.linspace(-4, 4, 37), np.linspace(-3, 5, 45)


def test_each_slice_is_the_single_map_and_a_new_cutter_stays_new():
    swept = ct.sweep(paper_pair(), {"z0": [25, 76], "backlash": "0:0.1:0.05"}, "feed", axes=AXES, margins=True)
    assert swept.margin.dims == ("condition", "z0", "backlash", "x2", "x1")
    assert swept.backlash.values.tolist() == [0, 0.05, 0.1]
    for z0 in (25, 76):
        single = ct.evaluate(paper_pair(z0).vary(backlash=0.05), "feed", axes=AXES, margins=True)
        for name in single:
            np.testing.assert_array_equal(swept[name].sel(z0=z0, backlash=0.05), single[name])
    np.testing.assert_array_equal(swept.common, swept.feasible.all(["z0", "backlash"]))
    assert swept.common.any()


def test_a_given_shift_does_not_follow_the_cutter():
    pair = ct.InternalPair(123, 124, ring_tool=ct.Shaper(50, 0.425))
    assert pair.vary(z0=60).ring_tool == ct.Shaper(60, 0.425)


def test_tools_with_other_conditions():
    swept = ct.sweep(ct.InternalPair(60, 150), {"pinion_tool": ["rack", "formed"]}, axes=([0], [0]), margins=True)
    assert swept.feasible.values.ravel().tolist() == [False, True]
    assert np.isnan(swept.margin.sel(condition="undercut_1").values.ravel()).tolist() == [False, True]


def test_a_combination_that_cannot_be_built_is_reported():
    with pytest.warns(UserWarning, match="1 of 2 combinations"):
        swept = ct.sweep(paper_pair(), {"z0": [50, 124]}, "feed", axes=AXES)
    assert "too large" in swept.problem.sel(z0=124).item()
    assert not swept.feasible.sel(z0=124).any()
    assert swept.violations.flag_meanings.split()[-1] == "not_built"
    assert (swept.violations.sel(z0=124) == swept.violations.flag_masks[-1]).all()
    np.testing.assert_array_equal(swept.common, swept.feasible.sel(z0=50))


def test_the_window_holds_every_region():
    swept = ct.sweep(paper_pair(), {"z0": [25, 76]}, "feed", points=(201, 191))
    cell = float(swept.x1[1] - swept.x1[0]) * float(swept.x2[1] - swept.x2[0])
    # Derived independently, from dense masks.
    assert swept.feasible.sum(["x1", "x2"]).values * cell == approx([4.18, 2.99], abs=0.05)


def test_a_streamed_sweep_equals_one_in_memory(tmp_path, monkeypatch):
    monkeypatch.setattr("contours.mapping.storage._CHUNK", 400)
    monkeypatch.setattr(sweeps, "_SLAB_BYTES", 1)
    request = {"parameters": {"x0": ["new", 0]}, "plane": "feed", "axes": AXES, "margins": True, "quantities": True}
    steps = []
    ct.sweep(paper_pair(), **request, path=tmp_path / "a.nc", progress=lambda *step: steps.append(step)).close()
    xr.testing.assert_equal(ct.load(tmp_path / "a.nc"), ct.sweep(paper_pair(), **request))
    assert len(steps) > 2
    assert steps[-1] == (90, 90)


def test_streaming_holds_a_slab_at_a_time(tmp_path):
    ct.evaluate(paper_pair(), points=2)  # what it imports and compiles is not counted
    tracemalloc.start()
    with ct.sweep(paper_pair(), {"z0": "25:64"}, "feed", points=500, path=tmp_path / "a.nc") as swept:
        peak = tracemalloc.get_traced_memory()[1]
        tracemalloc.stop()
        assert peak < swept.nbytes / 4
        assert (tmp_path / "a.nc").stat().st_size < swept.nbytes / 10


def test_an_interrupted_sweep_leaves_the_old_file(tmp_path):
    def interrupt(done, total):
        raise KeyboardInterrupt

    (tmp_path / "a.nc").write_text("old")
    with pytest.raises(KeyboardInterrupt):
        ct.sweep(paper_pair(), {"z0": [25, 50]}, axes=AXES, path=tmp_path / "a.nc", progress=interrupt)
    assert [path.read_text() for path in tmp_path.iterdir()] == ["old"]


def test_the_common_region_is_feasible_with_every_cutter():
    found = ct.compare(paper_pair(), {"z0": [25, 50, 124]}, "feed")
    assert ["problem" in row for row in found.table()] == [False, False, True]
    u, v = np.meshgrid(*AXES)
    both = np.all([ct.evaluate(paper_pair(z0), "feed", axes=AXES).feasible for z0 in (25, 50)], axis=0)
    np.testing.assert_array_equal(shapely.contains_xy(found.common, u, v), both)


@pytest.mark.parametrize(
    ("text", "values"),
    [
        ("25,38, 50", [25, 38, 50]),
        ("0,1;0,2", [0.1, 0.2]),
        ("0:0.3:0.1", [0, 0.1, 0.2, 0.3]),
        ("0,2:-0,2:0,2", [0.2, 0, -0.2]),
        ("20:22;30", [20, 21, 22, 30]),
        ("new,0,0", ["new", 0]),
    ],
)
def test_lists_and_ranges(text, values):
    assert read_values("x0", text) == values


@pytest.mark.parametrize(
    ("parameters", "words"),
    [
        ({}, "takes parameters"),
        ({"zo": [25]}, "did you mean z0"),
        ({"z0": []}, "not none"),
        ({"z0": "1:1e15"}, "more than 10000"),
        ({"z0": "20:30:0"}, "more than 10000"),
        ({"z0": range(10**12)}, "not more"),
        ({"z0": range(200), "z1": range(200)}, "40000 combinations"),
        ({"x0": [float("nan")]}, "finite"),
        ({"z0": [124, 125]}, "No combination"),
        ({"backlash": "0:0.4:0.0001"}, "give a path"),
    ],
)
def test_bad_sweeps(parameters, words):
    with pytest.raises(ct.InputError, match=words):
        ct.sweep(paper_pair(), parameters)


@pytest.mark.parametrize(
    ("options", "name", "values"),
    [
        ("--pinion-tool shaper --ring-tool shaper --z0 25", "x0", ("new", "-0.3")),
        ("--pinion-tool shaper --ring-tool shaper --x0 new", "z0", ("20", "25")),
        ("--pinion-z0 25", "z0", ("25", "30")),
        ("--pinion-addendum 1.2", "addendum", ("0.8", "1")),
        ("--pinion-tool-addendum 1.4 --z0 25", "tool_addendum", ("1.2", "1.3")),
    ],
)
def test_each_case_of_the_command_is_the_pair_that_map_would_take(cli, options, name, values):
    cli(f"compare 30 60 --internal {options} --sweep {name}={','.join(values)} -o all.json")
    for case, value in zip(json.loads(Path("all.json").read_text())["cases"], values, strict=True):
        cli(f"map 30 60 --internal {options} --{name.replace('_', '-')} {value} -o one.json")
        assert case["model"] == json.loads(Path("one.json").read_text())["model"]


def test_a_caption_marks_what_only_some_cases_have():
    caption = comparison_caption(ct.compare(ct.ExternalPair(20, 40), {"helix_angle": [0, 15]}), "en")
    assert caption[1:3] == ["α = 20°", "β = 15° (in some cases)"]


def test_a_selected_case_is_the_base_of_a_new_comparison():
    swept = ct.sweep(ct.InternalPair(30, 60, ring_tool=ct.Shaper(25)), {"z0": [25, 38]}, points=8)
    found = ct.compare(swept.sel(z0=38), {"backlash": [0, 0.1]})
    assert [variant.model.ring_tool.z0 for variant in found.variants] == [38, 38]
