"""Building phrases for the strategies that reach the same children by many paths."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Sequence
from heapq import heappop, heappush

from ucg_parser.grammar.rules import Rule
from ucg_parser.search.limits import LimitReached
from ucg_parser.search.nodes import Node
from ucg_parser.search.rules import CompiledRule
from ucg_parser.search.scores import Crowding, rank
from ucg_parser.search.task import Outcome, Task


class Builder:
    def __init__(self, task: Task) -> None:
        self._task = task
        self._built: dict[tuple[CompiledRule, tuple[Node, ...]], Sequence[Node]] = {}
        # Every node, children first, with the items that it may fill.
        self.masks: dict[Node, int] = {}
        self.starting: dict[int, list[Node]] = defaultdict(list)
        for seed in task.seeds:
            self._add(seed)
            self.starting[seed.start].append(seed)

    def build(self, rule: CompiledRule, children: tuple[Node, ...]) -> Sequence[Node]:
        nodes = self._built.get((rule, children))
        if nodes is None:
            self._task.budget.tick()
            if len(self.masks) >= self._task.budget.nodes:
                raise LimitReached("nodes")
            nodes = self._built[rule, children] = rule.apply(children)
            for node in nodes:
                self._add(node)
        return nodes

    def outcome(self, limit: str | None, trees: list[Node] | None = None) -> Outcome:
        if self._task.penalties is not None:
            self._penalise()
        return Outcome(list(self.masks), limit, trees)

    def _add(self, node: Node) -> None:
        rules = self._task.rules
        closed = 0 if node.start in self._task.openings else rules.initial
        self.masks[node] = rules.mask(node) & ~closed

    def _penalise(self) -> None:
        """Admit the nodes of each span best first, as the chart does."""
        task, places = self._task, {node: place for place, node in enumerate(self.masks)}
        assert task.penalties is not None
        own = {node: node.score - sum(child.score for child in node.children) for node in places}
        ready: dict[tuple[int, int], list[Node]] = defaultdict(list)
        waiting: dict[Node, list[Node]] = defaultdict(list)
        for node in places:
            if len(node.children) == 1 and isinstance(node.maker, Rule):
                waiting[node.children[0]].append(node)
            else:
                ready[node.end - node.start, node.start].append(node)
        for (length, start), nodes in sorted(ready.items()):
            crowding = Crowding(task.penalties)
            penalty = task.punctuation.penalty(start, start + length)
            agenda: list[tuple[float, int, int, Node]] = []
            while nodes or agenda:
                for node in nodes:
                    order = -1
                    if isinstance(node.maker, Rule):
                        order = task.rules.order[node.maker]
                        node.score = own[node] + penalty + sum(c.score for c in node.children)
                    heappush(agenda, (rank(node.score), order, places[node], node))
                node = heappop(agenda)[3]
                crowding.admit(node, pays=isinstance(node.maker, Rule))
                nodes = waiting[node]
