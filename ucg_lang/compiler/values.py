"""Checking and lowering atoms and feature structures."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Mapping
from typing import Any

from ucg_lang.compiler.model import CATEGORIES, NONES, TRUTHS, AttributeInfo, ValueInfo
from ucg_lang.compiler.names import Names
from ucg_lang.syntax import trees as t
from ucg_lang.syntax.tokens import Token, narrow, quote
from ucg_parser.features.atoms import Alternative, Atom, AtomType
from ucg_parser.features.attributes import NONE, Nothing, Structure, Value


def misfits(label: ValueInfo, known: Mapping[AttributeInfo, Atom]) -> Iterator[AttributeInfo]:
    return (info for info in known if not info.fits(label, known))


class Values(Names):
    """Each method returns None for what it has reported, so that one fault gives one finding."""

    def value(self, info: AttributeInfo, tree: t.Atom | t.Structure) -> Value | None:
        if info.type is None:
            return self.link_value(info.attribute.display_name, tree)
        if isinstance(tree, t.Atom):
            return self.atom(info, tree)
        self.report(tree.span, "type-mismatch", "structure_to_atom", name=_name(info))
        return None

    def link_value(self, name: str, tree: t.Atom | t.Structure) -> Structure | Nothing | None:
        if isinstance(tree, t.Structure):
            return self.structure(tree)
        if tree.only and tree.only.text in NONES:
            return NONE
        self.report(tree.span, "type-mismatch", "atom_to_link", name=name)
        return None

    def structure(self, tree: t.Structure, label: ValueInfo | None = None) -> Structure:
        """With the label of the node that gets it, its attributes are checked to fit."""
        alternatives = tuple(
            tuple((info.attribute, atom) for info, atom in self.features(features, label).items())
            for features in tree.alternatives
        )
        links = []
        for info, feature in self._distinct(tree.links):
            if info.type is not None:
                self.report(feature.name.span, "type-mismatch", "atom_in_links", name=_name(info))
            elif (value := self.link_value(feature.name.text, feature.value)) is not None:
                links.append((info.attribute, value))
        return Structure(alternatives, tuple(links))

    def features(
        self, features: Iterable[t.Feature], label: ValueInfo | None = None
    ) -> dict[AttributeInfo, Atom]:
        self.analysis.sets.append((self.scope, label))
        known: dict[AttributeInfo, Atom] = {}
        names = {}
        for info, feature in self._distinct(features):
            if info.type is None:
                self.report(feature.name.span, "type-mismatch", "link_in_atoms", name=_name(info))
            elif isinstance(atom := self.value(info, feature.value), Atom):
                known[info], names[info] = atom, feature.name
        if label:
            for info in misfits(label, known):
                self.inapplicable(names[info], info, label)
        return known

    def inapplicable(self, token: Token, info: AttributeInfo, label: ValueInfo) -> None:
        places = " ".join(
            "["
            + "; ".join(
                ", ".join(f"{_name(a)}:{a.attribute.show(atom)}" for a, atom in tests)
                for tests in condition.alternatives
            )
            + "]"
            for condition in info.conditions
            if condition
        )
        key = "inapplicable_values" if info.fits(label) else "inapplicable"
        self.report(token.span, "inapplicable", key, name=token.text, label=label.name, to=places)

    def _distinct(self, features: Iterable[t.Feature]) -> Iterator[tuple[AttributeInfo, t.Feature]]:
        seen: dict[AttributeInfo, Token] = {}
        for feature in features:
            name = feature.name
            if info := self.attribute(name):
                first = seen.setdefault(info, name)
                if first is not name:
                    self.report(
                        name.span, "duplicate", "twice_in_set", related=first.span, name=name.text
                    )
                yield info, feature
            else:
                self.unchecked(feature.value)

    def unchecked(self, tree: t.Atom | t.Structure) -> None:
        """The value of an unknown attribute: only what is inside a structure can be checked."""
        if isinstance(tree, t.Structure):
            self.structure(tree)

    def atom(self, info: AttributeInfo, tree: t.Atom) -> Atom | None:
        assert info.type is not None
        if info.type is AtomType.BOOLEAN and not tree.only:
            self.report(tree.span, "type-mismatch", "compound_boolean", name=_name(info))
            return None
        alternatives: dict[Alternative, t.Alternative] = {}
        whole = True
        for written in tree.alternatives:
            positive = written.positive and self.name(info, written.positive)
            excluded = [self.name(info, token) for token in written.exclusions]
            if None in excluded or (written.positive and positive is None):
                whole = False
                continue
            names = [name for name in excluded if name is not None]
            if names:
                self._exclusions(info, written, positive, names)
            first = alternatives.setdefault((positive, frozenset(names)), written)
            if first is not written:
                self.report(written.span, "redundant", "same_alternative", related=first.span)
        return Atom(info.type, alternatives) if whole else None

    def _exclusions(
        self, info: AttributeInfo, tree: t.Alternative, positive: str | None, names: list[str]
    ) -> None:
        def under(name: str, other: str) -> bool:
            return name.startswith(other) if info.type is AtomType.HIERAR else name == other

        seen: dict[str, Token] = {}
        for token, name in zip(tree.exclusions, names, strict=True):
            first = seen.setdefault(name, token)
            if first is not token:
                self.report(token.span, "redundant", "same_exclusion", related=first.span)
            elif tree.positive and positive is not None:
                both: dict[str, Any] = {"name": token.text, "positive": tree.positive.text}
                if under(positive, name):
                    self.report(token.span, "redundant", "excludes_all", **both)
                elif not under(name, positive):
                    self.report(token.span, "redundant", "excludes_nothing", **both)

    def name(self, info: AttributeInfo, token: Token) -> str | None:
        """The canonical form of one name in an atom."""
        numeric = token.kind == "NUMBER"
        text = str(int(token.text)) if numeric else token.text
        if info.type is AtomType.BOOLEAN:
            text = TRUTHS.get(text, text)
        value = info.values.get(text)
        is_label = value is not None and info.keyword in CATEGORIES
        self.occurs(token.span, "label" if is_label else "value", value or info)
        untyped = info.keyword.endswith("Att") and not info.definitions
        if numeric and info.type is not AtomType.NUMBER and not untyped:
            mended = quote(token.text) if value or not info.limited else None
            arguments: dict[str, Any] = {"name": _name(info), "type": info.type and info.type.value}
            self.report(token.span, "type-mismatch", "number", replacement=mended, **arguments)
            return None
        if value is not None:
            self.analysis.uses |= value.bit
            return value.name
        if info.type is AtomType.NUMBER and not numeric:
            if token.kind == "NAME" and narrow(text).isdecimal() and not text.isascii():
                self.unknown(token, [narrow(text)], "unknown-value", "unknown_value")
                return None
            if text not in self.scope.doubtful and not any(v.aliases for v in info.values.values()):
                self.report(token.span, "type-mismatch", "not_number", name=_name(info))
                return None
        elif not info.limited:
            return text
        names = [*info.values, *(TRUTHS if info.type is AtomType.BOOLEAN else ())]
        near = self.unknown(
            token, dict.fromkeys(names), "unknown-value", "unknown_value", attribute=_name(info)
        )
        self.analysis.uses |= info.values[near].bit if near in info.values else 0
        return None


def _name(info: AttributeInfo) -> str:
    return info.attribute.display_name
