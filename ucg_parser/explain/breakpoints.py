"""Every failure of chosen rules, and the count of all passes and failures."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from contextlib import suppress

from ucg_parser.errors import UcgError
from ucg_parser.explain.attempts import Attempts, Stop, distinct
from ucg_parser.grammar.rules import Rule
from ucg_parser.messages import message
from ucg_parser.results.coverage import Coverage
from ucg_parser.results.explanation import Breakpoint
from ucg_parser.results.export import Words
from ucg_parser.search.analysis import Analysis
from ucg_parser.search.limits import LimitReached
from ucg_parser.search.nodes import Node
from ucg_parser.search.rules import CompiledRule
from ucg_parser.search.scores import rank


def attempts_for(analysis: Analysis) -> Attempts:
    """Looking into a parse has a time limit of its own."""
    analysis.task.budget = analysis.new_budget()
    return Attempts(analysis.task)


def check_title(analysis: Analysis, title: str) -> None:
    """Refuses a title that is neither in `prsrbase` nor local to a word of this sentence."""
    titles = [rule.title for rule in (*analysis.grammar.rules, *analysis.task.lattice.rules)]
    if title not in titles:
        from rapidfuzz import process

        nearest = process.extractOne(title, titles, score_cutoff=60)
        key = "engine.unknown_rule_nearest" if nearest else "engine.unknown_rule"
        raise UcgError(message(key, title=title, nearest=nearest and nearest[0]))


def tries(
    analysis: Analysis, attempts: Attempts, words: Words, breakpoints: Sequence[Breakpoint]
) -> Iterator[Stop | Node]:
    """What came of each try of these rules, on the best children first."""

    def covers(point: Breakpoint, children: tuple[Node, ...]) -> bool:
        spans = tuple(words.span(child.start, child.end) for child in children)
        whole = ((spans[0][0], spans[-1][1]),)
        return tuple(map(tuple, point.spans)) in ((), spans, whole)

    def wanted(rule: CompiledRule, start: int, end: int) -> bool:
        return any(
            point.rule == rule.rule.title
            and (
                not point.spans or words.span(start, end) == (point.spans[0][0], point.spans[-1][1])
            )
            for point in breakpoints
        )

    nodes = sorted(analysis.nodes, key=lambda node: rank(node.score))
    with suppress(LimitReached):
        for rule, children in attempts.matching(nodes, wanted):
            if any(p.rule == rule.rule.title and covers(p, children) for p in breakpoints):
                node, stops = attempts.run(rule, children, 0)
                yield node or stops[0]


def stops_at(
    analysis: Analysis, attempts: Attempts, words: Words, breakpoints: Sequence[Breakpoint]
) -> list[Stop]:
    """Longest phrase first."""
    results = tries(analysis, attempts, words, breakpoints)
    stops = distinct(result for result in results if isinstance(result, Stop))
    return sorted(stops, key=lambda stop: stop.children[0].start - stop.children[-1].end)


def coverage(analysis: Analysis) -> Coverage:
    counts = Coverage()
    counts.fired.update(node.maker for node in analysis.nodes if isinstance(node.maker, Rule))
    attempts = attempts_for(analysis)
    with suppress(LimitReached):
        for rule, children in attempts.matching(analysis.nodes, lambda *_: True):
            _, stops = attempts.run(rule, children, 0)
            for constraint in rule.constraints:
                if stops and stops[0].whole is constraint:
                    counts.blocked[rule.rule, constraint.span] += 1
                    break
                counts.passed[rule.rule, constraint.span] += 1
            else:
                counts.switched_off[rule.rule] += bool(stops)
    return counts
