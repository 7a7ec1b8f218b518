"""From a file or flags to the page's query, and from the query to a command and to Python."""

import shlex
import socket
from pathlib import Path
from urllib.parse import urlencode

import matplotlib.pyplot as plt
import pytest

import contours as ct
from contours.cli._options import PairArguments
from contours.cli.explore import start_query
from contours.drives.planetary import PlanetarySet
from contours.explorer import recipe
from contours.explorer.downloads import FILES
from contours.explorer.view import View
from contours.model.description import to_plain
from contours.options import build_model, options_of

MODELS = [
    ct.ExternalPair(20, 40),
    ct.InternalPair(123, 124, ring_tool=ct.Shaper.new(50, dedendum=1.3), tips="feed", addendum=(1, 0.8)),
    ct.InternalPair(30, 60, pinion_tool=ct.Shaper(20, 0.1), ring_tool=ct.Shaper(25, tip_radius="full")),
    ct.InternalPair(
        30, 60, pinion_tool=ct.Shaper(20), ring_tool=ct.Formed(1.3, 0.2), limits=ct.Limits(1.2, 0.3, 0.1, True)
    ),
    ct.ExternalPair(17, 53, pinion_tool=ct.Formed(), wheel_tool=ct.Shaper(20), helix_angle=15, module=2, housing=73.5),
    ct.ExternalPair(
        20, 40, pinion_tool=ct.Rack(1.4, 0.2, 0.02), tip_diameter=(22.5, None), chamfer=0.1, poisson=(0.3, 0.4)
    ),
    ct.require(ct.ExternalPair(20, 40, torque=50, face_width=20), "root_stress < 600", "1.2 <= contact_ratio <= 1.9"),
    ct.toleranced(ct.ExternalPair(20, 40)),
    ct.require(
        ct.toleranced(ct.require(ct.ExternalPair(20, 40), "sliding <= 2"), thickness=(-0.1, -0.05), runout_2=0.02),
        "least_contact_ratio >= 1.2",
    ),
]


@pytest.mark.parametrize("model", MODELS, ids=range(len(MODELS)))
def test_options_and_python_give_the_model_back(model):
    assert to_plain(build_model(options_of(model))) == to_plain(model)
    assert to_plain(View.read(urlencode(options_of(model))).model) == to_plain(model)
    assert to_plain(eval(recipe.source(model), {"ct": ct})) == to_plain(model)


def test_options_are_few():
    pair = ct.InternalPair(49, 50, ring_tool=ct.Shaper.new(25))
    assert options_of(pair) == {"kind": "internal", "z1": 49, "z2": 50, "z0": 25, "x0": "new"}


def test_commands_and_python_write_the_files_that_the_page_offers(cli):
    options = {"z1": 30, "z2": -60, "z0": 25, "x0": "new", "dp": 8, "backlash": "0,1mm", "sliding_max": 1.5}
    options |= {"allow_undercut": "1", "rack": "iso53-b"}
    lines = {"equal_sliding": 1, "isolines": "contact_ratio", "levels": "1,5;1,7", "centre_distance": "1.9in"}
    page = {"x1": -0.05, "x2": -0.4, "window": "-1,1.5,-2,0.5", "lang": "ru", "units": "in"}
    view = View.read(urlencode(options | lines | page | {"pinned": urlencode(options | {"z0": 20})}))
    offered = {name: FILES[name](view) for name in ("contour.pdf", "sheet.pdf", "comparison.pdf")}
    for line in recipe.commands(view):
        assert cli(*shlex.split(line)[1:]).code in (0, 1), line
    for name, content in offered.items():
        assert Path(name).read_bytes() == content, name
        Path(name).unlink()
    scope = {}
    exec(recipe.python(view), scope)
    plt.close("all")
    for name in ("contour.pdf", "sheet.pdf"):
        assert Path(name).read_bytes() == offered[name], name
    assert scope["common"].area == pytest.approx(view.comparison.common.area)
    assert scope["feasible"] == all(view.verdicts)


def test_recipe_gives_the_verdict_and_the_sheet_of_a_rounded_tight_mesh(cli):
    """A stage of an SEW gearbox, which is built, with its published shifts."""
    view = View.read("z1=14&z2=87&module=1.5&helix_angle=10&housing=77&x1=0.536&x2=-0.4815")
    assert cli(*shlex.split(recipe.commands(view)[1])[1:-1], "sheet.csv").code == 0
    assert Path("sheet.csv").read_bytes() == FILES["sheet.csv"](view)
    assert "tight mesh" in Path("sheet.csv").read_text("utf-8-sig")
    scope = {}
    exec(recipe.python(view).partition("ct.data_sheet")[0], scope)
    assert (scope["verdict"].feasible, scope["verdict"].point) == (True, view.verdict.point)


def test_command_keeps_tolerances_and_the_plane(cli):
    view = View.read("z1=20&tooth_difference=20&tolerance_thickness=-100..-50um&tolerance_runout_1=0.02&plane=delta")
    assert cli(*shlex.split(recipe.commands(view)[0])[1:-2], "-o", "map.nc", "--points", "9").code == 0
    again = View.read(start_query(["map.nc"], PairArguments({}, None), None))
    assert (again.model, again.plane) == (view.model, "delta")


def test_flags_change_a_saved_pair_and_a_sweep_is_pinned(tmp_path):
    model, path = ct.require(ct.InternalPair(49, 50, ring_tool=ct.Shaper(25)), "sliding <= 2"), tmp_path / "sweep.nc"
    ct.save(ct.sweep(model, {"z0": [20, 25, 30]}, points=5, window=((0, 1), (0, 1))), path)
    view = View.read(
        start_query([str(path)], PairArguments({"module": "2", "require": ["loss_factor<=1"]}, None), ("0", "1"))
    )
    assert (view.model, view.point) == (ct.require(model.vary(z0=20, module=2), "loss_factor <= 1"), (0, 1))
    assert [variant.model for variant in view.pinned] == [model.vary(z0=z0) for z0 in (25, 30)]


def test_no_argument_is_needed():
    assert start_query([], PairArguments({}, None), None) == "z1=20&z2=40"


def test_bad_start_is_refused(refused):
    assert "both z1 and z2" in refused("explore 20")
    assert "must be above z1" in refused("explore 40 20 --internal")
    assert "Cannot read" in refused("explore absent.nc")
    small = {"points": 3, "window": ((0, 1), (0, 1))}
    ct.save(ct.evaluate(PlanetarySet(24, 18, 60), **small), "train.nc")
    assert "Only a gear pair" in refused("explore train.nc")
    ct.save(ct.evaluate(ct.require(ct.toleranced(ct.ExternalPair(20, 40)), "sliding <= 2"), **small), "outer.nc")
    assert "requirements ignore its tolerances" in refused("explore outer.nc")
    with socket.create_server(("127.0.0.1", 0)) as taken:
        assert "is in use" in refused(f"explore --no-browser --port {taken.getsockname()[1]}")
