"""How the xlsx sheet looks and prints."""

import openpyxl


def test_a_workbook_prints_one_page_wide_in_a_named_font(cli):
    assert cli("gear 24 --shift 0.1 --sheet s.xlsx").code == 0
    page = openpyxl.load_workbook("s.xlsx").active
    # ECMA-376: both counts of pages default to 1, and 0 means as many as it takes.
    assert page.sheet_properties.pageSetUpPr.fitToPage
    assert (page.page_setup.fitToWidth, page.page_setup.fitToHeight) == (1, 0)
    assert {(cell.font.name, cell.font.size) for row in page for cell in row if cell.value} == {("Calibri", 11)}
