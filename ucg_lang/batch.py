"""Many sentences in, their results out, with only a few in memory at a time."""

from __future__ import annotations

import os
from collections import Counter
from collections.abc import Callable, Generator, Iterable, Iterator, Mapping, Sequence
from contextlib import closing, contextmanager
from dataclasses import dataclass, replace
from itertools import tee
from pathlib import Path
from typing import Any, NamedTuple, TypeVar

from ucg_lang.api import KnowledgeBase
from ucg_lang.pool import map_over
from ucg_lang.report import parses
from ucg_lang.report.style import PLAIN, Style
from ucg_lang.workspace.encodings import replacing
from ucg_lang.workspace.sentences import read_sentences
from ucg_parser.errors import UcgError
from ucg_parser.messages import message

Key = TypeVar("Key")

_INPUTS = (".txt", ".stx")
_RUN_FILES = ("trace.txt", "spy.txt", "log.txt", "babelindex.txt")  # IDE-UCG's, and no sentences
_OUTPUT = ".prs"


class Outcome(NamedTuple):
    """One sentence's result, put into words where it was parsed."""

    status: str  # a parse's, or "error"
    text: str
    trace: str = ""
    pictures: tuple[str, ...] = ()
    notices: tuple[str, ...] = ()
    error: UcgError | None = None


@dataclass(frozen=True)
class Request:
    """What to make of each sentence."""

    form: str
    options: Mapping[str, Any]  # for `KnowledgeBase.parse`
    style: Style = PLAIN
    show_trace: bool = False
    keep_trace: bool = False
    headed: bool = False  # whether each result follows its sentence, in any format

    def over(
        self, kbase: KnowledgeBase, sentences: Iterable[tuple[Key, str]], jobs: int
    ) -> Generator[tuple[Key, Outcome]]:
        """Each key, in order, with its sentence's outcome."""
        kbase.parse("", **self.options)  # a bad option is refused once, not for every sentence
        ahead, behind = tee(sentences)
        with closing(map_over(kbase, self._outcome, (text for _, text in ahead), jobs)) as results:
            for result, (key, text) in zip(results, behind, strict=True):
                if isinstance(result, UcgError):
                    shown = parses.error_text(text, result, self.form, kbase.locale, self.headed)
                    result = Outcome("error", shown, error=result)
                yield key, result

    def _outcome(self, kbase: KnowledgeBase, sentence: str) -> Outcome:
        parse = kbase.parse(sentence, **self.options)
        trace = ""
        if self.keep_trace:
            trace = parses.trace_file_text(parse, kbase.locale)
        if not self.show_trace:
            parse = replace(parse, trace=None)
        notices = tuple(n for n in parse.notices if n not in kbase.notices())
        if parse.limit:
            notices += (message(f"report.limit_{parse.limit}").text(kbase.locale),)
        if self.form == "svg":
            return Outcome(parse.status, "", trace, parses.pictures(parse), notices)
        text = parses.parse_text(parse, self.form, kbase.locale, self.style, self.headed)
        return Outcome(parse.status, text, trace, notices=notices)


class Step(NamedTuple):
    """A sentence is done or, with no outcome, a whole file is written."""

    source: Path
    line: int = 0
    outcome: Outcome | None = None


def plan(
    kbase: KnowledgeBase, paths: Sequence[Path], output: Path | None, recursive: bool
) -> dict[Path, Path]:
    """Each input file, with the .prs file that it gives."""
    own = {file.resolve() for file in kbase.workspace.files}
    places: dict[Path, Path] = {}
    for path in paths:
        path.stat()
        if path.is_dir():
            found = [file for file in _files_in(path, recursive) if file.resolve() not in own]
            if not found:
                raise UcgError(message("input.no_files", folder=path))
            places |= {file: output / file.relative_to(path) if output else file for file in found}
        else:
            places[path] = output / path.name if output else path
    sources = {source.resolve(): source for source in places}

    def identity(path: Path) -> str:
        return os.fspath(path.resolve()).casefold()

    # IDE-UCG keeps a.stx beside a.txt. They give a.stx.prs and a.txt.prs, so that neither is lost.
    usual = {source: places[source].with_suffix(_OUTPUT) for source in sources.values()}
    claims = Counter(map(identity, [*usual.values(), *sources]))
    targets = {
        source: target if claims[identity(target)] == 1 else Path(f"{places[source]}{_OUTPUT}")
        for source, target in usual.items()
    }
    claims = Counter(map(identity, targets.values())) + Counter({*map(identity, sources)})
    for target in targets.values():
        if claims[identity(target)] > 1:
            raise UcgError(message("input.same_output", name=target))
    return targets


def count_sentences(kbase: KnowledgeBase, source: Path) -> int:
    return sum(1 for _ in read_sentences(source, kbase.configuration.separators))


def run(
    kbase: KnowledgeBase, request: Request, targets: Mapping[Path, Path], jobs: int
) -> Generator[Step]:
    """A file appears whole or not at all. Closing the iterator drops the one being written."""
    sentences = (
        ((source, line), text)
        for source in targets
        for line, text in read_sentences(source, kbase.configuration.separators)
    )
    with closing(request.over(kbase, sentences, jobs)) as outcomes:
        waiting = next(outcomes, None)
        for source, target in targets.items():
            target.parent.mkdir(parents=True, exist_ok=True)
            with writing(target) as write:
                while waiting and waiting[0][0] == source:
                    (_, line), outcome = waiting
                    write(outcome.text)
                    yield Step(source, line, outcome)
                    waiting = next(outcomes, None)
            yield Step(source)


@contextmanager
def writing(path: Path) -> Iterator[Callable[[str], object]]:
    """A function that adds a line to a UTF-8 file, which takes its name only once complete."""
    with replacing(path) as file:
        yield lambda text: file.write(f"{text}\n".encode("utf-8", "backslashreplace"))


def _files_in(folder: Path, recursive: bool) -> Iterator[Path]:
    for path in sorted(folder.iterdir()):
        if path.name.startswith("."):
            continue
        if path.is_dir():
            if recursive and not path.is_symlink():
                yield from _files_in(path, recursive)
        elif path.suffix.lower() in _INPUTS and path.name.lower() not in _RUN_FILES:
            yield path
