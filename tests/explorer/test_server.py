"""The server, over its socket. Expected values are those of the library's own functions."""

import asyncio
import io
import re
import signal
import subprocess
import sys
import threading
from http.client import HTTPConnection
from pathlib import Path
from urllib.parse import urlsplit

import ezdxf
import numpy as np
import psutil
import pytest
import shapely

import contours as ct
from contours.explorer import chart
from contours.explorer.downloads import FILES, MEDIA_TYPES
from contours.explorer.point import best_point, elsewhere
from contours.explorer.problems import refusal
from contours.explorer.server import application
from contours.explorer.teeth import teeth
from contours.explorer.view import View

PAIR = "z1=20&z2=40"


def test_it_listens_on_the_loopback_address_only(server):
    (process,) = [child for child in psutil.Process().children() if "explore" in child.cmdline()]
    listening = [each.laddr for each in process.net_connections() if each.status == psutil.CONN_LISTEN]
    assert listening == [("127.0.0.1", server.port)]
    assert server.address == f"http://127.0.0.1:{server.port}/"


@pytest.mark.parametrize("path", ["/", f"/api/contour?{PAIR}", f"/download/map.nc?{PAIR}"])
def test_foreign_host_or_origin_is_refused(server, path):
    for host in ("gears.example", f"gears.example:{server.port}", "localhost.gears.example", ""):
        assert server.get(path, Host=host).status == 403
    for origin in ("http://gears.example", "null", f"http://127.0.0.1:{server.port + 1}"):
        assert server.get(path, Origin=origin).status == 403
    assert server.get(path, Sec_Fetch_Site="cross-site").status == (200 if path == "/" else 403)


def test_its_own_names_are_answered(server):
    for host in (f"127.0.0.1:{server.port}", f"localhost:{server.port}"):
        assert server.get("/page.js", Host=host, Origin=f"http://{host}").status == 200


def test_requests_are_bounded(server):
    assert server.get(f"/api/contour?{PAIR}&require={'a' * 8000}").status == 414
    assert server.get("/api/contour", "POST", b"z1=20").status == 413
    assert server.get("/api/contour", "POST").status == 405
    assert server.get("/download/other.nc").status == 404
    many = "&".join(f"{quantity.name}_max=99" for quantity in ct.ExternalPair(20, 40).quantities()[:9])
    for path, words in {
        f"/api/contour?{PAIR}&{many}": "8 requirements at most",
        f"/api/contour?{PAIR}" + "&pinned=z1%3D20%26z2%3D41" * 5: "4 contours at most",
        f"/api/lines?{PAIR}&isolines=sliding&levels=0:1000": "more than 40",
        "/download/gears.dxf?z1=20&z2=1001&x1=0&x2=0": "up to 1000 teeth",
    }.items():
        answer = server.get(path)
        assert (answer.status, words in answer.json()["problem"]) == (422, True), answer


@pytest.mark.parametrize(
    ("query", "field"),
    [
        ("z1=many&z2=40", "z1"), ("z1=20.5&z2=40", "z1"), ("z1=20", "z2"), (f"{PAIR}&z1=21", "z1"),
        (f"{PAIR}&modul=2", "modul"), (f"{PAIR}&module=2&dp=8", "dp"), (f"{PAIR}&plane=flat", "plane"),
        (f"{PAIR}&x1=0", "x2"), (f"{PAIR}&require=sliding", "require"), (f"{PAIR}&root_stress_max=300", "torque"),
        (f"{PAIR}&tolerance_thickness=-0.1", "thickness"), (f"{PAIR}&tolerance_runout=0;thickness=1", "runout"),
        (f"{PAIR}&z0=20&shaper_tip_radius=2", "shaper_tip_radius"), (f"{PAIR}&helix_angle=2mm", "helix_angle"),
        (f"{PAIR}&tolerance_runout=0&tolerance=runout%3D1", "tolerance"), (f"{PAIR}&customary=maybe", "customary"),
    ],
)  # fmt: skip
def test_bad_input_gets_a_sentence_in_each_language(server, query, field):
    english, russian = (server.get(f"/api/contour?{query}&lang={lang}") for lang in ("en", "ru"))
    assert (english.status, english.json()["field"]) == (422, field)
    assert not re.search(r"[A-Za-z]{2,} [a-z]{2,}", russian.json()["problem"])
    if field != "modul":  # its sentence offers a name to type
        for answer in (english, russian):
            assert not re.search(r"--\w|\b[xz]\d|[a-z]_[a-z]", re.sub("'.*?'", "", answer.json()["problem"]))


