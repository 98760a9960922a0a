"""Carrying a rename into the files beside a base that name its rules and labels."""

from __future__ import annotations

import re
from collections.abc import Iterator, Mapping, Sequence
from pathlib import Path
from typing import TYPE_CHECKING

from ucg_lang.ide.names import names_at
from ucg_lang.ide.results import Edit
from ucg_lang.suites.syntax import label_spans
from ucg_lang.workspace.spy import SPY_FILE
from ucg_parser.source import Span

if TYPE_CHECKING:
    from ucg_lang.workspace import Workspace

_BREAKPOINT_TITLE = re.compile(r"(?<![^\r\n])[^\S\r\n]*\{?([^\s{}/]+)")


def follow(workspace: Workspace, edits: Sequence[Edit], texts: Mapping[Path, str]) -> list[Edit]:
    """What the edits of a rename call for in the `texts` of spy.txt and of test suites."""
    titles, labels = _renamed(workspace, edits)
    found = []
    for path, text in texts.items():
        is_spy = path.name == SPY_FILE
        if renamed := titles if is_spy else labels:
            spans = _title_spans(text) if is_spy else label_spans(text)
            named = ((span, text[slice(*span)]) for span in spans)
            found += [Edit(path, span, renamed[old]) for span, old in named if old in renamed]
    return found


def _renamed(workspace: Workspace, edits: Sequence[Edit]) -> tuple[dict[str, str], dict[str, str]]:
    """The new names of parsing rules, and those of the source language's labels."""
    titles, labels = {}, {}
    model, source = workspace.path_of("model"), workspace.model().source
    # Only a title is declared outside the model.
    for edit in [edit for edit in edits if edit.path == model] or edits:
        for name in names_at(workspace, edit.path, edit.span[0]):
            if name.role == "title" and name.record.kind == "rule":
                titles[name.text] = edit.text
            elif name.role == "label" and source and source.labels.get(name.text) is name.meaning:
                labels[name.text] = edit.text
    return titles, labels


def _title_spans(text: str) -> Iterator[Span]:
    return (match.span(1) for match in _BREAKPOINT_TITLE.finditer(text))
