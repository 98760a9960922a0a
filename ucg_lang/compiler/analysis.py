"""All that is learnt from one record."""

from __future__ import annotations

from dataclasses import dataclass, field
from typing import TYPE_CHECKING, Any, Literal, NamedTuple

from ucg_lang.syntax.findings import Finding
from ucg_lang.syntax.tokens import Token
from ucg_parser.source import Span

if TYPE_CHECKING:
    from ucg_lang.compiler.functions import Function
    from ucg_lang.compiler.model import AttributeInfo, Scope, ValueInfo

Role = Literal["attribute", "value", "label", "variable", "function", "title", "word"]


class Binding(NamedTuple):
    """The node that a variable means."""

    span: Span  # of its label, where the tree is written
    label: ValueInfo | None
    number: int  # in reading order, or ROOT
    head: bool = False
    parent: int | None = None


class Occurrence(NamedTuple):
    """A name, and what it means. A variable's span includes its label, which occurs too."""

    span: Span
    role: Role
    # A value that no model declares is its attribute; a title or a word is its text.
    meaning: AttributeInfo | ValueInfo | Binding | Function | str | None
    declaration: bool = False  # for a label outside the model: this record builds it


@dataclass(slots=True)
class Analysis:
    """Spans count from the start of the record."""

    tree: Any = None
    tokens: list[Token] = field(default_factory=list)
    findings: list[Finding] = field(default_factory=list)
    occurrences: list[Occurrence] | None = None  # kept only on request
    compiled: Any = None  # a Rule, Sense, WordRule or StoredPhrases; None if it is left out
    uses: int = 0  # the bits of the attributes and values that it names
    builds: int = 0  # the bits of the labels that it gives to nodes
    sets: list[tuple[Scope, ValueInfo | None]] = field(
        default_factory=list
    )  # each `[ ]`: its place
    spoiled: bool = False  # by a fault that is reported elsewhere

    @property
    def usable(self) -> bool:
        return not self.spoiled and all(found.severity != "error" for found in self.findings)
