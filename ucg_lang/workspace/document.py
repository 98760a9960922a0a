"""One file of a knowledge base, and how far it has been checked."""

from __future__ import annotations

import time
from collections.abc import Callable, Iterator
from itertools import count
from pathlib import Path
from typing import cast

from ucg_lang.compiler.blocks import check_block
from ucg_lang.compiler.kinds import FileKind
from ucg_lang.compiler.model import ModelTable
from ucg_lang.compiler.summary import Summary
from ucg_lang.syntax.findings import Finding
from ucg_lang.syntax.records import head
from ucg_lang.workspace import cache
from ucg_lang.workspace.diagnostics import Diagnostic, Related
from ucg_lang.workspace.encodings import Encoding, misdecoded, read_file
from ucg_lang.workspace.layout import Layout
from ucg_lang.workspace.totals import Adder, Totals
from ucg_parser.errors import UcgError
from ucg_parser.messages import Message, message
from ucg_parser.source import Span

_versions = count()
_MANY = 20  # unchecked entries, from which sharing their pieces pays
_OTHER_PLACE = message("checks.other_place")


class Document:
    def __init__(self, path: Path, kind: FileKind) -> None:
        self.path, self.kind = path, kind
        self.text = ""
        self.encoding = Encoding()
        self.fault: Finding | None = None  # one that makes the whole text untrustworthy
        self.in_editor = False
        self.version = next(_versions)  # changes with the text, and with the model
        self._layout: Layout | None = None
        self._summaries: list[Summary | None] = []
        self._fingerprint: str | None = None
        self._unchecked = self._cursor = 0
        self._screen: Callable[[str], Summary] | None = None
        self._totals: Totals | None = None
        self._adder = Adder()
        self._stored = False
        self._costly = False  # worth storing even if the text is not saved

    def read(self) -> bool:
        """Take the text from the disk. Returns whether it differs."""
        self.in_editor = False
        try:
            text, self.encoding, fault = read_file(self.path)
        except UcgError as error:
            code = "limit" if error.message.key == "files.too_large" else "file"
            return self._replace("", Finding((0, 0), code, error.message))
        return self._replace(text, fault and _encoding_fault(*fault))

    def edit(self, text: str) -> bool:
        self.in_editor = True
        fault = misdecoded(text)
        return self._replace(text, fault and _encoding_fault(*fault))

    def _replace(self, text: str, fault: Finding | None) -> bool:
        if text == self.text and fault == self.fault:
            return False
        if fault or self.fault or self._layout is None or self.kind.boundary is None:
            self._layout = self._fingerprint = None
        else:
            old = self._layout
            self._layout, gone, come = old.edited(text)
            if self._fingerprint is not None:
                known = {old.block(index): self._summaries[index] for index in gone}
                new = [known.get(self._layout.block(index)) for index in come]
                place = slice(gone.start, gone.stop)
                self._unchecked += new.count(None) - self._summaries[place].count(None)
                self._summaries[place] = new
                self._cursor = min(self._cursor, gone.start)
        self.text, self.fault = text, fault
        self._changed()
        return True

    def _changed(self) -> None:
        self.version, self._totals, self._stored = next(_versions), None, False

    @property
    def layout(self) -> Layout:
        if self._layout is None:
            self._layout = Layout.of(str(self.path), self.kind, self.text)
        return self._layout

    def is_checked(self, model: ModelTable) -> bool:
        return self._fingerprint == model.fingerprint and not self._unchecked

    def check(self, model: ModelTable, deadline: float = float("inf")) -> float:
        """Check blocks until the deadline of `time.monotonic`, and return the share done."""
        if self._fingerprint != model.fingerprint:
            self._begin(model)
        if self._unchecked > _MANY and self.kind.is_dictionary and self._screen is None:
            from ucg_lang.compiler.screen import Screen

            self._screen = Screen(self.kind, model).check
        summaries, screen = self._summaries, self._screen
        while self._unchecked:
            index = self._cursor = summaries.index(None, self._cursor)
            block = self.layout.block(index)
            summaries[index] = screen(block) if screen else check_block(block, self.kind, model)
            self._unchecked -= 1
            if self._unchecked and time.monotonic() >= deadline:
                return 1 - self._unchecked / len(summaries)
        self._screen, self._cursor = None, len(summaries)
        if not self.in_editor or self._costly:
            self.store(model)
        return 1.0

    def _begin(self, model: ModelTable) -> None:
        self._changed()
        skipped = bool(self.fault) or self.kind.name == "model"  # the model checks itself
        cached = None if skipped else cache.load(str(self.path), model.fingerprint)
        if skipped:
            self._summaries, self._stored = [], True
        elif cached and cached.digest == cache.digest(self.text):
            self._layout = self._layout or Layout(
                str(self.path), self.kind, self.text, *cached[1:4]
            )
            self._summaries, self._stored = [*cached.summaries], True
        else:
            known = dict(zip(cached.blocks, cached.summaries, strict=True)) if cached else {}
            layout = self.layout
            self._summaries = [
                known.get(cache.digest(layout.block(index))) if known else None
                for index in range(len(layout.starts))
            ]
        self._fingerprint, self._screen = model.fingerprint, None
        self._unchecked, self._cursor = self._summaries.count(None), 0
        self._costly = self._unchecked > _MANY

    def store(self, model: ModelTable) -> None:
        self._costly = False
        if not self._stored and self._summaries:
            self._stored = True  # whether or not it works: a full disk is not tried at every call
            cache.store(self.layout, model.fingerprint, self.summaries)

    @property
    def summaries(self) -> list[Summary]:
        """Once the file is checked. Empty if it has a fault."""
        return cast("list[Summary]", self._summaries)

    @property
    def totals(self) -> Totals:
        if self._totals is None:
            starts = self.layout.starts if self._summaries else []
            self._totals = self._adder.add(starts, self.summaries)
        return self._totals

    def diagnostics(self) -> Iterator[Diagnostic]:
        """Those that depend on no other file but the model."""
        if self.fault:
            yield self.place(self.fault._replace(harmless=self.kind.harmless))
            return
        for start, finding in self.totals.findings:
            yield self.place(finding, start)
        layout = self.layout
        for word, later in layout.later_entries.items():
            said = message("checks.same_word", name=word)
            first = self._word_span(layout.first_entries[word])
            for index in later:
                yield self.place(Finding(self._word_span(index), "redundant", said, related=first))

    def _word_span(self, index: int) -> Span:
        found = head(self.text, self.layout.starts[index])
        return found[1] if found else (0, 0)

    def place(
        self, finding: Finding, offset: int = 0, related: tuple[Related, ...] = ()
    ) -> Diagnostic:
        (start, end), code, said, replacement, other, _ = finding
        if other:
            related = (self.related((other[0] + offset, other[1] + offset)),)
        span, where = (start + offset, end + offset), self.layout.locate
        return Diagnostic(
            self.path, span, where, finding.severity, code, said, related, replacement
        )

    def related(self, span: Span) -> Related:
        return Related(self.path, span, self.layout.locate(span), _OTHER_PLACE)


def _encoding_fault(offset: int, said: Message) -> Finding:
    return Finding((offset, offset + 1), "encoding", said)
