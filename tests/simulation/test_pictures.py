"""`contours mesh`, `check --simulate` and their Python forms. Values are regression only, unless a source is given."""

import importlib.util
import json
import re
import runpy
import subprocess
import sys
from pathlib import Path

import matplotlib.pyplot as plt
import numpy as np
import pytest
from PIL import Image, ImageSequence
from pypdf import PdfReader

import contours as ct
from contours.gears.conditions import INTERNAL

IMAGES = Path(__file__).parents[2] / "docs" / "images"
CASES = runpy.run_path(str(IMAGES / "draw_faults.py"))["CASES"]
JAM = "49 50 --internal --at 0 0.7"
RED = (0xD0, 0x10, 0x2B)


@pytest.fixture(autouse=True)
def _close_figures():
    yield
    plt.close("all")


def red(picture):
    return np.abs(np.asarray(picture.convert("RGB"), int) - RED).max(axis=-1) < 20


def words(figure):
    return " ".join(text.get_text() for text in figure.texts)


def roles(ax):
    return {artist.get_gid() for artist in ax.get_children()} - {None}


def test_the_manual_has_a_picture_of_every_condition():
    assert set(CASES) == set(INTERNAL) == {path.stem.removeprefix("fault_") for path in IMAGES.glob("fault_*.png")}


@pytest.mark.parametrize("name", CASES)
def test_each_fault_of_the_manual_is_seen_named_and_drawn(cli, monkeypatch, name):
    saved = []
    monkeypatch.setattr("contours.simulation.output.save_mesh", lambda simulation, *_, **__: saved.append(simulation))
    assert cli(*CASES[name], "-o", "why.png").code == 0
    (simulation,) = saved
    kind = re.sub(r"_\d", "", name)
    assert name in simulation.verdict.violated
    assert simulation.notes if kind in ("mesh", "cut") else simulation.damage[name] > 5e-4
    figure = ct.plot_mesh(simulation, condition=name, contour=False)
    assert f"({name})" in words(figure)
    overview, detail = figure.axes
    assert np.ptp(overview.get_xlim()) > 1.25 * np.ptp(detail.get_xlim())
    if kind in ("undercut", "tip_cut", "infeed_trim", "topping", "cut"):
        assert roles(detail) >= {f"gear_{name[-1]}", "tool", "lost"}
    elif kind in ("pointed", "closed_root", "base_circle"):
        assert f"gear_{name[-1]}" in roles(detail)
        assert roles(detail) & {"tip", "root", "base"}
    else:
        assert roles(detail) >= {"gear_1", "gear_2", "contact" if kind == "contact_ratio" else "overlap"}


def test_every_kind_of_file(cli):
    code, out, err = cli(f"mesh {JAM} --dpi 100 -o a.png -o a.pdf -o a.svg -o a.eps -o a.dxf")
    assert (code, err.strip()) == (0, "Wrote a.png, a.pdf, a.svg, a.eps, a.dxf")
    assert out.startswith("Not feasible at x1 = 0, x2 = 0.7: it violates tip_jam.")
    with Image.open("a.png") as picture:
        assert picture.width == round(190 / 25.4 * 100)
        # In the middle of the detail, which is the last third of the figure.
        assert red(picture)[80:190, 600:660].sum() > 50
    text = PdfReader("a.pdf").pages[0].extract_text()
    assert all(phrase in text for phrase in ("Tips jam (tip_jam)", "overlap by 0.086 module", "not feasible"))
    assert 'id="overlap"' in Path("a.svg").read_text("utf-8")
    assert Path("a.eps").read_bytes().startswith(b"%!PS")
    assert "\nRING\n" in Path("a.dxf").read_text("utf-8")


def test_the_animation_is_one_mesh_cycle(cli):
    assert cli("mesh 12 18 --at 0.4 0.3 --no-contour -o a.gif").code == 0
    with Image.open("a.gif") as gif:
        assert gif.info["loop"] == 0
        frames = [frame.convert("RGB") for frame in ImageSequence.Iterator(gif)]
    assert not any(red(frame).any() for frame in frames)
    pixels = np.array(frames, int)
    moved = (np.abs(pixels - np.roll(pixels, 1, axis=0)).max(axis=-1) > 20).sum(axis=(1, 2))
    # The step from the last frame back to the first is like any other, and no frame between repeats the first.
    assert len(frames) == 30
    assert 0.8 * moved.max() < moved.min()
    assert (np.abs(pixels[2:-1] - pixels[0]).max(axis=-1) > 20).sum(axis=(1, 2)).min() > moved.max()


def test_a_feasible_point_shows_the_path_of_contact_beside_the_contour():
    verdict = ct.check(ct.ExternalPair(20, 40), 0.3, 0.1)
    figure = ct.plot_mesh(verdict)
    contour, _, detail = figure.axes
    assert "No damage" in words(figure)
    assert roles(detail) == {"gear_1", "gear_2", "contact"}
    assert any(np.array_equal(line.get_xydata(), [verdict.point]) for line in contour.lines)
    # Derived: its length is the contact ratio times the base pitch.
    (ends,) = (line.get_xydata() for line in detail.lines if line.get_gid() == "contact")
    pitch = np.pi * np.cos(np.radians(20))
    assert np.linalg.norm(ends[1] - ends[0]) == pytest.approx(verdict.geometry["contact_ratio"] * pitch, abs=1e-4)


