"""Running text into sentences, by final punctuation and IDE-UCG's four optional separators."""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from typing import NamedTuple

from ucg_parser.words.shapes import INVISIBLE, URL

_LINE = re.compile(r"[^\r\n]*(?:\r\n|\r|\n)|[^\r\n]+")
_CONTENT = re.compile(rf"[^\s{INVISIBLE}](?:.*[^\s{INVISIBLE}])?", re.DOTALL)
_TAG = r"(?:/[A-Za-z]+)?"
_STOP = "[。！？!?]"
_COMMA = r"，|(?<!\d),|,(?!\d)"
# A sentence keeps the further stops and the closing marks after its first stop.
_TAIL = rf"{_TAG}(?:\s*(?:{_STOP}|[”’」』）)》】]){_TAG})*"
_END = re.compile(rf"{URL}|《[^《》]*》|(?P<end>{_STOP}{_TAIL})")
_END_OR_COMMA = re.compile(rf"{URL}|《[^《》]*》|(?P<end>(?:{_STOP}|{_COMMA}){_TAIL})")


@dataclass(frozen=True, slots=True)
class Separators:
    """What ends a sentence, besides 。！？"""

    comma: bool = False
    new_line: bool = True
    space_line: bool = False  # a line that starts with white space starts a sentence
    empty_line: bool = True


class Sentence(NamedTuple):
    text: str  # on one line, even if the source wraps it
    start: int
    end: int
    line: int  # where it starts, from 1


def split_sentences(text: str, separators: Separators) -> Iterator[Sentence]:
    return split_lines((line[0] for line in _LINE.finditer(text)), separators)


def split_lines(lines: Iterable[str], separators: Separators) -> Iterator[Sentence]:
    """As `split_sentences`, holding one sentence at a time. The lines keep their line ends."""
    pending: list[Sentence] = []
    offset = 0
    for number, line in enumerate(lines, 1):
        blank = not _CONTENT.search(line)
        if separators.empty_line if blank else separators.space_line and line[0].isspace():
            yield from _flush(pending)
        for start, end, final in _pieces(line, separators):
            if piece := _CONTENT.search(line, start, end):
                pending.append(
                    Sentence(piece[0], offset + piece.start(), offset + piece.end(), number)
                )
            if final:
                yield from _flush(pending)
        offset += len(line)
    yield from _flush(pending)


def _pieces(line: str, separators: Separators) -> Iterator[tuple[int, int, bool]]:
    start = 0
    for found in (_END_OR_COMMA if separators.comma else _END).finditer(line):
        if found["end"]:
            yield start, found.end(), True
            start = found.end()
    yield start, len(line), separators.new_line


def _flush(pending: list[Sentence]) -> Iterator[Sentence]:
    if not pending:
        return
    # A line end is a word boundary only in text that is segmented or tagged already.
    segmented = any(re.search(r"\s|/[A-Za-z]+$", piece.text) for piece in pending)
    text = (" " if segmented else "").join(piece.text for piece in pending)
    yield Sentence(text, pending[0].start, pending[-1].end, pending[0].line)
    pending.clear()
