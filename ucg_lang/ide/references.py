"""Find references, under any alias, in open and unopened files."""

from __future__ import annotations

from pathlib import Path
from typing import TYPE_CHECKING

from ucg_lang.ide.names import names_at
from ucg_lang.ide.results import Place
from ucg_lang.ide.search import uses

if TYPE_CHECKING:
    from ucg_lang.workspace import Workspace


def references(
    workspace: Workspace, path: Path, offset: int, include_declaration: bool = True
) -> list[Place]:
    return [
        Place(use.path, use.span)
        for name in names_at(workspace, path, offset)[:1]
        for use in uses(workspace, name)
        if include_declaration or not use.declaration
    ]
