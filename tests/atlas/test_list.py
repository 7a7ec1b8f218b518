"""The site's list and its search, in a browser. The expected rows are read off `ROWS`; nothing is traced."""

import re

import pytest

from contours.atlas.reading.sources import read_source
from contours.atlas.results import Result
from contours.atlas.site.index import write_site

RING = {"kind": "internal"}
ROWS = [
    RING | {"z1": 42, "z2": 50, "z0": 25, "x0": 0.12, "module": 2, "backlash": "0.1mm"},
    RING | {"z1": 60, "z2": 70, "z0": 50, "x0": "new", "tips": "feed", "plane": "feed", "name": "Насос 150"},
    RING | {"z1": 25, "z2": -90, "z0": 38, "x0": -0.12, "module": 2.5, "radial_assembly": True},
    {"z1": 20, "z2": 40, "module": 2, "tolerance": "centre_distance=0.5; runout=20um", "name": "Shaper 7 feed"},
    {"z1": 12, "z2": 30, "dp": 12, "helix_angle": 10, "torque": 100, "face_width": 30, "x1": 0, "x2": 0}
    | {"require": "root_stress <= 380MPa; sliding < 4", "youngs_modulus": "200GPa"},
    RING | {"z1": 60, "z2": 50, "module": 20},
]
POINT = {"at": [0, 0], "judged": [0, 0], "feasible": False, "margin": None}
SEARCHES = {
    "shaper 50": [2], "долбяк 50": [2], "z0=25": [1], "z₀ = 25": [1], "z0>25": [2, 3], "z0 30-40": [3],
    "x0=0.12": [1], "x0=0,12": [1], "x0 = −0.12": [3], "x0<0": [3], "x0=new": [2], "x0=0.425": [2],
    "z0=25 x0=0.12": [1], "shaper 50, x₀ = 0.425": [2], "z0=25 x0=new": [],
    "module=2": [1, 4], "m = 2 мм": [1, 4], "модуль 2,5": [3], "module=1": [2], "module=2.11667": [5], "dp=12": [5],
    "helix angle=10": [5], "β = 10°": [5], "угол наклона>0": [5], "pressure_angle=20": [1, 2, 3, 4, 5],
    "backlash=0.1mm": [1], "backlash=0.05": [1], "backlash=0.1": [], "tips=feed": [2], "radial_assembly=yes": [3],
    "centre_distance=0.5": [4], "runout=0.02": [4], "tolerance=runout": [4], "sliding_max=4": [5], "x1=0": [5],
    "no region": [4], "нет области": [4], "has a region": [1, 2, 3, 5], "not built": [6], "result=no region": [4],
    "point not feasible": [5], "not feasible": [4, 5], "feasible": [1, 2, 3],
    "наружное": [4, 5], "внешнее": [4, 5], "наруж": [4, 5], "external": [4, 5], "kind=internal z1=60": [2, 6],
    "50": [1, 6], "25": [3], "2": [], "150": [2], "насос 150": [2], "name=насос": [2], "shaper 7": [4],
    "z2=90": [3], "z2=-90": [3], "z2>60": [2, 3], "z2 60-100": [2, 3], "z2<45": [4, 5], "z2-z1=8": [1],
    "area>2.5": [3, 5], "area=2": [2], "#4": [4], "rack": [4, 5], "sliding <= 4": [5], "sliding<3": [], "(": [],
}  # fmt: skip


@pytest.fixture(scope="module")
def sites(tmp_path_factory):
    results = []
    for number, entry in enumerate(read_source(ROWS)[1], 1):
        facts = {"area": number * (number != 4), "best": [0, 0], "radius": 0.1, "point": POINT if number == 5 else {}}
        status = {4: "empty", 6: "invalid"}.get(number, "feasible")
        results.append(
            Result(number, entry, status) if status == "invalid" else Result(number, entry, status, "e", facts)
        )
    folders = {lang: tmp_path_factory.mktemp(lang) for lang in ("en", "ru")}
    for lang, folder in folders.items():
        with open(folder / "index.html", "w", encoding="utf-8") as file:
            write_site(file, results, "Pairs", lang)
    return folders


def found(page, texts):
    script = """texts => Object.fromEntries(texts.map(text => {
        const input = document.querySelector('[name=search]');
        input.value = text;
        input.dispatchEvent(new Event('input', {bubbles: true}));
        return [text, [...document.querySelectorAll('#rows tr')].map(row => +row.dataset.number)];
    }))"""
    return page.evaluate(script, list(texts))


@pytest.mark.parametrize("lang", ["en", "ru"])
def test_search_matches_by_field_in_either_language(visit, sites, lang):
    assert found(visit("", sites[lang]), SEARCHES) == SEARCHES


@pytest.mark.parametrize("lang", ["en", "ru"])
def test_each_setting_of_the_list_finds_its_own_row(visit, sites, lang):
    page = visit("", sites[lang])
    for number, settings in enumerate(page.locator("#rows .settings").all_text_contents(), 1):
        missed = [text for text, rows in found(page, settings.split("; ")).items() if number not in rows]
        assert missed == []


def test_an_unknown_field_is_named(visit, sites):
    page = visit("", sites["en"])
    page.fill("[name=search]", "modul=2")
    assert page.text_content("#nothing").startswith("There is no field modul.")


def test_russian_list_is_in_russian_and_fits_every_screen(visit, sites):
    page = visit("", sites["ru"])
    text = page.inner_text("#rows").replace("Shaper 7 feed", "")
    assert re.findall(r"[A-Za-z]{2,}|\d\.\d", text) == []
    assert all(words in text for words in ("≤ 380 МПа", "боковой зазор = 0,1 мм", "−0,5…0,5"))
    for width in (320, 375, 600, 768, 901, 1024, 1280, 1440, 1920):
        page.set_viewport_size({"width": width, "height": 768})
        assert page.eval_on_selector("#scroller", "list => list.scrollWidth - list.clientWidth") == 0, width
