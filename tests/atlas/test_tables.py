"""Tables as people save them. Expected values are the cells themselves."""

import datetime
import io
import sys
import zipfile

import openpyxl
import pytest

import contours as ct
from contours.atlas.entries import MAX_ENTRIES
from contours.atlas.reading.sources import read_source

CLEAN = "name,kind,z1,z2,z0,x0\nPump,internal,24,60,20,-0.15\nWinch,external,12,30,,\n"
EXPECTED = [
    {"name": "Pump", "kind": "internal", "z1": 24, "z2": 60, "z0": 20, "x0": -0.15},
    {"name": "Winch", "kind": "external", "z1": 12, "z2": 30},
]
ROWS = [
    ["name", "kind", "z1", "z2", "z0", "x0"],
    ["Pump", "internal", 24.0, 60, 20, -0.15],
    ["Winch", "external", 12, "30"],
]


@pytest.fixture
def read(tmp_path):
    def run(content, name="pairs.csv", **options):
        path = tmp_path / name
        if isinstance(content, openpyxl.Workbook):
            content.save(path := path.with_suffix(".xlsx"))
        else:
            path.write_bytes(content.encode() if isinstance(content, str) else content)
        return [entry.values for entry in read_source(path, **options)[1]]

    return run


def workbook(rows):
    book = openpyxl.Workbook()
    for row in rows:
        book.active.append(row)
    return book


SAVED = {
    "clean": CLEAN,
    **{name: CLEAN.encode(name) for name in ("utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32")},
    "windows lines": CLEAN.replace("\n", "\r\n"),
    "old mac lines": CLEAN.replace("\n", "\r"),
    "tabs": CLEAN.replace(",", "\t"),
    "decimal commas": CLEAN.replace(",", ";").replace(".", ","),
    "quoted decimal comma": CLEAN.replace("-0.15", '"-0,15"'),
    "separator line": "sep=;\n" + CLEAN.replace(",", ";"),
    "title": '"Cutters of 5" and more; z1, by kind\n\n' + CLEAN,
    "title with an open quote": '"Cutters\n' + CLEAN,
    "empty rows": "\n,,,,,\n" + CLEAN.replace("\n", "\n\n , ,,,,\n"),
    "empty columns": "".join(f",{line},,\n" for line in CLEAN.splitlines()),
    "headings": CLEAN.replace("name,kind,z1,z2,z0,x0", " Name,KIND ,Z₁,z_2,\xa0z 0,х₀"),
    "whole floats": CLEAN.replace("24", "24.0"),
    "padding": CLEAN.replace(",", " , ").replace("Pump", '"Pump"').replace("internal", "Internal\u200b"),
    "true minus": CLEAN.replace("-", "−"),
    "short row": CLEAN.replace("30,,", "30"),
    "repeated header": CLEAN.replace("Winch", "name,kind,z1,z2,z0,x0\n# the second list\nWinch"),
    "titles with known words": "Backlash, wear and noise\nTitle,Pumps\nSeries: 2024\nModule 2 gears\n" + CLEAN,
    "comments above": "# backlash,0.1\n# old,name,kind,z1,z2,z0,x0,module,tips\n" + CLEAN,
    "comment with the delimiter": CLEAN.replace("Winch", "# pumps, old series, 2019\n# pumps, internal\nWinch"),
    "comment with quotes": CLEAN.replace("Winch", '# pumps,"old\n"# pumps, new",,\n#,a,b,c,d,0,2\nWinch'),
    **{f"empty as {dash}": CLEAN.replace("30,,", f"30,{dash},{dash}") for dash in "-–—"},
    **{f"minus as {dash}": CLEAN.replace("-", dash) for dash in "–—‑"},
    "rule under the header": CLEAN.replace("Pump", "---,---,---,---,---,---\nPump"),
    "row of units": CLEAN.replace("Pump", ",,шт.,[-],(teeth),modules\nPump"),
    "row of no units": CLEAN.replace("Pump", "Units,,-,-,-,-\nPump"),
    "teeth with three decimals": CLEAN.replace("24", "24.000"),
    "russian": "Название;Тип;Число зубьев шестерни;z2;Число зубьев долбяка;х0\nPump;Внутр.;24;60;20;-0,15\n"
    "Winch;наружное;12;30\n",
    "titles with numbers": "Table 1\nPlan 3\nTools, 2024\nRing 2\nModules 12.03.2024\n" + CLEAN,
    "totals": CLEAN + "Total,,36,90,20,\n",
}


