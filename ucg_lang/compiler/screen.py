"""Checking many dictionary entries, each distinct piece once.

An entry is cut into senses, a sense into its source, switches and targets, and each of those into
a skeleton and its features. Every distinct piece goes through the ordinary compiler, so this knows
no rule of the language. A cut in the wrong place, such as inside a quote, leaves a piece with an
error, and an entry with any error is checked whole instead.
"""

from __future__ import annotations

import re
from typing import Any, NamedTuple

from ucg_lang.compiler.analysis import Analysis
from ucg_lang.compiler.blocks import check_block, summarise_rule
from ucg_lang.compiler.kinds import FileKind
from ucg_lang.compiler.model import CATEGORIES, AttributeInfo, ModelTable, Scope, ValueInfo
from ucg_lang.compiler.records import analyse
from ucg_lang.compiler.summary import RuleSummary, Summary
from ucg_lang.compiler.values import Values, misfits
from ucg_lang.syntax import tokens as t
from ucg_lang.syntax.findings import Finding
from ucg_lang.syntax.parser import MAX_RECORD_LENGTH, parse
from ucg_lang.syntax.records import Record
from ucg_parser.features.atoms import Atom, AtomType
from ucg_parser.table import Table

_MEMO_SIZE = 100_000
_FAULTY = -1  # for a piece that has an error, and so need not be tried in any other way
_NAME = rf"(?!(?:{'|'.join(sorted(t.CONSTRAINT_KEYWORDS))})\b)[A-Za-z_\u3400-\u9fff]\w*"
_STRING = r'"[^"\r\n\s][^"\r\n]*"'
_ENTRY = re.compile(rf"\$\$\s*(?:{_NAME}|{_STRING})\s*")
_SENSE = re.compile(r"\s*\{\s*(\w+)\s*\}\s*(\w+)")
_PART = re.compile(r"(=>|\|\|)")
_SET = re.compile(r"\[([^\[\]]*)\]")
_WORD = re.compile(rf"<(?:{_NAME}|{_STRING})>")
_PLAIN_FEATURE = re.compile(rf"\s*({_NAME}):({_NAME})\s*")
_COMMENT = re.compile(t.COMMENT, re.DOTALL)
_QUOTE = re.compile('["“”＂]')

_Place = tuple[Scope, ValueInfo | None]
_Part = tuple[int, tuple[Finding, ...]]  # its uses, and its warnings


class _Sense(NamedTuple):
    title: str
    uses: int
    builds: int
    findings: tuple[Finding, ...]


class _Feature(NamedTuple):
    bit: int
    uses: int
    info: AttributeInfo
    atom: Atom
    depends: bool  # whether it fits depends on the features beside it


