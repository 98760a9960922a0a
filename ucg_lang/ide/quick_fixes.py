"""Quick fixes: the nearest name, ASCII signs, a new declaration, a new dictionary entry."""

from __future__ import annotations

import re
from collections.abc import Iterator
from pathlib import Path
from typing import TYPE_CHECKING

from ucg_lang.compiler.model import CATEGORIES, AttributeInfo, ModelTable, Scope
from ucg_lang.ide.context import Attributes, Labels, Values, tree_nodes
from ucg_lang.ide.declarations import display_name
from ucg_lang.ide.names import analysed, code_tokens, has_syntax, names_at, touches
from ucg_lang.ide.outline import line_before
from ucg_lang.ide.places import wanted
from ucg_lang.ide.results import Edit, QuickFix
from ucg_lang.ide.runnables import examples_of
from ucg_lang.ide.words import word_at
from ucg_lang.syntax import trees as t
from ucg_lang.syntax.tokens import Token, keywords, quote, spell
from ucg_lang.workspace.encodings import LINE_END, misdecoded
from ucg_parser.features.atoms import AtomType
from ucg_parser.messages import Message, message
from ucg_parser.source import Span

if TYPE_CHECKING:
    from ucg_lang.workspace import Diagnostic, Workspace

_MAX_DIAGNOSTICS = 20
_MAX_WORD_LENGTH = 20
_OPEN_CLASSES = ("n", "v", "a", "d")
_TAG = re.compile(r"/(\w+)")

_Fix = tuple[Message, Edit]


def quick_fixes(
    workspace: Workspace, path: Path, span: Span, locale: str = "en", *, text: str | None = None
) -> list[QuickFix]:
    """`text` is the buffer of a sentence file, which is no file of the base."""
    fixes: list[QuickFix] = []
    if path in workspace.files:
        checked = workspace.work(path, 0.2) == 1  # else no diagnostic is on the screen yet
        diagnostics = workspace.diagnostics(path, wait=False) if checked else []
        here = [found for found in diagnostics if touches(found.span, span)][:_MAX_DIAGNOSTICS]
        for found in here:
            fixes += _mend(workspace, found, locale)
        wide = [d for d in diagnostics if d.code == "full-width" and d.replacement is not None]
        if len(wide) > 1 and (first := next((d for d in here if d.code == "full-width"), None)):
            edits = {d.span: Edit(path, d.span, d.replacement or "") for d in wide}
            title = message("ide.narrow_all").text(locale)
            fixes.append(QuickFix(title, tuple(edits.values()), first.code, first.span))
        word = _word_in_base(workspace, path, span)
    else:
        word = _word_in_sentence(workspace, text, span) if text else None
    additions = _add_word(workspace, *word) if word else ()
    return fixes + [QuickFix(title.text(locale), (edit,)) for title, edit in additions]


def replacement_fix(found: Diagnostic, text: str, locale: str) -> QuickFix:
    """For a diagnostic that suggests what to write; `text` is its file's."""
    key = "ide.replace" if found.replacement else "ide.remove"
    title = message(key, text=(found.replacement or text[slice(*found.span)]).strip()).text(locale)
    edit = Edit(found.path, found.span, found.replacement or "")
    return QuickFix(title, (edit,), found.code, found.span, preferred=True)


def _mend(workspace: Workspace, found: Diagnostic, locale: str) -> Iterator[QuickFix]:
    if found.replacement is not None:
        yield replacement_fix(found, workspace.text(found.path), locale)
    if found.code.startswith("unknown-"):
        for said, edit in _declare(workspace, found):
            yield QuickFix(said.text(locale), (edit,), found.code, found.span)


def _declare(workspace: Workspace, found: Diagnostic) -> Iterator[_Fix]:
    """What the place calls for says in which list the name is missing."""
    model, path = workspace.model(), workspace.path_of("model")
    record = workspace.record_at(found.path, found.span[0])
    if not (path and record and has_syntax(record)):
        return
    tokens = code_tokens(analysed(workspace, found.path, record).tokens)
    starts = [token.start + record.start for token in tokens]
    if found.span[0] not in starts:
        return
    index = starts.index(found.span[0])
    name, text = tokens[index], workspace.text(path)
    for want in wanted(model, record.kind, tokens[:index], tokens[index + 1 :]):
        owners: list[AttributeInfo] = []
        if isinstance(want, Values) and want.attribute.type is not AtomType.BOOLEAN:
            numeric = want.attribute.type is AtomType.NUMBER
            owners = [want.attribute] if numeric == (name.kind == "NUMBER") else []
        elif isinstance(want, Labels):
            owners = list(dict.fromkeys(label.owner for label in want.scope.labels.values()))
            owners = owners if want.first == "word" else owners[::-1]
        elif isinstance(want, Attributes) and want.only != "link":
            yield from _new_attribute(model, path, text, want.scope, name)
        for owner in owners:
            yield from _new_value(model, path, text, owner, name)


