"""The formatter. It changes only the white space between tokens, so it cannot change a meaning."""

from __future__ import annotations

import unicodedata
from collections.abc import Iterable, Iterator, Sequence
from functools import lru_cache
from itertools import groupby
from pathlib import Path
from typing import TYPE_CHECKING, NamedTuple

from ucg_lang.compiler.kinds import KINDS
from ucg_lang.ide.layout import INDENT, Gap, lay_out
from ucg_lang.ide.outline import indentation, line_before
from ucg_lang.ide.results import Edit
from ucg_lang.syntax.parser import parse
from ucg_lang.syntax.records import Record
from ucg_lang.syntax.tokens import Token, tokenize
from ucg_lang.workspace.encodings import LINE_END, misdecoded
from ucg_parser.source import Span

if TYPE_CHECKING:
    from ucg_lang.workspace import Workspace

_MAX_ALIGNED_WIDTH = 48  # a longer line does not push the comments of its neighbours out


class Formatted(NamedTuple):
    edits: list[Edit]
    skipped: list[Record]  # for their syntax errors


class _Margins(NamedTuple):
    present: int  # as the record is written now
    own: int
    next: int | None  # None at the end of the file


def is_formattable(kind: str) -> bool:
    """Word lists, printed trees and meta-rules are laid out by their lines."""
    return kind == "model" or bool(KINDS[kind].markers)


def format_file(workspace: Workspace, path: Path, span: Span | None = None) -> list[Edit]:
    """With a span, only the records that it touches."""
    return format_records(workspace, path, span).edits


def format_records(workspace: Workspace, path: Path, span: Span | None = None) -> Formatted:
    result = Formatted([], [])
    if path not in workspace.files or not is_formattable(workspace.files[path]):
        return result
    text = workspace.text(path)
    if misdecoded(text):
        return result
    newline = found[0] if (found := LINE_END.search(text)) else "\n"
    records = list(workspace.records(path, span and (span[0], max(span[0], span[1] - 1))))
    last = workspace.record_at(path, records[-1].end) if records else None
    for record, following in zip(records, [*records[1:], last], strict=False):
        next_margin = _margin(following) if following and record.end < len(text) else None
        margins = _Margins(indentation(text, record), _margin(record), next_margin)
        changes = _changes(record.text, record.kind, margins, newline)
        if changes is None:
            result.skipped.append(record)
        for start, end, white in changes or ():
            place = start + record.start, end + record.start
            # The model is one record, in which a range means its own lines.
            if not (span and record.kind == "model") or span[0] <= place[1] <= span[1]:
                result.edits.append(Edit(path, place, white))
    return result


def apply(text: str, edits: Iterable[Edit]) -> str:
    """The edits are in order."""
    pieces, done = [], 0
    for edit in edits:
        pieces += [text[done : edit.span[0]], edit.text]
        done = edit.span[1]
    return "".join([*pieces, text[done:]])


def _margin(record: Record) -> int:
    return INDENT if record.word is not None and record.kind != "entry" else 0


@lru_cache(maxsize=4096)
def _changes(
    text: str, kind: str, margins: _Margins, newline: str
) -> tuple[tuple[int, int, str], ...] | None:
    """The gaps of a record that must change, the one after it included; None if it is broken."""
    tokens = _sound_tokens(text, kind)
    if tokens is None:
        return None
    _, margin, next_margin = margins
    bounds = [0, *(offset for token in tokens for offset in token.span), len(text)]
    spans = list(zip(bounds[::2], bounds[1::2], strict=True))
    ends = [LINE_END.findall(text, *span) for span in spans]
    gaps = lay_out(kind, tokens, [len(found) for found in ends[:-1]], margin)
    _indent_last_comments(kind, text, tokens, gaps, margins)
    if gaps:
        gaps[0] = Gap(0, 0)
    if kind == "model":
        _indent_hierarchies(text, tokens, gaps)
        _align_comments(text, tokens, gaps)
    breaks = 1 if next_margin is None else min(max(len(ends[-1]), 1), 2)
    if next_margin and not ends[-1]:  # a short entry may be written on one line
        gaps.append(Gap(0, 1))
    else:
        gaps.append(Gap(breaks if tokens else 0, next_margin or 0))
    whites = [
        _line_ends(found, gap.breaks, newline) + " " * gap.width
        for found, gap in zip(ends, gaps, strict=True)
    ]
    written = [text[token.start : token.end] for token in tokens]
    new = "".join(white + word for white, word in zip(whites, [*written, ""], strict=True))
    if new != text and _signs(tokenize(new, kind)) != _signs(tokenize(text, kind)):
        return None  # two signs would join into another
    changed = ((span, white) for span, white in zip(spans, whites, strict=True))
    return tuple((*span, white) for span, white in changed if text[span[0] : span[1]] != white)


