"""Trying a rule one constraint at a time, to see where it stops."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator, Sequence
from itertools import product
from typing import NamedTuple

from ucg_parser.grammar import constraints as c
from ucg_parser.search.application import Application
from ucg_parser.search.chart import Chart
from ucg_parser.search.nodes import Node
from ucg_parser.search.rules import CompiledRule
from ucg_parser.search.shortcuts import Step
from ucg_parser.search.steps import Compiler, every_choice
from ucg_parser.search.task import Task


class Stop(NamedTuple):
    """A constraint that failed on some children."""

    rule: CompiledRule
    children: tuple[Node, ...]
    constraint: c.Constraint
    whole: c.Constraint  # the `IF` that it stands in, or else itself
    in_switch: bool = False

    @property
    def key(self) -> tuple[CompiledRule, int]:
        return self.rule, self.whole.span[0]


class Plan:
    """Compiled constraints that can be stepped through, into the branches of their `IF`s."""

    def __init__(self, compiler: Compiler, constraints: Iterable[c.Constraint]) -> None:
        self._steps: list[tuple[c.Constraint, Step, tuple[Plan, Plan] | None]] = [
            (
                each,
                compiler.condition(each.condition),
                (Plan(compiler, each.then), Plan(compiler, each.otherwise)),
            )
            if isinstance(each, c.Branch)
            else (each, compiler.step(each), None)
            for each in constraints
        ]

    def steps(self, app: Application) -> Iterator[tuple[c.Constraint, Step]]:
        """The caller runs each step before it asks for the next."""
        for constraint, step, branches in self._steps:
            if branches is None:
                yield constraint, step
            else:
                yield from branches[0 if step(app) else 1].steps(app)

    def failures(self, app: Application) -> Iterator[tuple[c.Constraint, c.Constraint]]:
        """Runs them all. Each that fails comes after the first part of it that did."""
        for whole, step, branches in self._steps:
            if branches is not None:
                for part, _ in list(branches[0 if step(app) else 1].failures(app))[:1]:
                    yield part, whole
            elif not step(app):
                yield whole, whole


class Attempts:
    def __init__(self, task: Task) -> None:
        self.task = task
        self._plans: dict[CompiledRule, list[Plan]] = {}

    def plans(self, rule: CompiledRule) -> list[Plan]:
        """For the rule's constraints, and then for each of its switches."""
        if rule not in self._plans:
            parts = rule.constraints, *rule.rule.switches
            self._plans[rule] = [Plan(rule.compiler, part) for part in parts]
        return self._plans[rule]

    def run(
        self, rule: CompiledRule, children: tuple[Node, ...], tolerance: int
    ) -> tuple[Node | None, list[Stop]]:
        """Carry on past up to `tolerance` failed constraints. Past that there is no node."""
        if not rule.ambiguous:
            return self._run(rule, rule.begin(children), tolerance)
        runs = []
        for choices in every_choice(rule.rule.title):
            app = rule.begin(children)
            app.choices = choices
            runs.append(self._run(rule, app, tolerance))
        return min(runs, key=lambda run: len(run[1]))

    def _run(
        self, rule: CompiledRule, app: Application, tolerance: int
    ) -> tuple[Node | None, list[Stop]]:
        main, *switches = self.plans(rule)
        children, stops = app.root.children, []
        for constraint, whole in main.failures(app):
            stops.append(Stop(rule, children, constraint, whole))
            if len(stops) > tolerance:
                return None, stops
        if not rule.passes_switches(app):
            nearest = min((_failing(switch, app) for switch in switches), key=len)
            stops += (Stop(rule, children, *failed, True) for failed in nearest)
        return (rule.finish(app) if len(stops) <= tolerance else None), stops

    def before(self, stop: Stop) -> Application:
        """The state in which a constraint failed."""
        app = stop.rule.begin(stop.children)
        for plan in self.plans(stop.rule):
            kept = app.delta.copy()
            for constraint, step in plan.steps(app):
                if constraint is stop.constraint:
                    return app
                step(app)
            if app.finished:
                app.delta = kept
            app.finished = True
        return app

    def matching(
        self, nodes: Iterable[Node], wanted: Callable[[CompiledRule, int, int], bool]
    ) -> Iterator[tuple[CompiledRule, tuple[Node, ...]]]:
        """Every run of these nodes that has the labels, words and shape of a right side."""
        task, chart = self.task, Chart(self.task)
        cells = by_span(nodes)
        for start, end, _, runs, entries in chart.spans(every=True):
            task.budget.tick()
            for rule, groups in runs:
                if wanted(rule, start, end):
                    for children in product(*groups):
                        task.budget.tick()
                        yield rule, children
            entries += [(node, task.rules.pattern(node)) for node in cells.get((start, end), ())]
            for node, mask in entries:
                for rule in chart.single(start, mask):
                    if wanted(rule, start, end) and not rule.built(node):
                        yield rule, (node,)


def by_span(nodes: Iterable[Node]) -> dict[tuple[int, int], list[Node]]:
    cells = defaultdict(list)
    for node in nodes:
        cells[node.start, node.end].append(node)
    return cells


def distinct(stops: Iterable[Stop]) -> Iterator[Stop]:
    """The first for each constraint and each division of the words among the children."""
    seen = set()
    for stop in stops:
        key = stop.key, tuple([(child.start, child.end) for child in stop.children])
        if key not in seen:
            seen.add(key)
            yield stop


def _failing(plan: Plan, app: Application) -> Sequence[tuple[c.Constraint, c.Constraint]]:
    kept = app.delta
    app.delta = kept.copy()
    failed = list(plan.failures(app))
    app.delta = kept
    return failed
