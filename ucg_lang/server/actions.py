"""What a user can run from the text: lenses and code actions."""

from __future__ import annotations

from collections.abc import Iterator
from itertools import islice

from lsprotocol import types as lsp

from ucg_lang.ide.names import touches
from ucg_lang.ide.quick_fixes import quick_fixes, replacement_fix
from ucg_lang.ide.results import QuickFix
from ucg_lang.server import edits
from ucg_lang.server.arguments import Argument
from ucg_lang.server.bases import Base
from ucg_lang.server.providers import LENSES, Lens, findings
from ucg_lang.server.session import Session
from ucg_lang.server.views import View
from ucg_parser.errors import UcgError
from ucg_parser.messages import message
from ucg_parser.source import Span

APPLY_FIX = "ucg.applyFix"
MOST_LENSES = 2000  # in one file; the lines after them still have their code actions
MOST_RUNS = 20  # among the code actions of one selection


async def code_lenses(
    session: Session, base: Base, view: View, params: object
) -> list[lsp.CodeLens]:
    found = base.paced(islice(_lenses(session, view, (0, len(view.text.string))), MOST_LENSES))
    return [lsp.CodeLens(view.text.range(lens.span), _command(view, lens)) async for lens in found]


def code_actions(
    session: Session, base: Base, view: View, params: lsp.CodeActionParams
) -> list[lsp.CodeAction]:
    text, only = view.text, params.context.only
    span = text.span(params.range)
    actions: list[lsp.CodeAction] = []
    if not only or lsp.CodeActionKind.QuickFix in only:
        actions += [_fix(base, view, fix, span, params) for fix in _fixes(view, span)]
    if not only:
        start, end = text.line_span(text.line(span[0]))[0], text.line_span(text.line(span[1]))[1]
        found = _lenses(session, view, (start, end))
        here = (lens for lens in found if lens.span[0] <= end and start <= lens.span[1])
        for command in (_command(view, lens) for lens in islice(here, MOST_RUNS)):
            actions.append(lsp.CodeAction(command.title, command=command))
    return actions


async def apply_fix(session: Session, argument: Argument) -> None:
    """A quick fix that reaches a file which only the server can safely write."""
    session.refresh()
    located = session.locate(argument.text("uri"))
    if not located:
        raise UcgError(message("server.outdated"))
    base, view = located[0], session.view(*located)
    start, length = (argument.index(name) for name in ("start", "length"))
    title, size = argument.text("title"), len(view.text.string)
    span = min(start, size), min(start + length, size)
    fix = next((fix for fix in _fixes(view, span) if fix.title == title), None)
    if not fix:
        raise UcgError(message("server.outdated"))
    rest = edits.deliver(session, base, view, fix.edits)
    if rest.changes or rest.document_changes:
        await session.client.ask(
            lsp.WORKSPACE_APPLY_EDIT, lsp.ApplyWorkspaceEditParams(rest, title)
        )


def _lenses(session: Session, view: View, span: Span) -> Iterator[Lens]:
    for provider in LENSES.get(view.kind, ()):
        yield from provider(session, view, span)


def _command(view: View, lens: Lens) -> lsp.Command:
    argument = {"uri": view.uris.uri(view.path), **lens.argument}
    return lsp.Command(title=lens.title, command=lens.command, arguments=[argument])


def _fixes(view: View, span: Span) -> list[QuickFix]:
    workspace, path = view.workspace, view.path
    if view.is_companion:
        found = findings(view)
        mends = [
            replacement_fix(each, view.text.string, view.locale)
            for each in found
            if each.replacement and touches(each.span, span)
        ]
        return mends + quick_fixes(workspace, path, span, text=view.text.string, locale=view.locale)
    # Editors ask at every move of the cursor, and must not wait while a large file loads.
    if workspace.work(path, 0.02) < 1:
        return []
    return quick_fixes(workspace, path, span, locale=view.locale)


def _fix(
    base: Base, view: View, fix: QuickFix, span: Span, params: lsp.CodeActionParams
) -> lsp.CodeAction:
    mended = [
        shown
        for shown in params.context.diagnostics
        if shown.code == fix.code and view.text.span(shown.range) == fix.span
    ]
    action = lsp.CodeAction(
        fix.title, lsp.CodeActionKind.QuickFix, mended or None, is_preferred=fix.preferred
    )
    if any(edits.is_fragile(view, path) for path in {edit.path for edit in fix.edits}):
        argument = {"title": fix.title, "start": span[0], "length": span[1] - span[0]}
        action.command = _command(view, Lens(span, fix.title, APPLY_FIX, argument))
    else:
        action.edit = edits.workspace_edit(base, view, fix.edits)
    return action
