"""The `contours` command. Each command is a module with a function, or a group, named `command`.

Nothing here imports numba, xarray or matplotlib at the top, so that help and input errors come at once.
"""

import atexit
import contextlib
import gc
import sys
import traceback
from collections.abc import Sequence

_COMMANDS = (
    "map",
    "explore",
    "check",
    "best",
    "teeth",
    "gear",
    "compare",
    "cutters",
    "mesh",
    "plot",
    "atlas",
    "planetary",
    "drive",
)
UNEXPECTED = 70  # EX_SOFTWARE. Python's own code for an uncaught error is 1, which here is a verdict.


def _spare_collector() -> None:
    """The libraries' objects all stay, yet each full collection goes through them, and Python makes several at exit."""
    young, middle, old = gc.get_threshold()
    gc.set_threshold(young, middle, max(old, 100))
    atexit.register(gc.freeze)


def main(argv: Sequence[str] | None = None) -> int:
    """Run a command and return its exit code: 0, 1 for "not feasible", 2 for bad input; docs/api.md has the rest."""
    if argv is None:  # the process is ours
        _spare_collector()
    try:
        from contours.cli._running import run  # here, so that a broken installation is no verdict either

        return run(sys.argv[1:] if argv is None else argv, _COMMANDS)
    except KeyboardInterrupt:
        return 130
    except Exception:
        with contextlib.suppress(OSError):
            traceback.print_exc()
            print("Error: this was not expected, and is no verdict on the gears.", file=sys.stderr)
        return UNEXPECTED
