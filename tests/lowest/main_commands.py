"""The main commands, each library's part of them at least once. `make test-lowest` runs them at the lowest bounds.

The file's name keeps it out of `make test`, which covers all this more closely.
"""

import subprocess
import sys
from pathlib import Path
from urllib.request import ProxyHandler, build_opener

import distributed
import openpyxl
import pypdf
import pytest

import contours as ct
from contours.explorer.downloads import FILES

LOOPBACK = "127.0.0.1"
LOADED = "--module 2 --face-width 20 --torque 50"


@pytest.mark.parametrize(
    "line",
    [
        "map 123 124 --internal --z0 50 --x0 new --plane feed --tips feed -o a.pdf -o a.svg -o a.eps -o a.png",
        f"map 20 40 {LOADED} --helix-angle 10 --require loss_factor<=0.2 --points 51 -o a.nc -o a.csv -o a.json",
        f"map 20 40 {LOADED} --tolerance centre_distance=0.02 --colour-map contact_ratio --lang ru -o a.pdf",
        f"check 20 40 {LOADED} --at 0.3 0 --sheet a.pdf --sheet a.html --sheet a.xlsx --sheet a.csv",
        f"best 20 40 {LOADED} --centre-distance 61 --sheet a.html",
        "gear 24 --shift 0.1 --sheet a.pdf",
        "teeth --ratio 3.1 --centre-distance 92 --module 3 -o a.csv -o a.png",
        "compare 30 60 --internal --x0 new --sweep z0=20,25 --points 51 --panels -o a.pdf -o a.csv -o a.nc",
        "mesh 20 40 --at 0.3 0 -o a.png -o a.gif -o a.dxf",
        "planetary simple 18 27 72 --module 2 -o a.pdf -o a.dxf",
        "drive wave --ratio -100 --path a.svg",
        "drive elliptical --lobes 4 --teeth 32 -o a.svg --centrodes b.svg --motion a.csv",
        "drive friction-wave --torque 15 -o a.svg --bending a.csv",
        "drive precessional --form involute --nutation 2.4 --shift 0.7 --surface a.svg",
    ],
)
def test_a_command_writes_its_files(cli, line):
    result = cli(line)
    assert result.code == 0, result.err
    sizes = [Path(word).stat().st_size for word in line.split() if word.startswith(("a.", "b."))]
    assert min(sizes) > 0


@pytest.mark.parametrize("command", ["", "map", "atlas", "planetary aa", "drive wave"])
def test_help(cli, command):
    result = cli(f"{command} --help")
    assert (result.code, f"Usage: contours {command}" in result.out, "<str>" in result.out) == (0, True, False)


def test_bad_input_gets_one_sentence(refused):
    assert "--modul" in refused("map 20 40 --modul 2")


def test_a_streamed_sweep_is_drawn_again(cli):
    with ct.sweep(ct.ExternalPair(20, 40), {"z1": [20, 21]}, points=21, margins=True, path="a.nc") as streamed:
        assert streamed.identical(ct.load("a.nc"))
    assert cli("plot a.nc -o a.svg").code == 0


@pytest.mark.parametrize("on_cluster", [False, True])
def test_an_atlas_from_a_workbook(cli, on_cluster):
    book = openpyxl.Workbook()
    for row in (("name", "kind", "z1", "z2", "z0"), ("Pump", "internal", 49, 50, 25), ("Winch", "external", 20, 40)):
        book.active.append(row)
    book.save("pairs.xlsx")
    if on_cluster:
        address = {"host": LOOPBACK, "dashboard_address": f"{LOOPBACK}:0", "scheduler_kwargs": {"dashboard": False}}
        with distributed.LocalCluster(n_workers=1, threads_per_worker=1, **address) as cluster:
            result = cli(f"atlas pairs.xlsx -o atlas --scheduler {cluster.scheduler_address}")
    else:
        result = cli("atlas pairs.xlsx -o atlas")
    assert result.code == 0, result.err
    text = "".join(page.extract_text() for page in pypdf.PdfReader("atlas/atlas.pdf").pages)
    assert all(name in text for name in ("Pump", "Winch"))


def test_the_explorer_answers(tmp_path):
    command = [sys.executable, "-m", "contours", "explore", "--port", "0", "--no-browser"]
    browser = build_opener(ProxyHandler({}))
    query = "z1=20&z2=40&x1=0.3&x2=0&pinned=z1%3D21%26z2%3D40"
    with subprocess.Popen(command, stdout=subprocess.PIPE, text=True, cwd=tmp_path) as process:
        try:
            address = process.stdout.readline().strip().rstrip("/")
            for path in ("", "page.js", "api/contour", "api/sheet", *(f"download/{name}" for name in FILES)):
                with browser.open(f"{address}/{path}?{query}") as response:
                    assert (response.status, len(response.read()) > 0) == (200, True), path
        finally:
            process.terminate()
