"""Completion: what fits the place, matched by its characters or their pinyin, likeliest first."""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Callable, Iterator
from functools import partial
from itertools import islice
from pathlib import Path
from typing import TYPE_CHECKING, NamedTuple

from ucg_lang.compiler.functions import FUNCTIONS
from ucg_lang.compiler.model import CATEGORIES, AttributeInfo, ValueInfo
from ucg_lang.ide import context as c
from ucg_lang.ide import metarules
from ucg_lang.ide.declarations import Declared, all_names, display_name, values_of
from ucg_lang.ide.descriptions import Describer
from ucg_lang.ide.matching import Match, beginning_with, match
from ucg_lang.ide.names import code_tokens, holds_words, record_before
from ucg_lang.ide.outline import DICTIONARIES, heading, rules
from ucg_lang.ide.places import wanted
from ucg_lang.ide.results import Completion
from ucg_lang.ide.results import CompletionKind as Kind
from ucg_lang.syntax.parser import MAX_RECORD_LENGTH
from ucg_lang.syntax.tokens import NAME, Token, quote, spell, tokenize
from ucg_parser.features.atoms import FALSE, TRUE, Atom, AtomType

if TYPE_CHECKING:
    from ucg_lang.workspace import Workspace

TRIGGERS = tuple(".%$:=|~@#[{,/(<!")
MAX_COMPLETIONS = 400
_MAX_WORDS = 50
_BARE = re.compile(rf"[0-9]*(?:{NAME})?")


class _Offer(NamedTuple):
    label: str
    kind: Kind
    tier: int = 0  # lower fits the place better
    text: str | None = None  # if not the label
    snippet: str | None = None
    describe: Callable[[], tuple[str, str]] | None = None  # its detail and documentation


class _Typed(NamedTuple):
    start: int  # in the record
    sign: str  # `%%` of `%%np`, or the opening quote
    name: str
    before: list[Token]
    after: list[Token]


def complete(
    workspace: Workspace, path: Path, offset: int, locale: str = "en", *, triggered: bool = False
) -> list[Completion]:
    """`triggered`: the user did not ask, but typed one of `TRIGGERS`."""
    if workspace.files.get(path) == "metarule":
        return metarules.complete(workspace, path, offset, locale)
    record = record_before(workspace, path, offset)
    if record is None or len(record.text) > MAX_RECORD_LENGTH:
        return []
    typed = _typed(record.text, record.kind, offset - record.start)
    if typed is None or (triggered and _may_end_line(typed)):
        return []
    offers = _Offers(workspace, locale, typed)
    if record.kind == "sense" and len(typed.before) == 1:
        found = list(offers.senses())
    else:
        wants = wanted(workspace.model(), record.kind, typed.before, typed.after)
        found = [offer for want in wants for offer in offers.of(want)]
    span = record.start + typed.start, offset
    written = record.text[typed.start : offset - record.start]
    completions = []
    for offer in _ranked(found, typed)[:MAX_COMPLETIONS]:
        detail, documentation = offer.describe() if offer.describe else ("", "")
        text = offer.text or offer.label
        filter_text = offer.label if offer.label.startswith(written) else written + offer.label
        completions.append(
            Completion(
                offer.label,
                offer.kind,
                span,
                text,
                filter_text,
                detail,
                documentation,
                offer.snippet,
            )
        )
    return completions


def warm_up(workspace: Workspace, locale: str = "en") -> None:
    """Do now what the first completion would otherwise wait for, pinyin's tables above all."""
    describer = Describer(workspace, locale)
    for info in workspace.model().attributes:
        describer.brief(info)
        match("a", display_name(info))
    for path in filter(None, map(workspace.path_of, DICTIONARIES)):
        list(beginning_with("a", workspace.words(path)))
    for _, rule in rules(workspace):
        heading(rule.text)


