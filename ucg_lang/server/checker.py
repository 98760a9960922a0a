"""Diagnostics: checking in short slices between requests, and publishing what has changed."""

from __future__ import annotations

import asyncio
import gc
import logging
from collections.abc import Sequence
from pathlib import Path
from typing import Any, NamedTuple
from urllib.parse import unquote

from lsprotocol import types as lsp

from ucg_lang.ide.completion import warm_up
from ucg_lang.ide.matching import match
from ucg_lang.server import diagnostics
from ucg_lang.server.bases import SLICE, Base
from ucg_lang.server.client import Progress
from ucg_lang.server.providers import findings
from ucg_lang.server.session import Session
from ucg_lang.server.views import View
from ucg_parser.messages import message

logger = logging.getLogger(__name__)

PAUSE = 0.15  # seconds without a keystroke before the other files follow
SMALL = 20_000  # characters of a base that is checked whole at each keystroke


class _Published(NamedTuple):
    uri: str
    edition: object  # of an open document
    items: list[dict[str, Any]]


class _Converted(NamedTuple):
    found: object
    locale: str
    items: list[dict[str, Any]]


async def _warm(base: Base) -> None:
    """Do what the first completion would have to wait for."""
    await asyncio.to_thread(match, "y", "一")  # reads the pinyin tables
    warm_up(base.workspace, base.locale)
    gc.freeze()  # else each full collection goes through the whole base, and stalls a keystroke


class Checker:
    def __init__(self, session: Session) -> None:
        self._session = session
        self._client = session.client
        self._task: asyncio.Task[None] | None = None
        self._progress: Progress | None = None
        self._published: dict[Path, _Published] = {}
        self._converted: dict[Path, _Converted] = {}
        self._checked: dict[Base, tuple[int, int]] = {}  # the revisions last seen through

    def restart(self) -> None:
        """An edit cancels stale work. The workspace keeps whatever of it is still good."""
        if self._task:
            self._task.cancel()
        self._task = self._client.spawn(self._run())

    async def _run(self) -> None:
        session = self._session
        whole = session.checked_bases()
        bases = [base for base in session.bases.values() if base.documents or base in whole]
        files = {
            base: {
                *filter(base.serves, base.documents),
                *(base.workspace.files if base in whole else ()),
                *(base.texts.suites.texts if base in whole else ()),
            }
            for base in bases
        }
        for path in self._published.keys() - {p for paths in files.values() for p in paths}:
            self._withdraw(path)
        self._checked = {base: seen for base, seen in self._checked.items() if base in files}
        stale = [base for base in bases if self._checked.get(base, (-1,))[0] != base.revision]
        queue = [(base, path) for base in stale for path in files[base]]

        edited = [(base, path) for base, path in queue if self._is_edited(base, path)]
        small = {base for base, _ in edited if base in whole and base.size() <= SMALL}
        await self._check([(b, p) for b in small for p in b.workspace.files], publish=False)
        await self._check(edited)
        await asyncio.sleep(PAUSE)
        await self._check(queue)
        # Some findings, such as an unused attribute, come only once every file is checked.
        await self._check(queue)
        if self._progress:
            self._progress.end()
            self._progress = None
        for base in stale:
            if self._checked.get(base, (-1, -1))[1] != base.grammar_revision:
                self._client.notify("ucg/didChangeGrammar", {"root": str(base.root)})
                self._redecorate(base)
            if any(survey.revision != base.revision for survey in base.surveys.values()):
                self._client.refresh(lsp.WORKSPACE_CODE_LENS_REFRESH)
            self._checked[base] = base.revision, base.grammar_revision
            if base.documents and not base.warm:
                base.warm = True
                self._client.spawn(_warm(base))

    def _redecorate(self, base: Base) -> None:
        """Colours and hints follow the model and the locale; the editor knows of its own edits."""
        model = base.workspace.path_of("model")
        basis = hash((model and base.workspace.text(model), base.locale, base.configuration))
        if base.decorated not in (None, basis):
            self._client.refresh()
        base.decorated = basis

    def _is_edited(self, base: Base, path: Path) -> bool:
        last = self._published.get(path)
        return path in base.documents and (not last or last.edition != self._edition(base, path))

    def _edition(self, base: Base, path: Path) -> object:
        document = base.documents.get(path)
        return document and (document, document.version)

    async def _check(self, queue: Sequence[tuple[Base, Path]], publish: bool = True) -> None:
        sizes = {path: base.size(path) + 1 for base, path in queue}
        done, total = 0, sum(sizes.values())
        for base, path in sorted(queue, key=lambda f: (f[1] not in f[0].documents, sizes[f[1]])):
            view = self._session.view(base, path)
            try:
                while not view.is_companion and (share := base.workspace.work(path, SLICE)) < 1:
                    self._report(base, path, (done + share * sizes[path]) / total)
                    await asyncio.sleep(0)
                items = self._items(view) if publish else []
            except Exception as error:  # a fault of ours costs one file its diagnostics, not all
                logger.exception("Checking %s failed", path)
                items = [diagnostics.fault(view, error)]
            if publish:
                self._publish(base, path, items)
            done += sizes[path]
            await asyncio.sleep(0)

    def _items(self, view: View) -> list[dict[str, Any]]:
        found, last = findings(view), self._converted.get(view.path)
        if not last or last.found is not found or last.locale != view.locale:
            last = _Converted(found, view.locale, diagnostics.items(view, found))
            self._converted[view.path] = last
        return last.items

    def _report(self, base: Base, path: Path, share: float) -> None:
        if not self._progress:
            self._progress = Progress(self._client, message("server.checking").text(base.locale))
        self._progress.report(f"{base.root.name}/{path.name}", share)

    def _publish(self, base: Base, path: Path, items: list[dict[str, Any]]) -> None:
        new = _Published(self._session.uris.uri(path), self._edition(base, path), items)
        old = self._published.get(path)
        if old and unquote(old.uri).lower() != unquote(new.uri).lower():
            self._withdraw(path)
            old = None
        self._published[path] = new
        if items != (old.items if old else []) or (new.edition and (not old or new != old)):
            params: dict[str, Any] = {"uri": new.uri, "diagnostics": items}
            if path in base.documents:
                params["version"] = base.documents[path].version
            self._client.notify(lsp.TEXT_DOCUMENT_PUBLISH_DIAGNOSTICS, params)

    def _withdraw(self, path: Path) -> None:
        old = self._published.pop(path)
        self._converted.pop(path, None)
        if old.items:
            params = {"uri": old.uri, "diagnostics": []}
            self._client.notify(lsp.TEXT_DOCUMENT_PUBLISH_DIAGNOSTICS, params)
