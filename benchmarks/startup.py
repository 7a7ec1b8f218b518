"""Whole commands beside the import of their libraries, each in a new process, by CPU time."""

import os
import subprocess
import sys
import tempfile
from functools import partial

from timing import least_times, print_hardware, print_header, print_row

PAPER = "123 124 --internal --z0 50 --x0 new --plane feed --tips feed"
COMMANDS = {
    "`map ... -o x.pdf -o x.nc`": f"map {PAPER} -o x.pdf -o x.nc",
    "the same, `--points 2000`": f"map {PAPER} -o x.pdf -o x.nc --points 2000",
    "`check`": f"check {PAPER} --at 0 1",
    "`--help`": "--help",
}
IMPORTS = "import numba, xarray, matplotlib.pyplot"


def children_time() -> float:
    times = os.times()
    return times.children_user + times.children_system


def main() -> None:
    print_hardware()
    with tempfile.TemporaryDirectory() as folder:
        # An installed package has bytecode, as the libraries do; a checkout may have none.
        shared = os.environ | {"PYTHONPYCACHEPREFIX": os.path.join(folder, "bytecode"), "PYTHONDONTWRITEBYTECODE": ""}

        def run(arguments: list[str], first: bool = False) -> None:
            cache = tempfile.mkdtemp(dir=folder) if first else os.path.join(folder, "kernels")
            environment = shared | {"NUMBA_CACHE_DIR": cache}
            subprocess.run([sys.executable, *arguments], cwd=folder, env=environment, check=True, capture_output=True)

        print_header("Command", "imports, s", "later runs, s", "/ imports", "first run, s", "/ imports")
        for name, line in COMMANDS.items():
            command = partial(run, ["-m", "contours", *line.split()])
            jobs = {"imports": partial(run, ["-c", IMPORTS]), "later": command, "first": partial(command, first=True)}
            unit, later, first = least_times(jobs, 3, 1, children_time).values()
            print_row(name, f"{unit:.2f}", f"{later:.2f}", f"{later / unit:.1f}", f"{first:.1f}", f"{first / unit:.1f}")


if __name__ == "__main__":
    main()
