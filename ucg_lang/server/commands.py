"""`workspace/executeCommand`. To add a command, add its line to `COMMANDS`."""

from __future__ import annotations

import asyncio
from collections.abc import Awaitable, Callable
from contextlib import suppress
from pathlib import Path
from typing import Any

from lsprotocol import types as lsp

from ucg_lang.server import actions, jobs, suites
from ucg_lang.server.arguments import Argument
from ucg_lang.server.bases import Base
from ucg_lang.server.session import Session
from ucg_lang.server.worker import Call
from ucg_parser.errors import UcgError
from ucg_parser.messages import message

Command = Callable[[Session, Argument], Awaitable[Any]]


async def execute(session: Session, params: lsp.ExecuteCommandParams) -> Any:
    if params.command not in COMMANDS:
        known = ", ".join(COMMANDS)
        raise UcgError(message("server.unknown_command", name=params.command, known=known))
    given = params.arguments[0] if params.arguments else None
    argument = Argument({} if given in (None, []) else given)  # Lua's empty table is a list
    task = asyncio.current_task()
    assert task
    session.running.add(task)
    try:
        return await COMMANDS[params.command](session, argument)
    finally:
        session.running.discard(task)


async def base_of(session: Session, argument: Argument) -> Base:
    await session.searched()
    return session.base_for(argument.optional_text("uri"))


def in_worker(function: Callable[[Call], Any]) -> Command:
    """A command that gives its argument to a top-level function, where it can be stopped."""

    async def command(session: Session, argument: Argument) -> Any:
        return await session.run(await base_of(session, argument), function, argument)

    return command


async def _parse_sentence(session: Session, argument: Argument) -> Any:
    for mark in argument.objects("breakpoints"):
        uri = mark.optional_text("uri")
        mark.fields["path"] = session.uris.path(uri) if uri else None
    return await in_worker(jobs.parse_sentence)(session, argument)


async def _show_sentence(session: Session, argument: Argument) -> Any:
    summary, parse = await in_worker(jobs.summarise)(session, argument)
    session.client.show(summary)
    return parse


async def _list_tests(session: Session, argument: Argument) -> Any:
    base = await base_of(session, argument)
    return await session.run(base, suites.list_tests, argument, parses=False)


async def _show_tests(session: Session, argument: Argument) -> None:
    sentences = " | ".join(test.text("sentence") for test in argument.objects("tests"))
    key = "suites.used_by" if sentences else "suites.used_by_none"
    said = message(key, rule=argument.text("rule"), sentences=sentences)
    session.client.show(said.text((await base_of(session, argument)).locale))


async def _show_expansion(session: Session, argument: Argument) -> None:
    """Our own clients open the rules in a buffer instead."""
    session.client.show(argument.optional_text("text") or argument.text("title"))


async def _knowledge_bases(session: Session, argument: Argument) -> Any:
    session.search()
    await session.searched()
    session.refresh()
    bases = session.checked_bases()
    if uri := argument.optional_text("uri"):
        base = session.base_for(uri)
        bases = [base, *(other for other in bases if other is not base)]
    return [
        {"root": str(base.root), "files": [_file(base, path) for path in base.workspace.files]}
        for base in bases
    ]


def _file(base: Base, path: Path) -> dict[str, str | None]:
    encoding = None
    with suppress(UcgError):
        encoding = base.workspace.encoding(path).codec
    return {"file": str(path), "kind": base.kind_of(path), "encoding": encoding}


async def _stop(session: Session, argument: Argument) -> None:
    for task in session.running - {asyncio.current_task()}:
        task.cancel()


COMMANDS: dict[str, Command] = {
    "ucg.parseSentence": _parse_sentence,
    "ucg.explain": in_worker(jobs.explain),
    "ucg.segment": in_worker(jobs.segment),
    "ucg.unify": in_worker(jobs.unify),
    "ucg.lookup": in_worker(jobs.lookup),
    "ucg.compile": in_worker(jobs.compile_base),
    "ucg.rules": in_worker(jobs.rules),
    "ucg.knowledgeBases": _knowledge_bases,
    "ucg.stop": _stop,
    "ucg.showSentence": _show_sentence,
    "ucg.listTests": _list_tests,
    "ucg.runTests": in_worker(suites.run_tests),
    "ucg.showTests": _show_tests,
    "ucg.showExpansion": _show_expansion,
    actions.APPLY_FIX: actions.apply_fix,
}
