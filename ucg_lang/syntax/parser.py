"""Parsing one record with Lark. There is always a result: a tree as far as it goes, and faults.

Recovery is yacc's: after a fault, states are popped until the grammar allows ERROR, and tokens
are skipped until one can follow it. Each part of a record reports only its first fault.
"""

from __future__ import annotations

from collections.abc import Sequence
from functools import cache, lru_cache
from importlib.resources import files
from typing import TYPE_CHECKING, Any, NamedTuple

from ucg_lang.syntax.builder import Builder
from ucg_lang.syntax.errors import PART_ENDS, describe
from ucg_lang.syntax.findings import Finding
from ucg_lang.syntax.tokens import (
    OPTION_KEYWORDS,
    TERMINALS,
    Token,
    tokenize,
)
from ucg_parser.messages import message
from ucg_parser.source import Span

if TYPE_CHECKING:
    from lark import Lark

MAX_RECORD_LENGTH = 1_000_000  # characters
MAX_NESTING = 32  # of brackets and IFs
MAX_TREE_DEPTH = 100  # in the phrase base, whose trees are whole sentences

STARTS = (
    *("rule", "entry", "sense", "make_rule", "word_rule", "build_rule", "segment_rule"),
    *("tag_rule", "phrases", "model", "value", "feature"),
)
_NESTING = dict.fromkeys([*"([{", "IF"], 1) | dict.fromkeys([*")]}", "ENDIF", "TRUE", "FALSE"], -1)


class Parsed(NamedTuple):
    tree: Any  # of trees.py, by the kind of record; None if nothing could be saved
    tokens: list[Token]  # with comments
    faults: list[Finding]
    skipped: list[Span]  # what the tree lacks


@cache
def _lark() -> Lark:
    from lark import Lark
    from lark.lexer import Lexer

    class NoLexer(Lexer):
        def __init__(self, configuration: object) -> None: ...

        def lex(self, *arguments: Any) -> Any: ...

    grammar = files(__package__).joinpath("grammar.lark").read_text(encoding="utf-8")
    grammar += "".join(
        f'\n{name}: "{kind}"'
        for kind, name in TERMINALS.items()
        if name[:2] == "K_" or name[0] == "P"
    )
    return Lark(
        grammar,
        parser="lalr",
        lexer=NoLexer,
        start=list(STARTS),
        keep_all_tokens=True,
        transformer=Builder(),
    )


@cache
def _configuration(kind: str) -> Any:
    return _lark().parse_interactive(start=kind).parser_state.parse_conf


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
    return _followers(kind, tuple(run.state.state_stack))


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
        from lark.parsers.lalr_parser_state import ParserState

        self.kind, self.text = kind, text
        end = tokens[-1].end if tokens else 0
        self.tokens = [*tokens, Token("END", "", end, end)]
        self.state: Any = ParserState(_configuration(kind), None)  # type: ignore[arg-type]
        self.faults: list[Finding] = []
        self.skipped: list[Span] = []
        self.quiet_until = 0  # the index of the token that ends the part with the last fault

    def finish(self) -> Any:
        from lark.exceptions import UnexpectedToken

        tokens, feed, stack = self.tokens, self.state.feed_token, self.state.state_stack
        index: int | None = 0
        while index is not None:
            try:
                tree = None
                for index in range(index, len(tokens)):  # noqa: B020
                    before = stack[:]  # LALR may reduce before it notices a fault
                    token = tokens[index]
                    tree = feed(token, token.kind == "END")
                return tree
            except UnexpectedToken:
                followers = _followers(self.kind, tuple(before))
                if token.kind in OPTION_KEYWORDS and "NAME" in followers and stack == before:
                    tokens[index] = token._replace(kind="NAME")  # an attribute may be `Number`
                    continue
                self._report(index, followers)
                index = self._recover(index)
        return None

    def _report(self, index: int, followers: frozenset[str]) -> None:
        if self.faults and index <= self.quiet_until:
            return
        tokens = self.tokens
        first = next((i for i in range(index - 1, 0, -1) if tokens[i].kind in PART_ENDS), 0)
        ends = (i for i in range(index, len(tokens)) if tokens[i].kind in PART_ENDS)
        self.quiet_until = next(ends, len(tokens))
        self.faults.append(describe(self.text, tokens[first:index], tokens[index], followers))

    def _recover(self, index: int) -> int | None:
        """Put ERROR in place of the fault, and return the index of the token to go on from."""
        states, values = self.state.state_stack, self.state.value_stack
        places = [
            (depth, after)
            for depth in range(len(states), max(len(states) - 400, 0), -1)
            if (after := _advance(self.kind, tuple(states[:depth]), "ERROR"))
        ]
        for resume in range(index, len(self.tokens)):
            token = self.tokens[resume]
            for depth, after in places if token.kind in PART_ENDS else places[:1]:
                if _advance(self.kind, after, token.type):
                    lost = values[depth - 1 :]
                    start = min(_start(lost), self.tokens[index].start)
                    del states[depth:], values[depth - 1 :]
                    end = self.tokens[resume - 1].end
                    self.skipped.append((min(start, end), end))
                    self.state.feed_token(Token("ERROR", "", *self.skipped[-1]))
                    return resume
        self.skipped.append((0, len(self.text)))
        return None


def _start(values: Sequence[Any]) -> int:
    """Where the first of these pieces of a tree begins."""
    for value in values:
        if hasattr(value, "span"):
            return int(value.span[0])
        inside = value if isinstance(value, tuple) else getattr(value, "children", ())
        if (start := _start(inside)) < MAX_RECORD_LENGTH:
            return start
    return MAX_RECORD_LENGTH


@lru_cache(maxsize=4096)
def _advance(kind: str, stack: tuple[int, ...], terminal: str) -> tuple[int, ...] | None:
    """The state stack after a terminal, or None if it cannot come next. Builds nothing."""
    configuration = _configuration(kind)
    while entry := configuration.states[stack[-1]].get(terminal):
        step = entry[1]
        if isinstance(step, int):
            return (*stack, step)
        stack = stack[: len(stack) - len(step.expansion)]
        stack = (*stack, configuration.states[stack[-1]][step.origin.name][1])
        if terminal == "$END" and stack[-1] == configuration.end_state:
            return stack
    return None


@lru_cache(maxsize=512)
def _followers(kind: str, stack: tuple[int, ...]) -> frozenset[str]:
    possible = _configuration(kind).states[stack[-1]]
    return frozenset(
        token_kind
        for token_kind, terminal in TERMINALS.items()
        if terminal in possible and token_kind != "ERROR" and _advance(kind, stack, terminal)
    )
