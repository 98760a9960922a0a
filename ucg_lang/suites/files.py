"""Finding and reading the suites of a knowledge base."""

from __future__ import annotations

import os
from bisect import bisect_right
from collections import Counter
from collections.abc import Iterator, Mapping
from contextlib import suppress
from dataclasses import dataclass
from functools import cached_property
from itertools import islice
from pathlib import Path
from typing import Any, NamedTuple

from ucg_lang.suites.syntax import Case, read_suite
from ucg_lang.syntax.findings import Finding
from ucg_lang.workspace import Diagnostic, Related, Workspace, find_kbase
from ucg_lang.workspace.encodings import LINE_END, read_file
from ucg_parser.errors import UcgError
from ucg_parser.messages import message
from ucg_parser.source import Location, Span

SUFFIX = ".ucgtest"

_DEPTH = 5  # of folders below the base
_POLLED_FOLDERS = 200  # a base may lie in a home folder
_SKIPPED = ("node_modules", "site-packages", "__pycache__")


class Test(NamedTuple):
    id: str  # stays the same when lines move
    case: Case
    source: Location

    def to_json(self) -> dict[str, Any]:
        return {
            "id": self.id,
            "sentence": self.case.sentence,
            "kind": "good" if self.case.good else "bad",
            "source": self.source.to_json(),
        }


@dataclass(frozen=True)
class Suite:
    path: Path
    name: str  # its path below the base
    text: str
    cases: list[Case]
    findings: list[Finding]

    @classmethod
    def of_text(cls, workspace: Workspace, path: Path, text: str) -> Suite:
        model = workspace.model().compiled
        labels = [*model.phr_cat.values, *model.lex_cat.values] if model else None
        return cls(path, _name(workspace, path), text, *read_suite(text, labels))

    @classmethod
    def read(cls, workspace: Workspace, path: Path) -> Suite:
        """A file that cannot be read has no tests, and one finding that says why."""
        try:
            text, _, fault = read_file(path)
        except UcgError as error:
            return cls(
                path, _name(workspace, path), "", [], [Finding((0, 0), "file", error.message)]
            )
        if fault:
            finding = Finding((fault.offset, fault.offset + 1), "encoding", fault.message)
            return cls(path, _name(workspace, path), text, [], [finding])
        return cls.of_text(workspace, path, text)

    @cached_property
    def tests(self) -> list[Test]:
        seen: Counter[str] = Counter()
        tests = []
        for case in self.cases:
            seen[case.name] += 1
            again = f"#{seen[case.name]}" if seen[case.name] > 1 else ""
            tests.append(Test(f"{self.name}::{case.name}{again}", case, self._locate(case.span)))
        return tests

    def diagnostics(self) -> list[Diagnostic]:
        return [self._diagnostic(finding) for finding in self.findings]

    def _diagnostic(self, finding: Finding) -> Diagnostic:
        others = [finding.related] if finding.related else []
        return Diagnostic(
            path=self.path,
            span=finding.span,
            location=self._locate(finding.span),
            severity=finding.severity,
            code=finding.code,
            message=finding.message,
            related=tuple(
                Related(self.path, span, self._locate(span), message("suites.first_here"))
                for span in others
            ),
            replacement=finding.replacement,
        )

    @cached_property
    def _line_starts(self) -> list[int]:
        return [0, *(end.end() for end in LINE_END.finditer(self.text))]

    def _locate(self, span: Span) -> Location:
        line = bisect_right(self._line_starts, span[0])
        before = self._line_starts[line - 1] - 1
        return Location(os.fspath(self.path), line, span[0] - before, line, span[1] - before)


class SavedSuites:
    """The text on disk of a base's suites, for a server that polls."""

    def __init__(self, root: Path) -> None:
        self.texts: dict[Path, str] = {}
        self._root = root
        self._stamps: dict[Path, tuple[int, int]] = {}
        self.refresh()

    def refresh(self) -> bool:
        """Whether any has changed."""
        stamps, texts = {}, {}
        for path in find_suites(self._root, _POLLED_FOLDERS):
            with suppress(OSError, UcgError):
                status = path.stat()
                stamp = status.st_mtime_ns, status.st_size
                known = self._stamps.get(path) == stamp
                texts[path] = self.texts[path] if known else read_file(path).text
                stamps[path] = stamp
        changed = texts != self.texts
        self._stamps, self.texts = stamps, texts
        return changed


def suites_of(workspace: Workspace, buffers: Mapping[Path, str] | None = None) -> list[Suite]:
    """All that lie in a base. An editor's `buffers` stand in for their files."""
    opened = {path: text for path, text in (buffers or {}).items() if is_suite(path)}
    return [
        Suite.of_text(workspace, path, opened[path])
        if path in opened
        else Suite.read(workspace, path)
        for path in sorted({*find_suites(workspace.root), *opened})
    ]


def find_suites(folder: Path, most_folders: int | None = None) -> Iterator[Path]:
    """At and below a folder, leaving out those of another base that lies within it."""
    own = find_kbase(folder)
    for here, folders, names in islice(os.walk(folder), most_folders):
        deep = len(Path(here).relative_to(folder).parts) >= _DEPTH
        folders[:] = sorted(f for f in folders if not (deep or f.startswith(".") or f in _SKIPPED))
        suites = [name for name in names if name.lower().endswith(SUFFIX) and name[0] != "."]
        if suites and find_kbase(Path(here)) == own:
            yield from (Path(here, name) for name in sorted(suites))


def is_suite(path: Path) -> bool:
    return path.suffix.lower() == SUFFIX


def _name(workspace: Workspace, path: Path) -> str:
    inside = path.is_relative_to(workspace.root)
    return (path.relative_to(workspace.root) if inside else path).as_posix()
