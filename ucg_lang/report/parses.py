"""A parse in each output format."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterator, Mapping, Sequence
from typing import TYPE_CHECKING

from ucg_lang.report.explanations import differences_text, failures_text, score_text
from ucg_lang.report.style import PLAIN, Style, indented, json_line, table, visible
from ucg_lang.report.traces import features_text, trace_text
from ucg_parser.errors import UcgError
from ucg_parser.messages import message
from ucg_parser.results import formats
from ucg_parser.results.query import answer_text
from ucg_parser.results.sequence import parse_sequence
from ucg_parser.results.tree import Tree

if TYPE_CHECKING:
    from ucg_lang.api import Parse

_TREES: Mapping[str, Callable[[Tree], str]] = {
    "tree": formats.draw,
    "indented": formats.indented,
    "brackets": formats.brackets,
    "text": lambda tree: tree.text,
    "sequence": parse_sequence,
}
_ONE_LINE = ("brackets", "text")


def parse_text(
    parse: Parse, form: str, locale: str = "en", style: Style = PLAIN, headed: bool = False
) -> str:
    """`brackets` and `text` give a bare line for each tree, unless they are `headed`."""
    if form == "json":
        return json_line(parse.to_json())
    bare = form in _ONE_LINE and not headed
    lines = [] if bare else [style("strong", parse.sentence)]
    for index, tree in enumerate(parse.trees):
        if form == "tree" and len(parse.trees) > 1:
            heading = _say(
                "reading_of",
                locale,
                number=index + 1,
                count=parse.readings,
                score=score_text(tree.score),
            )
            lines += ["", style("faint", heading)]
        if form == "tree" and parse.nets:
            lines.append(visible(parse.nets[index].text))
        else:
            lines.append(visible(_TREES[form](tree)))
        lines += _about_tree(parse, index, form, locale)
    if form == "tree":
        lines += _remarks(parse, locale, style)
    if headed and parse.limit:
        lines.append(_say(f"limit_{parse.limit}", locale))
    lines += _workings(parse, locale, style)
    return "\n".join(lines if bare else [*lines, ""])


def error_text(sentence: str, error: UcgError, form: str, locale: str, headed: bool) -> str:
    """What stands in a batch for a sentence that could not be parsed."""
    sentence = re.sub("[\ud800-\udfff]", "\ufffd", sentence)
    cause = error.message.text(locale)
    if form == "json":
        empty = {"words": (), "status": "fragments", "limit": None, "readings": 0, "trees": ()}
        return json_line({"sentence": sentence, **empty, "notices": [], "error": cause})
    if form in _ONE_LINE and not headed:
        return ""
    return visible(f"{sentence}\n{_say('error', locale, cause=cause)}\n")


def trace_file_text(parse: Parse, locale: str) -> str:
    """As in IDE-UCG's trace.txt: the engines' work, the breakpoints' failures, and the trees."""
    result = parse.to_json()
    parts = [f"==== {parse.sentence}", trace_text(result.get("trace", ()))]
    parts += _failures(result.get("failures"), locale, PLAIN)
    return "\n".join([*parts, "", *(formats.indented(tree) + "\n" for tree in parse.trees)])


def pictures(parse: Parse) -> tuple[str, ...]:
    from ucg_parser.results.svg import tree_svg

    nets = parse.nets or [None] * len(parse.trees)
    return tuple(map(tree_svg, parse.trees, nets))


def stacked_svg(documents: Sequence[str]) -> str:
    """One document with each picture below the last."""
    if len(documents) == 1:
        return documents[0]
    right = bottom = 0.0
    nested = []
    for document in documents:
        size = dict(re.findall(r' (width|height)="([\d.]+)"', document.partition(">")[0]))
        nested.append(document.replace("<svg ", f'<svg y="{bottom:.0f}" ', 1))
        right, bottom = max(right, float(size["width"])), bottom + float(size["height"])
    opening = f'<svg xmlns="http://www.w3.org/2000/svg" width="{right:.0f}" height="{bottom:.0f}">'
    return "\n".join([opening, *nested, "</svg>"])


def _say(key: str, locale: str, **arguments: object) -> str:
    return message(f"report.{key}", **arguments).text(locale)


def _about_tree(parse: Parse, index: int, form: str, locale: str) -> Iterator[str]:
    if parse.nets and form != "tree":
        yield from (_say("net", locale), indented(visible(parse.nets[index].text), "  "))
    if parse.trees[index].features is not None:
        yield _say("features", locale)
        for node in parse.trees[index].walk():
            yield visible(f"  #{node.id} {node.label}{{{node.rule}}} {''.join(node.words)}")
            if node.features:
                yield visible(f"      {features_text(node.features)}")
    for path, value in parse.answers[index].items() if parse.answers else ():
        yield visible(f"{path} = {answer_text(value)}")


def _remarks(parse: Parse, locale: str, style: Style) -> Iterator[str]:
    if len(parse.trees) > 1 and parse.differences:
        differences = [[piece.to_json() for piece in pieces] for pieces in parse.differences]
        scores = [tree.score for tree in parse.trees]
        yield from ("", differences_text(differences, locale, style, scores))
    elif parse.readings > 1:
        yield style("faint", _say("ambiguous", locale, count=parse.readings))
    if parse.status != "full" and parse.sentence.strip():
        yield style("warning", _say("no_whole_tree", locale))


def _workings(parse: Parse, locale: str, style: Style) -> Iterator[str]:
    if parse.chart is None and parse.trace is None and parse.failures is None:
        return
    result = parse.to_json()
    if "chart" in result:
        rows = [
            [
                f"{edge['from']}-{edge['to']}",
                visible(f"{edge['label']}{{{edge['rule']}}}"),
                score_text(edge["score"]),
                f"×{edge['count']}" * (edge["count"] > 1),
                visible(edge["text"]),
            ]
            for edge in result["chart"]
        ]
        yield from ("", _say("chart", locale), *table(rows, "  "))
    if "trace" in result:
        yield from ("", _say("trace", locale), trace_text(result["trace"], style))
    yield from _failures(result.get("failures"), locale, style)


def _failures(
    failures: Sequence[Mapping[str, object]] | None, locale: str, style: Style
) -> Iterator[str]:
    if failures:
        yield from ("", _say("breakpoints", locale), failures_text(failures, locale, style))
    elif failures is not None:
        yield from ("", _say("no_failures", locale))
