"""Parsing one record. There is always a result: a tree as far as it goes, and faults.

Recovery is yacc's: after a fault, states are popped until the grammar allows ERROR, and tokens
are skipped until one can follow it. Each part of a record reports only its first fault.
"""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any, NamedTuple

from ucg_lang.syntax.automaton import automaton
from ucg_lang.syntax.errors import PART_ENDS, describe
from ucg_lang.syntax.findings import Finding
from ucg_lang.syntax.tokens import OPTION_KEYWORDS, Token, tokenize
from ucg_parser.messages import message
from ucg_parser.source import Span

MAX_RECORD_LENGTH = 1_000_000  # characters
MAX_NESTING = 32  # of brackets and IFs
MAX_TREE_DEPTH = 100  # in the phrase base, whose trees are whole sentences

_NESTING = dict.fromkeys([*"([{", "IF"], 1) | dict.fromkeys([*")]}", "ENDIF", "TRUE", "FALSE"], -1)


class Parsed(NamedTuple):
    tree: Any  # of trees.py, by the kind of record; None if nothing could be saved
    tokens: list[Token]  # with comments
    faults: list[Finding]
    skipped: list[Span]  # what the tree lacks


def parse(text: str, kind: str) -> Parsed:
    """`kind` is that of a record, or `value` or `feature`."""
    if len(text) > MAX_RECORD_LENGTH:
        said = message("syntax.too_long", limit=MAX_RECORD_LENGTH)
        return Parsed(None, [], [Finding((0, 2), "limit", said)], [(0, len(text))])
    faults: list[Finding] = []
    tokens = tokenize(text, kind, faults)
    code = [token for token in tokens if token.kind != "COMMENT"]
    if too_deep := _too_deep(code, MAX_TREE_DEPTH if kind == "phrases" else MAX_NESTING):
        return Parsed(None, tokens, [*faults, too_deep], [(0, len(text))])
    run = _Run(kind, code, text)
    tree = run.finish()
    return Parsed(tree, tokens, faults + run.faults, run.skipped)


def expected(kind: str, text: str) -> frozenset[str]:
    """The kinds of token that may follow the beginning of a record; END if it may stop there."""
    tokens = tokenize(text[:MAX_RECORD_LENGTH], kind)
    run = _Run(kind, [token for token in tokens if token.kind != "COMMENT"], text)
    run.tokens.pop()
    run.finish()
    return run.automaton.followers(tuple(run.states))


def _too_deep(tokens: list[Token], limit: int) -> Finding | None:
    depth = 0
    for token in tokens if len(tokens) > limit else ():
        if token.kind in _NESTING:
            depth = max(depth + _NESTING[token.kind], 0)
            if depth > limit:
                return Finding(token.span, "limit", message("syntax.too_deep", limit=limit))
        elif token.kind in PART_ENDS:
            depth = 0
    return None