def _typed(text: str, kind: str, cursor: int) -> _Typed | None:
    """What completion replaces. None in a comment or a closed string."""
    tokens = tokenize(text, kind)
    before = [token for token in tokens if token.start < cursor]
    after = code_tokens(tokens[len(before) :])
    start, sign, name = cursor, "", ""
    if before and (last := before[-1]).end >= cursor:
        written = text[last.start : cursor]
        closed = last.kind == "COMMENT" and last.end == cursor and written[2:].endswith("*/")
        if not closed and last.kind in ("COMMENT", "STRING", "WORD", "TITLE"):
            return None
        if _BARE.fullmatch(written):
            start, name = before.pop().start, written
        elif last.kind == "$":
            start, sign = before.pop().start, "$"
        elif last.kind == "UNKNOWN" and written.startswith('"'):
            start, name = before.pop().start, written[1:]
    if not sign and before and (last := before[-1]).end >= start:
        calls = last.kind == "#" and not _in_tree(code_tokens(before))
        if calls or last.kind in ("%", "/"):
            start, sign = last.start, last.text[: start - last.start]
    return _Typed(start, sign, name, code_tokens(before), after)


def _in_tree(tokens: list[Token]) -> bool:
    """There `#` marks a node, as in `VP(#C%VP ..)`, and calls no function."""
    return bool(opened := c.open_brackets(tokens)) and tokens[opened[-1]].kind == "("


def _may_end_line(typed: _Typed) -> bool:
    """Enter is likely to come next, and an open list would take it for a choice."""
    last = c.kind_at(typed.before, len(typed.before) - 1)
    ends = last in ("::", "||") or (last == "," and not c.open_brackets(typed.before))
    return ends and not typed.sign


def _ranked(offers: list[_Offer], typed: _Typed) -> list[_Offer]:
    ranked = []
    for index, offer in enumerate(offers):
        signed = offer.kind in (Kind.Variable, Kind.Function)
        if typed.sign and not (signed and offer.label.startswith(typed.sign)):
            continue
        quality = match(typed.name, offer.label.lstrip("%/#") if signed else offer.label)
        if quality is not None:
            inexact = quality is not Match.EXACT
            ranked.append(((inexact, quality >= Match.INSIDE, offer.tier, quality, index), offer))
    return [offer for _, offer in sorted(ranked, key=lambda pair: pair[0])]


