"""The LALR(1) tables that Lark builds from grammar.lark, as plain data.

As data they can be cached, which saves importing Lark and building them at every start, and the
parser can try a token against a stack without building anything.
"""

from __future__ import annotations

import json
from collections.abc import Callable
from functools import lru_cache
from pathlib import Path
from typing import Any, NamedTuple

from ucg_lang.syntax.builder import Builder
from ucg_lang.syntax.tokens import ALL_KEYWORDS, PUNCTUATION

STARTS = (
    *("rule", "entry", "sense", "make_rule", "word_rule", "build_rule", "segment_rule"),
    *("tag_rule", "phrases", "model", "value", "feature"),
)

Stack = tuple[int, ...]


class Reduction(NamedTuple):
    symbol: str
    size: int
    build: Callable[[list[Any]], Any] | None  # None for a repetition, which stays a list
    repetitions: list[int]  # the parts that are such lists, last first
    transparent: bool  # its one part stands for it


class Automaton:
    """`states[s][symbol]` is the state to go to, or `~i` to make reduction `i`.

    A terminal goes by its kind of token, and any other symbol by its lower-case name.
    """

    def __init__(self, tables: str) -> None:
        self.tables = tables
        self.states: list[dict[str, int]]
        self.ends: dict[str, list[int]]  # for each start symbol, its first and last state
        self.states, reductions, self.ends = json.loads(tables)
        builder = Builder()
        self.reductions = [
            Reduction(symbol, size, getattr(builder, method) if method else None, *rest)
            for symbol, size, method, *rest in reductions
        ]
        self.advance = lru_cache(maxsize=4096)(self._advance)
        self.followers = lru_cache(maxsize=512)(self._followers)

    def _advance(self, stack: Stack, kind: str) -> Stack | None:
        """The stack after a token of this kind, or None if it cannot come next."""
        while (action := self.states[stack[-1]].get(kind)) is not None:
            if action >= 0:
                return (*stack, action)
            symbol, size, *_ = self.reductions[~action]
            stack = stack[: len(stack) - size]
            stack = (*stack, self.states[stack[-1]][symbol])
            if kind == "END" and list(stack) in self.ends.values():
                return stack
        return None

    def _followers(self, stack: Stack) -> frozenset[str]:
        kinds = (k for k in self.states[stack[-1]] if k != "ERROR" and not k.islower())
        return frozenset(kind for kind in kinds if self.advance(stack, kind))


_current: list[Automaton] = []


def automaton() -> Automaton:
    if not _current:
        _current.append(Automaton(_build()))
    return _current[0]


def restore(read: Callable[[], str | None], write: Callable[[str], object]) -> None:
    """Unless this process has the tables already, take them from a cache, or put them there."""
    if not _current:
        try:
            _current.append(Automaton(read() or ""))
        except (ValueError, TypeError, AttributeError):
            write(automaton().tables)


def _build() -> str:
    from lark import Lark

    kinds = {f"T{i}": kind for i, kind in enumerate((*PUNCTUATION, *sorted(ALL_KEYWORDS)))}
    grammar = Path(__file__).with_name("grammar.lark").read_text(encoding="utf-8")
    grammar += "".join(f'\n{name}: "{kind}"' for name, kind in kinds.items())
    lark = Lark(grammar, parser="lalr", lexer="basic", start=list(STARTS))
    table = lark.parse_interactive("", start=STARTS[0]).parser_state.parse_conf.parse_table
    numbers = {rule: ~number for number, rule in enumerate(lark.rules)}
    names = {**kinds, "$END": "END"}
    states = [
        {names.get(str(name), name): numbers.get(step, step) for name, (_, step) in actions.items()}
        for _, actions in sorted(table.states.items())
    ]
    for actions in states:
        if "NAME" in actions:
            actions["STRING"] = actions["NAME"]  # a quoted name is a name
    reductions = []
    for rule in lark.rules:
        symbol, transparent = str(rule.origin.name), rule.options.expand1 and not rule.alias
        method = None if symbol.startswith("__") or transparent else rule.alias or symbol
        parts = [i for i, part in enumerate(rule.expansion) if part.name.startswith("__")]
        reductions.append((symbol, len(rule.expansion), method, parts[::-1], bool(transparent)))
    ends = {start: (table.start_states[start], table.end_states[start]) for start in STARTS}
    return json.dumps([states, reductions, ends], separators=(",", ":"))
