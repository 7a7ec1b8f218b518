"""Jobs on this machine's cores.

The workers are plain child interpreters, not those of `multiprocessing`, which import the caller's script again
and outlive a parent that is killed. They write nothing to the atlas, and end the moment their standard input
closes. Only a process can be stopped when it is stuck, so even a single worker is a child.
"""

import gc
import itertools
import os
import pickle
import queue
import subprocess
import sys
import threading
import time
from collections.abc import Generator, Sequence
from concurrent.futures import FIRST_COMPLETED, Future, ThreadPoolExecutor, wait
from contextlib import suppress

from contours.atlas.catalogue import message
from contours.atlas.running.jobs import Job, Product, perform
from contours.model.errors import InputError

_ATTEMPTS = 2
# Ctrl-C reaches the whole process group, and is the parent's to handle.
_START = f"import signal; signal.signal(signal.SIGINT, signal.SIG_IGN); from {__name__} import serve; serve()"
_ONE_THREAD = dict.fromkeys(("OMP_NUM_THREADS", "OPENBLAS_NUM_THREADS", "MKL_NUM_THREADS"), "1")


def run_locally(jobs: Sequence[Job], count: int, timeout: float) -> Generator[tuple[Job, Product], None, None]:
    """Yield each job with its product as it is finished. Only `count` products exist at a time.

    A job may take `timeout` seconds; 0 sets no limit.
    """
    count = min(count, len(jobs))
    if not jobs or (count == 1 and not timeout):
        yield from ((job, perform(job)) for job in jobs)
        return
    waiting = iter(jobs)
    workers = [_Worker() for _ in range(count)]
    running: dict[Future[Product], tuple[_Worker, Job]] = {}
    with ThreadPoolExecutor(count) as threads:

        def feed(worker: _Worker) -> None:
            for job in itertools.islice(waiting, 1):
                running[threads.submit(worker.do, job, timeout)] = worker, job

        try:
            for worker in workers:
                feed(worker)
            while running:
                for future in wait(running, return_when=FIRST_COMPLETED).done:
                    worker, job = running.pop(future)
                    feed(worker)
                    yield job, future.result()
        finally:
            for worker in workers:
                worker.dismiss()


_IDLE: "queue.SimpleQueue[_Worker]" = queue.SimpleQueue()


def perform_apart(job: Job, timeout: float) -> Product:
    """Do a job in a child process, which is kept for the next. This is what a cluster's threads run."""
    try:
        worker = _IDLE.get_nowait()
    except queue.Empty:
        worker = _Worker()
    try:
        return worker.do(job, timeout)
    except InputError:
        worker.stop()  # it holds another release, which may yet be upgraded
        raise
    finally:
        _IDLE.put(worker)


class _Worker:
    """A child process, started again if it dies."""

    def __init__(self) -> None:
        self._process: subprocess.Popen[bytes] | None = None
        self._dismissed = False
        self._guard = threading.Lock()

    def do(self, job: Job, timeout: float) -> Product:
        for _ in range(_ATTEMPTS):
            with self._guard:
                if self._dismissed:
                    break
                process = self._process = self._process or _spawn()
            assert process.stdin is not None
            assert process.stdout is not None
            start, watch = time.monotonic(), threading.Timer(timeout, process.kill)
            watch.daemon = True
            if timeout:
                watch.start()
            try:
                pickle.dump(job, process.stdin)
                process.stdin.flush()
                answer = pickle.load(process.stdout)
            except (OSError, EOFError, ValueError, pickle.UnpicklingError):
                self.stop()
                if 0 < timeout <= time.monotonic() - start:
                    return Product(failure=message("timed_out", seconds=timeout))
                continue
            finally:
                watch.cancel()
            if isinstance(answer, InputError):
                raise answer
            return answer
        return Product(failure=message("worker_died"))

    def dismiss(self) -> None:
        self._dismissed = True
        self.stop()

    def stop(self) -> None:
        with self._guard:
            process, self._process = self._process, None
        if process is not None:
            with suppress(OSError), process:  # closes the pipes and waits
                process.kill()


def _spawn() -> subprocess.Popen[bytes]:
    path = os.pathsep.join(os.path.abspath(folder) for folder in sys.path)
    return subprocess.Popen(
        [sys.executable, "-P", "-c", _START],
        stdin=subprocess.PIPE,
        stdout=subprocess.PIPE,
        env=os.environ | _ONE_THREAD | {"PYTHONPATH": path, "MPLBACKEND": "agg"},
    )


def serve() -> None:
    """A worker's life: jobs from standard input, products to standard output."""
    jobs: queue.SimpleQueue[Job] = queue.SimpleQueue()
    requests, answers = os.fdopen(os.dup(0), "rb"), os.fdopen(os.dup(1), "wb")
    # The pipes are private from here on, so nothing that a library prints or reads can garble them.
    nowhere = os.open(os.devnull, os.O_RDWR)
    os.dup2(nowhere, 0)
    os.dup2(nowhere, 1)

    def listen() -> None:
        try:
            while True:
                jobs.put(pickle.load(requests))
        finally:
            os._exit(0)

    threading.Thread(target=listen, daemon=True).start()
    with suppress(BrokenPipeError):
        for done in itertools.count(1):
            answer: Product | InputError
            try:
                answer = perform(jobs.get())
            except InputError as error:
                answer = error
            pickle.dump(answer, answers)
            answers.flush()
            _collect_garbage(done)


def _collect_garbage(done: int) -> None:
    """Between entries, when a whole figure can go at once, and never among the libraries' objects."""
    gc.collect(0 if done > 1 and done % 20 else 2)
    if done == 1:
        gc.freeze()
        gc.set_threshold(200_000)
