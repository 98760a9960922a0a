"""Sentences that can be parsed from where they are written: in a sentence file or by a rule."""

from __future__ import annotations

import re
from collections.abc import Iterator
from pathlib import Path
from typing import TYPE_CHECKING

from ucg_lang.ide.outline import code_end, indentation, rules_in
from ucg_lang.ide.results import Runnable
from ucg_lang.syntax.records import Record
from ucg_lang.syntax.tokens import COMMENT, STRING
from ucg_lang.workspace.encodings import LINE_END
from ucg_parser.features.attributes import HAN
from ucg_parser.source import Span
from ucg_parser.words.sentences import Separators, split_sentences

if TYPE_CHECKING:
    from ucg_lang.workspace import Workspace

_COMMENTS = re.compile(f"{STRING}|({COMMENT})", re.DOTALL)
_NOTE = re.compile(r"..\s*\{[^{}/]*/(?!\*)([^{}]*)\}")
_MARKED = re.compile(r"(?:\be\.g\.[,:]?|例[如句]?[：:])([^\r\n]*)")
_LISTED = re.compile(r"[^|\s](?:[^|]*[^|\s])?")
_CODE = re.compile(r"[$%=]|\bIF\b")
# Examples are divided by spaces, but not after `~`, and not inside or between brackets.
_BARE = re.compile(r"(?:~\s*)?(?:<[^<>]*>\s+(?=<)|<[^<>]*>|\([^()]*\)\s*(?=~)|~\s*|\S)+")
_ANNOTATION = re.compile(r"(?<=<)[A-Za-z]+|[A-Za-z]+(?=<)|[<>()~*\s]|\?{2,}|,$")


def sentences(text: str, separators: Separators | None = None) -> list[Runnable]:
    found = split_sentences(text, separators or Separators())
    return [Runnable((sentence.start, sentence.end), sentence.text) for sentence in found]


def examples(workspace: Workspace, path: Path) -> list[Runnable]:
    records = rules_in(workspace, path) if path in workspace.files else ()
    return [each for r in records for each in examples_of(workspace, path, r)]


def examples_of(workspace: Workspace, path: Path, rule: Record) -> list[Runnable]:
    """Those marked `e.g.` or `例：` above or in a rule; if there are none, its bare ones."""
    text, title = workspace.text(path), rule.head[0] if rule.head else None
    inside = list(_comments(text, rule.start, rule.start + code_end(rule.text)))
    previous = workspace.record_at(path, rule.start - 1) if rule.start else None
    above = _divide(text, previous)[1] if previous else []
    comments = [*above, *inside, *_divide(text, rule)[0]]
    found = [each for span in comments for each in _marked(text, span)]
    bare = [] if found else inside
    if note := _NOTE.match(text, rule.start, rule.end):
        bare = [note.span(1), *bare]
    found += [each for span in bare for each in _bare(text, span)]
    return [Runnable(span, sentence, title, counter) for span, sentence, counter in sorted(found)]


def _comments(text: str, start: int, end: int) -> Iterator[Span]:
    """What is between `/*` and `*/`."""
    matches = _COMMENTS.finditer(text, start, end)
    return ((match.start() + 2, match.end() - 2) for match in matches if match[1])


def _divide(text: str, record: Record) -> tuple[list[Span], list[Span]]:
    """Of the comments below a record: its own, which are indented, and those of the next record."""
    end = record.start + code_end(record.text)
    spans = list(_comments(text, end, record.end))
    own, indent = 0, indentation(text, record)
    for start, stop in spans if record.kind == "rule" else ():
        gap = LINE_END.split(text[end : start - 2])
        below = len(gap) == 2 and len(gap[-1]) <= indent and record.end < len(text)
        if below or len(gap) > 2:
            break
        own, end = own + 1, stop + 2
    first, end = len(spans), record.end
    while first > own and len(LINE_END.findall(text, spans[first - 1][1], end)) < 2:
        first, end = first - 1, spans[first - 1][0]
    return spans[:own], spans[first:]


def _marked(text: str, span: Span) -> Iterator[tuple[Span, str, bool]]:
    for line in _MARKED.finditer(text, *span):
        for piece in _LISTED.finditer(text, *line.span(1)):
            if HAN.search(piece[0]):
                yield piece.span(), piece[0].lstrip("*~ "), piece[0][0] in "*~"


def _bare(text: str, span: Span) -> Iterator[tuple[Span, str, bool]]:
    """As in `/* 新书 ~<np老><师> */`: `~` marks a counterexample, and brackets a division."""
    comment = text[span[0] : span[1]]
    if _CODE.search(comment) or len(comment) > 2000:
        return
    for piece in _BARE.finditer(text, *span):
        sentence = _ANNOTATION.sub("", piece[0])
        if HAN.search(sentence) and not re.search("[A-Za-z]", sentence):
            yield piece.span(), sentence, "~" in piece[0]
