"""Putting the usable records of checked files together as a grammar."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence, Set
from dataclasses import replace
from typing import Any

from ucg_lang.compiler import codec
from ucg_lang.compiler.analysis import Analysis
from ucg_lang.compiler.blocks import analyse_block
from ucg_lang.compiler.lexicons import read_lexicon
from ucg_lang.compiler.model import ModelTable
from ucg_lang.compiler.plain_entries import PlainEntries
from ucg_lang.workspace.across import titled_rules
from ucg_lang.workspace.document import Document
from ucg_lang.workspace.layout import Layout
from ucg_parser.grammar.grammar import Grammar
from ucg_parser.grammar.lexicon import Entry, Sense
from ucg_parser.grammar.rules import Rule
from ucg_parser.messages import Message, message

_NAMED = 5  # records that a notice names


class Lexicon(Mapping[str, Entry]):
    """A dictionary that compiles each entry when it is first asked for."""

    def __init__(self, document: Document, model: ModelTable, refused: Set[int]) -> None:
        self._layout, self._model, self._refused = document.layout, model, refused
        self._compiled: dict[str, Entry] = {}
        self._summaries = list(document.summaries)
        assert model.source is not None
        self._plain = PlainEntries(model.source)
        layout, summaries = document.layout, document.summaries
        self._words = dict(layout.first_entries)
        entries = zip(layout.words, summaries, strict=True)
        for word in {word for word, summary in entries if not summary.usable}:
            if not any(summaries[i].usable for i in layout.entries(word)):
                self._words.pop(word, None)

    def __contains__(self, word: object) -> bool:
        return word in self._words

    def __iter__(self) -> Iterator[str]:
        return reversed(self._words)

    def __len__(self) -> int:
        return len(self._words)

    def __getitem__(self, word: str) -> Entry:
        if word not in self._compiled:
            if word not in self._words:
                raise KeyError(word)
            records = [each for i in self._layout.entries(word) for each in self._records(i)]
            self._compiled[word] = Entry(
                tuple(record for record in records if isinstance(record, Sense)),
                tuple(record for record in records if isinstance(record, Rule)),
            )
        return self._compiled[word]

    def _records(self, index: int) -> Sequence[Any]:
        layout, summary = self._layout, self._summaries[index]
        if summary.usable and not (summary.findings or summary.left_out):
            start = layout.starts[index]
            if senses := self._plain.senses(layout.origin(start, start + len(layout.block(index)))):
                return senses
        found = _compile(layout, index, self._model)
        return [compiled for offset, compiled in found if offset not in self._refused]


def _compile(layout: Layout, index: int, model: ModelTable) -> Iterator[tuple[int, Any]]:
    block, start = layout.block(index), layout.starts[index]
    origin = layout.origin(start, start + len(block))
    for record, analysis in analyse_block(block, layout.kind, model, origin):
        if analysis.compiled is not None:
            yield start + record.start, analysis.compiled


def assemble(documents: Sequence[Document], model: ModelTable) -> Grammar:
    assert model.compiled is not None
    rules = []
    refused: dict[Document, set[int]] = {document: set() for document in documents}
    for (document, offset, rule), first in titled_rules(documents):
        if first:
            refused[document].add(offset)
        elif rule.code and document.kind.name == "prsrbase":
            origin = document.layout.origin(offset, offset + rule.end - rule.start)
            rules.append(replace(codec.loads(rule.code, model.compiled.attributes), origin=origin))

    def of_kind(name: str) -> list[Document]:
        return [d for d in documents if d.kind.name == name and not d.fault]

    def compiled(name: str) -> Iterator[Any]:
        for document in of_kind(name):
            for index in range(len(document.summaries)):
                yield from (record for _, record in _compile(document.layout, index, model))

    def lexicon(name: str) -> Mapping[str, Entry]:
        return next((Lexicon(d, model, refused[d]) for d in of_kind(name)), {})

    user_words: dict[str, tuple[str, ...]] = {}
    for document in of_kind("lexicon"):
        for word, tags in read_lexicon(document.text, model, Analysis()):
            if tags:
                user_words[word] = tuple(dict.fromkeys((*user_words.get(word, ()), *tags)))
    return Grammar(
        model.compiled,
        tuple(rules),
        lexicon("dictn"),
        lexicon("dictnref"),
        tuple(compiled("ovlrbase")),
        tuple(phrase for phrases in compiled("babel") for phrase in phrases),
        user_words,
    )


def notices(documents: Sequence[Document], model: ModelTable) -> Iterator[Message]:
    """What `assemble` leaves out."""
    repeated = [placed for placed, first in titled_rules(documents) if first and placed.rule.code]
    for document in documents:
        file = document.path.name
        names = [*document.totals.left_out]
        names += (f"{{{placed.rule.title}}}" for placed in repeated if placed.document is document)
        shown = ", ".join(names[:_NAMED])
        if document.fault:
            yield message("files.file_left_out", file=file, cause=document.fault.message)
        elif document.kind.name == "model" and model.analysis and not model.analysis.usable:
            yield message("files.model_errors", file=file)
        elif len(names) > _NAMED:
            yield message("files.left_out_many", file=file, names=shown, more=len(names) - _NAMED)
        elif names:
            yield message("files.left_out", file=file, names=shown)
