"""The language server over stdio, from a keystroke or a request to its answer."""

import random
import re
import time
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any

from benchmarks.common import Rows, megabytes, percentiles, seconds
from benchmarks.dictionaries import large_base
from tests.server.editor import Editor, position


@contextmanager
def _editor(root: Path) -> Iterator[Any]:
    editor = Editor().initialize(root)
    try:
        yield editor
    finally:
        editor.quit()


def _type(editor: Any, path: Path, at: dict[str, int], remove: int, text: str) -> None:
    """One edit within a line, and the wait for its diagnostics."""
    editor.versions[path] += 1
    end = {**at, "character": at["character"] + remove}
    editor.notify(
        "textDocument/didChange",
        textDocument={"uri": path.as_uri(), "version": editor.versions[path]},
        contentChanges=[{"range": {"start": at, "end": end}, "text": text}],
    )
    editor.diagnostics(path)


def _places(text: str, count: int) -> list[dict[str, int]]:
    """The starts of some attribute names."""
    offsets = [match.end() for match in re.finditer(r"\$\.|\$=\[", text)]
    return [position(text, at, "utf-16") for at in random.Random(0).sample(offsets, count)]


def latency(folder: Path) -> Rows:
    root = large_base(folder, 43_000)
    files = {
        "the rules": root / "prsrbase/prsrbase.TXT",
        "43,000 entries": root / "dictn/dictn.txt",
    }
    start = time.perf_counter()
    with _editor(root) as editor:
        editor.open(files["the rules"])
        editor.diagnostics(files["the rules"])
        first = time.perf_counter() - start
        yield "Start, with no cache, to the open rules' diagnostics", f"{first:.2f} s"
        editor.wait(lambda: editor.all_heard("ucg/didChangeGrammar"))
        for name, path in files.items():
            if path not in editor.buffers:
                editor.open(path)
            editor.diagnostics(path)
            yield from _typing(editor, name, path)


def _typing(editor: Any, name: str, path: Path) -> Rows:
    times: dict[str, list[float]] = {"keystroke": [], "completion": [], "hover": []}

    def keystroke(at: dict[str, int], remove: int, text: str) -> None:
        times["keystroke"].append(seconds(lambda: _type(editor, path, at, remove, text)))

    def ask(feature: str, at: dict[str, int]) -> None:
        times[feature].append(seconds(lambda: editor.ask(feature, path, position=at)))

    for at in _places(editor.buffers[path], 60):
        keystroke(at, 0, "x")
        ask("completion", at)
        time.sleep(0.1)  # a typist's pause, in which the server starts on the other files
        keystroke(at, 1, "")
        ask("hover", at)
        time.sleep(0.1)
    yield f"Keystroke to diagnostics, {name}", percentiles(times["keystroke"])
    yield f"Completion, {name}", percentiles(times["completion"])
    yield f"Hover, {name}", percentiles(times["hover"])


def growth(folder: Path) -> Rows:
    root = large_base(folder, 0)
    path, sizes = root / "prsrbase/prsrbase.TXT", []
    with _editor(root) as editor:
        editor.open(path)
        places = _places(editor.buffers[path], 100)
        for count in range(1, 6001):
            at, text = places[count % len(places)], f"x{count}"
            _type(editor, path, at, 0, text)
            _type(editor, path, at, len(text), "")
            editor.heard.clear()
            if count in (1000, 6000):
                sizes.append(megabytes(editor.process.pid))
    yield "The server after 2,000 edits, and 10,000 more", "{:.0f} MB, {:.0f} MB".format(*sizes)
