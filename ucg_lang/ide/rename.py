"""Rename, which either keeps what the grammar means or refuses.

Only the spelling under the cursor changes: renaming an alias leaves the other names alone.
"""

from __future__ import annotations

import re
from collections.abc import Iterator
from pathlib import Path
from typing import TYPE_CHECKING

from ucg_lang.compiler.model import CATEGORIES, NONES, TRUTHS, AttributeInfo, ModelTable, ValueInfo
from ucg_lang.ide.declarations import ancestors, display_name, values_of
from ucg_lang.ide.names import Name, analysed, moved, names_at, names_in
from ucg_lang.ide.outline import DICTIONARIES, rules
from ucg_lang.ide.results import Edit, RenameTarget
from ucg_lang.ide.search import uses
from ucg_lang.syntax import tokens
from ucg_lang.syntax import trees as t
from ucg_lang.workspace.encodings import misdecoded
from ucg_parser.errors import UcgError
from ucg_parser.features.atoms import AtomType
from ucg_parser.messages import message

if TYPE_CHECKING:
    from ucg_lang.workspace import Workspace

_RESERVED = tokens.CONSTRAINT_KEYWORDS | tokens.CHOICE_KEYWORDS | tokens.keywords("model")
# The parser fills in the attributes that have these names.
_BUILT_IN_ATTRIBUTES = ("音节", "汉字")
_PATH_EQUATION = re.compile(rf"=(?:\s|{tokens.COMMENT})*+[%$](?!\$)", re.DOTALL)


def prepare_rename(workspace: Workspace, path: Path, offset: int) -> RenameTarget | None:
    name = _renamable(workspace, path, offset)
    return RenameTarget(name.span, name.text) if name else None


def rename(workspace: Workspace, path: Path, offset: int, new_name: str) -> list[Edit]:
    name = _renamable(workspace, path, offset)
    if name is None:
        raise _refusal("not_renamable")
    new = new_name.strip()
    if new == name.text:
        return []
    _check_spelling(name, new)
    for file in workspace.files:
        if misdecoded(workspace.text(file)) or "\ufffd" in workspace.text(file):
            raise _refusal("unreadable", file=file.name)
    if isinstance(name.meaning, ValueInfo):
        changes = _value_changes(workspace, name, name.meaning, new)
    elif new in _taken(workspace, name):
        raise _refusal("name_taken", name=new)
    else:
        changes = [(name, name.text, new)]
    edits = {
        Edit(use.path, use.span, tokens.spell(new))
        for target, old, new in changes
        for use in uses(workspace, target)
        if use.text == old
    }
    return sorted(edits)


def _refusal(key: str, **arguments: object) -> UcgError:
    return UcgError(message(f"ide.{key}", **arguments))


def _renamable(workspace: Workspace, path: Path, offset: int) -> Name | None:
    names = names_at(workspace, path, offset)
    if not names:
        return None
    if names[0].role == "variable":  # on the signs of `%%np`, the label is meant
        names = names_at(workspace, path, names[0].span[1] - 1)
    name = names[-1]
    match name.meaning:
        case ValueInfo() as value:
            fixed = TRUTHS if value.owner.type is AtomType.BOOLEAN else ()
            number = value.owner.type is AtomType.NUMBER and name.text.isdecimal()
            built_in = number or name.text in fixed
        case AttributeInfo() if name.role == "attribute":
            built_in = name.text in _BUILT_IN_ATTRIBUTES
        case str() if name.role == "title":
            return name
        case _:
            raise _refusal("not_renamable")
    if built_in:
        raise _refusal("built_in", name=name.text)
    analysis = workspace.model().analysis
    if not (analysis and analysis.usable):
        raise _refusal("mend_model")
    return name


def _check_spelling(name: Name, new: str) -> None:
    """A value may be anything that quotes can hold; other names are written bare."""
    if name.role == "value":
        good = bool(new) and new.isprintable()
    else:
        good = bool(re.fullmatch(tokens.NAME, new)) and tokens.narrow(new) not in _RESERVED
    if not good or new in _RESERVED:
        raise _refusal("bad_name", name=new)


