"""Prints each dependency of pyproject.toml, the extras' too, pinned to its lower bound. `make test-lowest` uses it."""

import sys
import tomllib
from pathlib import Path

project = tomllib.loads((Path(__file__).parents[1] / "pyproject.toml").read_text("utf-8"))["project"]
extras = [needs for name, needs in project["optional-dependencies"].items() if name != "dev"]
for requirement in (need for needs in (project["dependencies"], *extras) for need in needs):
    name, _, bounds = requirement.partition(">=")
    if not bounds:
        sys.exit(f"{requirement} has no lower bound in pyproject.toml.")
    print(f"{name}=={bounds.partition(',')[0]}")
