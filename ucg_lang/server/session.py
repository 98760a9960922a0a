"""The open documents, their knowledge bases and the editor's settings."""

from __future__ import annotations

import asyncio
from collections.abc import Callable, Mapping, Sequence
from contextlib import suppress
from pathlib import Path
from typing import Any, TypeVar

from lsprotocol import types as lsp

from ucg_lang.locales import language, system_language
from ucg_lang.server.bases import Base, Document, Survey, discover
from ucg_lang.server.client import Client
from ucg_lang.server.pool import Pool
from ucg_lang.server.positions import Text
from ucg_lang.server.uris import Uris
from ucg_lang.server.views import COMPANIONS, SENTENCES, View
from ucg_lang.server.worker import Call, Job
from ucg_lang.workspace import bundled_kbase, find_kbase
from ucg_lang.workspace.settings import checked, load_settings
from ucg_parser.errors import UcgError
from ucg_parser.messages import message

T = TypeVar("T")

SETTLE = 0.7  # seconds without an edit before slow work that nobody asked for begins

_CLIENT_SECTIONS = ("server", "trace", "panel")  # of the editors' own settings under `ucg`


class Session:
    def __init__(self, client: Client) -> None:
        self.client = client
        self.uris = Uris()
        self.folders: list[Path] = []
        self.bases: dict[Path, Base] = {}
        self.found: list[Path] = []  # the roots in the editor's folders
        self.editor_locale = system_language()
        self.settings: dict[str, Any] = {}
        self.on_change: Callable[[], None] = lambda: None
        # Apart, so that an outline never waits for a sentence.
        self.parsers, self.readers = Pool(3), Pool(2)
        self.running: set[asyncio.Task[Any]] = set()  # what `ucg.stop` stops
        self._documents: dict[str, Document] = {}
        self._section: object = None
        self._roots: list[Path] = []  # as last searched; one may lose its model and get it back
        self._search: asyncio.Task[None] | None = None

    # Documents

    def open(self, item: lsp.TextDocumentItem) -> None:
        if path := self.uris.path(item.uri):
            text = Text(item.text, self.client.abilities.encoding)
            old = self._documents.get(item.uri)
            document = self._documents[item.uri] = Document(item.uri, path, item.version, text)
            if old and old.base:
                document.base, document.guest = old.base, old.guest
            self._place(document)
            self.on_change()

    def change(
        self, uri: str, version: int, changes: Sequence[lsp.TextDocumentContentChangeEvent]
    ) -> None:
        if not (document := self.document(uri)):
            return
        document.version = version
        for change in changes:
            if isinstance(change, lsp.TextDocumentContentChangePartial):
                document.text.replace(*document.text.span(change.range), change.text)
            else:
                document.text = Text(change.text, self.client.abilities.encoding)
        if document.base:
            document.base.put(document)
            self.on_change()

    def close(self, uri: str) -> None:
        if not (document := self.document(uri)):
            return
        del self._documents[document.uri]
        self._leave(document)
        # The same file may still be open under another name.
        if twin := self.document(uri):
            self._place(twin)
        self._release()
        self.on_change()

    def document(self, uri: str) -> Document | None:
        if uri in self._documents:
            return self._documents[uri]
        path = self.uris.path(uri)
        return next((d for d in self._documents.values() if d.path == path), None)

    def view(self, base: Base, path: Path) -> View:
        kind, abilities = base.kind_of(path) or "", self.client.abilities
        return View(base.workspace, path, kind, base.texts, self.uris, abilities, base.locale)

    def locate(self, uri: str) -> tuple[Base, Path] | None:
        """The base of an open document, or of an unopened file that is part of one."""
        if document := self.document(uri):
            if document.base and document.base.documents.get(document.path) is not document:
                self._place(document)
                self.on_change()
            base = document.base
            return (base, document.path) if base and base.serves(document.path) else None
        if (path := self.uris.path(uri)) and (root := find_kbase(path)):
            base = self._base(root)
            return (base, path) if base.serves(path) else None
        return None

    def _place(self, document: Document) -> None:
        base, guest = self._home(document)
        if base is not document.base:
            self._leave(document)
        document.base, document.guest = base, guest
        if base:
            self.uris.prefer(document.path, document.uri)
            base.put(document)

    def _leave(self, document: Document) -> None:
        if document.base and document.base.documents.get(document.path) is document:
            document.base.remove(document.path)
            self.uris.prefer(document.path, None)

    def _home(self, document: Document) -> tuple[Base | None, bool]:
        path = document.path
        if document.base and not document.guest:
            return document.base, False  # even if its model has gone, as in a switch of branch
        if root := find_kbase(path):
            base = self._base(root)
            return base if base.kind_of(path) else None, False
        if COMPANIONS.get(path.suffix.lower()) == SENTENCES:
            roots = [base.root for base in self.checked_bases()]
            return self._base(roots[0] if len(roots) == 1 else bundled_kbase()), True
        return None, False

    # Knowledge bases

    def base_for(self, uri: str | None) -> Base:
        """The base that a command means."""
        if uri and (document := self.document(uri)) and document.base:
            return document.base
        if uri and (path := self.uris.path(uri)):
            if root := find_kbase(path):
                return self._base(root)
            if COMPANIONS.get(path.suffix.lower()) == SENTENCES and len(self.checked_bases()) > 1:
                return self._base(bundled_kbase())
        return next(iter(self.checked_bases()), None) or self._base(bundled_kbase())

    def checked_bases(self) -> list[Base]:
        """Those in the editor's folders, then those that only have a file open."""
        roots = [r for r, b in self.bases.items() if any(not d.guest for d in b.documents.values())]
        return [self._base(root) for root in dict.fromkeys([*self.found, *roots])]

    def search(self) -> None:
        """Start looking through the editor's folders for bases."""
        self._search = self.client.spawn(self._look())

    async def searched(self) -> None:
        while self._search and not self._search.done():
            await asyncio.wait([self._search])

    async def _look(self) -> None:
        roots = await asyncio.to_thread(discover, self.folders)
        if self._search is asyncio.current_task():
            self._roots = roots
            self.refresh()

    def refresh(self) -> None:
        """Catch up with the disk."""
        before = self._state()
        self.found = [root for root in self._roots if find_kbase(root) == root]
        for document in self._documents.values():
            if self._home(document) != (document.base, document.guest):
                self._place(document)
        self._release()
        for base in self.bases.values():
            if base.workspace.refresh():
                base.touch()
            if base.texts.suites.refresh():
                base.touch(grammar=False)
            self._configure(base)
        if self._state() != before:
            self.on_change()

    def _state(self) -> dict[Base, int]:
        checked = self.checked_bases()
        return {b: b.revision for b in self.bases.values() if b.documents or b in checked}

    def _base(self, root: Path) -> Base:
        if root not in self.bases:
            self.bases[root] = Base(root, self.client.abilities.encoding)
            self._configure(self.bases[root])
        return self.bases[root]

    def _release(self) -> None:
        """Forget the bases that only a command or a closed document had need of."""
        self.bases = {r: b for r, b in self.bases.items() if b.documents or r in self.found}

    # Settings

    def configure(self, section: object) -> None:
        """Take the editor's `ucg` section. What is wrong in it is named, and left out."""
        if section == self._section:
            return
        self._section, self.settings, faults = section, {}, []
        for name, value in section.items() if isinstance(section, Mapping) else ():
            parts = value.items() if isinstance(value, Mapping) else [(None, value)]
            for key, part in parts if name.split(".")[0] not in _CLIENT_SECTIONS else ():
                try:
                    self.settings |= checked({f"{name}.{key}" if key else name: part})
                except UcgError as error:
                    faults.append(error.message)
        self.client.connection.locale = language(self.settings.get("locale", self.editor_locale))
        for fault in faults:
            self.client.show(message("server.bad_setting", cause=fault), lsp.MessageType.Warning)
        self.refresh()

    def _configure(self, base: Base) -> None:
        before = base.configuration, base.bad_settings, base.locale
        try:
            base.configuration, base.bad_settings = load_settings(base.root, self.settings), None
        except UcgError as error:
            base.configuration, base.bad_settings = None, error.message
        chosen = base.configuration and base.configuration.locale
        base.locale = chosen or self.client.connection.locale
        if (base.configuration, base.bad_settings, base.locale) != before:
            base.touch()
        if base.bad_settings and base.bad_settings != before[1]:
            self.client.show(base.bad_settings.text(base.locale), lsp.MessageType.Error)

    # Workers

    async def run(
        self, base: Base, function: Callable[[Call], T], argument: object, parses: bool = True
    ) -> T:
        """Call a top-level function in a worker, over the base as the editor has it now."""
        buffers = {path: document.text.string for path, document in base.documents.items()}
        settings = self.settings | {"locale": base.locale}
        job = Job(function, argument, base.root, buffers, settings, parses)
        result: T = await (self.parsers if parses else self.readers).run(job)
        return result

    def survey(self, base: Base, function: Callable[[Call], T]) -> T | None:
        """A function's last result over the base, for lenses that need sentences parsed.

        If that is stale, it is run again in a worker, and the editor is then told to ask anew.
        """
        survey = base.surveys.setdefault(function, Survey())

        async def renew() -> None:
            await asyncio.sleep(SETTLE)
            with suppress(UcgError):
                result = await self.run(base, function, None)
                if result != survey.result:
                    survey.result = result
                    self.client.refresh(lsp.WORKSPACE_CODE_LENS_REFRESH)

        if survey.revision != base.revision:
            survey.revision, survey.task = base.revision, self.client.spawn(renew())
        last: T | None = survey.result
        return last
