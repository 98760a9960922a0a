"""Paths through a set of spans, from the first character to the last."""

from __future__ import annotations

import math
from collections.abc import Collection, Mapping

from ucg_parser.source import Span


def on_cheapest_paths(costs: Mapping[Span, int], length: int) -> set[Span]:
    before, after = {0: 0.0}, {length: 0.0}
    ordered = sorted(costs)
    for start, end in ordered:
        through = before.get(start, math.inf) + costs[start, end]
        before[end] = min(before.get(end, math.inf), through)
    for start, end in reversed(ordered):
        through = after.get(end, math.inf) + costs[start, end]
        after[start] = min(after.get(start, math.inf), through)
    return {
        (start, end)
        for (start, end), cost in costs.items()
        if before.get(start, math.inf) + cost + after.get(end, math.inf) == after[0]
    }


def on_paths(spans: Collection[Span], length: int) -> set[Span]:
    return on_cheapest_paths(dict.fromkeys(spans, 0), length)


def fewest_words(spans: Collection[Span], length: int) -> list[Span]:
    """Ties go to fewer one-character words, then to longer words at the end."""
    best = {0: (0, 0, 0)}  # words, one-character words, where the last word starts
    for start, end in sorted(spans):
        if start in best:
            words, singles, _ = best[start]
            through = (words + 1, singles + (end - start == 1), start)
            best[end] = min(best.get(end, through), through)
    path = []
    while length:
        path.append((best[length][2], length))
        length = best[length][2]
    return path[::-1]