def _statements(model: ModelTable) -> tuple[t.Statement, ...]:
    return model.analysis.tree.statements if model.analysis and model.analysis.tree else ()


def _spelt(name: Token) -> str:
    if name.kind == "NUMBER":
        return name.text
    return quote(name.text) if name.text in keywords("model") else spell(name.text)


def _new_value(
    model: ModelTable, path: Path, text: str, owner: AttributeInfo, name: Token
) -> Iterator[_Fix]:
    lists: list[t.Members] = []
    for statement in _statements(model):
        if isinstance(statement, t.Category) and statement.names[0] in owner.tokens:
            lists.append(statement.values)
        elif isinstance(statement, t.Definition) and statement.span in owner.definitions:
            lists += [option.values for option in statement.options if option.values]
    if not lists or not lists[-1].names:
        return
    last = lists[-1].names[-1]
    end = last[-1].end
    edit = Edit(path, (end, end), ", " + _spelt(name))
    line_end = LINE_END.search(text, end, lists[-1].span[1])
    if line_end and (indent := _indent(text, last[0].start)) is not None:
        # On a line of its own, so that the comment of the last value stays with that value.
        rest = text[end : line_end.start()]
        if rest.count("/*") == rest.count("*/"):
            addition = f",{rest}{line_end[0]}{indent}{_spelt(name)}"
            edit = Edit(path, (end, line_end.start()), addition)
    key = "value"
    if owner.keyword in CATEGORIES:
        key = "word_label" if owner.keyword == "LexCat" else "phrase_label"
    said = message(f"ide.declare_{key}", name=name.text, owner=display_name(owner))
    yield said, edit


def _new_attribute(
    model: ModelTable, path: Path, text: str, scope: Scope, name: Token
) -> Iterator[_Fix]:
    """With no `...Val`, it takes any name as a value."""
    for statement in _statements(model):
        if isinstance(statement, t.Category) and statement.keyword.kind == "PhrCat":
            info = scope.attributes.get(statement.names[0].text)
            if info and statement.names[0] in info.tokens:
                start, end = statement.span
                before = _newline(text) + (_indent(text, start) or "")
                for keyword in ("LexAtt", "PhrAtt"):
                    edit = Edit(path, (end, end), f"{before}{keyword} : {{{_spelt(name)}}}")
                    yield message(f"ide.declare_{keyword}", name=name.text), edit


def _indent(text: str, offset: int) -> str | None:
    """None unless the offset is at the first sign of its line."""
    before = line_before(text, offset)
    return None if before.strip() else before


def _newline(text: str) -> str:
    found = LINE_END.search(text)
    return found[0] if found else "\n"


def _word_in_base(workspace: Workspace, path: Path, span: Span) -> tuple[str, str | None] | None:
    """A word that a rule names, with the label of its item; or one in a rule's example."""
    record, source = workspace.record_at(path, span[0]), workspace.model().source
    if record is None or source is None:
        return None
    for name in names_at(workspace, path, span[0]):
        if name.role == "word" and not name.declaration:
            tokens = code_tokens(analysed(workspace, path, record).tokens)
            before = [token for token in tokens if token.start + record.start < name.span[0]]
            opener = next((k.kind for k in reversed(before) if k.kind in ("<", "=", ":", "<<")), "")
            nodes = tree_nodes(before, source) if opener == "<" else []
            return str(name.meaning), nodes[-1].label.name if nodes and nodes[-1].label else None
    # An example above a rule is in the record before it.
    rules = {record, workspace.record_at(path, record.end)}
    for rule in (each for each in rules if each and each.kind == "rule"):
        if any(touches(each.span, span) for each in examples_of(workspace, path, rule)):
            return _word_in_sentence(workspace, workspace.text(path), span)
    return None


def _word_in_sentence(workspace: Workspace, text: str, span: Span) -> tuple[str, str | None] | None:
    """The selection, or else the word at the cursor; with its tag, if it has one."""
    found = span if span[0] < span[1] else word_at(workspace, text, span[0])
    word = text[found[0] : found[1]] if found else ""
    if not (found and word.isalnum() and len(word) <= _MAX_WORD_LENGTH):
        return None
    tag = _TAG.match(text, found[1])
    return word, tag[1] if tag else None


def _add_word(workspace: Workspace, word: str, label: str | None) -> Iterator[_Fix]:
    path, source = workspace.path_of("dictn"), workspace.model().source
    if path is None or source is None or not word.strip() or workspace.entries(word):
        return
    text = workspace.text(path)
    if misdecoded(text):
        return
    classes = [name for name, known in source.labels.items() if known.is_word_label]
    offered = [label] if label in classes else [name for name in _OPEN_CLASSES if name in classes]
    newline = _newline(text)
    gap = "" if text[-1:] in ("", "\n", "\r") else newline
    for name in map(spell, filter(None, offered or classes[:4])):
        entry = f"{gap}$$ {spell(word)}{newline}    ** {{{name}}} {name}{newline}"
        said = message("ide.add_word", word=word, label=name)
        yield said, Edit(path, (len(text), len(text)), entry)