@pytest.mark.parametrize("form", SAVED)
def test_saved_forms_read_as_the_clean_one(read, form):
    assert read(SAVED[form]) == EXPECTED


@pytest.mark.parametrize(
    ("name", "encoding"),
    [
        *((name, "cp1251") for name in ("Редуктор №2", "ЗК-40", "Вал А", "Насос DN50", "Ёж")),
        *((name, "cp1252") for name in ("Größe", "Réducteur à 20°", "Öl", "été", "Ação", "A – 20°")),
    ],
)
def test_code_page_is_told_from_the_words(read, name, encoding):
    assert read(CLEAN.replace("Pump", name).encode(encoding))[0]["name"] == name


def test_code_page_in_doubt_is_asked_for(read):
    data = CLEAN.replace("Pump", "Ø40").encode("cp1252")
    with pytest.raises(ct.InputError, match=r"row 2: .*Ш40.*Ø40.*--encoding"):
        read(data)
    assert read(data, encoding="windows-1252")[0]["name"] == "Ø40"
    assert read(data, encoding="windows-1251")[0]["name"] == "Ш40"
    with pytest.raises(ct.InputError, match="klingon"):
        read(data, encoding="klingon")


@pytest.mark.parametrize(
    ("content", "message"),
    [
        (CLEAN.replace("x0", "backlsh"), r"row 1, column 6: Unknown column 'backlsh'; did you mean backlash\?"),
        (CLEAN.replace("x0", "Z1"), "row 1, column 6: The column z1 appears twice"),
        ("Title\n\n" + CLEAN.replace("12", "12.5"), r"row 5, column 3 \(z1\): z1 must be a whole number, not 12.5"),
        (CLEAN.replace("Pump", '"two\nlines"').replace("30", "3O"), r"row 3, column 4 \(z2\)"),
        (CLEAN.replace("-0.15", "nan"), r"row 2, column 6 \(x0\)"),
        (CLEAN.replace("-0.15", "tbd"), r"row 2, column 6 \(x0\)"),
        (CLEAN.replace("external", "outer"), r"row 3, column 2 \(kind\)"),
        (CLEAN.replace("60", ""), r"row 2, column 4 \(z2\): z2 is missing"),
        ("kind,z1,z2,z0,x0,backlash\ninternal,24,60,20,0,2,\n", r"row 2, column 5 \(x0\).* write 0.2"),
        (CLEAN.replace("30,,", "30,,,spare"), "row 3, column 7: 'spare' stands in a column that has no heading"),
        (CLEAN.replace("Pump", '"Pump'), "row 2: a quoted cell"),
        ("Hoist,external,12,30,,\n" + CLEAN, "row 1: a pair stands above the header"),
        (CLEAN.replace("Pump", "P" * 201), "limit of 200"),
        (CLEAN.replace("Pump", "Größe").encode() + b"\xe9\xe9\n", "row 4: this is not utf-8"),
        (CLEAN.replace("Pump", "Pu\0mp"), "row 2: there is a NUL"),
        ("kind,z1\ninternal,24\n", "z2 is missing"),
        ("kind,z1,z2\n", "no pairs"),
        ("24,60\n", "no header"),
        ("", "no header"),
        (b"\xd0\xcf\x11\xe0 and so on", "save it as plain xlsx"),
        (b"PK\x03\x04 cut short", "damaged"),
        ("z1,z2\n" + "12,30\n" * (MAX_ENTRIES + 1), f"limit of {MAX_ENTRIES}"),
    ],
    ids=lambda value: str(value)[:30],
)
def test_malformed_table_is_refused_with_its_place(read, content, message):
    with pytest.raises(ct.InputError, match=message):
        read(content)


@pytest.mark.parametrize("as_workbook", [False, True])
@pytest.mark.parametrize(
    ("above", "key"),
    [
        ([["min_contact_ratio", 1.5]], "min_contact_ratio"),
        ([["Pumps", "", "Module (mm):", "", "2 mm"]], "module"),
        ([["backlash = 0.1"]], "backlash"),
        ([["Min contact ratio 1.5"]], "min_contact_ratio"),
        ([["tips;standard"]], "tips"),
        ([["module", "backlash"], [2, 0.1]], "module"),
    ],
)
def test_setting_above_the_header_is_refused(read, above, key, as_workbook):
    text = "".join(",".join(map(str, row)) + "\n" for row in above) + CLEAN
    with pytest.raises(ct.InputError, match=f"row 1: {key} is set above the header"):
        read(workbook([*above, *ROWS]) if as_workbook else text)


