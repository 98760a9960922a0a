"""The one style: the white space before each token of a record.

As with gofmt, the writer's line breaks stay. Indentation and the spaces within a line do not.
"""

from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple

from ucg_lang.ide.context import NAMES, kind_at
from ucg_lang.syntax.tokens import STATEMENT_KEYWORDS, Token

INDENT = 4

_PARTS = ("||", "=>", "CONDITION", "OTHERWISE")
_SECTIONS = ("SemModel", "SynModel", "EndModel")
_OPENERS = ("(", "[", "{", "IF")
_CLOSERS = (")", "]", "}", "ENDIF", "TRUE", "FALSE")
_RELATIONS = ("<", "<=", "==", "!=", ">=", ">")
_TIGHT_BEFORE = frozenset([",", ";", ".", ")", "]", "}", "|", "=", "/", "==", "!=", "<", ">", "("])
_TIGHT_AFTER = frozenset(
    ["(", "[", "{", ".", "|", "=", "~", "!", "@", "%", "/", "#", "&", "+", "-", "==", "!=", "<"]
)


class Gap(NamedTuple):
    breaks: int  # line ends, of which two make a blank line
    width: int  # spaces after them


def lay_out(kind: str, tokens: Sequence[Token], breaks: Sequence[int], margin: int) -> list[Gap]:
    """The gap before each token. `breaks` counts the line ends that stand there now."""
    code = [token for token in tokens if token.kind != "COMMENT"]
    gaps: list[Gap] = []
    lines = _Lines(kind, margin)
    waiting: list[int] = []  # comments that begin a line, and are indented as the next code is
    index = 0
    for position, (token, count) in enumerate(zip(tokens, breaks, strict=True)):
        count = min(count, 2)
        after_comment = position > 0 and tokens[position - 1].kind == "COMMENT"
        if token.kind == "COMMENT":
            waiting += [position] if count else []
            gaps.append(Gap(count, 1 if after_comment else 2))
            continue
        starts = token.kind in _PARTS or token.kind in STATEMENT_KEYWORDS
        count = max(count, int(starts and position > 0))
        inner, indent = lines.take(token, begins_line=bool(count or waiting))
        for comment in waiting:
            gaps[comment] = gaps[comment]._replace(width=inner)
        spaced = after_comment or (index > 0 and _spaced(kind, code, index, lines))
        gaps.append(Gap(count, indent if count else int(spaced)))
        waiting.clear()
        index += 1
    for comment in waiting:
        gaps[comment] = gaps[comment]._replace(width=margin)
    return gaps


class _Lines:
    """Follows the nesting of a record, token by token."""

    def __init__(self, kind: str, margin: int) -> None:
        self.kind, self.margin = kind, margin
        self.continuation = margin + INDENT  # of a line that goes on with the present part
        self.line = self.continuation  # from which what is opened on the present line is indented
        self.opened: list[tuple[str, int]] = []
        self.switched = False

    @property
    def innermost(self) -> str:
        return self.opened[-1][0] if self.opened else ""

    def take(self, token: Token, begins_line: bool) -> tuple[int, int]:
        """The indentation of a comment above the token, and its own if it begins a line."""
        kind = token.kind
        if kind in STATEMENT_KEYWORDS:
            inner = indent = self.line = 0 if kind in _SECTIONS else INDENT
            inner = INDENT if kind == "EndModel" else inner
            self.continuation = indent + INDENT
        elif kind in _PARTS:
            self.switched |= kind == "||"
            inner = indent = self.margin + INDENT * (1 + (self.switched and kind == "=>"))
            self.line = self.continuation = indent + (len("|| ") if len(kind) == 2 else INDENT)
        elif self.opened:
            inner = self.opened[-1][1] + INDENT
            indent = inner - INDENT * (kind in (*_CLOSERS, "THEN", "ELSE"))
        else:
            inner = indent = INDENT if self.kind == "model" and kind == "{" else self.continuation
        if begins_line and kind not in _PARTS:
            self.line = indent
        if kind in _OPENERS:
            self.opened.append((kind, self.line))
        elif kind in _CLOSERS and self.opened:
            self.opened.pop()
        return inner, indent


def _spaced(kind: str, code: Sequence[Token], index: int, lines: _Lines) -> bool:
    """Whether a space divides two tokens on a line."""
    earlier, left, right = (kind_at(code, index + step) for step in (-2, -1, 0))
    if (right in _RELATIONS and left == ")") or (left in _RELATIONS and earlier == ")"):
        return _compares(code, index - (1 if left == ")" else 2))
    if "<<" in (left, right) or ">>" in (left, right):
        return kind in ("word_rule", "build_rule") or (left == ">>" and right != ")")
    if ":" in (left, right):
        outer = lines.opened[:-1] if right in _OPENERS else lines.opened
        return kind == "model" and not outer
    if kind == "model" and right == "(":
        return True
    if left == "*":
        return right not in (*NAMES, "(")
    if right == "%":
        return left not in _TIGHT_AFTER and not (left in NAMES and earlier in ("#", "&", "*"))
    if right in ("~", "+", "-") and left in NAMES:
        return False
    if (right == "{" and kind != "model" and left == ")") or (left, right) == ("]", "{"):
        return False
    return left not in _TIGHT_AFTER and right not in _TIGHT_BEFORE


def _compares(code: Sequence[Token], closer: int) -> bool:
    """Whether this `)` ends a call such as `#GetLength(..)`, and not a variable."""
    depth = 0
    for index in range(closer, 1, -1):
        depth += (code[index].kind == ")") - (code[index].kind == "(")
        if depth == 0:
            return code[index - 2].kind == "#"
    return False
