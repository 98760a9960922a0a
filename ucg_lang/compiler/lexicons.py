"""The tagger's word lists in `lexicons/`: a word and its parts of speech on each line."""

from __future__ import annotations

import re
from collections.abc import Iterator

from ucg_lang.compiler.analysis import Analysis
from ucg_lang.compiler.model import ModelTable
from ucg_lang.compiler.names import Names
from ucg_lang.compiler.summary import Summary
from ucg_lang.syntax.findings import Finding
from ucg_lang.syntax.tokens import Token
from ucg_parser.messages import message

_PIECE = re.compile(
    r"(?P<comment>/\*)|//[^\r\n]*|(?P<end>[\r\n]|\Z)|(?P<field>(?:(?!/[/*])[^\s\x1a\ufeff])++)"
)
_LINE_END = re.compile(r"[\r\n]")
# The tags of Peking University's tag set and its offshoots: `n`, `nr`, `Ng`, `nrfg`.
_TAGGER_TAG = re.compile(r"[A-Za-z][a-z]{0,3}[0-9]?")


def check_lexicon(block: str, model: ModelTable) -> Summary:
    analysis = Analysis()
    left_out = tuple(word for word, tags in read_lexicon(block, model, analysis) if not tags)
    return Summary(analysis.uses, analysis.uses, tuple(analysis.findings), left_out=left_out)


def read_lexicon(
    text: str, model: ModelTable, analysis: Analysis
) -> Iterator[tuple[str, list[str]]]:
    """Each line's word and tags; no tags if the line has an error."""
    fields: list[Token] = []
    position, last_close = 0, text.rfind("*/")
    while position <= len(text) and (match := _PIECE.search(text, position)):
        position = max(match.end(), match.start() + 1)
        if match["comment"] and position <= last_close:
            position = text.index("*/", position) + 2
        elif match["comment"]:
            analysis.findings.append(
                Finding(match.span(), "syntax", message("syntax.open_comment"))
            )
            position = end.start() if (end := _LINE_END.search(text, position)) else len(text)
        elif match["field"]:
            fields.append(Token("NAME", match[0], *match.span()))
        elif match["end"] is not None and fields:
            word, *rest = fields
            yield word.text, _tags(word, rest, model, analysis)
            fields = []


def _tags(word: Token, fields: list[Token], model: ModelTable, analysis: Analysis) -> list[str]:
    before = len(analysis.findings)
    tags = []
    for token in fields:
        if token.text.isdecimal():
            continue  # a frequency, as in jieba's word lists
        labels = model.source.labels if model.source else {}
        if model.source and (token.text in labels or not _TAGGER_TAG.fullmatch(token.text)):
            label = Names(model.source, analysis).label(token)
            tags += [label.name] if label else []
        else:
            tags.append(token.text)
    if all(token.text.isdecimal() for token in fields):
        said = message("syntax.lexicon_line", word=word.text[:40])
        analysis.findings.append(Finding(word.span, "syntax", said))
    return tags if len(analysis.findings) == before else []
