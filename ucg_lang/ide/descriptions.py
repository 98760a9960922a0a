"""Markdown about each kind of name, for hover and completion."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from textwrap import dedent
from typing import TYPE_CHECKING
from weakref import WeakKeyDictionary

from ucg_lang.compiler.functions import Function
from ucg_lang.compiler.model import CATEGORIES, AttributeInfo, ModelTable, ValueInfo
from ucg_lang.ide import declarations
from ucg_lang.ide.declarations import Declared, all_names, display_name
from ucg_lang.ide.markdown import block, code, escape
from ucg_lang.ide.outline import builders, code_end, heading
from ucg_lang.syntax.records import Record
from ucg_lang.workspace.encodings import LINE_END
from ucg_parser.features.atoms import Atom
from ucg_parser.features.attributes import NONE
from ucg_parser.messages import message

if TYPE_CHECKING:
    from ucg_lang.workspace import Workspace

_MAX_NAMES = 60
_MAX_RULES = 8
_MAX_LINES = 40
_MAX_LINE_LENGTH = 600
_briefs: WeakKeyDictionary[ModelTable, dict[object, tuple[str, str]]] = WeakKeyDictionary()


class Describer:
    def __init__(self, workspace: Workspace, locale: str) -> None:
        self.workspace, self.locale = workspace, locale
        self.model = workspace.model()
        path = workspace.path_of("model")
        self.model_text = workspace.text(path) if path else ""

    def say(self, key: str, /, **arguments: object) -> str:
        return message(f"ide.{key}", **arguments).text(self.locale)

    def comment(self, info: Declared) -> str:
        return declarations.comment(self.model, self.model_text, info)

    def brief(self, info: Declared) -> tuple[str, str]:
        """A line and a page, which completion needs for hundreds of names at a keystroke."""
        known = _briefs.setdefault(self.model, {})
        if (info, self.locale) not in known:
            if isinstance(info, AttributeInfo):
                known[info, self.locale] = self.type(info), self.attribute(info)
            else:
                above = " › ".join(map(display_name, declarations.ancestors(info)))
                line = above or " ".join(self.comment(info).split())
                known[info, self.locale] = line, self.value(info)
        return known[info, self.locale]

    def type(self, info: AttributeInfo) -> str:
        if info.type is None:
            return self.say("link")
        if info.type.value == "Boolean":
            return info.type.value
        return f"{info.type.value} {'Limited' if info.limited else 'Unlimited'}"

    def attribute(self, info: AttributeInfo) -> str:
        facts = list(self._aliases(info))
        if info.values:
            facts.append(self.say("values", names=_listed(declarations.values_of(info))))
        if info.default is not None:
            key = "default" if info.attribute.default is not None else "dynamic_default"
            facts.append(self.say(key, value=code(self._default(info))))
        facts.append(self.say("inherited" if info.attribute.inherited else "not_inherited"))
        if info.conditions and all(info.conditions):
            spans = [condition.span for condition in info.conditions if condition]
            places = " ".join(code(self.model_text[start:end]) for start, end in spans)
            facts.append(self.say("declared_for", places=places))
        title = f"**{escape(display_name(info))}**: {self.type(info)} ({code(info.keyword)})"
        return _page(title, escape(self.comment(info)), _bullets(facts))

    def value(self, value: ValueInfo) -> str:
        if value.owner.keyword in CATEGORIES:
            return self.label(value)
        facts = list(self._aliases(value))
        if above := declarations.ancestors(value):
            chain = code(" › ".join(display_name(each) for each in (*above, value)))
            facts.append(self.say("hierarchy", chain=chain))
        if below := declarations.children(value):
            facts.append(self.say("below", names=_listed(below)))
        default = value.owner.default
        if isinstance(default, Atom) and default == Atom.of(default.type, value.name):
            facts.append(self.say("is_default"))
        title = self.say(
            "value_of", name=escape(display_name(value)), owner=code(display_name(value.owner))
        )
        return _page(title, escape(self.comment(value)), _bullets(facts))

    def label(self, label: ValueInfo, *, with_rules: bool = False) -> str:
        parts = [f"**{escape(label.name)}**: {self.label_kind(label)}", escape(self.comment(label))]
        parts.append(_bullets(self._aliases(label)))
        source = self.model.source
        if with_rules and source and source.labels.get(label.name) is label:
            records = [record for _, record, _ in builders(self.workspace, label)]
            lines = [first_line(record) for record in records[:_MAX_RULES]]
            if records:
                parts.append(self.say("built_by", count=len(records)))
                parts.append(block("\n".join(lines + ["…"] * (len(records) > _MAX_RULES))))
            elif not label.is_word_label:
                parts.append(self.say("not_built"))
        return _page(*parts)

    def label_kind(self, label: ValueInfo) -> str:
        return self.say("word_label" if label.is_word_label else "phrase_label")

    def function(self, function: Function) -> str:
        return _page(block(function.signature), escape(function.summary.text(self.locale)))

    def word(self, word: str) -> str:
        """Its senses and local rules, as they are written."""
        parts = []
        for path, entry in self.workspace.entries(word)[:_MAX_RULES]:
            parts += [excerpt(entry.text), code(path.name)]
        return _page(*parts) or self.say("no_entry", word=code(word))

    def _aliases(self, info: Declared) -> Iterator[str]:
        names = all_names(info)
        if len(names) > 1:
            yield self.say("names", names=" = ".join(map(code, names)))

    def _default(self, info: AttributeInfo) -> str:
        if isinstance(info.default, Atom):
            return info.attribute.show(info.default)
        return "None" if info.default is NONE else "[…]"


def first_line(record: Record) -> str:
    """`&& {title} production`."""
    found = heading(record.text)
    title = record.head[0] if record.head else ""
    return f"{record.text[:2]} {{{title}}} {found.text if found else ''}".rstrip()


def excerpt(text: str) -> str:
    """The beginning of a record."""
    text = text[: _MAX_LINES * _MAX_LINE_LENGTH]
    first, *rest = LINE_END.split(text[: code_end(text)].expandtabs(4))
    lines = [first, *("    " + line for line in dedent("\n".join(rest)).split("\n") if line)]
    shown = [line[:_MAX_LINE_LENGTH] + "…" * (len(line) > _MAX_LINE_LENGTH) for line in lines]
    return block("\n".join(shown[:_MAX_LINES] + ["…"] * (len(lines) > _MAX_LINES)))


def _listed(infos: Sequence[Declared]) -> str:
    names = " ".join(code(display_name(info)) for info in infos[:_MAX_NAMES])
    return names + " …" * (len(infos) > _MAX_NAMES)


def _bullets(facts: Iterable[str]) -> str:
    return "\n".join(f"- {fact}" for fact in facts)


def _page(*parts: str) -> str:
    return "\n\n".join(filter(None, parts))