def test_row_that_only_looks_like_a_total_or_a_comment_is_kept(read):
    rows = read("name,kind,z1,z2\nSum,internal,49,50\n#3,external,12,30\n#4,,12,30\nSum,,73,110\n")
    assert [row["name"] for row in rows] == ["Sum", "#3", "#4"]
    assert len(read("z1,z2\n#12,30\n13,30\n")) == 1
    with pytest.raises(ct.InputError, match=r"row 3, column 1 \(z1\)"):
        read("z1,z2\n# a note, and more\n#REF!,30\n13,30\n")


def test_empty_kind_below_an_internal_pair_is_warned_of(cli, tmp_path):
    (tmp_path / "a.csv").write_text("kind,z1,z2\ninternal,24,60\n,25,60\n,26,-60\n,27,60\nexternal,12,30\n,13,30\n")
    result = cli("atlas a.csv --dry-run")
    assert ",external,25,60" in result.out
    assert "row 3 and 1 more: an empty kind means external" in result.err
    (tmp_path / "b.csv").write_text("kind,z1,z2\n,12,30\ninternal,24,60\n")
    assert cli("atlas b.csv --dry-run").err == ""


def test_any_two_of_the_teeth_serve(read):
    rows = read("z1,z2,Tooth difference\n40,,2\n,42,2\n40,-42,\n")
    assert [(row["kind"], row["z1"], row["z2"]) for row in rows] == [
        ("external", 40, 42),
        ("external", 40, 42),
        ("internal", 40, -42),
    ]


def test_workbook_with_a_title_and_a_stray_format(read):
    book = workbook([["Our cutters"], [], *ROWS])
    book.active.cell(1_000_000, 500).number_format = "0.00"
    assert read(book) == EXPECTED


def test_cell_merged_downwards_fills_its_rows(read):
    book = workbook([["kind", "z1", "z2"], ["internal", 24, 60], [None, 25, 60]])
    book.active.merge_cells("A2:A3")
    assert [row["kind"] for row in read(book)] == ["internal", "internal"]


@pytest.mark.parametrize(
    ("cell", "message"), [("=1/4", "no stored result"), ("#DIV/0!", "DIV/0"), (datetime.date(2024, 5, 1), "a date")]
)
def test_unusable_cell_is_not_taken_for_the_default(read, cell, message):
    with pytest.raises(ct.InputError, match=rf"row 2, column 6 \(x0\): .*{message}"):
        read(workbook([ROWS[0], [*ROWS[1][:5], cell]]))


def test_formula_gives_its_stored_result(read):
    saved, calculated = io.BytesIO(), io.BytesIO()
    workbook([ROWS[0], [*ROWS[1][:5], "=-3/20"], ROWS[2]]).save(saved)
    with zipfile.ZipFile(saved) as old, zipfile.ZipFile(calculated, "w") as new:
        for name in old.namelist():
            new.writestr(
                name,
                old.read(name).replace(b"</f><v />", b"</f><v>-0.15</v>").replace(b"</f><v></v>", b"</f><v>-0.15</v>"),
            )
    assert read(calculated.getvalue(), "pairs.xlsx") == EXPECTED


def test_sheet_is_found_or_asked_for(read):
    book = workbook(ROWS)
    book.create_sheet("Notes", 0).append(["Read me first"])
    assert read(book) == EXPECTED
    other = book.create_sheet("Old")
    other.append(["z1", "z2"])
    other.append([9, 11])
    with pytest.raises(ct.InputError, match="--sheet"):
        read(book)
    assert read(book, sheet="Old") == [{"kind": "external", "z1": 9, "z2": 11}]
    with pytest.raises(ct.InputError, match="did you mean Old"):
        read(book, sheet="Olds")


def test_missing_openpyxl_is_named(read, monkeypatch):
    saved = io.BytesIO()
    workbook(ROWS).save(saved)
    monkeypatch.setitem(sys.modules, "openpyxl", None)
    with pytest.raises(ct.InputError, match="xlsx extra"):
        read(saved.getvalue(), "pairs.xlsx")


def test_rows_from_python():
    assert [entry.values for entry in read_source(iter(EXPECTED))[1]] == EXPECTED
    with pytest.raises(ct.InputError, match="Row 2: z1 must be"):
        read_source([EXPECTED[0], {"z1": "many", "z2": 30}])
