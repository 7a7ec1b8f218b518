import pytest
import xarray as xr

import contours as ct

TITLE = "Gears & <i>cutters</i> $x^$ {{ 7 * 7 }}"
MARKUP = "</script><img src=x onerror=\"document.title='run'\"> $\\frac$ Редуктор"
FORMULA = "=1+1;@SUM(A1) ../../up"
TABLE = f"""\
series\tname\tkind\tz1\tz2\tz0\tx0\tplane\ttips
Rings\tPaper\tinternal\t123\t124\t50\tnew\tfeed\tfeed
Rings\t{MARKUP}\tinternal\t49\t50
Rings\tBackwards\tinternal\t60\t50
Wheels\t{FORMULA}\texternal\t12\t30
Wheels\tTiny\texternal\t5\t6
"""
WORKS = """\
name,kind,z1,z2,module,helix_angle,housing,z0,x0,tool_addendum,tolerance,sliding_max,x1,x2
Loose,external,20,40,2,,,,,,centre_distance=0.5,,,
SEW,external,14,87,1.5,10,77,,,,,,0.536,-0.4815
Worn,internal,22,60,,,,38,0.33,1.3,,,,
Undercut,external,12,30,,,,,,,,4,0,0
"""


@pytest.fixture(scope="session")
def works_table(tmp_path_factory):
    path = tmp_path_factory.mktemp("works") / "pairs.csv"
    path.write_text(WORKS)
    return path


@pytest.fixture(scope="session")
def works(works_table):
    """Entries that each need a word of explanation. Tests must not change it."""
    return ct.build_atlas(works_table, works_table.parent / "atlas", workers=1, timeout=0)


@pytest.fixture(scope="session")
def names():
    """The title and two names of `atlas`, which would each do harm unless they stay text."""
    return {"title": TITLE, "markup": MARKUP, "formula": FORMULA}


@pytest.fixture(scope="session")
def atlas(tmp_path_factory):
    """Three pairs with a region, an impossible one (3) and one with none (5). Tests must not change it."""
    root = tmp_path_factory.mktemp("shop")
    (root / "pairs.tsv").write_text(TABLE, "utf-8")
    return ct.build_atlas(root / "pairs.tsv", root / "атлас #1", title=TITLE, workers=1, timeout=0)


@pytest.fixture(scope="session")
def contents():
    """The bytes of every file that a reader of an atlas sees; of a netCDF file, which HDF5 dates, all that it holds."""

    def read(path):
        if path.suffix != ".nc":
            return path.read_bytes()
        dataset = xr.load_dataset(path)
        return repr(dataset.to_dict(data=False)), [array.values.tobytes() for array in dataset.variables.values()]

    return lambda folder: {path.name: read(path) for path in (*folder.glob("[!.]*.*"), *folder.glob("entries/*"))}


@pytest.fixture(scope="module")
def offline(browser):
    return browser.new_context(offline=True, viewport={"width": 1366, "height": 768})


@pytest.fixture
def visit(offline, atlas):
    """Opens a site. Afterwards requires that no script failed and that nothing but files was asked for."""
    page, errors, requests = offline.new_page(), [], []
    page.on("pageerror", lambda error: errors.append(error))
    page.on("request", lambda request: requests.append(request.url))

    def run(fragment="", folder=atlas.folder):
        page.goto((folder / "index.html").as_uri() + fragment)
        page.wait_for_selector("#headings h2")
        return page

    yield run
    page.close()
    assert errors == []
    assert [url for url in requests if not url.startswith("file:")] == []
