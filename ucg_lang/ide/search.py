"""Every place in a knowledge base where a name has one meaning."""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator
from itertools import pairwise
from pathlib import Path
from typing import TYPE_CHECKING, NamedTuple

from ucg_lang.compiler.analysis import Analysis, Binding
from ucg_lang.compiler.functions import FUNCTIONS, Function
from ucg_lang.compiler.lexicons import read_lexicon
from ucg_lang.compiler.model import TRUTHS, AttributeInfo, ModelTable, Scope, ValueInfo
from ucg_lang.ide.declarations import all_names
from ucg_lang.ide.names import Name, holds_words, moved, names_in, records_holding
from ucg_lang.ide.outline import DICTIONARIES
from ucg_lang.syntax.records import Record
from ucg_lang.syntax.tokens import COMMENT, STRING, quote, tokenize
from ucg_parser.features.atoms import AtomType
from ucg_parser.source import Span

if TYPE_CHECKING:
    from ucg_lang.workspace import Workspace

_ATOM_SO_FAR = re.compile(r"[\w|~ ]*")
_FEATURE_NAME = re.compile(r"[\[{,;]\s*(\w+) ?\Z")
_SENSE_SO_FAR = re.compile(r"\*\*\s*\{\s*(\w+\s*\}\s*)?")
_UNSURE = object()


class Use(NamedTuple):
    path: Path
    span: Span
    text: str  # without quotes
    declaration: bool = False


def uses(workspace: Workspace, name: Name, paths: Iterable[Path] | None = None) -> Iterator[Use]:
    """In these files, by default in all."""
    paths = list(workspace.files if paths is None else paths)
    if isinstance(name.meaning, Binding):
        yield from _of_variable(workspace, name, name.meaning)
    elif name.role == "title":
        yield Use(name.path, name.span, name.text, True)
        if (babel := workspace.path_of("babel")) and babel in paths:
            yield from _in_stored_phrases(workspace, babel, name)
    else:
        for path in paths:
            yield from _Search(workspace, path, name).run()


def _of_variable(workspace: Workspace, name: Name, binding: Binding) -> Iterator[Use]:
    label = name.record.text[binding.span[0] : binding.span[1]]
    yield Use(name.path, moved(binding.span, name.record.start), label, True)
    for other in names_in(workspace, name.path, name.record):
        if isinstance(other.meaning, Binding) and other.meaning.span == binding.span:
            yield Use(name.path, other.span, other.text)


def _in_stored_phrases(workspace: Workspace, path: Path, title: Name) -> Iterator[Use]:
    """A printed tree names the rule of each phrase and the sense of each word."""
    for record in records_holding(workspace, path, "{" + title.text + "}"):
        tokens = tokenize(record.text, record.kind)
        for token, following in pairwise(tokens):
            if title.record.kind == "sense":
                same = following.kind == "WORD" and following.text == title.record.word
            else:
                same = following.kind == "(" and title.record.kind == "rule"
            if same and token.kind == "TITLE" and token.text == title.text:
                yield Use(path, moved((token.start + 1, token.end - 1), record.start), token.text)


def _spellings(name: Name) -> list[str]:
    match name.meaning:
        case ValueInfo() as value if value.owner.type is AtomType.BOOLEAN:
            return [*value.aliases, *(text for text in TRUTHS if TRUTHS[text] == value.name)]
        case AttributeInfo() if name.role == "value":
            return [name.text]
        case AttributeInfo() | ValueInfo() as info:
            return all_names(info)
        case Function() as function:
            return [text for text in FUNCTIONS if FUNCTIONS[text] is function]
    return [str(name.meaning)]


class _Search:
    """Text finds the candidates, and the compiler says what each means."""

    def __init__(self, workspace: Workspace, path: Path, name: Name) -> None:
        self.workspace, self.path, self.name = workspace, path, name
        self.model: ModelTable = workspace.model()
        self.text = workspace.text(path)
        self.spellings = _spellings(name)

    def run(self) -> Iterator[Use]:
        if self.workspace.files[self.path] in DICTIONARIES:
            return self._in_dictionary()
        found = (records_holding(self.workspace, self.path, text) for text in self._needles())
        records = {record.start: record for each in found for record in each}
        return (use for start in sorted(records) for use in self._in_record(records[start]))

    def _needles(self) -> list[str]:
        return [text.replace('"', '""') for text in self.spellings]

    def _in_record(self, record: Record) -> Iterator[Use]:
        name = self.name
        if record.kind == "lexicon":
            analysis = Analysis(occurrences=[])
            list(read_lexicon(record.text, self.model, analysis))
            for span, _, meaning, _ in analysis.occurrences or ():
                if meaning is name.meaning:
                    yield Use(self.path, moved(span, record.start), record.text[slice(*span)])
        for other in names_in(self.workspace, self.path, record):
            if other.means(name):
                declares = other.declaration and record.kind in ("model", "entry")
                yield Use(self.path, other.span, other.text, declares)

    def _in_dictionary(self) -> Iterator[Use]:
        """Compiling every sense would take a minute, so the commonest places are read directly."""
        names = "|".join(map(re.escape, self._needles()))
        quoted = "|".join(re.escape(quote(text)) for text in self.spellings)
        signs = r"\$\$|\*\*|&&|\|\||=>"
        firsts = re.escape("".join({text[:1] for text in self.spellings}))
        pattern = (
            rf'(?=[/"$*&|=~{firsts}])(?:{COMMENT}|(?P<sign>{signs})'
            rf"|(?P<name>(?<!\w)(?:{names})(?!\w))|(?P<other>{quoted}|~~)|{STRING})"
        )
        pending: list[Use] = []
        part = done = 0
        for match in re.finditer(pattern, self.text, re.DOTALL):
            if match.lastgroup == "sign":
                part = match.start()
            elif match.lastgroup and match.start() >= done:
                meaning = self._plain(part, *match.span()) if match["name"] else _UNSURE
                if meaning is self.name.meaning:
                    pending.append(Use(self.path, match.span(), match[0]))
                elif meaning is _UNSURE and (
                    r := self.workspace.record_at(self.path, match.start())
                ):
                    while pending and pending[-1].span[0] >= r.start:
                        pending.pop()
                    pending += self._in_record(r)
                    done = r.end
        return iter(pending)

    def _plain(self, part: int, start: int, end: int) -> object:
        """What a name means in `**{t} label` or `name:name`; None if it is not what is sought."""
        text, role = self.text, self.name.role
        in_target = text.startswith("=>", part)
        scope: Scope | None = self.model.target if in_target else self.model.source
        name = text[start:end]
        if scope is None:
            return None
        if text[end : end + 1] == ":" != text[end + 1 : end + 2]:
            return scope.attributes.get(name) if role == "attribute" else None
        if sense := _SENSE_SO_FAR.fullmatch(text, part, start):
            return scope.labels.get(name) if sense[1] else None
        if in_target and text[start - 1] in " (!" and text[end : end + 1] in ("<", "("):
            return scope.labels.get(name)
        colon = text.rfind(":", part, start)
        if colon < 0 or not _ATOM_SO_FAR.fullmatch(text, colon + 1, start):
            return _UNSURE
        feature = _FEATURE_NAME.search(text, max(colon - 40, part), colon)
        info = scope.attributes.get(feature[1]) if feature else None
        if info is None or (info is self.name.meaning and role == "value"):
            return _UNSURE
        if holds_words(self.model, info):
            return _UNSURE
        return info.values.get(TRUTHS.get(name, name) if info.type is AtomType.BOOLEAN else name)
