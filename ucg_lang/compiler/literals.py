"""Values that a user types outside any file, as for `ucg unify`."""

from __future__ import annotations

from ucg_lang.compiler.analysis import Analysis
from ucg_lang.compiler.declarations import scope_of
from ucg_lang.compiler.values import Values
from ucg_lang.syntax.parser import parse
from ucg_lang.syntax.tokens import Token
from ucg_parser.errors import UcgError
from ucg_parser.features.attributes import Attribute, Value
from ucg_parser.grammar.model import Model
from ucg_parser.messages import message


def read_value(model: Model, attribute: Attribute | str, text: str) -> Value:
    """An atom, a structure or `None`, as it would be written after `attribute=`."""
    name = attribute if isinstance(attribute, str) else attribute.name
    values = Values(scope_of(model), Analysis())
    info = values.attribute(Token("NAME", name, 0, 0))
    if info is None:
        found = values.analysis.findings
        raise UcgError(found[0].message if found else message("checks.uncertain", name=name))
    parsed = parse(text, "value")
    value = parsed.tree and values.value(info, parsed.tree)
    errors = [f for f in parsed.faults + values.analysis.findings if f.severity == "error"]
    if errors or value is None or values.analysis.spoiled:
        cause = errors[0].message if errors else message("checks.uncertain", name=text)
        raise UcgError(message("checks.in_value", text=text[:80], cause=cause))
    return value
