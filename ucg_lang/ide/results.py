"""What the editing features return.

Offsets count characters in the workspace's text of a file; an end is exclusive. The members of each
enumeration are named as the Language Server Protocol names them.
"""

from __future__ import annotations

from dataclasses import dataclass
from enum import Enum, auto
from pathlib import Path

from ucg_parser.source import Span


@dataclass(frozen=True, slots=True, order=True)
class Place:
    path: Path
    span: Span


@dataclass(frozen=True, slots=True, order=True)
class Edit:
    """Edits that come together never overlap, and all count in the text before any of them."""

    path: Path
    span: Span
    text: str


class CompletionKind(Enum):
    Class = auto()  # a label
    Variable = auto()
    Property = auto()  # an atom attribute
    Reference = auto()  # a link
    EnumMember = auto()  # a value
    Keyword = auto()
    Function = auto()
    Text = auto()  # a word


@dataclass(frozen=True, slots=True)
class Completion:
    label: str
    kind: CompletionKind
    span: Span  # what `text` replaces: on one line, and ending at the cursor
    text: str
    filter_text: str  # begins with what was typed, so that no editor filters the item out
    detail: str = ""
    documentation: str = ""  # Markdown
    snippet: str | None = None  # for editors that take snippets, in place of `text`


@dataclass(frozen=True, slots=True)
class Hover:
    span: Span
    markdown: str


class SymbolKind(Enum):
    Namespace = auto()  # a model
    Function = auto()  # a rule
    Key = auto()  # a word
    Object = auto()  # a sense
    Property = auto()  # an attribute
    EnumMember = auto()  # a value
    Class = auto()  # a label


@dataclass(frozen=True, slots=True)
class Symbol:
    name: str  # never empty
    kind: SymbolKind
    path: Path
    span: Span
    name_span: Span  # inside `span`
    detail: str = ""
    children: tuple[Symbol, ...] = ()


class HighlightKind(Enum):
    Read = auto()
    Write = auto()  # a declaration, or the child that a variable means


@dataclass(frozen=True, slots=True)
class Highlight:
    span: Span
    kind: HighlightKind


@dataclass(frozen=True, slots=True)
class RenameTarget:
    span: Span
    placeholder: str


TOKEN_TYPES = (
    "keyword",
    "comment",
    "string",
    "number",
    "operator",
    "function",
    "variable",
    "property",
    "enumMember",
    "class",
    "type",
    "namespace",
    "macro",
)
TOKEN_MODIFIERS = ("declaration", "defaultLibrary")


@dataclass(frozen=True, slots=True)
class SemanticToken:
    span: Span  # never empty, and on one line
    type: str  # one of TOKEN_TYPES
    modifiers: tuple[str, ...] = ()  # of TOKEN_MODIFIERS


class FoldKind(Enum):
    Comment = auto()
    Region = auto()


@dataclass(frozen=True, slots=True)
class Fold:
    span: Span  # its last character is on a later line than its first
    kind: FoldKind


@dataclass(frozen=True, slots=True)
class Signature:
    label: str
    parameters: tuple[str, ...]  # each occurs in `label`, in this order
    active: int
    documentation: str  # Markdown


@dataclass(frozen=True, slots=True)
class InlayHint:
    offset: int
    label: str


@dataclass(frozen=True, slots=True)
class Call:
    """An edge of the call hierarchy, and where it is written in the caller's file."""

    symbol: Symbol
    spans: tuple[Span, ...]


@dataclass(frozen=True, slots=True)
class QuickFix:
    title: str
    edits: tuple[Edit, ...]
    code: str | None = None  # of the diagnostic that it mends
    span: Span | None = None  # of that diagnostic
    preferred: bool = False


@dataclass(frozen=True, slots=True)
class Runnable:
    """A sentence that can be parsed from where it is written."""

    span: Span
    sentence: str
    rule: str | None = None  # the title of the rule that it is an example of
    counterexample: bool = False  # marked as something that the rule must not build
