"""What a feature sees of a knowledge base, in the server or in a worker."""

from __future__ import annotations

from dataclasses import dataclass
from pathlib import Path

from lsprotocol import types as lsp

from ucg_lang.server.client import Abilities
from ucg_lang.server.positions import Text
from ucg_lang.server.uris import Uris
from ucg_lang.suites.files import SavedSuites, is_suite
from ucg_lang.workspace import Workspace
from ucg_lang.workspace.encodings import Encoding, read_file
from ucg_lang.workspace.spy import SPY_FILE
from ucg_parser.source import Span

SENTENCES, SUITE = "sentences", "suite"
# Documents that use a knowledge base without being a part of it.
COMPANIONS = {".stx": SENTENCES, ".ucgtest": SUITE}


class Texts:
    """Each file's text with its lines indexed: the editor's if it is open, else the disk's."""

    def __init__(self, workspace: Workspace, encoding: str) -> None:
        self.open: dict[Path, Text] = {}
        self.suites = SavedSuites(workspace.root)
        self._workspace = workspace
        self._encoding = encoding
        self._spy = workspace.root / SPY_FILE
        self._saved: dict[Path, Text] = {}

    def __getitem__(self, path: Path) -> Text:
        if path in self.open:
            self._saved.pop(path, None)
            return self.open[path]
        string = self.suites.texts.get(path)
        if string is None:
            string = read_file(path).text if path == self._spy else self._workspace.text(path)
        if path not in self._saved or self._saved[path].string is not string:
            self._saved[path] = Text(string, self._encoding)
        return self._saved[path]

    def encoding(self, path: Path) -> Encoding:
        """How a file is saved on disk."""
        own = path in self._workspace.files
        return self._workspace.encoding(path) if own else read_file(path).encoding

    def companions(self) -> dict[Path, str]:
        """The suites and spy.txt, which name the base's labels and rules."""
        paths = {*self.suites.texts, *filter(is_suite, self.open)}
        paths |= {self._spy} if self._spy.is_file() else set()
        return {path: self[path].string for path in sorted(paths)}


@dataclass(frozen=True)
class View:
    """One file, and through it the others."""

    workspace: Workspace
    path: Path
    kind: str  # the workspace's name for the file, or a companion's
    texts: Texts
    uris: Uris
    abilities: Abilities
    locale: str

    @property
    def text(self) -> Text:
        return self.texts[self.path]

    @property
    def is_companion(self) -> bool:
        return self.kind in COMPANIONS.values()

    def range(self, path: Path, span: Span) -> lsp.Range:
        return self.texts[path].range(span)

    def location(self, path: Path, span: Span) -> lsp.Location:
        return lsp.Location(self.uris.uri(path), self.range(path, span))
