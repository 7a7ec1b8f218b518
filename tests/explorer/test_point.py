"""The point in a real browser: its verdict, and how the page chooses it."""

import matplotlib.pyplot as plt

import contours as ct

from .browsing import at, expect, point, query_when, shows, typed


def test_verdict_and_numbers_cover_the_pinned_cutters(visit, tmp_path):
    pairs = {z0: ct.InternalPair(30, 60, ring_tool=ct.Shaper(z0)) for z0 in (20, 25, 38)}
    # The simulation owes nothing to the formulas of the verdict.
    assert [[*ct.simulate(pair, 0.45, -0.08).damage] for pair in pairs.values()] == [["tip_cut_2"], [], []]
    page = visit("?kind=internal&z1=30&z2=60&z0=20&x1=0.45&x2=-0.08", until=None)
    for z0 in ("25", "38"):
        page.click("#pin")
        typed(page, "z0").fill(z0)
    shows(page, pairs[38])
    expect(page.locator("#verdict")).to_have_class("fails")
    expect(page.locator("#verdict")).to_contain_text("Violated: ring tips cut by shaper (shaper teeth 20)")
    expect(page.locator("#plot .dot")).to_have_class("dot fails")
    for part in (
        "#margins .violated",
        "#teeth .fault",
        "#sheet .verdict .warning",
        "#key [data-condition='tip_cut_2@1']",
    ):
        expect(page.locator(part)).to_contain_text("shaper teeth 20")
    numbers = page.evaluate(
        "shown.map.common.edges.map((edge) => String(term(shown.map, edge.case, edge.condition).number))"
    )
    drawn = page.locator("#plot .label").all_text_contents()
    assert "8" in numbers  # that of tip_cut_2, which does not bound the present contour
    assert all(drawn.count(number) >= numbers.count(number) for number in numbers)

    page.click("#best")
    expect(page.locator("#verdict b")).to_have_text("Feasible in every case")
    page.click("#zoom-in")
    with page.expect_download() as download:
        page.click("[download='comparison.pdf']")
    comparison = ct.compare(pairs[38], {"z0": [*pairs]}, window=page.evaluate("chart.ranges"))
    ct.save_figure(ct.plot(comparison, marks=[point(page)]), tmp_path / "zoomed.pdf")
    plt.close("all")
    assert download.value.path().read_bytes() == (tmp_path / "zoomed.pdf").read_bytes()


def test_best_point_keeps_to_the_line_and_to_the_pair_that_is_typed(visit):
    page = visit("?z1=12&z2=30&module=3&centre_distance=65&x1=0&x2=0", until=None)
    page.click("#best")
    at(page, 0.681, 0.058)  # regression only
    typed(page, "centre_distance").fill("75")
    expect(page.locator("#point-problem")).to_contain_text("No feasible point has this centre distance")
    at(page, "", "")

    page = visit("?z1=12&z2=30&x1=0.3&x2=0")
    page.route("**/api/contour?*", lambda route: route.abort(), times=1)
    typed(page, "z1").fill("25")
    expect(page.locator("#problem")).to_contain_text("does not answer")
    page.click("#best")
    at(page, *ct.best(ct.ExternalPair(25, 30), decimals=3).point)

    typed(page, "z1").fill("many")
    page.click("#best")
    expect(page.locator("#point-problem")).to_contain_text("“Pinion teeth” must be")
    with page.expect_download():
        page.click("[download='sheet.csv']")
    expect(page.locator("#download-problem")).to_contain_text("of the last good input")


def test_the_pages_point_follows_the_pair_and_the_users_stays(visit):
    page = visit("?z1=20&z2=40")
    page.evaluate(
        """() => new MutationObserver(() => (window.wasRed ||= verdict.className === "fails"))
          .observe(verdict, { attributes: true })"""
    )
    page.select_option("[name=kind]", "internal")
    first, second = ct.best(ct.InternalPair(20, 40), decimals=3).point
    at(page, first, second)
    expect(page.locator("#verdict")).to_have_class("passes")
    assert not page.evaluate("window.wasRed")
    query_when(page, x1=str(first), chosen="1")

    page.click("#keep")
    typed(page, "z2").fill("41")
    shows(page, ct.InternalPair(20, 41))
    at(page, first, second)
    typed(page, "z2").fill("-41")  # ISO's ring has the other sign of shift
    at(page, first, -second)
    expect(page.locator("#chosen")).to_be_hidden()


def test_rounded_tight_mesh_of_a_built_gearbox_is_feasible(visit):
    """A stage of an SEW gearbox, with its published shifts."""
    page = visit("?z1=14&z2=87&module=1.5&helix_angle=10&housing=77&x1=0.536&x2=-0.4815")
    expect(page.locator("#verdict")).to_have_class("passes")
    expect(page.locator("#teeth .fault")).to_have_count(0)
    for part in ("#point-note", "#sheet"):
        expect(page.locator(part)).to_contain_text("is the tight mesh at 77 mm, rounded")
