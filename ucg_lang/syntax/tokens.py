"""The lexer. It takes any text, and reads on past a fault as if the fault were mended."""

from __future__ import annotations

import re
import unicodedata
from typing import NamedTuple

from ucg_lang.syntax.findings import Finding
from ucg_parser.messages import message
from ucg_parser.source import Span

MAX_DIGITS = 18

CONSTRAINT_KEYWORDS = frozenset({"IF", "THEN", "ELSE", "ENDIF", "TRUE", "FALSE"})
CHOICE_KEYWORDS = frozenset({"CONDITION", "OTHERWISE", "SELECT", "FIND", "NOFIND"})
STATEMENT_KEYWORDS = frozenset(
    {"SemModel", "SynModel", "EndModel", "Field", "SemCat", "LexCat", "PhrCat"}
    | {part + end for part in ("Sem", "Lex", "Phr", "SemAss", "SynAss") for end in ("Att", "Val")}
)
OPTION_KEYWORDS = frozenset(
    {"BaseForm", "VaryForm", "Digit", "Punct", "Other", "Hierar", "Symbol", "Number", "Boolean"}
    | {"Limited", "Unlimited", "Static", "Dynamic", "RelMode", "Default"}
)
PUNCTUATION = (
    *("$$", "**", "&&", "##", "@@", "->", "=>", "==", "!=", "::", "<<", ">>", "--", "||", "~~"),
    *("<=", ">=", *".,;:=|~()<>[]{}^!$&*+-#@%/"),
)
_KEYWORDS = {
    "model": STATEMENT_KEYWORDS | OPTION_KEYWORDS,
    "segment_rule": CONSTRAINT_KEYWORDS | CHOICE_KEYWORDS,
    "tag_rule": CONSTRAINT_KEYWORDS | CHOICE_KEYWORDS,
    "word_rule": frozenset[str](),
    "build_rule": frozenset[str](),
    "phrases": frozenset[str](),
}

ALL_KEYWORDS = CONSTRAINT_KEYWORDS | CHOICE_KEYWORDS | _KEYWORDS["model"]

# What a Chinese keyboard types for each ASCII sign.
FULL_WIDTH = {
    **{chr(ord(sign) + 0xFEE0): sign for sign in ".,;:=|~()<>[]{}^!$&*+-#@%/"},
    **dict(zip("。、【】《》〈〉￥〜", ".,[]<><>$~", strict=True)),
}
_NARROW = str.maketrans(FULL_WIDTH)
_ANY_FULL_WIDTH = re.compile(f"[{''.join(FULL_WIDTH)}]")

# Beyond `\w`: accents, GBK's user-defined characters, and Han characters newer than Python.
_MORE_LETTERS = "\u00b7\u0300-\u036f\ue000-\uf8ff\U00020000-\U0003ffff"
NAME = rf"(?![0-9])[\w{_MORE_LETTERS}]+"
STRING = r'"(?:[^"\r\n]|"")*+"'
CURLY_STRING = r'[“”＂][^"“”＂\r\n]*[“”＂]'
COMMENT = r"/\*.*?\*/"
SPACE = r"[\s\x1a\ufeff]"
# The raw words and titles of a printed tree. `<>>` is the word `>`.
WORD = rf"<(?:{STRING}|[^\s]{{1,500}}?)>(?={SPACE}|[)）]|/\*|\Z)"
TITLE = r"\{[^{}\r\n]*\}"


def _lexer(*raw: str, comment: str) -> re.Pattern[str]:
    signs = "|".join(re.escape(sign) for sign in PUNCTUATION if sign not in ("%", "/", ">="))
    groups = (
        f"(?P<NAME>{NAME})",
        f"(?P<COMMENT>{comment})",
        r"(?P<open_comment>/\*[^\r\n]*)",
        *raw,
        f"(?P<sign>>=(?!>)|{signs})",
        r"(?P<run>%+|/+(?!\*))",
        rf"(?P<NUMBER>[0-9]+(?P<tail>{NAME})?)",
        f"(?P<STRING>{STRING})",
        f"(?P<curly>{CURLY_STRING})",
        r'(?P<open_quote>"[^\r\n]*)',
        r"(?P<UNKNOWN>.)",
        r"(?P<END>\Z)",
    )
    return re.compile(f"{SPACE}*+(?:{'|'.join(groups)})", re.DOTALL)


_BARE = re.compile(NAME)
_RAW = (f"(?P<WORD>{WORD})", f"(?P<TITLE>{TITLE})")
_LEXERS: dict[tuple[bool, bool], re.Pattern[str]] = {}


class Token(NamedTuple):
    """`kind` is NAME, STRING, NUMBER, COMMENT, UNKNOWN, or the keyword or ASCII sign itself.

    `%%` has the kind `%`, and `//` the kind `/`. `text` has no quotes and no full-width signs.
    """

    kind: str
    text: str
    start: int
    end: int

    @property
    def span(self) -> Span:
        return self.start, self.end


