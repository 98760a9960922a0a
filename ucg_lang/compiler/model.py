"""The model as the checks and the editor see it: every name, with where and how it is declared."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import TYPE_CHECKING

from ucg_lang.syntax.findings import Finding
from ucg_lang.syntax.tokens import Token
from ucg_parser.features.atoms import FALSE, TRUE, Atom, AtomType
from ucg_parser.features.attributes import Attribute, Value
from ucg_parser.grammar.model import Model
from ucg_parser.source import Span

if TYPE_CHECKING:
    from ucg_lang.compiler.analysis import Analysis

TRUTHS = {**dict.fromkeys((TRUE, "Yes", "YES"), TRUE), **dict.fromkeys((FALSE, "No", "NO"), FALSE)}
NONES = frozenset({"无", "None", "NONE"})
CATEGORIES = ("LexCat", "PhrCat")
_CONDITION_DEPTH = 2  # how far to follow conditions on attributes that have conditions


@dataclass(eq=False, slots=True)
class ValueInfo:
    """A declared value. The values of `LexCat` and `PhrCat` are the labels."""

    name: str  # canonical
    owner: AttributeInfo
    bit: int  # stands for it in a set of uses
    aliases: list[str] = field(default_factory=list)
    tokens: list[Token] = field(default_factory=list)  # each of its names in a declaration

    def __repr__(self) -> str:
        return f"ValueInfo({self.name!r})"

    @property
    def is_word_label(self) -> bool:
        return self.owner.keyword == "LexCat"


@dataclass(frozen=True, slots=True)
class Condition:
    """The `[..]` of an `...Att` statement: it holds if all of one alternative does."""

    span: Span
    alternatives: tuple[tuple[tuple[AttributeInfo, Atom], ...], ...]


@dataclass(eq=False, slots=True)
class AttributeInfo:
    attribute: Attribute  # name, aliases, type, inheritance, and the default if it is in force
    keyword: str  # what declares it: SemCat, LexAtt, BaseForm, SynAssAtt...
    bit: int
    tokens: list[Token] = field(default_factory=list)  # each of its names in a declaration
    definitions: list[Span] = field(default_factory=list)  # its `...Val` statements
    conditions: list[Condition | None] = field(default_factory=list)  # None: declared for all
    values: dict[str, ValueInfo] = field(default_factory=dict)  # by name and by alias
    limited: bool = False
    dynamic: bool = False
    default: Value | None = None  # in force or not
    uncertain: bool = False  # a fault in the model hides its type, so any use passes
    _fits: dict[ValueInfo, bool] = field(default_factory=dict)
    _depends: bool | None = None

    def __repr__(self) -> str:
        return f"AttributeInfo({self.name!r})"

    @property
    def name(self) -> str:
        return self.attribute.name

    @property
    def type(self) -> AtomType | None:
        return self.attribute.type

    @property
    def depends(self) -> bool:
        """Whether a condition on it looks at more than the label. Ask once the model is read."""
        if self._depends is None:
            self._depends = any(
                info.keyword not in CATEGORIES
                for condition in self.conditions
                for tests in (condition.alternatives if condition else ())
                for info, _ in tests
            )
        return self._depends

    def fits(self, label: ValueInfo, known: Mapping[AttributeInfo, Atom] | None = None) -> bool:
        """Whether the model may declare this for a node with this label and these values."""
        if known and self.depends:
            return self._declared_for(label, known, _CONDITION_DEPTH)
        if label not in self._fits:
            self._fits[label] = self._declared_for(label, {}, _CONDITION_DEPTH)
        return self._fits[label]

    def _declared_for(
        self, label: ValueInfo, known: Mapping[AttributeInfo, Atom], depth: int
    ) -> bool:
        def holds(info: AttributeInfo, atom: Atom) -> bool:
            if info is label.owner:
                return atom.unify(Atom.of(atom.type, label.name)) is not None
            if info.keyword in CATEGORIES:
                return not label.is_word_label  # a phrase has the word class of its head
            if info in known and known[info].unify(atom) is None:
                return False
            if depth == 0 or info is self:
                return True
            return info._declared_for(label, known, depth - 1) if info.depends else info.fits(label)

        return not self.conditions or any(
            condition is None
            or any(all(holds(*test) for test in tests) for tests in condition.alternatives)
            for condition in self.conditions
        )


@dataclass(eq=False, slots=True)
class Scope:
    """The names that one side of a rule can use, each under its aliases too."""

    attributes: dict[str, AttributeInfo] = field(default_factory=dict)
    labels: dict[str, ValueInfo] = field(default_factory=dict)
    language: str = ""
    # Names in the parts of the model that could not be read. Using one is no further error.
    doubtful: frozenset[str] = frozenset()


@dataclass(eq=False)
class ModelTable:
    """Spans count in the text of the model."""

    source: Scope | None = None  # the SemModel and the first SynModel; None if there is none
    target: Scope | None = None  # the SemModel, the second SynModel and the first one's links
    attributes: list[AttributeInfo] = field(default_factory=list)  # of all languages
    compiled: Model | None = None
    analysis: Analysis | None = None
    fingerprint: str = ""  # the same for models that differ only in comments and layout

    @property
    def findings(self) -> list[Finding]:
        return self.analysis.findings if self.analysis else []
