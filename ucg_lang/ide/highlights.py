"""The other places of the name under the cursor: for a variable, its child and its other uses."""

from __future__ import annotations

from pathlib import Path
from typing import TYPE_CHECKING

from ucg_lang.compiler.analysis import Binding
from ucg_lang.ide.names import Name, moved, names_at, names_in
from ucg_lang.ide.results import Highlight, HighlightKind
from ucg_lang.ide.search import uses

if TYPE_CHECKING:
    from ucg_lang.workspace import Workspace

# This runs at every move of the cursor, so it looks only about as far as a screen shows.
_REACH = 3000  # characters


def highlights(workspace: Workspace, path: Path, offset: int) -> list[Highlight]:
    names = names_at(workspace, path, offset)
    if not names:
        return []
    name = _variable_of(workspace, names[0]) or names[0]
    if isinstance(name.meaning, Binding) or name.role == "title":
        found = [(use.span, use.declaration) for use in uses(workspace, name, [path])]
    else:
        near = workspace.records(path, (max(offset - _REACH, 0), offset + _REACH))
        found = [
            (other.span, other.declaration)
            for record in near
            for other in names_in(workspace, path, record)
            if other.means(name)
        ]
    return [
        Highlight(span, HighlightKind.Write if declares else HighlightKind.Read)
        for span, declares in sorted(found)
    ]


def _variable_of(workspace: Workspace, label: Name) -> Name | None:
    """A variable that means the node whose label this is."""
    span = moved(label.span, -label.record.start)
    others = names_in(workspace, label.path, label.record) if label.role == "label" else []
    bound = (other for other in others if isinstance(other.meaning, Binding))
    return next(
        (o for o in bound if isinstance(o.meaning, Binding) and o.meaning.span == span), None
    )