def keywords(kind: str) -> frozenset[str]:
    """The reserved words of a kind of record."""
    return _KEYWORDS.get(kind, CONSTRAINT_KEYWORDS)


def quote(name: str) -> str:
    return '"' + name.replace('"', '""') + '"'


def spell(name: str) -> str:
    """A name as it must be written: in quotes only if it needs them."""
    return name if _BARE.fullmatch(name) and name not in CONSTRAINT_KEYWORDS else quote(name)


def narrow(name: str) -> str:
    """A name with ASCII in place of its full-width letters and digits."""
    return unicodedata.normalize("NFKC", name)


def tokenize(text: str, kind: str = "rule", faults: list[Finding] | None = None) -> list[Token]:
    """The tokens of a record of this kind, comments included."""
    faults = [] if faults is None else faults
    reserved = keywords(kind)
    wide = _ANY_FULL_WIDTH.search(text) is not None
    plain = text.translate(_NARROW) if wide else text
    tokens: list[Token] = []
    make = tuple.__new__
    position, closable = 0, True
    while True:
        for match in _pattern(kind == "phrases", closable).finditer(plain, position):
            group = match.lastgroup or ""
            start, end = match.span(group)
            value = plain[start:end]
            if group == "NAME":
                if value in reserved:
                    group = value
                elif value[0] > "\uff00" and narrow(value) in reserved:
                    group = value = narrow(value)
                    faults.append(_full_width((start, end), text, value))
                tokens.append(make(Token, (group, value, start, end)))
            elif group == "sign" or group == "run":
                token = make(Token, (value if group == "sign" else value[0], value, start, end))
                if wide and text[start:end] != value:
                    token = _wide_sign(token, text, tokens, faults)
                tokens.append(token)
            elif group == "END":
                return tokens
            elif wide and value[:2] == "/*" != text[start : start + 2]:
                faults.append(_full_width((start, start + 2), text, "/*"))
                tokens.append(Token("COMMENT", text[start:end], start, end))
            else:
                tokens.append(_literal(group, text[start:end], start, faults))
                if group == "open_comment" and closable:
                    position, closable = end, False  # no later one need look for its end
                    break


def _pattern(raw: bool, closable: bool) -> re.Pattern[str]:
    if (raw, closable) not in _LEXERS:
        comment = COMMENT if closable else "(?!)"
        _LEXERS[raw, closable] = _lexer(*(_RAW if raw else ()), comment=comment)
    return _LEXERS[raw, closable]


def _full_width(span: Span, text: str, ascii_form: str) -> Finding:
    said = message("syntax.full_width", found=text[span[0] : span[1]], ascii=ascii_form)
    return Finding(span, "full-width", said, ascii_form)


def _wide_sign(token: Token, text: str, before: list[Token], faults: list[Finding]) -> Token:
    written = text[token.start : token.end]
    if before and before[-1].kind in ("$$", "<", "<<", "|") and written in "，。、；：！":
        said = message("syntax.quote_sign", found=written, quoted=quote(written))
        faults.append(Finding(token.span, "full-width", said, quote(written)))
        return token._replace(kind="STRING", text=written)
    # In `－>`, only the first character is at fault.
    wrong = [token.start + i for i, char in enumerate(written) if char != token.text[i]]
    span = wrong[0], wrong[-1] + 1
    faults.append(_full_width(span, text, text[span[0] : span[1]].translate(_NARROW)))
    return token


def _literal(group: str, written: str, start: int, faults: list[Finding]) -> Token:
    """Any token that is not a bare name or a sign."""
    end = start + len(written)
    kind, value = group, written
    if group == "STRING":
        value = written[1:-1].replace('""', '"')
    elif group in ("WORD", "TITLE"):
        value = written[1:-1]
        if group == "WORD" and re.fullmatch(STRING, value) and len(value) > 2:
            value = value[1:-1].replace('""', '"')
    elif group == "curly":
        kind, value = "STRING", written[1:-1]
        said = message("syntax.full_width", found=written, ascii=quote(value))
        faults.append(Finding((start, end), "full-width", said, quote(value)))
    elif group == "NUMBER" and not (written.isascii() and written.isdigit()):
        kind = "NAME"
        said = message("syntax.quote_name", quoted=quote(written))
        faults.append(Finding((start, end), "syntax", said, quote(written)))
    elif group == "NUMBER" and len(written) > MAX_DIGITS:
        value = "0"
        faults.append(Finding((start, end), "limit", message("syntax.digits", limit=MAX_DIGITS)))
    elif group == "open_comment":
        kind = "COMMENT"
        faults.append(Finding((start, start + 2), "syntax", message("syntax.open_comment")))
    elif group == "open_quote":
        kind = "UNKNOWN"
    return Token(kind, value, start, end)
