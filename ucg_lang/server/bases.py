"""A knowledge base as the server holds it, and finding those in the editor's folders."""

from __future__ import annotations

import asyncio
import os
import time
from collections import deque
from collections.abc import AsyncIterator, Iterable
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path
from typing import Any, TypeVar

from ucg_lang.server.connection import Outdated
from ucg_lang.server.positions import Text
from ucg_lang.server.views import COMPANIONS, Texts
from ucg_lang.workspace import Workspace, find_kbase
from ucg_lang.workspace.settings import Configuration
from ucg_parser.messages import Message, message

T = TypeVar("T")

SLICE = 0.006  # seconds of other work for which a request may have to wait

# Someone may open their home folder. A base beyond these is still found when a file of it opens.
SEARCH_DEPTH = 4
SEARCH_FOLDERS = 2000
_SKIPPED = {"node_modules", "site-packages", "__pycache__"}


@dataclass(eq=False)
class Document:
    uri: str
    path: Path
    version: int
    text: Text
    base: Base | None = None
    guest: bool = False  # sentences that lie in no base, and borrow one


@dataclass
class Survey:
    """The last result of slow work over a whole base."""

    revision: int = -1  # of the base, when the work was last started
    result: Any = None
    task: asyncio.Task[None] | None = None


class Base:
    def __init__(self, root: Path, encoding: str) -> None:
        self.root = root
        self.workspace = Workspace(root)
        self.texts = Texts(self.workspace, encoding)
        self.documents: dict[Path, Document] = {}
        self.configuration: Configuration | None = None
        self.bad_settings: Message | None = None
        self.locale = "en"
        self.revision = 0  # counts every change
        self.grammar_revision = 0  # counts those that may change a parse
        self.decorated: int | None = None  # a hash of what the editor's colours and hints rest on
        self.warm = False
        self.colours: dict[Path, dict[Any, Any]] = {}  # semantic tokens, by record
        self.surveys: dict[object, Survey] = {}

    def kind_of(self, path: Path) -> str | None:
        return self.workspace.kind_of(path) or COMPANIONS.get(path.suffix.lower())

    def serves(self, path: Path) -> bool:
        """Not a file that is passed over for another of the same role."""
        companion = path in self.documents and path.suffix.lower() in COMPANIONS
        return companion or path in self.workspace.files

    def size(self, path: Path | None = None) -> int:
        """Roughly the characters in a file or in all, found without reading any."""
        if path is None:
            return sum(map(self.size, self.workspace.files))
        if path in self.documents:
            return len(self.documents[path].text.string)
        try:
            return path.stat().st_size
        except OSError:
            return 0

    def put(self, document: Document) -> None:
        """Take a document that has opened or changed."""
        path = document.path
        self.documents[path], self.texts.open[path] = document, document.text
        if own := bool(self.workspace.kind_of(path)):
            self.workspace.set_buffer(path, document.text.string)
        self.touch(grammar=own)

    def remove(self, path: Path) -> None:
        del self.documents[path], self.texts.open[path]
        self.colours.pop(path, None)
        if own := bool(self.workspace.kind_of(path)):
            self.workspace.close_buffer(path)
        self.touch(grammar=own)

    async def paced(self, items: Iterable[T]) -> AsyncIterator[T]:
        """Go through them with other requests in between, for as long as nothing changes."""
        revision, pause = self.revision, time.monotonic() + SLICE
        for item in items:
            yield item
            if time.monotonic() > pause:
                await asyncio.sleep(0)
                if self.revision != revision:
                    raise Outdated(message("server.outdated"))
                pause = time.monotonic() + SLICE

    def touch(self, grammar: bool = True) -> None:
        self.revision += 1
        self.grammar_revision += grammar
        for survey in self.surveys.values():
            if survey.task:
                survey.task.cancel()


def discover(folders: Iterable[Path]) -> list[Path]:
    """The bases at, above and below the folders, the shallowest first."""
    roots = []
    for folder in folders:
        roots.append(find_kbase(folder))
        queue = deque([(folder, 0)])
        for _ in range(SEARCH_FOLDERS):
            if not queue:
                break
            here, depth = queue.popleft()
            with suppress(OSError), os.scandir(here) as listing:
                entries = sorted(listing, key=lambda entry: entry.name)
                if any(entry.name.lower() in ("model", "model.txt") for entry in entries):
                    roots.append(find_kbase(here))
                if depth < SEARCH_DEPTH:
                    queue += [(Path(e.path), depth + 1) for e in entries if _is_searched(e)]
    return [root for root in dict.fromkeys(roots) if root]


def _is_searched(entry: os.DirEntry[str]) -> bool:
    hidden = entry.name.startswith(".") or entry.name in _SKIPPED
    return not hidden and entry.is_dir(follow_symlinks=False)
