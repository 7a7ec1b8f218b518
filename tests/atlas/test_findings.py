"""What the terminal, the book and summary.csv say of an entry beyond its region."""

import hashlib
import json
import math
import re
import shutil

import pytest
from pypdf import PdfReader

import contours as ct


@pytest.fixture(scope="module")
def book(works):
    return [" ".join(page.extract_text().split()) for page in PdfReader(works.folder / "atlas.pdf").pages]


def test_a_published_gearbox_with_rounded_shifts_is_feasible(works, book):
    """Published: the SEW stage is built. Derived: inv αw = inv αt + 2 tan αn (x1 + x2) / (z1 + z2) at 77 mm."""
    row = works.rows[1]
    helix, normal = math.radians(10), math.radians(20)
    transverse = math.atan(math.tan(normal) / math.cos(helix))
    working = math.acos(1.5 * 101 / 2 / math.cos(helix) * math.cos(transverse) / 77)
    tight = (math.tan(working) - working - math.tan(transverse) + transverse) * 101 / (2 * math.tan(normal))
    assert (row["verdict"], row["x1"], row["x2"]) == ("feasible", 0.536, -0.4815)
    assert row["judged_1"] + row["judged_2"] == pytest.approx(tight, abs=5e-7)
    assert row["housed_1"] + row["housed_2"] == pytest.approx(tight, abs=1e-3)
    assert row["best_1"] + row["best_2"] < tight - row["best_radius"], "the released columns stay the circle's centre"
    assert all(str(row["judged_2"]) in text and "no backlash" in text for text in (row["point_note"], book[-1]))
    assert "feasible as a tight mesh" in book[-1]
    assert "Best point at the backlash asked for" in book[-1]


def test_a_housing_that_is_too_wide_for_any_tight_mesh_says_so(tmp_path):
    """Derived: the unshifted pair stands 60 mm apart, so with no positive shift it is loose at 60.3 mm."""
    pair = {"z1": 20, "z2": 40, "module": 2, "housing": 60.3, "shift_1_max": 0, "shift_2_max": 0}
    (row,) = ct.build_atlas([pair], tmp_path, workers=1, timeout=0).rows
    assert (row["status"], "housed_1" in row) == ("feasible", False)
    assert "more backlash" in row["region_note"]


def test_an_empty_region_has_the_remedy_of_best_as_a_cell_takes_it(cli, works, book):
    offered = re.findall(
        r"--tolerance (\S+)\.", "".join(cli("best 20 40 --module 2 --tolerance centre_distance=0.5")[1:])
    )
    assert len(offered) == 2
    assert re.findall(r": (\S+)\.", works.rows[0]["region_note"]) == offered
    assert all(cell in book[-1] for cell in offered)


def test_a_region_is_never_taken_for_a_verdict_on_the_point(works, book):
    """Derived: 12 teeth are undercut with no shift."""
    assert [row["region_and_point"] for row in works.rows] == [
        "no region", "has a region; point feasible", "has a region", "has a region; point not feasible",
    ]  # fmt: skip
    assert (works.rows[3]["status"], works.rows[3]["verdict"]) == ("feasible", "not feasible")  # as released
    assert "Given points, feasible 1 Given points, not feasible 1" in book[0]


def test_an_option_that_reaches_two_tools_is_noted(works, book):
    assert "ring_tool_addendum" in works.rows[2]["option_notes"]
    assert works.notes[works.rows[2]["option_notes"]] == (3,)
    assert "ring_tool_addendum" in book[-1]


def test_the_terminal_gives_each_note_once_with_its_entries(cli, tmp_path):
    rows = "".join(f"internal,{z1},60,38,{'' if z1 == 24 else 1.3}\n" for z1 in range(20, 26))
    (tmp_path / "pairs.csv").write_text(f"kind,z1,z2,z0,tool_addendum\n{rows}")
    printed = cli("atlas pairs.csv --dry-run").err
    assert printed.startswith("Entries 1-4, 6: tool_addendum changes both")
    assert printed.count("changes both") == 1


def test_a_resumed_run_repeats_the_notes_and_names_the_points_that_fail(cli, works, works_table, tmp_path):
    shutil.copytree(works.folder, tmp_path / "atlas")
    result = cli(f"atlas {works_table.as_posix()} -o atlas --workers 1 --timeout 0")
    assert "Computed 0, reused 4." in result.out
    assert "The given point is not feasible in entry 4." in result.out
    assert all(start in result.err for start in ("Entry 1: A tighter", "Entry 2: The point", "Entry 3: tool_addendum"))


def test_a_verdict_of_an_earlier_release_is_not_kept(works, works_table, tmp_path):
    """An earlier release called the SEW stage not feasible. Its record has another key, and lacks later facts."""
    folder = shutil.copytree(works.folder, tmp_path / "atlas")
    (path,) = folder.glob(".contours-atlas/*sew*.json")
    record = json.loads(path.read_text())
    del record["check"]
    record |= {"key": "of that release", "facts": {"parts": 1, "point": {"at": [0.536, -0.4815], "feasible": False}}}
    path.write_text(json.dumps(record | {"check": hashlib.sha256(json.dumps(record).encode()).hexdigest()}))
    again = ct.build_atlas(works_table, folder, workers=1, timeout=0)
    assert (again.computed, again.rows) == (1, works.rows)
    assert not (folder / ".contours-atlas" / "replaced").exists()
