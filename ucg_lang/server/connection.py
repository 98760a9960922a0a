"""pygls's protocol, with our own documents, commands and order of work."""

from __future__ import annotations

import asyncio
import inspect
import json
import logging
import threading
from collections import deque
from concurrent.futures import Future
from contextlib import suppress
from functools import partial
from typing import Any, BinaryIO, cast

from lsprotocol import types as lsp
from pygls import io_
from pygls.exceptions import JsonRpcException
from pygls.protocol import LanguageServerProtocol
from pygls.protocol.json_rpc import MsgId

from ucg_lang.server.worker import Json
from ucg_parser.errors import Cancelled, UcgError
from ucg_parser.messages import Message, message

logger = logging.getLogger(__name__)

# pygls would keep a second copy of each document, and a future for each edit, for ever; and its
# commands go on running when they are cancelled.
_OURS = {
    lsp.TEXT_DOCUMENT_DID_OPEN,
    lsp.TEXT_DOCUMENT_DID_CHANGE,
    lsp.TEXT_DOCUMENT_DID_CLOSE,
    lsp.WORKSPACE_EXECUTE_COMMAND,
    lsp.WORKSPACE_DID_CHANGE_WORKSPACE_FOLDERS,
    lsp.SHUTDOWN,
    lsp.EXIT,
}


class Outdated(UcgError):
    """The document changed before the answer was ready."""


class Declined(UcgError):
    """The answer is not worth its cost, and the editor should quietly do without."""


_CODES = {
    Cancelled: lsp.LSPErrorCodes.RequestCancelled,
    Outdated: lsp.LSPErrorCodes.ContentModified,
    Declined: lsp.LSPErrorCodes.ServerCancelled,
}


class Connection(LanguageServerProtocol):
    def __init__(self, *arguments: Any) -> None:
        super().__init__(*arguments)  # type: ignore[no-untyped-call, unused-ignore]
        for method in _OURS:
            del self.fm.builtin_features[method]
        self.locale = "en"
        self.closed = asyncio.Event()
        self._withdrawn: set[MsgId] = set()
        self._inbox: deque[dict[str, Any]] = deque()
        self._yielding = False

    @property
    def exit_status(self) -> int:
        return 0 if self._shutdown else 1

    def shut_down(self) -> None:
        self._shutdown = True
        for future in list(self._request_futures.values()):
            future.cancel()

    def send_notification(self, method: str, params: object) -> None:
        self._send_data({"jsonrpc": self.VERSION, "method": method, "params": params})

    def listen(self, reader: BinaryIO, writer: BinaryIO) -> None:
        """Read on a thread, so that a cancellation can overtake the request that it withdraws."""
        self.set_writer(io_.StdoutWriter(writer))
        loop = asyncio.get_running_loop()
        connection = self

        class Inbox:
            def structure_message(self, data: Any) -> Any:
                return data

            def handle_message(self, data: dict[str, Any]) -> None:
                if data.get("method") == lsp.CANCEL_REQUEST:
                    connection._withdrawn.add(data["params"]["id"])
                if not loop.is_closed():
                    connection._inbox.append(data)
                    loop.call_soon_threadsafe(connection._drain)

        def read() -> None:
            with suppress(OSError):
                io_.run(threading.Event(), reader, cast(Any, Inbox()))
            with suppress(RuntimeError):  # the loop has ended already
                self._inbox.append({"method": lsp.EXIT})
                loop.call_soon_threadsafe(self._drain)

        threading.Thread(target=read, daemon=True).start()

    def _drain(self, resumed: bool = False) -> None:
        """A request begins before the next message is taken, so it sees the text that it means."""
        if self._yielding and not resumed:
            return
        self._yielding = False
        while self._inbox and not self._yielding:
            data = self._inbox.popleft()
            try:
                self._receive(data)
            except Exception:
                logger.exception("A message could not be handled")
            self._yielding = "id" in data
        if self._yielding:
            asyncio.get_running_loop().call_soon(self._drain, True)

    def _receive(self, data: dict[str, Any]) -> None:
        method, id = data.get("method"), data.get("id")
        refusal: tuple[int, Message] | None = None
        if not method and id in self._request_futures and self._request_futures[id].cancelled():
            del self._request_futures[id], self._result_types[id]  # nobody waits for this answer
        elif method == lsp.EXIT:
            self.closed.set()
        elif method == lsp.CANCEL_REQUEST:
            id = data["params"]["id"]
            self._withdrawn.discard(id)
            if future := self._request_futures.get(id):
                future.cancel()
        elif self._shutdown:
            refusal = lsp.ErrorCodes.InvalidRequest, message("server.shut_down")
        elif self._workspace is None and method != lsp.INITIALIZE:
            refusal = lsp.ErrorCodes.ServerNotInitialized, message("server.not_initialized")
        elif method and isinstance(id, int | str) and id in self._withdrawn:
            refusal = lsp.LSPErrorCodes.RequestCancelled, message("server.stopped")
        else:
            try:
                self.handle_message(self.structure_message(data | {"jsonrpc": self.VERSION}))
            except JsonRpcException:
                refusal = lsp.ErrorCodes.InvalidParams, message("server.malformed", method=method)
                if id is None:
                    logger.warning("%s", refusal[1])
        if refusal and method and id is not None:
            self._refuse(id, *refusal)

    def _send_handler_result(self, future: Future[Any], *, msg_id: MsgId) -> None:
        self._request_futures.pop(msg_id, None)
        error = Cancelled(message("server.stopped")) if future.cancelled() else future.exception()
        if error is None and inspect.iscoroutine(future.result()):
            # A handler may answer at once, or decide to take its time.
            task: Any = asyncio.create_task(future.result())
            task.add_done_callback(partial(self._send_handler_result, msg_id=msg_id))
            self._request_futures[msg_id] = task
        elif error is None:
            self._answer(msg_id, future.result())
        elif isinstance(error, UcgError):
            code = _CODES.get(type(error), lsp.LSPErrorCodes.RequestFailed)
            self._refuse(msg_id, code, error.message)
        else:
            logger.error("A request failed", exc_info=error)
            fault = message("api.internal", cause=repr(error))
            self._refuse(msg_id, lsp.ErrorCodes.InternalError, fault)

    def _answer(self, id: MsgId, result: Any) -> None:
        if not isinstance(result, Json):
            self._send_data({"jsonrpc": self.VERSION, "id": id, "result": result})
            return
        # A worker's result may run to megabytes: pass it on unread.
        self._write(f'{{"jsonrpc":"2.0","id":{json.dumps(id)},"result":{result.text}}}')

    def _refuse(self, id: MsgId, code: int, reason: Message) -> None:
        error = {"code": int(code), "message": reason.text(self.locale)}
        self._send_data({"jsonrpc": self.VERSION, "id": id, "error": error})

    def _send_data(self, data: Any) -> None:
        self._write(json.dumps(data, default=self._serialize_message))

    def _write(self, body: str) -> None:
        assert self.writer is not None
        content = body.encode("ascii")
        try:
            self.writer.write(b"Content-Length: %d\r\n\r\n%b" % (len(content), content))
        except OSError:
            self.closed.set()
