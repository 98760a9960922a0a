"""The part of the model that parsing uses: the SemModel and the first SynModel."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property
from typing import Literal

from ucg_parser.features.attributes import Attribute
from ucg_parser.grammar.lexicon import Sense

FieldName = Literal["Digit", "Punct", "Other"]


@dataclass(frozen=True, eq=False)
class Model:
    attributes: tuple[Attribute, ...]
    lex_cat: Attribute  # its `values` are the word labels
    phr_cat: Attribute  # its `values` are the phrase labels
    base_form: Attribute | None
    vary_form: Attribute | None
    # What a word in no dictionary gets: an untitled sense with the field's label and structure.
    fields: Mapping[FieldName, Sense]

    @cached_property
    def by_name(self) -> Mapping[str, Attribute]:
        """The attributes under their names and their aliases."""
        return {name: a for a in self.attributes for name in (a.name, *a.aliases)}

    def category(self, label: str) -> Attribute:
        """The attribute that holds this label."""
        return self.phr_cat if label in self.phr_cat.values else self.lex_cat
