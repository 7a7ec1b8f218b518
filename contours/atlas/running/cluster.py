"""Jobs on a dask.distributed cluster. Products come back as bytes, so no disk is shared."""

import asyncio
import logging
import queue
import time
import warnings
from collections.abc import Generator, Iterator, Sequence
from concurrent.futures import CancelledError, ThreadPoolExecutor
from contextlib import contextmanager, suppress
from itertools import islice
from typing import Any

from contours.atlas.catalogue import message
from contours.atlas.running.jobs import Job, Product
from contours.atlas.running.processes import perform_apart
from contours.model.errors import InputError
from contours.model.validation import shown

_CONNECT_SECONDS = 10
_JOBS_PER_THREAD = 3
_POLL_SECONDS = 0.5
_PATIENCE = 3  # time limits without a result; an entry whose process dies is tried twice


@contextmanager
def connected(address: str) -> Iterator[Any]:
    """A client of the scheduler at `address`."""
    if not isinstance(address, str) or not address.strip():  # dask would start a cluster of its own
        raise InputError(f"scheduler must be an address such as tcp://host:8786, not {shown(address)}.", "scheduler")
    try:
        from distributed import Client
        from distributed.versions import VersionMismatchWarning
    except ImportError:
        raise InputError("A scheduler needs dask.distributed: install the cluster extra.", "scheduler") from None
    try:
        _require_same_dask(address)
        with warnings.catch_warnings(action="ignore", category=VersionMismatchWarning):  # of packages that do no harm
            client = Client(address, timeout=_CONNECT_SECONDS, set_as_default=False)
    except InputError:
        raise
    except (OSError, ValueError, TypeError) as error:
        why = str(error) or "it does not answer"
        raise InputError(f"Cannot reach a scheduler at {shown(address)}: {why}.", "scheduler") from None
    log = logging.getLogger("distributed.client")
    log.addFilter(_is_no_cancelling)
    try:
        yield client
    finally:
        with suppress(OSError):
            client.close()
        log.removeFilter(_is_no_cancelling)


def _is_no_cancelling(record: logging.LogRecord) -> bool:
    """Dask logs a traceback when it is closed while it seeks a lost scheduler."""
    return not (record.exc_info and isinstance(record.exc_info[1], asyncio.CancelledError))


def _require_same_dask(address: str) -> None:
    """Ask over a bare connection: a client of another version fails, or hangs, before it can tell."""
    from distributed import Security, rpc
    from distributed.versions import get_versions

    async def ask() -> dict[str, Any]:
        security = Security().get_connection_args("client")
        async with rpc(address, timeout=_CONNECT_SECONDS, connection_args=security) as scheduler:
            found = {"The scheduler": await asyncio.wait_for(scheduler.versions(), 2 * _CONNECT_SECONDS)}
            with suppress(TimeoutError):  # a silent worker is the scheduler's to remove
                asking = scheduler.broadcast(msg={"op": "versions"}, on_error="ignore")
                workers = await asyncio.wait_for(asking, _CONNECT_SECONDS)
                found |= {f"The worker {name}": versions for name, versions in workers.items()}
            return found

    with ThreadPoolExecutor(1) as thread:  # a notebook's own thread runs a loop already
        found = thread.submit(asyncio.run, ask()).result()
    own = get_versions()["packages"]
    for who, versions in found.items():
        for package in ("dask", "distributed"):
            if (version := versions["packages"].get(package)) != own[package]:
                raise InputError(
                    f"{who} has {package} {version}, but this is {own[package]}; install the same version on both.",
                    "scheduler",
                )


def run_on_cluster(jobs: Sequence[Job], client: Any, timeout: float) -> Generator[tuple[Job, Product], None, None]:
    """Yield each job with its product as it is finished. Dask itself repeats the work of a worker that dies.

    `timeout` limits each job, and the wait for a worker; 0 sets no limit.
    """
    from distributed import KilledWorker

    waiting = iter(jobs)
    running: dict[Any, Job] = {}
    finished: queue.SimpleQueue[Any] = queue.SimpleQueue()
    threads: dict[str, int] | None = None
    left, since = len(jobs), time.monotonic()
    try:
        while left:
            if client.status != "running":
                raise CancelledError
            # Workers may come and go.
            before, threads = threads, client.sync(client.scheduler.ncores, callback_timeout=6 * _CONNECT_SECONDS)
            if threads.keys() - (before or {}).keys():
                _require_same_dask(client.scheduler.address)
            if before is None or bool(threads) != bool(before):
                since = time.monotonic()
                if not threads:
                    wait = f"up to {timeout:g} s " if timeout else ""
                    logging.getLogger("contours.atlas").warning(
                        "The scheduler has no workers; waiting %sfor one.", wait
                    )
            # A few jobs at a time, or the products would pile up on the workers.
            for job in islice(waiting, max(0, _JOBS_PER_THREAD * sum(threads.values()) - len(running))):
                running[future := client.submit(perform_apart, job, timeout, pure=False)] = job
                future.add_done_callback(finished.put)
            try:
                future = finished.get(timeout=_POLL_SECONDS)
            except queue.Empty:
                _require_progress(time.monotonic() - since, timeout, bool(threads))
                continue
            try:
                product = future.result()
            except KilledWorker:
                product = Product(failure=message("workers_died"))
            job = running.pop(future)
            future.release()
            yield job, product
            left, since = left - 1, time.monotonic()
    except InputError:
        raise
    except (CancelledError, OSError):
        raise InputError("The scheduler went away; run again to go on from here.", "scheduler") from None
    except Exception as error:  # `perform` reports an entry's own faults, so this one is the cluster's
        raise InputError(
            f"The cluster cannot run the entries ({shown(str(error))}); "
            "its scheduler and workers need this release of blocking-contours.",
            "scheduler",
        ) from None


def _require_progress(waited: float, timeout: float, has_workers: bool) -> None:
    limit = timeout * (_PATIENCE if has_workers else 1)
    if 0 < limit < waited:
        what = "The cluster has finished no entry" if has_workers else "The scheduler has had no workers"
        raise InputError(f"{what} for {limit:g} s; run again to go on from here, or raise --timeout.", "scheduler")
