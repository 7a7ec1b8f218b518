"""A section is an ordinary model. Expected values are derived from its own cells, or from the pair's `check`."""

import json
import pickle
from pathlib import Path

import numpy as np
import pytest
import shapely
from pytest import approx

import contours as ct

PAIR = ct.InternalPair(22, 60, z0=25)
HOLD = {"x1": 0.3, "x2": 0.8}
CUTTERS = ct.section(PAIR, "z0", "x0", hold=HOLD)
FLAGS = "22 60 --internal --axes z0,x0 --hold x1=0.3 --hold x2=0.8"


@pytest.fixture(scope="module")
def contour():
    return ct.trace(CUTTERS)


@pytest.fixture(scope="module")
def grid():
    return ct.evaluate(CUTTERS, points=201, quantities=["form_diameter_2"])


def test_arcs_are_exact_and_enclose_the_feasible_cells(contour, grid):
    assert {"tip_cut_2", "infeed_trim_2", "cutter_tip"} <= {*contour.bounding}
    names = [condition.name for condition in CUTTERS.conditions()]
    for arc in (arc for arc in contour.arcs if arc.condition != "window"):
        margins = CUTTERS.margins(*arc.points.T, "shift")
        assert margins.min() >= 0
        assert margins[names.index(arc.condition)].max() < 1e-9
    inside = shapely.intersects_xy(contour.region, *np.meshgrid(grid.z0, grid.x0))
    assert (inside == grid.feasible)[1:-1].all()  # the first and last rows lie on the window's edge


def test_teeth_are_whole_in_grids_and_points(grid):
    assert grid.z0.values.tolist() == list(range(10, 61))
    for call in (lambda: ct.check(CUTTERS, 25.5, 0), lambda: ct.evaluate(CUTTERS, axes=([20, 25.5, 30], [0]))):
        with pytest.raises(ct.InputError, match="whole"):
            call()
    assert ct.check(CUTTERS, 25, -1.05).point == (25, -1.05)  # past the usual range


def test_best_and_nearest_keep_to_whole_teeth(contour, grid):
    found = ct.best(contour, maximise="form_diameter_2")
    on_grid = grid.form_diameter_2.where(grid.feasible).max().item()
    assert found.point[0].is_integer()
    assert on_grid <= found.geometry["form_diameter_2"] < on_grid + 0.01
    assert ct.best(contour, hold={"x0": -0.6}).point[0].is_integer()
    assert ct.best(contour, hold={"form_diameter_2": 63.8}, decimals=2).point[0].is_integer()
    near = ct.nearest(CUTTERS, 58, 0)
    assert near.feasible
    assert near.point[0] == grid.z0[grid.feasible.any("x0")].max()


def test_two_axes_of_teeth():
    section = ct.section(ct.ExternalPair(20, 40), "z1", "z2", hold={"x1": 0, "x2": 0})
    # Published: an unshifted 20° pinion needs 18 teeth to escape undercut (17.1 by the formula).
    assert ct.best(section, minimise="centre_distance").point == (18, 18)


def test_a_region_between_two_whole_values_has_no_best_point():
    section = ct.require(ct.section(PAIR, "z1", "x1", hold={"x2": 0.8}), "22.2 <= reference_diameter_1 <= 22.8")
    assert not ct.trace(section).is_empty
    with pytest.raises(ct.InfeasibleError, match="whole value of z1"):
        ct.best(section)


def test_a_tie_that_holds_all_over_the_plane_is_feasible():
    pair = ct.ExternalPair(20, 40, tips="standard", min_clearance=0.25)
    assert ct.trace(ct.section(pair, "z1", "pressure_angle", hold={"x1": 0, "x2": 0})).area > 0


def test_files_sweeps_and_comparisons(tmp_path, grid):
    ct.save(grid, tmp_path / "a.nc")
    assert ct.trace(ct.load(tmp_path / "a.nc")).model == CUTTERS == pickle.loads(pickle.dumps(CUTTERS))
    swept = ct.sweep(
        CUTTERS, {"x2": [0.8, 1], "ring_tool_addendum": [1.25]}, axes=(grid.z0, grid.x0), path=tmp_path / "b.nc"
    )
    assert (swept.violations[0, 0] == grid.violations).all()
    swept.close()
    both = ct.compare(CUTTERS, {"x2": [0.8, 1]})
    z0, x0 = ct.best(both).point
    assert all(ct.check(PAIR.vary(z0=z0, x0=x0), 0.3, x2) for x2 in (0.8, 1))


