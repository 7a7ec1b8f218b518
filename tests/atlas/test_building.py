"""The folder and its data. Expected values come from the package's own single-pair functions unless marked."""

import csv
import io
import logging
import math
import shutil
import sys
from xml.etree import ElementTree

import netCDF4
import numpy as np
import pytest
import xarray as xr
from pypdf import PdfReader

import contours as ct
from contours.atlas.results import rounded_down
from contours.atlas.running import making
from contours.cli import main

PAIRS = {
    1: (ct.InternalPair(123, 124, ring_tool=ct.Shaper.new(50), tips="feed"), "feed"),
    2: (ct.InternalPair(49, 50), "shift"),
    4: (ct.ExternalPair(12, 30), "shift"),
}


@pytest.fixture(scope="module")
def summary(atlas):
    with open(atlas.folder / "summary.csv", encoding="utf-8-sig", newline="") as file:
        return list(csv.DictReader(file))


def test_summary_has_every_entry_in_input_order(summary):
    assert [(row["entry"], row["z1"], row["z0"], row["status"]) for row in summary] == [
        ("1", "123", "50", "feasible"),
        ("2", "49", "", "feasible"),
        ("3", "60", "", "invalid"),
        ("4", "12", "", "feasible"),
        ("5", "5", "", "empty"),
    ]


def test_released_columns_of_the_summary(summary):
    """As docs/atlas.md lists them. Columns may be added, but none of these may go."""
    released = "entry name kind z1 z2 plane status area parts bounding best_1 best_2 best_radius reason warning"
    assert {*released.split(), "netcdf", "figure"} <= set(summary[0])


@pytest.mark.parametrize("number", PAIRS)
def test_row_describes_its_own_pair(summary, number):
    row, (pair, plane) = summary[number - 1], PAIRS[number]
    contour = ct.trace(pair, plane)
    assert float(row["area"]) == contour.area
    assert tuple(row["bounding"].split()) == contour.bounding
    centre, radius = (float(row["best_1"]), float(row["best_2"])), float(row["best_radius"])
    assert centre == ct.best(pair, "margin", plane).point

    def circle_is_feasible(scale):
        offsets = scale * radius * np.exp(1j * np.linspace(0, 2 * math.pi, 90))
        return all(ct.check(pair, centre[0] + z.real, centre[1] + z.imag, plane).feasible for z in offsets)

    assert circle_is_feasible(0.999)
    assert not circle_is_feasible(1.02)


def test_radius_is_never_rounded_up():
    assert [rounded_down(radius, 2) for radius in (0.4399, 0.29, 0.0099999, 1.0)] == [0.43, 0.29, 0.0099, 1.0]


def test_rows_without_a_region_say_why(summary):
    invalid, empty = summary[2], summary[4]
    assert "z2 (50) must be above z1 (60)" in invalid["reason"]
    assert (invalid["area"], invalid["netcdf"]) == ("", "")
    assert (float(empty["area"]), empty["best_1"]) == (0, "")
    conflict = ct.trace(ct.ExternalPair(5, 6)).conflict
    assert conflict
    assert all(name in empty["reason"] for name in conflict)


@pytest.mark.parametrize("number", PAIRS)
def test_netcdf_file_holds_the_whole_region(atlas, summary, number):
    row = summary[number - 1]
    plain = xr.load_dataset(atlas.folder / row["netcdf"])
    cell = float(np.diff(plain.x1)[0] * np.diff(plain.x2)[0])
    # Counting nodes owes nothing to the tracer.
    assert int(plain.feasible.sum()) * cell == pytest.approx(float(row["area"]), rel=0.01)
    again = ct.trace(ct.load(atlas.folder / row["netcdf"]))
    assert (again.model, again.plane) == PAIRS[number]


def test_netcdf_file_can_be_appended_to(atlas, summary, tmp_path):
    path = shutil.copy(atlas.folder / summary[0]["netcdf"], tmp_path)
    with netCDF4.Dataset(path, "a") as file:
        file.createVariable("order", "i4").assignValue(7)
    assert ct.load(path)["order"] == 7


def test_figures_are_vector(atlas, summary):
    for row in filter(lambda row: row["figure"], summary):
        (page,) = PdfReader(atlas.folder / row["figure"]).pages
        assert not page.images
        assert row["z1"] in page.extract_text()
    tags = {node.tag.rpartition("}")[2] for node in ElementTree.parse(atlas.folder / "overview.svg").iter()}
    assert "path" in tags
    assert not tags & {"image", "script"}


