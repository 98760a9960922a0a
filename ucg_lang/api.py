"""The Python API. The commands and the language server only wrap it."""

from __future__ import annotations

import os
import re
from collections.abc import Callable, Iterable, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from itertools import pairwise
from pathlib import Path
from typing import TYPE_CHECKING, Any, NamedTuple

from ucg_lang import lookup
from ucg_lang.locales import system_language
from ucg_lang.workspace import Workspace, bundled_kbase, find_kbase
from ucg_lang.workspace.encodings import read_file
from ucg_lang.workspace.ini import home, inis_above
from ucg_lang.workspace.settings import checked, load_settings
from ucg_parser.errors import Cancelled, UcgError
from ucg_parser.grammar.rules import Rule
from ucg_parser.messages import Message, message
from ucg_parser.parser import Parser
from ucg_parser.results import query as queries
from ucg_parser.results.explanation import Breakpoint, Explanation
from ucg_parser.results.net import Net, semantic_net
from ucg_parser.results.result import ParseResult
from ucg_parser.results.tree import Tree
from ucg_parser.words import pipeline

if TYPE_CHECKING:
    from ucg_lang.workspace import Diagnostic

__all__ = ["Breakpoint", "Cancelled", "KnowledgeBase", "UcgError", "load"]

Span = tuple[int, int]

_SURROGATE = re.compile("[\ud800-\udfff]")


class Word(NamedTuple):
    word: str
    label: str

    def __str__(self) -> str:
        return f"{self.word}/{self.label}"

    def to_json(self) -> dict[str, str]:
        return self._asdict()


@dataclass(frozen=True, kw_only=True)
class Parse(ParseResult):
    """A parse, with a net and the answers to queries for each tree if they were asked for."""

    nets: tuple[Net, ...] = ()
    answers: tuple[Mapping[str, queries.Answer], ...] = ()

    def to_json(self) -> dict[str, Any]:
        result = super().to_json()
        for part, key in (("nets", "net"), ("answers", "query")):
            for tree, value in zip(result["trees"], result.pop(part), strict=False):
                tree[key] = value
        return result


