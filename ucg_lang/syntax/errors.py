"""Syntax errors in the user's terms: what to write, on the token that shows the fault."""

from __future__ import annotations

import re
from collections.abc import Iterable, Sequence
from difflib import get_close_matches

from ucg_lang.syntax.findings import Finding
from ucg_lang.syntax.tokens import STATEMENT_KEYWORDS, Token, quote
from ucg_parser.messages import Message, message

CLOSERS = {
    "(": (")",),
    "[": ("]",),
    "{": ("}",),
    "<": (">",),
    "<<": (">>",),
    "IF": ("ENDIF", "TRUE", "FALSE"),
}
_CLOSING = frozenset({*")]}{", "ENDIF", "TRUE", "FALSE", "THEN", "ELSE"})
# Tokens that end a part of a record, and so are never skipped if the record can use them.
PART_ENDS = frozenset({"::", "||", "=>", "CONDITION", "OTHERWISE", "END"}) | STATEMENT_KEYWORDS

# What is typed in place of a sign. No place takes two of the signs of one set.
_MISTYPED = {"=>": {"->"}, "->": {"=>"}, "→": {"->", "=>"}, "⇒": {"=>"}, ":": {"::"}}
_LOST_ENTRY = re.compile(r"(?<=[\r\n])\$[ \t]+[\w\"]")
_TITLE = re.compile(r"\s*\{")

# Kinds of token that are better named as a whole.
_CONCEPTS = (
    ("constraint", {"$", "%", "IF", "#"}),
    ("statement", STATEMENT_KEYWORDS),
    ("value", {"NAME", "STRING", "NUMBER", "~", "[", "{"}),
    ("variable", {"$", "%"}),
    ("comparison", {"<", "<=", "==", "!=", ">=", ">"}),
    ("name", {"NAME", "STRING"}),
    ("number", {"NUMBER"}),
    ("word", {"WORD"}),
    ("title", {"TITLE"}),
)


def describe(
    text: str, before: Sequence[Token], found: Token, followers: frozenset[str]
) -> Finding:
    """`before` holds the tokens of this part of the record, up to the one that cannot be read."""
    written = text[found.start : found.end]
    last = before[-1] if before else found
    if found.kind == "UNKNOWN" and written[0] == '"':
        return Finding(found.span, "syntax", message("syntax.open_quote"))
    if written == "\ufffd":
        return Finding(found.span, "encoding", message("syntax.replaced"))
    if slip := _slip(before, found, followers) or _stray_sign(text, before, found, followers):
        return slip
    wanted = _wanted(followers)
    opener = _unclosed(before)
    if opener and (found.kind in PART_ENDS or found.kind in _CLOSING):
        closable = followers & {*CLOSERS[opener.kind], "THEN"}
        if closable and (found.kind in PART_ENDS or opener.kind != "IF"):
            key = "syntax.open_condition" if "THEN" in closable else "syntax.unclosed"
            said = message(key, opener=opener.kind, closer=CLOSERS[opener.kind][0])
            if found.kind in PART_ENDS:
                return Finding(opener.span, "syntax", said)
            return Finding(found.span, "syntax", said, related=opener.span)
    if found.kind in PART_ENDS and before:
        said = message("syntax.expected_after", expected=wanted, last=text[last.start : last.end])
        return Finding(last.span, "syntax", said)
    if found.kind == "END":
        return Finding((0, len(text)), "syntax", message("syntax.expected_here", expected=wanted))
    if found.kind == "UNKNOWN" and (not written.isprintable() or written.isspace()):
        written = f"U+{ord(written):04X}"
    said = message("syntax.expected", expected=wanted, found=written[:40])
    return Finding(found.span, "syntax", said)


