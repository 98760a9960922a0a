"""The names in a file and what each means, in broken records too."""

from __future__ import annotations

from collections.abc import Iterator
from itertools import islice
from pathlib import Path
from typing import TYPE_CHECKING, NamedTuple
from weakref import WeakKeyDictionary

from ucg_lang.compiler.analysis import Analysis, Binding, Occurrence, Role
from ucg_lang.compiler.functions import Function
from ucg_lang.compiler.model import CATEGORIES, AttributeInfo, ModelTable, ValueInfo
from ucg_lang.ide.context import NAMES, Attributes, Labels, Values, Variables, Want
from ucg_lang.ide.places import wanted
from ucg_lang.syntax.records import Record
from ucg_lang.syntax.tokens import Token
from ucg_parser.grammar.constraints import ROOT
from ucg_parser.source import Span

if TYPE_CHECKING:
    from ucg_lang.workspace import Workspace

# Each guess reads the record again, so a huge broken record gets only so many.
_MAX_GUESSED_TOKENS = 200_000
_MAX_ANALYSES = 2000
_analyses: WeakKeyDictionary[Workspace, dict[object, Analysis]] = WeakKeyDictionary()
# For each file, the start and the key of the record that was analysed last.
_latest: WeakKeyDictionary[Workspace, dict[Path, tuple[int, object]]] = WeakKeyDictionary()


class Name(NamedTuple):
    """An occurrence, placed in its file. A binding's span still counts from its record."""

    path: Path
    span: Span
    role: Role
    meaning: AttributeInfo | ValueInfo | Binding | Function | str | None
    declaration: bool
    record: Record
    text: str  # as written, without quotes

    def means(self, other: Name) -> bool:
        """Whether the two name one thing. A value that is not declared has only its text."""
        undeclared = self.role == "value" and isinstance(self.meaning, AttributeInfo)
        same = self.role == other.role and self.meaning == other.meaning
        return same and (self.text == other.text or not undeclared)


def analysed(workspace: Workspace, path: Path, record: Record) -> Analysis:
    """Remembered, since after an edit every feature asks again about the records on the screen."""
    if record.kind == "model":
        return workspace.analyse(path, record)
    known = _analyses.setdefault(workspace, {})
    key = workspace.model(), record.kind, record.word, record.text
    if key not in known:
        # A record that is being typed would otherwise leave an analysis behind at each keystroke.
        latest = _latest.setdefault(workspace, {})
        if path in latest and latest[path][0] == record.start:
            known.pop(latest[path][1], None)
        latest[path] = record.start, key
    analysis = known[key] = known.pop(key) if key in known else workspace.analyse(path, record)
    if len(known) > _MAX_ANALYSES:
        del known[next(iter(known))]
    return analysis


def moved(span: Span, by: int) -> Span:
    return span[0] + by, span[1] + by


def touches(span: Span, other: Span) -> bool:
    return span[0] <= other[1] and other[0] <= span[1]


def code_tokens(tokens: list[Token]) -> list[Token]:
    return [token for token in tokens if token.kind != "COMMENT"]


def has_syntax(record: Record) -> bool:
    return record.kind not in ("stray", "lexicon", "metarule")


def record_before(workspace: Workspace, path: Path, offset: int) -> Record | None:
    """The record that is being typed at this offset."""
    record = workspace.record_at(path, max(offset - 1, 0)) if path in workspace.files else None
    return record if record and has_syntax(record) else None


def records_holding(workspace: Workspace, path: Path, text: str) -> Iterator[Record]:
    """The records in which a text stands. The others are never looked at."""
    whole = workspace.text(path)
    offset = whole.find(text) if text else -1
    while offset >= 0:
        record = workspace.record_at(path, offset)
        if record:
            yield record
        offset = whole.find(text, max(record.end if record else 0, offset + 1))


def names_in(
    workspace: Workspace, path: Path, record: Record, within: Span | None = None
) -> list[Name]:
    """In order; a variable comes before the label inside it."""
    if not has_syntax(record) and record.kind != "metarule":
        return []
    analysis, model = analysed(workspace, path, record), workspace.model()
    within = moved(within or (record.start, record.end), -record.start)
    found = [each for each in analysis.occurrences or () if touches(each.span, within)]
    if any(finding.code == "syntax" for finding in analysis.findings):
        found += _guesses(model, record.kind, analysis, within)
        found.sort(key=lambda each: (each.span[0], -each.span[1]))
    names = []
    for span, role, meaning, declaration in found:
        text = record.text[span[0] : span[1]]
        text = text[1:-1].replace('""', '"') if text.startswith('"') else text
        name = Name(path, moved(span, record.start), role, meaning, declaration, record, text)
        if role == "value" and isinstance(meaning, AttributeInfo) and holds_words(model, meaning):
            name = name._replace(role="word", meaning=name.text)
        names.append(name)
    return names


def names_at(workspace: Workspace, path: Path, offset: int) -> list[Name]:
    """The name that the cursor is on, else just after: a variable and its label, or one name."""
    record = workspace.record_at(path, offset) if path in workspace.files else None
    record = record or record_before(workspace, path, offset)
    names = names_in(workspace, path, record, (offset, offset)) if record else []
    on = [name for name in names if offset < name.span[1]]
    return [name for name in on or names if name.meaning is not None]


def holds_words(model: ModelTable, info: AttributeInfo) -> bool:
    """Whether the values of an attribute are words of the dictionary."""
    in_source = model.source is not None and model.source.attributes.get(info.name) is info
    return in_source and info.keyword in ("BaseForm", "VaryForm")


def _guesses(model: ModelTable, kind: str, analysis: Analysis, within: Span) -> list[Occurrence]:
    """A name that a syntax error kept out of the tree means what completion would offer there."""
    tokens = code_tokens(analysis.tokens)
    known = {each.span for each in analysis.occurrences or () if each.meaning is not None}
    lost = (
        (index, token)
        for index, token in enumerate(tokens)
        if token.kind in (*NAMES, "$") and token.span not in known
        if touches((tokens[index - 1].start if index else 0, token.end), within)
    )
    found: list[Occurrence] = []
    for index, token in islice(lost, _MAX_GUESSED_TOKENS // (len(tokens) + 1) + 3):
        for want in wanted(model, kind, tokens[:index], tokens[index + 1 :]):
            found += _meanings(want, tokens[index - 1], token)
    return [each for each in found if each.span not in known and touches(each.span, within)]


def _meanings(want: Want, previous: Token, token: Token) -> Iterator[Occurrence]:
    match want:
        case Attributes() if info := want.scope.attributes.get(token.text):
            yield Occurrence(token.span, "attribute", info)
        case Labels() if label := want.scope.labels.get(token.text):
            yield Occurrence(token.span, "label", label)
        case Values(attribute=owner) if token.kind != "$" and owner.type:
            value = owner.values.get(token.text)
            is_label = value and owner.keyword in CATEGORIES
            if value or not owner.limited:
                yield Occurrence(token.span, "label" if is_label else "value", value or owner)
        case Variables(nodes, sign):
            signed = previous.kind == sign
            variable = "%" * len(previous.text) + token.text if signed else token.text
            rooted = bool(nodes) and nodes[0].variable == "$"
            for index, node in enumerate(nodes, ROOT if rooted else 0):
                if node.variable == variable:
                    span = (previous if signed else token).start, token.end
                    binding = Binding(node.span, node.label, index, node.head)
                    yield Occurrence(span, "variable", binding)
                    if signed and node.label:
                        yield Occurrence(token.span, "label", node.label)
