import os
import shutil
import sys
from typing import NamedTuple

import pytest
from hypothesis import settings

from contours.cli import main

os.environ["MPLBACKEND"] = "Agg"
# The first example may compile a kernel, and a run must be repeatable.
settings.register_profile("contours", deadline=None, derandomize=True, database=None)
settings.load_profile("contours")


@pytest.fixture(autouse=True, scope="session")
def small_grids_take_the_row_path():
    """Otherwise it would depend on the kernel cache which path a test's grid takes."""
    from contours.gears import solver

    solver._plain_points = 0


@pytest.fixture(autouse=True, scope="module")
def figures_are_closed():
    """Otherwise those that one file leaves open would count towards pyplot's warning in another."""
    yield
    if pyplot := sys.modules.get("matplotlib.pyplot"):
        pyplot.close("all")


class Run(NamedTuple):
    code: int
    out: str
    err: str


@pytest.fixture
def cli(capsys, tmp_path, monkeypatch):
    """Runs `contours` in this process, in an empty folder. Takes one string, or the arguments one by one."""
    monkeypatch.chdir(tmp_path)

    def run(*args):
        code = main(args[0].split() if len(args) == 1 else [str(arg) for arg in args])
        return Run(code, *capsys.readouterr())

    return run


@pytest.fixture
def refused(cli):
    """Runs `contours`, requires one line of error and exit code 2, and returns that line."""

    def run(*args):
        result = cli(*args)
        assert result.code == 2, result
        (line,) = result.err.strip().splitlines()
        assert line.startswith("Error: ")
        return line

    return run


@pytest.fixture(scope="module")
def browser():
    """A headless Chromium that can look up no name. Without one the test skips, or fails if one is required."""

    def unavailable(reason):
        if os.environ.get("CONTOURS_REQUIRE_BROWSER") == "1":
            pytest.fail(f"{reason}, and CONTOURS_REQUIRE_BROWSER=1", pytrace=False)
        pytest.skip(f"{reason}, so the pages are not tested")

    path = next(filter(None, map(shutil.which, ("chromium", "chromium-browser", "google-chrome"))), None)
    if path is None:
        unavailable("chromium is not on PATH")
    try:
        from playwright.sync_api import sync_playwright
    except ImportError:
        unavailable("playwright is not installed")
    with sync_playwright() as playwright:
        rules = "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1"
        browser = playwright.chromium.launch(executable_path=path, args=[rules])
        yield browser
        browser.close()
