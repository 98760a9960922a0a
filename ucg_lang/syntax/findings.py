"""What a check reports about one record, before the record is placed in a file."""

from __future__ import annotations

from typing import Literal, NamedTuple

from ucg_parser.messages import Message
from ucg_parser.source import Span

Severity = Literal["error", "warning", "hint"]

SEVERITIES: dict[str, Severity] = {
    "syntax": "error",
    "full-width": "error",
    "unknown-attribute": "error",
    "unknown-value": "error",
    "unknown-label": "error",
    "unbound-variable": "error",
    "type-mismatch": "error",
    "head": "error",
    "duplicate": "error",
    "model": "error",
    "encoding": "error",
    "limit": "error",
    "file": "error",
    "redundant": "warning",
    "inapplicable": "warning",
    "never-applies": "warning",
    "cycle": "warning",
    "unused": "hint",
}


class Finding(NamedTuple):
    span: Span
    code: str
    message: Message
    replacement: str | None = None  # text to put in place of `span`
    related: Span | None = None  # the other place, in the same text
    harmless: bool = False  # an error by its code, but in a place where it cannot change a parse

    @property
    def severity(self) -> Severity:
        return "warning" if self.harmless else SEVERITIES[self.code]

    def moved(self, by: int) -> Finding:
        related = self.related and (self.related[0] + by, self.related[1] + by)
        return self._replace(span=(self.span[0] + by, self.span[1] + by), related=related)
