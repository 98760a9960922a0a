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
    return json.dumps(_encode(value), separators=(",", ":"), check_circular=False)


def loads(text: str, attributes: Sequence[Attribute] = ()) -> Any:
    def decode(value: dict[str, Any]) -> Any:
        tag, parts = value.popitem()
        if not tag:
            return tuple(parts)
        if tag == "@":
            return attributes[parts]
        if tag == "|":
            return Atom(AtomType(parts[0]), [(name, frozenset(out)) for name, *out in parts[1:]])
        return NONE if tag == "None" else _TYPES[tag](*parts)

    return json.loads(text, object_hook=decode)


def _encode(value: Any) -> Any:
    kind = type(value)
    if value is None or kind in (str, int, bool):
        return value
    if kind is Attribute:
        return {"@": value.index}
    if kind is Atom:
        names = sorted(([name, *sorted(out)] for name, out in value), key=ascii)
        return {"|": [value.type.value, *names]}
    if value is NONE:
        return {"None": None}
    if kind in _FIELDS:
        value = [getattr(value, name) for name in _FIELDS[kind]]
    return {"" if kind is tuple else kind.__name__: [*map(_encode, value)]}
