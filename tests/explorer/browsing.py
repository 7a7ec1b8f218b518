"""What the tests in a browser share."""

from urllib.parse import parse_qsl, urlsplit

import pytest
import shapely

import contours as ct

expect = pytest.importorskip("playwright.sync_api").expect
SLIDE = """(slider, values) => values.forEach((value) => {
  slider.value = value;
  slider.dispatchEvent(new Event("input"));
})"""


def settled(page):
    page.wait_for_selector("#sheet[aria-busy=false] table")
    return page


def typed(page, name):
    return page.locator(f"input[name={name}]:not([type=range])")


def shows(page, model):
    """Waits for the model's area, and compares the path that is drawn with its region."""
    contour = ct.trace(model)
    expect(page.locator("#area")).to_have_attribute("data-area", repr(contour.area))
    rings = page.locator("#plot .region").evaluate(
        """(path) => path.getAttribute("d").split("M").slice(1).map((ring) =>
          ring.slice(0, -1).split("L").map((point) => chart.fromScreen(point.split(",").map(Number))))"""
    )
    assert shapely.MultiLineString(rings).hausdorff_distance(contour.region.boundary) < 1e-3
    return contour


def query_when(page, **values):
    page.wait_for_url(lambda url: values.items() <= dict(parse_qsl(urlsplit(url).query)).items(), wait_until="commit")
    return dict(parse_qsl(urlsplit(page.url).query))


def point(page):
    return tuple(float(page.input_value(f"#axis-{k}")) for k in (0, 1))


def slider(page, name, end=0):
    return page.locator(f"input[type=range][name={name}]").nth(end)


def sentence(page, name):
    """What is said beside a control."""
    return page.locator(f"#option-{name}-problem")


def at(page, first, second):
    expect(page.locator("#axis-0")).to_have_value(str(first))
    expect(page.locator("#axis-1")).to_have_value(str(second))
