"""The cells of summary.csv. Expected values follow from what a spreadsheet takes for a formula (CWE-1236)."""

import csv
import io

import pytest

from contours.atlas.summary import write_rows


def written(**row):
    write_rows([row], file := io.StringIO())
    return list(csv.reader(io.StringIO(file.getvalue())))[1]


@pytest.mark.parametrize("text", ["-0.0172", "-0,0172", "+0.5", "-.5", "-12", "-1.5E-3", "-5%", "-"])
def test_a_copied_number_stays_a_number(text):
    assert written(entry=1, copied=text) == ["1", text]


@pytest.mark.parametrize("text", ["-1+2", "-1e", "-A1", "=1", "@A1", "--1", "-1\n+A1", "-1,2+A1", " -1*A1"])
def test_what_only_starts_as_a_number_stays_text(text):
    assert written(entry=1, copied=text) == ["1", f"'{text}"]


def test_no_formula_arises_where_semicolons_part_the_cells():
    assert written(series="-5", name="1+A1;-2") == ["'-5", "1+A1;'-2"]
