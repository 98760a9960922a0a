"""The word at a place in a sentence."""

from __future__ import annotations

from typing import TYPE_CHECKING

from ucg_parser.features.attributes import HAN
from ucg_parser.source import Span

if TYPE_CHECKING:
    from ucg_lang.workspace import Workspace

_LONGEST_WORD = 12
_REACH = 60  # characters on each side that may decide a boundary


def word_at(workspace: Workspace, text: str, offset: int) -> Span | None:
    """By the fewest dictionary words. A run of characters that begin no word counts as one."""
    start, end = _run(text, offset)
    if start == end:
        return None
    if workspace.entries(text[start:end]) or _set_apart(text, start, end):
        return start, end
    # For each place: the cost of the best division of what follows, and where its first word ends.
    best = {end: (0.0, end)}
    for left in reversed(range(start, end)):
        rights = range(left + 1, min(left + _LONGEST_WORD, end) + 1)
        known = [(best[r][0] + 1, r) for r in rights if workspace.entries(text[left:r])]
        best[left] = min([*known, (best[left + 1][0] + 1.5, left + 1)], key=lambda b: (b[0], -b[1]))
    spans: list[Span] = []
    unknown = False
    while start < end:
        stop = best[start][1]
        joins, unknown = unknown, not workspace.entries(text[start:stop])
        spans.append((spans.pop()[0] if joins and unknown else start, stop))
        start = stop
    return next((span for span in spans if offset < span[1]), spans[-1])


def _run(text: str, offset: int) -> Span:
    """The Han characters around an offset."""
    start = end = min(offset, len(text))
    while start > max(offset - _REACH, 0) and HAN.match(text[start - 1]):
        start -= 1
    while end < min(offset + _REACH, len(text)) and HAN.match(text[end]):
        end += 1
    return start, end


def _set_apart(text: str, start: int, end: int) -> bool:
    """Whether the writer has marked the word's bounds, with spaces or a tag."""
    return text[end : end + 1] == "/" or (
        end - start <= 4 and text[start - 1 : start] == " " == text[end : end + 1]
    )