@pytest.mark.parametrize(
    ("query", "controls"),
    [
        ("z1=a&z2=b&module=c&helix_angle=99&x1=q", "z1 z2 module helix_angle x1 x2"),
        ("z1=40&z2=-30&pressure_angle=90", "pressure_angle z2"),
        (f"{PAIR}&z0=20&shaper_tip_radius=2&housing=3", "shaper_tip_radius housing"),
        (f"{PAIR}&tolerance_centre_distance=x&centre_distance=-1", "tolerance_centre_distance centre_distance"),
        (f"{PAIR}&root_stress_max=300&require=slid<2", "root_stress_max require"),
        # A value that only seems wrong for want of another is not marked.
        (f"{PAIR}&z0=x&x0=0.1", "z0"), (f"{PAIR}&module=x&housing=150&chamfer=6", "module"),
        ("z1=x&z2=-15&z0=10", "z1"), (f"{PAIR}&torque=x&face_width=9&root_stress_max=300", "torque"),
    ],
)  # fmt: skip
def test_each_wrong_value_is_found(query, controls):
    """The expected controls are those that the query was written to have wrong."""
    with pytest.raises(ct.InputError) as error:
        View.read(query)
    first = refusal(query, error.value)
    assert {problem["control"] for problem in [first, *first["more"]]} == {*controls.split()}


def test_contour_verdict_and_common_region_are_the_librarys(server):
    query = "z1=30&z2=-36&z0=20&module=2&sliding_max=1&tolerance_thickness=-0.1..-0.05&x1=0.2&x2=-0.9"
    answer = server.get(f"/api/contour?{query}&pinned=z1%3D30%26z2%3D-36%26z0%3D25").json()
    pair = ct.InternalPair(30, 36, ring_tool=ct.Shaper(20), module=2)
    model = ct.toleranced(ct.require(pair, "sliding <= 1"), thickness=(-0.1, -0.05))
    contour, verdict = ct.trace(model, "iso"), ct.check(model, 0.2, -0.9, "iso")
    assert answer["area"] == contour.area > 0
    assert answer["arcs"] == {
        name: [arc.points.tolist() for arc in contour.arcs if arc.condition == name] for name in contour.bounding
    }
    assert (answer["verdict"]["feasible"], answer["verdict"]["margins"]) == (verdict.feasible, verdict.margins)
    other = ct.trace(ct.InternalPair(30, 36, ring_tool=ct.Shaper(25)), "iso")
    assert 0 < answer["common"]["area"] == pytest.approx((contour.region & other.region).area)


@pytest.mark.parametrize(
    "query", [f"{PAIR}&z0=25&backlash=0.1&thickness_allowance=-0.1", "kind=internal&z1=30&z2=60&z0=25&x0=0.2"]
)
def test_point_keeps_its_gears_in_another_plane(query):
    verdict = View.read(f"{query}&x1=0.3&x2=0.6").verdict
    points = elsewhere(verdict)
    assert [*points] == ["shift", "iso", "feed", "delta"]
    for plane, point in points.items():
        there = ct.check(verdict.model, plane=plane, **point).geometry
        assert [there["shift_1"], there["shift_2"]] == pytest.approx([0.3, 0.6], abs=1e-5)


def test_lines_lie_at_their_levels_and_a_close_view_is_traced_again():
    pair = ct.ExternalPair(20, 40)
    answer = chart.fine_lines(View.read(f"{PAIR}&isolines=contact_ratio&levels=1.4&equal_strength=1"))
    for family, (name, level) in zip(
        answer["families"], [("contact_ratio", 1.4), ("root_stress_balance", 0)], strict=True
    ):
        inner = np.vstack([line[1:-1] for line in family["lines"]])  # the boundary cuts the end chords anywhere
        assert np.abs(pair.measure(*inner.T, "shift")[name] - level).max() < 1e-6
    close = chart.fine_lines(View.read(f"{PAIR}&window=0.95,1.05,-1.05,-0.95"))["close"]
    assert close["region"][0].tolist() == [
        [*point]
        for point in shapely.get_parts(ct.trace(pair, window=((0.95, 1.05), (-1.05, -0.95))).region)[0].exterior.coords
    ]


def test_best_point_of_pinned_contours_is_in_all_of_them():
    query = "kind=internal&z1=30&z2=36&z0=20&aim=maximise+contact_ratio"
    pairs = [ct.InternalPair(30, 36, ring_tool=ct.Shaper(z0)) for z0 in (20, 25)]
    alone = best_point(View.read(query))["point"]
    both = best_point(View.read(f"{query}&pinned=z1%3D30%26z2%3D-36%26z0%3D25"))["point"]
    assert alone == ct.best(pairs[0], "contact_ratio", decimals=3).point
    assert [[ct.check(pair, *point).feasible for pair in pairs] for point in (alone, both)] == [[1, 0], [1, 1]]


