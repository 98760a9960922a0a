"""The trace, as trace.txt holds it, and feature structures on one line."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from typing import Any

from ucg_lang.report.explanations import score_text
from ucg_lang.report.style import PLAIN, Style, place, visible


def trace_text(events: Iterable[Mapping[str, Any]], style: Style = PLAIN) -> str:
    """From the events' JSON."""
    lines = []
    for event in events:
        if event["event"] in ("start", "finish"):
            lines.append(style("strong", f"[{event['engine']}] {event['message']}"))
            continue
        node = visible(f"{event['label']}{{{event['rule']}}} {event['text']}")
        node = f"{event['from']}-{event['to']} {node}"
        where = style("faint", place(event.get("source")))
        if event["event"] == "failure":
            lines.append(f"  {style('error', 'x')} {node}  {where}".rstrip())
            lines.append(f"      {visible(event['message'])}")
        else:
            lines.append(f"  + {node}  {score_text(event['score'])}  {where}".rstrip())
            if event.get("features"):
                lines.append(f"      {visible(features_text(event['features']))}")
    return "\n".join(lines)


def features_text(features: Mapping[str, Any]) -> str:
    return "[" + ", ".join(f"{name}:{value_text(value)}" for name, value in features.items()) + "]"


def value_text(value: Any) -> str:
    """An atom, `None`, a link as `np<老王>`, or a plain structure."""
    if not isinstance(value, Mapping):
        return str(value)
    if "features" in value:
        return features_text(value["features"])
    return f"{value['label']}<{value['text']}>"