def _slip(before: Sequence[Token], found: Token, followers: frozenset[str]) -> Finding | None:
    """A common mistake that has one evident mending."""
    last = before[-1] if before else found
    if (
        last.kind in ("==", "!=")
        and "$" in followers
        and (found.kind != "NAME" or any(token.kind == "." for token in before[-3:-2]))
        and found.kind in ("NAME", "STRING", "NUMBER", "~", "[")
    ):
        key, mended = ("syntax.not_equals", "=~") if last.kind == "!=" else ("syntax.equals", "=")
        return Finding(last.span, "syntax", message(key), mended)
    if found.kind == "NUMBER" and "NAME" in followers and last.kind in ("$$", "<", "<<", "|", "{"):
        said = message("syntax.quote_name", quoted=quote(found.text))
        return Finding(found.span, "syntax", said, quote(found.text))
    if found.kind == "NAME":
        words = {kind.lower(): kind for kind in sorted(followers) if kind.isalpha()}
        for kind in ("name", "string", "number", "end", "word", "title"):
            if words.get(kind) == kind.upper():
                del words[kind]
        typed = found.text[:40].lower()
        close = get_close_matches(typed, words, 3, 0.75)
        # `LexAt` is as close to `LexCat` as to `LexAtt`.
        for near in sorted(close, key=lambda word: not word.startswith(typed)):
            said = message("syntax.keyword", found=found.text[:40], keyword=words[near])
            return Finding(found.span, "syntax", said, words[near])
    return None


def _stray_sign(
    text: str, before: Sequence[Token], found: Token, followers: frozenset[str]
) -> Finding | None:
    """A sign that belongs to another notation, or to another place in this one."""
    written, last = text[found.start : found.end], before[-1] if before else found
    for token in (found, last):
        if token.kind == "$" and _LOST_ENTRY.match(text, token.start):
            said = message("syntax.keyword", found="$", keyword="$$")
            return Finding(token.span, "syntax", said, "$$")
    if not found.text or found.kind in ("NAME", "STRING", "NUMBER"):
        return None
    if last.kind == "$$" and found.kind not in PART_ENDS and written.isprintable():
        said = message("syntax.quote_word", found=written, quoted=quote(written))
        return Finding(found.span, "syntax", said, quote(written))
    for meant in followers & _MISTYPED.get(found.text, set()):
        said = message("syntax.keyword", found=written, keyword=meant)
        return Finding(found.span, "syntax", said, meant)
    if found.text == "//" and "/" not in followers:
        return Finding(found.span, "syntax", message("syntax.line_comment"))
    if found.kind == "::" and text.startswith("**"):
        return Finding(found.span, "syntax", message("syntax.sense_colons"), "")
    if found.kind in ("&", "*") and "END" in followers and _TITLE.match(text, found.end):
        said = message("syntax.keyword", found=written, keyword=found.kind * 2)
        return Finding(found.span, "syntax", said, found.kind * 2)
    if found.kind in ("$", "%", "IF", "#") and "$" not in followers and "]" not in followers:
        for sign in followers & {"::", ","}:
            said = message("syntax.before_constraint", sign=sign)
            return Finding(found.span, "syntax", said)
    return None


def _unclosed(tokens: Sequence[Token]) -> Token | None:
    openers: list[Token] = []
    for previous, token in zip([None, *tokens], tokens, strict=False):
        if openers and token.kind in CLOSERS[openers[-1].kind]:
            openers.pop()
        elif token.kind in CLOSERS and not (
            token.kind == "<" and previous and previous.kind == ")"
        ):
            openers.append(token)
    return openers[-1] if openers else None


def _wanted(followers: frozenset[str]) -> Message:
    rest = set(followers)
    named: list[object] = []
    for concept, kinds in _CONCEPTS:
        if rest >= kinds:
            rest -= kinds
            named.append(message(f"syntax.a_{concept}"))
    named += (f"`{kind}`" for kind in sorted(rest - {"END"}))
    if "END" in rest and len(named) < 2:
        named.append(message("syntax.the_end"))
    return either(named)


def either(options: Iterable[object]) -> Message:
    """`a, b or c`."""
    *others, last = options
    said = message("syntax.only", first=last)
    for count, other in enumerate(reversed(others)):
        said = message("syntax.comma" if count else "syntax.or", first=other, rest=said)
    return said
