"""The engine's front door."""

from __future__ import annotations

import gc
import sys
from collections.abc import Callable, Sequence
from dataclasses import replace
from functools import wraps
from typing import Any, Concatenate, ParamSpec, TypeVar

from ucg_parser.errors import UcgError
from ucg_parser.grammar.grammar import Grammar
from ucg_parser.messages import message
from ucg_parser.results.coverage import Coverage
from ucg_parser.results.explanation import Breakpoint, Explanation, Failure
from ucg_parser.results.export import Exporter, Words, phrases
from ucg_parser.results.result import ParseResult
from ucg_parser.search.analysis import Analysis
from ucg_parser.search.task import MAX_EVENTS
from ucg_parser.settings import MAX_SENTENCE_LENGTH, Settings

MAX_BREAKPOINT_FAILURES = 500

P = ParamSpec("P")
R = TypeVar("R")


def _working(
    method: Callable[Concatenate[Parser, str, P], R],
) -> Callable[Concatenate[Parser, str, P], R]:
    @wraps(method)
    def guarded(self: Parser, sentence: str, /, *args: P.args, **kwargs: P.kwargs) -> R:
        # A tree may be as deep as its sentence is long, and JSON and pickle recurse through it.
        needed = 1000 + 12 * min(len(sentence), MAX_SENTENCE_LENGTH)
        if len(sentence) > 40 and sys.getrecursionlimit() < needed:
            sys.setrecursionlimit(needed)
        # Nodes are freed by their counts; looking for cycles among them only takes time.
        collecting = gc.isenabled()
        gc.disable()
        try:
            return method(self, sentence, *args, **kwargs)
        except RecursionError:
            raise UcgError(message("engine.too_deep")) from None
        finally:
            if collecting:
                gc.enable()

    return guarded


class Parser:
    """Cheap to make: compiled code is kept with the grammar."""

    def __init__(
        self, grammar: Grammar, settings: Settings | None = None, locale: str = "en"
    ) -> None:
        self.grammar = grammar
        self.settings = settings or Settings()
        self.locale = locale

    @_working
    def parse(
        self,
        sentence: str,
        *,
        all: bool = False,
        max_trees: int | None = None,
        exhaustive: bool = False,
        chart: bool = False,
        trace: bool = False,
        trace_rule: str | None = None,
        trace_span: tuple[int, int] | None = None,
        features: bool = False,
        breakpoints: Sequence[Breakpoint] = (),
        strategy: str | None = None,
        cancelled: Callable[[], bool] | None = None,
    ) -> ParseResult:
        """`cancelled` is asked now and then; when it says yes, `Cancelled` is raised."""
        settings = replace(self.settings, strategy=strategy) if strategy else self.settings
        trace = trace or trace_rule is not None or trace_span is not None
        analysis = Analysis(
            self.grammar,
            settings,
            sentence,
            exhaustive=exhaustive,
            tracing=trace,
            cancelled=cancelled,
        )
        words = Words(analysis.text, analysis.cover)
        export = Exporter(analysis.task.program.layout, features)
        trees = []
        for node in analysis.trees[: max_trees or (None if all or exhaustive else 1)]:
            analysis.task.budget.poll()
            trees.append(export.tree(node))
        if analysis.text and not trees and (exhaustive or "failsoft" in settings.engines):
            trees = [export.fail_soft(analysis.cover)]
        parts: dict[str, Any] = {}
        if chart:
            parts["phrases"] = phrases(analysis.nodes, words)
            parts["chart"] = export.chart(analysis.nodes, analysis.text)
        if trace:
            parts |= self._trace(analysis, words, trace_rule, trace_span)
        if breakpoints:
            parts["failures"] = self._failures(analysis, words, breakpoints)
        status = "full" if analysis.trees else "fragments"
        readings = len(analysis.trees)
        return ParseResult(
            sentence, words.words, status, analysis.limit, readings, tuple(trees), **parts
        )

    @_working
    def explain(
        self,
        sentence: str,
        *,
        rule: str | None = None,
        spans: Sequence[tuple[int, int]] | None = None,
        expect: str | None = None,
        cancelled: Callable[[], bool] | None = None,
    ) -> Explanation:
        from ucg_parser.explain.verdict import Explainer

        if spans and rule is None:
            raise UcgError(message("engine.spans_need_rule"))
        point = None if rule is None else Breakpoint(rule, tuple(spans or ()))
        return Explainer(self._by_chart(sentence, cancelled), self.locale).explain(point, expect)

    @_working
    def coverage(self, sentence: str, cancelled: Callable[[], bool] | None = None) -> Coverage:
        from ucg_parser.explain.breakpoints import coverage

        return coverage(self._by_chart(sentence, cancelled))

    def _by_chart(self, sentence: str, cancelled: Callable[[], bool] | None) -> Analysis:
        """Only the chart builds every phrase, whether or not a whole tree could use it."""
        settings = replace(self.settings, strategy="chart")
        return Analysis(self.grammar, settings, sentence, cancelled=cancelled)

    def _trace(
        self, analysis: Analysis, words: Words, rule: str | None, span: tuple[int, int] | None
    ) -> dict[str, Any]:
        from ucg_parser.explain.tracing import Tracer

        tracer = Tracer(analysis, words, self.locale, rule, span)
        events = tuple(tracer.events())
        notice = message("engine.trace_cut_short", limit=MAX_EVENTS).text(self.locale)
        return {"trace": events, "notices": (notice,) if tracer.cut_short else ()}

    def _failures(
        self, analysis: Analysis, words: Words, points: Sequence[Breakpoint]
    ) -> tuple[Failure, ...]:
        from ucg_parser.explain.breakpoints import attempts_for, stops_at
        from ucg_parser.explain.clashes import describe

        attempts = attempts_for(analysis)
        stops = stops_at(analysis, attempts, words, points)[:MAX_BREAKPOINT_FAILURES]
        return tuple(describe(attempts, stop, words, self.locale) for stop in stops)
