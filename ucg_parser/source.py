"""Where compiled things were written."""

from __future__ import annotations

import re
from typing import Any, NamedTuple

# Offsets into an origin's text: relative, so that a record compiles once, wherever it moves.
Span = tuple[int, int]

_LINE_END = re.compile(r"\r\n|\r|\n")


class Location(NamedTuple):
    """Lines and columns count from 1, in characters; the end is exclusive."""

    file: str
    line: int
    column: int
    end_line: int
    end_column: int

    def to_json(self) -> dict[str, Any]:
        keys = ("file", "line", "column", "endLine", "endColumn")
        return dict(zip(keys, self, strict=True))


class Origin(NamedTuple):
    """The text of a rule or a sense, and where it starts."""

    file: str = ""
    line: int = 1
    column: int = 1
    text: str = ""

    def excerpt(self, span: Span) -> str:
        return self.text[span[0] : span[1]]

    def locate(self, span: Span) -> Location:
        return Location(self.file, *self._position(span[0]), *self._position(span[1]))

    def _position(self, offset: int) -> tuple[int, int]:
        lines = _LINE_END.split(self.text[:offset])
        first_column = self.column if len(lines) == 1 else 1
        return self.line + len(lines) - 1, first_column + len(lines[-1])