class Screen:
    """Each method returns None for a piece that it cannot vouch for."""

    def __init__(self, kind: FileKind, model: ModelTable) -> None:
        self.kind, self.model = kind, model
        self.labels = model.source.labels if model.source else {}
        self.senses = Table(self._sense, _MEMO_SIZE)
        self.rules = Table(self._rule, _MEMO_SIZE)
        self.parts = Table(self._part, _MEMO_SIZE)
        self.skeletons = Table(self._skeleton, _MEMO_SIZE)
        self.features: Table[_Place, Table[str, _Feature | int | None]] = Table(
            lambda place: Table(lambda text: _feature(place, text), _MEMO_SIZE)
        )

    def check(self, block: str) -> Summary:
        return self._entry(block) or check_block(block, self.kind, self.model)

    def _entry(self, block: str) -> Summary | None:
        head, *pieces = block.split("**")
        if not pieces or len(block) > MAX_RECORD_LENGTH or not _ENTRY.fullmatch(_uncommented(head)):
            return None
        uses = builds = 0
        findings: list[Finding] = []
        rules: list[RuleSummary] = []
        titles = set()
        start = len(head)
        for piece in pieces:
            text, *local_rules = piece.split("&&")
            sense = self.senses[text]
            if sense is None or sense.title in titles:
                return None
            titles.add(sense.title)
            uses, builds = uses | sense.uses, builds | sense.builds
            if sense.findings:
                findings += (found.moved(start) for found in sense.findings)
            start += 2 + len(text)
            for text in local_rules:
                if not (checked := self.rules[text]):
                    return None
                uses |= checked.uses
                findings += (found.moved(start) for found in checked.findings)
                rules.append(checked.rules[0]._replace(start=start, end=start + 2 + len(text)))
                start += 2 + len(text)
        return Summary(uses, builds, tuple(findings), tuple(rules))

    def _analyse(self, kind: str, text: str) -> Analysis | None:
        analysis = analyse(Record(kind, 0, text), self.model)
        nested = any(
            token.kind == "COMMENT" and "/*" in token.text[1:] for token in analysis.tokens
        )
        return analysis if analysis.compiled and not nested else None

    def _rule(self, text: str) -> Summary | None:
        analysis = self._analyse("rule", "&&" + text)
        rule = analysis and summarise_rule(Record("rule", 0, "&&" + text), analysis)
        if not analysis or not rule:
            return None
        return Summary(analysis.uses, 0, tuple(analysis.findings), (rule,))

    def _sense(self, text: str) -> _Sense | None:
        head = _SENSE.match(text)
        if not head or head[2] not in self.labels:
            return None
        source, *rest = _PART.split(text)
        if not (part := self.parts["", "**" + source]):
            return None
        uses, findings = part
        start = 2 + len(source)
        for i in range(0, len(rest), 2):
            piece = rest[i] + rest[i + 1]
            if rest[i] == "||" and rest[i + 2 : i + 3] != ["=>"]:
                return None
            if not (part := self.parts[head[2], piece]):
                return None
            uses |= part[0]
            if part[1]:
                findings += tuple(found.moved(start) for found in part[1])
            start += len(piece)
        return _Sense(head[1], uses, self.labels[head[2]].bit, findings)

    def _alone(self, label: str, text: str) -> Analysis | None:
        """A source as a whole sense, or a switch or target as all that follows this label."""
        before = label and f"**{{t}} {label} "
        analysis = self._analyse("sense", before + text)
        if analysis:
            kept = (f for f in analysis.findings if f.message.key != "checks.no_target")
            analysis.findings = [found.moved(-len(before)) for found in kept]
        return analysis

    def _part(self, key: tuple[str, str]) -> _Part | None:
        if (uses := self._by_features(*key)) is not None:
            return None if uses == _FAULTY else (uses, ())
        analysis = self._alone(*key)
        return (analysis.uses, tuple(analysis.findings)) if analysis else None

    def _skeleton(self, key: tuple[str, str]) -> tuple[int, list[_Place]] | None:
        label, text = key
        # The constraints of a source may contradict each other.
        if _QUOTE.search(text) or "/*" in text or (not label and text.count("$") > 1):
            return None
        analysis = self._alone(label, text)
        return (analysis.uses, analysis.sets) if analysis and not analysis.findings else None

    def _by_features(self, label: str, text: str) -> int | None:
        pieces = _SET.split(_uncommented(text))
        outline = "[]".join(pieces[::2])
        skeleton = self.skeletons[label, _WORD.sub("<w>", outline) if label else outline]
        if skeleton is None or len(skeleton[1]) != len(pieces) // 2:
            return None
        uses = skeleton[0]
        for place, inside in zip(skeleton[1], pieces[1::2], strict=True):
            features: list[Any] = list(map(self.features[place].__getitem__, inside.split(",")))
            if _FAULTY in features:
                return _FAULTY
            if None in features:
                return None
            seen, depends = 0, False
            for feature in features:
                seen |= feature[0]
                uses |= feature[1]
                depends = depends or feature[4]
            if seen.bit_count() < len(features):
                return None
            if depends and place[1] and any(misfits(place[1], {f.info: f.atom for f in features})):
                return None
        return uses


def _uncommented(text: str) -> str:
    if (
        0 < text.count("/*") == text.count("*/")
        and text.rfind("/*") < text.rfind("*/")
        and not _QUOTE.search(text)
    ):
        return _COMMENT.sub(lambda match: match[0] if "/*" in match[0][1:] else " ", text)
    return text


def _feature(place: _Place, text: str) -> _Feature | int | None:
    scope, label = place
    plain = _PLAIN_FEATURE.fullmatch(text)
    info = scope.attributes.get(plain[1]) if plain else None
    if (
        plain
        and info
        and info.type is AtomType.SYMBOL
        and not (info.values or info.limited or info.uncertain)
    ):
        atom, uses = Atom.of(AtomType.SYMBOL, plain[2]), info.bit  # any name will do
    else:
        parsed = parse(text, "feature")
        if parsed.faults or "/*" in text:
            return None
        analysis = Analysis()
        known = Values(scope, analysis).features([parsed.tree])
        if not analysis.usable:
            return _FAULTY
        if not known or analysis.findings or analysis.spoiled:
            return None
        [(info, atom)], uses = known.items(), analysis.uses
    if (info.keyword in CATEGORIES and label) or (label and not info.fits(label)):
        return None
    return _Feature(info.bit, uses, info, atom, info.depends)