def test_a_cause_is_shown_before_its_effects_unless_another_is_asked_for():
    simulation = ct.simulate(ct.ExternalPair(10, 40), 1.3, -1.2)
    assert list(simulation.damage) == ["contact_ratio", "pointed_1"]
    assert "(pointed_1)" in words(ct.plot_mesh(simulation, contour=False))
    assert "(contact_ratio)" in words(ct.plot_mesh(simulation, contour=False, condition="contact-ratio"))
    assert "No damage of this kind" in words(ct.plot_mesh(simulation, contour=False, condition="fillet_2"))


def test_a_helical_pair_in_russian():
    text = words(ct.plot_mesh(ct.check(ct.ExternalPair(7, 30, helix_angle=25), -0.3, 0.6), lang="ru", contour=False))
    assert "Подрезание зуба шестерни" in text
    assert "Показано торцовое сечение" in text


@pytest.mark.parametrize(
    ("arguments", "reason"),
    [
        ("20 40 --at -1.5 -1.5", "no blank to cut"),
        ("20 40 --pinion-tool shaper --pinion-z0 20 --tips standard --plane feed --at -3 0", "generates no involute"),
        ("20 40 --tips standard --at -30 40", "no teeth"),
    ],
)
def test_a_point_with_no_pair_gives_the_reason(cli, refused, arguments, reason):
    code, out, _ = cli(f"mesh {arguments} --no-contour -o why.pdf")
    assert code == 0
    assert reason in out
    assert "not measured" in out
    assert reason in " ".join(PdfReader("why.pdf").pages[0].extract_text().split())
    for ending in ("gif", "dxf"):
        assert "cannot be laid out" in refused(f"mesh {arguments} -o first.png -o why.{ending}")
    assert [path.name for path in Path().iterdir()] == ["why.pdf"]


def test_no_dxf_is_written_of_another_pair_than_was_asked_for(refused):
    assert "cut_2" in refused("mesh 30 80 --internal --z0 60 --at 0 -0.6 -o ring.dxf")


def test_check_prints_the_simulation_beside_the_margins(cli):
    code, out, _ = cli(f"check {JAM} --simulate")
    assert code == 1
    for row in (
        r"overlap +0\.0861",
        r"lost tip +0\.00000",
        r"contact ratio +1\.3702 +1\.3702",
        r"tip_jam +-0\.6756 +0\.0861",
    ):
        assert re.search(row, out), row
    code, out, _ = cli("check 49 50 --internal --at 0 1 --simulate")
    assert code == 0
    assert "No damage is seen." in out


def test_check_gives_the_simulation_as_strict_json(cli):
    def simulation(arguments):
        return json.loads(cli(f"check {arguments} --simulate --json").out, parse_constant=pytest.fail)["simulation"]

    assert simulation(JAM)["damage"] == {"tip_jam": pytest.approx(0.0862, abs=1e-4)}
    assert simulation("20 40 --at -1.5 -1.5")["overlap"] is None


@pytest.mark.parametrize(
    ("options", "cause"),
    [
        ("", "--output"),
        ("-o a.jpg", "its ending must be one of"),
        ("-o a.png -o nowhere/a.png", "no folder"),
        ("-o a.png --condition tipjam", "tip_jam"),
        ("-o a.png --condition undercut_2", "undercut_2"),
        ("-o a.png --lang de", "lang"),
        ("-o a.png --dpi 0", "dpi"),
        ("-o a.png --at 0 one", "--at"),
    ],
)
def test_bad_input_writes_nothing(refused, options, cause):
    subject = JAM.partition("--at")[0] if "--at" in options else JAM
    assert cause in refused(f"mesh {subject} {options}")
    assert not list(Path().iterdir())


def test_a_dxf_without_ezdxf_names_the_extra(refused, monkeypatch):
    monkeypatch.setitem(sys.modules, "ezdxf", None)
    assert importlib.util.find_spec("ezdxf") is None
    assert "blocking-contours[dxf]" in refused(f"mesh {JAM} -o a.dxf")


def test_bad_input_loads_nothing_heavy(tmp_path):
    script = (
        "import sys; from contours.cli import main;"
        f"assert main('mesh {JAM} -o a.png --lang de'.split()) == 2;"
        "print(*{'numba', 'xarray', 'matplotlib'} & sys.modules.keys())"
    )
    done = subprocess.run([sys.executable, "-c", script], cwd=tmp_path, capture_output=True, text=True, check=True)
    assert done.stdout.strip() == ""


@pytest.mark.parametrize(
    ("call", "cause"),
    [
        (lambda pair: ct.simulate(pair), "both coordinates"),
        (lambda pair: ct.simulate("20/40", 0, 0), "Only a gear pair"),
        (lambda pair: ct.simulate(ct.check(pair, 0, 0), 0, 0), "its own point"),
        (lambda pair: ct.simulate(pair, 0, 0, "polar"), "plane"),
        (lambda pair: ct.plot_mesh(pair), "result of simulate or of check"),
        (lambda pair: ct.plot_mesh(ct.check(pair, 0, 0), condition="tip_jam"), "tip_jam"),
    ],
)
def test_bad_calls(call, cause):
    with pytest.raises(ct.InputError, match=cause):
        call(ct.ExternalPair(20, 40))
