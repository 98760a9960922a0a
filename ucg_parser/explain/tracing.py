"""The trace: each engine's work, each node with its features, and each failed try."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from contextlib import suppress
from itertools import islice

from ucg_parser.explain.attempts import Stop, distinct
from ucg_parser.explain.breakpoints import attempts_for
from ucg_parser.explain.clashes import describe
from ucg_parser.grammar.lexicon import StoredPhrase
from ucg_parser.grammar.rules import Rule
from ucg_parser.messages import Message, message
from ucg_parser.results.export import Features, Words
from ucg_parser.results.trace import Event
from ucg_parser.search.analysis import Analysis
from ucg_parser.search.limits import LimitReached
from ucg_parser.search.nodes import Node
from ucg_parser.search.task import MAX_EVENTS


class Tracer:
    """`span` keeps what lies within those words."""

    def __init__(
        self,
        analysis: Analysis,
        words: Words,
        locale: str,
        rule: str | None,
        span: tuple[int, int] | None,
    ) -> None:
        self._analysis = analysis
        self._words = words
        self._locale = locale
        self._rule = rule
        self._span = span
        self._attempts = attempts_for(analysis)
        self.cut_short = False

    def events(self) -> Iterator[Event]:
        analysis = self._analysis
        seeds = analysis.task.seeds
        for engine, tokens in analysis.by_engine:
            made = set(map(id, tokens))
            nodes = [seed for seed in seeds if id(seed.maker) in made]
            if engine == "phrases":
                nodes += [seed for seed in seeds if isinstance(seed.maker, StoredPhrase)]
            yield from self._engine(engine, nodes)
        if analysis.task.rules.rules:
            nodes = [node for node in analysis.nodes if isinstance(node.maker, Rule)]
            yield from self._engine("rules", nodes, self._steps(), self._failures())
        if not analysis.trees and "failsoft" in analysis.settings.engines:
            yield from self._engine("failsoft", analysis.cover)

    def _engine(self, name: str, nodes: Sequence[Node], *more: Iterable[Event]) -> Iterator[Event]:
        yield Event(name, "start", self._say(message("engine.started", engine=name)))
        kept = (node for node in nodes if self._keeps(node.title, node.start, node.end))
        events: list[Event] = []
        for kind in (self._node(name, node) for node in kept), *more:
            source = iter(kind)
            events += islice(source, MAX_EVENTS)
            self.cut_short |= next(source, None) is not None
        if name == "rules":
            # A span's failures stand beside its nodes. Steps have no span, and come first.
            events.sort(key=lambda e: ((e.to or 0) - (e.from_ or 0), e.from_ or 0))
        yield from events
        finished = message("engine.finished", engine=name, count=len(nodes))
        yield Event(name, "finish", self._say(finished))

    def _keeps(self, title: str, start: int, end: int) -> bool:
        first, last = self._words.span(start, end)
        within = self._span is None or (self._span[0] <= first and last <= self._span[1])
        return within and self._rule in (None, title)

    def _node(self, engine: str, node: Node) -> Event:
        self._analysis.task.budget.poll()
        text = self._words.text[node.start : node.end]
        parts = " ".join(
            f"{'!' * (child is node.head)}{child.label}<{child.text}>" for child in node.children
        )
        summary = f"{node.label}{{{node.title}}}" + (f"({parts})" if parts else f"<{text}>")
        features = Features(self._analysis.task.program.layout, node).of(node)
        place = node.start, node.end, text, node.label, node.title, node.location
        return Event(engine, "node", summary, *place, node.score, features)

    def _steps(self) -> Iterator[Event]:
        for step in self._analysis.task.steps:
            yield Event("rules", "step", self._say(step))

    def _failures(self) -> Iterator[Event]:
        for stop in distinct(self._stops()):
            failure = describe(self._attempts, stop, self._words, self._locale)
            place = stop.children[0].start, stop.children[-1].end, failure.text
            why = f"{' '.join(failure.constraint.split())}: {failure.message}"
            rule = stop.rule.rule
            yield Event("rules", "failure", why, *place, rule.label, rule.title, failure.location)

    def _stops(self) -> Iterator[Stop]:
        matching = self._attempts.matching(
            self._analysis.nodes, lambda rule, start, end: self._keeps(rule.rule.title, start, end)
        )
        with suppress(LimitReached):
            for rule, children in matching:
                yield from self._attempts.run(rule, children, 0)[1][:1]
            return
        self.cut_short = True

    def _say(self, text: Message) -> str:
        return text.text(self._locale)