def test_edges_of_a_common_region_go_all_round_it_on_their_conditions():
    """Checked against the margins, of which the edges' search knows nothing."""
    pins = "".join(f"&pinned=z1%3D30%26z2%3D-60%26z0%3D{z0}" for z0 in (20, 25))
    view = View.read(f"kind=internal&z1=30&z2=60&z0=38{pins}")
    edges = chart.contour(view)["common"]["edges"]
    length = sum(shapely.LineString(edge["points"]).length for edge in edges)
    assert length == pytest.approx(view.comparison.common.length, rel=1e-3)
    for edge in edges:
        middle = shapely.LineString(edge["points"]).interpolate(0.5, normalized=True)
        margins = ct.check(view.models[edge["case"]], middle.x, middle.y, "shift").margins
        assert margins[edge["condition"]] == pytest.approx(0, abs=2e-3)


def test_downloads_open_and_touch_no_file(server, tmp_path):
    server.get(f"/api/contour?{PAIR}")
    before, pair = server.folder.stat().st_mtime_ns, ct.ExternalPair(20, 40, module=2)
    stored, outlines, sheet = (
        server.get(f"/download/{name}?{PAIR}&module=2&x1=0.5&x2=0") for name in ("map.nc", "gears.dxf", "sheet.pdf")
    )
    # The last two are IANA's; the first is the usual one.
    assert [file.media_type for file in (stored, outlines, sheet)] == [
        "application/x-netcdf",
        "image/vnd.dxf",
        "application/pdf",
    ]
    assert {Path(name).suffix for name in FILES} == MEDIA_TYPES.keys()
    assert server.folder.stat().st_mtime_ns == before
    (tmp_path / "map.nc").write_bytes(stored.body)
    assert ct.load(tmp_path / "map.nc").identical(ct.evaluate(pair))
    (pinion,) = ezdxf.read(io.StringIO(outlines.body.decode(), None)).modelspace().query("LWPOLYLINE[layer=='PINION']")
    tip = ct.check(pair, 0.5, 0).geometry["tip_diameter_1"]
    assert 2 * np.hypot(*np.array(pinion.get_points("xy")).T).max() == pytest.approx(tip, abs=1e-6)
    assert sheet.body.startswith(b"%PDF")


def test_picture_of_a_fault_does_not_grow_with_the_teeth():
    sizes = [len(str(teeth(View.read(f"z1={z - 1}&z2=-{z}&x1=0&x2=-0.5"))["panels"])) for z in (50, 10_000)]
    assert sizes[1] < 2 * sizes[0]


def test_missing_extra_is_named(monkeypatch):
    monkeypatch.setattr("importlib.util.find_spec", lambda name: None)
    with pytest.raises(ct.InputError, match=r"needs ezdxf: pip install 'blocking-contours\[dxf\]'"):
        FILES["gears.dxf"](View.read(f"{PAIR}&x1=0&x2=0"))


ENDLESS = """
import sys, threading
from contours.cli import main
from contours.explorer.downloads import FILES

FILES["map.nc"] = lambda view: (print("working", flush=True), threading.Event().wait())
sys.exit(main(["explore", "--port", "0", "--no-browser"]))
"""


@pytest.mark.skipif(sys.platform == "win32", reason="it has no SIGINT for one process")
def test_ctrl_c_does_not_wait_for_a_request_and_prints_nothing():
    pipes = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE, "text": True}
    with subprocess.Popen([sys.executable, "-c", ENDLESS], **pipes) as process:
        try:
            port = urlsplit(process.stdout.readline().strip()).port
            assert port, process.stderr.read()
            connection = HTTPConnection("127.0.0.1", port)
            connection.request("GET", f"/download/map.nc?{PAIR}")
            assert process.stdout.readline() == "working\n"
            process.send_signal(signal.SIGINT)
            assert process.communicate(timeout=60) == ("", "Press Ctrl+C to stop.\n")
            connection.close()
        finally:
            process.kill()
    assert process.returncode == 130  # docs/api.md


def test_request_that_is_withdrawn_while_it_waits_costs_nothing(monkeypatch):
    worked = []
    monkeypatch.setattr(chart, "contour", lambda view: worked.append(view.model.z1))
    app = application(PAIR)

    async def ask(z1, message):
        async def receive():
            return {"type": message}

        async def send(_):
            pass

        query = f"z1={z1}&z2=40".encode()
        await app(
            {"type": "http", "method": "GET", "path": "/api/contour", "query_string": query, "headers": []},
            receive,
            send,
        )

    async def three():
        await asyncio.gather(ask(20, "http.request"), ask(21, "http.disconnect"), ask(22, "http.request"))

    thread = threading.Thread(target=asyncio.run, args=[three()])  # playwright may own this thread's loop
    thread.start()
    thread.join()
    assert worked == [20, 22]
