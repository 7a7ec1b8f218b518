"""Reading a shop's list. The expected values are the cells themselves, converted by hand."""

import openpyxl
import pytest

import contours as ct

S25 = ct.Cutter("S25", module=2, z0=25, shaper_diameter=55.88, tool_addendum=1.3, least_diameter=53.34)
HEAD = "name,module,z0,shaper_diameter"


def read(tmp_path, text, encoding="utf-8"):
    (path := tmp_path / "shop.csv").write_text(text, encoding)
    return ct.read_cutters(path)


@pytest.mark.parametrize(
    ("text", "encoding"),
    [
        (f"{HEAD},tool_addendum,least_diameter\nS25,2,25,55.88,1.3,53.34", "utf-8"),
        ("Stock\n\nCutter\tm\tTeeth\tOD (in)\tAddendum, mm\tMin diameter (in)\nS25\t2\t25\t2.2\t2.6\t2.1", "utf-16"),
        (f"{HEAD},tool_addendum,least_diameter\n,mm,,in,mm,in\nS25,2,25,2.2,2.6,2.1\nTotal,,1", "utf-8"),
        (f"id,{HEAD},addendum,least_diameter,bore diameter,type\n7,S25,2,25,55.88,1.3,2.1in,31.75,internal", "utf-8"),
        (
            "Обозначение;Модуль, мм;Число зубьев;Наружный диаметр;Высота головки;Наименьший диаметр, мм\n"
            "S25;2;25;55,88;1,3;53,34",
            "windows-1251",
        ),
    ],
)
def test_a_list_is_read_however_it_is_written(tmp_path, text, encoding):
    assert read(tmp_path, text, encoding) == (S25,)


def test_a_workbook_may_hold_pairs_and_cutters(tmp_path):
    book = openpyxl.Workbook()
    pairs, cutters = book.active, book.create_sheet("tools")
    for row in (["name", "z1", "z2", "module", "z0"], ["pump", 22, 60, 2, 25]):
        pairs.append(row)
    for row in ([*HEAD.split(","), "tool_addendum", "least_diameter"], ["S25", 2, 25, 55.88, 1.3, 53.34]):
        cutters.append(row)
    book.save(tmp_path / "shop.xlsx")
    assert ct.read_cutters(tmp_path / "shop.xlsx") == (S25,)


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("name,z0,x0\nA,25,0", "row 1: A cutter needs module or dp"),
        (f"{HEAD}\nA,2,25,", r"row 2, column 4 \(shaper_diameter\): A cutter needs shaper_diameter or x0"),
        (f"{HEAD},x0\nA,2,25,55.4,0.1", r"row 2, column 5 \(x0\): .* not both"),
        (f"{HEAD}\nA,2,25,55,4", "if 55,4 is one number, write 55.4"),
        (f"{HEAD},least_diameter\nA,2,25,55.4,worn", r"column 5 \(least_diameter\): least_diameter must"),
        (f"{HEAD},least_diameter\nA,2,25,55.4,-1", r"column 5 \(least_diameter\): least_diameter must"),
        (f"{HEAD},nominal pressure angle\nA,2,25,55.4,25", "did you mean pressure_angle"),
        (f"{HEAD},corner radius\nA,2,25,55.4,0.2", "did you mean shaper_tip_radius"),
        ("name,module,z0,diameter\nA,2,25,50", "did you mean .*shaper_diameter"),
        (f"Pressure angle: 25\n{HEAD}\nA,2,25,55.4", "pressure_angle is set above the header"),
        (f"{HEAD},least_diameter\nA,2,25,55,4", "least_diameter 4 mm is far too small"),
        (HEAD, "has no cutters below its header"),
    ],
)
def test_what_could_be_misread_is_refused(tmp_path, text, words):
    with pytest.raises(ct.InputError, match=words):
        read(tmp_path, text)


def test_names_and_other_columns(tmp_path, caplog):
    cutters = read(tmp_path, f"{HEAD},shelf\n# checked in May\n#7,2,25,55.4,a\n,2,25,55,b\n#7,2,25,54,c")
    assert [cutter.name for cutter in cutters] == ["#7", "#2", "#7"]
    assert "not read: 'shelf'" in caplog.text
    assert "several cutters have the name '#7'" in caplog.text
