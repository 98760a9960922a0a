"""Parsing again with constraints waived, to find those that stand in the way of a tree."""

from __future__ import annotations

import math
from collections import Counter, defaultdict
from collections.abc import Callable, Iterable, Iterator
from heapq import heappop, heappush
from itertools import count, islice, product
from typing import NamedTuple

from ucg_parser.explain.attempts import Attempts, Stop, by_span
from ucg_parser.search.chart import Chart, Entries, Group, Run
from ucg_parser.search.nodes import Node
from ucg_parser.search.rules import CompiledRule
from ucg_parser.search.scores import rank

Waiver = tuple[CompiledRule, int]  # `Stop.key`

# Bounds on the work. Nodes that fill the same items are much alike, so few of each kind are needed.
_ALIKE = 2
_TOTAL_TRIES = 150_000
_RUNS_PER_DIVISION = 24


class Goal(NamedTuple):
    """The phrase that is wanted, and the nodes that it may be made of."""

    start: int
    end: int
    label: str | None = None
    allows: Callable[[Node], bool] = lambda node: True

    def met_by(self, node: Node) -> bool:
        return (node.start, node.end) == (self.start, self.end) and self.label in (None, node.label)


class Repair(NamedTuple):
    """A node that would be built but for these stops."""

    node: Node
    stops: tuple[Stop, ...]


class _Relaxation:
    def __init__(self, attempts: Attempts, nodes: Iterable[Node], goal: Goal) -> None:
        self.attempts = attempts
        self.task = attempts.task
        self.goal = goal
        self.chart = Chart(self.task)
        self.built = by_span(filter(goal.allows, nodes))
        self.stops: dict[Node, tuple[Stop, ...]] = {}
        self.repairs: list[Repair] = []
        self.agenda: list[tuple[float, int, Node]] = []
        self.serial = count()

    def run(self) -> None:
        """Fills `repairs`, which stays usable if the time runs out."""
        goal, chart = self.goal, self.chart
        spans_left = sum(goal.start <= s and e <= goal.end for s, e, *_ in chart.spans(every=True))
        for start, end, _, runs, entries in chart.spans(every=True):
            if goal.start <= start and end <= goal.end:
                self.task.budget.tick()
                entries += self.fill(start, end, runs, spans_left)
                spans_left -= 1

    def fill(self, start: int, end: int, runs: list[Run], spans_left: int) -> Entries:
        raise NotImplementedError

    def build(self, rule: CompiledRule, children: tuple[Node, ...], tolerance: int) -> Node | None:
        self.task.budget.tick()
        if len(children) == 1 and rule.built(children[0]):
            return None
        node, stops = self.attempts.run(rule, children, tolerance)
        below = [stop for child in children for stop in self.stops.get(child, ())]
        if node is None or not (stops or below) or not self.goal.allows(node):
            return None
        self.stops[node] = (*below, *stops)
        return node

    def varied(self, nodes: Iterable[Node]) -> Iterator[tuple[Node, int]]:
        """The best few of each kind, with the items that they pass the quick check for."""
        seen: Counter[tuple[str, int]] = Counter()
        for node in sorted(nodes, key=lambda node: rank(node.score)):
            mask = self.task.rules.mask(node)
            seen[node.label, mask] += 1
            if seen[node.label, mask] <= _ALIKE:
                yield node, mask


