"""Draws atlas.png into the current folder: a page of a book beside its site. It needs pdftoppm and Chromium.

cd docs/images && python draw_atlas.py
"""

import io
import shutil
import subprocess
import tempfile
from pathlib import Path

from PIL import Image, ImageOps
from playwright.sync_api import sync_playwright

import contours as ct

HEIGHT, GAP, FIRST_CONTOURS = 850, 24, "5"
SERIES = {
    "kind": "internal",
    "backlash": 0.05,
    "z1": [60, 70],
    "tooth_difference": [1, 2],
    "tools": [{"z0": 25, "x0": "new"}, {"z0": 38, "x0": 0.12}],
}


def book_page(folder: Path) -> bytes:
    pages = ["-f", FIRST_CONTOURS, "-l", FIRST_CONTOURS]
    return subprocess.check_output(["pdftoppm", "-png", *pages, "-scale-to", str(HEIGHT), folder / "atlas.pdf"])


def site(folder: Path) -> bytes:
    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=shutil.which("chromium"))
        page = browser.new_page(viewport={"width": 1240, "height": 680}, device_scale_factor=HEIGHT / 680)
        page.goto(f"{(folder / 'index.html').as_uri()}#3")
        page.click("#plot", position={"x": 250, "y": 200})
        return page.screenshot()


with tempfile.TemporaryDirectory() as scratch:
    folder = ct.build_atlas({"series": [SERIES]}, scratch, title="Rings for our cutters").folder
    left, right = (
        ImageOps.expand(Image.open(io.BytesIO(draw(folder))).convert("RGB"), 1, "grey") for draw in (book_page, site)
    )
both = Image.new("RGB", (left.width + GAP + right.width, right.height), "white")
both.paste(left)
both.paste(right, (left.width + GAP, 0))
both.save("atlas.png", optimize=True)
