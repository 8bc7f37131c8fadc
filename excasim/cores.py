"""How many cores there are, and the use of a second one for work that is mostly numpy's."""

import os
import threading
from collections.abc import Callable, Iterable, Iterator
from concurrent.futures import ThreadPoolExecutor
from contextvars import copy_context
from multiprocessing import parent_process
from typing import TypeVar

Item = TypeVar("Item")
Done = TypeVar("Done")


def local_cores() -> int:
    """How many cores this process may use."""
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


def has_spare_core() -> bool:
    """False in a worker process or thread, as of a study: each of those has only its own core."""
    is_worker = parent_process() or threading.current_thread() is not threading.main_thread()
    return not is_worker and local_cores() > 1


def side_by_side(work: Callable[[Item], Done], items: Iterable[Item]) -> Iterator[Done]:
    """Like ``map``, but on two threads where there is a spare core.

    numpy lets other threads run while it works on a large array. More than two would mostly wait for each other.
    """
    if not has_spare_core():
        yield from map(work, items)
        return
    context, threads = copy_context(), ThreadPoolExecutor(2)  # the context holds the running job's notices
    try:
        yield from threads.map(lambda item: context.copy().run(work, item), items)
    finally:
        threads.shutdown(cancel_futures=True)
