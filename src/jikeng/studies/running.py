"""Runs many independent jobs: here, on this machine's cores, or on a Dask cluster, with the same results."""

import multiprocessing
import os
import signal
import threading
import time
from collections import deque
from collections.abc import Callable, Generator, Iterable, Iterator
from concurrent.futures import BrokenExecutor, Executor, Future, ProcessPoolExecutor
from contextlib import ExitStack, contextmanager
from itertools import islice
from typing import NamedTuple, Self, TypeAlias, TypeVar

from jikeng.errors import JikengError
from jikeng.studies.cluster import Cluster, connected
from jikeng.words import Text

Task = TypeVar("Task")
Outcome = TypeVar("Outcome")
Progress: TypeAlias = Callable[[int, int], None]

# Work that would take less than this here, in seconds, is not worth starting processes for.
_WORTH_SPREADING = 3.0
# Jobs travel in batches of about this many seconds' work.
_BATCH_TIME, _LARGEST_BATCH = 0.25, 100
_MOST_ON_WINDOWS = 61


class Cancelled(JikengError):
    """The caller asked for the work to stop."""


class Pool(NamedTuple):
    """``workers`` None is every core, once the work proves long enough. A ``scheduler`` overrides it."""

    workers: int | None = None
    scheduler: str | None = None


ALONE = Pool(1)


def cores() -> int:
    count = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count()
    return count or 1


class Runner:
    """Keeps its executor from one ``map`` to the next."""

    def __init__(self, pool: Pool) -> None:
        self._pool = pool
        self._stack = ExitStack()
        self._executor: Executor | Cluster | None = None
        self._width = min(pool.workers or cores(), _MOST_ON_WINDOWS if os.name == "nt" else 1024)

    def __enter__(self) -> Self:
        if self._pool.scheduler is not None:
            self._executor, self._width = self._stack.enter_context(connected(self._pool.scheduler))
        return self

    def __exit__(self, *_: object) -> None:
        self._stack.close()

    def map(
        self, job: Callable[[Task], Outcome], tasks: Iterable[Task], count: int
    ) -> Generator[Outcome, None, None]:
        """In the order of the tasks. Only a few batches are held at a time, however many there are."""
        waiting, each, done = iter(tasks), _BATCH_TIME, 0
        while self._executor is None:
            start = time.perf_counter()
            if not (batch := _run(job, list(islice(waiting, 1)))):
                return
            each, done = time.perf_counter() - start, done + 1
            yield from batch
            long = self._pool.workers is not None or (done > 1 and each * (count - done) > _WORTH_SPREADING)
            if self._width > 1 and count - done > 1 and long:
                self._executor = self._stack.enter_context(_processes(self._width))
        sent: deque[Future[tuple[list[Outcome], float]]] = deque()
        try:
            while True:
                size = max(1, min(int(_BATCH_TIME / each), _LARGEST_BATCH, count // (4 * self._width)))
                while len(sent) < 4 * self._width and (tasks := list(islice(waiting, size))):
                    sent.append(self._executor.submit(_timed, job, tasks))
                if not sent:
                    return
                batch, each = self._result(sent.popleft())
                yield from batch
        except BrokenExecutor:
            raise JikengError(Text("study.worker_lost")) from None
        finally:
            for future in sent:
                future.cancel()

    def _result(self, future: Future[Outcome]) -> Outcome:
        if isinstance(self._executor, Cluster):
            return self._executor.result(future)
        return future.result()


def _run(job: Callable[[Task], Outcome], tasks: list[Task]) -> list[Outcome]:
    return [job(task) for task in tasks]


def _timed(job: Callable[[Task], Outcome], tasks: list[Task]) -> tuple[list[Outcome], float]:
    start = time.perf_counter()
    return _run(job, tasks), max((time.perf_counter() - start) / len(tasks), 1e-6)


def _start_worker() -> None:
    """Ctrl-C is for the parent to handle, and a worker never outlives it."""
    signal.signal(signal.SIGINT, signal.SIG_IGN)

    def watch() -> None:
        if parent := multiprocessing.parent_process():
            parent.join()
            os._exit(1)

    threading.Thread(target=watch, daemon=True).start()


@contextmanager
def _processes(width: int) -> Iterator[Executor]:
    # Each worker has a core to itself, and threads of its own would only contend for it.
    added = [name for name in ("OPENBLAS_NUM_THREADS", "OMP_NUM_THREADS") if name not in os.environ]
    os.environ.update(dict.fromkeys(added, "1"))
    executor = ProcessPoolExecutor(width, multiprocessing.get_context("spawn"), _start_worker)
    try:
        yield executor
    finally:
        executor.shutdown(cancel_futures=True)
        for name in added:
            del os.environ[name]
