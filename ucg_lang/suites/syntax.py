"""The text of a suite: one test a line, with its expectations indented below it."""

from __future__ import annotations

import re
from collections.abc import Collection, Iterator
from dataclasses import dataclass, field

from ucg_lang.syntax.findings import Finding
from ucg_parser.errors import UcgError
from ucg_parser.messages import Message, message
from ucg_parser.settings import MAX_SENTENCE_LENGTH
from ucg_parser.source import Span
from ucg_parser.words.brackets import read_brackets
from ucg_parser.words.shapes import URL

_LINE = re.compile(r"[^\r\n]+")
# The `//` of https:// starts no comment. An unclosed `/*` ends with its line.
_COMMENT = re.compile(r"(?<![A-Za-z:/])//[^\r\n]*|/\*(?:(?!/\*).)*?\*/|(/\*)[^\r\n]*", re.DOTALL)
_STAR = re.compile(r"[*＊]\s*")
_KEYWORD = re.compile(r"([A-Za-z]+)\s*")
_MISPLACED = re.compile(r"contains\s*\[|readings\s*\d+$")
_TAG_OR_SPACE = re.compile(r"/[A-Za-z]+|\s")
_BRACKET_LABEL = re.compile(r"\\.|\[\s*(\w+)[:：]")
_TAG = re.compile(rf"{URL}|(?<=\S)/([A-Za-z_][A-Za-z0-9_]*)(?![!-~])")
_WIDE_BRACKETS = {"［": "[", "］": "]", "【": "[", "】": "]"}


@dataclass(slots=True)
class Case:
    """One test."""

    sentence: str
    good: bool  # whether it must get a whole tree, or must not
    span: Span
    contains: list[str] = field(default_factory=list)
    readings: int | None = None
    fault: Message | None = None  # why it cannot be run as it is written

    @property
    def name(self) -> str:
        return self.sentence if self.good else f"*{self.sentence}"


def read_suite(
    text: str, labels: Collection[str] | None = None
) -> tuple[list[Case], list[Finding]]:
    """Every test and every mistake. `labels` are the model's, if it has any to check against."""
    reader = _Reader(labels)
    for line in _LINE.finditer(_COMMENT.sub(reader.blank, text)):
        written = line[0].rstrip().rstrip("\x1a")
        if content := written.lstrip():
            end = line.start() + len(written)
            read = reader.expectation if text[line.start()].isspace() else reader.test
            read(content, (end - len(content), end))
    return reader.cases, reader.findings


def label_spans(text: str) -> Iterator[Span]:
    """Where a suite may name a label: in brackets, and in the tags of a sentence."""
    for line in _LINE.finditer(_COMMENT.sub(_Reader(None).blank, text)):
        pattern = _BRACKET_LABEL if text[line.start()].isspace() else _TAG
        for found in pattern.finditer(line[0]):
            if found[1]:
                yield line.start() + found.start(1), line.start() + found.end(1)


