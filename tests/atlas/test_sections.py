"""Entries with other axes. Expected verdicts are those of `check` on the plain pair that a point stands for."""

import pytest
from pypdf import PdfReader

import contours as ct
from contours.atlas.book.trends import panels
from contours.atlas.entries import new_entry, read_value
from contours.atlas.reading.headings import PAIR_HEADINGS
from contours.atlas.reading.study import read_study
from contours.atlas.results import Result
from contours.atlas.running.facts import region_facts
from contours.atlas.running.jobs import plan

from .test_site import listed, point_at

TABLE = """\
name,kind,z1,z2,z0,axes,hold,x1,x2
Cutters,internal,22,60,25,"z0,x0",x1=0.3,,0.8
Angles,external,12,30,,x1 pressure_angle,x2=0,,
Mapped and held,external,12,30,,x1 pressure_angle,,0.1,0
Twice,internal,22,60,,z0 x0,x1=0.3,0.4,
No axes,external,12,30,,,x1=0.3,,
"""
PAIR = ct.InternalPair(22, 60, z0=25)


@pytest.fixture(scope="module")
def sections(tmp_path_factory):
    table = tmp_path_factory.mktemp("sections") / "pairs.csv"
    table.write_text(TABLE)
    return ct.build_atlas(table, table.parent / "atlas", workers=1, timeout=0)


def entry(**cells):
    return new_entry({key: read_value(key, cell) for key, cell in ({"z1": 12, "z2": 30} | cells).items()})


def test_row_has_a_best_point_that_can_be_cut(sections):
    row = sections.rows[0]
    assert (row["axes"], row["best_shift_1"], row["best_shift_2"], row["best_radius"]) == ("z0,x0", 0.3, 0.8, None)
    assert ct.check(PAIR.vary(z0=row["best_1"], x0=row["best_2"]), 0.3, 0.8).feasible
    assert "held, and not judged as a point: x2" in row["option_notes"]
    assert "not judged: z0" in row["option_notes"]
    assert "verdict" not in row


def test_shifts_that_cannot_be_held_are_refused(sections):
    reasons = [row["reason"] for row in sections.rows[2:]]
    for reason, words in zip(reasons, ("x1 is an axis", "x1 is held twice", "choose other axes"), strict=True):
        assert words in reason


def test_book_names_the_axes_and_no_one_shaper(sections):
    text = "".join("".join(page.extract_text().split()) for page in PdfReader(sections.folder / "atlas.pdf").pages)
    assert "Areasonunlikeaxescannotbecompared" in text
    assert "shaper25" not in text


def test_site_judges_whole_points_and_keeps_unlike_axes_apart(sections, visit):
    page = visit("#1", sections.folder)
    assert "shaper teeth z₀" in page.text_content("#plot")
    assert "no such cutter" in page.inner_text("#key")
    assert "whole numbers" in page.inner_text("#key")
    for z0, x0 in ((30.3, 0.1), (53.8, 0.6), (20.2, -0.7)):
        (first, second), ((_, violated),) = point_at(page, z0, x0)
        assert first == round(z0)
        assert {*violated} == {*ct.check(PAIR.vary(z0=first, x0=second), 0.3, 0.8).violated}
    assert point_at(page, 14, 0.9)[1] == [["not feasible", ["cutter_tip"]]]  # regression only
    page.click("th[data-key=area]")
    rising = [number for number in listed(page) if number < 3]
    page.click("th[data-key=area]")
    assert [number for number in listed(page) if number < 3] == rising
    page.click("th[data-key=number]")
    for search, found in (("axes=z0,x0", [1, 4]), ("axes=pressure_angle", [2, 3]), ("z0=25", [])):
        page.fill("[name=search]", search)
        assert listed(page) == found
    page.evaluate("location.hash = '1,2'")
    page.locator("#problem", has_text="cannot be overlaid").wait_for()


def test_overview_keeps_unlike_axes_apart():
    cells = [{"z1": z1, **more} for more in ({}, {"axes": "x1 addendum", "x2": 0}) for z1 in (12, 13)]
    results = [Result(k, entry(**own), "feasible", "n", {"area": k, "plane": "shift"}) for k, own in enumerate(cells)]
    assert [(panel.fixed, panel.lines) for panel in panels(results)] == [
        ({}, {None: [(12, 0), (13, 1)]}),
        ({"axes": "x1,addendum"}, {None: [(12, 2), (13, 3)]}),
    ]


def test_region_between_whole_numbers_is_none():
    """A tooth more adds half a module to the centre distance, so no z2 gives 21.1 to 21.4 mm."""
    narrow = entry(axes="z2 backlash", hold="x1=0.4 x2=-0.4", require="21.1 <= centre_distance <= 21.4")
    contour = ct.trace(ct.section(narrow.mechanism(), "z2", "face_width", hold=narrow.held))
    facts = region_facts(contour)
    assert (contour.is_empty, facts["parts"], facts["best"]) == (False, 0, None)
    assert "whole" in facts["remedy"]["en"]


def test_study_holds_shifts():
    text = '[defaults]\nz1 = 22\nz2 = 60\naxes = "z0 x0"\n[[series]]\nhold = "x1=0.3 x2=0.8"\n[[series]]\nx1 = [0, 1]'
    entries = read_study(text, "study.toml")[1]
    assert [each.held for each in entries] == [{"x1": 0.3, "x2": 0.8}, {"x1": 0}, {"x1": 1}]
    assert len({job.name for job in plan(entries, "en")}) == 3


def test_commas_and_semicolons_make_no_series():
    text = '[[series]]\nz1 = 22\nz2 = 60\naxes = "z0,x0"\nhold = "x1=0.3; x2=0.8"'
    assert [each.held for each in read_study(text, "study.toml")[1]] == [{"x1": 0.3, "x2": 0.8}]


@pytest.mark.parametrize("heading", ["Axis", "Axles", "Hole", "Holder", "On hold", "Оси"])
def test_heading_near_axes_or_hold_is_the_tables_own(heading):
    """Tables with such columns were read before there were sections."""
    assert PAIR_HEADINGS.read_key(heading) is None


def test_entry_without_axes_keeps_its_name():
    """Regression only: the name that it had before there were sections."""
    cells = {"name": "Plain", "kind": "internal", "z1": 22, "z2": 60, "z0": 25, "x1": 0.3, "x2": 0.8}
    for more in ({}, {"axes": "x1,x2"}):
        assert next(plan([entry(**cells, **more)], "en")).name == "internal-22-60-s25-plain-ea8cbf4a2c"
