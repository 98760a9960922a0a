"""Attributes, and the feature structures that a grammar writes out."""

from __future__ import annotations

import re
from collections.abc import Mapping
from dataclasses import dataclass, field
from enum import Enum
from typing import Final

from ucg_parser.features.atoms import Atom, AtomType
from ucg_parser.source import Location

HAN = re.compile("[〇\u3400-\u4dbf\u4e00-\u9fff\uf900-\ufaff\U00020000-\U000323af]")
_BARE_NAME = re.compile(r"[^\W\d]\w*")


class Nothing(Enum):
    """The link value `None`, which unifies only with itself."""

    NONE = "None"


NONE: Final = Nothing.NONE


@dataclass(eq=False, slots=True)
class Attribute:
    index: int  # its place in `Model.attributes`
    name: str
    type: AtomType | None  # None for a link
    aliases: tuple[str, ...] = ()
    inherited: bool = False
    default: Value | None = None  # only a default that is in force
    values: Mapping[str, tuple[str, ...]] = field(default_factory=dict)  # canonical name: aliases
    semantic: bool = False  # declared in the SemModel
    location: Location | None = None  # of the default if it has one, else of the declaration

    def __repr__(self) -> str:
        return f"Attribute({self.name!r})"

    @property
    def is_link(self) -> bool:
        return self.type is None

    @property
    def display_name(self) -> str:
        return _display((self.name, *self.aliases))

    def show(self, atom: Atom) -> str:
        """An atom as a user would write it, its names in the order of their declaration."""
        rank = {name: i for i, name in enumerate(self.values)}

        def order(name: str) -> tuple[int, str]:
            return rank.get(name, len(rank)), name

        def spell(name: str) -> str:
            name = _display((name, *self.values.get(name, ())))
            if _BARE_NAME.fullmatch(name) or atom.type is AtomType.NUMBER:
                return name
            return '"' + name.replace('"', '""') + '"'

        return "|".join(
            ("" if name is None else spell(name))
            + "".join("~" + spell(exclusion) for exclusion in sorted(excluded, key=order))
            for name, excluded in sorted(atom, key=lambda a: (order(a[0] or ""), sorted(a[1])))
        )


@dataclass(frozen=True, slots=True)
class Structure:
    """`[a:x, b:y; a:z]{link:[..]}` as written: two alternatives and a link."""

    alternatives: tuple[tuple[tuple[Attribute, Atom], ...], ...] = ((),)
    links: tuple[tuple[Attribute, Structure | Nothing], ...] = ()


Value = Atom | Structure | Nothing


def _display(names: tuple[str, ...]) -> str:
    """Grammars declare a code (`sm1111`) and are written with its Chinese alias (`人类`)."""
    return next((name for name in names if HAN.search(name)), names[0])
