"""Bottom-up chart parsing.

A sentence is first parsed in full. If that passes the node limit it is parsed again, and the limit
is shared out among the spans, each keeping its best nodes. These are found without building the
others, by cube pruning (Chiang 2007).
"""

from __future__ import annotations

import math
from collections import Counter
from heapq import heappop, heappush
from itertools import count, product
from typing import Any

from ucg_parser.grammar.rules import Rule
from ucg_parser.search.chart import Chart, Entries, Group
from ucg_parser.search.limits import Budget, LimitReached
from ucg_parser.search.nodes import Node
from ucg_parser.search.rules import CompiledRule
from ucg_parser.search.scores import Crowding, rank
from ucg_parser.search.task import Outcome, Task

# A choice of children yet to be tried: its cost, a tie-breaker, the groups, the place in each, and
# the group in which the place last moved.
_Cube = tuple[float, int, list[Group], tuple[int, ...], int]

# Failures take time and make no nodes, so they need a limit of their own: this many for each node.
_TRIES_PER_NODE = 8
# Shared out among the spans too, or the longest sentences would take cubic time.
_DIVISIONS = 200_000
_HEARINGS = 2


def parse(task: Task) -> Outcome:
    if task.penalties is None:
        return _Exhaustive(task, task.budget).run()
    outcome = _Ranked(task, task.budget.part(1 / 3)).run()
    if outcome.limit is None:
        return outcome
    pruned = _Pruned(task, task.budget).run()
    pruned.limit = pruned.limit or outcome.limit
    return pruned


class _Exhaustive:
    def __init__(self, task: Task, budget: Budget) -> None:
        self.task = task
        self.budget = budget
        self.chart = Chart(task)
        self.nodes: list[Node] = []

    def run(self) -> Outcome:
        try:
            self.search()
        except LimitReached as reached_limit:
            built = set(self.nodes)
            unreached = [seed for seed in self.task.seeds if seed not in built]
            return Outcome(unreached + self.nodes, reached_limit.limit)
        return Outcome(self.nodes)

    def search(self) -> None:
        chart, budget, rules = self.chart, self.budget, self.task.rules
        mask_of, single = rules.mask, rules.first & rules.last
        for start, _, seeds, runs, entries in chart.spans():
            nodes = [*seeds]
            for rule, groups in runs:
                for children in product(*groups):
                    budget.tick()
                    nodes += rule.apply(children)
            for node in nodes:  # grows as single-child rules apply
                mask = mask_of(node)
                entries.append((node, mask))
                if mask & single:
                    for rule in chart.single(start, mask):
                        budget.tick()
                        nodes += rule.apply((node,))
            self.nodes += nodes


class _Ranked(_Exhaustive):
    """Admits the nodes of each span best first, each paying for those before it."""

    def __init__(self, task: Task, budget: Budget) -> None:
        super().__init__(task, budget)
        assert task.penalties is not None
        self.penalties = task.penalties
        self.tries = 0
        self.serial = count()
        # Of the span being filled:
        self.agenda: list[tuple[float, int, int, Any]] = []
        self.entries: Entries = []
        self.crowding = Crowding(self.penalties)
        self.penalty = 0.0

    def search(self) -> None:
        for start, end, seeds, runs, entries in self.chart.spans():
            self.budget.tick()
            self.agenda, self.entries, self.crowding = [], entries, Crowding(self.penalties)
            self.penalty = self.task.punctuation.penalty(start, end)
            for seed in seeds:
                self.push(seed.score, -1, seed)
            for rule, groups in runs:
                self.propose(rule, groups)
            self.drain(start, end)
            entries.sort(key=lambda entry: rank(entry[0].score))

    def push(self, score: float, order: int, item: Any) -> None:
        heappush(self.agenda, (rank(score), order, next(self.serial), item))

    def propose(self, rule: CompiledRule, groups: list[Group]) -> None:
        for children in product(*groups):
            self.build(rule, children)
            if (
                len(self.nodes) + len(self.agenda) > self.budget.nodes
                or self.tries > self.budget.nodes * _TRIES_PER_NODE
            ):
                raise LimitReached("nodes")

    def build(self, rule: CompiledRule, children: tuple[Node, ...]) -> None:
        self.budget.tick()
        self.tries += 1
        for node in rule.apply(children):
            node.score += self.penalty
            self.push(node.score, self.task.rules.order[rule.rule], node)

    def drain(self, start: int, end: int) -> None:
        while self.agenda:
            node = heappop(self.agenda)[3]
            self.admit(node, self.task.rules.mask(node))

    def admit(self, node: Node, mask: int) -> None:
        self.crowding.admit(node, pays=isinstance(node.maker, Rule))
        self.nodes.append(node)
        self.entries.append((node, mask))
        for rule in self.chart.single(node.start, mask):
            self.propose(rule, [[node]])