def _taken(workspace: Workspace, name: Name) -> set[str]:
    """The names that an attribute or a title cannot take."""
    if isinstance(name.meaning, AttributeInfo):
        scopes = filter(None, (workspace.model().source, workspace.model().target))
        shared = (s for s in scopes if name.meaning in s.attributes.values())
        return {*_BUILT_IN_ATTRIBUTES, *(text for scope in shared for text in scope.attributes)}
    record = name.record
    if record.kind == "rule":
        others = [other for _, other in rules(workspace)]
    elif record.kind == "sense":
        entries = (e for file, e in workspace.entries(record.word or "") if file == name.path)
        spans = ((entry.start, entry.end - 1) for entry in entries)
        others = [other for span in spans for other in workspace.records(name.path, span)]
    else:
        others = list(workspace.records(name.path))
    return {other.head[0] for other in others if other.kind == record.kind and other.head}


def _value_changes(
    workspace: Workspace, name: Name, value: ValueInfo, new: str
) -> list[tuple[Name, str, str]]:
    """Unification compares canonical names, so renaming one may mean renaming others."""
    model, old = workspace.model(), name.text
    owners = [value.owner] if old != value.name else _equated(workspace, value.owner)
    changes = []
    for owner in owners:
        if not owner.limited and (owner is not value.owner or old == value.name) and owners[1:]:
            other = owner if owner is not value.owner else owners[1]
            arguments = {"owner": display_name(value.owner), "other": display_name(other)}
            raise _refusal("open_partner", name=old, **arguments)
        renamed = {old: new}
        if owner.type is AtomType.HIERAR and old == value.name:
            renamed = _subtree(owner, old, new)
        taken = _value_names(model, owner) - renamed.keys()
        if clash := next((text for text in renamed.values() if text in taken), None):
            raise _refusal("name_taken", name=clash)
        role = "label" if owner.keyword in CATEGORIES else "value"
        if not owner.limited:
            undeclared = name._replace(role="value", meaning=owner, text=new)
            if any(uses(workspace, undeclared)):
                raise _refusal("name_taken", name=new)
        for before, after in renamed.items():
            each = owner.values.get(before)
            if each and (each is value or each.name == before):
                changes.append((name._replace(role=role, meaning=each), before, after))  # type: ignore[arg-type]
    return changes


def _value_names(model: ModelTable, owner: AttributeInfo) -> set[str]:
    names = set(owner.values)
    if owner.type is AtomType.BOOLEAN:
        names |= {*TRUTHS, *NONES}
    for scope in filter(None, (model.source, model.target)):
        if owner.keyword in CATEGORIES and owner in scope.attributes.values():
            names |= scope.labels.keys()
    return names


def _subtree(owner: AttributeInfo, old: str, new: str) -> dict[str, str]:
    """The values under a hierarchical one keep their place by taking its new name as a prefix."""
    values = values_of(owner)
    after = {v: new + v.name[len(old) :] if v.name.startswith(old) else v.name for v in values}
    for value in values:
        above = {o for o in values if o is not value and after[value].startswith(after[o])}
        if above != set(ancestors(value)):
            key = "name_taken" if new in owner.values else "breaks_hierarchy"
            raise _refusal(key, name=new)
    return {value.name: after[value] for value in values if after[value] != value.name}


def _equated(workspace: Workspace, owner: AttributeInfo) -> list[AttributeInfo]:
    """An attribute, and all that equations between paths join to it, however indirectly."""
    pairs = list(_equations(workspace))
    found = [owner]
    for info in found:
        joined = (other for pair in pairs if info in pair for other in pair)
        found += [other for other in dict.fromkeys(joined) if other not in found]
    return found


def _equations(workspace: Workspace) -> Iterator[list[AttributeInfo]]:
    for path, kind in workspace.files.items():
        if kind not in ("prsrbase", "makrbase", "segrbase", "tagrbase", *DICTIONARIES):
            continue
        places = (match.start() for match in _PATH_EQUATION.finditer(workspace.text(path)))
        for record in filter(None, dict.fromkeys(workspace.record_at(path, p) for p in places)):
            meanings = {name.span: name.meaning for name in names_in(workspace, path, record)}
            for sides in _path_equations(analysed(workspace, path, record).tree):
                lasts = (side.attributes[-1].span for side in sides if side.attributes)
                infos = (meanings.get(moved(span, record.start)) for span in lasts)
                yield [info for info in infos if isinstance(info, AttributeInfo)]


def _path_equations(tree: object) -> Iterator[tuple[t.Path, t.Path]]:
    if isinstance(tree, t.Equation):
        if isinstance(tree.right, t.Path):
            yield tree.left, tree.right
    elif isinstance(tree, tuple) and not isinstance(tree, tokens.Token):
        for part in tree:
            yield from _path_equations(part)
