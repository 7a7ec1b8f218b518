"""Cells and headings as shops write them. The expected readings are those of docs/atlas.md."""

import openpyxl
import pytest

import contours as ct
from contours.atlas.reading import workbook
from contours.atlas.reading.sources import read_source


@pytest.fixture
def read(tmp_path):
    """The values of a table's first entry, but for its teeth."""

    def values(*lines):
        (path := tmp_path / "pairs.csv").write_text("\n".join(lines) + "\n", encoding="utf-8")
        return {key: value for key, value in read_source(path)[1][0].values.items() if key not in ("kind", "z1", "z2")}

    return values


@pytest.mark.parametrize(
    ("lines", "words"),
    [
        (("z1,z2,torque", '20,40,"1,200"'), r"row 2, column 3 \(torque\): 1,200 could be 1200 or 1.2"),
        (("z1,z2,youngs_modulus", '20,40,"206,000"'), "could be 206000 or 206"),
        (("z1,z2,housing,module", '20,40,"1,234 mm",40'), "could be 1234"),
        (("z1,z2,require", '20,40,"root_stress<=1,200"'), "could be 1200"),
        (("z1\tz2\ttorque\tmodule", "20\t40\t1,200\t2.5"), "could be 1200"),
        (("z1;z2;torque;module", "20;40;1.200;2,5"), "could be 1200"),
    ],
)
def test_a_mark_that_the_table_does_not_use_for_decimals_is_refused(read, lines, words):
    with pytest.raises(ct.InputError, match=words):
        read(*lines)


@pytest.mark.parametrize(
    "lines",
    [("z1;z2;torque", "20;40;1,200"), ("z1,z2,torque,module", '20,40,"1,200","2,5"'), ("z1,z2,torque", "20,40,1.200")],
)
def test_a_mark_that_it_does_use_gets_the_note_of_a_flag(read, caplog, lines):
    assert read(*lines)["torque"] == 1.2
    assert "row 2, column 3 (torque): 1" in caplog.text
    assert "if 1200 is meant" in caplog.text


def test_rows_from_python_get_the_note_once(caplog):
    read_source([{"z1": 20, "z2": z2, "pressure_angle": "20,30"} for z2 in (40, 41, 42)])
    assert caplog.messages == [
        "Row 1 (pressure_angle): 20,30 is read as the one number 20.3, not as 20 and 30. So are 2 more in that column."
    ]


@pytest.mark.parametrize(
    ("cell", "value"),
    [("1 200", 1200), ('"1,500.25"', 1500.25), ('"1.500,25"', 1500.25), ("n/a", None), ("N.A.", None), ("н/д", None)],
)
def test_cells_that_can_be_read_only_one_way(read, cell, value):
    assert read("z1,z2,housing", f"20,40,{cell}").get("housing") == value


@pytest.mark.parametrize(
    "lines",
    [
        ("z1,z2,tolerance", ",,in", "20,40,thickness=-0.004..-0.002; runout=0.0254mm"),
        ("z1,z2,tolerance (in)", "20,40,thickness=-0.004..-0.002; runout=0.001"),
        ("z1,z2,thickness tolerance,runout", ",,in,um", "20,40,-0.004..-0.002,25.4"),
    ],
)
def test_the_unit_of_a_column_reaches_its_tolerances(read, lines):
    from contours.options import build_model

    model = build_model({"z1": 20, "z2": 40} | read(*lines))
    assert (model.thickness_1, model.runout_2) == ((-0.1016, -0.0508), 0.0254)  # derived: 25.4 mm to the inch


@pytest.mark.parametrize(
    ("lines", "words"),
    [
        (("z1,z2,require", ",,in", "20,40,tip_diameter_1<=2"), "after each limit"),
        (("z1,z2,tolerance", ",,deg", "20,40,runout=1"), "read in millimetres"),
        (("z1,z2,tolerance,units", "20,40,runout=0.001,in"), "holds the unit"),
        (("z1,z2,Допуск", "20,40,0.05"), "is written as"),
        (("z1,z2,runout,tolerance", "20,40,0.02,runout=0.01"), "given twice"),
        (("z1,z2,aw", "20,40,30"), "did you mean housing"),
        (("z1,z2,Output torque", "20,40,30"), "did you mean torque"),
        (("z1,z2,Допуск биения", "20,40,30"), "did you mean"),
    ],
)
def test_what_the_verdict_depends_on_is_never_passed_over(read, lines, words):
    with pytest.raises(ct.InputError, match=words):
        read(*lines)


@pytest.mark.parametrize(
    ("heading", "cell", "values"),
    [
        ("centre_distance", "30.5", {"housing": 30.5}),
        ("Center distance (in)", "1.2", {"housing": 30.48}),
        ("Межосевое расстояние", "30.5", {"housing": 30.5}),
        ("runout", "0.02", {"tolerance": "runout=0.02"}),
        ("Center distance tolerance", "±0.03", {"tolerance": "centre_distance=-0.03..0.03"}),
        ("Крутящий момент", "50", {"torque": 50}),
        ("Допуск", "runout=0.02", {"tolerance": "runout=0.02"}),
        ("Модуль упругости", "210000", {"youngs_modulus": 210000}),
        ("Least tip thickness", "0.3", {"min_tip_thickness": 0.3}),
        ("Line A", "7", {}),
    ],
)
def test_headings_of_the_trade(read, heading, cell, values):
    assert read(f"z1,z2,{heading}", f"20,40,{cell}") == values


def test_a_centre_distance_beside_a_housing_is_only_copied(read, caplog):
    assert read("z1,z2,centre_distance,housing", "20,40,30.2,30.5") == {"housing": 30.5}
    assert "'centre_distance'" in caplog.text


def test_a_workbook_is_read_without_the_private_cells_of_openpyxl(tmp_path, monkeypatch):
    book = openpyxl.Workbook()
    for row in (["z1", "z2", None, "module"], [], [20, 40, None, 2]):
        book.active.append(row)
    book.save(path := tmp_path / "pairs.xlsx")
    usual = read_source(path)
    monkeypatch.setattr(workbook, "_existing_cells", lambda sheet: None)
    assert read_source(path) == usual
    assert usual[1][0].values["module"] == 2