class _Run:
    def __init__(self, kind: str, tokens: list[Token], text: str) -> None:
        self.automaton, self.text = automaton(), text
        end = tokens[-1].end if tokens else 0
        self.tokens = [*tokens, Token("END", "", end, end)]
        first, self.last = self.automaton.ends[kind]
        self.states = [first]
        self.values: list[Any] = []
        self.faults: list[Finding] = []
        self.skipped: list[Span] = []
        self.quiet_until = 0  # the index of the token that ends the part with the last fault

    def finish(self) -> Any:
        tokens = self.tokens
        index: int | None = 0
        while index is not None:
            fault = self._feed(tokens, index)
            if fault is None:
                return self.values[-1] if self.values else None
            index, before = fault
            followers = self.automaton.followers(tuple(before))
            if (
                tokens[index].kind in OPTION_KEYWORDS
                and "NAME" in followers
                and before == self.states
            ):
                tokens[index] = tokens[index]._replace(kind="NAME")  # an attribute may be `Number`
                continue
            if self._lacks_arrow(index, followers):
                said = message("syntax.before_target")
                self.faults.append(Finding(tokens[index].span, "syntax", said))
                tokens.insert(index, Token("=>", "=>", tokens[index].start, tokens[index].start))
                continue
            found = self._report(index, followers)
            meant = found.replacement if found and found.span == tokens[index].span else None
            if meant in followers and meant and self.automaton.advance(tuple(self.states), meant):
                # A mistyped keyword or sign is read as if it were mended.
                tokens[index] = tokens[index]._replace(kind=meant, text=meant)
            else:
                index = self._recover(index)
        return None

    def _feed(self, tokens: list[Token], first: int) -> tuple[int, list[int]] | None:
        """Shift and reduce up to a fault, and return its index with the stack before it."""
        table, reductions = self.automaton.states, self.automaton.reductions
        states, values = self.states, self.values
        for index in range(first, len(tokens)):
            token = tokens[index]
            kind = token[0]
            action = table[states[-1]].get(kind)
            before = states if action and action > 0 else states[:]  # LALR may reduce in vain
            while action is not None and action < 0:
                symbol, size, build, repetitions, transparent = reductions[~action]
                if size:
                    del states[-size:]
                if not transparent:
                    start = len(values) - size
                    if build is None and repetitions:  # grows in place, to stay linear
                        values[start] += values[start + 1 :]
                        del values[start + 1 :]
                    else:
                        parts = values[start:]
                        for i in repetitions:
                            parts[i : i + 1] = parts[i]
                        values[start:] = [build(parts) if build else parts]
                state = table[states[-1]][symbol]
                states.append(state)
                if state == self.last and kind == "END":
                    return None
                action = table[state].get(kind)
            if action is None:
                return index, before
            states.append(action)
            values.append(token)
        return None

    def _lacks_arrow(self, index: int, followers: frozenset[str]) -> bool:
        """Whether a target begins here, whose constraints must not be taken for the source's."""
        kinds = [token.kind for token in self.tokens[index : index + 3]]
        return (
            "=>" in followers
            and not self.faults
            and kinds[0] == "NAME"
            and kinds[1] in ("(", "<", "/")
            and kinds[2] in ("NAME", "STRING", "!")
            and bool(self.automaton.advance(tuple(self.states), "=>"))
        )

    def _report(self, index: int, followers: frozenset[str]) -> Finding | None:
        tokens = self.tokens
        if self.faults and index <= self.quiet_until:
            return None
        first = next((i for i in range(index - 1, 0, -1) if tokens[i].kind in PART_ENDS), 0)
        ends = (i for i in range(index, len(tokens)) if tokens[i].kind in PART_ENDS)
        self.quiet_until = next(ends, len(tokens))
        self.faults.append(describe(self.text, tokens[first:index], tokens[index], followers))
        return self.faults[-1]

    def _recover(self, index: int) -> int | None:
        """Put ERROR in place of the fault, and return the index of the token to go on from."""
        states, values = self.states, self.values
        places = [
            (depth, after)
            for depth in range(len(states), max(len(states) - 400, 0), -1)
            if (after := self.automaton.advance(tuple(states[:depth]), "ERROR"))
        ]
        for resume in range(index, len(self.tokens)):
            token = self.tokens[resume]
            for depth, after in places if token.kind in PART_ENDS else places[:1]:
                if self.automaton.advance(after, token.kind):
                    lost = values[depth - 1 :]
                    start = min(_start(lost), self.tokens[index].start)
                    del states[depth:], values[depth - 1 :]
                    end = self.tokens[resume - 1].end
                    self.skipped.append((min(start, end), end))
                    self._feed([Token("ERROR", "", *self.skipped[-1])], 0)
                    return resume
        self.skipped.append((0, len(self.text)))
        return None


def _start(values: Sequence[Any]) -> int:
    """Where the first of these pieces of a tree begins."""
    for value in values:
        if hasattr(value, "span"):
            return int(value.span[0])
        inside = value if isinstance(value, tuple | list) else ()
        if (start := _start(inside)) < MAX_RECORD_LENGTH:
            return start
    return MAX_RECORD_LENGTH
