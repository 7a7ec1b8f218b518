"""Other axes on the page. Expected values are those of `check` on the plain pair, or of the library's own section."""

import shlex
from pathlib import Path
from urllib.parse import urlencode

import pytest

import contours as ct
from contours.cli._options import PairArguments
from contours.cli._section_options import SectionArguments
from contours.cli.explore import start_query
from contours.explorer import chart, point, recipe
from contours.explorer.downloads import FILES
from contours.explorer.problems import refusal
from contours.explorer.view import View
from contours.mapping.memory import tracing_once

RING = "kind=internal&z1=22&z2=60"
HELD = f"{RING}&axes=z0,x0&hold=x1=0.3;x2=0.8"
PAIR = ct.InternalPair(22, 60, z0=25)
CUTTERS = ct.section(PAIR, "z0", "x0", hold={"x1": 0.3, "x2": 0.8})


def test_controls_choose_the_axes_and_hold_the_shifts(visit):
    from .browsing import at, expect, query_when, sentence, settled, typed

    page = visit(f"?{RING}&z0=25&x1=0.3&x2=0.8")
    page.click("#pin")
    expect(page.locator("#key .unpin")).to_be_visible()
    page.select_option("#axes-0", label="shaper teeth")
    page.select_option("#axes-1", label="shaper shift")
    assert "pinned" not in query_when(page, axes="z0,x0", hold="x1=0.3;x2=0.8", at1="25", at2="0")
    expect(page.locator("#area")).to_have_attribute("data-area", repr(ct.trace(CUTTERS).area))
    expect(page.locator("#verdict.passes")).to_contain_text("Held: x₁ = 0.3; x₂ = 0.8.")
    expect(page.locator("#plot")).to_contain_text("shaper teeth z₀")
    expect(page.locator("#key")).to_contain_text("whole numbers")
    expect(page.locator(".control.axis")).to_contain_text(["horizontal axis", "vertical axis"])
    expect(typed(page, "z0")).to_be_hidden()
    assert settled(page).locator("#teeth svg").count() == 2

    page.evaluate("chart.moveTo([58.7, 0.5])")
    at(page, 59, 0.5)
    assert not ct.check(PAIR.vary(z0=59, x0=0.5), 0.3, 0.8).feasible
    expect(page.locator("#verdict.fails")).to_be_visible()
    page.press("#plot", "ArrowLeft")
    at(page, 58, 0.5)

    page.select_option("#axes-1", "z0")
    expect(sentence(page, "axes")).to_contain_text("“Shaper teeth” is both axes")
    page.go_back()
    expect(page.locator("#axes-1")).to_have_value("x0")
    expect(page.locator("body:not(.stale) #verdict.fails")).to_be_visible()

    page.route("**/api/contour*", lambda route: None)  # no answer comes, as while a free shift is sought
    page.uncheck("#held-1")
    query_when(page, hold="x1=0.3")
    expect(page.locator("#verdict")).to_have_text("Working…")
    page.select_option("#option-plane", "delta")
    assert "at1" not in query_when(page, plane="delta", hold="delta1=0.3")


def test_verdict_gives_shifts_that_work():
    judged = point.judgement(View.read(f"{RING}&axes=z0,x0&hold=x1=0.3&at1=30&at2=0.1&lang=ru"))
    found = judged["values"]["x2"]
    assert judged["feasible"]
    assert ct.check(PAIR.vary(z0=30, x0=0.1), 0.3, found).feasible
    assert judged["shifts"].startswith("Задано: x₁ = 0,3. Только при подходящих")
    assert f"x₂ = {found}".replace(".", ",").replace("-", "−") in judged["shifts"]


def test_new_shaper_is_not_remembered_for_one_of_the_same_shift():
    stated = ct.Shaper.new(25).x0
    views = [View.read(f"{RING}&z0=25&x0={x0}&axes=z0,x1&hold=x2=0.8") for x0 in ("new", stated)]
    with tracing_once():
        new, fixed = (view.contour.area for view in views)
    assert fixed == ct.trace(views[1].model).area != new


def test_point_that_cannot_be_built_has_a_verdict_and_no_outlines():
    view = View.read(f"{HELD}&at1=70&at2=0")
    assert point.judgement(view)["violated"] == ("cutter_size",)
    with pytest.raises(ct.InputError, match="too large"):
        FILES["gears.dxf"](view)


@pytest.mark.parametrize(
    ("query", "control", "words"),
    [
        ("axes=z0", "axes", "two axes"),
        ("axes=z0,tips", "axes", "“shaper shift”"),
        ("axes=delta1,delta2", "axes", "cannot be an axis"),
        ("axes=z0,x1&hold=x1=0", "hold", "x₁ is an axis"),
        ("axes=z0,x0&hold=x1=abc", "hold", "number"),
        ("axes=z0,x0&hold=module=2", "hold", "Only shifts"),
        ("axes=z0,x0&hold=delta1=0", "hold", "no Δ₁"),
        ("hold=x1=0", "hold", "choose other axes"),
        ("axes=z0,x0&at1=25.5&at2=0", "at1", "whole"),
        ("axes=z0,x0&x1=0.3", "axes", "at1 and at2"),
    ],
)
def test_fault_has_its_sentence_at_its_control(query, control, words):
    with pytest.raises(ct.InputError) as raised:
        View.read(f"{RING}&{query}")
    problem = refusal(f"{RING}&{query}", raised.value)
    assert (problem["control"] or problem["field"]) == control
    assert words in problem["problem"]


def test_recipe_reproduces_a_section_and_its_pin(cli):
    pinned = urlencode({"pinned": f"{RING}&hold=x1=0.5;x2=0.8"})
    view = View.read(f"{HELD}&at1=30&at2=0.1&{pinned}")
    drawn = chart.contour(view)
    assert (view.sweep, drawn["pinned"][0]["name"]) == ({"x1": ["0.5", "0.3"]}, "x₁ 0.5")
    assert {edge["condition"] for edge in drawn["common"]["edges"]} <= drawn["conditions"].keys()
    for line in recipe.commands(view):
        assert cli(*shlex.split(line)[1:]).code == 0, line
    for name in ("contour.pdf", "sheet.pdf", "comparison.pdf"):
        assert Path(name).read_bytes() == FILES[name](view), name
    scope = {}
    exec(recipe.python(view).partition("ct.data_sheet")[0], scope)
    assert (scope["section"], scope["feasible"]) == (view.model, True)


def test_flags_and_files_start_a_section(tmp_path):
    plain, path = PairArguments({}, None), str(tmp_path / "sweep.nc")
    flags = SectionArguments("z0,x0", {"x1": "0.3", "x2": "0,8"})
    view = View.read(start_query(["22", "60"], PairArguments({"kind": "internal", "z0": 25}, None), ("30", "0"), flags))
    assert (view.model, view.point) == (CUTTERS, (30, 0))
    ct.save(ct.sweep(CUTTERS, {"x1": [0.3, 0.5]}, points=3, window=((20, 30), (0, 1))), path)
    assert View.read(start_query([path], plain, None)).models == [CUTTERS, CUTTERS.vary(x1=0.5)]
    other = View.read(start_query([path], plain, None, SectionArguments("x1,x0", {})))
    assert other.model == ct.section(PAIR, "x1", "x0", hold={"x2": 0.8})
