"""The chart: the nodes of each span, and the runs of them that match a rule's right side.

Spans are filled shortest first, as in CKY. The active edges of a span are one bit mask: a bit is
set if the items of a rule up to that one match over the span.
"""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator

from ucg_parser.search.nodes import Node
from ucg_parser.search.rules import CompiledRule
from ucg_parser.search.task import Task

Group = list[Node]  # the nodes of one span that may fill one item


def bits(mask: int) -> Iterator[int]:
    """Lowest first, which is the order of the rules."""
    while mask:
        bit = mask & -mask
        yield bit
        mask ^= bit


class Cell:
    __slots__ = ("_groups", "entries", "mask")

    def __init__(self, entries: list[tuple[Node, int]]) -> None:
        self.entries = entries  # each node with the items that it may fill
        self.mask = 0
        for _, mask in entries:
            self.mask |= mask
        self._groups: dict[int, Group] = {}

    def group(self, bit: int) -> Group:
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

    def spans(self) -> Iterator[tuple[int, int]]:
        positions, excluded = self.positions, self._task.excluded
        for width in range(1, len(positions)):
            spans = zip(positions, positions[width:], strict=False)
            yield from (span for span in spans if not excluded(*span)) if excluded else spans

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
        for bit in bits(reached & self._rules.last):
            rule = self._rules.ending_at[bit]
            pending: list[tuple[int, int, list[Group]]] = [(bit, end, [])]
            while pending:
                item, stop, later = pending.pop()
                cells = self._cells[stop]
                if item & self._rules.first:
                    yield rule, [cells[start].group(item), *later]
                    continue
                self._task.budget.tick()
                middles = [
                    middle
                    for middle, wanted in self._active[start].items()
                    if middle in cells and wanted & item and cells[middle].mask & item
                ]
                if self.most_divisions and len(middles) > self.most_divisions:
                    half = self.most_divisions // 2
                    middles = middles[:half] + middles[-half:]
                pending += [(item >> 1, m, [cells[m].group(item), *later]) for m in middles]

    def single(self, start: int, mask: int) -> Iterator[CompiledRule]:
        """The single-child rules among these items."""
        for bit in bits(mask & self._opening(start) & self._rules.last):
            yield self._rules.ending_at[bit]

    def close(self, start: int, end: int, reached: int, entries: list[tuple[Node, int]]) -> None:
        """Record all the nodes of a span."""
        if entries:
            cell = self._cells[end][start] = Cell(entries)
            reached |= cell.mask & self._opening(start)
        if wanted := (reached & ~self._rules.last) << 1:
            self._active[start][end] = wanted

    def _opening(self, start: int) -> int:
        rules = self._rules
        return rules.first if start in self._task.openings else rules.first & ~rules.initial
