"""A knowledge base as it stands now: its files, with the editor's unsaved text laid over them."""

from __future__ import annotations

import os
import time
from collections.abc import Callable, Iterator, Mapping
from operator import attrgetter
from pathlib import Path
from typing import Any, TypeVar, cast

from ucg_lang.compiler.analysis import Analysis
from ucg_lang.compiler.declarations import read_model
from ucg_lang.compiler.kinds import KINDS
from ucg_lang.compiler.model import ModelTable
from ucg_lang.compiler.records import analyse
from ucg_lang.compiler.summary import RuleSummary
from ucg_lang.syntax.findings import Finding
from ucg_lang.syntax.records import Record
from ucg_lang.workspace import assembly, cache, folders
from ucg_lang.workspace.across import Across
from ucg_lang.workspace.diagnostics import Diagnostic
from ucg_lang.workspace.document import Document
from ucg_lang.workspace.encodings import Encoding, read_file
from ucg_parser.errors import UcgError
from ucg_parser.grammar.grammar import Grammar
from ucg_parser.messages import Message, message
from ucg_parser.source import Location, Span

_T = TypeVar("_T")
AnyPath = str | os.PathLike[str]
_Stamp = tuple[int, int, int, int] | None
_NO_MODEL = ModelTable()


class Workspace:
    """Nothing is read or checked until it is asked for, and nothing twice. Not thread-safe."""

    def __init__(self, root: AnyPath) -> None:
        self.root = folders.absolute(root)
        self._on_disk: set[Path] | None = None
        self._buffers: dict[Path, str] = {}
        self._files: dict[Path, str] | None = None
        self._shadowed: dict[Path, Path] = {}
        self._documents: dict[Path, Document] = {}
        self._stamps: dict[Path, _Stamp] = {}
        self._across = Across()
        self._memos: dict[object, tuple[object, Any]] = {}
        self._settled: tuple[ModelTable, list[Document]] | None = None  # until any text changes

    @property
    def files(self) -> Mapping[Path, str]:
        """The kind of each file, the model first."""
        if self._files is None:
            if self._on_disk is None:
                self._on_disk = set(folders.list_files(self.root))
            self._files, self._shadowed = folders.choose(
                self.root, {*self._on_disk, *self._buffers}
            )
            for path in self._documents.keys() - self._files.keys():
                del self._documents[path]
                self._memos.pop(path, None)
        return self._files

    def kind_of(self, path: AnyPath) -> str | None:
        """The kind of file that this is, or would be if it were created."""
        return folders.kind_of(self.root, self._own(path))

    def path_of(self, kind: str) -> Path | None:
        return next((path for path, other in self.files.items() if other == kind), None)

    def text(self, path: AnyPath) -> str:
        return self._document(path).text

    def encoding(self, path: AnyPath) -> Encoding:
        """How the file is saved on disk."""
        document = self._document(path)
        if document.in_editor and document.path.is_file():
            return read_file(document.path).encoding
        return document.encoding

    def set_buffer(self, path: AnyPath, text: str) -> None:
        """Use this text in place of the file's. A path that is not of the base is ignored."""
        path = self._own(path)
        if folders.kind_of(self.root, path):
            self._files = self._files if path in self._buffers else None
            self._buffers[path] = text
            self._settled = None
            if path in self._documents:
                self._documents[path].edit(text)

    def close_buffer(self, path: AnyPath) -> None:
        path = self._own(path)
        if self._buffers.pop(path, None) is not None:
            self._on_disk = self._files = self._settled = None
            if path in self.files and path in self._documents:
                self._read(self._documents[path])

    def refresh(self) -> bool:
        """Follow what has changed on disk, and return whether anything has."""
        before = dict(self.files), self._shadowed
        self._settled = None
        found = set(folders.list_files(self.root))
        if found != self._on_disk:
            self._on_disk, self._files = found, None
        changed = (self.files, self._shadowed) != before
        for path, document in self._documents.items():
            if not document.in_editor and (
                _stamp(path) != self._stamps[path] or not self._stamps[path]
            ):
                changed |= self._read(document)
        return changed

    def model(self) -> ModelTable:
        cache.restore_automaton()
        path = self.path_of("model")
        if path is None or (document := self._document(path)).fault:
            return _NO_MODEL
        key = path, document.text
        return self._memo("model", key, lambda: read_model(document.text, document.layout.locate))

    def work(self, path: AnyPath, seconds: float) -> float:
        """Check more of a file for about this long, and return the share of it that is done."""
        deadline = time.monotonic() + seconds
        return self._document(path).check(self.model(), deadline)

    def diagnostics(self, path: AnyPath | None = None, *, wait: bool = True) -> list[Diagnostic]:
        """Those of one file, or of all, in order. The list is shared: do not change it.

        A few depend on every file. Without `wait`, they are left out until all are checked.
        """
        if path is None:
            if not self.files:
                raise self._no_base()
            return [found for file in self.files for found in self.diagnostics(file)]
        document, model = self._document(path), self.model()
        for file in self.files if wait else (document.path,):
            self._document(file).check(model)
        across = self._checked_across(model).get(document.path, [])
        about_files = [document.place(found) for found in self._about_files(document.path)]

        def gather() -> list[Diagnostic]:
            found = [*about_files, *document.diagnostics(), *across]
            if document.kind.name == "model":
                found += map(document.place, model.findings)
            return sorted(found, key=attrgetter("span", "code"))

        return self._memo(document.path, (document.version, across, about_files), gather)

    def grammar(self) -> Grammar:
        """The records that have no error. It is the same object until one of them changes."""
        model, documents = self._parsed()
        if model.compiled is None:
            path = self.path_of("model")
            if path is None:
                raise self._no_base()
            first = next(d for d in self.diagnostics(path, wait=False) if d.severity == "error")
            line, cause = first.location.line, first.message
            raise UcgError(message("files.unusable_model", path=str(path), line=line, cause=cause))
        key = [document.version for document in documents]
        return self._memo("grammar", key, lambda: assembly.assemble(documents, model))

    def notices(self) -> tuple[Message, ...]:
        """What `grammar` leaves out."""
        model, documents = self._parsed()
        key = [document.version for document in documents]
        return self._memo("notices", key, lambda: tuple(assembly.notices(documents, model)))

    def compile(self) -> None:
        """Check every file, and keep the results on disk for the next process."""
        model = self.model()
        for document in map(self._document, self.files):
            document.check(model)
            document.store(model)

    def records(self, path: AnyPath, span: Span | None = None) -> Iterator[Record]:
        """The records of a file, or those that touch a span."""
        layout = self._document(path).layout
        start, end = span or (0, len(layout.text))
        start = min(start, len(layout.text) - 1)
        for index in range(layout.index_at(start), layout.index_at(end) + 1):
            for record in layout.kind.records(layout.block(index), layout.starts[index]):
                if record.start <= max(end, start) and (start < record.end or not record.text):
                    yield record

    def record_at(self, path: AnyPath, offset: int) -> Record | None:
        """The record that holds the character at the offset; at the end of the text, the last."""
        return next(self.records(path, (offset, offset)), None)

    def rules(self, path: AnyPath) -> list[tuple[int, RuleSummary]]:
        """The titled rules of a file, each with its offset."""
        document = self._document(path)
        document.check(self.model())
        return document.totals.rules

    def words(self, path: AnyPath) -> list[str]:
        """The words of a dictionary's entries, in order."""
        return [word for word in self._document(path).layout.words if word]

    def entries(self, word: str) -> list[tuple[Path, Record]]:
        """Each entry of a word as one record of kind `entry`, its senses and rules included."""
        found = []
        for path, kind in self.files.items():
            if KINDS[kind].is_dictionary:
                layout = self._document(path).layout
                for index in layout.entries(word):
                    found.append(
                        (path, Record("entry", layout.starts[index], layout.block(index), word))
                    )
        return found

    def analyse(self, path: AnyPath, record: Record) -> Analysis:
        """The tree, tokens and resolved names of one of `records(path)`."""
        model = self.model()
        if record.kind == "model":
            return model.analysis or Analysis(occurrences=[])
        origin = self._document(path).layout.origin(record.start, record.end)
        return analyse(record, model, origin, occurrences=True)

    def locate(self, path: AnyPath, span: Span) -> Location:
        return self._document(path).layout.locate(span)

    def _own(self, path: AnyPath) -> Path:
        """The path as this base spells it, though it may have come by way of a link."""
        if isinstance(path, Path) and path in self._documents:
            return path
        path = folders.absolute(path)
        if not path.is_relative_to(self.root):
            root, real = os.path.realpath(self.root), Path(os.path.realpath(path.parent), path.name)
            return self.root / real.relative_to(root) if real.is_relative_to(root) else path
        return path

    def _document(self, path: AnyPath) -> Document:
        path = self._own(path)
        if path not in self.files:
            raise UcgError(message("files.not_in_base", path=str(path), root=str(self.root)))
        if path not in self._documents:
            document = self._documents[path] = Document(path, KINDS[self.files[path]])
            if path in self._buffers:
                document.edit(self._buffers[path])
            else:
                self._read(document)
        return self._documents[path]

    def _read(self, document: Document) -> bool:
        self._stamps[document.path] = _stamp(document.path)  # first, so that no write is missed
        return document.read()

    def _parsed(self) -> tuple[ModelTable, list[Document]]:
        if self._settled is None:
            model = self.model()
            parsed = (path for path, kind in self.files.items() if KINDS[kind].parsed)
            documents = list(map(self._document, parsed)) if model.compiled else []
            for document in documents:
                document.check(model)
            self._settled = model, documents
        return self._settled

    def _checked_across(self, model: ModelTable) -> dict[Path, list[Diagnostic]]:
        opened = (self._documents.get(path) for path in self.files)
        checked = [document for document in opened if document and document.is_checked(model)]
        whole = len(checked) == len(self.files)

        def check() -> dict[Path, list[Diagnostic]]:
            by_file: dict[Path, list[Diagnostic]] = {}
            for found in self._across.check(checked, model, whole=whole):
                by_file.setdefault(found.path, []).append(found)
            return by_file

        return self._memo("across", (whole, [document.version for document in checked]), check)

    def _about_files(self, path: Path) -> Iterator[Finding]:
        """A missing file is reported on the first that there is."""
        for name in ("model", "prsrbase", "dictn") if path == next(iter(self.files)) else ():
            if name not in self.files.values():
                said = message("files.missing", name=name)
                yield Finding((0, 0), "file", said, harmless=name != "model")
        for other, chosen in self._shadowed.items():
            if chosen == path:
                said = message("files.shadowed", other=other.relative_to(self.root).as_posix())
                yield Finding((0, 0), "file", said, harmless=True)

    def _no_base(self) -> UcgError:
        return UcgError(message("files.not_a_base", path=str(self.root), name="model"))

    def _memo(self, name: object, key: object, compute: Callable[[], _T]) -> _T:
        """Only the latest result is kept under a name."""
        if name not in self._memos or self._memos[name][0] != key:
            self._memos[name] = key, compute()
        return cast("_T", self._memos[name][1])


def _stamp(path: Path) -> _Stamp:
    """None for a file so new that another write could leave its times unchanged."""
    try:
        status = path.stat()
    except OSError:
        return None
    if abs(time.time() - status.st_mtime) < 2:
        return None
    return status.st_mtime_ns, status.st_ctime_ns, status.st_size, status.st_ino
