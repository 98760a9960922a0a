"""A file's diagnostics as the protocol has them: plain dicts, since each keystroke sends all."""

from __future__ import annotations

import heapq
from collections.abc import Sequence
from typing import Any

from lsprotocol import types as lsp

from ucg_lang.server.positions import Text
from ucg_lang.server.views import View
from ucg_lang.workspace import Diagnostic
from ucg_parser.messages import Message, message
from ucg_parser.source import Span

MOST = 1000  # of one file; more only slow the editor down
HUGE, MOST_IF_HUGE = 1_000_000, 200  # characters of a file that leaves a keystroke less time

_SEVERITIES = {
    "error": lsp.DiagnosticSeverity.Error.value,
    "warning": lsp.DiagnosticSeverity.Warning.value,
    "information": lsp.DiagnosticSeverity.Information.value,
    "hint": lsp.DiagnosticSeverity.Hint.value,
}
_NEEDLESS = ("unused",)  # the codes that editors fade


def items(view: View, found: Sequence[Diagnostic]) -> list[dict[str, Any]]:
    most = MOST_IF_HUGE if found and len(view.text.string) > HUGE else MOST
    if len(found) <= most:
        return [_converted(view, each) for each in found]
    here = view.text.last_edit
    kept = heapq.nsmallest(
        most, found, key=lambda each: (_SEVERITIES[each.severity], abs(each.span[0] - here))
    )
    rest = message("server.more_diagnostics", count=len(found) - most)
    shown = [_converted(view, each) for each in sorted(kept, key=lambda each: each.span)]
    return [_item(view, _range(Text(""), (0, 0)), "information", "more", rest), *shown]


def _converted(view: View, found: Diagnostic) -> dict[str, Any]:
    result = _item(view, _range(view.text, found.span), found.severity, found.code, found.message)
    if found.related:
        result["relatedInformation"] = [
            {
                "location": {
                    "uri": view.uris.uri(other.path),
                    "range": _range(view.texts[other.path], other.span),
                },
                "message": other.message.text(view.locale),
            }
            for other in found.related
        ]
    if found.code in _NEEDLESS:
        result["tags"] = [lsp.DiagnosticTag.Unnecessary.value]
    return result


def fault(view: View, error: Exception) -> dict[str, Any]:
    cause = message("api.internal", cause=repr(error))
    return _item(view, _range(Text(""), (0, 0)), "error", "internal", cause)


def _item(view: View, range: object, severity: str, code: str, text: Message) -> dict[str, Any]:
    return {
        "range": range,
        "severity": _SEVERITIES[severity],
        "code": code,
        "source": "ucg",
        "message": text.text(view.locale),
    }


def _range(text: Text, span: Span) -> dict[str, Any]:
    (line, character), (end_line, end_character) = text.place(span[0]), text.place(span[1])
    return {
        "start": {"line": line, "character": character},
        "end": {"line": end_line, "character": end_character},
    }
