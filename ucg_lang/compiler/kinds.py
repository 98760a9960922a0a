"""The kinds of file in a knowledge base. To add one, add it to `KINDS`."""

from __future__ import annotations

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field

from ucg_lang.compiler.lexicons import check_lexicon
from ucg_lang.compiler.metarules import check_metarules
from ucg_lang.compiler.model import ModelTable
from ucg_lang.compiler.summary import Summary
from ucg_lang.syntax.records import ENTRIES, LINES, RECORDS, TREES, Boundary, Record, split


@dataclass(frozen=True, eq=False)
class FileKind:
    name: str  # the file is NAME.txt
    boundary: Boundary | None = None  # divides it into blocks that are checked apart
    markers: Mapping[str, str] = field(default_factory=dict)  # the kind of record that each starts
    record: str = ""  # with no markers, each block is one record of this kind
    check: Callable[[str, ModelTable], Summary] | None = None  # for a notation of its own
    parsed: bool = True  # False if it cannot change a parse
    harmless: bool = False  # its faults are only warnings

    @property
    def is_dictionary(self) -> bool:
        return self.boundary is ENTRIES

    def records(self, block: str, offset: int = 0) -> list[Record]:
        if self.markers:
            return split(block, self.markers, offset)
        return [Record(self.record or self.name, offset, block)]


def _unparsed(name: str, marker: str, record: str) -> FileKind:
    return FileKind(name, RECORDS, {marker: record}, parsed=False, harmless=True)


_DICTIONARY = {"$$": "entry", "**": "sense", "&&": "rule"}

# In the order in which they are checked and reported.
KINDS = {
    kind.name: kind
    for kind in (
        FileKind("model"),
        FileKind("prsrbase", RECORDS, {"&&": "rule"}),
        FileKind("dictn", ENTRIES, _DICTIONARY),
        FileKind("dictnref", ENTRIES, _DICTIONARY),
        FileKind("babel", TREES, record="phrases"),
        FileKind("lexicon", LINES, check=check_lexicon),
        FileKind("ovlrbase", RECORDS, {"@@": "word_rule"}),
        _unparsed("segrbase", "@@", "segment_rule"),
        _unparsed("tagrbase", "@@", "tag_rule"),
        _unparsed("makrbase", "##", "make_rule"),
        _unparsed("bldrbase", "@@", "build_rule"),
        FileKind("metarule", check=check_metarules, parsed=False),
    )
}