class _Pruned(_Ranked):
    """Each span gets an even share of half of what is left of the node limit.

    Half of a share goes to the best nodes. The rest, which may stretch, is for those that can fill
    an item that none before them can: the tree that reaches the end may need a poor one.
    """

    def __init__(self, task: Task, budget: Budget) -> None:
        super().__init__(task, budget)
        spans = math.comb(len(self.chart.positions), 2)
        self.chart.most_divisions = max(4, _DIVISIONS // max(1, spans))
        self._seconds = budget.seconds_left()
        # Of the span being filled. Only the best of a rule's cubes is on the agenda.
        self._cubes: dict[CompiledRule, list[_Cube]] = {}

    def propose(self, rule: CompiledRule, groups: list[Group]) -> None:
        score = rule.best_score + self.penalty
        for group in groups:
            score += group[0].score
        cube = -score, next(self.serial), groups, (0,) * len(groups), 0
        if len(groups) == 1:
            self.push(score, self.task.rules.order[rule.rule], (rule, [cube]))
        else:
            heappush(self._cubes.setdefault(rule, []), cube)

    def drain(self, start: int, end: int) -> None:
        left, spans_left = self.budget.nodes - len(self.nodes), self.chart.spans_from(start, end)
        share = min(left, max(4, min(left / 2, self._affordable()) / spans_left))
        for rule, cubes in self._cubes.items():
            self._offer(rule, cubes)
        self._cubes = {}
        tries: Counter[CompiledRule] = Counter()
        covered, enough_tries = 0, self.tries + share * 4
        while self.agenda:
            item = heappop(self.agenda)[3]
            crowded = len(self.entries) >= share / 2
            if isinstance(item, Node):
                mask = self.task.rules.mask(item)
                full = len(self.entries) >= min(left, share * 2)
                if not (
                    isinstance(item.maker, Rule) and (full or (crowded and not mask & ~covered))
                ):
                    covered |= mask
                    self.admit(item, mask)
                continue
            rule, cubes = item
            # Once the span has had its share, each rule still gets a hearing.
            tries[rule] += 1
            if tries[rule] <= _HEARINGS or not (crowded or self.tries > enough_tries):
                self._try_best(rule, cubes)

    def _try_best(self, rule: CompiledRule, cubes: list[_Cube]) -> None:
        cost, _, groups, picks, moved = heappop(cubes)
        self.build(rule, tuple([group[i] for group, i in zip(groups, picks, strict=True)]))
        # Moving only rightwards reaches each combination once.
        for axis in range(moved, len(groups)):
            group, pick = groups[axis], picks[axis]
            if pick + 1 < len(group):
                worse = cost + group[pick].score - group[pick + 1].score
                following = (*picks[:axis], pick + 1, *picks[axis + 1 :])
                heappush(cubes, (worse, next(self.serial), groups, following, axis))
        if cubes:
            self._offer(rule, cubes)

    def _offer(self, rule: CompiledRule, cubes: list[_Cube]) -> None:
        self.push(-cubes[0][0], self.task.rules.order[rule.rule], (rule, cubes))

    def _affordable(self) -> float:
        """How many more nodes there is time for, at the pace so far and with half to spare."""
        remaining = self.budget.seconds_left()
        spent = self._seconds - remaining
        return len(self.nodes) * remaining / spent / 2 if spent > 1 else math.inf
