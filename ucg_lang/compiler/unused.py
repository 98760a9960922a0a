"""Attributes and values that the model declares and nothing uses."""

from __future__ import annotations

from collections.abc import Iterator

from ucg_lang.compiler.model import AttributeInfo, ModelTable
from ucg_lang.syntax.findings import Finding
from ucg_parser.features.atoms import AtomType
from ucg_parser.messages import message

_SET_BY_THE_PARSER = frozenset({"音节", "汉字"})


def find_unused(model: ModelTable, uses: int) -> Iterator[Finding]:
    """`uses` has the bits of all that the files name. An unused attribute's values are implied."""
    for info in model.attributes:
        names = (info.name, *info.attribute.aliases)
        if uses & info.bit or not info.keyword.endswith("Att"):
            yield from _unused_values(info, uses)
        elif _SET_BY_THE_PARSER.isdisjoint(names):
            said = message("checks.unused_attribute", name=info.attribute.display_name)
            yield Finding(info.tokens[0].span, "unused", said)


def _unused_values(info: AttributeInfo, uses: int) -> Iterator[Finding]:
    if info.type is AtomType.BOOLEAN:
        return
    values = dict.fromkeys(info.values.values())
    used = {value.name for value in values if uses & value.bit}
    if info.type is AtomType.HIERAR:  # a class is in use if one under it is
        used = {name[:length] for name in used for length in range(1, len(name) + 1)}
    for value in values:
        if value.name not in used and value.tokens:
            name = "=".join((value.name, *value.aliases))
            said = message("checks.unused_value", name=name, attribute=info.attribute.display_name)
            yield Finding(value.tokens[0].span, "unused", said)
