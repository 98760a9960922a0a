"""After a code such as `sm1111`, the Chinese name that the model gives it."""

from __future__ import annotations

from pathlib import Path
from typing import TYPE_CHECKING

from ucg_lang.compiler.model import AttributeInfo, ValueInfo
from ucg_lang.ide.declarations import display_name, gloss
from ucg_lang.ide.names import Name, names_in
from ucg_lang.ide.results import InlayHint
from ucg_parser.features.atoms import AtomType
from ucg_parser.features.attributes import HAN
from ucg_parser.source import Span

if TYPE_CHECKING:
    from ucg_lang.workspace import Workspace

_MAX_LENGTH = 12


def inlay_hints(workspace: Workspace, path: Path, span: Span) -> list[InlayHint]:
    model = workspace.path_of("model")
    if model is None or path not in workspace.files:
        return []
    return [
        InlayHint(name.span[1], label)
        for record in workspace.records(path, span)
        for name in names_in(workspace, path, record, span)
        if name.span[1] <= span[1] and (label := _label(workspace, model, name))
    ]


def _label(workspace: Workspace, model: Path, name: Name) -> str | None:
    """Labels get none: they are few, and on every line."""
    info = name.meaning
    if name.declaration or HAN.search(name.text):
        return None
    if isinstance(info, ValueInfo) and name.role == "value":
        if info.owner.type is AtomType.BOOLEAN:
            return None
    elif not (isinstance(info, AttributeInfo) and name.role == "attribute"):
        return None
    usual = display_name(info)
    label = usual if HAN.search(usual) else gloss(workspace.model(), workspace.text(model), info)
    return label if label and len(label) <= _MAX_LENGTH and label.isprintable() else None
