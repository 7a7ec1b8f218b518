"""index.html in a real headless Chromium, opened from its folder with the network off."""

import re
from pathlib import Path
from urllib.parse import urlsplit
from urllib.request import url2pathname

import pytest
import shapely

import contours as ct
from contours.atlas.reading.sources import read_source
from contours.atlas.results import Result
from contours.atlas.site.index import write_site

FACTS = {"best": [0, 0], "radius": 0.1}


def listed(page):
    return page.eval_on_selector_all("#rows tr", "rows => rows.map(row => +row.dataset.number)")


def wait_for_heading(page, number):
    page.locator("#headings h2", has_text=f"No. {number} ").wait_for()


def numbers(text):
    return [float(found.replace("−", "-")) for found in re.findall(r"−?[0-9]+\.?[0-9]*", text)]


def point_at(page, first, second):
    """Move the mouse as a reader would, by the numbers on the axes. Returns the point read out, and its verdicts."""
    place = []
    for value, ticks, attribute in ((first, ".tick-bottom", "x"), (second, ".tick-left", "y")):
        script = f"all => all.map(tick => [tick.textContent, +tick.getAttribute('{attribute}')])"
        (low, start), *_, (high, end) = page.eval_on_selector_all(ticks, script)
        low, high = numbers(f"{low} {high}")
        place.append(start + (end - start) * (value - low) / (high - low))
    to_screen = (
        "(plot, p) => { const { x, y } = new DOMPoint(...p).matrixTransform(plot.getScreenCTM()); return [x, y] }"
    )
    page.mouse.move(*page.eval_on_selector("#plot", to_screen, place))
    return readout(page)


def readout(page):
    verdicts = page.eval_on_selector_all(
        "#readout .verdict",
        "all => all.map(v => [v.firstChild.textContent, [...v.querySelectorAll('li')].map(i => i.dataset.condition)])",
    )
    return numbers(page.text_content("#readout .point")), verdicts


def test_filtering_and_sorting(visit):
    page = visit()
    assert listed(page) == [1, 2, 3, 4, 5]
    for name, text, expected in (
        ("z1", "12", [4]), ("z1", "40-60, 5", [2, 3, 5]), ("z2", "50-", [1, 2, 3]), ("difference", "1", [1, 2, 5]),
        ("search", "редуктор", [2]), ("z1", "7", []), ("search", "49/50", [2]), ("search", "49 x 50", [2]),
        ("search", "50/49", []), ("search", ">20", [1, 2, 3]), ("search", "z2 ≤ 30", [4, 5]), ("search", "30", [4]),
        ("search", "#3", [3]), ("search", "№ 3", [3]), ("search", "wheels >5", [4]), ("search", "area=0", [5]),
        ("search", "shaper 50", [1]), ("z1", "> 12 <=60", [2, 3]), ("z1", "12/30", [4]), ("z2", "many", []),
    ):  # fmt: skip
        page.fill(f"[name={name}]", text)
        assert listed(page) == expected
        assert page.is_visible("#nothing") == (not expected)
        page.fill(f"[name={name}]", "")
    page.select_option("[name=tool]", "shaper 50, x₀ = 0.425")
    assert (listed(page), page.text_content("#count")) == ([1], "1 of 5")
    page.click("[type=reset]")
    page.locator("#count", has_text="5 of 5").wait_for()
    for column, expected in (("z1", [5, 4, 2, 3, 1]), ("z1", [1, 3, 2, 4, 5]), ("tool", [3, 2, 4, 5, 1])):
        page.click(f"th.{column} button")
        assert listed(page) == expected


def test_pointer_reads_what_check_says(visit):
    pair, page = ct.InternalPair(123, 124, ring_tool=ct.Shaper.new(50), tips="feed"), visit("#1")
    seen = set()
    for aim in [(0, 1), (0, 0.3), (0, 1.7), (-3, -1.5), (-3, 3), (3, -2), (2, 3), (2.9, 4.2), (-4, -2.4), (0, 0.6)]:
        point, [(words, violated)] = point_at(page, *aim)
        assert point == pytest.approx(aim, abs=0.04)
        verdict = ct.check(pair, *point, "feed")
        assert (words, violated) == ("feasible" if verdict.feasible else "not feasible", list(verdict.violated))
        seen.add(verdict.violated)
    assert () in seen
    assert len(seen) >= 5


def test_arrow_keys_walk_over_the_boundary_where_check_puts_it(visit):
    pair, page = ct.ExternalPair(12, 30), visit("#4")
    point_at(page, 0.31, 0.5)  # undercut begins at 1 - 6 sin² 20° = 0.298
    page.focus("#plot")
    passes = []
    for _ in range(10):
        page.keyboard.press("ArrowLeft")
        point, [(words, _)] = readout(page)
        passes.append(words == "feasible")
        assert passes[-1] == ct.check(pair, *point).feasible
    assert passes[0]
    assert not passes[-1]


