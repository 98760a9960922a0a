"""The server's side of its worker processes."""

from __future__ import annotations

import asyncio
import pickle
import subprocess
import sys
from collections.abc import Mapping
from contextlib import suppress
from pathlib import Path
from typing import Any

from ucg_lang.server.worker import CANCEL, HEADER, LOADED, Done, Job, frame
from ucg_parser.errors import UcgError
from ucg_parser.messages import message

PATIENCE = 0.3  # seconds that a job waits for a warm worker before a cold one is started
GRACE = 1.5  # seconds that a cancelled job has to stop before its worker is killed
SPARE_TIME = 60  # seconds that a second idle worker is kept

# With our own search path, so that nothing in the user's folder is imported.
_START = "import sys; sys.path[:] = sys.argv[1:]; import ucg_lang.server.worker as w; w.main()"


class _Worker:
    def __init__(self, process: asyncio.subprocess.Process) -> None:
        self.process = process
        self.alive = True
        self._told: dict[Path, Mapping[Path, str | None]] = {}
        self._loaded = self._cancelled = False
        self._deadline: asyncio.TimerHandle | None = None

    def start(self, job: Job) -> asyncio.Task[Done | UcgError | None]:
        """The task gives None if the process dies."""
        told = self._told.get(job.root, {})
        self._told[job.root] = job.buffers
        news = {
            path: None if text is told.get(path) else text for path, text in job.buffers.items()
        }
        self._loaded = self._cancelled = False
        self.reprieve()
        self._send(job._replace(buffers=news))
        return asyncio.create_task(self._reply())

    async def _reply(self) -> Done | UcgError | None:
        try:
            while (reply := await self._receive()) == LOADED:
                self._loaded = True
                if self._cancelled:
                    self.kill_after(GRACE)
        except (OSError, asyncio.IncompleteReadError):
            self.kill()
            return None
        self.reprieve()
        assert isinstance(reply, Done | UcgError)
        return reply

    def cancel(self) -> None:
        self._cancelled = True
        self._send(CANCEL)
        # Loading is left to finish: the next job needs it, and may be cancelled just as soon.
        if self._loaded:
            self.kill_after(GRACE)

    def kill_after(self, seconds: float) -> None:
        self.reprieve()
        self._deadline = asyncio.get_running_loop().call_later(seconds, self.kill)

    def reprieve(self) -> None:
        if self._deadline:
            self._deadline.cancel()

    def kill(self) -> None:
        self.alive = False
        self._told.clear()
        with suppress(ProcessLookupError):
            self.process.kill()

    def _send(self, content: object) -> None:
        assert self.process.stdin
        if not self.process.stdin.is_closing():
            self.process.stdin.write(frame(content))

    async def _receive(self) -> object:
        assert self.process.stdout
        (size,) = HEADER.unpack(await self.process.stdout.readexactly(HEADER.size))
        return pickle.loads(await self.process.stdout.readexactly(size))


class Pool:
    """One worker is kept warm. More are started, up to `size`, only while it is held up."""

    def __init__(self, size: int) -> None:
        self._places = asyncio.Semaphore(size)
        self._idle: list[_Worker] = []
        self._busy: dict[_Worker, asyncio.Task[Done | UcgError | None]] = {}

    async def run(self, job: Job) -> Any:
        """Cancelling this stops the job. A job whose worker dies is tried once more."""
        for _ in range(2):
            reply = await self._attempt(job)
            if isinstance(reply, UcgError):
                raise reply
            if reply is not None:
                return reply.result
        raise UcgError(message("server.worker_died"))

    async def close(self) -> None:
        workers = [*self._idle, *self._busy]
        for worker in workers:
            worker.kill()
        await asyncio.gather(*(worker.process.wait() for worker in workers))

    async def _attempt(self, job: Job) -> Done | UcgError | None:
        await self._places.acquire()
        try:
            worker = await self._take()
            running = self._busy[worker] = worker.start(job)
        except BaseException:
            self._places.release()
            raise
        running.add_done_callback(lambda _: self._give_back(worker))
        try:
            return await asyncio.shield(running)
        except asyncio.CancelledError:
            if not running.done():
                worker.cancel()
            raise

    async def _take(self) -> _Worker:
        with suppress(TimeoutError):
            async with asyncio.timeout(PATIENCE):
                while self._busy and not self._idle:
                    await asyncio.wait(self._busy.values(), return_when=asyncio.FIRST_COMPLETED)
        self._idle = [w for w in self._idle if w.alive and w.process.returncode is None]
        if self._idle:
            worker = self._idle.pop(0)
            worker.reprieve()
            return worker
        try:
            process = await asyncio.create_subprocess_exec(
                *(sys.executable, "-P", "-c", _START, *sys.path),
                stdin=subprocess.PIPE,
                stdout=subprocess.PIPE,
                creationflags=getattr(subprocess, "CREATE_NO_WINDOW", 0),
            )
        except OSError as error:
            raise UcgError(message("server.no_worker", error=str(error))) from error
        return _Worker(process)

    def _give_back(self, worker: _Worker) -> None:
        del self._busy[worker]
        self._places.release()
        if worker.alive:
            if any(other.alive for other in self._idle):
                worker.kill_after(SPARE_TIME)
            self._idle.append(worker)
