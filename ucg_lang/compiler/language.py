"""The declarations of one SemModel or SynModel."""

from __future__ import annotations

from bisect import bisect
from collections.abc import Callable, Iterator
from operator import attrgetter
from typing import Any

from ucg_lang.compiler.analysis import Analysis
from ucg_lang.compiler.model import (
    CATEGORIES,
    TRUTHS,
    AttributeInfo,
    Condition,
    ModelTable,
    Scope,
    ValueInfo,
)
from ucg_lang.compiler.values import Values
from ucg_lang.syntax import trees as t
from ucg_lang.syntax.tokens import Token, keywords
from ucg_parser.features.atoms import FALSE, TRUE, AtomType
from ucg_parser.features.attributes import Attribute
from ucg_parser.grammar.constraints import ROOT, Assign, Path
from ucg_parser.grammar.lexicon import Sense
from ucg_parser.grammar.model import FieldName, Model
from ucg_parser.source import Location, Span

# For each keyword that declares: the type, RelMode and `...Val` keyword of what it declares.
_KINDS: dict[str, tuple[AtomType | None, bool, str]] = {
    "SemCat": (AtomType.HIERAR, True, "SemVal"),
    "SemAtt": (AtomType.SYMBOL, True, "SemVal"),
    "SemAssAtt": (None, True, "SemAssVal"),
    "LexCat": (AtomType.SYMBOL, True, "LexVal"),
    "BaseForm": (AtomType.SYMBOL, True, "LexVal"),
    "VaryForm": (AtomType.SYMBOL, True, "LexVal"),
    "LexAtt": (AtomType.SYMBOL, True, "LexVal"),
    "PhrCat": (AtomType.SYMBOL, False, "PhrVal"),
    "PhrAtt": (AtomType.SYMBOL, False, "PhrVal"),
    "SynAssAtt": (None, False, "SynAssVal"),
}
_FIELDS: tuple[FieldName, ...] = ("Digit", "Punct", "Other")
_START = attrgetter("start")


