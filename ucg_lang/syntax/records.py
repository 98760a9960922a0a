"""Splitting a file into records, so that each is parsed alone and none can spoil another."""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator, Mapping
from functools import cache
from typing import NamedTuple

from ucg_lang.syntax import tokens as t
from ucg_parser.source import Origin, Span

_MARKER = r"[$＄￥][$＄￥]|[*＊][*＊]|[&＆][&＆]|[#＃][#＃]|[@＠][@＠]"
_QUOTED = rf'{t.STRING}|{t.CURLY_STRING}|"[^\r\n]*'
_GAP = rf"(?:{t.SPACE}|{t.COMMENT})*+"
_HEAD = re.compile(rf"..{_GAP}(?:[{{｛]{_GAP})?([0-9]*+{t.NAME}|{t.STRING})", re.DOTALL)


class Boundary(NamedTuple):
    """Where units of text begin: at each match of `start` outside comments and `opaque` text.

    Neither may look past the end of its line, so an edit disturbs only the units around it.
    """

    start: str
    opaque: str = _QUOTED
    plain: str = "(?!)"  # text in which neither can begin, to be skipped fast

    def find(self, text: str, position: int = 0) -> Iterator[int]:
        """The starts from `position`, which must itself lie outside comments and quotes."""
        for match in _scanner(self, True).finditer(text, position):
            if match.lastindex == 2:
                yield match.start(2)
            elif match.lastindex == 1:
                # An unclosed comment ends with its line, and no later one need look for its end.
                rest = _scanner(self, False).finditer(text, match.end())
                yield from (later.start(2) for later in rest if later.lastindex == 2)
                return


@cache
def _scanner(boundary: Boundary, closable: bool) -> re.Pattern[str]:
    start, opaque, plain = boundary
    comment = t.COMMENT if closable else "(?!)"
    skip = rf"{plain}|{comment}|{opaque}|(?!/\*|{start})."
    found = rf"(?!{comment}|{opaque})(?:(/\*[^\r\n]*)|({start}))"
    return re.compile(f"(?:{skip}){{0,999}}(?:{found})?", re.DOTALL)  # bounded, to bound memory


RECORDS = Boundary(_MARKER, plain='[^/"“”＂$＄￥*＊&＆#＃@＠]++')
ENTRIES = Boundary("[$＄￥][$＄￥]", plain='[^/"“”＂$＄￥]++')
# A tree of the phrase base begins at the margin; lines that continue it are indented.
TREES = Boundary(r"(?<=[\r\n])[^\s)）]", f"{t.WORD}|{t.TITLE}", r"(?<![\r\n])[^/<{\r\n]++")
LINES = Boundary(r"(?<=[\r\n])[^\r\n]", r"//[^\r\n]*", r"(?<![\r\n])[^/\r\n]++")


class Record(NamedTuple):
    """From one marker to the next, so with the comments that follow it.

    `kind` is entry, sense, rule, word_rule, segment_rule, tag_rule, make_rule, build_rule, model,
    phrases or lexicon; or `stray`, for text before the first marker or under a misplaced one.
    """

    kind: str
    start: int
    text: str
    word: str | None = None  # of the dictionary entry that it belongs to

    @property
    def end(self) -> int:
        return self.start + len(self.text)

    @property
    def head(self) -> tuple[str, Span] | None:
        """The word or title and its span in `text`, found without parsing."""
        return head(self.text) if self.kind in ("entry", "sense", "rule", "make_rule") else None


def head(text: str, start: int = 0, end: int | None = None) -> tuple[str, Span] | None:
    """The name after the marker at `start`."""
    match = _HEAD.match(text, start, len(text) if end is None else end)
    if not match:
        return None
    name = match[1]
    return (name[1:-1].replace('""', '"') if name[0] == '"' else name), match.span(1)


def marker(text: str) -> str:
    """The ASCII form of the two characters that begin a record."""
    return "".join(t.FULL_WIDTH.get(char, char) for char in text[:2])


def origins(whole: Origin, spans: Iterable[Span]) -> Iterator[Origin]:
    """The origins of successive parts of a text, in one pass over it."""
    line, column, passed = whole.line, whole.column, 0
    for start, end in spans:
        between = Origin(whole.file, line, column, whole.text[passed:start])
        line, column = between.locate((0, start - passed))[3:]
        passed = start
        yield Origin(whole.file, line, column, whole.text[start:end])


def split(text: str, kinds: Mapping[str, str], offset: int = 0) -> list[Record]:
    """The records of a text that stands at `offset`; `kinds` says what each marker starts."""
    starts = list(RECORDS.find(text))
    if text and starts[:1] != [0]:
        starts.insert(0, 0)
    records, word = [], None
    for start, end in zip(starts, [*starts[1:], len(text)], strict=False):
        piece = text[start:end]
        kind = kinds.get(piece[:2]) or kinds.get(marker(piece), "stray")
        if kind == "entry":
            word = (head(piece) or ("",))[0]
        records.append(Record(kind, offset + start, piece, word))
    return records
