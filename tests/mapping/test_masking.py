"""Saving what xarray makes of a map or a sweep. Expected values are those of the Dataset before it was changed."""

import json

import numpy as np
import pytest
import xarray as xr

import contours as ct

PAIR = ct.InternalPair(30, 60, ring_tool=ct.Shaper(25))
GRID = {"points": (7, 6), "window": ((-0.5, 1), (-0.5, 1.5)), "margins": True, "quantities": ["contact_ratio"]}


@pytest.fixture(scope="module")
def single():
    return ct.evaluate(PAIR, **GRID)


@pytest.fixture(scope="module")
def swept():
    with pytest.warns(UserWarning, match="cannot be built"):
        return ct.sweep(PAIR, {"z0": [25, 20, 200], "x0": [0, "new"]}, **GRID)


@pytest.fixture(params=["single", "swept"])
def found(request):
    return request.getfixturevalue(request.param)


@pytest.fixture
def through_file(tmp_path):
    def run(dataset):
        ct.save(dataset, tmp_path / "a.nc")
        return ct.load(tmp_path / "a.nc")

    return run


def flag(dataset, name):
    bits = dataset.violations
    return bits & bits.flag_masks[bits.flag_meanings.split().index(name)] != 0


@pytest.mark.parametrize(
    "select",
    [
        lambda d: d[["feasible"]],
        lambda d: d[["violations", "contact_ratio"]],
        lambda d: d[["contact_ratio"]],
        lambda d: d.transpose(),
        lambda d: d.sortby("x1", ascending=False),
        lambda d: d.isel(x1=2),
        lambda d: d.isel(x1=2, x2=3, drop=True),
        lambda d: d.isel(x1=slice(0, 0)),
        lambda d: d.sel(condition="tip_jam"),
        lambda d: d.isel(x1=xr.DataArray([1, 4], dims="point"), x2=xr.DataArray([3, 4], dims="point")),
        lambda d: d.assign(own=d.contact_ratio > 1.5),
    ],
)
def test_a_selection_comes_back_as_it_was(found, through_file, select):
    xr.testing.assert_identical(through_file(select(found)), select(found))


def test_one_variable_can_be_traced_and_drawn(single, through_file, cli):
    assert ct.trace(through_file(single[["feasible"]])).area == ct.trace(single).area
    assert cli("plot a.nc").code == 0


def test_a_file_with_no_points_says_so(single, through_file):
    with pytest.raises(ct.InputError, match="no value of x1 is left"):
        ct.trace(through_file(single.where(single.x1 > 9, drop=True)))


@pytest.mark.parametrize(
    "mask",
    [
        lambda d, kept: d.where(kept),
        lambda d, kept: d.where(kept).fillna(0),
        lambda d, kept: d.where(kept, False),
        lambda d, kept: d.isel(x1=kept.values).reindex_like(d),
        lambda d, kept: d.where(kept).transpose(),
    ],
)
def test_a_masked_point_is_not_feasible(found, through_file, mask):
    kept = found.x1 < 0.3
    assert (found.feasible & kept).any()
    assert (found.feasible & ~kept).any()
    again = through_file(mask(found, kept))
    assert (again.feasible.dtype, again.violations.dtype) == (bool, np.uint32)
    assert (again.feasible == (found.feasible & kept)).all()
    assert (flag(again, "masked") == ~kept).all()
    assert (again.violations == found.violations).where(kept, True).all()
    if "common" in found:
        assert (again.common == (found.common & kept)).all()
        assert (again.problem == found.problem).all()
        assert set(again.combination.dims) == {"z0", "x0"}
    xr.testing.assert_identical(through_file(again), again)


def test_a_narrowed_feasible_is_flagged(single, through_file):
    again = through_file(single.assign(feasible=single.feasible & (single.x1 < 0.3)))
    assert (flag(again, "masked") == (single.feasible & ~(single.x1 < 0.3))).all()


def test_a_wholly_masked_combination_empties_the_common_region(swept, through_file):
    assert swept.common.any()
    again = through_file(through_file(swept.where(swept.feasible)))
    assert (again.feasible == swept.feasible).all()
    assert again.problem.sel(x0="new").values.tolist() == ["", "", "unknown: every point is masked"]
    assert json.loads(again.combination.sel(z0=200, x0="new").item()) == {"z0": 200, "x0": "new"}
    assert not again.common.any()
    assert ct.trace(again.sel(z0=20, x0="0", drop=True)).model == PAIR.vary(z0=20)


def test_sweeps_can_be_joined(swept, through_file):
    parts = [swept.isel(z0=[0]), swept.isel(z0=[1, 2])]
    xr.testing.assert_equal(through_file(xr.concat(parts, "z0", data_vars="all")), swept)


def test_a_masked_file_of_plain_xarray_is_read_safely(single, tmp_path):
    single.where(single.feasible).to_netcdf(tmp_path / "a.nc")
    assert ct.load(tmp_path / "a.nc").feasible.equals(single.feasible)


@pytest.mark.parametrize(
    ("spoil", "words"),
    [
        (lambda d: d.where(d.x1 < 0.3, True), "feasible is true at points that have violations"),
        (lambda d: d.assign(violations=d.violations.where(d.x1 < 0.3)), "violations are missing"),
        (lambda d: d.max("x1", keep_attrs=True), "feasible is true at points"),
        (lambda d: d.mean("x1", keep_attrs=True), "no longer a mask"),
        (lambda d: d.where(d.x1 < 0.3, -1.0), "no longer a mask"),
        (lambda d: d.assign(violations=(d.violations | 2**25).astype("f4")), "lost bits"),
        (lambda d: xr.concat([d, d], "case", data_vars="all"), "one plane of one model"),
        (lambda d: d.stack(point=("x1", "x2")), "cannot hold.*MultiIndex"),
        (lambda d: d.assign_attrs(note=None), "cannot hold.*note"),
        (lambda d: d[[]], "no variables"),
        (lambda d: d.feasible, "takes a Dataset"),
    ],
)
def test_what_is_no_longer_a_map_is_refused(single, tmp_path, spoil, words):
    (path := tmp_path / "a.nc").write_bytes(b"old")
    with pytest.raises(ct.InputError, match=words):
        ct.save(spoil(single), path)
    assert (path.read_bytes(), list(tmp_path.iterdir())) == (b"old", [path])


def test_files_claim_no_convention_and_keep_the_order_of_a_sweep(swept, through_file):
    again = through_file(swept)
    assert set(again.attrs) == {"format", "format_version", "description"}
    assert (again.z0.values.tolist(), again.x0.values.tolist()) == ([25, 20, 200], ["0", "new"])
