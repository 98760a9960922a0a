"""The paper's three tables, with their names resolved."""

from __future__ import annotations

from dataclasses import dataclass, field
from typing import Literal

from ucg_lang.metarules.lines import Line, Token
from ucg_lang.metarules.syntax import Form
from ucg_lang.syntax.findings import Finding
from ucg_parser.grammar.model import Model
from ucg_parser.source import Span

# The paper's table 1. A file declares any others under `Features`.
FEATURES = (
    *("HEAD", "SUB", "PRED", "OBJ", "ADN_D", "ADN_I", "ADV_D", "ADV_I", "COMP_D", "COMP_I"),
    *("SENT", "Ti", "Wei"),
)
WORDS_ONLY, PHRASES_ONLY = "IsPOST", "IsSynT"

Role = Literal["feature", "label", "title"]


@dataclass(frozen=True, slots=True)
class Slot:
    """One place of a meta-rule: the labels listed there, or else the features that it asks for."""

    span: Span
    labels: tuple[str, ...] = ()
    features: frozenset[str] = frozenset()


@dataclass(frozen=True, slots=True)
class MetaRule:
    title: str
    span: Span
    title_span: Span  # the first token, if it has no title of its own
    form: Form
    slots: tuple[Slot, ...]
    head: int
    separators: tuple[str | None, ...]  # None for no separator
    left: str | None


@dataclass(frozen=True, eq=False, slots=True)
class Tables:
    model: Model
    declared: dict[str, Line] = field(default_factory=dict)  # the file's own features
    features: dict[str, list[str]] = field(default_factory=dict)  # by label
    restrictions: dict[str, list[str]] = field(default_factory=dict)  # by label: its `!` features
    heads: dict[str, list[str]] = field(default_factory=dict)  # by head label: what it heads
    rules: list[MetaRule] = field(default_factory=list)  # those without errors
    names: list[tuple[Token, Role, str]] = field(default_factory=list)  # with the canonical name
    findings: list[Finding] = field(default_factory=list)

    @property
    def labels(self) -> list[str]:
        return [*self.model.lex_cat.values, *self.model.phr_cat.values]

    def is_phrase(self, label: str) -> bool:
        return label in self.model.phr_cat.values

    def having(self, feature: str) -> list[str]:
        if feature in (WORDS_ONLY, PHRASES_ONLY):
            return [x for x in self.labels if self.is_phrase(x) == (feature == PHRASES_ONLY)]
        return [label for label in self.labels if feature in self.features.get(label, ())]

    def fillers(self, rule: MetaRule, index: int) -> list[str]:
        """The labels that may stand in a slot: `a : !OBJ` keeps `a` from beside any `OBJ`."""
        slot = rule.slots[index]
        beside = {f for i, other in enumerate(rule.slots) if i != index for f in other.features}
        wanted = [{*self.having(feature)} for feature in slot.features]
        return [
            label
            for label in slot.labels or self.labels
            if all(label in labels for labels in wanted)
            and beside.isdisjoint(self.restrictions.get(label, ()))
        ]

    def parents(self, rule: MetaRule, head: str) -> list[str]:
        """The left labels: the explicit one, else the head table's, else the head's own."""
        if rule.left:
            return [rule.left]
        return self.heads.get(head) or [head] * self.is_phrase(head)

    def similar(self, one: str, other: str) -> bool:
        """Whether two labels do the same work, as `n` and `nbar` do: they head the same phrase."""
        return not {one, *self.heads.get(one, ())}.isdisjoint({other, *self.heads.get(other, ())})