def _line_ends(present: list[str], count: int, newline: str) -> str:
    """A line keeps its own end, but a CR and an LF that spaces kept apart must not become one."""
    kept = [*present, newline][:count]
    return "\r\n\n" if kept == ["\r", "\n"] else "".join(kept)


def _signs(tokens: Sequence[Token]) -> list[tuple[str, str]]:
    return [token[:2] for token in tokens]


def _sound_tokens(text: str, kind: str) -> list[Token] | None:
    """A title's note is prose, so it becomes one token."""
    if kind == "stray":
        tokens = tokenize(text)
        closed = (k.kind == "COMMENT" and k.text[2:].endswith("*/") for k in tokens)
        return tokens if all(closed) else None
    parsed = parse(text, kind)
    if parsed.faults:
        return None
    title = getattr(parsed.tree, "title", None)
    if not (title and title.note):
        return parsed.tokens
    start, end = title.note
    note = Token("NAME", text[start:end], start, end)
    before = [token for token in parsed.tokens if token.end <= start]
    return [*before, note, *(token for token in parsed.tokens if token.start >= end)]


def _indent_last_comments(
    kind: str, text: str, tokens: Sequence[Token], gaps: list[Gap], margins: _Margins
) -> None:
    """Below a record, comments that are indented further than it stay its own."""
    first = len(tokens)
    while first and tokens[first - 1].kind == "COMMENT":
        first -= 1
    own = kind not in ("stray", "model", "entry")
    for index in range(max(first, 1), len(tokens)):
        if gaps[index].breaks:
            white = LINE_END.split(text[tokens[index - 1].end : tokens[index].start])[-1]
            own = own and gaps[index].breaks == 1 and len(white) > margins.present
            width = margins.own + INDENT if own else margins.next or 0
            gaps[index] = gaps[index]._replace(width=width)


def _indent_hierarchies(text: str, tokens: Sequence[Token], gaps: list[Gap]) -> None:
    """A list whose writer indented each value under the values above it stays a tree."""
    lines: dict[str, tuple[int, int]] = {}  # for a name that begins a line: its index and indent
    for index, token in enumerate(tokens):
        if token.kind == "{":
            lines = {}
        elif token.kind == "NAME" and gaps[index].breaks:
            lines[token.text] = index, len(line_before(text, token.start).expandtabs(INDENT))
        elif token.kind == "}":
            above = {n: [n[:i] for i in range(1, len(n)) if n[:i] in lines] for n in lines}
            if all(lines[name][1] > lines[other][1] for name in lines for other in above[name]):
                for name, (line, _) in lines.items():
                    gaps[line] = Gap(gaps[line].breaks, gaps[line].width + 2 * len(above[name]))
            lines = {}


def _align_comments(text: str, tokens: Sequence[Token], gaps: list[Gap]) -> None:
    """The comments after a run of lines, as in a list of values, begin in one column."""
    for _, run in groupby(_commented_lines(text, tokens, gaps), key=lambda line: line[0]):
        lines = [line for line in run if line[2] <= _MAX_ALIGNED_WIDTH]
        column = max((width for _, _, width in lines), default=0) + 2
        for _, index, width in lines:
            gaps[index] = Gap(0, column - width)


def _commented_lines(
    text: str, tokens: Sequence[Token], gaps: Sequence[Gap]
) -> Iterator[tuple[int, int, int]]:
    """For each comment that follows code: its run of lines, its index, and the code's width."""
    run = width = 0
    was_outside = True
    plain = True  # no comment so far on this line
    for index, (token, gap) in enumerate(zip(tokens, gaps, strict=True)):
        if gap.breaks or index == 0:
            outside = gap.width <= INDENT  # a statement, and not a line of its list
            run += gap.breaks > 1 or outside != was_outside
            width, was_outside, plain = 0, outside, token.kind != "COMMENT"
        elif token.kind == "COMMENT" and plain:
            plain = False
            yield run, index, width
        written = text[token.start : token.end]
        width += gap.width + sum(1 + (unicodedata.east_asian_width(c) in "WF") for c in written)
