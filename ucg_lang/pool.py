"""Work on many sentences in several processes, any of which may die."""

from __future__ import annotations

import gc
import os
import signal
import threading
import traceback
from collections import deque
from collections.abc import Callable, Generator, Iterable, Iterator, Mapping
from contextlib import contextmanager, suppress
from dataclasses import dataclass, replace
from itertools import islice
from pathlib import Path
from queue import SimpleQueue
from typing import TYPE_CHECKING, Any, TypeVar

from ucg_parser.errors import UcgError
from ucg_parser.messages import message

if TYPE_CHECKING:
    from ucg_lang.api import KnowledgeBase

Item = TypeVar("Item")
Result = TypeVar("Result")

# A worker holds its next items already, so it never waits for the parent to be scheduled.
_IN_FLIGHT = 3
# Messages are dear, so items travel in lots. A lot grows by one item for so many that each worker
# has done, lest one worker be left with much of a short run.
_LOT_GROWTH = 32
_LARGEST_LOT = 16
# How far a worker may run ahead of a slow item. It bounds the results held in memory.
_AHEAD = 256
_ATTEMPTS = 2
_FAILED_STARTS = 3  # for each worker, in a row
_WORTH_A_PROCESS = 40  # sentences


def jobs_for(sentences: int) -> int:
    """One process for each core, but none that would take longer to start than to finish."""
    affinity = getattr(os, "sched_getaffinity", None)
    cores = len(affinity(0)) if affinity else os.cpu_count() or 1
    return max(1, min(cores, sentences // _WORTH_A_PROCESS))


def map_over(
    kbase: KnowledgeBase,
    function: Callable[[KnowledgeBase, Item], Result],
    items: Iterable[Item],
    jobs: int,
) -> Generator[Result | UcgError]:
    """As `Pool.map`. One job runs in this process."""
    if jobs == 1:
        return (attempt(function, kbase, item) for item in items)
    return Pool(kbase.path, {**kbase.settings, "locale": kbase.locale}, jobs).map(function, items)


def attempt(
    function: Callable[[KnowledgeBase, Item], Result], kbase: KnowledgeBase, item: Item
) -> Result | UcgError:
    """One item's result, or its failure as a value, so that the other items go on."""
    try:
        return function(kbase, item)
    except UcgError as error:
        return error
    except Exception as error:
        return unexpected(error)


def unexpected(error: Exception) -> UcgError:
    """A fault of ours in one line, with its traceback for whoever sets UCG_DEBUG."""
    if isinstance(error, MemoryError):
        return UcgError(message("api.out_of_memory"))
    if os.environ.get("UCG_DEBUG"):
        traceback.print_exception(error)
    return UcgError(message("api.internal", cause=repr(error)))


@dataclass(frozen=True)
class Pool:
    """Spawned processes, each with its own copy of one knowledge base.

    `concurrent.futures` would not do: one killed process fails all the work in flight, with no
    telling which item killed it, and a running item cannot be stopped.
    """

    root: Path
    settings: Mapping[str, object] | None
    jobs: int

    def map(
        self, function: Callable[[KnowledgeBase, Item], Result], items: Iterable[Item]
    ) -> Generator[Result | UcgError]:
        """`function(kbase, item)` for each item, in order, reading only a little ahead.

        An item that fails, or that twice takes its process with it, gives a `UcgError`.
        Closing the iterator stops the processes.
        """
        run = _Run(self, function, enumerate(items))
        try:
            while run.hand_out():
                run.collect()
                while run.next_result in run.results:
                    yield run.results.pop(run.next_result)
                    run.next_result += 1
        finally:
            for worker in run.workers:
                worker.stop()


@dataclass(slots=True)
class _Task:
    index: int  # of the first item
    items: list[object]
    attempts: int = 0


class _Worker:
    def __init__(self, pool: Pool, function: Callable[..., object]) -> None:
        from multiprocessing import get_context

        context = get_context("spawn")
        self.connection, theirs = context.Pipe()
        arguments = theirs, pool.root, pool.settings, function, gc.get_threshold()[0]
        self.process = context.Process(target=_work, args=arguments, daemon=True)
        with _interrupts_ignored():
            self.process.start()
        theirs.close()
        self.tasks: deque[_Task] = deque()
        self.ready = False

    def stop(self) -> None:
        self.process.kill()
        self.process.join()
        self.connection.close()


class _Run:
    def __init__(
        self, pool: Pool, function: Callable[..., object], items: Iterator[tuple[int, object]]
    ) -> None:
        self.pool, self.function, self.items = pool, function, items
        self.workers: list[_Worker] = []
        self.retries: deque[_Task] = deque()
        self.results: dict[int, Any] = {}
        self.next_result = 0
        self.failed_starts = 0

    def hand_out(self) -> bool:
        """Give the workers what they have room for, and say whether any work is left."""
        while True:
            worker = min(self.workers, key=lambda w: len(w.tasks), default=None)
            can_grow = len(self.workers) < self.pool.jobs
            if worker and not can_grow and len(worker.tasks) >= _IN_FLIGHT:
                return True
            task = self._next_task()
            if task is None:
                return any(worker.tasks for worker in self.workers)
            if worker is None or (worker.tasks and can_grow):
                worker = _Worker(self.pool, self.function)
                self.workers.append(worker)
            worker.tasks.append(task)
            with suppress(OSError):  # `collect` finds the worker dead
                worker.connection.send(task.items)

    def collect(self) -> None:
        from multiprocessing.connection import wait

        answered = wait([worker.connection for worker in self.workers])
        for worker in [w for w in self.workers if w.connection in answered]:
            try:
                answer = worker.connection.recv()
            except (EOFError, OSError):
                self._bury(worker)
                continue
            if worker.ready:
                self.results.update(enumerate(answer, worker.tasks.popleft().index))
            elif isinstance(answer, Exception):
                raise answer
            else:
                worker.ready, self.failed_starts = True, 0

    def _next_task(self) -> _Task | None:
        if self.retries:
            return self.retries.popleft()
        if len(self.results) >= _AHEAD * self.pool.jobs:
            return None
        size = min(_LARGEST_LOT, 1 + self.next_result // (_LOT_GROWTH * self.pool.jobs))
        lot = list(islice(self.items, size))
        return _Task(lot[0][0], [item for _, item in lot]) if lot else None

    def _bury(self, worker: _Worker) -> None:
        worker.stop()
        self.workers.remove(worker)
        died = UcgError(message("api.worker_died", status=worker.process.exitcode))
        if not worker.ready:
            self.failed_starts += 1
            if self.failed_starts >= _FAILED_STARTS * self.pool.jobs:
                raise died
        elif worker.tasks:
            # Only the first was running; the others are not to blame.
            task = worker.tasks.popleft()
            if len(task.items) > 1:
                self.retries += (_Task(i, [item]) for i, item in enumerate(task.items, task.index))
            elif task.attempts + 1 < _ATTEMPTS:
                self.retries.append(replace(task, attempts=task.attempts + 1))
            else:
                self.results[task.index] = died
        self.retries += worker.tasks


@contextmanager
def _interrupts_ignored() -> Iterator[None]:
    """A child inherits this, so Ctrl-C cannot catch it importing and print a traceback."""
    if threading.current_thread() is not threading.main_thread():
        yield
        return
    previous = signal.signal(signal.SIGINT, signal.SIG_IGN)
    try:
        yield
    finally:
        signal.signal(signal.SIGINT, previous)


def _work(
    connection: Any,
    root: Path,
    settings: Mapping[str, object] | None,
    function: Callable[[KnowledgeBase, object], object],
    young_objects: int,
) -> None:
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    gc.set_threshold(young_objects)
    inbox: SimpleQueue[list[object]] = SimpleQueue()

    def receive() -> None:
        # Always reading, it keeps the pipe from filling and sees at once if the parent is gone.
        with suppress(EOFError, OSError):
            while True:
                inbox.put(connection.recv())
        os._exit(0)

    threading.Thread(target=receive, daemon=True).start()
    from ucg_lang.api import KnowledgeBase

    with suppress(ConnectionError):
        try:
            kbase = KnowledgeBase.load(root, settings)
            kbase.workspace.grammar()
        except (UcgError, OSError) as error:
            connection.send(error)
            return
        connection.send(None)
        while True:
            connection.send([attempt(function, kbase, item) for item in inbox.get()])