class Language(Values):
    def __init__(
        self,
        base: Scope,
        table: ModelTable,
        analysis: Analysis,
        doubtful: frozenset[str],
        bits: Iterator[int],
        locate: Callable[[Span], Location],
        *,
        semantic: bool,
    ) -> None:
        super().__init__(Scope(dict(base.attributes), doubtful=doubtful), analysis)
        self.table, self.bits, self.locate, self.semantic = table, bits, locate, semantic
        self.own: list[AttributeInfo] = []
        self.unique: dict[str, AttributeInfo] = {}  # by the keyword that may be used only once
        self.fields: dict[str, tuple[Token, Sense]] = {}
        self.suspects: list[AttributeInfo] = []  # what a misspelt `...Val` may have meant
        self.defaults: dict[AttributeInfo, t.Atom | t.Structure] = {}

    @property
    def complete(self) -> bool:
        return all(keyword in self.unique for keyword in CATEGORIES)

    def read(self, statements: list[t.Statement]) -> None:
        """In passes, so that the order of statements does not matter."""
        declared = [
            (s, self._declare(s)) for s in statements if isinstance(s, t.Declaration | t.Category)
        ]
        for statement in statements:
            if isinstance(statement, t.Definition):
                self._define(statement)
            elif isinstance(statement, t.Section) and statement.language:
                self.scope.language = statement.language.text
        self._labels()
        for info in self.own:
            self._finish(info)
        for info, written in self.defaults.items():
            self._default(info, written)
        for statement, infos in declared:
            condition = self._condition(statement)
            for info in infos:
                info.conditions.append(None if self._hidden(info) else condition)
        for statement in statements:
            if isinstance(statement, t.Field):
                self._field(statement)
        missing = [keyword for keyword in CATEGORIES if keyword not in self.unique]
        for keyword in missing if statements and not self.semantic else ():
            if self.scope.doubtful.isdisjoint((keyword, ":")):  # else it may be what was skipped
                self.report(statements[0].keyword.span, "model", "no_category", name=keyword)

    def _hidden(self, info: AttributeInfo) -> bool:
        """Whether a statement that could not be read may say more about this attribute."""
        return not self.scope.doubtful.isdisjoint((info.name, *info.attribute.aliases))

    def _declare(self, statement: t.Declaration | t.Category) -> list[AttributeInfo]:
        keyword = statement.keyword
        if keyword.kind in self.unique:
            first = self.unique[keyword.kind].tokens[0].span
            self.report(
                keyword.span, "duplicate", "declared_twice", related=first, name=keyword.text
            )
        members = (
            (statement.names,) if isinstance(statement, t.Category) else statement.attributes.names
        )
        seen: dict[AttributeInfo, Token] = {}
        for names in members:
            if info := self._attribute(names, keyword.kind):
                earlier = seen.setdefault(info, names[0])
                if earlier is not names[0]:
                    self._repeated(names[0], earlier)
                if not keyword.kind.endswith("Att"):
                    self.unique.setdefault(keyword.kind, info)
                if isinstance(statement, t.Category):
                    info.limited = True
                    self._values(info, statement.values)
        return list(seen)

    def _repeated(self, token: Token, earlier: Token) -> None:
        self.report(token.span, "redundant", "listed_twice", related=earlier.span, name=token.text)

    def _two_meanings(self, token: Token, other: AttributeInfo | ValueInfo) -> None:
        place = next((k.span for k in other.tokens if k.text == token.text), None)
        if isinstance(other, AttributeInfo) and other.name == token.text:
            key, meaning = "other_kind", other.keyword
        else:
            key, meaning = "two_meanings", other.name
        self.report(token.span, "duplicate", key, related=place, name=token.text, other=meaning)

    def _attribute(self, names: t.Names, keyword: str) -> AttributeInfo | None:
        first, known = names[0], self.scope.attributes
        if first.kind == "NUMBER":
            self.report(first.span, "syntax", "numeric_attribute")
            return None
        info = known.get(first.text)
        if info and info not in self.own and not info.attribute.semantic:
            info = None  # a second language may reuse the name of a link of the first
        if info and (info.keyword != keyword or info not in self.own):
            self._two_meanings(first, info)
            self.scope.doubtful |= {token.text for token in names}
            return None
        if info and info.name != first.text and len(names) > 1:
            self._two_meanings(first, info)
            self.scope.doubtful |= {token.text for token in names}
            return None
        info = info or self._new(first, keyword)
        for token in names:
            other = known.setdefault(token.text, info)
            if other is not info:
                self._two_meanings(token, other)
                other.uncertain = True  # nobody can say which of the two a record means
                continue
            info.tokens.append(token)
            self.occurs(token.span, "attribute", info, True)
        spellings = dict.fromkeys(token.text for token in info.tokens)
        info.attribute.aliases = tuple(name for name in spellings if name != info.name)
        return info

    def _new(self, name: Token, keyword: str) -> AttributeInfo:
        atom_type, inherited, _ = _KINDS[keyword]
        attribute = Attribute(
            len(self.table.attributes),
            name.text,
            atom_type,
            inherited=inherited,
            semantic=self.semantic,
            location=self.locate(name.span),
        )
        info = AttributeInfo(attribute, keyword, next(self.bits), dynamic=keyword == "SemAssAtt")
        self.table.attributes.append(info)
        self.own.append(info)
        self.scope.attributes[name.text] = info
        return info

    def _define(self, statement: t.Definition) -> None:
        name, keyword = statement.name, statement.keyword
        info = self.scope.attributes.get(name.text)
        if info is None or info not in self.own:
            self._undeclared(statement)
            return
        self.occurs(name.span, "attribute", info)
        wanted = _KINDS[info.keyword][2]
        if keyword.kind != wanted:
            arguments: dict[str, Any] = {
                "name": name.text,
                "declared": info.keyword,
                "wanted": wanted,
            }
            self.report(keyword.span, "model", "wrong_val", replacement=wanted, **arguments)
        if info.definitions:
            first = info.definitions[0]
            self.report(
                name.span, "redundant", "second_val", related=first, name=name.text, val=wanted
            )
        info.definitions.append(statement.span)
        for option in statement.options:
            self._option(info, option)

    def _undeclared(self, statement: t.Definition) -> None:
        """The fault is here or in the list, so records that use either name are not blamed."""
        name, keyword = statement.name, statement.keyword.kind.replace("Val", "Att")
        lacking = {i.name: i for i in self.own if not i.definitions and i.keyword == keyword}
        near = self.unknown(name, lacking, "model", "undeclared", "add_to_list", keyword=keyword)
        self.suspects += [lacking[near]] if near else []
        if name.text not in self.scope.attributes:
            self.scope.doubtful |= {name.text}

    def _option(self, info: AttributeInfo, option: t.Option) -> None:
        kind, argument = option.keyword.kind, option.argument
        if kind in ("Static", "Dynamic"):
            info.dynamic = kind == "Dynamic"
        elif isinstance(argument, t.Atom | t.Structure):
            self.defaults[info] = argument
        elif kind == "RelMode" and argument:
            if argument.text not in ("0", "1"):
                self.report(argument.span, "model", "rel_mode")
            info.attribute.inherited = argument.text != "0"
        elif info.type is None:
            self.report(option.keyword.span, "model", "typed_link", name=info.name)
        elif info.keyword not in ("SemAtt", "LexAtt", "PhrAtt") and kind != info.type.value:
            self.report(option.keyword.span, "model", "fixed_type", type=info.type.value)
        else:
            if info.type.value != kind:
                info.values.clear()
            info.attribute.type = AtomType(kind)
            info.limited = argument is None or argument.kind == "Limited"
            for name in (TRUE, FALSE) if kind == "Boolean" else ():
                info.values.setdefault(name, ValueInfo(name, info, 0))
            if option.values:
                self._values(info, option.values)
            elif argument and info.limited and not info.values:
                info.limited = False
                info.uncertain = True
                if self._is_whole(argument):
                    self.report(argument.span, "model", "no_values")

    def _is_whole(self, last: Token) -> bool:
        """Whether no syntax error cuts short the statement that seems to end with this token."""
        tokens = self.analysis.tokens
        after = (tokens[i] for i in range(bisect(tokens, last.start, key=_START), len(tokens)))
        following = next((token for token in after if token.kind != "COMMENT"), None)
        return following is None or following.kind in keywords("model")

    def _values(self, info: AttributeInfo, members: t.Members) -> None:
        seen: dict[ValueInfo, Token] = {}
        for names in members.names:
            first = names[0]
            numeric = first.kind == "NUMBER"
            name: str | None = str(int(first.text)) if numeric else first.text
            if info.type is AtomType.BOOLEAN:
                name = TRUTHS.get(first.text)
            if name is None or numeric != (info.type is AtomType.NUMBER):
                assert info.type is not None
                key = (
                    f"{info.type.value.lower()}_member"
                    if name is None or not numeric
                    else "name_member"
                )
                self.report(first.span, "model", key, name=first.text)
                self.scope.doubtful |= {token.text for token in names}
                continue
            value = info.values.get(name)
            if value and value.name != name:
                self._two_meanings(first, value)
                self.scope.doubtful |= {token.text for token in names}
                continue
            value = value or info.values.setdefault(name, ValueInfo(name, info, next(self.bits)))
            if (earlier := seen.setdefault(value, first)) is not first and len(names) == 1:
                self._repeated(first, earlier)
            for token in names:
                self._name_value(value, token, first is token)

    def _name_value(self, value: ValueInfo, token: Token, canonical: bool) -> None:
        info = value.owner
        text = TRUTHS.get(token.text, token.text) if info.type is AtomType.BOOLEAN else token.text
        other = value if canonical else info.values.setdefault(text, value)
        if other is not value:
            self._two_meanings(token, other)
            return
        value.tokens.append(token)
        self.occurs(token.span, "label" if info.keyword in CATEGORIES else "value", value, True)
        if not canonical and text not in (value.name, *value.aliases):
            value.aliases.append(text)

    def _labels(self) -> None:
        for info in (self.unique[keyword] for keyword in CATEGORIES if keyword in self.unique):
            for name, value in list(info.values.items()):
                other = self.scope.labels.setdefault(name, value)
                if other is not value:
                    here, there = (
                        next(k for k in v.tokens if k.text == name) for v in (value, other)
                    )
                    self.report(
                        here.span, "model", "word_and_phrase", related=there.span, name=name
                    )

    def _finish(self, info: AttributeInfo) -> None:
        info.attribute.values = {value.name: tuple(value.aliases) for value in info.values.values()}
        if not info.definitions and info.keyword.endswith("Att") and info.type:
            info.uncertain |= self._hidden(info) or info in self.suspects

    def _default(self, info: AttributeInfo, written: t.Atom | t.Structure) -> None:
        findings = self.analysis.findings
        before = len(findings)
        info.default = self.value(info, written)
        findings[before:] = [
            found._replace(code="model")
            if found.code in ("unknown-value", "type-mismatch")
            else found
            for found in findings[before:]
        ]
        info.attribute.location = self.locate(written.span)
        if not info.dynamic or info.keyword == "LexAtt":
            info.attribute.default = info.default

    def _condition(self, statement: t.Declaration | t.Category) -> Condition | None:
        written = statement.condition if isinstance(statement, t.Declaration) else None
        if written is None:
            return None
        tests = tuple(tuple(self.features(features).items()) for features in written.alternatives)
        self.structure(written._replace(alternatives=()))
        return Condition(written.span, tests)

    def _field(self, statement: t.Field) -> None:
        keyword = statement.keyword
        label = self.label(statement.label) if self.complete else None
        constraints: tuple[Assign, ...] = ()
        if statement.structure:
            structure = self.structure(statement.structure, label)
            constraints = (Assign((0, 0), Path(ROOT), structure),)
        if keyword.kind in self.fields:
            first = self.fields[keyword.kind][0].span
            self.report(
                keyword.span, "duplicate", "declared_twice", related=first, name=keyword.text
            )
        elif label:
            self.fields[keyword.kind] = keyword, Sense("", label.name, constraints)

    def compile(self) -> Model | None:
        """The model for parsing, if this is the first SynModel and it has its labels."""
        if not self.complete or not self.unique["LexCat"].values:
            return None
        special = {keyword: info.attribute for keyword, info in self.unique.items()}
        senses = {name: sense for name, (_, sense) in self.fields.items()}
        other = senses.get("Other") or Sense("", next(iter(special["LexCat"].values)))
        return Model(
            tuple(info.attribute for info in self.table.attributes),
            special["LexCat"],
            special["PhrCat"],
            special.get("BaseForm"),
            special.get("VaryForm"),
            {name: senses.get(name, other) for name in _FIELDS},
        )
