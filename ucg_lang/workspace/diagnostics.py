"""Findings, placed in their files."""

from __future__ import annotations

from pathlib import Path
from typing import Any, NamedTuple

from ucg_lang.syntax.findings import Severity
from ucg_parser.messages import Message
from ucg_parser.source import Location, Span


class Related(NamedTuple):
    """The other place that a diagnostic is about."""

    path: Path
    span: Span
    location: Location
    message: Message


class Diagnostic(NamedTuple):
    path: Path
    span: Span  # offsets into the file's text
    location: Location
    severity: Severity
    code: str
    message: Message
    related: tuple[Related, ...] = ()
    replacement: str | None = None  # text that would mend it, in place of `span`

    def to_json(self, locale: str = "en") -> dict[str, Any]:
        result = self.location.to_json()
        result |= {"severity": self.severity, "code": self.code}
        result["message"] = self.message.text(locale)
        if self.related:
            result["related"] = [
                {**other.location.to_json(), "message": other.message.text(locale)}
                for other in self.related
            ]
        if self.replacement is not None:
            result["replacement"] = self.replacement
        return result
