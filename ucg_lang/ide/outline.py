"""The first line of a rule and the extent of an entry, found without checking anything."""

from __future__ import annotations

import re
from collections.abc import Iterator
from functools import lru_cache
from pathlib import Path
from typing import TYPE_CHECKING, NamedTuple
from weakref import WeakKeyDictionary

from ucg_lang.compiler.model import ValueInfo
from ucg_lang.ide.names import moved, records_holding
from ucg_lang.syntax.records import Boundary, Record
from ucg_lang.syntax.tokens import COMMENT, NAME, SPACE, STRING
from ucg_lang.workspace.encodings import LINE_END
from ucg_parser.source import Span

if TYPE_CHECKING:
    from ucg_lang.workspace import Workspace

DICTIONARIES = ("dictn", "dictnref")
# Editors ask for the outline and the folds after every edit, and show only some thousands.
MAX_OUTLINED_RECORDS = 10_000

_GAP = rf"(?:{SPACE}|{COMMENT})*+"
_LABEL = re.compile(rf"..{_GAP}\{{(?:{STRING}|[^{{}}\"])*+\}}{_GAP}({NAME}|{STRING})", re.DOTALL)
_HEADING_END = Boundary(r"::|\|\||=>|\$|\bIF\b")
_COMMENT_OR_STRING = re.compile(f"({STRING})|{COMMENT}", re.DOTALL)
_PIECE = re.compile(rf"({COMMENT})|(?:{STRING}|[^\s\x1a/\"]|/(?!\*))++|\S", re.DOTALL)
_rules: WeakKeyDictionary[Workspace, dict[Path, tuple[str, list[Record]]]] = WeakKeyDictionary()


class Heading(NamedTuple):
    """Of a rule or a sense. Offsets count from the start of the record."""

    label: str
    label_span: Span
    text: str  # a rule's production or a sense's label, on one line
    end: int


@lru_cache(maxsize=20_000)
def heading(text: str) -> Heading | None:
    match = _LABEL.match(text)
    if not match:
        return None
    end = next(_HEADING_END.find(text, match.end()), len(text))
    written = _COMMENT_OR_STRING.sub(lambda found: found[1] or " ", text[match.start(1) : end])
    written = " ".join(written.replace("->", " -> ", 1).split())
    return Heading(match[1].strip('"'), match.span(1), written, end)


@lru_cache(maxsize=2048)
def code_end(text: str) -> int:
    """Where a record ends, with any comment on its last line but not those below."""
    if "/*" not in text:
        return len(text.rstrip())
    end = 0
    for piece in _PIECE.finditer(text):
        if not piece[1] or (end and not LINE_END.search(text, end, piece.start())):
            end = piece.end()
    return end


def line_before(text: str, offset: int) -> str:
    """What stands before an offset on its line, if that is no more than a screen is wide."""
    return LINE_END.split(text[max(offset - 200, 0) : offset])[-1]


def indentation(text: str, record: Record) -> int:
    """The deeper of a record's and the next one's. A comment that is deeper still is its own."""
    own = line_before(text, record.start)
    following = line_before(text, record.end) if record.end < len(text) else ""
    if following.strip():
        return len(text)  # the comments lead up to a record on their own line
    return max(len(own) if own.isspace() else 0, len(following))


def extent(record: Record) -> Span:
    return record.start, record.start + code_end(record.text)


def rules(workspace: Workspace) -> Iterator[tuple[Path, Record]]:
    """The global rules, then the local rules of the dictionaries."""
    for path in filter(None, map(workspace.path_of, ("prsrbase", *DICTIONARIES))):
        yield from ((path, record) for record in rules_in(workspace, path))


def rules_in(workspace: Workspace, path: Path) -> list[Record]:
    known, text = _rules.setdefault(workspace, {}), workspace.text(path)
    if path not in known or known[path][0] is not text:
        held = records_holding(workspace, path, "&")  # one character is found several times faster
        known[path] = text, [record for record in held if record.kind == "rule"]
    return known[path][1]


def builders(workspace: Workspace, label: ValueInfo) -> Iterator[tuple[Path, Record, Span]]:
    """The rules that build a label, and where each writes it."""
    source = workspace.model().source
    for path, record in rules(workspace) if source else ():
        found = heading(record.text)
        if found and source and source.labels.get(found.label) is label:
            yield path, record, moved(found.label_span, record.start)
