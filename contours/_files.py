"""Writing files so that a failure leaves the old one whole."""

import os
import secrets
import shutil
import signal
import threading
from collections.abc import Iterable, Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

from contours.model.errors import InputError
from contours.model.validation import shown

PathLike = str | os.PathLike[str]
_ENDINGS = [getattr(signal, name) for name in ("SIGTERM", "SIGHUP") if hasattr(signal, name)]
_unfinished: dict[Path, int] = {}  # scratch files, and the process that writes each


def read_path(path: PathLike) -> Path:
    if not isinstance(path, str | os.PathLike):
        raise InputError(f"Expected the path of a file, not {shown(path)}.", "path")
    return Path(path).expanduser()


def output_path(path: PathLike, endings: Iterable[str]) -> Path:
    """Refuse, before any long work, a path that could not be written or has another ending."""
    target = read_path(path)
    endings = list(endings)
    if target.suffix.lower() not in endings:
        raise InputError(f"Cannot write {str(target)!r}: its ending must be one of {', '.join(endings)}.", "path")
    if target.is_dir():
        raise InputError(f"Cannot write {str(target)!r}: it is a folder.", "path")
    if not target.parent.is_dir():
        raise InputError(f"Cannot write {str(target)!r}: there is no folder {str(target.parent)!r}.", "path")
    if not os.access(target.parent, os.W_OK) or (target.exists() and not os.access(target, os.W_OK)):
        raise InputError(f"Cannot write {str(target)!r}: permission denied.", "path")
    if _is_held_open(target):
        raise InputError(f"Cannot write {str(target)!r}: it is still open, here or in another program.", "path")
    return target


def _is_held_open(path: Path) -> bool:
    """Windows will not replace an open file, nor rename it. Elsewhere, renaming a file to itself does nothing."""
    try:
        os.rename(real := os.path.realpath(path), real)
    except OSError as error:
        return isinstance(error, PermissionError)
    return False


def _end(number: int, frame: object) -> None:
    for scratch, writer in list(_unfinished.items()):
        if writer == os.getpid():
            with suppress(OSError):
                scratch.unlink()
    signal.signal(number, signal.SIG_DFL)
    signal.raise_signal(number)


@contextmanager
def _removed(scratch: Path) -> Iterator[None]:
    """Remove a file after the block, or if a signal ends the process. A program's own handlers are left alone."""
    is_main = threading.current_thread() is threading.main_thread()
    taken = [number for number in _ENDINGS if is_main and signal.getsignal(number) == signal.SIG_DFL]
    _unfinished[scratch] = os.getpid()
    for number in taken:
        signal.signal(number, _end)
    try:
        yield
    finally:
        for number in taken:
            if signal.getsignal(number) is _end:
                signal.signal(number, signal.SIG_DFL)
        del _unfinished[scratch]
        scratch.unlink(missing_ok=True)


@contextmanager
def replacing(path: PathLike) -> Iterator[Path]:
    """Yield a scratch path beside `path`, and move it there once the block has succeeded."""
    target = Path(os.path.realpath(path))
    scratch = target.with_name(f".contours-{secrets.token_hex(6)}.part")
    with _removed(scratch):
        yield scratch
        with open(scratch, "rb+") as written:
            os.fsync(written.fileno())
        if target.exists():
            shutil.copymode(target, scratch)
        os.replace(scratch, target)


def write_bytes(path: PathLike, data: bytes | memoryview) -> None:
    with replacing(path) as scratch:
        scratch.write_bytes(data)
