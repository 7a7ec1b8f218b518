"""An atlas with the figure's lines."""

import pytest
from pypdf import PdfReader

import contours as ct

ROWS = [{"z1": 20, "z2": 40, "face_width": 30, "torque": "0.2kNm"}, {"z1": 20, "z2": 41}]


def test_lines_reach_the_book_and_the_site_and_a_change_of_them_is_computed_again(tmp_path):
    lines = {"customary": True, "equal_strength": True, "isolines": {"contact_stress": [3000]}}
    atlas = ct.build_atlas(ROWS, tmp_path, workers=1, timeout=0, **lines)
    assert "without torque and face_width" in atlas.rows[1]["reason"]
    pages = [" ".join(page.extract_text().split()) for page in PdfReader(tmp_path / "atlas.pdf").pages]
    assert "Key to the lines" in pages[2]
    assert "Isolines at 3000" in pages[2]
    assert all("equal nominal root stress" in pages[index] for index in (2, -1))
    (script,) = tmp_path.glob("entries/*.js")
    assert "equal nominal root stress" in script.read_text()
    assert "$" not in script.read_text(), "the site cannot show mathtext"
    assert ct.build_atlas(ROWS, tmp_path, workers=1, **lines).computed == 0
    assert ct.build_atlas(ROWS[:1], tmp_path, workers=1, timeout=0).computed == 1


@pytest.mark.parametrize(("name", "message"), [("root_stress", "without torque"), ("slidng", "did you mean sliding")])
def test_lines_that_no_entry_can_have_are_refused_before_any_work(tmp_path, name, message):
    with pytest.raises(ct.InputError, match=message):
        ct.build_atlas(ROWS[1:], tmp_path / "atlas", isolines=name)
    assert not (tmp_path / "atlas").exists()