class _Offers:
    def __init__(self, workspace: Workspace, locale: str, typed: _Typed) -> None:
        self.workspace, self.typed = workspace, typed
        self.describer = Describer(workspace, locale)

    def of(self, want: c.Want) -> Iterator[_Offer]:
        match want:
            case c.Labels():
                yield from self._labels(want)
            case c.Attributes():
                yield from self._attributes(want)
            case c.Values():
                yield from self._values(want)
            case c.Variables(nodes, sign):
                for node in nodes:
                    label = node.variable.replace("%", sign)
                    yield _Offer(label, Kind.Variable, describe=partial(self._node, node))
            case c.Functions(signs):
                yield from self._functions(signs)
            case c.Keywords(words):
                for word in words:
                    snippet = "IF $1 THEN $0 ENDIF" if word == "IF" else None
                    yield _Offer(word, Kind.Keyword, snippet=snippet)
            case c.Words():
                yield from self._words()

    def senses(self) -> Iterator[_Offer]:
        """Just after `**`, a whole sense for each word class."""
        scope = self.describer.model.source
        for name, label in scope.labels.items() if scope and not self.typed.after else ():
            if label.is_word_label:
                text = f"{{{spell(name)}}} {spell(name)}"
                snippet = re.sub(r"[\\$}]", r"\\\g<0>", text) + r" \$=[$0]"
                yield _Offer(
                    name, Kind.Class, 0, text, snippet, partial(self.describer.brief, label)
                )

    def _named(self, info: Declared, kind: Kind, tier: int) -> Iterator[_Offer]:
        """The usual name in its tier, and its other names after the usual ones of all tiers."""
        usual = info.name if kind is Kind.Class else display_name(info)
        describe = partial(self.describer.brief, info)
        numeric = isinstance(info, ValueInfo) and info.owner.type is AtomType.NUMBER
        for name in all_names(info):
            text = name if numeric and name.isdecimal() else spell(name)
            yield _Offer(name, kind, tier + 3 * (name != usual), text, None, describe)

    def _labels(self, want: c.Labels) -> Iterator[_Offer]:
        for label in dict.fromkeys(want.scope.labels.values()):
            other = want.first == ("phrase" if label.is_word_label else "word")
            yield from self._named(label, Kind.Class, other)

    def _attributes(self, want: c.Attributes) -> Iterator[_Offer]:
        written = dict(want.written)
        known = {info: atom for info, atom in want.written if atom is not None}
        label = want.node.label if want.node else None
        uses = self._uses(want.node)
        infos = dict.fromkeys(want.scope.attributes.values())
        for info in sorted(infos, key=lambda info: -sum(uses[name] for name in all_names(info))):
            if info in written or want.only == ("atom" if info.type is None else "link"):
                continue
            kind = Kind.Reference if info.type is None else Kind.Property
            yield from self._named(info, kind, _tier(info, label, known) if label else 0)

    def _uses(self, node: c.Node | None) -> Counter[str]:
        """How often the rules read each attribute from a node of this kind."""
        path = self.workspace.path_of("prsrbase")
        if path is None or (node and node.variable == "$" and _is_word(node.label)):
            return Counter()
        start = "" if node is None else re.escape(node.variable.lstrip("%"))
        sign = "%" if node and node.variable != "$" else ""
        return Counter(re.findall(rf"{sign}{start}\.(\w+)", self.workspace.text(path)))

    def _values(self, want: c.Values) -> Iterator[_Offer]:
        info = want.attribute
        if info.type is None:
            # A structure can only say that there is no such node. An equation can ask, too.
            names = ["None"] if self.typed.before[-1].kind == ":" else [TRUE, FALSE, "None"]
            yield from (_Offer(name, Kind.EnumMember) for name in names)
            return
        if holds_words(self.describer.model, info):
            yield from self._words()
        kind = Kind.Class if info.keyword in CATEGORIES else Kind.EnumMember
        narrowing = want.under if info.type is AtomType.HIERAR else None
        for value in values_of(info):
            if value.name not in want.written and value.name.startswith(narrowing or ""):
                yield from self._named(value, kind, 0)
        if info.type is AtomType.BOOLEAN:
            names = [name for name in ("Yes", "No") if name not in info.values]
            yield from (_Offer(name, Kind.EnumMember, 3) for name in names)

    def _functions(self, signs: str) -> Iterator[_Offer]:
        for name, function in FUNCTIONS.items():
            if function.signature[0] in signs and name == function.name:
                label = function.signature[0] + name
                names = (parameter.name for parameter in function.parameters)
                stops = ", ".join(f"${{{i}:{name}}}" for i, name in enumerate(names, 1))
                texts = function.signature, self.describer.function(function)
                describe = partial(tuple[str, str], texts)
                yield _Offer(label, Kind.Function, 1, None, f"{label}({stops})", describe)

    def _words(self) -> Iterator[_Offer]:
        if not self.typed.name:
            return
        paths = filter(None, map(self.workspace.path_of, DICTIONARIES))
        words = (beginning_with(self.typed.name, self.workspace.words(path)) for path in paths)
        found = dict.fromkeys(word for each in words for word in islice(each, 4 * _MAX_WORDS))
        for word in sorted(found, key=len)[:_MAX_WORDS]:
            text = spell(word) if word.isalnum() else quote(word)
            yield _Offer(word, Kind.Text, text=text)

    def _node(self, node: c.Node) -> tuple[str, str]:
        role = "root" if node.variable == "$" else "head_child" if node.head else "child"
        label = node.label.name if node.label else ""
        return self.describer.say(f"{role}_detail", label=label).strip(), ""


def _is_word(label: ValueInfo | None) -> bool:
    return label is not None and label.is_word_label


def _tier(info: AttributeInfo, label: ValueInfo, known: dict[AttributeInfo, Atom]) -> int:
    """0: declared for this node. 1: only by way of its head word, or unusual. 6: not declared."""
    phrasal = info.keyword in ("PhrCat", "PhrAtt", "SynAssAtt")
    if not info.fits(label, known) or (phrasal and label.is_word_label):
        return 6
    conditional = bool(info.conditions) and all(info.conditions)
    if label.is_word_label:
        return int(info.keyword in ("LexCat", "VaryForm"))
    return int(conditional and not phrasal)
