"""Delivering edits so that no file is damaged.

To edit an unopened file, an editor opens it, as UTF-8 unless told otherwise, and evens out its line
ends. A file that would not survive this is written by the server instead.
"""

from __future__ import annotations

import os
import re
from collections.abc import Iterable, Mapping, Sequence
from contextlib import ExitStack
from pathlib import Path

from lsprotocol import types as lsp

from ucg_lang.ide.results import Edit
from ucg_lang.server.bases import Base
from ucg_lang.server.connection import Outdated
from ucg_lang.server.session import Session
from ucg_lang.server.views import View
from ucg_lang.workspace.encodings import LINE_END, decode, misdecoded, replacing
from ucg_parser.errors import UcgError
from ucg_parser.messages import message

_BARE_CR = re.compile(r"\r(?!\n)")


def is_fragile(view: View, path: Path) -> bool:
    if path in view.texts.open:
        return False
    if view.texts.encoding(path).codec != "utf-8" and not view.abilities.detects_encodings:
        return True
    text = view.texts[path].string
    return "\r" in text and (bool(_BARE_CR.search(text)) or text.count("\n") != text.count("\r"))


def text_edits(view: View, edits: Iterable[Edit]) -> list[lsp.TextEdit]:
    return [lsp.TextEdit(view.range(edit.path, edit.span), edit.text) for edit in edits]


def workspace_edit(base: Base, view: View, edits: Iterable[Edit]) -> lsp.WorkspaceEdit:
    files = {path: text_edits(view, own) for path, own in _by_file(edits).items()}
    if not view.abilities.versioned_edits:
        return lsp.WorkspaceEdit(changes={view.uris.uri(path): files[path] for path in files})
    changes = []
    for path, own in files.items():
        version = base.documents[path].version if path in base.documents else None
        document = lsp.OptionalVersionedTextDocumentIdentifier(view.uris.uri(path), version)
        changes.append(lsp.TextDocumentEdit(document, own))
    return lsp.WorkspaceEdit(document_changes=changes)


def deliver(session: Session, base: Base, view: View, edits: Iterable[Edit]) -> lsp.WorkspaceEdit:
    """Write the fragile files, all or none, and give the edit of the rest for the editor."""
    files = _by_file(edits)
    for path in files.keys() & base.documents.keys():
        if fault := misdecoded(view.texts[path].string):
            raise UcgError(message("server.not_edited", path=str(path), cause=fault.message))
    fragile = {path: own for path, own in files.items() if is_fragile(view, path)}
    rest = workspace_edit(base, view, (e for p in files if p not in fragile for e in files[p]))
    if fragile:
        try:
            _write({path: _edited(view, path, own) for path, own in fragile.items()})
        finally:
            session.refresh()
        names = ", ".join(path.name for path in fragile)
        session.client.show(message("server.written", files=names).text(view.locale))
    return rest


def _by_file(edits: Iterable[Edit]) -> dict[Path, list[Edit]]:
    files: dict[Path, list[Edit]] = {}
    for edit in sorted(edits, key=lambda edit: (edit.path, edit.span)):
        files.setdefault(edit.path, []).append(edit)
    return files


def _edited(view: View, path: Path, edits: Sequence[Edit]) -> bytes:
    try:
        data = path.read_bytes()
    except OSError as error:
        raise UcgError(message("files.unreadable", path=str(path), cause=error.strerror)) from error
    text, encoding, fault = decode(data)
    if text != view.texts[path].string:
        raise Outdated(message("server.outdated"))
    if fault or encoding.encode(text) != data:
        cause = fault.message if fault else message("files.undecodable", encoding=encoding.name)
        raise UcgError(message("server.not_edited", path=str(path), cause=cause))
    if not os.access(path, os.W_OK):
        raise UcgError(message("server.not_edited", path=str(path), cause=message("server.locked")))
    pieces, done = [], 0
    for edit in edits:
        pieces += [text[done : edit.span[0]], LINE_END.sub(encoding.newline, edit.text)]
        done = edit.span[1]
    return encoding.encode("".join([*pieces, text[done:]]))


def _write(contents: Mapping[Path, bytes]) -> None:
    # No file is replaced until all are written in full.
    with ExitStack() as stack:
        for path, data in contents.items():
            file = stack.enter_context(replacing(path))
            file.write(data)
            file.flush()
