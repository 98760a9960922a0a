"""The tree that the user wanted, held against the nodes that were built."""

from __future__ import annotations

from collections.abc import Iterable, Sequence

from ucg_parser.explain.near_misses import Goal
from ucg_parser.search.nodes import Node
from ucg_parser.words.brackets import Bracket


class Expectation:
    def __init__(self, wanted: Sequence[Bracket], length: int) -> None:
        # Lowest first, and last of all the sentence.
        self.wanted = [*sorted(wanted, key=lambda b: b.end - b.start), Bracket(0, length, None)]
        self._found: dict[Node, int] = {}

    def crosses(self, start: int, end: int) -> bool:
        return any(
            b.start < start < b.end < end or start < b.start < end < b.end for b in self.wanted
        )

    def allows(self, node: Node) -> bool:
        """Whether a node could be part of the wanted tree."""
        found = self._contained(node)
        return not self.crosses(node.start, node.end) and all(
            found >> i & 1
            for i, (start, end, _) in enumerate(self.wanted)
            if node.start <= start and end <= node.end and end - start < node.end - node.start
        )

    def met_by(self, tree: Node) -> bool:
        return self._contained(tree) == (1 << len(self.wanted)) - 1

    def lowest_missing(self, nodes: Iterable[Node]) -> Goal:
        """Only when no tree meets the expectation."""
        allowed = [node for node in nodes if self.allows(node)]
        goals = [Goal(*bracket, self.allows) for bracket in self.wanted]
        return next((g for g in goals if not any(map(g.met_by, allowed))), goals[-1])

    def _contained(self, node: Node) -> int:
        """A bit for each wanted phrase that is this node or lies under it."""
        if node not in self._found:
            found = 0
            for i, (start, end, label) in enumerate(self.wanted):
                if (start, end) == (node.start, node.end) and label in (None, node.label):
                    found |= 1 << i
            for child in node.children:
                found |= self._contained(child)
            self._found[node] = found
        return self._found[node]
