"""The chart: the nodes of each span, and the runs of them that match a rule's right side.

Spans are filled shortest first, as in CKY. The active edges of a span are one bit mask: a bit is
set if the items of a rule up to that one match over the span.
"""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence
from operator import attrgetter

from ucg_parser.search.nodes import Node
from ucg_parser.search.rules import CompiledRule
from ucg_parser.search.task import Task

Entries = list[tuple[Node, int]]  # the nodes of one span, each with the items that it may fill
Group = list[Node]  # those of them that may fill one item
Run = tuple[CompiledRule, list[Group]]  # one way to divide a span among a rule's children
# A span's start, end, seeds and runs, and an empty list that takes its entries.
OpenSpan = tuple[int, int, Sequence[Node], list[Run], Entries]
_Edge = tuple[int, int]  # an end, and the items that may follow there
# The items that a span's nodes may fill, its entries, and the groups that have been asked for.
_Cell = tuple[int, Entries, dict[int, Group]]

_START, _END = attrgetter("start"), attrgetter("end")


class Chart:
    def __init__(self, task: Task) -> None:
        self._task = task
        self._rules = rules = task.rules
        # If set, only this many places are tried for a child to begin: the first and the last.
        self.most_divisions = 0
        self._seeds: dict[int, dict[int, list[Node]]] = {}  # by start, then end
        self._cells: dict[int, dict[int, _Cell]] = {}  # by end, then start
        self._active: dict[int, list[_Edge]] = {}  # by start, longest first
        self.positions = sorted({*map(_START, task.seeds), *map(_END, task.seeds)})
        for position in self.positions:
            self._seeds[position], self._cells[position], self._active[position] = {}, {}, []
        for node in task.seeds:
            self._seeds[node.start].setdefault(node.end, []).append(node)
        # The first items of the rules that may start at each position.
        self._opening = dict.fromkeys(self.positions, rules.first & ~rules.initial)
        if rules.initial:
            self._opening.update(dict.fromkeys(task.openings, rules.first))

    def spans(self, every: bool = False) -> Iterator[OpenSpan]:
        """The spans that have a seed or a run, or every one. Fill each before taking the next."""
        rules, excluded, opening = self._rules, self._task.excluded, self._opening
        last, unfinished = rules.last, ~rules.last
        starts = list(zip(self.positions, self._active.values(), self._seeds.values(), strict=True))
        ends = list(self._cells.items())
        for _ in range(1, len(starts)):
            del ends[0]
            for (start, edges, seeds), (end, cells) in zip(starts, ends, strict=False):
                reached = 0  # the items, other than first ones, that can end here
                for middle, wanted in edges:
                    if middle in cells:
                        reached |= wanted & cells[middle][0]
                if not (reached or end in seeds or every) or (excluded and excluded(start, end)):
                    continue
                runs: list[Run] = []
                if reached & last:
                    for rule in rules.ending[reached & last]:
                        self._divide(runs, rule, start, end, rules.bits[rule][-1], [])
                entries: Entries = []
                yield start, end, seeds.get(end, ()), runs, entries
                fills = 0
                for _, mask in entries:
                    fills |= mask
                if fills:
                    cells[start] = fills, entries, {}
                if begun := (reached | fills & opening[start]) & unfinished:
                    edges.insert(0, (end, begun << 1))

    def spans_from(self, start: int, end: int) -> int:
        """How many spans are yet to come, this one included."""
        first, last = self.positions.index(start), self.positions.index(end)
        return math.comb(len(self.positions) - (last - first) + 1, 2) - first

    def _divide(
        self, out: list[Run], rule: CompiledRule, start: int, end: int, item: int, rest: list[Group]
    ) -> None:
        """Add the runs in which an item ends here, working back to the first child."""
        cells, edges = self._cells[end], self._active[start]
        if self.most_divisions:
            edges = self._outermost(edges, cells, item)
        for middle, wanted in edges:
            if middle in cells and wanted & item & cells[middle][0]:
                group, before = _group(cells[middle], item), item >> 1
                if before & self._rules.first:
                    out.append((rule, [_group(self._cells[middle][start], before), group, *rest]))
                else:
                    self._task.budget.tick()
                    self._divide(out, rule, start, middle, before, [group, *rest])

    def _outermost(self, edges: list[_Edge], cells: dict[int, _Cell], item: int) -> list[_Edge]:
        half = self.most_divisions // 2
        edges = [(m, wanted) for m, wanted in edges if m in cells and wanted & item & cells[m][0]]
        return edges[:half] + edges[-half:] if len(edges) > self.most_divisions else edges

    def single(self, start: int, mask: int) -> list[CompiledRule]:
        """The single-child rules among these items."""
        return self._rules.ending[mask & self._opening[start] & self._rules.last]


def _group(cell: _Cell, item: int) -> Group:
    """The same list each time, for as long as the chart lives."""
    _, entries, groups = cell
    if item in groups:
        return groups[item]
    group = groups[item] = []
    for node, mask in entries:  # on so few, a comprehension is slower
        if mask & item:
            group.append(node)
    return group
