"""Running designs in this process, on local cores or on a Dask cluster, through one executor interface."""

import multiprocessing
import os
import signal
import threading
from collections.abc import Callable, Iterator, Mapping
from concurrent.futures import (
    FIRST_COMPLETED,
    BrokenExecutor,
    CancelledError,
    Executor,
    Future,
    ProcessPoolExecutor,
    ThreadPoolExecutor,
    wait,
)
from contextlib import contextmanager
from itertools import islice
from typing import Any, TypeVar

from excasim.errors import InputError, RunError
from excasim.studies.cluster import Cluster
from excasim.studies.evaluation import Results, evaluate

Shared = TypeVar("Shared")
Task = TypeVar("Task")

MOST_WORKERS = 256
_MOST_ON_WINDOWS = 61


def _follow_parent() -> None:
    """A worker leaves Ctrl-C to its parent, and ends when that is killed."""

    def watch() -> None:
        if parent := multiprocessing.parent_process():
            parent.join()
            os._exit(1)

    signal.signal(signal.SIGINT, signal.SIG_IGN)
    signal.signal(signal.SIGTERM, signal.SIG_DFL)
    threading.Thread(target=watch, daemon=True).start()


def _processes(workers: int) -> Executor:
    try:
        return ProcessPoolExecutor(workers, initializer=_follow_parent)
    except ValueError:
        return ProcessPoolExecutor(_MOST_ON_WINDOWS, initializer=_follow_parent)


def _require_start(pool: Executor) -> None:
    """A worker that is not forked runs the caller's script first, and dies if that starts workers again.

    That is so on Windows and macOS, and from Python 3.14 on Linux too.
    """
    try:
        pool.submit(int).result()
    except BrokenExecutor:
        raise RunError(
            "the worker processes could not start; in a script, put the call under "
            '`if __name__ == "__main__":`, or give workers=1'
        ) from None


@contextmanager
def executor_for(workers: int, scheduler: str | None) -> Iterator[tuple[Executor, int]]:
    """An executor, and how many designs it works on at once."""
    if workers > MOST_WORKERS:
        raise InputError(f"--workers: at most {MOST_WORKERS} can be used; give fewer, or use --scheduler")
    if scheduler is None:
        pool = _processes(workers) if workers > 1 else ThreadPoolExecutor(1)
        try:
            _require_start(pool)
            yield pool, workers
        finally:
            pool.shutdown(cancel_futures=True)
        return
    try:
        from distributed import Client
    except ImportError:
        raise InputError("--scheduler needs Dask; install excasim with its 'dask' extra") from None
    try:
        client = Client(scheduler, timeout=10, set_as_default=False)
    except (OSError, ValueError) as error:
        raise InputError(
            f"--scheduler {scheduler}: no cluster answers ({error}); check the address"
        ) from None
    with client:
        yield Cluster(client, scheduler), max(sum(client.nthreads().values()), 8)


def run_designs(
    study: Shared,
    designs: Mapping[int, Task],
    executor: Executor,
    width: int,
    work: Callable[[Shared, Task], Any] | None = None,
) -> Iterator[tuple[int, Any]]:
    """Each design's number and row, as they finish. ``work`` gives something other than a row."""
    job: Callable[..., Any] = work or evaluate
    waiting, running = iter(designs.items()), dict[Future[Results], int]()
    while True:
        with _lost_workers_reported():
            for number, design in islice(waiting, 2 * width - len(running)):
                running[executor.submit(job, study, design)] = number
        if not running:
            return
        # Finished designs go first, so that they are kept even if another was lost at the same time.
        # Without a timeout, Windows would not let Ctrl-C through.
        for future in sorted(wait(running, 1, return_when=FIRST_COMPLETED).done, key=_has_failed):
            with _lost_workers_reported():
                row = future.result()
            yield running.pop(future), row
        if running and isinstance(executor, Cluster):
            executor.require_workers()


def _has_failed(future: Future[Results]) -> bool:
    return future.cancelled() or future.exception() is not None


@contextmanager
def _lost_workers_reported() -> Iterator[None]:
    try:
        yield
    except ModuleNotFoundError as error:  # a worker that joined the cluster after the study began
        raise RunError(f"a worker lacks the module {error.name}; install excasim on every worker") from error
    except Exception as error:
        from_dask = type(error).__module__.startswith("distributed")
        if not (from_dask or isinstance(error, BrokenExecutor | CancelledError | OSError)):
            raise
        raise RunError(
            "a worker or the scheduler has died, perhaps for lack of memory; "
            "run the same command again, and a study goes on from the designs that it had finished"
        ) from error