def test_opening_and_overlaying(visit):
    page = visit()
    page.click("tr[data-number='2'] td.z1")
    wait_for_heading(page, 2)
    page.click("tr[data-number='4'] button")
    wait_for_heading(page, 4)
    assert page.locator("#plot .region").count() == 2
    pairs = ct.InternalPair(49, 50), ct.ExternalPair(12, 30)
    for aim, expected in (((0.4, 1.4), [True, True]), ((0.6, 0.2), [False, True]), ((-1.3, -0.1), [True, False])):
        point, verdicts = point_at(page, *aim)
        assert [words.endswith(": feasible") for words, _ in verdicts] == expected
        assert [ct.check(pair, *point).feasible for pair in pairs] == expected
    page.click("#remove-overlay")
    page.wait_for_selector(".region.alone")
    page.click("tr[data-number='1'] button")
    assert "different planes" in page.wait_for_selector("#problem").text_content()
    assert page.locator("#plot .region").count() == 1


def test_entries_without_a_region_say_why(visit):
    page = visit("#3")
    assert "must be above z1" in page.text_content("#problem")
    assert not page.is_visible("#plot")
    page.click("tr[data-number='5'] td.z1")
    wait_for_heading(page, 5)
    assert "No region. Cannot hold together: contact ratio" in page.text_content("#findings")


def test_link_to_no_entry_says_so_and_opens_no_other(visit):
    page = visit("#2,99")
    assert page.text_content("#problem") == "There is no entry 99: the numbers run from 1 to 5."
    for absent in ("0", "pump", "99"):
        page.evaluate(f"location.hash = '{absent}'")
        page.locator("#problem", has_text=f"no entry {absent}:").wait_for()
        assert (page.locator("#headings h2").count(), page.is_visible("#plot")) == (0, False)
    page.click("tr[data-number='4'] button")
    wait_for_heading(page, 4)


@pytest.mark.parametrize("lang", ["en", "ru"])
def test_phone_shows_the_rows_with_their_buttons(visit, tmp_path, lang):
    rows = [{"series": f"S{z % 2}", "z1": z, "z2": (-1) ** z * (z + 100), "z0": 25 + z % 2} for z in range(100, 140)]
    entries = enumerate(read_source(rows)[1], 1)
    results = [Result(n, e, "feasible" if n % 2 else "empty", "e", FACTS | {"area": 12.5}) for n, e in entries]
    with open(tmp_path / "index.html", "w", encoding="utf-8") as file:
        write_site(file, results, "Many", lang)
    page = visit("", tmp_path)
    page.set_viewport_size({"width": 375, "height": 667})
    boxes = [button.bounding_box() for button in page.locator("#rows button").all()]
    frame = page.locator("#scroller").bounding_box()
    assert max(box["x"] + box["width"] for box in boxes) <= 375
    assert sum(box["y"] + box["height"] <= min(667, frame["y"] + frame["height"]) for box in boxes) >= 5
    assert page.evaluate("document.documentElement.scrollWidth") == 375


def test_names_stay_text_and_links_lead_to_files(visit, names):
    page = visit("#2")
    assert page.title() == page.text_content("h1") == names["title"]
    assert names["markup"] in page.text_content("#headings")
    assert page.locator("img, h1 *").count() == 0
    targets = page.eval_on_selector_all("a", "links => links.map(link => link.href)")
    assert [Path(url2pathname(urlsplit(url).path)).is_file() for url in targets] == [True] * 5


def test_thousand_entries_whose_files_are_missing(visit, tmp_path):
    _, entries = read_source(Path(__file__).parents[2] / "gallery" / "internal_pairs.toml")
    results = [Result(n, e, "feasible", f"e{n}", FACTS | {"area": n / 100}) for n, e in enumerate(entries, 1)]
    with open(tmp_path / "index.html", "w", encoding="utf-8") as file:
        write_site(file, results, "Many", "en")
    page = visit("#450", tmp_path)
    assert page.text_content("#problem") == "Cannot load entries/e450.js."
    assert 0 < page.locator("tr.first").bounding_box()["y"] < 768
    page.click("th.area button")
    page.click("th.area button")
    assert listed(page) == list(range(1000, 800, -1))
    page.eval_on_selector("#scroller", "list => list.scrollTo(0, list.scrollHeight)")
    page.wait_for_selector("tr[data-number='700']")
    page.fill("[name=z1]", "120")
    page.fill("[name=difference]", "3")
    assert listed(page) == [873, 623, 373, 123]


def test_the_pointer_finds_a_requirement_with_a_bit_past_31(visit, tmp_path):
    texts = "contact_ratio <= 1.9; shift_1 >= -1; shift_2 >= -2; sliding <= 2"
    (tmp_path / "pairs.tsv").write_text(f"z1\tz2\trequire\n20\t40\t{texts}\n")
    page = visit(folder=ct.build_atlas(tmp_path / "pairs.tsv", tmp_path / "atlas", workers=1, timeout=0).folder)
    assert point_at(page, 0.5, 0.2)[1] == [["feasible", []]]
    assert point_at(page, 0.1, 0.0)[1] == [["not feasible", ["sliding_max"]]]


