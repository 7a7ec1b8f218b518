"""The controls in a real browser: sliders, sentences, the history and the phone."""

import re

import contours as ct

from .browsing import at, expect, query_when, sentence, settled, shows, slider, typed


def test_a_step_of_a_slider_keeps_the_meaning_of_what_was_typed(visit):
    """Each expected text is the typed one, plus the usual step in its unit, rounded to 1, 2 or 5."""
    given = "z1=30&z2=-60&module=5&backlash=0.2mm&face_width=2.4in&torque=1 200&z0=25&x0=new"
    page = visit(f"?{given}&tolerance_thickness=-50um..0&tolerance_tip_diameter=-100..-52um&x1=0&x2=-1", until=None)
    expect(slider(page, "backlash")).to_have_attribute("step", "0.02")
    for name, end, key, text in [
        ("backlash", 0, "ArrowRight", "0.22mm"), ("face_width", 0, "ArrowRight", "2.45in"),
        ("torque", 0, "ArrowRight", "1201"), ("z2", 0, "ArrowRight", "-61"),
        ("tolerance_thickness", 0, "ArrowRight", "-45um..0"), ("tolerance_thickness", 1, "ArrowLeft", "-45um..-5um"),
        ("tolerance_tip_diameter", 0, "ArrowLeft", "-110um..-52um"),
    ]:  # fmt: skip
        slider(page, name, end).press(key)
        expect(typed(page, name)).to_have_value(text)
    assert abs(float(slider(page, "x0").input_value()) - ct.Shaper.new(25).x0) <= 0.005  # half a step
    query_when(page, z2="-61", backlash="0.22mm", tolerance_thickness="-45um..-5um")

    page = visit("?z1=20&z2=40&x1=0&x2=0", until=None)
    for teeth, end in (("4000", "6000"), ("40", "300")):  # 300 ends the option's usual range
        typed(page, "z2").fill(teeth)
        typed(page, "z2").press("Enter")
        expect(slider(page, "z2")).to_have_attribute("max", end)


def test_back_undoes_each_settled_change(visit):
    page, pair = visit("?z1=20&z2=40&x1=0&x2=0"), ct.ExternalPair(20, 40)
    box = slider(page, "z1").bounding_box()
    page.mouse.move(box["x"] + 40, box["y"] + box["height"] / 2)
    page.mouse.down()
    page.mouse.move(box["x"] + 70, box["y"] + box["height"] / 2, steps=5)
    page.mouse.up()
    dragged = pair.vary(z1=int(typed(page, "z1").input_value()))
    page.click("#best")
    expect(page.locator("#chosen")).to_be_visible()
    typed(page, "z2").fill("55")
    typed(page, "z2").press("Enter")
    at(page, *ct.best(dragged.vary(z2=55), decimals=3).point)  # the page's own change makes no entry

    page.go_back()
    expect(typed(page, "z2")).to_have_value("40")
    shows(page, dragged)
    at(page, *ct.best(dragged, decimals=3).point)
    page.go_back()
    at(page, 0, 0)
    page.go_back()  # the whole drag
    shows(page, pair)
    expect(slider(page, "z1")).to_have_value("20")
    page.go_forward()
    shows(page, dragged)


def test_each_wrong_or_doubtful_value_gets_a_sentence_in_the_pages_own_names(visit):
    """The wording is regression only."""
    page = visit("?z1=20&z2=40&x1=0&x2=0&face_width=20&sliding_max=9", until=None)
    for name, text in {"x0": "0.1", "helix_angle": "99", "face_width": "wide"}.items():
        typed(page, name).fill(text)
    expect(page.locator("[aria-invalid=true]")).to_have_count(3)
    expect(sentence(page, "x0")).to_contain_text("give its teeth with “shaper teeth”")
    expect(sentence(page, "helix_angle")).to_contain_text("“Helix angle” must be at most 60")

    for name, text in {"x0": "", "helix_angle": "", "face_width": "20", "pressure_angle": "20,30"}.items():
        typed(page, name).fill(text)
    expect(sentence(page, "pressure_angle")).to_contain_text("is read as the one number 20.3")
    expect(page.locator("[aria-invalid=true]")).to_have_count(0)
    page.select_option("#aim", "minimise root_stress")
    page.click("#best")
    expect(page.locator("#point-problem")).to_contain_text("has no value without “pinion torque”; give it.")

    typed(page, "sliding_max").fill("0.1")
    expect(sentence(page, "sliding_max")).to_contain_text("This value leaves no region")
    expect(sentence(page, "pressure_angle")).not_to_contain_text("no region")
    expect(page.locator("#teeth .fault")).to_contain_text(re.compile("Not feasible.*sliding"))


def test_tolerance_that_empties_the_region_says_so_and_its_remedy_works(visit):
    """Teeth that may be 0.05 mm too thick bind in any tight mesh."""
    page = visit("?z1=20&z2=40&tolerance_thickness=0.05&x1=0&x2=0", until=None)
    hint = sentence(page, "tolerance_thickness")
    expect(hint).to_contain_text(re.compile("read as ±0.05 mm.*leaves no region.*“thickness” -", re.S))
    expect(page.locator("#teeth .fault")).to_contain_text("backlash")
    expect(page.locator("#teeth")).not_to_contain_text("run clear")
    typed(page, "tolerance_thickness").fill(re.search(r"“thickness” (\S+)\.(\s|$)", hint.inner_text())[1])
    expect(page.locator("#verdict")).to_have_class("passes")
    expect(hint).to_be_hidden()
    typed(page, "tolerance_thickness").fill("-0.1..-0.05")
    expect(page.locator("#outlines-note")).to_contain_text("“thickness allowance” -0.075")  # the middle


def test_phone_shows_the_verdict_and_needs_no_hover_and_keeps_an_edit_in_another_language(visit):
    page = visit("?z1=12&z2=40&x1=0&x2=0", is_phone=True)
    expect(page.locator("#verdict")).to_be_in_viewport(ratio=1)
    for button in page.locator("#tools button, #best").all():
        box = button.bounding_box()
        assert min(box["width"], box["height"]) >= 44  # WCAG 2.5.5
    undercut = next(c for c in ct.ExternalPair(12, 40).conditions() if c.name == "undercut_1")
    for place in ("#key", "#margins"):
        page.tap(f"{place} [data-condition=undercut_1] button")
        expect(page.locator(f"{place} .meaning")).to_have_text(undercut.meaning)
    page.tap("label[for=option-min_tip_thickness]")
    expect(page.get_by_text("Least tip thickness in modules")).to_be_visible()
    expect(page.locator("#verdict")).to_be_in_viewport(ratio=1)

    page.evaluate(
        """() => {
          const input = document.getElementById("option-z1");
          input.value = 25;
          input.dispatchEvent(new Event("input"));
          document.getElementById("language").click();
        }"""
    )
    expect(page.locator("#verdict b")).to_have_text("Передача существует")
    expect(typed(settled(page), "z1")).to_have_value("25")
    assert page.evaluate("document.documentElement.scrollWidth") == 375