def test_a_saved_section_opens_whole():
    saved = ct.load(Path(__file__).parents[1] / "data" / "format-1-section.nc")
    assert ct.trace(saved).model == CUTTERS
    assert (ct.evaluate(CUTTERS, axes=(saved.z0, saved.x0)).violations == saved.violations).all()


def test_tolerances_and_requirements_go_inside():
    def strict(model):
        return ct.require(ct.toleranced(model, thickness=(-0.1, 0)), "sliding <= 1")

    assert strict(CUTTERS) == ct.section(strict(PAIR), "z0", "x0", hold=HOLD)


def test_threads_agree(grid):
    axes = grid.z0.values, np.linspace(-1, 1, 700)
    one, two = (ct.evaluate(CUTTERS, axes=axes, threads=count) for count in (1, 2))
    assert (one.violations == two.violations).all()


def test_the_sheet_and_the_teeth_are_those_of_the_gears_at_the_point():
    verdict, own = ct.check(CUTTERS, 30, 0.2), ct.check(PAIR.vary(z0=30, x0=0.2), 0.3, 0.8)
    sheet = ct.data_sheet(verdict)
    assert "Feasible at z0 = 30, x0 = 0.2, x1 = 0.3, x2 = 0.8." in str(sheet)
    assert sheet.to_dict()["measuring"] == ct.data_sheet(own).to_dict()["measuring"]
    assert sheet.to_dict()["parameters"] == {"z0": 30, "x0": 0.2} | HOLD
    assert ct.span(verdict, 1) == ct.span(own, 1)
    assert ct.simulate(verdict).verdict == own


@pytest.mark.parametrize(("lang", "title"), [("en", "shaper teeth $z_0$"), ("ru", "число зубьев долбяка $z_0$")])
def test_the_figure_marks_the_whole_values(contour, lang, title):
    import matplotlib.pyplot as plt

    ax = ct.plot(contour, lang=lang, isolines=["form_diameter_2"])
    (marks,) = (line.get_xdata() for line in ax.lines if line.get_gid() == "whole")
    plt.close("all")
    assert ax.get_xlabel() == title
    low, _, high, _ = contour.region.bounds
    assert set(marks[np.isfinite(marks)]) == set(range(int(low) + 1, int(high) + 1))
    assert "z₀ = var" in "; ".join(CUTTERS.caption("shift", lang))


@pytest.mark.parametrize(
    ("axes", "hold", "words"),
    [
        (("zo", "x0"), {}, r"did you mean z0\?\)\. These can: x1, x2, z1, .*tool_addendum"),
        (("tips", "x0"), {}, "cannot be an axis.*These can"),
        (("x0", "x0"), {}, "x0 is both axes. The other can be: x1"),
        (("z0", "x1"), {"x1": 0}, "x1 is an axis, so it cannot be held too. Hold x2, or choose another axis from"),
        (("x0", "shaper_diameter"), {}, "set the same thing"),
        (("z0", "x0"), {"x3": 0}, "did you mean x"),
        (("dedendum", "x1"), {}, "needs a formed tool"),
    ],
)
def test_wrong_axes_get_a_sentence(axes, hold, words):
    with pytest.raises(ct.InputError, match=words):
        ct.section(PAIR, *axes, hold=hold)


def test_the_commands(cli, refused, contour, tmp_path):
    assert json.loads(cli(f"map {FLAGS} --json -o a.nc --points 30").out)["area"] == approx(contour.area)
    assert cli("plot a.nc -o a.svg").code == 0
    assert json.loads(cli(f"check {FLAGS} --at 60 0 --json").out)["violated"] == ["cutter_size"]
    assert json.loads(cli(f"best {FLAGS} --hold z0=30 --json --sheet a.html").out)["parameters"].items() > HOLD.items()
    assert cli(f"compare {FLAGS} --sweep x2=0.8,1 --x0 new --axes z0,pressure_angle --panels -o b.svg").code == 0
    assert "--addendum has no effect" in cli("map 20 40 --axes addendum,x1 --hold x2=0").err
    assert "needs --axes" in refused("map 20 40 --hold x1=0")
    assert "two axes" in refused("map 20 40 --axes z1")
    assert "cannot be swept" in refused(f"compare {FLAGS} --sweep z0=20,30")


def test_a_train_takes_axes_too(cli, refused):
    train = "planetary simple 18 27 72 --ring-addendum 0.8 --axes z_ring,x_sun --hold x_planet=0 --window 70 74 -1 1"
    assert json.loads(cli(f"{train} --json").out)["axes"] == ["z_ring", "x_sun"]
    assert "has no point" in refused(f"{train} --at 72 0")
