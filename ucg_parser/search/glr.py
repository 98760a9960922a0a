"""Graph-merged LR parsing: the SOC algorithm of Zhu, Wang and Yao (UCAS, section 4).

All parse sequences are followed at once on a graph-structured stack (Tomita 1986). Those that
reach the same four-tuple of start, end, label and look-ahead are merged there. A reduction tests
its rule's constraints, and if they fail that path alone is given up.
"""

from __future__ import annotations

from collections import defaultdict
from itertools import product

from ucg_parser.messages import message
from ucg_parser.search.builder import Builder
from ucg_parser.search.limits import LimitReached
from ucg_parser.search.lr_table import END, LRTable, State
from ucg_parser.search.nodes import Node
from ucg_parser.search.rules import CompiledRule
from ucg_parser.search.task import Outcome, Task


class _Merged:
    """The nodes of one four-tuple. The look-ahead is the same for all that end together."""

    def __init__(self, start: int) -> None:
        self.start = start
        self.nodes: list[Node] = []
        self.mask = 0
        self.raised_by: dict[
            CompiledRule, None
        ] = {}  # the single-child rules that the table allows


class _Vertex:
    """A state at a position, with the edges that lead back from it."""

    def __init__(self, state: State) -> None:
        self.state = state
        self.edges: list[tuple[_Merged, _Vertex]] = []


Reduction = tuple[CompiledRule, tuple[_Merged, ...]]


def parse(task: Task) -> Outcome:
    search = _Search(task)
    try:
        for end in sorted({seed.end for seed in task.seeds}):
            search.advance(end)
    except LimitReached as reached:
        return search.builder.outcome(reached.limit)
    return search.builder.outcome(None)


class _Search:
    def __init__(self, task: Task) -> None:
        self.task = task
        self.builder = Builder(task)
        if "lr" not in task.rules.cache:
            task.rules.cache["lr"] = LRTable(task.rules.rules)
        self.table: LRTable = task.rules.cache["lr"]
        self.vertices: dict[int, dict[State, _Vertex]] = defaultdict(dict)
        self.vertices[0][self.table.start] = _Vertex(self.table.start)
        # At the position being reached:
        self.ahead: frozenset[str] = frozenset()
        self.pending: dict[int, dict[Reduction, None]] = {}

    def advance(self, end: int) -> None:
        """Shift the words that end here, and reduce: shortest phrases first."""
        self.ahead = frozenset([seed.label for seed in self.builder.starting[end]] or [END])
        shifts = defaultdict(list)
        for seed in self.task.seeds:
            if seed.end == end:
                shifts[seed.start].append(seed)
        self.pending = defaultdict(dict, {start: {} for start in shifts})
        while self.pending:
            start = max(self.pending)
            nodes = shifts[start]
            for rule, children in self.pending.pop(start):
                nodes += self._reduce(rule, [child.nodes for child in children])
            self._merge(start, end, nodes)

    def _merge(self, start: int, end: int, nodes: list[Node]) -> None:
        merged: dict[str, _Merged] = {}
        for node in nodes:  # grows as single-child rules apply
            is_new = node.label not in merged
            if is_new:
                merged[node.label] = _Merged(start)
                self._push(merged[node.label], node.label, end)
            group = merged[node.label]
            group.nodes.append(node)
            group.mask |= self.builder.masks[node]
            if self.task.tracing:
                self._note(node, is_new)
            for rule in group.raised_by:
                nodes += self._reduce(rule, [[node]])

    def _push(self, merged: _Merged, label: str, end: int) -> None:
        for below in self.vertices[merged.start].values():
            if (state := self.table.goto(below.state, label)) is None:
                continue
            if state not in self.vertices[end]:
                self.vertices[end][state] = _Vertex(state)
            self.vertices[end][state].edges.append((merged, below))
            for rule in self.table.reductions(state, self.ahead):
                if len(rule.rule.items) == 1:
                    merged.raised_by[rule] = None
                else:
                    self._find_paths(rule, merged, below)

    def _find_paths(self, rule: CompiledRule, last: _Merged, below: _Vertex) -> None:
        self.task.budget.tick()
        paths: list[tuple[tuple[_Merged, ...], _Vertex]] = [((last,), below)]
        for bit in self.task.rules.bits[rule][-2::-1]:
            paths = [
                ((merged, *children), lower)
                for children, vertex in paths
                for merged, lower in vertex.edges
                if merged.mask & bit
            ]
        for children, _ in paths:
            self.pending[children[0].start][rule, children] = None

    def _reduce(self, rule: CompiledRule, groups: list[list[Node]]) -> list[Node]:
        masks = self.builder.masks
        fitting = [
            [node for node in group if masks[node] & bit]
            for group, bit in zip(groups, self.task.rules.bits[rule], strict=True)
        ]
        return [n for children in product(*fitting) for n in self.builder.build(rule, children)]

    def _note(self, node: Node, is_new: bool) -> None:
        action = "reduce" if node.children else "shift"
        step = message(
            f"strategies.{action}",
            text=node.text,
            title=node.title,
            label=node.label,
            ahead="|".join(sorted(self.ahead)),
        )
        self.task.note(step if is_new else message("strategies.merged", step=step))
