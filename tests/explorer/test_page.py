"""The page in a real browser, against `trace`, `check` and `best`."""

import re

import numpy as np
import pytest

import contours as ct
from contours.explorer.view import MODEL

from .browsing import SLIDE, expect, point, query_when, settled, shows, typed


def test_sliders_move_the_contour_and_bad_input_keeps_it(visit):
    page, pair = visit(""), ct.ExternalPair(24, 48)
    contour = shows(page, pair)
    assert {*MODEL} <= {*page.eval_on_selector_all("#controls [name]", "all => all.map(node => node.name)")}
    numbers = {str(c.bit + 1) for c in pair.conditions() if c.name in contour.bounding}
    assert numbers <= {*page.locator("#plot .label").all_text_contents()}

    page.asked.clear()
    page.locator("input[type=range][name=z0]").evaluate(SLIDE, list(range(12, 31)))
    shows(page, pair.vary(z0=30))
    assert [re.search(r"z0=(\d+)", url)[1] for url in page.asked if "api/contour" in url] == ["12", "30"]
    page.locator("input[type=range][name=z0]").press("ArrowLeft")
    shows(page, pair.vary(z0=29))

    typed(page, "module").fill("<b>two</b>")
    expect(page.locator("#option-module-problem")).to_have_text("“Module” must be a finite number, not '<b>two</b>'.")
    shows(page, pair.vary(z0=29))
    expect(page.locator("body")).to_have_class("stale")
    typed(page, "module").fill("2,5")
    expect(page.locator("#option-module-problem")).to_be_hidden()

    page.click("summary:has-text('Requirements')")
    page.select_option("#add", "tip_thickness_1_min")
    page.keyboard.type("1.5\n")
    shows(page, ct.require(pair.vary(z0=29, module=2.5), "tip_thickness_1 >= 1.5"))


def test_point_teeth_and_download(visit):
    page, pair = visit("?z1=12&z2=40&x1=0.5&x2=0"), ct.ExternalPair(12, 40)
    expect(page.locator("#verdict")).to_have_class("passes")
    box = page.locator("#plot .handle").bounding_box()
    page.mouse.move(box["x"] + box["width"] / 2, box["y"] + box["height"] / 2)
    page.mouse.down()
    page.mouse.move(box["x"] - 95, box["y"], steps=3)
    page.mouse.up()
    verdict = ct.check(pair, *point(page))
    assert verdict.violated == ("undercut_1",)
    expect(page.locator("#sheet")).to_contain_text(f"Not feasible at x1 = {verdict.point[0]}")
    assert page.locator("#margins .violated").get_attribute("data-condition") == "undercut_1"
    for name, margin in verdict.margins.items():
        text = page.locator(f"#margins [data-condition={name}] div").inner_text().split()[0]
        assert float(text) == pytest.approx(margin, abs=1e-4)
    typed(page, "x1").fill("-0,1")
    expect(page.locator("#teeth .lost")).to_have_count(1)
    expect(page.locator("#teeth .fault")).to_contain_text("undercut_1")

    page.select_option("#aim", "minimise sliding")
    typed(page, "z2").fill("41")
    page.click("#best")  # straight after typing
    expect(page.locator("#verdict")).to_have_class("passes")
    assert point(page) == ct.best(pair.vary(z2=41), "sliding", decimals=3).point
    settled(page).click("#turn")
    for _ in range(3):
        outline = page.locator("#teeth .gear_1").last
        expect(outline).not_to_have_attribute("d", outline.get_attribute("d"))
    with page.expect_download() as download:
        page.click("[download='sheet.csv']")
    assert f"x1 = {point(page)[0]}" in download.value.path().read_text("utf-8-sig")


def test_address_holds_pins_zoom_and_language_at_375_px(visit):
    page = visit("?kind=internal&z1=30&z2=36&z0=25&x1=0.2&x2=0.9")
    page.set_viewport_size({"width": 375, "height": 700})
    page.click("#pin")
    typed(page, "z0").fill("20")
    pairs = [ct.InternalPair(30, 36, ring_tool=ct.Shaper(z0)) for z0 in (25, 20)]
    common = shows(page, pairs[1]).region & ct.trace(pairs[0]).region
    before = np.ptp(page.evaluate("chart.ranges"), axis=1)
    for key in ("+", "Control+ArrowRight", "ArrowUp"):
        page.press("#plot", key)
    ranges = page.evaluate("chart.ranges")
    assert np.ptp(ranges, axis=1) == pytest.approx(before / 1.5, rel=1e-3)
    query_when(page, x2="0.91")

    page.click("#language")
    expect(page.locator("#key")).to_contain_text(f"общая область: {common.area:.3f}".replace(".", ","))
    assert (point(settled(page)), page.evaluate("chart.ranges")) == ((0.2, 0.91), ranges)
    page.eval_on_selector_all("details", "all => all.forEach(group => group.open = true)")
    assert page.evaluate("document.documentElement.scrollWidth") == 375
    words = page.locator("#controls label, summary, h2, button").all_text_contents()
    assert [text for text in words if re.search("[a-z]{4}", text)] == []

    page.select_option("[name=plane]", "iso")
    assert query_when(page, plane="iso", x2="-0.91").keys().isdisjoint(["window"])
    page.click(".unpin")
    expect(page.locator("#plot .pinned")).to_have_count(0)


def test_slow_first_answer_shows_that_it_is_at_work(visit, server):
    page, held = visit("page.css", until=None), []
    page.route("**/api/contour?*", lambda route: held.append(route))
    page.goto(f"{server.address}?z1=8&z2=8")
    expect(page.locator("#status")).to_contain_text("compiles the kernels")
    held[0].continue_()
    expect(page.locator("#area")).to_have_text("No feasible region")
    expect(page.locator("#status")).to_be_hidden()
    named = page.eval_on_selector_all("#key [data-condition]", "all => all.map(node => node.dataset.condition)")
    assert tuple(named) == ct.trace(ct.ExternalPair(8, 8)).conflict
