"""A small editor that drives the real server over stdio.

It counts positions on its own, so that the server's arithmetic is checked and not just repeated.
"""

import json
import re
import subprocess
import sys
import tempfile
import threading
import time
from itertools import count
from pathlib import Path

from pygls.uris import to_fs_path

TIMEOUT = 60
UNITS = {"utf-8": ("utf-8", 1), "utf-16": ("utf-16-le", 2), "utf-32": ("utf-32-le", 4)}
CAPABILITIES = {
    "workspace": {"workspaceEdit": {"documentChanges": True}},
    "textDocument": {
        "completion": {"completionItem": {"snippetSupport": True}},
        "hover": {"contentFormat": ["markdown"]},
        "documentSymbol": {"hierarchicalDocumentSymbolSupport": True},
        "rename": {"prepareSupport": True},
    },
    "window": {"workDoneProgress": True},
}


class Refusal(Exception):
    def __init__(self, error):
        super().__init__(error["message"])
        self.code = error["code"]


def position(text, offset, encoding):
    codec, unit = UNITS[encoding]
    lines = re.split(r"\r\n|\r|\n", text[:offset])
    return {"line": len(lines) - 1, "character": len(lines[-1].encode(codec)) // unit}


def offset(text, position, encoding):
    codec, unit = UNITS[encoding]
    parts = re.split(r"(\r\n|\r|\n)", text)
    line = parts[2 * position["line"]].encode(codec)
    assert position["character"] * unit <= len(line)
    before = line[: position["character"] * unit].decode(codec)
    return sum(map(len, parts[: 2 * position["line"]])) + len(before)


def path_of(uri):
    return Path(to_fs_path(uri))


def wait_until(condition):
    deadline = time.monotonic() + TIMEOUT
    while not (found := condition()):
        assert time.monotonic() < deadline, "it never happened"
        time.sleep(0.02)
    return found


class Editor:
    def __init__(self, launch=None):
        self.stderr = tempfile.TemporaryFile()  # noqa: SIM115
        self.process = subprocess.Popen(
            [sys.executable, "-P", *(launch or ["-m", "ucg_lang", "lsp"])],
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            stderr=self.stderr,
        )
        self.encoding = "utf-16"
        self.settings = None
        self._ended = False
        self.buffers, self.versions, self.published = {}, {}, {}
        self.heard = []  # the server's notifications and requests, in order
        self._ids, self._answers, self._checked = count(1), {}, {}
        self._news, self._writing = threading.Condition(), threading.Lock()
        threading.Thread(target=self._read, daemon=True).start()

    def initialize(self, *folders, encoding="utf-16", capabilities=(), **params):
        self.encoding = encoding
        general = {"general": {"positionEncodings": [encoding]}}
        result = self.request(
            "initialize",
            **{
                "processId": None,
                "rootUri": None,
                "workspaceFolders": [{"uri": f.as_uri(), "name": f.name} for f in folders],
                "capabilities": CAPABILITIES | general | dict(capabilities),
            }
            | params,
        )
        self.capabilities = result["capabilities"]
        self.notify("initialized")
        return self

    def quit(self):
        if self.process.poll() is None:
            self.process.stdin.close()
        try:
            self.process.wait(TIMEOUT)
        finally:
            self.process.kill()
        with self.stderr:
            self.stderr.seek(0)
            return self.stderr.read().decode("utf-8", "replace")

    # Messages

    def write(self, *messages):
        bodies = [json.dumps({"jsonrpc": "2.0", **message}).encode() for message in messages]
        with self._writing:
            for body in bodies:
                self.process.stdin.write(b"Content-Length: %d\r\n\r\n%b" % (len(body), body))
            self.process.stdin.flush()

    def notify(self, method, /, **params):
        self.write({"method": method, "params": params})

    def send(self, method, /, **params):
        id = next(self._ids)
        self.write({"id": id, "method": method, "params": params or None})
        return id

    def answered(self, id):
        return id in self._answers

    def result(self, id):
        self.wait(lambda: self.answered(id))
        answer = self._answers.pop(id)
        if "error" in answer:
            raise Refusal(answer["error"])
        return answer["result"]

    def request(self, method, /, **params):
        return self.result(self.send(method, **params))

    def start(self, command, path=None, **argument):
        argument |= {"uri": path.as_uri()} if path else {}
        return self.send("workspace/executeCommand", command=command, arguments=[argument])

    def command(self, command, path=None, **argument):
        return self.result(self.start(command, path, **argument))

    def wait(self, condition):
        with self._news:
            self._news.wait_for(lambda: condition() or self._ended, TIMEOUT)
            found = condition()
        assert found, f"it never happened; last heard: {self.heard[-3:]}"
        return found

    def all_heard(self, method):
        return [message.get("params") for message in self.heard if message["method"] == method]

    def shown(self):
        return [params["message"] for params in self.all_heard("window/showMessage")]

    def _read(self):
        with self.process.stdout as stream:
            while header := stream.readline():
                stream.readline()
                self._take(json.loads(stream.read(int(header.removeprefix(b"Content-Length:")))))
        with self._news:
            self._ended = True
            self._news.notify_all()

    def _take(self, message):
        method = message.get("method")
        if method and "id" in message:
            result = [self.settings] if method == "workspace/configuration" else None
            threading.Thread(target=self._reply, args=(message["id"], result)).start()
        with self._news:
            if method == "textDocument/publishDiagnostics":
                self.published[path_of(message["params"]["uri"])] = message["params"]
            if method == "ucg/didChangeGrammar":
                self._checked = {path: last.get("version") for path, last in self.published.items()}
            if method:
                self.heard.append(message)
            else:
                self._answers[message["id"]] = message
            self._news.notify_all()

    def _reply(self, id, result):
        try:
            self.write({"id": id, "result": result})
        except (OSError, ValueError):
            return  # the test is over

    # Documents

    def text(self, path):
        if path in self.buffers:
            return self.buffers[path]
        try:
            return path.read_bytes().decode("utf-8-sig")
        except UnicodeDecodeError:
            return path.read_bytes().decode("gb18030")

    def open(self, path, text=None, uri=None):
        self.buffers[path] = self.text(path) if text is None else text
        self.versions[path] = self.versions.get(path, 0) + 1
        document = {"uri": uri or path.as_uri(), "languageId": "ucg", "text": self.buffers[path]}
        self.notify(
            "textDocument/didOpen", textDocument=document | {"version": self.versions[path]}
        )

    def close(self, path):
        del self.buffers[path]
        self.notify("textDocument/didClose", textDocument={"uri": path.as_uri()})

    def edit(self, path, start, end, new, uri=None):
        text = self.buffers[path]
        self.buffers[path] = text[:start] + new + text[end:]
        self.versions[path] += 1
        self.notify(
            "textDocument/didChange",
            textDocument={"uri": uri or path.as_uri(), "version": self.versions[path]},
            contentChanges=[{"range": self.range(text, start, end), "text": new}],
        )

    def replace(self, path, old, new, uri=None):
        start = self.buffers[path].index(old)
        self.edit(path, start, start + len(old), new, uri)

    def range(self, text, start, end):
        encoding = self.encoding
        return {"start": position(text, start, encoding), "end": position(text, end, encoding)}

    def span(self, text, range):
        return offset(text, range["start"], self.encoding), offset(
            text, range["end"], self.encoding
        )

    def excerpt(self, path, range):
        text = self.text(path)
        return text[slice(*self.span(text, range))]

    def edited(self, path, edits):
        original = text = self.text(path)
        changes = [(self.span(original, e["range"]), i, e["newText"]) for i, e in enumerate(edits)]
        for (start, end), _, new in sorted(changes, reverse=True):
            text = text[:start] + new + text[end:]
        return text

    def ask(self, feature, path, at=None, **params):
        """`at` is a piece of the text, with `^` at the cursor."""
        if at:
            text = self.text(path)
            cursor = text.index(at.replace("^", "")) + at.index("^")
            params["position"] = position(text, cursor, self.encoding)
        return self.request(
            f"textDocument/{feature}", textDocument={"uri": path.as_uri()}, **params
        )

    def diagnostics(self, path):
        """Those of the document's latest version."""
        self.wait(lambda: self.published.get(path, {}).get("version") == self.versions[path])
        return self.published[path]["diagnostics"]

    def mistakes(self, path):
        """The code and the marked text of each error and warning."""
        found = [d for d in self.diagnostics(path) if d["severity"] <= 2]
        return [(d["code"], self.excerpt(path, d["range"])) for d in found]

    def errors(self, path):
        """The codes of the errors last published, or None if nothing was."""
        if path not in self.published:
            return None
        return [d["code"] for d in self.published[path]["diagnostics"] if d["severity"] == 1]

    def apply(self, edit):
        """The text of each file after a workspace edit."""
        changes = edit.get("changes") or {
            change["textDocument"]["uri"]: change["edits"]
            for change in edit.get("documentChanges", ())
        }
        return {path_of(uri): self.edited(path_of(uri), edits) for uri, edits in changes.items()}

    def actions(self, path, piece, **context):
        text = self.text(path)
        range = self.range(text, text.index(piece), text.index(piece) + len(piece))
        return self.ask("codeAction", path, range=range, context={"diagnostics": []} | context)

    def runs(self, path, piece):
        return [action["command"] for action in self.actions(path, piece) if "kind" not in action]

    def run(self, command):
        return self.command(command["command"], **command["arguments"][0])

    def settle(self):
        """Wait until every file is checked, by making an empty edit and hearing it through."""
        path = next(iter(self.buffers))
        self.edit(path, 0, 0, "")
        self.diagnostics(path)
        self.wait(lambda: self._checked.get(path) == self.versions[path])