class OneWaiver(_Relaxation):
    """Every node that needs one constraint waived, though perhaps at several places."""

    def __init__(self, attempts: Attempts, nodes: Iterable[Node], goal: Goal) -> None:
        super().__init__(attempts, nodes, goal)
        self._masks: dict[Node, int] = {}
        self._tries = 0
        self._sorted: dict[int, tuple[Group, dict[Waiver, Group]]] = {}

    def fill(self, start: int, end: int, runs: list[Run], spans_left: int) -> Entries:
        entries = []
        for node, mask in self.varied(self.built.get((start, end), ())):
            self._masks[node] = mask
            entries.append((node, self.task.rules.pattern(node)))
        # Long spans have the most to try, so a span may use several times an even share.
        allowed = max(200, (_TOTAL_TRIES - self._tries) / math.sqrt(spans_left * 2 - 1))
        candidates = [
            (rule, children) for rule, groups in runs for children in self._runs(rule, groups)
        ]
        candidates += [
            (r, (node,)) for node, mask in entries for r in self.chart.single(start, mask)
        ]
        if len(candidates) > allowed:
            candidates.sort(key=lambda each: rank(each[0].score + sum(n.score for n in each[1])))
        for rule, children in candidates[: int(allowed)]:
            self._try(rule, children)
        return entries + list(self._admit(start))

    def _runs(self, rule: CompiledRule, groups: list[Group]) -> Iterator[tuple[Node, ...]]:
        split = [self._split(group) for group in groups]
        yield from islice(product(*(sound for sound, _ in split)), _RUNS_PER_DIVISION * 4)
        passing = [
            [node for node in sound if self._masks[node] & bit]
            for bit, (sound, _) in zip(self.task.rules.bits[rule], split, strict=True)
        ]
        for waiver in dict.fromkeys(waiver for _, waived in split for waiver in waived):
            sound = [s for s, _ in split] if waiver[0] is rule else passing
            choices = [w.get(waiver, []) + s for s, (_, w) in zip(sound, split, strict=True)]
            for children in islice(product(*choices), _RUNS_PER_DIVISION):
                if any(child in self.stops for child in children):
                    yield children

    def _split(self, group: Group) -> tuple[Group, dict[Waiver, Group]]:
        """Into the nodes that the grammar builds, and the others by their waiver."""
        if id(group) not in self._sorted:
            sound: Group = []
            waived: dict[Waiver, Group] = defaultdict(list)
            for node in group:
                (waived[self.stops[node][0].key] if node in self.stops else sound).append(node)
            self._sorted[id(group)] = sound, waived
        return self._sorted[id(group)]

    def _try(self, rule: CompiledRule, children: tuple[Node, ...]) -> None:
        self._tries += 1
        used = next((self.stops[child][0] for child in children if child in self.stops), None)
        node = self.build(rule, children, 1 if used is None or used.rule is rule else 0)
        if node is not None and len({stop.key for stop in self.stops[node]}) == 1:
            heappush(self.agenda, (rank(node.score), next(self.serial), node))

    def _admit(self, start: int) -> Iterator[tuple[Node, int]]:
        covered: dict[tuple[Waiver, str], int] = defaultdict(int)
        kept: Counter[tuple[Waiver, str]] = Counter()
        while self.agenda:
            node = heappop(self.agenda)[2]
            stop = self.stops[node][0]
            kind = stop.key, node.label
            own_items = sum(self.task.rules.bits[stop.rule])
            mask = self.task.rules.mask(node) | (self.task.rules.pattern(node) & own_items)
            if kept[kind] >= _ALIKE and not mask & ~covered[kind]:
                continue
            kept[kind] += 1
            covered[kind] |= mask
            self.repairs.append(Repair(node, self.stops[node]))
            for rule in self.chart.single(start, mask):
                self._try(rule, (node,))
            yield node, mask


class FewestWaivers(_Relaxation):
    """For each span and label, the nodes that need the fewest constraints waived."""

    MOST = 4

    def fill(self, start: int, end: int, runs: list[Run], spans_left: int) -> Entries:
        for node, _ in self.varied(self.built.get((start, end), ())):
            self._push(node)
        for rule, groups in runs:
            for children in islice(product(*groups), _ALIKE):
                self._try(rule, children)
        entries, kept = [], Counter[str]()
        while self.agenda:
            node = heappop(self.agenda)[2]
            kept[node.label] += 1
            if kept[node.label] <= _ALIKE:
                entries.append((node, self.task.rules.pattern(node)))
                if node in self.stops:
                    self.repairs.append(Repair(node, self.stops[node]))
                for rule in self.chart.single(start, entries[-1][1]):
                    self._try(rule, (node,))
        return entries

    def _try(self, rule: CompiledRule, children: tuple[Node, ...]) -> None:
        left = self.MOST - sum(len(self.stops.get(child, ())) for child in children)
        if left >= 0 and (node := self.build(rule, children, left)):
            self._push(node)

    def _push(self, node: Node) -> None:
        waived = len(self.stops.get(node, ()))
        heappush(self.agenda, (waived * 1000 + rank(node.score), next(self.serial), node))
