"""A diagnostic with its source line and a caret."""

from __future__ import annotations

import re
from collections.abc import Mapping, Sequence
from typing import Any

from ucg_lang.report.style import PLAIN, Style, place, visible, width

# Dictionary lines run to thousands of characters; this many are shown on each side of a fault.
_CONTEXT = 30
_LONGEST_FAULT = 60


def source_lines(text: str) -> list[str]:
    return re.split(r"\r\n|\r|\n", text)


def diagnostic_text(
    diagnostic: Mapping[str, Any], lines: Sequence[str], style: Style = PLAIN
) -> str:
    """From the diagnostic's JSON and the lines of its file."""
    severity = diagnostic["severity"]
    kind = style(severity, f"{severity}[{diagnostic['code']}]")
    shown = [f"{style('strong', place(diagnostic))}: {kind}: {visible(diagnostic['message'])}"]
    number = diagnostic["line"]
    if number <= len(lines) and lines[number - 1].strip():
        line = lines[number - 1]
        start = diagnostic["column"] - 1
        end = diagnostic["endColumn"] - 1 if diagnostic["endLine"] == number else len(line)
        end = min(end, start + _LONGEST_FAULT)
        first, last = max(start - _CONTEXT, 0), end + _CONTEXT
        before = "..." * (first > 0) + _flat(line[first:start])
        fault = _flat(line[start:end])
        after = _flat(line[end:last]) + "..." * (last < len(line))
        carets = style(severity, "^" * max(width(fault), 1))
        shown.append(style("faint", f"{number:>6} | ") + (before + fault + after).rstrip())
        shown.append(style("faint", f"{'':>6} | ") + " " * width(before) + carets)
    for related in diagnostic.get("related", ()):
        shown.append(f"{'':>6} = {place(related)}: {visible(related['message'])}")
    return "\n".join(shown)


def _flat(text: str) -> str:
    return visible(text).replace("\t", "    ")
