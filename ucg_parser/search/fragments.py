"""Fail-soft: the fewest nodes that cover a sentence."""

from __future__ import annotations

from collections.abc import Iterable

from ucg_parser.search.nodes import Node
from ucg_parser.search.scores import rank
from ucg_parser.search.task import Task


def fewest_fragments(task: Task, nodes: Iterable[Node], first: int, last: int) -> list[Node]:
    """The best score breaks ties."""
    best: dict[tuple[int, int], Node] = {}
    for node in nodes:
        span = node.start, node.end
        if span not in best or rank(node.score) < rank(best[span].score):
            best[span] = node
    if fragments := _cover(best, first, last):
        return fragments
    # A word all of whose senses contradict themselves is still in the sentence.
    for token in task.lattice.tokens:
        if (token.start, token.end) not in best:
            best[token.start, token.end] = task.program.words.bare(token)
    return _cover(best, first, last)


def _cover(best: dict[tuple[int, int], Node], first: int, last: int) -> list[Node]:
    covers: dict[int, tuple[int, float, Node | None]] = {first: (0, 0.0, None)}
    for (start, end), node in sorted(best.items()):
        if start in covers:
            pieces, score = covers[start][0] + 1, covers[start][1] + node.score
            if end not in covers or (pieces, rank(score)) < (covers[end][0], rank(covers[end][1])):
                covers[end] = pieces, score, node
    fragments, position = [], last
    while position in covers and (piece := covers[position][2]) is not None:
        fragments.append(piece)
        position = piece.start
    return fragments[::-1]
