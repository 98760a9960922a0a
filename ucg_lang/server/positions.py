"""Offsets into a text, and the protocol's lines and characters.

pygls's own documents end lines at form feeds and U+2028, and split the whole text at each edit.
"""

from __future__ import annotations

import re
from array import array
from bisect import bisect_right

from lsprotocol import types as lsp

_LINE_END = re.compile(r"\r\n?|\n")
_CODECS = {"utf-8": ("utf-8", 1), "utf-16": ("utf-16-le", 2), "utf-32": ("utf-32-le", 4)}


class Text:
    """A string with an index of its lines. Characters count in code units of `encoding`."""

    def __init__(self, string: str, encoding: str = "utf-16") -> None:
        self.string = string
        self._codec, self._unit = _CODECS[encoding]
        self._starts = array("q", [0, *(end.end() for end in _LINE_END.finditer(string))])
        # Lines from `_gap` on really start `_shift` later, so typing costs nothing for each line.
        self._gap = len(self._starts)
        self._shift = 0
        self.last_edit = 0  # an offset

    def line(self, offset: int) -> int:
        if self._gap < len(self._starts) and offset >= self._start(self._gap):
            return bisect_right(self._starts, offset - self._shift, self._gap) - 1
        return bisect_right(self._starts, offset, 0, self._gap) - 1

    def line_span(self, line: int) -> tuple[int, int]:
        """A line without its end. Lines past the last are empty."""
        size = len(self.string)
        if line + 1 >= len(self._starts):
            return self._start(line) if line < len(self._starts) else size, size
        end = self._start(line + 1)
        return self._start(line), end - (2 if self.string.endswith("\r\n", 0, end) else 1)

    def width(self, start: int, end: int) -> int:
        return len(self.string[start:end].encode(self._codec, "surrogatepass")) // self._unit

    def offset(self, position: lsp.Position) -> int:
        """A position past a line's end, or inside a character, falls back to the one before."""
        start, end = self.line_span(position.line)
        places = range(start, min(end, start + position.character) + 1)
        found = bisect_right(places, position.character, key=lambda at: self.width(start, at))
        return places[found - 1]

    def span(self, range: lsp.Range) -> tuple[int, int]:
        start, end = sorted((self.offset(range.start), self.offset(range.end)))
        return start, end

    def place(self, offset: int) -> tuple[int, int]:
        """A position as a bare line and character, for where there are thousands."""
        line = self.line(offset)
        if offset and self.string[offset - 1 : offset + 1] == "\r\n":
            offset -= 1
        return line, self.width(self._start(line), offset)

    def position(self, offset: int) -> lsp.Position:
        return lsp.Position(*self.place(offset))

    def range(self, span: tuple[int, int]) -> lsp.Range:
        return lsp.Range(self.position(span[0]), self.position(span[1]))

    def replace(self, start: int, end: int, new: str) -> None:
        # The edit may join a CR before it to an LF, or part the two, so look one further each way.
        before = max(start - 1, 0)
        first, last = self.line(before) + 1, self.line(end + 1) + 1
        self._move_gap(last)
        self.string = "".join((self.string[:start], new, self.string[end:]))
        after = start + len(new) + 1
        ends = (found.end() for found in _LINE_END.finditer(self.string, before, after + 1))
        starts = array("q", (at for at in ends if at <= after))
        self._starts[first:last] = starts
        self._gap, self.last_edit = first + len(starts), start
        self._shift += len(new) - (end - start)

    def _start(self, line: int) -> int:
        return self._starts[line] + (self._shift if line >= self._gap else 0)

    def _move_gap(self, line: int) -> None:
        if self._shift:
            lines = slice(*sorted((line, self._gap)))
            shift = self._shift if line > self._gap else -self._shift
            self._starts[lines] = array("q", [at + shift for at in self._starts[lines]])
        self._gap = line