def test_names_are_no_formulas_and_no_paths(atlas, summary, names):
    assert atlas.rows[3]["name"] == names["formula"]
    assert summary[3]["name"] == "'=1+1;'@SUM(A1) ../../up"
    assert summary[1]["name"] == names["markup"]
    assert {path.name for path in atlas.folder.parent.iterdir()} == {"pairs.tsv", atlas.folder.name}
    files = list((atlas.folder / "entries").iterdir())
    assert len(files) == 3 * 4
    assert all(set(path.stem) <= set("abcdefghijklmnopqrstuvwxyz0123456789-") for path in files)


def test_command_reports_progress_problems_and_warnings(cli, tmp_path, monkeypatch):
    def doubtful_trace(*args):
        logging.getLogger("contours").warning("Rough near %s.", "here")
        return ct.trace(*args)

    monkeypatch.setattr(making, "trace", doubtful_trace)
    (tmp_path / "pairs.csv").write_bytes(
        "Имена;\nName;Z1;Z2;X0;=Цех;area\nНасос;20;40;;=7;big\nДолбяк;20;40;0,5\n".encode("cp1251")
    )
    result = cli("atlas pairs.csv -o out --lang ru --timeout 0")
    assert result.code == 0
    assert "2 entries: 1 with a region, 0 without, 1 not built." in result.out
    assert "1/2 entries\n2/2 entries" in result.err
    assert "Entry 2 cannot be built: x0 0.5 needs a shaper" in result.err
    text = "".join(page.extract_text() for page in PdfReader(tmp_path / "out" / "atlas.pdf").pages)
    assert all(words in text for words in ("Содержание", "Насос", "коэффициент торцового перекрытия"))
    for shown in (text, *((tmp_path / "out" / name).read_text("utf-8") for name in ("summary.csv", "index.html"))):
        assert "Rough near here." in shown
    assert "Для значения x0 0,5 нужен инструмент" in text
    assert "Для значения x0 0,5 нужен инструмент" in (tmp_path / "out" / "index.html").read_text("utf-8")
    header, first, _ = (tmp_path / "out" / "summary.csv").read_text("utf-8").splitlines()
    assert header.endswith(",figure,'=Цех,input_area")
    assert first.endswith(".pdf,'=7,big")
    (tmp_path / "pairs.csv").write_bytes((tmp_path / "pairs.csv").read_bytes().replace(b"big", b"small"))
    again = cli("atlas pairs.csv -o out --lang ru --timeout 0")
    assert "Computed 0, reused 1." in again.out
    assert "1 entry has a warning" in again.err
    assert ",small\n" in (tmp_path / "out" / "summary.csv").read_text("utf-8")


def test_atlas_of_impossible_pairs_lists_them_and_exits_with_1(cli, tmp_path):
    (tmp_path / "pairs.csv").write_text("kind,z1,z2\ninternal,60,50\n")
    assert cli("atlas pairs.csv -o out").code == 1
    assert "must be above" in PdfReader(tmp_path / "out" / "atlas.pdf").pages[-1].extract_text()


def test_dry_run_prints_a_table_that_reads_back_the_same(cli, tmp_path):
    (tmp_path / "study.toml").write_text('[[series]]\nkind = "internal"\nz1 = 40\ntooth_difference = [1, 2]\n')
    printed = cli("atlas study.toml --dry-run").out
    assert printed == "name,kind,z1,z2,tooth_difference\n,internal,40,41,1\n,internal,40,42,2\n"
    (tmp_path / "pairs.csv").write_text(printed)
    assert cli("atlas pairs.csv --dry-run").out == printed


def test_dry_run_into_a_file_is_utf_8_whatever_the_locale(tmp_path, monkeypatch):
    (tmp_path / "pairs.csv").write_text("name,z1,z2\nНасос,20,40\n", "utf-8")
    monkeypatch.setattr(sys, "stdout", io.TextIOWrapper(printed := io.BytesIO(), "ascii", write_through=True))
    assert main(["atlas", str(tmp_path / "pairs.csv"), "--dry-run"]) == 0
    assert "Насос".encode() in printed.getvalue()


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ("pairs.csv", "-o FOLDER"),
        ("absent.csv -o out", "Cannot read 'absent.csv'"),
        ("pairs.csv -o pairs.csv", "is not a folder"),
        ("pairs.csv -o pairs.csv/out", "Cannot write"),
        ("pairs.csv -o out --lang de", "lang must be one of"),
        ("pairs.csv -o out --workers 0", "--workers must be at least 1"),
        ("pairs.csv -o out --timeout -1", "--timeout must be at least 0"),
        ("pairs.csv -o out --sheet One", "not a workbook"),
    ],
)
def test_bad_arguments_are_refused_before_anything_is_written(refused, tmp_path, arguments, message):
    (tmp_path / "pairs.csv").write_text("z1,z2\n20,40\n")
    assert message in refused(f"atlas {arguments}")
    assert [path.name for path in tmp_path.iterdir()] == ["pairs.csv"]
