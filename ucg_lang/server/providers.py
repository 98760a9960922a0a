"""Lenses, and the checks of sentence files and suites, by kind of file. Add yours to a table."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator, Mapping
from typing import NamedTuple

from ucg_lang.ide.metarules import lenses
from ucg_lang.ide.results import Runnable
from ucg_lang.ide.runnables import examples_of, sentences
from ucg_lang.server import suites
from ucg_lang.server.session import Session
from ucg_lang.server.views import SENTENCES, SUITE, View
from ucg_lang.suites.files import Suite
from ucg_lang.suites.syntax import read_suite
from ucg_lang.workspace import Diagnostic
from ucg_lang.workspace.encodings import misdecoded
from ucg_parser.messages import message
from ucg_parser.source import Location, Span

_REACH = 50_000  # characters on each side that are read to find where sentences begin and end
_QUOTED = 24  # characters of a sentence in a title


class Lens(NamedTuple):
    """A command above a line, and among that line's code actions. `uri` joins its argument."""

    span: Span
    title: str
    command: str
    argument: Mapping[str, object]


def _sentences(session: Session, view: View, span: Span) -> Iterator[Lens]:
    text = view.text
    if misdecoded(text.string):
        return
    start = text.line_span(text.line(max(span[0] - _REACH, 0)))[0]
    end = text.line_span(text.line(min(span[1], span[0] + _REACH) + _REACH))[1]
    configuration = session.bases[view.workspace.root].configuration
    separators = configuration.separators if configuration else None
    for found in sentences(text.string[start:end], separators):
        yield _parse(view, found, start)


def _examples(session: Session, view: View, span: Span) -> Iterator[Lens]:
    workspace, path = view.workspace, view.path
    # An example above a rule lies in the record before it.
    last = workspace.record_at(path, span[1])
    for record in workspace.records(path, (span[0], last.end if last else span[1])):
        if record.kind == "rule":
            yield from (_parse(view, found) for found in examples_of(workspace, path, record))


def _tests(session: Session, view: View, span: Span) -> Iterator[Lens]:
    for case in read_suite(view.text.string)[0]:
        if case.sentence:
            yield _parse(view, Runnable(case.span, case.sentence, counterexample=not case.good))


def _tests_using(session: Session, view: View, span: Span) -> Iterator[Lens]:
    for title, place in suites.rule_titles(view.workspace, view.path, span):
        if (usage := session.survey(session.bases[view.workspace.root], suites.usage)) is None:
            return
        tests = usage.get((str(view.path), title), [])
        key = (
            "suites.lens_many" if tests[1:] else "suites.lens_one" if tests else "suites.lens_none"
        )
        said = message(key, count=len(tests), sentence=tests and tests[0]["sentence"][:_QUOTED])
        yield Lens(place, said.text(view.locale), "ucg.showTests", {"rule": title, "tests": tests})


def _expansions(session: Session, view: View, span: Span) -> Iterator[Lens]:
    for found in lenses(view.workspace, view.path, view.locale):
        argument = {"title": found.title, "text": found.text}
        yield Lens(found.span, found.caption, "ucg.showExpansion", argument)


def _parse(view: View, found: Runnable, offset: int = 0) -> Lens:
    # A line may hold several, so each title says which.
    quoted = found.sentence if len(found.sentence) <= _QUOTED else found.sentence[:_QUOTED] + "…"
    title = message("server.parse", sentence="*" * found.counterexample + " ".join(quoted.split()))
    span = found.span[0] + offset, found.span[1] + offset
    return Lens(span, title.text(view.locale), "ucg.showSentence", {"sentence": found.sentence})


def _encoding(view: View) -> Iterator[Diagnostic]:
    if fault := misdecoded(view.text.string):
        line = view.text.line(fault.offset)
        column = fault.offset - view.text.line_span(line)[0] + 1
        location = Location(str(view.path), line + 1, column, line + 1, column + 1)
        span = fault.offset, fault.offset + 1
        yield Diagnostic(view.path, span, location, "error", "encoding", fault.message)


def _suite(view: View) -> list[Diagnostic]:
    misread = list(_encoding(view))
    return misread or Suite.of_text(view.workspace, view.path, view.text.string).diagnostics()


# A provider may give lenses outside the span that it is asked for.
LENSES: dict[str, list[Callable[[Session, View, Span], Iterable[Lens]]]] = {
    "prsrbase": [_examples, _tests_using],
    "dictn": [_tests_using],
    "dictnref": [_tests_using],
    SUITE: [_tests],
    "metarule": [_expansions],
    SENTENCES: [_sentences],
}

CHECKS: dict[str, list[Callable[[View], Iterable[Diagnostic]]]] = {
    SENTENCES: [_encoding],
    SUITE: [_suite],
}


def findings(view: View) -> list[Diagnostic]:
    """For a file of the base, the same list for as long as nothing in it changes."""
    if view.is_companion:
        return [each for check in CHECKS.get(view.kind, ()) for each in check(view)]
    return view.workspace.diagnostics(view.path, wait=False)
