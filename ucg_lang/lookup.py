"""Finding records by word, by rule title and by full text."""

from __future__ import annotations

import re
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path
from typing import TYPE_CHECKING, Any

from ucg_lang.syntax.tokens import COMMENT
from ucg_lang.workspace.encodings import LINE_END
from ucg_parser.source import Location

if TYPE_CHECKING:
    from ucg_lang.syntax.records import Record
    from ucg_lang.workspace import Workspace

_BLANK_LINE = re.compile(r"(?>\r\n|\r|\n)[ \t]*(?>\r\n|\r|\n)")
_ONLY_COMMENTS = re.compile(rf"(?:\s|{COMMENT})*+", re.DOTALL)


@dataclass(frozen=True, slots=True)
class Match:
    kind: str  # `entry`, `sense`, `rule`, or another kind of record
    name: str  # the word or the title
    text: str
    source: Location

    def to_json(self) -> dict[str, Any]:
        source = self.source.to_json()
        return {"kind": self.kind, "name": self.name, "text": self.text, "source": source}


def by_word(workspace: Workspace, word: str) -> Iterator[Match]:
    """Each entry with its senses and local rules, then the word's lines in `lexicons/`."""
    for path, entry in workspace.entries(word):
        end = entry.end
        while (part := workspace.record_at(path, end)) and part.end > end and part.kind != "entry":
            end = part.end
        yield _own_text(workspace, path, "entry", word, entry.start, end)
    for path, kind in workspace.files.items():
        if kind == "lexicon":
            pattern = rf"(?<![^\r\n])[ \t]*{re.escape(word)}[^\S\r\n][^\r\n]*"
            for line in re.finditer(pattern, workspace.text(path)):
                yield _match(workspace, path, kind, word, *line.span())


def by_title(workspace: Workspace, title: str) -> Iterator[Match]:
    for path in workspace.files:
        for _, record in _holding(workspace, path, title):
            if record.kind.endswith("rule") and record.head and record.head[0] == title:
                yield _own_text(workspace, path, record.kind, title, record.start, record.end)


def by_text(workspace: Workspace, wanted: str) -> Iterator[Match]:
    for path, kind in workspace.files.items():
        text = workspace.text(path)
        done = 0
        for offset, record in _holding(workspace, path, wanted):
            if offset < done:
                continue
            if record.head or record.kind.endswith("rule"):
                name = record.word if record.kind == "sense" else record.head and record.head[0]
                yield _match(workspace, path, record.kind, name or "", record.start, record.end)
                done = record.end
            else:  # the model and the word lists are read line by line
                start = max(text.rfind(end, done, offset) for end in "\r\n") + 1
                done = end.start() if (end := LINE_END.search(text, offset)) else len(text)
                yield _match(workspace, path, kind, "", start, done)


def _holding(workspace: Workspace, path: Path, wanted: str) -> Iterator[tuple[int, Record]]:
    """The records that hold a text: once each if they have a name, else at every place."""
    text = workspace.text(path)
    offset = text.find(wanted) if wanted else -1
    while offset >= 0:
        record = workspace.record_at(path, offset)
        if record:
            yield offset, record
        offset = text.find(wanted, record.end if record and record.head else offset + 1)


def _own_text(
    workspace: Workspace, path: Path, kind: str, name: str, start: int, end: int
) -> Match:
    """Comments that a blank line sets apart are about the next record."""
    text = workspace.text(path)
    gaps = (gap.start() for gap in _BLANK_LINE.finditer(text, start, end))
    end = next((gap for gap in gaps if _ONLY_COMMENTS.fullmatch(text, gap, end)), end)
    return _match(workspace, path, kind, name, start, end)


def _match(workspace: Workspace, path: Path, kind: str, name: str, start: int, end: int) -> Match:
    text = workspace.text(path)[start:end].rstrip()
    return Match(kind, name, text, workspace.locate(path, (start, start + len(text))))