class KnowledgeBase:
    """A model, its rules and its dictionaries, with their settings."""

    def __init__(
        self,
        workspace: Workspace,
        settings: Mapping[str, object] | None = None,
        *,
        ini: Path | None = None,
    ) -> None:
        self.workspace = workspace
        self.root = workspace.root
        self._ini = ini
        self.configure(settings)

    @classmethod
    def load(
        cls,
        path: str | os.PathLike[str] | None = None,
        settings: Mapping[str, object] | None = None,
    ) -> KnowledgeBase:
        """The base at or above a path. With none: the working folder's, else the bundled one."""
        start = Path(os.path.abspath(os.path.expanduser(path or ".")))
        if not start.exists():
            raise UcgError(message("api.no_path", path=os.fspath(path or start)))
        if root := find_kbase(start):
            return cls(Workspace(root), settings)
        for ini in inis_above(start):
            if (named := home(ini)).is_dir() and find_kbase(named) == named:
                return cls(Workspace(named), settings, ini=ini)
        if path is not None:
            raise UcgError(message("files.not_a_base", path=os.fspath(path), name="model"))
        return cls(Workspace(bundled_kbase()), settings)

    def configure(self, settings: Mapping[str, object] | None = None) -> None:
        """Read the settings files again, and lay `settings` over them."""
        self.configuration = load_settings(self.root, settings, self._ini)
        self.settings = checked(settings or {})
        self.locale = self.configuration.locale or system_language()

    @property
    def path(self) -> Path:
        """What `load` needs to find this base and its settings again."""
        return self._ini or self.root

    def refresh(self) -> None:
        """See what has changed on disk."""
        self.workspace.refresh()
        self.configure(self.settings)

    def check(self) -> list[Diagnostic]:
        """Every mistake in the base's files, then in its test suites."""
        from ucg_lang.suites.files import suites_of

        in_suites = [each for suite in suites_of(self.workspace) for each in suite.diagnostics()]
        return [*self.workspace.diagnostics(), *in_suites]

    def text(self, path: Path) -> str:
        """The text that a diagnostic of this file counts its lines in."""
        with suppress(UcgError):
            own = path in self.workspace.files
            return self.workspace.text(path) if own else read_file(path).text
        return ""

    def compile(self) -> dict[str, int]:
        """Fill the cache, and count what the base holds."""
        self.workspace.compile()
        severities = [diagnostic.severity for diagnostic in self.workspace.diagnostics()]
        grammar = self.workspace.grammar()
        return {
            "attributes": len(grammar.model.attributes),
            "rules": len(grammar.rules),
            "words": len(grammar.core),
            "extendedWords": len(grammar.extended),
            "errors": severities.count("error"),
            "warnings": severities.count("warning"),
        }

    def notices(self) -> tuple[str, ...]:
        """What parsing leaves out for its errors."""
        return tuple(notice.text(self.locale) for notice in self.workspace.notices())

    def parser(self) -> Parser:
        return Parser(self.workspace.grammar(), self.configuration.parser, self.locale)

    def parse(
        self,
        sentence: str,
        *,
        all: bool = False,
        max_trees: int | None = None,
        exhaustive: bool = False,
        chart: bool = False,
        trace: bool = False,
        trace_rule: str | None = None,
        trace_span: Span | None = None,
        features: bool = False,
        net: bool = False,
        query: str | Sequence[str] = (),
        strategy: str | None = None,
        breakpoints: Iterable[Breakpoint | str] = (),
        cancelled: Callable[[], bool] | None = None,
    ) -> Parse:
        model = self.workspace.grammar().model
        paths = [query] if isinstance(query, str) else list(query)
        for path in paths:
            queries.read_path(model, path)
        if strategy is not None:
            checked({"strategy": strategy})
        if max_trees is not None and max_trees < 1:
            allowed = message("settings.positive")
            raise UcgError(
                message("settings.bad_value", name="max_trees", value=max_trees, allowed=allowed)
            )
        result = self.parser().parse(
            _readable(sentence),
            all=all or max_trees is not None,
            max_trees=max_trees,
            exhaustive=exhaustive,
            chart=chart,
            trace=trace or bool(trace_rule or trace_span),
            trace_rule=trace_rule and self.breakpoint(trace_rule).rule,
            trace_span=trace_span,
            features=features or net or bool(paths),
            breakpoints=[self.breakpoint(breakpoint) for breakpoint in breakpoints],
            strategy=strategy,
            cancelled=cancelled,
        )
        parts = dict(vars(result))
        parts["notices"] = (*self.notices(), *result.notices)
        if net:
            parts["nets"] = tuple(semantic_net(tree, model) for tree in result.trees)
        if paths:
            parts["answers"] = tuple(
                {path: queries.query(tree, model, path) for path in paths} for tree in result.trees
            )
        if not features and (net or paths):
            parts["trees"] = tuple(map(_without_features, result.trees))
        return Parse(**parts)

    def explain(
        self,
        sentence: str,
        *,
        rule: str | None = None,
        spans: Sequence[Span] | None = None,
        expect: str | None = None,
        cancelled: Callable[[], bool] | None = None,
    ) -> Explanation:
        if rule:
            wanted = self.breakpoint(Breakpoint(rule, tuple(spans or ())))
            rule, spans = wanted.rule, wanted.spans or None
        explanation = self.parser().explain(
            _readable(sentence), rule=rule, spans=spans, expect=expect, cancelled=cancelled
        )
        return replace(explanation, notices=(*self.notices(), *explanation.notices))

    def segment(self, sentence: str) -> list[Word]:
        engines = self.configuration.parser.engines
        tokens = pipeline.segment(self.workspace.grammar(), _readable(sentence), engines)
        return [Word(token.text, token.label) for token in tokens]

    def unify(self, attribute: str, left: str, right: str) -> str | None:
        """Two values of an attribute, unified and written as in a rule; None if they clash."""
        from ucg_lang.compiler import read_value
        from ucg_parser.features.structures import unify_values

        model = self.workspace.grammar().model
        if attribute not in model.by_name:
            hint = _nearest(attribute, model.by_name)
            raise UcgError(message("api.unknown_attribute", name=attribute, hint=hint))
        declared = model.by_name[attribute]
        a, b = (read_value(model, declared, text) for text in (left, right))
        return unify_values(declared, a, b)

    def lookup(
        self, word: str | None = None, *, rule: str | None = None, text: str | None = None
    ) -> list[lookup.Match]:
        """A word's entries, the rules with a title, or the records that hold a text."""
        if [word, rule, text].count(None) != 2:
            raise UcgError(message("api.lookup_what"))
        if word is not None:
            return list(lookup.by_word(self.workspace, word.strip()))
        if rule is not None:
            return list(lookup.by_title(self.workspace, _title(rule)))
        return list(lookup.by_text(self.workspace, text or ""))

    def breakpoint(self, wanted: Breakpoint | str) -> Breakpoint:
        """The breakpoint, if a rule has that title and as many children as it has spans."""
        if isinstance(wanted, str):
            wanted = Breakpoint(wanted)
        title = _title(wanted.rule)
        spans = tuple((start, end) for start, end in wanted.spans)
        rules = self.workspace.grammar().rules
        found: Rule | None = next((rule for rule in rules if rule.title == title), None)
        if not found and not self.lookup(rule=title):
            hint = _nearest(title, [rule.title for rule in rules])
            raise UcgError(message("api.unknown_rule", name=title, hint=hint))
        if found and spans and len(spans) != len(found.items):
            counts = {"wanted": len(found.items), "given": len(spans)}
            raise UcgError(message("api.span_count", production=found.production, **counts))
        if any(left[1] != right[0] for left, right in pairwise(spans)):
            raise UcgError(message("api.span_gap"))
        return Breakpoint(title, spans)


load = KnowledgeBase.load


def _readable(sentence: str) -> str:
    if _SURROGATE.search(sentence):
        raise UcgError(message("input.damaged"))
    return sentence


def _title(written: str) -> str:
    """`{ppan/煤按吨卖}` is `ppan`."""
    return written.strip("{} ").partition("/")[0].strip()


def _without_features(tree: Tree) -> Tree:
    copies: dict[Tree, Tree] = {}
    for node in reversed(list(tree.walk())):
        children = tuple(copies[child] for child in node.children)
        copies[node] = replace(node, features=None, children=children)
    return copies[tree]


def _nearest(name: str, names: Iterable[str]) -> Message | str:
    from ucg_lang.compiler.names import nearest

    found = nearest(name, list(names))
    return message("api.nearest", name=found) if found else ""
