"""Go to definition. A phrase label leads to the rules that build it, then to the model."""

from __future__ import annotations

from pathlib import Path
from typing import TYPE_CHECKING

from ucg_lang.compiler.analysis import Binding
from ucg_lang.compiler.model import AttributeInfo, ValueInfo
from ucg_lang.ide.names import Name, moved, names_at
from ucg_lang.ide.outline import builders
from ucg_lang.ide.results import Place
from ucg_lang.ide.words import word_at

if TYPE_CHECKING:
    from ucg_lang.workspace import Workspace


def definition(workspace: Workspace, path: Path, offset: int) -> list[Place]:
    for name in names_at(workspace, path, offset):
        match name.meaning:
            case Binding() as binding:
                return [Place(path, moved(binding.span, name.record.start))]
            case AttributeInfo() | ValueInfo() as info:
                return _of_declared(workspace, name, info)
            case str() as word if name.role == "word":
                return _entries(workspace, word)
            case str():
                return [Place(path, name.span)]
    return []


def definition_in_sentence(workspace: Workspace, text: str, offset: int) -> list[Place]:
    span = word_at(workspace, text, offset)
    return _entries(workspace, text[span[0] : span[1]]) if span else []


def _entries(workspace: Workspace, word: str) -> list[Place]:
    return [
        Place(path, moved(entry.head[1], entry.start))
        for path, entry in workspace.entries(word)
        if entry.head
    ]


def _of_declared(workspace: Workspace, name: Name, info: AttributeInfo | ValueInfo) -> list[Place]:
    model = workspace.path_of("model")
    if model is None:
        return []
    if isinstance(info, ValueInfo) and not info.tokens:  # 是 and 否 need no declaration
        info = info.owner
    spelt = [token for token in info.tokens if token.text == name.text] or info.tokens[:1]
    declared = [Place(model, token.span) for token in spelt]
    if isinstance(info, AttributeInfo):
        # From the list that names an attribute, the useful step is to its values.
        if name.path == model and name.declaration and info.definitions:
            return [Place(model, span) for span in info.definitions]
        return declared
    if name.role != "label" or info.is_word_label:
        return declared
    built = [Place(path, span) for path, _, span in builders(workspace, info)]
    return built if built and name.path == model else built + declared
