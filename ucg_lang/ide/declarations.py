"""What the model says about a name: where it is declared, its comment, its place among values."""

from __future__ import annotations

from bisect import bisect_left
from collections.abc import Iterator

from ucg_lang.compiler.model import AttributeInfo, ModelTable, ValueInfo
from ucg_lang.syntax.tokens import Token
from ucg_lang.workspace.encodings import LINE_END
from ucg_parser.features.atoms import AtomType
from ucg_parser.features.attributes import HAN

Declared = AttributeInfo | ValueInfo


def all_names(info: Declared) -> list[str]:
    aliases = info.aliases if isinstance(info, ValueInfo) else info.attribute.aliases
    return [info.name, *aliases]


def display_name(info: Declared) -> str:
    """Grammars declare a code (`sm1111`) and are written with its Chinese alias (`人类`)."""
    return next((name for name in all_names(info) if HAN.search(name)), info.name)


def values_of(info: AttributeInfo) -> list[ValueInfo]:
    """Each once, in the order of their declaration."""
    return list(dict.fromkeys(info.values.values()))


def ancestors(value: ValueInfo) -> list[ValueInfo]:
    """From the top down. A hierarchical value is under each value that its name begins with."""
    if value.owner.type is not AtomType.HIERAR:
        return []
    prefixes = (value.name[:length] for length in range(1, len(value.name)))
    values = value.owner.values
    return [values[name] for name in prefixes if name in values and values[name].name == name]


def children(value: ValueInfo) -> list[ValueInfo]:
    below = (other for other in values_of(value.owner) if other.name.startswith(value.name))
    return [other for other in below if ancestors(other)[-1:] == [value]]


def comment(model: ModelTable, text: str, info: Declared) -> str:
    """What is written after the name on its line, or else alone on the line above it."""
    return "; ".join(said.lstrip("= ") for said in _said(model, text, info))


def gloss(model: ModelTable, text: str, info: Declared) -> str | None:
    """The name that a comment gives to a code, as in `na, /*=可数名词*/`."""
    return next((said[1:].strip() for said in _said(model, text, info) if said[0] == "="), None)


def _said(model: ModelTable, text: str, info: Declared) -> list[str]:
    tokens = model.analysis.tokens if model.analysis else []
    starts = [token.start for token in info.tokens]
    if isinstance(info, AttributeInfo):
        starts += [start for start, _ in info.definitions]
    said: dict[str, None] = {}
    for start in starts:
        index = bisect_left(tokens, start, key=lambda token: token.start)
        for token in _comments(tokens, index, text):
            said[token.text[2:].removesuffix("*/").strip()] = None
    return list(filter(None, said))


def _comments(tokens: list[Token], index: int, text: str) -> Iterator[Token]:
    def breaks(before: int) -> int:
        return len(LINE_END.findall(text, tokens[before].end, tokens[before + 1].start))

    for later in range(index + 1, len(tokens)):
        token, previous = tokens[later], tokens[later - 1]
        if breaks(later - 1):
            break
        if token.kind == "COMMENT":
            yield token
            return
        # In `a, b /* .. */`, the comment is about b. A `...Val` statement owns its whole line.
        if previous.kind in (",", "{") and not tokens[index].kind.endswith("Val"):
            break
    if index > 1 and tokens[index - 1].kind == ":" and tokens[index - 2].kind.endswith("Cat"):
        index -= 2
    above = index - 1
    if above >= 0 and tokens[above].kind == "COMMENT" and breaks(above) == 1:
        alone = above == 0 or breaks(above - 1)
        if alone:
            yield tokens[above]
