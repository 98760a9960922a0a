"""Fail-soft: the fewest nodes that cover a sentence."""

from __future__ import annotations

from collections.abc import Iterable

from ucg_parser.search.nodes import Node
from ucg_parser.search.scores import rank
from ucg_parser.search.task import Task


def fewest_fragments(task: Task, nodes: Iterable[Node]) -> list[Node]:
    """The best score breaks ties."""
    best: dict[tuple[int, int], Node] = {}
    for node in nodes:
        span = node.start, node.end
        if span not in best or rank(node.score) < rank(best[span].score):
            best[span] = node
    # A word all of whose senses contradict themselves is still in the sentence.
    for token in task.lattice.tokens:
        if token.word_rule is None and (token.start, token.end) not in best:
            best[token.start, token.end] = task.program.words.bare(token)
    covers: dict[int, tuple[int, float, Node | None]] = {0: (0, 0.0, None)}
    for (start, end), node in sorted(best.items()):
        if start in covers:
            pieces, score = covers[start][0] + 1, covers[start][1] + node.score
            if end not in covers or (pieces, rank(score)) < (covers[end][0], rank(covers[end][1])):
                covers[end] = pieces, score, node
    for token in task.lattice.tokens:
        if task.length not in covers and token.word_rule and (token.start, token.end) not in best:
            return fewest_fragments(task, [*best.values(), task.program.words.bare(token)])
    fragments, position = [], task.length
    while (last := covers[position][2]) is not None:
        fragments.append(last)
        position = last.start
    return fragments[::-1]
