"""The checks that look at several records, in any of the files, at once."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from functools import reduce
from operator import or_
from typing import NamedTuple

from ucg_lang.compiler import codec
from ucg_lang.compiler.feeding import buildable, cycles
from ucg_lang.compiler.model import ModelTable
from ucg_lang.compiler.summary import RuleSummary
from ucg_lang.compiler.unused import find_unused
from ucg_lang.syntax.findings import Finding
from ucg_lang.workspace.diagnostics import Diagnostic
from ucg_lang.workspace.document import Document
from ucg_parser.messages import message
from ucg_parser.source import Span


class PlacedRule(NamedTuple):
    document: Document
    offset: int
    rule: RuleSummary

    @property
    def title_span(self) -> Span:
        start, end = self.rule.title_span
        return self.offset + start, self.offset + end


def titled_rules(documents: Sequence[Document]) -> Iterator[tuple[PlacedRule, PlacedRule | None]]:
    """Each rule, and the earlier one whose title it repeats. Generation rules are a set apart."""
    seen: dict[tuple[bool, str], PlacedRule] = {}
    for document in documents:
        for offset, rule in document.totals.rules:
            placed = PlacedRule(document, offset, rule)
            first = seen.setdefault((document.kind.parsed, rule.title), placed)
            yield placed, None if first is placed else first


class Across:
    """Keeps its last cycles and hints, since few edits change them."""

    def __init__(self) -> None:
        self._singles: tuple[object, ...] = ()
        self._cycles: dict[int, list[int]] = {}
        self._uses: tuple[object, ...] = ()
        self._unused: list[Finding] = []

    def check(
        self, documents: Sequence[Document], model: ModelTable, *, whole: bool
    ) -> Iterator[Diagnostic]:
        """What nothing builds or uses is known only from the `whole` of a base."""
        rules, builds = [], reduce(or_, (document.totals.builds for document in documents), 0)
        labels = model.source.labels if model.source else {}
        for placed, first in titled_rules(documents):
            document, offset, rule = placed
            if first:
                said = message("checks.same_title", name=rule.title)
                found = Finding(
                    placed.title_span, "duplicate", said, harmless=document.kind.harmless
                )
                other = first.document.related(first.title_span)
                yield document.place(found, related=(other,))
                builds |= labels[rule.label].bit if rule.label else 0
            elif rule.label:
                rules.append(placed)
        yield from self._cyclic([placed for placed in rules if placed.rule.single], model)
        sound = model.analysis and model.analysis.usable and not any(d.fault for d in documents)
        if not (whole and sound and model.compiled and model.analysis):
            return
        # Any word label can come from the tagger or from tagged input.
        given = {v.name for v in labels.values() if v.is_word_label or builds & v.bit}
        given |= {sense.label for sense in model.compiled.fields.values()}
        built = buildable([placed.rule for placed in rules], given)
        unbuilt = {label.name for label in labels.values()} - built
        for document, offset, rule in rules if unbuilt else ():
            for label, span in rule.needs:
                if label in unbuilt:
                    said = message("checks.unbuilt", label=label)
                    yield document.place(Finding(span, "never-applies", said), offset)
                    break
        uses = reduce(or_, (document.totals.uses for document in documents), model.analysis.uses)
        if self._uses != (model, uses):
            self._uses, self._unused = (model, uses), list(find_unused(model, uses))
        yield from map(documents[0].place, self._unused)

    def _cyclic(self, singles: list[PlacedRule], model: ModelTable) -> Iterator[Diagnostic]:
        key = model.fingerprint, *(placed.rule.code for placed in singles)
        if key != self._singles:
            compiled, self._singles, self._cycles = model.compiled, key, {}
            if compiled:
                rules = [codec.loads(placed.rule.code, compiled.attributes) for placed in singles]
                self._cycles = cycles(rules, compiled)
        for cycle in self._cycles.values():
            first, *others = (singles[index] for index in cycle)
            titles = " -> ".join(placed.rule.title for placed in (first, *others[:20], first))
            said = message("checks.cycle", rules=titles)
            if not others:
                said = message("checks.self_cycle", rules=first.rule.title)
            related = tuple(other.document.related(other.title_span) for other in others[:20])
            found = Finding(first.title_span, "cycle", said)
            yield first.document.place(found, related=related)
