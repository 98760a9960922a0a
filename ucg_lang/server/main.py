"""Starting the server, and the notifications that keep it in step with the editor."""

from __future__ import annotations

import asyncio
import gc
import logging
import os
import threading
from collections.abc import Iterable
from contextlib import suppress
from pathlib import Path

from lsprotocol import types as lsp
from pygls.lsp.server import LanguageServer

from ucg_lang import __version__
from ucg_lang.server import commands, requests, stdio
from ucg_lang.server.checker import Checker
from ucg_lang.server.client import Abilities, Client
from ucg_lang.server.connection import Connection
from ucg_lang.server.session import Session

logger = logging.getLogger(__name__)

POLL = 1.0  # seconds between looks at the disk, for editors and folders with no watcher
LINGER = 5.0  # seconds
_YOUNG_OBJECTS = 10_000  # between collections; a keystroke in a large file makes thousands
_WATCHED = (
    "**/*.[tT][xX][tT]",
    "**/[lL]exicons/*",
    "**/ucg.toml",
    "**/*.[iI][nN][iI]",
    "**/*.ucgtest",
)


def run() -> int:
    logging.basicConfig(level=logging.WARNING, format="%(name)s: %(message)s")
    logging.getLogger("pygls").setLevel(logging.ERROR)  # it warns of each unknown notification
    logging.getLogger("asyncio").setLevel(logging.ERROR)  # and this of killing a dead worker
    logging.getLogger("pygls.protocol.json_rpc").addFilter(
        lambda record: not str(record.msg).startswith("Unable to deserialize")  # we answer those
    )
    return asyncio.run(_serve())


async def _serve() -> int:
    server = LanguageServer("ucg", __version__, protocol_cls=Connection)
    connection = server.protocol
    assert isinstance(connection, Connection)
    session = Session(Client(connection))
    session.on_change = Checker(session).restart
    _follow_lifecycle(server, session)
    _follow_documents(server, session)
    _follow_workspace(server, session)
    requests.register(server, session)
    gc.freeze()  # so that no collection stalls a keystroke to go through the protocol's classes
    gc.set_threshold(_YOUNG_OBJECTS)
    connection.listen(*stdio.claim())
    try:
        await connection.closed.wait()
    finally:
        status = connection.exit_status
        # Nothing, not even a thread stuck on a dead network drive, may keep us here.
        last_resort = threading.Timer(LINGER, os._exit, [status])
        last_resort.daemon = True
        last_resort.start()
        session.client.stop()
        connection.shut_down()  # first, or a command would take its worker's end for a crash
        await asyncio.gather(session.parsers.close(), session.readers.close())
    return status


def _follow_lifecycle(server: LanguageServer, session: Session) -> None:
    client = session.client

    @server.feature(lsp.INITIALIZE)
    def initialize(params: lsp.InitializeParams) -> None:
        client.abilities = Abilities.of(params.capabilities)
        session.editor_locale = params.locale or session.editor_locale
        uris = [folder.uri for folder in params.workspace_folders or ()]
        session.folders = _paths(session, uris or [server.workspace.root_uri or ""])
        session.configure(_section(params.initialization_options) or {})

    @server.feature(lsp.INITIALIZED)
    def initialized(params: lsp.InitializedParams) -> None:
        session.search()
        client.spawn(_poll(session, server.process_id))
        if client.abilities.watching:
            watchers = [lsp.FileSystemWatcher(pattern) for pattern in _WATCHED]
            method = lsp.WORKSPACE_DID_CHANGE_WATCHED_FILES
            options = lsp.DidChangeWatchedFilesRegistrationOptions(watchers)
            wanted = lsp.RegistrationParams([lsp.Registration(method, method, options)])
            client.spawn(client.ask(lsp.CLIENT_REGISTER_CAPABILITY, wanted))
        if client.abilities.configuration:
            client.spawn(_fetch_settings(session))

    @server.feature(lsp.SHUTDOWN)
    def shutdown(params: None) -> None:
        session.on_change = lambda: None
        client.stop()
        client.connection.shut_down()

    @server.feature(lsp.WORKSPACE_EXECUTE_COMMAND)
    async def execute_command(params: lsp.ExecuteCommandParams) -> object:
        return await commands.execute(session, params)

    # Only their names are used: pygls lists them among the capabilities.
    server.protocol.fm.commands.update(commands.COMMANDS)


def _follow_documents(server: LanguageServer, session: Session) -> None:
    @server.feature(lsp.TEXT_DOCUMENT_DID_OPEN)
    def did_open(params: lsp.DidOpenTextDocumentParams) -> None:
        session.open(params.text_document)

    @server.feature(lsp.TEXT_DOCUMENT_DID_CHANGE)
    def did_change(params: lsp.DidChangeTextDocumentParams) -> None:
        document = params.text_document
        session.change(document.uri, document.version, params.content_changes)

    @server.feature(lsp.TEXT_DOCUMENT_DID_SAVE)
    def did_save(params: lsp.DidSaveTextDocumentParams) -> None:
        session.refresh()

    @server.feature(lsp.TEXT_DOCUMENT_DID_CLOSE)
    def did_close(params: lsp.DidCloseTextDocumentParams) -> None:
        session.close(params.text_document.uri)


def _follow_workspace(server: LanguageServer, session: Session) -> None:
    @server.feature(lsp.WORKSPACE_DID_CHANGE_WATCHED_FILES)
    def did_change_files(params: lsp.DidChangeWatchedFilesParams) -> None:
        session.refresh()
        if any(change.type == lsp.FileChangeType.Created for change in params.changes):
            session.search()

    @server.feature(lsp.WORKSPACE_DID_CHANGE_WORKSPACE_FOLDERS)
    def did_change_folders(params: lsp.DidChangeWorkspaceFoldersParams) -> None:
        removed = _paths(session, (folder.uri for folder in params.event.removed))
        added = _paths(session, (folder.uri for folder in params.event.added))
        session.folders = [*(f for f in session.folders if f not in removed), *added]
        session.search()

    @server.feature(lsp.WORKSPACE_DID_CHANGE_CONFIGURATION)
    def did_change_configuration(params: lsp.DidChangeConfigurationParams) -> None:
        if isinstance(params.settings, dict) and "ucg" in params.settings:
            session.configure(params.settings["ucg"])
        elif session.client.abilities.configuration:
            session.client.spawn(_fetch_settings(session))


async def _fetch_settings(session: Session) -> None:
    params = lsp.ConfigurationParams([lsp.ConfigurationItem(section="ucg")])
    answer = await session.client.ask(lsp.WORKSPACE_CONFIGURATION, params)
    # An editor with no such section leaves its initialization options in force.
    if answer and answer[0] is not None:
        session.configure(answer[0])


async def _poll(session: Session, editor: int | None) -> None:
    # An editor in another container has a process id that means nothing here.
    watched = editor if editor and _is_running(editor) else None
    while not watched or _is_running(watched):
        await asyncio.sleep(POLL)
        try:
            session.refresh()
        except Exception:
            logger.exception("Looking at the disk failed")
    # Some other child of the editor may be holding our input open.
    session.client.connection.closed.set()


def _is_running(process: int) -> bool:
    if os.name != "posix" or process <= 0:
        return False  # on Windows any signal kills; the closing of stdin has to do
    with suppress(PermissionError):
        try:
            os.kill(process, 0)
        except ProcessLookupError:
            return False
    return True


def _section(options: object) -> object:
    return options.get("ucg", options) if isinstance(options, dict) else None


def _paths(session: Session, uris: Iterable[str]) -> list[Path]:
    return [path for uri in uris if (path := session.uris.path(uri))]
