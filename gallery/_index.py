"""Writes README.md, the gallery's index, from the docstrings of the scripts beside it."""

import ast
from pathlib import Path

HERE = Path(__file__).parent
FIRST = (
    "paper_contour", "paper_cutters", "paper_delta", "paper_rounds", "external_isolines", "one_tooth_difference",
    "reground_cutter", "shop_cutters", "slight_undercut", "narrowed_contour", "toleranced_contour", "colour_map",
    "root_stress",
)  # fmt: skip
HEAD = """\
# Gallery

Each picture is drawn by the short script linked under it, which writes the picture into the current folder.
The first three redraw the figures of Timofeev and Samoilova, *Domains of Existence of a Combined Planetary-Harmonic
Drive Mechanism*, Vestnik MGTU, Mashinostroenie, 2012, no. 2. [Figures](../docs/figures.md) explains the options.

To add an entry, put `NAME.py` and the `NAME.png` that it writes here, and run `python gallery/_index.py`. The first
line of the docstring is the title.
"""


def entry(script: Path) -> str:
    title, _, text = (ast.get_docstring(ast.parse(script.read_text("utf-8"))) or script.stem).partition("\n")
    title = title.rstrip(".")
    return f"## {title}\n\n{text.strip()}\n\n![{title}]({script.stem}.png)\n\n[{script.name}]({script.name})\n"


scripts = [HERE / f"{name}.py" for name in FIRST]
scripts += sorted(set(HERE.glob("[!_]*.py")) - set(scripts))
(HERE / "README.md").write_text("\n".join([HEAD, *map(entry, scripts)]), "utf-8", newline="\n")