def key_marks(page):
    return page.eval_on_selector_all("#key [data-mark]", "items => items.map(item => item.dataset.mark)")


def plotted(page, selector):
    """The vertices of each path, in the units of the axes."""
    script = """paths => paths.map(path => path.getAttribute('d').split(/[ML]/).filter(Boolean)
        .map(point => detail.plot.fromScreen(point.split(',').map(parseFloat))))"""
    return page.eval_on_selector_all(f"#plot {selector}", script)


def test_toleranced_entry_with_no_region_explains_its_outline(visit, works):
    page = visit("#1", works.folder)
    assert page.locator("#plot .region").count() == 0
    assert page.text_content("#plot text.note") == "No feasible region:conditions 15, 25 conflict"  # as the PDF
    assert "not feasible: lost to the tolerances" in page.text_content("#key [data-mark=lost]")
    pair = ct.ExternalPair(20, 40, module=2)
    (outline,) = plotted(page, ".lost")
    assert shapely.MultiPoint(outline).bounds == pytest.approx(ct.trace(pair).region.bounds, abs=0.01)
    point, verdicts = point_at(page, 0.5, 0.5)
    violated = ct.check(ct.toleranced(pair, centre_distance=0.5), *point).violated
    assert verdicts == [["not feasible", list(violated)]]
    numbers_drawn = {n for text in page.locator("#plot .label").all_text_contents() for n in text.split(", ")}
    assert numbers_drawn | {"25"} == set(page.locator("#key [data-condition] > :first-child").all_text_contents())
    assert "A tighter tolerance opens a region: centre_distance=0..0.5." in page.text_content("#findings")


def test_ticks_lie_on_the_side_that_check_forbids(visit):
    pair, page = ct.ExternalPair(12, 30), visit("#4")
    for name in ct.trace(pair).bounding:
        *_, strokes = plotted(page, f".forbidden[data-condition={name}]")  # those of the bold arcs come last
        tips = strokes[1::2]
        assert tips
        assert all(name in ct.check(pair, *tip).violated for tip in tips)


def test_every_mark_is_in_the_key(visit, works):
    page = visit("#4", works.folder)
    assert key_marks(page) == ["forbidden", "lost", "region", "best", "given", "violated"]
    assert "lost to the requirements" in page.text_content("#key [data-mark=lost]")
    assert page.text_content("#key [data-mark=given]") == "given point: not feasible"
    assert page.text_content("#key [data-condition=sliding_max]").startswith("━")  # its curve has no number
    page.click("tr[data-number='2'] button")
    wait_for_heading(page, 2)
    assert key_marks(page) == ["region", "best", "given"] * 2


def test_the_verdict_on_the_point_and_the_notes_stand_above_the_plot(visit, works):
    page = visit("#2", works.folder)
    assert "Given point (0.536, −0.4815): feasible as a tight mesh." in page.text_content("#findings .passes")
    assert "-0.481501" in page.text_content("#findings .note")
    assert "Best point at the backlash asked for" in page.text_content("#facts")
    page.click("#next")
    wait_for_heading(page, 3)
    assert "ring_tool_addendum" in page.text_content("#findings .note")
    page.select_option("[name=status]", label="point not feasible")
    assert listed(page) == [4]
    page.click("#next")
    wait_for_heading(page, 4)
    assert page.locator("#findings .fails").bounding_box()["y"] < page.locator("#plot").bounding_box()["y"]


def test_filters_and_order_outlast_a_visit_to_a_file(visit):
    page = visit("#2")
    page.fill("[name=z2]", "30-")
    page.fill("[name=search]", "has a region")
    page.select_option("[name=kind]", "internal")
    page.click("th.z1 button")
    assert listed(page) == [2, 1]
    page.click("header a[href='overview.svg']")  # a headless browser downloads a PDF, and so stays on the page
    page.wait_for_url("**/overview.svg")
    page.go_back()
    wait_for_heading(page, 2)
    assert (listed(page), page.input_value("[name=z2]"), page.input_value("[name=kind]")) == ([2, 1], "30-", "internal")


def test_phone_walks_the_filtered_list(browser, atlas):
    with browser.new_context(
        offline=True, viewport={"width": 375, "height": 667}, has_touch=True, is_mobile=True
    ) as phone:
        page = phone.new_page()
        page.goto((atlas.folder / "index.html").as_uri())
        page.fill("[name=search]", "has a region")
        page.tap("tr[data-number='2'] td.z1")
        wait_for_heading(page, 2)
        for button, number in (("#next", 4), ("#previous", 2), ("#previous", 1)):
            box = page.locator(button).bounding_box()
            assert box["height"] >= 44
            assert 0 <= box["y"] <= 667 - 44
            page.tap(button)
            wait_for_heading(page, number)
        assert page.is_disabled("#previous")
        page.tap("#to-list")
        assert 0 <= page.locator("[name=search]").bounding_box()["y"] < 100
