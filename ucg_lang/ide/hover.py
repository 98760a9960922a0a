"""Hover: what the name under the cursor means."""

from __future__ import annotations

from pathlib import Path
from typing import TYPE_CHECKING

from ucg_lang.compiler.analysis import Binding
from ucg_lang.compiler.functions import Function
from ucg_lang.compiler.model import AttributeInfo, ValueInfo
from ucg_lang.ide import metarules
from ucg_lang.ide.declarations import display_name
from ucg_lang.ide.descriptions import Describer, excerpt, first_line
from ucg_lang.ide.markdown import block, code, escape
from ucg_lang.ide.names import Name, analysed, moved, names_at, record_before
from ucg_lang.ide.results import Hover
from ucg_lang.ide.runnables import examples_of
from ucg_lang.ide.words import word_at
from ucg_lang.syntax import trees as t
from ucg_lang.syntax.tokens import CONSTRAINT_KEYWORDS
from ucg_parser.grammar.constraints import ROOT
from ucg_parser.source import Span

if TYPE_CHECKING:
    from ucg_lang.workspace import Workspace

_MAX_EXAMPLES = 5
_SIGNS = {
    "==": "share",
    "!=": "unshare",
    "!": "head",
    "^": "caret",
    "||": "switch",
    "=>": "target",
    "~": "exclusion",
    "<<": "head_words",
    **dict.fromkeys(CONSTRAINT_KEYWORDS, "conditional"),
}


def hover(workspace: Workspace, path: Path, offset: int, locale: str = "en") -> Hover | None:
    if workspace.files.get(path) == "metarule":
        return metarules.hover(workspace, path, offset, locale)
    names = names_at(workspace, path, offset)
    describer = Describer(workspace, locale)
    if not names or names[0].span[1] == offset:
        sign = _sign(describer, path, offset)
        if sign or not names:
            return sign
    return Hover(names[0].span, _describe(describer, names[0]))


def hover_sentence(
    workspace: Workspace, text: str, offset: int, locale: str = "en"
) -> Hover | None:
    span = word_at(workspace, text, offset)
    return span and Hover(span, Describer(workspace, locale).word(text[span[0] : span[1]]))


def _describe(describer: Describer, name: Name) -> str:
    match name.meaning:
        case AttributeInfo() as info if name.role == "value":
            owner = code(display_name(info))
            return describer.say("value_of", name=escape(name.text), owner=owner)
        case AttributeInfo() as info:
            return describer.attribute(info)
        case ValueInfo() as label if name.role == "label":
            return describer.label(label, with_rules=True)
        case ValueInfo() as value:
            return describer.value(value)
        case Binding() as binding:
            return _variable(describer, name, binding)
        case Function() as function:
            return describer.function(function)
    return describer.word(str(name.meaning)) if name.role == "word" else _titled(describer, name)


def _titled(describer: Describer, name: Name) -> str:
    record = name.record
    if record.kind != "rule":
        return excerpt(record.text)
    parts = [block(first_line(record))]
    if record.word is not None:
        parts.append(describer.say("local_rule", word=code(record.word)))
    found = examples_of(describer.workspace, name.path, record)
    if sentences := [code(each.sentence) for each in found if not each.counterexample]:
        parts.append(describer.say("examples", sentences=" ".join(sentences[:_MAX_EXAMPLES])))
    return "\n\n".join(parts)


def _variable(describer: Describer, name: Name, binding: Binding) -> str:
    text, (start, end) = name.record.text, binding.span
    role = "root" if binding.number == ROOT else "head_child" if binding.head else "child"
    label = code(text[start:end])
    parts = [describer.say(role, name=code(name.text), label=label, number=binding.number + 1)]
    if tree := _tree_around(analysed(describer.workspace, name.path, name.record).tree, start):
        marked = f"{text[tree[0] : start]}⟦{text[start:end]}⟧{text[end : tree[1]]}"
        parts.append(block(" ".join(marked.split())))
    if binding.label:
        parts.append(describer.label(binding.label))
    return "\n\n".join(parts)


def _tree_around(tree: object, offset: int) -> Span | None:
    """The production or the written tree in which a label stands."""
    parts = [*getattr(tree, "transfer", ()), *getattr(tree, "targets", ())]
    trees = [getattr(tree, "production", None), *(getattr(p, "tree", None) for p in (tree, *parts))]
    spans = (each.span for each in trees if isinstance(each, t.Production | t.Node))
    return next((span for span in spans if span[0] <= offset < span[1]), None)


def _sign(describer: Describer, path: Path, offset: int) -> Hover | None:
    record = record_before(describer.workspace, path, offset + 1)
    if record is None or record.kind not in ("rule", "sense", "make_rule"):
        return None
    previous = ""
    for token in analysed(describer.workspace, path, record).tokens:
        if token.start <= offset - record.start < token.end and token.kind in _SIGNS:
            compares = token.kind in ("==", "!=") and previous == ")"
            said = describer.say(f"sign_{_SIGNS[token.kind]}")
            return None if compares else Hover(moved(token.span, record.start), said)
        previous = token.kind
    return None
