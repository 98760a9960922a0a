"""Where the readings of an ambiguous sentence part ways."""

from __future__ import annotations

from collections import Counter
from collections.abc import Hashable, Sequence
from dataclasses import dataclass
from itertools import accumulate

from ucg_parser.results.records import Record
from ucg_parser.results.tree import Tree


@dataclass(frozen=True, slots=True)
class Piece(Record):
    """A word or a phrase of some tree."""

    OPTIONAL = ("rule", "score")

    start: int
    end: int
    label: str
    text: str
    rule: str | None = None
    score: float | None = None  # its own share, without its children's


def differences(trees: Sequence[Tree], scores: bool = False) -> tuple[tuple[Piece, ...], ...]:
    """For each tree, what it has that not all of them have.

    With `scores`, nodes that are alike but for their penalties differ too.
    """
    keyed = [_nodes(tree, scores) for tree in trees]
    seen = Counter(key for nodes in keyed for key in nodes)
    return tuple(
        tuple(
            Piece(n.start, n.end, n.label, "".join(words[n.start : n.end]), n.rule, share)
            for key, (n, share) in nodes.items()
            if seen[key] < len(trees)
        )
        for nodes, words in zip(keyed, (tree.words for tree in trees), strict=True)
    )


def _nodes(tree: Tree, scores: bool) -> dict[Hashable, tuple[Tree, float | None]]:
    # Readings may split the words differently, so compare by characters.
    offsets = [0, *accumulate(map(len, tree.words))]
    nodes: dict[Hashable, tuple[Tree, float | None]] = {}
    for node in tree.walk():
        share = round(node.score - sum(c.score for c in node.children), 6) if scores else None
        ends = tuple([offsets[child.end] for child in node.children])
        key = offsets[node.start], offsets[node.end], node.label, node.rule, ends, share
        nodes[key] = node, share
    return nodes
