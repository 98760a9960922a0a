"""The chart: the nodes of each span, and the runs of them that match a rule's right side.

Spans are filled shortest first, as in CKY. The active edges of a span are one bit mask: a bit is
set if the items of a rule up to that one match over the span.
"""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator
from itertools import chain

from ucg_parser.search.nodes import Node
from ucg_parser.search.rules import CompiledRule
from ucg_parser.search.task import Task

Group = list[Node]  # the nodes of one span that may fill one item


class Cell:
    __slots__ = ("_groups", "_only", "entries", "mask")

    def __init__(self, entries: list[tuple[Node, int]]) -> None:
        self.entries = entries  # each node with the items that it may fill
        self.mask = 0
        for _, mask in entries:
            self.mask |= mask
        self._groups: dict[int, Group] = {}
        self._only = [entries[0][0]] if len(entries) == 1 else None

    def group(self, bit: int) -> Group:
        if self._only is not None and self.mask & bit:
            return self._only
        group = self._groups.get(bit)
        if group is None:
            group = self._groups[bit] = [node for node, mask in self.entries if mask & bit]
        return group


class Chart:
    def __init__(self, task: Task) -> None:
        self._task = task
        self._rules = task.rules
        # If set, only this many places are tried for a child to begin: the first and the last.
        self.most_divisions = 0
        self.seeds: dict[tuple[int, int], list[Node]] = defaultdict(list)
        for node in task.seeds:
            self.seeds[node.start, node.end].append(node)
        self.positions = sorted({position for span in self.seeds for position in span})
        self._cells: dict[int, dict[int, Cell]] = {end: {} for end in self.positions}  # end, start
        self._active: dict[int, dict[int, int]] = {start: {} for start in self.positions}
        # The first items of the rules that may start at each position.
        anywhere = task.rules.first & ~task.rules.initial
        self._opening = {
            p: task.rules.first if p in task.openings else anywhere for p in self.positions
        }

    def spans(self) -> Iterator[tuple[int, int]]:
        positions, excluded = self.positions, self._task.excluded
        widths = range(1, len(positions))
        spans = chain(*[zip(positions, positions[width:], strict=False) for width in widths])
        return (span for span in spans if not excluded(*span)) if excluded else spans

    def reached(self, start: int, end: int) -> int:
        """The items, other than first ones, with which some run of nodes ends over the span."""
        reached, cells = 0, self._cells[end]
        for middle, wanted in self._active[start].items():
            if middle in cells:
                reached |= wanted & cells[middle].mask
        return reached

    def runs(
        self, start: int, end: int, reached: int
    ) -> Iterator[tuple[CompiledRule, list[Group]]]:
        """For each rule of several children, each way to divide the span among them."""
        active, first = self._active[start], self._rules.first
        for rule in self._rules.ending[reached & self._rules.last]:
            pending: list[tuple[int, int, list[Group]]] = [(self._rules.bits[rule][-1], end, [])]
            for item, stop, later in pending:  # grows, from the last child back to the second
                cells = self._cells[stop]
                middles = []
                for middle, wanted in active.items():
                    if wanted & item and middle in cells and cells[middle].mask & item:
                        middles.append(middle)
                if self.most_divisions and len(middles) > self.most_divisions:
                    half = self.most_divisions // 2
                    middles = middles[:half] + middles[-half:]
                item_before = item >> 1
                for middle in reversed(middles):
                    group = cells[middle].group(item)
                    if item_before & first:
                        yield rule, [self._cells[middle][start].group(item_before), group, *later]
                    else:
                        self._task.budget.tick()
                        pending.append((item_before, middle, [group, *later]))

    def single(self, start: int, mask: int) -> list[CompiledRule]:
        """The single-child rules among these items."""
        return self._rules.ending[mask & self._opening[start] & self._rules.last]

    def close(self, start: int, end: int, reached: int, entries: list[tuple[Node, int]]) -> None:
        """Record all the nodes of a span."""
        if entries:
            cell = self._cells[end][start] = Cell(entries)
            reached |= cell.mask & self._opening[start]
        if wanted := (reached & ~self._rules.last) << 1:
            self._active[start][end] = wanted