class _Reader:
    def __init__(self, labels: Collection[str] | None) -> None:
        self.labels = labels
        self.cases: list[Case] = []
        self.findings: list[Finding] = []
        self._first: dict[str, Case] = {}

    def blank(self, comment: re.Match[str]) -> str:
        """As many spaces, so that offsets hold."""
        if comment[1]:
            self._report(Finding(comment.span(1), "syntax", message("suites.unclosed_comment")))
        return re.sub(r"[^\r\n]", " ", comment[0])

    def test(self, content: str, span: Span) -> None:
        if _MISPLACED.match(content) and self.cases:
            self._report(Finding(span, "syntax", message("suites.indent"), f"    {content}"))
            return
        star = _STAR.match(content)
        case = Case(content[star.end() if star else 0 :], not star, span)
        self.cases.append(case)
        first = self._first.setdefault(case.sentence, case)
        if not case.sentence:
            self._report(Finding(span, "syntax", message("suites.no_sentence")))
        elif len(_TAG_OR_SPACE.sub("", case.sentence)) > MAX_SENTENCE_LENGTH:
            too_long = message("words.too_long", limit=MAX_SENTENCE_LENGTH)
            self._report(Finding(span, "limit", too_long))
        elif first.good != case.good:
            both = message("suites.good_and_bad")
            self._report(Finding(span, "duplicate", both, related=first.span))
        elif first is not case:
            self._report(Finding(span, "redundant", message("suites.again"), related=first.span))

    def expectation(self, content: str, span: Span) -> None:
        keyword = _KEYWORD.match(content)
        if not keyword or keyword[1] not in ("contains", "readings"):
            self._unknown(keyword, span)
        elif not self.cases:
            self._report(Finding(span, "syntax", message("suites.no_test")))
        elif not self.cases[-1].good:
            self._report(Finding(span, "syntax", message("suites.starred")))
        else:
            rest = content[keyword.end() :]
            read = self._contains if keyword[1] == "contains" else self._readings
            read(self.cases[-1], rest, (span[0] + keyword.end(), span[1]) if rest else span)

    def _unknown(self, keyword: re.Match[str] | None, span: Span) -> None:
        from ucg_lang.compiler.names import nearest

        meant = keyword and nearest(keyword[1], ("contains", "readings"))
        if keyword and meant:
            span = (span[0], span[0] + len(keyword[1]))
        self._report(Finding(span, "syntax", message("suites.unknown_expectation"), meant))

    def _readings(self, case: Case, number: str, span: Span) -> None:
        if not re.fullmatch(r"\d{1,9}", number) or not int(number):
            self._report(Finding(span, "syntax", message("suites.bad_readings")))
        elif case.readings is not None:
            self._report(Finding(span, "duplicate", message("suites.readings_twice")))
        else:
            case.readings = int(number)

    def _contains(self, case: Case, source: str, span: Span) -> None:
        faults = list(self._bracket_faults(case.sentence, source, span))
        for fault in faults:
            self._report(fault)
        if not faults:
            case.contains.append(source)

    def _bracket_faults(self, sentence: str, source: str, span: Span) -> Iterator[Finding]:
        wide = [(i, c) for i, c in enumerate(source) if c in _WIDE_BRACKETS and c not in sentence]
        for index, mark in wide:
            said = message("suites.full_width", written=mark, meant=_WIDE_BRACKETS[mark])
            at = span[0] + index
            yield Finding((at, at + 1), "full-width", said, _WIDE_BRACKETS[mark])
        if wide:
            return
        try:
            brackets = read_brackets(source)
        except UcgError as error:
            column = dict(error.message.arguments).get("column")
            if source and isinstance(column, int):
                span = (span[0] + column - 1, span[0] + column)
            yield Finding(
                span, "syntax", error.message if source else message("suites.no_brackets")
            )
            return
        for label in dict.fromkeys(phrase.label for phrase in brackets.phrases):
            if label and self.labels is not None and label not in self.labels:
                yield from _unknown_label(label, self.labels, source, span[0])
        if all(brackets.text not in s for s in ("".join(sentence.split()), _untagged(sentence))):
            yield Finding(span, "syntax", message("engine.not_in_sentence", text=brackets.text))

    def _report(self, finding: Finding) -> None:
        self.findings.append(finding)
        if self.cases and finding.severity == "error":
            self.cases[-1].fault = self.cases[-1].fault or finding.message


def _untagged(sentence: str) -> str:
    return "".join(re.sub(r"(?<=.)/[A-Za-z]+(?![!-~])", "", word) for word in sentence.split())


def _unknown_label(label: str, labels: Collection[str], source: str, at: int) -> Iterator[Finding]:
    from ucg_lang.compiler.names import nearest

    meant = nearest(label, labels)
    hint = message("api.nearest", name=meant) if meant else ""
    said = message("suites.unknown_label", label=label, hint=hint)
    for found in re.finditer(rf"\[\s*({re.escape(label)})[:：]", source):
        yield Finding((at + found.start(1), at + found.end(1)), "unknown-label", said, meant)
