"""Signature help, while the arguments of a function are typed."""

from __future__ import annotations

from pathlib import Path
from typing import TYPE_CHECKING

from ucg_lang.ide.context import open_call
from ucg_lang.ide.markdown import escape
from ucg_lang.ide.names import code_tokens, record_before
from ucg_lang.ide.results import Signature
from ucg_lang.syntax.tokens import tokenize

if TYPE_CHECKING:
    from ucg_lang.workspace import Workspace


def signature_help(
    workspace: Workspace, path: Path, offset: int, locale: str = "en"
) -> Signature | None:
    record = record_before(workspace, path, offset)
    if record is None:
        return None
    tokens = code_tokens(tokenize(record.text, record.kind))
    call = open_call([token for token in tokens if token.start < offset - record.start])
    if call is None:
        return None
    function, argument = call
    names = tuple(parameter.name for parameter in function.parameters)
    active = max(min(argument, len(names) - 1), 0)
    return Signature(function.signature, names, active, escape(function.summary.text(locale)))
