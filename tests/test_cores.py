import threading
from concurrent.futures import ProcessPoolExecutor, ThreadPoolExecutor
from multiprocessing import get_context

import pytest

from excasim import cores
from excasim.notices import collecting, warn


@pytest.fixture(autouse=True)
def two_cores(monkeypatch):
    monkeypatch.setattr(cores, "local_cores", lambda: 2)


def test_two_items_are_worked_on_at_once_and_come_back_in_order():
    both = threading.Barrier(2, timeout=60)

    def work(item):
        both.wait()
        return -item

    assert list(cores.side_by_side(work, range(4))) == [0, -1, -2, -3]


def test_a_warning_from_a_thread_reaches_the_job():
    with collecting() as notices, pytest.warns(match="odd"):
        list(cores.side_by_side(warn, ["odd"]))
    assert notices.warnings == ["odd"]


def test_an_error_in_a_thread_reaches_the_caller():
    with pytest.raises(ZeroDivisionError):
        list(cores.side_by_side(lambda item: 1 / item, [1, 0]))


@pytest.mark.parametrize("kind", ["thread", "process"])
def test_a_worker_keeps_to_its_own_core(kind):
    assert cores.has_spare_core()
    with (
        ThreadPoolExecutor(1) if kind == "thread" else ProcessPoolExecutor(1, get_context("spawn")) as worker
    ):
        assert not worker.submit(cores.has_spare_core).result()


def test_one_core_starts_no_thread(monkeypatch):
    monkeypatch.setattr(cores, "local_cores", lambda: 1)
    assert set(cores.side_by_side(lambda _: threading.get_ident(), range(4))) == {threading.get_ident()}
