"""Feature structures as graphs, with unification, subsumption and generalisation.

These are the textbook operations (Tao, section 9), with no defaults and no inheritance. One object
at the end of two paths is a shared, or reentrant, value. None of the operations changes its inputs.
"""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from itertools import islice, product

from ucg_parser.features.atoms import Atom
from ucg_parser.features.attributes import Attribute, Nothing, Structure, Value

_MAX_ALTERNATIVES = 100


class FeatureStructure:
    """An atom or `None`, or else features. With neither it is `[]`, which says nothing."""

    __slots__ = ("features", "value")

    def __init__(
        self, content: Mapping[Attribute, FeatureStructure] | Atom | Nothing | None = None
    ):
        self.value = content if isinstance(content, Atom | Nothing) else None
        self.features = dict(content) if isinstance(content, Mapping) else {}

    def unify(self, other: FeatureStructure) -> FeatureStructure | None:
        left, right = self._copy({}), other._copy({})
        merged: dict[FeatureStructure, FeatureStructure] = {}
        pending = [(left, right)]
        while pending:
            a, b = (_last(merged, each) for each in pending.pop())
            if a is b:
                continue
            merged[b] = a
            if isinstance(a.value, Atom) and isinstance(b.value, Atom):
                a.value = a.value.unify(b.value)
                if a.value is None:
                    return None
            elif a.value is not b.value and Nothing.NONE in (a.value, b.value):
                return None
            elif a.value is None:
                a.value = b.value
            for attribute, value in b.features.items():
                pending.append((a.features.setdefault(attribute, value), value))
            if a.value is not None and a.features:
                return None
        return left._copy({}, merged)

    def subsumes(self, other: FeatureStructure) -> bool:
        """Whether `other` says all that this says, its sharing included."""
        image: dict[FeatureStructure, FeatureStructure] = {}
        pending = [(self, other)]
        while pending:
            general, specific = pending.pop()
            if general in image:
                if image[general] is not specific:
                    return False
                continue
            image[general] = specific
            if isinstance(general.value, Atom) and isinstance(specific.value, Atom):
                if not general.value.subsumes(specific.value):
                    return False
            elif general.value is not specific.value and (
                general.value is not None or specific.value is Nothing.NONE
            ):
                return False
            if not general.features.keys() <= specific.features.keys():
                return False
            pending += ((value, specific.features[a]) for a, value in general.features.items())
        return True

    def generalise(self, other: FeatureStructure) -> FeatureStructure:
        """What both say. Where two atoms differ and neither subsumes the other, it says nothing."""
        made: dict[tuple[FeatureStructure, FeatureStructure], FeatureStructure] = {}

        def common(a: FeatureStructure, b: FeatureStructure) -> FeatureStructure:
            if (a, b) not in made:
                result = made[a, b] = FeatureStructure(_wider(a.value, b.value))
                for attribute in filter(b.features.__contains__, a.features):
                    result.features[attribute] = common(
                        a.features[attribute], b.features[attribute]
                    )
            return made[a, b]

        result = common(self, other)
        uses = [value for each in made.values() for value in each.features.values()]
        for each in reversed(made.values()):
            each.features = {
                attribute: value
                for attribute, value in each.features.items()
                if value.value is not None or value.features or uses.count(value) > 1
            }
        return result

    def _copy(
        self,
        copies: dict[FeatureStructure, FeatureStructure],
        merged: Mapping[FeatureStructure, FeatureStructure] | None = None,
    ) -> FeatureStructure:
        source = _last(merged or {}, self)
        if source not in copies:
            copy = copies[source] = FeatureStructure(source.value)
            copy.features = {a: value._copy(copies, merged) for a, value in source.features.items()}
        return copies[source]


def unify_values(attribute: Attribute, left: Value, right: Value) -> str | None:
    """Two values of an attribute, unified and written out; `;` parts the readings."""
    pairs = product(*(islice(_readings(value), _MAX_ALTERNATIVES) for value in (left, right)))
    results = filter(None, (a.unify(b) for a, b in pairs))
    return " ; ".join(dict.fromkeys(_show(attribute, each) for each in results)) or None


def _last(
    merged: Mapping[FeatureStructure, FeatureStructure], structure: FeatureStructure
) -> FeatureStructure:
    while structure in merged:
        structure = merged[structure]
    return structure


def _wider(a: Atom | Nothing | None, b: Atom | Nothing | None) -> Atom | Nothing | None:
    if isinstance(a, Atom) and isinstance(b, Atom):
        return a if a.subsumes(b) else b if b.subsumes(a) else None
    return a if a is b else None


def _readings(value: Value) -> Iterator[FeatureStructure]:
    if not isinstance(value, Structure):
        yield FeatureStructure(value)
        return
    links = [link for link, _ in value.links]
    for atoms in value.alternatives:
        for held in product(*(islice(_readings(v), _MAX_ALTERNATIVES) for _, v in value.links)):
            features = {attribute: FeatureStructure(atom) for attribute, atom in atoms}
            yield FeatureStructure(features | dict(zip(links, held, strict=True)))


def _show(attribute: Attribute, structure: FeatureStructure) -> str:
    if structure.value is not None:
        return attribute.show(structure.value) if isinstance(structure.value, Atom) else "None"
    atoms, links = (
        ",".join(
            f"{a.display_name}:{_show(a, value)}"
            for a, value in structure.features.items()
            if a.is_link is kind
        )
        for kind in (False, True)
    )
    return (f"[{atoms}]" if atoms or not links else "") + (f"{{{links}}}" if links else "")
