"""The editor at the other end: what it can do, and what we tell it."""

from __future__ import annotations

import asyncio
import logging
from collections.abc import Coroutine
from dataclasses import dataclass
from itertools import count
from typing import Any

from lsprotocol import types as lsp
from pygls.capabilities import ServerCapabilitiesBuilder, get_capability
from pygls.exceptions import JsonRpcException

from ucg_lang.server.connection import Connection
from ucg_parser.messages import Message

logger = logging.getLogger(__name__)


@dataclass(frozen=True)
class Abilities:
    """The capabilities that change our answers."""

    encoding: str = "utf-16"
    snippets: bool = False
    nested_symbols: bool = False
    versioned_edits: bool = False
    detects_encodings: bool = False
    fold_limit: int | None = None
    progress: bool = False
    watching: bool = False
    configuration: bool = False
    refreshes: tuple[str, ...] = ()  # the requests that make it ask for decorations again

    @classmethod
    def of(cls, capabilities: lsp.ClientCapabilities) -> Abilities:
        def has(name: str) -> Any:
            return get_capability(capabilities, name, None)

        encoding = ServerCapabilitiesBuilder.choose_position_encoding(capabilities)
        own = capabilities.experimental
        refreshes = {
            lsp.WORKSPACE_SEMANTIC_TOKENS_REFRESH: "semantic_tokens",
            lsp.WORKSPACE_INLAY_HINT_REFRESH: "inlay_hint",
            lsp.WORKSPACE_CODE_LENS_REFRESH: "code_lens",
        }
        return cls(
            encoding=lsp.PositionEncodingKind(encoding).value,
            snippets=bool(has("text_document.completion.completion_item.snippet_support")),
            nested_symbols=bool(
                has("text_document.document_symbol.hierarchical_document_symbol_support")
            ),
            versioned_edits=bool(has("workspace.workspace_edit.document_changes")),
            detects_encodings=isinstance(own, dict) and own.get("ucgDetectsEncodings") is True,
            fold_limit=has("text_document.folding_range.range_limit"),
            progress=bool(has("window.work_done_progress")),
            watching=bool(has("workspace.did_change_watched_files.dynamic_registration")),
            configuration=bool(has("workspace.configuration")),
            refreshes=tuple(
                method
                for method, name in refreshes.items()
                if has(f"workspace.{name}.refresh_support")
            ),
        )


class Client:
    def __init__(self, connection: Connection) -> None:
        self.connection = connection
        self.abilities = Abilities()
        self.notify = connection.send_notification
        self._tasks: set[asyncio.Task[Any]] = set()

    def show(self, text: Message | str, level: lsp.MessageType = lsp.MessageType.Info) -> None:
        words = text if isinstance(text, str) else text.text(self.connection.locale)
        self.notify(lsp.WINDOW_SHOW_MESSAGE, lsp.ShowMessageParams(level, words))

    async def ask(self, method: str, params: object = None, refused: object = None) -> Any:
        try:
            return await self.connection.send_request_async(method, params)  # type: ignore[no-untyped-call, unused-ignore]
        except JsonRpcException:
            return refused

    def refresh(self, *methods: str) -> None:
        """Have the editor ask again for these decorations, or for all."""
        for method in self.abilities.refreshes:
            if method in methods or not methods:
                self.spawn(self.ask(method))

    def spawn(self, work: Coroutine[Any, Any, Any]) -> asyncio.Task[Any]:
        """Start work that no request waits for."""
        task = asyncio.create_task(work)
        self._tasks.add(task)
        task.add_done_callback(self._finished)
        return task

    def stop(self) -> None:
        for task in self._tasks:
            task.cancel()

    def _finished(self, task: asyncio.Task[Any]) -> None:
        self._tasks.discard(task)
        if not task.cancelled() and (error := task.exception()):
            logger.error("Background work failed", exc_info=error)


class Progress:
    """A progress bar that appears only when the work turns out to be slow."""

    DELAY = 0.3  # seconds
    _tokens = count(1)

    def __init__(self, client: Client, title: str) -> None:
        self._client = client
        self._token = f"ucg/{next(self._tokens)}"
        self._title = title
        self._state = ("", 0)
        self._shown = self._ended = False
        self._timer = asyncio.get_running_loop().call_later(self.DELAY, self._appear)

    def report(self, what: str, share: float) -> None:
        # The protocol wants a percentage that only rises.
        state = what, max(int(share * 100), self._state[1])
        if self._shown and state != self._state:
            self._send(lsp.WorkDoneProgressReport(message=what, percentage=state[1]))
        self._state = state

    def end(self) -> None:
        self._timer.cancel()
        self._ended = True
        if self._shown:
            self._send(lsp.WorkDoneProgressEnd())

    def _appear(self) -> None:
        if self._client.abilities.progress:
            self._client.spawn(self._begin())

    async def _begin(self) -> None:
        params = lsp.WorkDoneProgressCreateParams(self._token)
        if await self._client.ask(lsp.WINDOW_WORK_DONE_PROGRESS_CREATE, params, False) is False:
            return
        what, percentage = self._state
        self._send(lsp.WorkDoneProgressBegin(self._title, message=what, percentage=percentage))
        self._shown = True
        if self._ended:
            self.end()

    def _send(self, value: object) -> None:
        self._client.notify(lsp.PROGRESS, {"token": self._token, "value": value})
