"""Compiled rules and findings as JSON. Unlike a pickle, it can only ever make these types."""

from __future__ import annotations

import json
from collections.abc import Sequence
from dataclasses import fields, is_dataclass
from typing import Any, get_args

from ucg_lang.compiler.summary import RuleSummary, Summary
from ucg_lang.syntax.findings import Finding
from ucg_parser.features.atoms import Atom, AtomType
from ucg_parser.features.attributes import NONE, Attribute, Structure
from ucg_parser.grammar.constraints import Call, Constraint, Path
from ucg_parser.grammar.rules import Item, Rule
from ucg_parser.messages import Message

_TYPES: dict[str, Any] = {
    kind.__name__: kind
    for kind in (
        *(Rule, Item, Path, Call, Structure, *get_args(Constraint)),
        *(Summary, RuleSummary, Finding, Message),
    )
}
_FIELDS = {
    kind: [field.name for field in fields(kind) if field.name != "origin"]
    for kind in _TYPES.values()
    if is_dataclass(kind)
}


def dumps(value: object) -> str:
    """An attribute is kept as its index, and a rule without its origin."""
    return json.dumps(_encode(value), separators=(",", ":"))


def loads(text: str, attributes: Sequence[Attribute] = ()) -> Any:
    def decode(value: list[Any]) -> Any:
        tag = value[0]
        if tag == "@":
            return attributes[value[1]]
        if tag == "|":
            return Atom(AtomType(value[1]), [(name, frozenset(out)) for name, *out in value[2:]])
        parts = [decode(part) if type(part) is list else part for part in value[1:]]
        if tag == "None":
            return NONE
        return _TYPES[tag](*parts) if tag else tuple(parts)

    return decode(json.loads(text))


def _encode(value: Any) -> Any:
    kind = type(value)
    if value is None or kind in (str, int, bool):
        return value
    if kind is Attribute:
        return ["@", value.index]
    if kind is Atom:
        names = sorted(([name, *sorted(out)] for name, out in value), key=ascii)
        return ["|", value.type.value, *names]
    if value is NONE:
        return ["None"]
    if kind in _FIELDS:
        value = [getattr(value, name) for name in _FIELDS[kind]]
    return ["" if kind is tuple else kind.__name__, *map(_encode, value)]
