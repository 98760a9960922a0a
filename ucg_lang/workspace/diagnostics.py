"""Findings, placed in their files."""

from __future__ import annotations

from collections.abc import Callable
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


class Diagnostic:
    """`span` is offsets into the file's text, and `replacement` text that would mend it there.

    An editor needs only the span, so `location` may be a function that finds it on demand.
    """

    __slots__ = ("_where", "code", "message", "path", "related", "replacement", "severity", "span")

    def __init__(
        self,
        path: Path,
        span: Span,
        location: Location | Callable[[Span], Location],
        severity: Severity,
        code: str,
        message: Message,
        related: tuple[Related, ...] = (),
        replacement: str | None = None,
    ) -> None:
        self.path, self.span, self._where = path, span, location
        self.severity, self.code, self.message = severity, code, message
        self.related, self.replacement = related, replacement

    @property
    def location(self) -> Location:
        if callable(self._where):
            self._where = self._where(self.span)
        return self._where

    def _fields(self) -> tuple[Any, ...]:
        place = self.path, self.span, self.location
        return *place, self.severity, self.code, self.message, self.related, self.replacement

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Diagnostic) and self._fields() == other._fields()

    def __hash__(self) -> int:
        return hash(self._fields())

    def __reduce__(self) -> tuple[Any, ...]:
        return Diagnostic, self._fields()

    def __repr__(self) -> str:
        file, line, column, *_ = self.location
        return f"<Diagnostic {file}:{line}:{column}: {self.severity}[{self.code}]: {self.message}>"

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
