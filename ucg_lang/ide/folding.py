"""Folds: records, entries, switches, conditionals, the parts of the model, and comments."""

from __future__ import annotations

from collections.abc import Iterator
from functools import lru_cache
from itertools import islice
from pathlib import Path
from typing import TYPE_CHECKING

from ucg_lang.ide.names import has_syntax, moved
from ucg_lang.ide.outline import MAX_OUTLINED_RECORDS, code_end
from ucg_lang.ide.results import Fold, FoldKind
from ucg_lang.syntax.tokens import STATEMENT_KEYWORDS, tokenize
from ucg_lang.workspace.encodings import LINE_END
from ucg_parser.source import Span

if TYPE_CHECKING:
    from ucg_lang.workspace import Workspace

_OPENERS = {"IF", "SemModel", "SynModel"}
_CLOSERS = {"ENDIF", "TRUE", "FALSE", "EndModel"}


def folds(workspace: Workspace, path: Path) -> list[Fold]:
    if path not in workspace.files:
        return []
    found: list[tuple[Span, FoldKind]] = []
    entries: list[Span] = []
    for record in islice(workspace.records(path), MAX_OUTLINED_RECORDS):
        end = record.start + code_end(record.text)
        if record.kind == "entry":
            entries.append((record.start, end))
        elif has_syntax(record) and record.kind != "model":
            found.append(((record.start, end), FoldKind.Region))
            if entries:
                entries[-1] = entries[-1][0], end
        if record.kind == "model" or "/*" in record.text or record.kind.endswith("rule"):
            found += [(moved(s, record.start), k) for s, k in _inside(record.text, record.kind)]
    found += [(span, FoldKind.Region) for span in entries]
    # An editor keeps one fold a line, so of those that begin on the same line the longest stays.
    text, kept = workspace.text(path), list[Fold]()
    for span, kind in sorted(found, key=lambda fold: (fold[0][0], -fold[0][1])):
        same_line = kept and not LINE_END.search(text, kept[-1].span[0], span[0])
        if LINE_END.search(text, *span) and not same_line:
            kept.append(Fold(span, kind))
    return kept


@lru_cache(maxsize=2048)
def _inside(text: str, kind: str) -> tuple[tuple[Span, FoldKind], ...]:
    return tuple(fold for fold in _regions(text, kind) if LINE_END.search(text, *fold[0]))


def _regions(text: str, kind: str) -> Iterator[tuple[Span, FoldKind]]:
    opened: list[int] = []
    part, end = None, 0
    for token in tokenize(text, kind):
        if token.kind == "COMMENT":
            yield token.span, FoldKind.Comment
            continue
        if token.kind == "||" or token.kind in STATEMENT_KEYWORDS:
            if part is not None:
                yield (part, end), FoldKind.Region
            part = token.start
        if token.kind in _OPENERS:
            opened.append(token.start)
        elif token.kind in _CLOSERS and opened:
            yield (opened.pop(), token.end), FoldKind.Region
        end = token.end
    if part is not None:
        yield (part, end), FoldKind.Region
