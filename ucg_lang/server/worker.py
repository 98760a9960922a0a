"""The process that runs sentences and other long work, so that the server never waits."""

from __future__ import annotations

import json
import os
import pickle
import signal
import struct
import threading
import traceback
from collections.abc import Callable, Mapping
from contextlib import suppress
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path
from queue import SimpleQueue
from typing import TYPE_CHECKING, Any, BinaryIO, NamedTuple

from ucg_lang.server import stdio
from ucg_parser.errors import Cancelled, UcgError
from ucg_parser.messages import message

if TYPE_CHECKING:
    from ucg_lang.api import KnowledgeBase
    from ucg_lang.workspace import Workspace

HEADER = struct.Struct("!Q")
CANCEL = "cancel"  # to the worker: stop the latest job
LOADED = "loaded"  # from the worker: the base is in memory, and the job itself begins


class Json(NamedTuple):
    """A result that is serialised already."""

    text: str

    @classmethod
    def of(cls, value: object) -> Json:
        return cls(json.dumps(value, separators=(",", ":")))


@dataclass(frozen=True)
class Call:
    """What a job's function is given."""

    workspace: Workspace
    settings: Mapping[str, Any]
    argument: Any
    buffers: Mapping[Path, str]  # the base's open documents, sentences and suites included
    cancelled: Callable[[], bool]

    @cached_property
    def kbase(self) -> KnowledgeBase:
        from ucg_lang.api import KnowledgeBase

        return KnowledgeBase(self.workspace, self.settings)


class Job(NamedTuple):
    function: Callable[[Call], Any]  # at the top level of a module; its result is pickled
    argument: Any
    root: Path
    buffers: Mapping[Path, str | None]  # None: as this worker was last told
    settings: Mapping[str, Any]
    parses: bool = True  # whether it needs the grammar


class Done(NamedTuple):
    result: Any


def frame(content: object) -> bytes:
    data = pickle.dumps(content, pickle.HIGHEST_PROTOCOL)
    return HEADER.pack(len(data)) + data


class _Base:
    """A knowledge base kept warm from one job to the next."""

    def __init__(self, root: Path) -> None:
        from ucg_lang.workspace import Workspace

        self.workspace = Workspace(root)
        self.buffers: dict[Path, str] = {}

    def update(self, news: Mapping[Path, str | None]) -> None:
        old = self.buffers
        self.buffers = {path: old[path] if text is None else text for path, text in news.items()}
        self.workspace.refresh()
        for path in old.keys() - news.keys():
            self.workspace.close_buffer(path)
        for path, text in news.items():
            if text is not None:
                self.workspace.set_buffer(path, text)


def _run(job: Job, base: _Base, cancelled: threading.Event, loaded: Callable[[], None]) -> Done:
    base.update(job.buffers)
    if job.parses:
        # A job that can do without a grammar goes on; one that cannot meets the error again.
        with suppress(UcgError):
            base.workspace.grammar()
    loaded()
    if cancelled.is_set():
        raise Cancelled(message("server.stopped"))
    call = Call(base.workspace, job.settings, job.argument, base.buffers, cancelled.is_set)
    return Done(job.function(call))


def _listen(reader: BinaryIO, jobs: SimpleQueue[tuple[Job, threading.Event]]) -> None:
    cancelled = threading.Event()
    try:
        while header := reader.read(HEADER.size):
            received = pickle.loads(reader.read(*HEADER.unpack(header)))
            if received == CANCEL:
                cancelled.set()
            else:
                cancelled = threading.Event()
                jobs.put((received, cancelled))
    finally:
        # The pipe closes however the server ends, even when it is killed.
        os._exit(0)


def main() -> None:
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    reader, writer = stdio.claim()
    jobs: SimpleQueue[tuple[Job, threading.Event]] = SimpleQueue()
    threading.Thread(target=_listen, args=(reader, jobs), daemon=True).start()

    def send(data: bytes) -> None:
        try:
            writer.write(data)
            writer.flush()
        except OSError:
            os._exit(0)

    bases: dict[Path, _Base] = {}
    while True:
        job, cancelled = jobs.get()
        try:
            if job.root not in bases:
                bases[job.root] = _Base(job.root)
            reply = frame(_run(job, bases[job.root], cancelled, lambda: send(frame(LOADED))))
        except UcgError as error:
            reply = frame(error)
        except MemoryError:
            reply = frame(UcgError(message("api.out_of_memory")))
        except Exception as error:
            traceback.print_exc()
            reply = frame(UcgError(message("api.internal", cause=repr(error))))
        send(reply)
