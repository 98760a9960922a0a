"""The commands that run in a worker. `call.argument` is an `Argument`."""

from __future__ import annotations

from collections.abc import Iterator
from pathlib import Path
from typing import Any

from ucg_lang.server.arguments import Argument
from ucg_lang.server.worker import Call, Json
from ucg_lang.workspace.encodings import LINE_END
from ucg_parser.grammar.rules import Rule
from ucg_parser.messages import message
from ucg_parser.results.explanation import Breakpoint
from ucg_parser.results.formats import brackets


def parse_sentence(call: Call) -> Json:
    argument: Argument = call.argument
    parse = call.kbase.parse(
        argument.text("sentence"),
        all=argument.flag("all"),
        max_trees=argument.count("maxTrees"),
        exhaustive=argument.flag("exhaustive"),
        chart=argument.flag("chart"),
        trace=argument.flag("trace"),
        trace_rule=argument.optional_text("traceRule"),
        trace_span=argument.span("traceSpan"),
        features=argument.flag("features"),
        net=argument.flag("net"),
        query=argument.texts("query"),
        strategy=argument.optional_text("strategy"),
        breakpoints=list(dict.fromkeys(_breakpoints(call))),
        cancelled=call.cancelled,
    )
    return Json.of(parse.to_json())


def summarise(call: Call) -> tuple[str, Json]:
    """A parse in a line or two, for an editor that has nowhere to draw it."""
    sentence = call.argument.text("sentence")
    parse = call.kbase.parse(sentence, cancelled=call.cancelled)
    lines = [brackets(tree) for tree in parse.trees[:1]]
    if parse.limit or parse.status != "full":
        lines.append(call.kbase.explain(sentence, cancelled=call.cancelled).to_json()["message"])
    elif parse.readings > 1:
        lines.append(message("server.readings", count=parse.readings).text(call.kbase.locale))
    return "\n".join(lines), Json.of(parse.to_json())


def explain(call: Call) -> Json:
    argument: Argument = call.argument
    explanation = call.kbase.explain(
        argument.text("sentence"),
        rule=argument.optional_text("rule"),
        spans=argument.spans("spans") or None,
        expect=argument.optional_text("expect"),
        cancelled=call.cancelled,
    )
    return Json.of(explanation.to_json())


def segment(call: Call) -> Json:
    return Json.of([word.to_json() for word in call.kbase.segment(call.argument.text("sentence"))])


def unify(call: Call) -> Json:
    attribute, left, right = map(call.argument.text, ("attribute", "left", "right"))
    return Json.of({"result": call.kbase.unify(attribute, left, right)})


def lookup(call: Call) -> Json:
    word, rule, text = map(call.argument.optional_text, ("word", "rule", "text"))
    return Json.of([match.to_json() for match in call.kbase.lookup(word, rule=rule, text=text)])


def compile_base(call: Call) -> dict[str, int]:
    return call.kbase.compile()


def rules(call: Call) -> list[dict[str, Any]]:
    return [
        {"title": rule.title, "production": rule.production, "source": rule.location.to_json()}
        for rule in call.workspace.grammar().rules
    ]


def _breakpoints(call: Call) -> Iterator[Breakpoint]:
    """Editors send every mark in their gutters, so one that is in no rule of ours is no fault."""
    for given in call.argument.objects("breakpoints"):
        spans, line = given.spans("spans"), given.count("line")
        if line is None:
            yield Breakpoint(given.text("rule"), spans)
            continue
        for rule in reversed(call.workspace.grammar().rules):
            if _covers(rule, line) and Path(rule.origin.file) == given.fields.get("path"):
                yield Breakpoint(rule.title, spans)
                break


def _covers(rule: Rule, line: int) -> bool:
    origin = rule.origin
    return origin.line <= line <= origin.line + len(LINE_END.findall(origin.text.rstrip()))
