"""The answer to "why didn't my sentence parse?"."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from contextlib import suppress
from dataclasses import replace
from typing import Any

from ucg_parser.errors import UcgError
from ucg_parser.explain.attempts import Stop, distinct
from ucg_parser.explain.breakpoints import attempts_for, check_title, stops_at, tries
from ucg_parser.explain.clashes import describe
from ucg_parser.explain.expectation import Expectation
from ucg_parser.explain.near_misses import FewestWaivers, Goal, OneWaiver, Repair, Waiver
from ucg_parser.explain.plausibility import Plausibility
from ucg_parser.messages import Message, message
from ucg_parser.results.differences import Piece, differences
from ucg_parser.results.explanation import Breakpoint, Explanation, Ranking, UnknownWord
from ucg_parser.results.export import Exporter, Words
from ucg_parser.search import bottom_up
from ucg_parser.search.analysis import Analysis
from ucg_parser.search.fragments import fewest_fragments
from ucg_parser.search.limits import LimitReached
from ucg_parser.search.nodes import Node
from ucg_parser.words.brackets import read_brackets
from ucg_parser.words.lattice import Token

MAX_FAILURES = 30
MAX_READINGS = 20  # compared with each other


class Explainer:
    def __init__(self, analysis: Analysis, locale: str) -> None:
        self._analysis = analysis
        self._locale = locale
        self._words = Words(analysis.text, analysis.cover)
        self._attempts = attempts_for(analysis)
        self._export = Exporter(analysis.task.program.layout, features=False)
        self._unknown = [leaf for leaf in self._words.leaves if _is_unknown(leaf)]

    def explain(self, point: Breakpoint | None, expect: str | None) -> Explanation:
        analysis = self._analysis
        if not analysis.text:
            return self._answer("empty", message("explain.empty"))
        if point is not None:
            check_title(analysis, point.rule)
        if expect is not None:
            answer = self._expected(expect)
        elif analysis.trees:
            answer = self._parsed(message("explain.parsed", count=len(analysis.trees)))
        else:
            answer = self._blocked(Goal(0, len(analysis.text)), analysis.nodes)
        return answer if point is None else self._only(point, answer)

    def _parsed(self, why: Message) -> Explanation:
        trees = [self._export.tree(node) for node in self._analysis.trees[:MAX_READINGS]]
        return self._answer("parsed", why, differences=differences(trees) if trees[1:] else None)

    def _only(self, point: Breakpoint, answer: Explanation) -> Explanation:
        """The failures of one rule, its near misses first."""
        analysis, attempts, words = self._analysis, self._attempts, self._words
        attempts.task.budget = analysis.new_budget()
        completing = {(f.rule, f.start, f.end, f.location) for f in answer.failures if f.completes}
        failures = [
            replace(f, completes=(f.rule, f.start, f.end, f.location) in completing)
            for stop in stops_at(analysis, attempts, words, [point])[: MAX_FAILURES * 10]
            for f in [describe(attempts, stop, words, self._locale)]
        ]
        failures.sort(key=lambda failure: not failure.completes)
        if failures:
            why = message("explain.rule_failed", title=point.rule, count=len(failures))
        elif next(tries(analysis, attempts, words, [point]), None):
            why = message("explain.rule_applied", title=point.rule)
        else:
            why = message("explain.rule_unmatched", title=point.rule)
        text = f"{answer.message} {why.text(self._locale)}"
        return replace(answer, message=text, failures=tuple(failures))

    def _expected(self, expect: str) -> Explanation:
        analysis = self._analysis
        brackets = read_brackets(expect)
        model = analysis.grammar.model
        for label in (phrase.label for phrase in brackets.phrases if phrase.label):
            if label not in model.category(label).values:
                raise UcgError(message("engine.unknown_label", label=label))
        places = [Expectation(p, len(analysis.text)) for p in brackets.placements(analysis.text)]
        if not places:
            raise UcgError(message("engine.not_in_sentence", text=brackets.text))
        for rank, tree in enumerate(analysis.trees, 1):
            if any(place.met_by(tree) for place in places):
                if rank == 1:
                    return self._parsed(message("explain.as_expected"))
                return self._outranked(tree, rank)
        expectation, nodes = places[0], analysis.nodes
        if analysis.limit is not None:
            analysis.task.excluded = expectation.crosses
            nodes = bottom_up.parse(analysis.task).nodes
            analysis.task.budget = analysis.new_budget()
            if any(map(expectation.met_by, analysis.whole(nodes))):
                return self._answer("limit", message("explain.pruned"))
        goal = expectation.lowest_missing(nodes)
        text = analysis.text[goal.start : goal.end]
        missing = Piece(*self._words.span(goal.start, goal.end), goal.label or "", text)
        return replace(self._blocked(goal, nodes), missing=missing)

    def _outranked(self, wanted: Node, rank: int) -> Explanation:
        best = self._analysis.trees[0]
        only = differences([self._export.tree(wanted), self._export.tree(best)], scores=True)
        tied = round(wanted.score - best.score, 9) == 0
        why = message(
            "explain.tied" if tied else "explain.outranked",
            rank=rank,
            score=f"{wanted.score:.5g}",
            best=f"{best.score:.5g}",
        )
        return self._answer(
            "outranked", why, ranking=Ranking(rank, wanted.score, best.score, *only)
        )

    def _blocked(self, goal: Goal, nodes: Sequence[Node]) -> Explanation:
        text = self._analysis.text[goal.start : goal.end]
        what = f"[{goal.label}: {text}]" if goal.label else f"[{text}]"
        if not {goal.start, goal.end} <= {p for node in nodes for p in (node.start, node.end)}:
            return self._answer("unknown-word", message("explain.inside_word", what=what))
        plausibility = Plausibility(self._analysis.task.rules)
        repairs, in_time = self._repairs(OneWaiver(self._attempts, nodes, goal))
        completing = _best_of_each([r for r in repairs if goal.met_by(r.node)], plausibility)
        first = [repair.stops[-1] for repair in completing]
        why = message("explain.one_constraint", what=what)
        if not first and in_time:
            several, in_time = self._repairs(FewestWaivers(self._attempts, nodes, goal))
            first = list(next((r.stops for r in several if goal.met_by(r.node)), ()))
            why = message("explain.several_constraints", what=what, count=len(first))
        # The others, by how long a phrase they would have led to.
        others = _best_of_each(repairs, lambda r: (r.node.end - r.node.start) * 1000 + r.node.score)
        named = {stop.key for stop in first}
        stops = [*first, *(r.stops[-1] for r in others if r.stops[0].key not in named)]
        failures = tuple(
            describe(self._attempts, stop, self._words, self._locale, i < len(completing))
            for i, stop in enumerate(list(distinct(stops))[:MAX_FAILURES])
        )
        verdict, why = self._cause(goal, what, first, why, in_time, bool(completing))
        return self._answer(verdict, why, failures=failures)

    def _cause(
        self, goal: Goal, what: str, first: list[Stop], why: Message, in_time: bool, alone: bool
    ) -> tuple[str, Message]:
        unknown = [leaf for leaf in self._unknown if goal.start <= leaf.start < goal.end]
        if alone:
            # An unknown word is to blame only if the constraint could have looked at it.
            heads = {_head_word(child).start for child in first[0].children}
            unknown = [leaf for leaf in unknown if leaf.start in heads]
        if unknown:
            listed = " ".join(f"{leaf.word}/{leaf.label}" for leaf in unknown)
            return "unknown-word", message("explain.unknown_words", words=listed, what=what)
        if self._analysis.limit is not None or not (first or in_time):
            return "limit", message(f"explain.{self._analysis.limit or 'time'}_limit", what=what)
        if first:
            return "failed-constraint", why
        return "missing-rule", message("explain.no_rule", what=what, pieces=self._pieces(goal))

    def _pieces(self, goal: Goal) -> str:
        analysis = self._analysis
        # Not the goal's own span, where a node with the wrong label may stand.
        parts = [
            node
            for node in analysis.nodes
            if goal.start <= node.start and node.end <= goal.end and goal.allows(node)
            if not node.children or (node.start, node.end) != (goal.start, goal.end)
        ]
        pieces = fewest_fragments(analysis.task, parts, goal.start, goal.end)
        return " + ".join(f"{node.label}<{node.text}>" for node in pieces)

    def _repairs(self, search: OneWaiver | FewestWaivers) -> tuple[list[Repair], bool]:
        with suppress(LimitReached):
            search.run()
            return search.repairs, True
        return search.repairs, False

    def _answer(self, verdict: str, why: Message, **parts: Any) -> Explanation:
        analysis, words = self._analysis, self._words
        unknown = tuple(
            UnknownWord(leaf.word or "", *words.span(leaf.start, leaf.end), leaf.label)
            for leaf in self._unknown
        )
        fragments = () if analysis.trees else tuple(map(words.piece, analysis.cover))
        return Explanation(
            analysis.sentence,
            words.words,
            verdict,
            why.text(self._locale),
            unknown_words=unknown,
            fragments=fragments,
            **parts,
        )


def _best_of_each(repairs: Sequence[Repair], merit: Callable[[Repair], float]) -> list[Repair]:
    """One for each waived constraint, most telling first."""
    best: dict[Waiver, Repair] = {}
    for repair in sorted(repairs, key=merit, reverse=True):
        best.setdefault(repair.stops[0].key, repair)
    return list(best.values())


def _head_word(node: Node) -> Node:
    while node.head is not None:
        node = node.head
    return node


def _is_unknown(leaf: Node) -> bool:
    """Numbers and punctuation need no entry, and a tag in the input stands for one."""
    token = leaf.maker
    assert isinstance(token, Token)
    guessed = token.engine in ("field", "tagger") and not token.sense.title
    return guessed and any(map(str.isalpha, token.text))
