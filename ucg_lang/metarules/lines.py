"""`metarule.txt` as lines of tokens, each under its heading."""

from __future__ import annotations

import re
import unicodedata
from dataclasses import dataclass
from functools import lru_cache
from typing import NamedTuple

from ucg_lang.syntax.findings import Finding
from ucg_parser.messages import message
from ucg_parser.source import Span

HEADINGS = ("Features", "Labels", "Heads", "Rules")
ARROW = "-->"

_TOKEN = re.compile(
    r"(?P<comment>//[^\r\n]*|/\*.*?\*/)|(?P<unclosed>/\*.*)|(?P<end>\r\n?|\n)|(?P<name>\w+)"
    r"|(?P<arrow>[-－]{1,2}[>＞]|→)|[>＞]{2}|[<＜]{2}|\S",
    re.DOTALL,
)
_OPERATORS = {ARROW, "->", ">>", "<<", *":,&|!><[]*"}
_KEYBOARD = str.maketrans("、【】", ",[]")


class Token(NamedTuple):
    text: str  # an operator is in its ASCII form
    span: Span
    is_name: bool


@dataclass(frozen=True, slots=True)
class Line:
    heading: str | None  # the one that it stands under, or is
    tokens: tuple[Token, ...]
    comment: str

    @property
    def span(self) -> Span:
        return self.tokens[0].span[0], self.tokens[-1].span[1]

    @property
    def is_heading(self) -> bool:
        return len(self.tokens) == 1 and self.tokens[0].text == self.heading


class Source(NamedTuple):
    lines: list[Line]
    comments: list[Span]
    findings: list[Finding]


@lru_cache(maxsize=4)
def split(text: str) -> Source:
    """The result is shared: do not change it."""
    source = Source([], [], [])
    tokens: list[Token] = []
    heading, comment = None, ""
    for found in _TOKEN.finditer(text + "\n"):
        kind, spelt = found.lastgroup, found[0]
        if kind in ("comment", "unclosed"):
            source.comments.append((found.start(), min(found.end(), len(text))))
            comment = spelt[2:].removesuffix("*/").strip()
        elif kind != "end":
            tokens.append(_token(found, source.findings))
        if kind == "unclosed":
            opening = (found.start(), found.start() + 2)
            source.findings.append(Finding(opening, "syntax", message("meta.unclosed")))
        if "\n" in spelt or "\r" in spelt:
            if len(tokens) == 1 and tokens[0].text in HEADINGS:
                heading = tokens[0].text
            if tokens:
                source.lines.append(Line(heading, tuple(tokens), comment))
            tokens, comment = [], ""
    return source


def _token(found: re.Match[str], findings: list[Finding]) -> Token:
    text = found[0]
    plain = unicodedata.normalize("NFKC", text.translate(_KEYBOARD))
    if plain != text and plain in _OPERATORS:
        problem = message("meta.full_width", found=text, plain=plain)
        findings.append(Finding(found.span(), "full-width", problem, plain))
        text = plain
    return Token(ARROW if found["arrow"] else text, found.span(), bool(found["name"]))
