"""Atoms: alternatives, each a name less some exclusions, in an open world."""

from __future__ import annotations

from collections.abc import Iterable
from enum import Enum
from typing import Any, Self

# The canonical names of a Boolean's two values.
TRUE = "是"
FALSE = "否"

# A positive name, or None for "anything", and the names excluded from it. All are canonical.
Alternative = tuple[str | None, frozenset[str]]

_NO_EXCLUSIONS: frozenset[str] = frozenset()


class AtomType(Enum):
    HIERAR = "Hierar"
    SYMBOL = "Symbol"
    NUMBER = "Number"
    BOOLEAN = "Boolean"


class Atom(frozenset[Alternative]):
    """A set of alternatives. Numbers are named by their decimal digits.

    A frozenset keeps its hash, so a compiled constraint can look a value up in a table of
    earlier results instead of unifying it again.
    """

    __slots__ = ("_plain", "type")
    type: AtomType
    _plain: bool  # just names, none of which lies under another

    def __new__(cls, atom_type: AtomType, alternatives: Iterable[Alternative]) -> Self:
        atom = super().__new__(cls, alternatives)
        atom.type = atom_type
        atom._plain = atom_type is not AtomType.HIERAR
        for name, excluded in atom:
            if excluded or name is None:
                atom._plain = False
        return atom

    def __reduce__(self) -> tuple[Any, ...]:
        return Atom, (self.type, tuple(self))

    @classmethod
    def of(cls, atom_type: AtomType, *names: str) -> Atom:
        """The atom `a|b|c`."""
        return cls(atom_type, [(name, _NO_EXCLUSIONS) for name in names])

    def unify(self, other: Atom) -> Atom | None:
        if self.type is not other.type:
            return None
        if self._plain and other._plain:
            if self >= other:
                return other
            return None if self.isdisjoint(other) else Atom(self.type, self & other)
        survivors = []
        for left, left_out in self:
            for right, right_out in other:
                if self._covers(left, right):
                    name = right
                elif self._covers(right, left):
                    name = left
                else:
                    continue
                excluded = left_out | right_out
                if self._possible(name, excluded):
                    survivors.append(self._simplest(name, excluded))
        return Atom(self.type, survivors) if survivors else None

    def subsumes(self, other: Atom) -> bool:
        """Whether every value that `other` allows, this allows too."""
        if self.type is not other.type:
            return False
        if self._plain and other._plain:
            return self >= other
        # What holds for a name holds for all below it, down to the next name that is mentioned.
        names = {None} | {n for name, out in (*self, *other) for n in (name, *out)}
        return all(self._allows(name) for name in names if other._allows(name))

    def generalise(self, other: Atom) -> Atom | None:
        """The narrowest atom that subsumes both."""
        if self.type is not other.type:
            return None
        if self.subsumes(other):
            return self
        return other if other.subsumes(self) else Atom(self.type, self | other)

    def _covers(self, general: str | None, name: str | None) -> bool:
        if general is None or name is None:
            return general is None
        return name.startswith(general) if self.type is AtomType.HIERAR else name == general

    def _possible(self, name: str | None, excluded: frozenset[str]) -> bool:
        return not any(self._covers(exclusion, name) for exclusion in excluded)

    def _allows(self, name: str | None) -> bool:
        return any(self._covers(n, name) and self._possible(name, out) for n, out in self)

    def _simplest(self, name: str | None, excluded: frozenset[str]) -> Alternative:
        """Drop the exclusions that lie outside the name: `n~r` is `n`."""
        if name is None or not excluded:
            return name, excluded
        return name, frozenset(e for e in excluded if self._covers(name, e))
